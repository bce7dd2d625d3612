//! `dekatron bounds`

use crate::options::SizeArgs;
use anyhow::{Context, Result};
use serde::Serialize;
use std::io::{self, Write};
use std::process::ExitCode;

const EXAMPLES: &str = "\
The errors are relative, and are those of the unrounded result. The command first proves that
every loop converges, and fails if it cannot.

Examples:
  dekatron bounds
  dekatron bounds --size small --json";

/// Compute each operation's largest error and longest time
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    core: SizeArgs,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Row {
    op: &'static str,
    first_pass: Option<f64>,
    second_pass: Option<f64>,
    max_cycles: u32,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let guarantees = match self.core.arithmetic().has_words() {
            true => dekatron_bounds::ieee_guarantees,
            false => dekatron_bounds::guarantees,
        };
        let build = self.core.build()?;
        let proved = dekatron_bounds::prove_convergence(build).and_then(|()| guarantees(build));
        let guarantees = proved.context("the bounds do not hold")?;
        let out = &mut io::stdout().lock();
        if !self.json {
            writeln!(out, "operation        first pass  second pass  most cycles")?;
        }
        for guarantee in guarantees {
            let row = Row {
                op: guarantee.op.name(),
                first_pass: guarantee.errors.map(|[first, _]| first),
                second_pass: guarantee.errors.map(|[_, second]| second),
                max_cycles: guarantee.max_cycles,
            };
            if self.json {
                writeln!(out, "{}", serde_json::to_string(&row)?)?;
            } else {
                let [first, second] = [row.first_pass, row.second_pass]
                    .map(|error| error.map_or("exact".to_owned(), |it| format!("{it:.1e}")));
                let Row { op, max_cycles, .. } = row;
                writeln!(out, "{op:16}{first:>11}{second:>13}{max_cycles:13}")?;
            }
        }
        Ok(ExitCode::SUCCESS)
    }
}
