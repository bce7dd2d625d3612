//! `dekatron bench`

use crate::bench::{self, Report};
use crate::options::{OpArgs, SizeArgs};
use crate::report::{self, Usage};
use anyhow::{ensure, Result};
use dekatron_hdl::Size;
use std::io;
use std::process::ExitCode;

const EXAMPLES: &str = "\
There are two workloads: everyday numbers with all digits, and short ones as people type them. The
IEEE unit has a third, of money. The peers, where they are installed, are libmpdec (Python's
decimal) and Intel's decimal library (Debian's libintelrdfpmath-dev).

Examples:
  dekatron bench
  dekatron bench --op exp,ln --no-peers --profile
  dekatron bench --format decimal128 --op exp,ln,pow
  dekatron bench --ieee --op add,mul,fma,quantize";

/// Measure each operation's cycles and time, beside software peers
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    ops: OpArgs,
    #[command(flatten)]
    core: SizeArgs,
    /// Also give the mean cycles in each routine of the microprogram, for the standard size
    #[arg(long)]
    profile: bool,
    /// Leave out the software peers
    #[arg(long)]
    no_peers: bool,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let build = self.core.build()?;
        if self.profile && build.size() != Size::Standard {
            let message = "--profile is for the standard size, which runs the same routines";
            return Err(Usage(message.to_owned()).into());
        }
        let measured = Report::measure(
            &self.ops.chosen(&self.core)?,
            self.core.arithmetic(),
            build,
            !self.no_peers,
            self.profile,
        )?;
        let out = &mut io::stdout().lock();
        report::reader_has_gone(if self.json {
            report::json(out, &measured)
        } else {
            bench::print(out, &measured)
        })?;
        ensure!(measured.is_right(), "the core got some results wrong");
        Ok(ExitCode::SUCCESS)
    }
}
