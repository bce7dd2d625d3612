//! `dekatron flash`

use crate::calculator::{Calculator, Kind};
use crate::flash::{Memory, Programmer};
use crate::report::Usage;
use crate::target::BoardArgs;
use crate::{bitstream, report};
use anyhow::{anyhow, ensure, Context, Result};
use dekatron_hdl::boards::{Chip, Description};
use dekatron_hdl::Board;
use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  dekatron flash
  dekatron flash --board icebreaker
  dekatron flash --top handheld --board tang-nano-9k --sram
  dekatron flash --top spi
  dekatron flash --board ulx3s --bootloader keep --dry-run
  dekatron flash build/board/dekatron.bin";

/// Program a board's flash memory, with iceprog or openFPGALoader
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The bitstream, which may be gzipped or made by icemulti [default: the ready-made one, which
    /// is built into this program]
    file: Option<PathBuf>,
    /// Which design it is
    #[arg(long, value_enum, default_value = "board", ignore_case = true)]
    top: Top,
    #[command(flatten)]
    board: BoardArgs,
    /// Load the FPGA itself, and leave the flash memory alone; the design lasts until the power goes
    #[arg(long)]
    sram: bool,
    /// What to do about a ULX3S's bootloader [default: ask on a terminal, or else warn and replace]
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "sram")]
    bootloader: Option<Bootloader>,
    /// Check the bitstream and say what would be done, with no board or tool needed
    #[arg(long)]
    dry_run: bool,
    /// Stop the loader after this long
    #[arg(long, value_name = "SECONDS", default_value_t = 180)]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    timeout: u64,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Top {
    /// The calculator behind a serial port
    Board,
    /// The calculator with keys and a display
    Handheld,
    /// The IEEE unit in decimal64, as an SPI slave
    Spi,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Bootloader {
    /// The board has one: write after it
    Keep,
    /// The board has none, or is to lose it: write at the start
    Replace,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let board = self.board.get();
        let calculator = match self.top {
            Top::Board => Calculator::console(board),
            Top::Handheld => Calculator::handheld(board)?,
            Top::Spi => Calculator::spi(board)?,
        };
        let memory = self.memory()?;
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
            None => bitstream::ready_made(calculator)?,
        };
        let chip = bitstream::check(&bytes, board).with_context(unfit)?;

        let programmer = Programmer::of(board, memory);
        let plan = format!(
            "{} on {name} ({} bytes), for the {}'s {}{}",
            programmer.command_line(),
            bytes.len(),
            board.title,
            chip.part,
            other_chips(board, chip)
        );
        if memory == Memory::Flash && self.bootloader.is_none() {
            mind_bootloader(board, !self.dry_run)?;
        }
        if self.dry_run {
            writeln!(io::stdout(), "would run {plan}")?;
            return Ok(ExitCode::SUCCESS);
        }
        report::note(format_args!("running {plan}"));
        programmer.write(&bytes, Duration::from_secs(self.timeout))?;
        let done = match memory {
            Memory::Sram => "Loaded, until the power goes",
            _ if programmer.verifies => "Written and verified",
            _ => "Written",
        };
        let next = match calculator.kind {
            Kind::Spi(wiring) => {
                let ports = board.spi_ports(wiring).into_iter().skip(2);
                let pins = Vec::from_iter(ports.map(|it| format!("{} {}", it.name, it.pin.name)));
                format!(
                    "The pins take 3.3 V, and are on {}: {}",
                    wiring.header,
                    pins.join(", ")
                )
            }
            Kind::Handheld(_) => {
                "The page of `dekatron web` shows how to wire the keys and the display".into()
            }
            Kind::Console => format!(
                "The console is on the board's {}, at {} 8N1",
                board.bridge.console,
                Board::BAUD
            ),
        };
        writeln!(io::stdout(), "{done}. {next}.")?;
        Ok(ExitCode::SUCCESS)
    }

    fn memory(&self) -> Result<Memory, Usage> {
        let board = self.board.get();
        let title = board.title;
        match (self.bootloader, board.after_bootloader) {
            _ if self.sram && board.loads_sram => Ok(Memory::Sram),
            _ if self.sram => Err(Usage(format!(
                "the {title} is wired so that a loader reaches only its flash memory; leave out --sram"
            ))),
            (Some(_), None) => Err(Usage(format!(
                "the {title} has no bootloader; leave out --bootloader"
            ))),
            (Some(Bootloader::Keep), Some(address)) => Ok(Memory::AfterBootloader(address)),
            _ => Ok(Memory::Flash),
        }
    }
}

/// A loader cannot tell a bootloader from any other design, so the user is told, and if possible asked.
fn mind_bootloader(board: &Description, may_ask: bool) -> Result<()> {
    if board.after_bootloader.is_none() {
        return Ok(());
    }
    report::warning(format_args!(
        "if this {} has the USB bootloader, this replaces it, unless it is write-protected. \
         `--bootloader keep` writes after it, and `--bootloader replace` goes on with no warning",
        board.title
    ));
    if may_ask && io::stdin().is_terminal() && io::stderr().is_terminal() {
        report::note("Write at the start of the flash memory? [y/N]");
        let mut answer = String::new();
        io::stdin().read_line(&mut answer)?;
        let agreed = ["y", "yes"].contains(&answer.trim().to_lowercase().as_str());
        ensure!(agreed, "nothing was written");
    }
    Ok(())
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
