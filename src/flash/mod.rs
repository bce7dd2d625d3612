//! Writing a bitstream to a board.

mod verdict;
mod watch;

use crate::bitstream;
use anyhow::{bail, Context, Result};
use dekatron_hdl::boards::{Description, Loader};
use dekatron_sim::Tool;
use std::fs;
use std::time::Duration;
use verdict::Sign;

/// Where a bitstream goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Memory {
    /// The start of the flash memory.
    Flash,
    /// The flash memory at this address, where the board's bootloader looks.
    AfterBootloader(u32),
    /// The FPGA itself, which forgets it without power.
    Sram,
}

/// A loader, set up for one board.
pub struct Programmer {
    board: &'static Description,
    memory: Memory,
    tool: Tool,
    options: Vec<String>,
    /// Whether it reads back what it has written.
    pub verifies: bool,
    /// It says one of these when it has done its work.
    signs: &'static [Sign],
}

impl Programmer {
    /// The board's first loader that is installed, or else its first.
    pub fn of(board: &'static Description, memory: Memory) -> Self {
        let with = |&loader| Self::new(board, loader, memory);
        let mut all = board.loaders.iter().map(with);
        let installed = all.find(|programmer| programmer.tool.find().is_ok());
        installed.unwrap_or_else(|| with(&board.loaders[0]))
    }

    fn new(board: &'static Description, loader: Loader, memory: Memory) -> Self {
        let (tool, options, verifies) = match loader {
            Loader::Iceprog => {
                assert!(memory == Memory::Flash, "no board of iceprog has another");
                let tool = Tool::debian("iceprog", "fpga-icestorm");
                (tool, String::new(), true)
            }
            Loader::OpenFpgaLoader { board, verifies } => {
                let verifies = verifies && memory != Memory::Sram;
                let place = match memory {
                    Memory::Flash => "-f".to_owned(),
                    Memory::AfterBootloader(at) => format!("--file-type bin -f -o {at:#x}"),
                    Memory::Sram => "-m".to_owned(),
                };
                let verify = if verifies { "--verify" } else { "" };
                let tool = Tool::debian("openFPGALoader", "openfpgaloader");
                (tool, format!("-b {board} {place} {verify}"), verifies)
            }
        };
        Self {
            board,
            memory,
            tool,
            options: options.split_whitespace().map(str::to_owned).collect(),
            verifies,
            signs: verdict::signs(loader, memory),
        }
    }

    /// The command, without the bitstream's name.
    pub fn command_line(&self) -> String {
        let words = [&[self.tool.name().to_owned()], &self.options[..]];
        words.concat().join(" ")
    }

    /// Writes `bitstream`, and gives up after `limit`.
    pub fn write(&self, bitstream: &[u8], limit: Duration) -> Result<()> {
        let (tool, _) = self.tool.find()?;
        let folder = tempfile::tempdir().context("cannot make a temporary folder")?;
        let name = bitstream::file_name(self.board.chips[0].family);
        let path = folder.path().join(name);
        fs::write(&path, bitstream).context("cannot write a temporary file")?;
        let mut command = tool.command();
        command.args(&self.options).arg(path);
        let run = watch::run(command, limit)?;
        if let Some(fault) = verdict::fault(&run, self.board, self.memory, self.signs) {
            bail!("{}: {fault}", tool.name());
        }
        Ok(())
    }
}
