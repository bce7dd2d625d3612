//! `dekatron boards`

use anyhow::Result;
use dekatron_hdl::boards;
use std::io::{self, Write};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Each line has the name for --board, the maker's name, the chip of the ready-made bitstream, the
clock and the core's size. \"handheld\" marks a board that also takes --top handheld and
--top spi.

Example:
  dekatron boards";

/// List the boards that the calculator runs on
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        for board in boards::ALL {
            let others = Vec::from_iter(board.chips[1..].iter().map(|chip| chip.name));
            let others = match others.is_empty() {
                true => String::new(),
                false => format!(" (also {})", others.join(", ")),
            };
            let handheld = board.handheld.as_ref().map_or("", |_| ", handheld");
            writeln!(
                io::stdout(),
                "{:16}{:16}{:16}{:3} MHz  {}{others}{handheld}",
                board.name,
                board.title,
                board.chips[0].part,
                f64::from(board.clock_hz()) / 1e6,
                board.size.name()
            )?;
        }
        Ok(ExitCode::SUCCESS)
    }
}
