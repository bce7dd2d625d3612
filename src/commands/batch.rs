//! `dekatron batch`

use crate::input::Source;
use crate::lines::{self, Content};
use crate::options::{BackendArgs, SettingsArgs};
use crate::progress;
use crate::report::{self, Reply};
use crate::sheet::{Columns, Sheet};
use anyhow::Result;
use dekatron_model::open::{Op, Request};
use indicatif::ProgressDrawTarget;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Each request gets one line: its result and flags, or `error`, with the reason on standard error.
Blank lines, comments after `#`, and `->` with what follows it are passed over.
A line may be a spreadsheet's row, like `add,1,2` or `add;1,5;2`, under a header.

Examples:
  printf 'sin 30 deg\\npow 2 0.5 floor\\n' | dekatron batch
  dekatron batch requests.txt --angle deg --json
  dekatron batch --op sin --angle deg column.csv";

/// Compute one request a line
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The requests; `-` is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Each line holds only the operands of this operation; a blank line gives a blank line
    #[arg(long, value_name = "NAME")]
    op: Option<Op>,
    #[command(flatten)]
    defaults: SettingsArgs,
    #[command(flatten)]
    backend: BackendArgs,
    /// Print one JSON object a request
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let source = Source::open(&self.file)?;
        let bar = progress::of_lines(&source);
        let out = &mut io::stdout().lock();
        if out.is_terminal() {
            // The answers themselves show the progress, and a bar would stand among them.
            bar.set_draw_target(ProgressDrawTarget::hidden());
        }
        let mut backend = self.backend.open_apart_from([&self.file])?;
        let mut status = ExitCode::SUCCESS;
        let mut sheet = Sheet::new(self.op.map_or(Columns::Request, Columns::Operands));
        for line in source.lines()? {
            let line = line?;
            let place = format_args!("line {}", line.number);
            let parser = |text: &str| Request::parse_line(text, self.defaults.settings());
            let request = match lines::parse(&line, &mut sheet, place, &bar, parser) {
                Content::Item(request) => request,
                Content::Blank if self.op.is_some() && report::reader_has_gone(writeln!(out))? => {
                    break
                }
                Content::Blank | Content::Header => continue,
            };
            let answer = match request {
                Ok(request) => lines::answer(&mut *backend, &request, place)?,
                Err(message) => Err(message),
            };
            if let Err(message) = &answer {
                bar.suspend(|| report::error(message));
                status = ExitCode::FAILURE;
            }
            let written = match answer {
                _ if self.json => report::json(out, &answer.map_or_else(Reply::error, Reply::from)),
                Ok(answer) => writeln!(out, "{}", answer.outcome),
                Err(_) => writeln!(out, "error"),
            };
            if report::reader_has_gone(written)? {
                break;
            }
        }
        Ok(status)
    }
}
