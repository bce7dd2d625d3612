//! `dekatron eval`

use crate::notation::Notation;
use crate::options::{BackendArgs, RequestArgs};
use crate::report::Printer;
use anyhow::Result;
use dekatron_sim::any::Answer;
use std::process::ExitCode;

const EXAMPLES: &str = "\
The result goes to standard output, and its flags to standard error.
`dekatron operations` lists the operations.

Examples:
  dekatron eval sin -30 deg
  dekatron eval pow 2 0.5 floor --json
  dekatron eval ln 4.4 --vcd ln.vcd
  dekatron eval --ieee quantize 2.175 0.01 half-away";

/// Compute one request
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    request: RequestArgs,
    #[command(flatten)]
    backend: BackendArgs,
    #[command(flatten)]
    notation: Notation,
    /// Print the result, flags and cycles as a JSON object
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let printer = Printer {
            arithmetic: self.backend.arithmetic(),
            notation: self.notation,
            as_json: self.json,
        };
        printer.single(self.answer())
    }

    fn answer(&self) -> Result<Answer> {
        let request = self.request.request(self.backend.arithmetic())?;
        Ok(self.backend.open()?.evaluate(&request)?)
    }
}
