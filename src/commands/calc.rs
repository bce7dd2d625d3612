//! `dekatron calc`

use crate::calc::{converse, help, Expression, Memory};
use crate::notation::Notation;
use crate::options::{BackendArgs, SettingsArgs, WORDS};
use crate::report::{Printer, Usage};
use anyhow::Result;
use dekatron_sim::any::Answer;
use std::io::{self, Write};
use std::process::ExitCode;

const EXAMPLES: &str = "\
An expression has + - * / ^ ! % √, parentheses, every operation as a function, and pi and e.
A product needs no sign in 2pi or 4(2+3). At the prompt, `r = 2.5` makes a variable.
The back end does each operation, and rounds each; the flags are those of them all.

Examples:
  dekatron calc \"atan(tan(1.23))\"
  dekatron calc --angle deg \"tan(1.234e10) - tan(-80)\"
  dekatron calc \"2sin(30 deg) + 5!\"
  dekatron calc --ieee \"quantize(19.99 * 3 * 1.0825, 0.01)\"
  dekatron calc";

/// Compute an infix expression, or open a prompt
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The expression; with none, expressions are read from standard input
    #[arg(id = WORDS, value_name = "EXPRESSION")]
    words: Vec<String>,
    #[command(flatten)]
    defaults: SettingsArgs,
    #[command(flatten)]
    backend: BackendArgs,
    #[command(flatten)]
    notation: Notation,
    /// Print the result, flags and total cycles as a JSON object
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let arithmetic = self.backend.arithmetic();
        let printer = Printer {
            arithmetic,
            notation: self.notation,
            as_json: self.json,
        };
        if self.words.is_empty() {
            let settings = self.defaults.settings(arithmetic)?;
            return converse(self.backend.open()?, settings, printer);
        }
        let words: Vec<_> = self.words.iter().map(|word| word.trim()).collect();
        let text = words.join(" ");
        if let Some(topic) = help::topic(&text) {
            let help = help::on(topic, arithmetic).map_err(|error| Usage(error.to_string()))?;
            write!(io::stdout(), "{help}")?;
            return Ok(ExitCode::SUCCESS);
        }
        printer.single(self.answer(&text))
    }

    fn answer(&self, text: &str) -> Result<Answer> {
        let arithmetic = self.backend.arithmetic();
        let settings = self.defaults.settings(arithmetic)?;
        let expression = Expression::parse(text, settings, &Memory::new(arithmetic))?;
        Ok(expression.evaluate(&mut *self.backend.open()?)?.0)
    }
}
