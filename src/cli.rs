//! Reading the command line.

use crate::advice;
use crate::commands::Command;
use crate::options::WORDS;
use crate::report::Usage;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};
use std::ffi::OsString;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  dekatron eval tan 32 deg
  dekatron eval pow 2 0.5 floor --json
  dekatron calc \"atan(tan(1.23))\"
  dekatron calc --format decimal128 \"4*atan(1)\"
  dekatron explain ln 4.4
  dekatron batch requests.txt --angle deg
  dekatron check tests/vectors/exact.txt
  dekatron operations

Exit status: 0 done (an IEEE flag is no failure), 1 a mismatch or a failed line or tool, 2 wrong usage.";

/// Correctly rounded decimal mathematics, computed by a hardware core
#[derive(Parser)]
#[command(name = "dekatron", version, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Runs the command that the user asks for. Exits on `--help`, `--version` and wrong usage.
pub fn run() -> anyhow::Result<ExitCode> {
    let args = prepare(std::env::args_os().collect());
    match Cli::try_parse_from(&args) {
        Ok(cli) => cli.command.run(Cli::command),
        Err(error) => match meant(&error, &args[1..]) {
            Some(advice) => Err(Usage(advice).into()),
            None => error.exit(),
        },
    }
}

/// A better message than clap's `error`, for `args` that start with a request or an expression.
fn meant(error: &clap::Error, args: &[OsString]) -> Option<String> {
    let words = Vec::from_iter(args.iter().map(|arg| arg.to_string_lossy().into_owned()));
    let is_command = Cli::command().find_subcommand(words.first()?).is_some();
    let kinds = [ErrorKind::InvalidSubcommand, ErrorKind::UnknownArgument];
    (kinds.contains(&error.kind()) && !is_command).then(|| advice::for_command(&words))?
}

/// Lets options stand before the command's name, and keeps clap from taking `-inf`, `-1e-5` or
/// `-sin(1)` for options: a space in front of an operand means nothing to its reader.
fn prepare(mut args: Vec<OsString>) -> Vec<OsString> {
    let mut cli = Cli::command();
    cli.build();
    let mut named = args
        .iter()
        .enumerate()
        .skip(1)
        .filter_map(|(at, arg)| Some((at, cli.find_subcommand(arg)?)));
    let Some((at, command)) = named.next() else {
        return args;
    };
    if args[1]
        .to_str()
        .is_some_and(|first| first.starts_with("--") && first != "--version")
    {
        args[1..=at].rotate_right(1);
    }
    if command.get_positionals().any(|arg| arg.get_id() == WORDS) {
        let shorts: Vec<_> = command
            .get_arguments()
            .filter_map(|arg| Some(format!("-{}", arg.get_short()?)))
            .collect();
        let is_operand = |word: &&str| {
            word.len() > 1
                && word.starts_with('-')
                && !word.starts_with("--")
                && !shorts.iter().any(|short| short == word)
        };
        for arg in args.iter_mut().skip(2) {
            if let Some(operand) = arg.to_str().filter(is_operand) {
                *arg = format!(" {operand}").into();
            }
        }
    }
    args
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_definition_is_consistent() {
        Cli::command().debug_assert();
    }
}
