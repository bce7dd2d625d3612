//! The command that was meant, for words that were given to another, or to none.
//!
//! Each command that is recommended here has been read, and will not be refused in its turn.

use crate::arithmetic::{option, Arithmetic, IEEE};
use crate::calc::Expression;
use dekatron_model::any::Settings;
use dekatron_model::open::{Decimal, Op};
use std::path::Path;

/// What to add to the error for a `line` that is no request, if `calc` can compute it.
pub fn for_request(line: &str, arithmetic: Arithmetic, settings: Settings) -> String {
    let words = Vec::from_iter(line.split_whitespace());
    // `sin pi` or `floor 2.5`, but not `add 1,5`, whose comma would part the operands.
    let call = (words.split_first())
        .filter(|_| !line.contains(','))
        .map(|(name, operands)| format!("{name}({})", operands.join(", ")))
        .filter(|call| call.starts_with(char::is_alphabetic));
    let mut readings = [Some(words.join(" ")), call].into_iter().flatten();
    let command = readings.find_map(|text| calc(&text, arithmetic, settings));
    command.map_or_else(String::new, |it| format!("; for an expression, run `{it}`"))
}

/// The same for a line of a file, which may also be a number that lacks its operation.
pub fn for_line(line: &str) -> &'static str {
    let mut words = line.split_whitespace();
    if words.all(|word| word.parse::<Decimal>().is_ok()) {
        "; for rows of operands alone, batch takes --op NAME"
    } else if Expression::is_sound(line, Arithmetic::Core) {
        "; `dekatron calc` reads expressions, one a line"
    } else {
        ""
    }
}

/// The error for `words` that start with no command's name, unless the name is just misspelt.
pub fn for_command(words: &[String]) -> Option<String> {
    let is_option = |word: &&String| word.starts_with("--");
    let operands = Vec::from_iter(words.iter().take_while(|word| !is_option(word)).cloned());
    let (first, line) = (operands.first()?, operands.join(" "));
    let not_a_command = |advice: String| Some(format!("'{first}' is no command; {advice}"));
    let is_op = |word: &String| word.parse::<Op>().is_ok();
    let format = |word: &String| word.trim_start_matches("--format=").parse().ok();
    let ieee = words.iter().any(|word| word == "--ieee").then_some(IEEE);
    let arithmetic = words.iter().find_map(format).map(Arithmetic::Ieee);
    let arithmetic = arithmetic.or(ieee).unwrap_or_default();
    match (
        &operands[..],
        arithmetic.request(&line, Settings::default()),
    ) {
        ([help, name], _) if help == "help" && is_op(name) => Some(format!(
            "'{name}' is an operation, not a command; run `dekatron calc help {name}`"
        )),
        ([help, ..], _) if help == "help" => None,
        (_, Ok(None)) => None,
        (_, Ok(Some(_))) => not_a_command(format!("run `dekatron eval {}`", words.join(" "))),
        ([file], _) if Path::new(file).is_file() => {
            not_a_command(format!("run `dekatron batch {}`", quoted(file)))
        }
        (_, Err(error)) => {
            let advice = for_request(&line, arithmetic, Settings::default());
            let has_operand = operands
                .get(1)
                .is_some_and(|it| it.parse::<Decimal>().is_ok());
            match advice.strip_prefix("; ") {
                Some(advice) => not_a_command(advice.to_owned()),
                None if has_operand || is_op(first) => {
                    not_a_command(format!("eval computes a request, but {error}"))
                }
                None => None,
            }
        }
    }
}

fn calc(text: &str, arithmetic: Arithmetic, settings: Settings) -> Option<String> {
    let mut command = format!("dekatron calc{}", option(arithmetic));
    if settings.unit != Settings::default().unit {
        command += &format!(" --angle {}", settings.unit);
    }
    if settings.mode != Settings::default().mode {
        command += &format!(" --round {}", settings.mode);
    }
    Expression::is_sound(text, arithmetic).then(|| format!("{command} {}", quoted(text)))
}

/// `text` as one word of a shell.
fn quoted(text: &str) -> String {
    match text.contains(['!', '$', '`', '"', '\\']) {
        true => format!("'{}'", text.replace('\'', r"'\''")),
        false => format!("\"{text}\""),
    }
}
