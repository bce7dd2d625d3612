//! `dekatron microcode`

use crate::arithmetic::Arithmetic;
use crate::destination::Destination;
use crate::options::SizeArgs;
use anyhow::Result;
use dekatron_hdl::trace;
use std::process::ExitCode;

/// List the microprogram that the core runs, and the room that is left
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    core: SizeArgs,
    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let list = match self.core.arithmetic() {
            Arithmetic::Core => trace::listing,
            Arithmetic::Ieee(_) => trace::ieee_listing,
        };
        self.destination.write(&list(self.core.exported()?))
    }
}
