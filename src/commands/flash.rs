//! `dekatron flash`

use crate::flash::Programmer;
use crate::target::BoardArgs;
use crate::{bitstream, report};
use anyhow::{anyhow, Context, Result};
use dekatron_hdl::boards::{Chip, Description};
use dekatron_hdl::Board;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  dekatron flash
  dekatron flash --board icebreaker
  dekatron flash --board ulx3s --dry-run
  dekatron flash build/board/dekatron.bin";

/// Program a board's flash memory, with iceprog or openFPGALoader
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The bitstream, which may be gzipped or made by icemulti [default: the ready-made one, which
    /// is built into this program]
    file: Option<PathBuf>,
    #[command(flatten)]
    board: BoardArgs,
    /// Check the bitstream and say what would be done, with no board or tool needed
    #[arg(long)]
    dry_run: bool,
    /// Stop the loader after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 180)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let board = self.board.get();
        let name = match &self.file {
            Some(path) => path.display().to_string(),
            None => "the ready-made bitstream".to_owned(),
        };
        let parts = Vec::from_iter(board.chips.iter().map(|chip| chip.part));
        let unfit = || {
            format!(
                "{name} is not {} bitstream",
                with_article(&parts.join(" or "))
            )
        };
        let bytes = match &self.file {
            Some(path) => read(path)?.with_context(unfit)?,
            None => bitstream::ready_made(board)?,
        };
        let chip = bitstream::check(&bytes, board).with_context(unfit)?;

        let programmer = Programmer::of(board);
        let plan = format!(
            "{} on {name} ({} bytes), for the {}'s {}{}",
            programmer.command_line(),
            bytes.len(),
            board.title,
            chip.part,
            other_chips(board, chip)
        );
        if self.dry_run {
            writeln!(io::stdout(), "would run {plan}")?;
            return Ok(ExitCode::SUCCESS);
        }
        report::note(format_args!("running {plan}"));
        programmer.write(&bytes, Duration::from_secs(self.timeout))?;
        writeln!(
            io::stdout(),
            "Written{}. The console is on the board's {}, at {} 8N1.",
            if programmer.verifies {
                " and verified"
            } else {
                ""
            },
            board.bridge.console,
            Board::BAUD
        )?;
        Ok(ExitCode::SUCCESS)
    }
}

/// The inner error is for a file that can be read, but holds no bitstream.
fn read(path: &Path) -> Result<Result<Vec<u8>>> {
    let unreadable = || format!("cannot read {}", path.display());
    let metadata = fs::metadata(path).with_context(unreadable)?;
    if !metadata.is_file() || metadata.len() > bitstream::LARGEST {
        return Ok(Err(anyhow!("it is too large, or not a plain file")));
    }
    Ok(bitstream::unpacked(
        fs::read(path).with_context(unreadable)?,
    ))
}

fn with_article(noun: &str) -> String {
    let is_vowel = |letter: char| "aeiou".contains(letter.to_ascii_lowercase());
    format!(
        "{} {noun}",
        if noun.starts_with(is_vowel) {
            "an"
        } else {
            "a"
        }
    )
}

/// The way out for one whose board has another chip, if it can have.
fn other_chips(board: &Description, chip: &Chip) -> String {
    let others = board.chips.iter().filter(|&other| other != chip);
    match Vec::from_iter(others.map(|other| other.name)).join("|") {
        names if names.is_empty() => names,
        names => format!(
            "\nIt starts on no other chip. For one of those: dekatron synth --board {} --chip {names}",
            board.name
        ),
    }
}
