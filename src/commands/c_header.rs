//! `dekatron c-header`

use crate::arithmetic::{Arithmetic, IeeeArgs, IEEE};
use crate::destination::Destination;
use crate::report::Usage;
use anyhow::Result;
use std::process::ExitCode;

/// Write the C driver for the bus slaves, or with --ieee the IEEE unit's library for C and C++
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dekatron c-header -o dekatron.h\n  dekatron c-header --ieee -o dekatron_ieee.h"
)]
pub struct Args {
    #[command(flatten)]
    ieee: IeeeArgs,
    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        self.destination.write(&match self.ieee.get() {
            Arithmetic::Core => dekatron_hdl::c_header(),
            IEEE => dekatron_hdl::ieee_c_header(),
            Arithmetic::Ieee(format) => {
                return Err(Usage(format!("the C library has only decimal64, not {format}")).into())
            }
        })
    }
}
