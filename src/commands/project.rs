//! `dekatron project`

use crate::arithmetic::{Arithmetic, IeeeArgs};
use crate::only::OnlyArgs;
use crate::project::{arduino, tiny_tapeout, vivado};
use crate::report::Usage;
use anyhow::Result;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use dekatron_hdl::boards::Digilent;
use dekatron_hdl::{Build, Size};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  dekatron project tiny-tapeout --format decimal32 -o tt-dekatron
  dekatron project vivado --board basys-3 -o basys
  dekatron project arduino -o Arduino/libraries/Dekatron";

/// Write a folder that another tool takes as it is: Tiny Tapeout, Vivado or Arduino
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, disable_help_subcommand = true)]
pub struct Args {
    #[command(subcommand)]
    kind: Kind,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// A repository for a Tiny Tapeout shuttle, with the IEEE unit as an SPI slave
    TinyTapeout {
        #[command(flatten)]
        unit: UnitArgs,
        /// The top module, which no other project on the shuttle may share
        #[arg(long, default_value = "tt_um_dekatron")]
        name: String,
        /// Who the data sheet says made it
        #[arg(long, default_value = "The Dekatron project")]
        author: String,
        /// The slot to take, such as 8x2 [default: the smallest that fits]
        #[arg(long, value_name = "SLOT")]
        tiles: Option<String>,
        /// Make the working registers of latches behind clock gates, which are smaller
        #[arg(long)]
        latches: bool,
        #[command(flatten)]
        folder: FolderArgs,
    },
    /// The serial calculator for a Digilent board, with a script that builds it and loads it
    Vivado {
        /// The board
        #[arg(long, value_name = "NAME", value_parser = boards(), ignore_case = true)]
        board: &'static Digilent,
        /// The Arty's chip: 35t or 100t
        #[arg(long, value_name = "NAME", default_value = "35t")]
        chip: String,
        #[command(flatten)]
        only: OnlyArgs,
        #[command(flatten)]
        folder: FolderArgs,
    },
    /// An Arduino library for the IEEE unit on SPI, with example sketches
    Arduino {
        #[command(flatten)]
        unit: UnitArgs,
        #[command(flatten)]
        folder: FolderArgs,
    },
}

#[derive(clap::Args)]
struct UnitArgs {
    #[command(flatten)]
    ieee: IeeeArgs,
    #[command(flatten)]
    only: OnlyArgs,
}

#[derive(clap::Args)]
struct FolderArgs {
    /// The folder to write
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Write over files that are there already
    #[arg(long)]
    force: bool,
}

impl UnitArgs {
    fn build(&self) -> Result<Build, Usage> {
        let unit = Arithmetic::Ieee(self.ieee.get().format());
        self.only.build(Size::Standard, unit)
    }
}

fn boards() -> impl TypedValueParser<Value = &'static Digilent> {
    PossibleValuesParser::new(Digilent::ALL.iter().map(|it| it.board.name)).map(|name| {
        let named = |it: &&Digilent| it.board.name.eq_ignore_ascii_case(&name);
        Digilent::ALL
            .iter()
            .find(named)
            .expect("the name is listed")
    })
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let (project, folder) = match self.kind {
            Kind::TinyTapeout {
                unit,
                name,
                author,
                tiles,
                latches,
                folder,
            } => {
                let choices = tiny_tapeout::Choices {
                    name,
                    author,
                    tiles,
                    latches,
                };
                (tiny_tapeout::project(unit.build()?, &choices)?, folder)
            }
            Kind::Vivado {
                board,
                chip,
                only,
                folder,
            } => {
                let build = only.build(Size::Standard, Arithmetic::Core)?;
                (vivado::project(board, &chip, build)?, folder)
            }
            Kind::Arduino { unit, folder } => (arduino::project(unit.build()?), folder),
        };
        project.write(&folder.output, folder.force)?;
        let (count, name) = (project.files.len(), folder.output.display());
        writeln!(
            io::stdout(),
            "{count} files are in {name}.\n{}",
            project.advice
        )?;
        Ok(ExitCode::SUCCESS)
    }
}
