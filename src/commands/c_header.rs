//! `dekatron c-header`

use crate::destination::Destination;
use anyhow::Result;
use std::process::ExitCode;

/// Write the C driver for the Wishbone and AXI slaves
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dekatron c-header -o dekatron.h")]
pub struct Args {
    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        self.destination.write(&dekatron_hdl::c_header())
    }
}
