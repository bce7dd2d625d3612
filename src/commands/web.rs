//! `dekatron web`

use crate::destination::Destination;
use crate::synth::wasm;
use crate::web;
use anyhow::{ensure, Context, Result};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
The page runs the handheld's Verilog as WebAssembly. It needs no server and no network, and it also
shows how to build the real one.

Examples:
  dekatron web -o dekatron.html
  dekatron web --legend -o keys.svg";

/// Write the handheld calculator as one HTML file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Write only the legend of the keys, as an SVG file to print
    #[arg(long)]
    legend: bool,
    /// Only compile the page's module anew, in this folder, with Yosys and Clang
    #[arg(long, value_name = "DIR", conflicts_with_all = ["legend", "output"])]
    compile: Option<PathBuf>,
    /// Write nothing, but fail unless this manifest is of the module that --compile would make
    #[arg(long, value_name = "FILE", conflicts_with_all = ["legend", "output", "compile"])]
    check: Option<PathBuf>,
    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        if let Some(path) = self.check {
            let name = path.display();
            let manifest = std::fs::read(&path).with_context(|| format!("cannot read {name}"))?;
            ensure!(wasm::is_current(&manifest), "{name} is of another module");
            return Ok(ExitCode::SUCCESS);
        }
        match self.compile {
            Some(folder) => {
                writeln!(io::stdout(), "{}", wasm::build(&folder)?.display())?;
                Ok(ExitCode::SUCCESS)
            }
            None if self.legend => self.destination.write(&web::legend()),
            None => self.destination.write(&web::page()?),
        }
    }
}
