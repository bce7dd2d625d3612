//! `dekatron explain`

use crate::arithmetic::{core_request, Arithmetic};
use crate::destination::save;
use crate::explain;
use crate::only::OnlyArgs;
use crate::options::RequestArgs;
use crate::report::Usage;
use anyhow::Result;
use dekatron_hdl::Size;
use dekatron_sim::Rtl;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Every number is read from the registers of the simulated core. `dekatron microcode` lists the
program that it runs.

Examples:
  dekatron explain tan 32 deg --svg tan.svg
  dekatron explain ln 4.4
  dekatron explain sqrt-babylonian 5.71";

/// Show the steps that the hardware takes for one request
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    request: RequestArgs,
    #[command(flatten)]
    only: OnlyArgs,
    /// Also draw each loop, and where the cycles go
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let request = core_request(&self.request.request(Arithmetic::Core)?);
        let build = self.only.build_or_all(Size::Standard, Arithmetic::Core)?;
        if !build.has(request.op) {
            return Err(Usage(format!("--only leaves out {}", request.op)).into());
        }
        let (answer, trace) = Rtl::built(build).trace(&request)?;
        if let Some(path) = &self.svg {
            save(
                path,
                &explain::picture(&request, answer.outcome.value, &trace),
            )?;
        }
        io::stdout().write_all(explain::text(&request, answer.outcome, &trace).as_bytes())?;
        Ok(ExitCode::SUCCESS)
    }
}
