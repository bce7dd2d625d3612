//! `dekatron ping`

use anyhow::Result;
use dekatron_hdl::open::protocol::GREETING;
use dekatron_sim::Port;
use std::io::{self, Write};
use std::process::ExitCode;

/// Ask a board for its protocol version
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dekatron ping --port /dev/ttyUSB1")]
pub struct Args {
    /// The board's serial port
    #[arg(long, value_name = "PATH", value_hint = clap::ValueHint::FilePath)]
    port: String,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let version = Port::protocol_version(&self.port)?;
        writeln!(io::stdout(), "{GREETING}{version}")?;
        Ok(ExitCode::SUCCESS)
    }
}
