//! Writing a bitstream to a board's flash memory.

mod verdict;
mod watch;

use crate::bitstream;
use anyhow::{bail, Context, Result};
use dekatron_hdl::boards::{Description, Loader};
use dekatron_sim::Tool;
use std::fs;
use std::time::Duration;

/// A loader, set up for one board.
pub struct Programmer {
    board: &'static Description,
    tool: Tool,
    options: Vec<&'static str>,
    /// Whether it reads back what it has written.
    pub verifies: bool,
}

impl Programmer {
    /// The board's first loader that is installed, or else its first.
    pub fn of(board: &'static Description) -> Self {
        let with = |&loader| Self::new(board, loader);
        let mut all = board.loaders.iter().map(with);
        let installed = all.find(|programmer| programmer.tool.find().is_ok());
        installed.unwrap_or_else(|| with(&board.loaders[0]))
    }

    fn new(board: &'static Description, loader: Loader) -> Self {
        let (tool, options, verifies) = match loader {
            Loader::Iceprog => (Tool::debian("iceprog", "fpga-icestorm"), vec![], true),
            Loader::OpenFpgaLoader { board, verifies } => {
                let mut options = vec!["-b", board, "-f"];
                options.extend(verifies.then_some("--verify"));
                let tool = Tool::debian("openFPGALoader", "openfpgaloader");
                (tool, options, verifies)
            }
        };
        Self {
            board,
            tool,
            options,
            verifies,
        }
    }

    /// The command, without the bitstream's name.
    pub fn command_line(&self) -> String {
        [&[self.tool.name()], &self.options[..]].concat().join(" ")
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
        if let Some(fault) = verdict::fault(&watch::run(command, limit)?, self.board) {
            bail!("{}: {fault}", tool.name());
        }
        Ok(())
    }
}
