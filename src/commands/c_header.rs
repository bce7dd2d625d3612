//! `dekatron c-header`

use crate::arithmetic::{Arithmetic, IeeeArgs};
use crate::destination::Destination;
use crate::only::OnlyArgs;
use anyhow::Result;
use dekatron_hdl::{c_header_with, Library, Size};
use std::process::ExitCode;

const EXAMPLES: &str = "\
With --only, a program that uses an operation which is left out does not compile.

Examples:
  dekatron c-header -o dekatron.h
  dekatron c-header --ieee --only money -o dekatron_ieee.h
  dekatron c-header --format decimal128 -o dekatron_ieee128.h";

/// Write the C driver for the bus slaves, or with --ieee the IEEE unit's library for C and C++
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    ieee: IeeeArgs,
    #[command(flatten)]
    only: OnlyArgs,
    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let build = self.only.build_or_all(Size::default(), self.ieee.get())?;
        let has = &|op| build.has(op);
        self.destination.write(&match self.ieee.get() {
            Arithmetic::Core => c_header_with(has),
            Arithmetic::Ieee(format) => Library { format, has }.text(),
        })
    }
}
