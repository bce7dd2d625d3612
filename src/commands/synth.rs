//! `dekatron synth`

use crate::calculator::Calculator;
use crate::report::{self, Reply, Usage};
use crate::synth::{
    self,
    asic::{Mapping, Source},
    profile, Design, Figures, Flow,
};
use crate::target::TargetArgs;
use anyhow::{ensure, Context, Result};
use clap::builder::ArgPredicate;
use dekatron_hdl::boards::Chip;
use serde::Serialize;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Runs Yosys, nextpnr and the packer of the board's chip, which takes minutes. It fails if the design
misses its clock. The tools' logs, with the critical path, stay in the output folder. A tool that is
missing or too old is replaced by its yowasp- command from PyPI; DEKATRON_YOWASP=1 asks for those.

Examples:
  dekatron synth
  dekatron synth --board ulx3s --chip 12f
  dekatron synth --top handheld --board tang-nano-9k
  dekatron synth --top core --seeds 5 --json
  dekatron synth --top core --profile
  dekatron synth --top core --format decimal128 --board ulx3s --chip 25f
  dekatron synth --top spi --board tang-nano-9k
  dekatron synth --liberty cells.lib.gz --top spi --only money";

/// Synthesise, place and route; for the board, make the bitstream
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// What to build
    #[arg(long, value_enum, default_value = "board", ignore_case = true)]
    #[arg(default_value_if("liberty", ArgPredicate::IsPresent, "core"))]
    #[arg(default_value_if("ieee", "true", "core"))]
    #[arg(default_value_if("format", ArgPredicate::IsPresent, "core"))]
    top: Top,
    #[command(flatten)]
    target: TargetArgs,
    /// The board's chip, if it is sold with several [default: the first that `dekatron boards` lists]
    #[arg(long, value_name = "NAME")]
    chip: Option<String>,
    /// Where to build it [default: build/board, or build/NAME for another board; build/handheld-NAME; build/spi-NAME; build/core; build/asic]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// A PCF, LPF or CST file to use in place of the board's own pins
    #[arg(long, value_name = "FILE")]
    constraints: Option<PathBuf>,
    /// Place with this seed only [default: the first of four that meets the clock]
    #[arg(long, value_name = "N", conflicts_with_all = ["count", "profile"])]
    seed: Option<u32>,
    /// Place with each of the seeds 1 to N and give the median; make no bitstream
    #[arg(long, value_name = "N", conflicts_with_all = ["seed", "count", "profile", "liberty"])]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    seeds: Option<u32>,
    /// Build nothing, but fail unless this manifest is of the design
    #[arg(long, value_name = "FILE", conflicts_with_all = ["profile", "liberty"])]
    check: Option<PathBuf>,
    /// Only count the cells; do not place or route
    #[arg(long)]
    count: bool,
    /// Only list the cells of each block, as synthesised by itself
    #[arg(long, conflicts_with = "count")]
    profile: bool,
    /// Map the ASIC export to this Liberty library instead, and report its area and clock
    #[arg(long, value_name = "FILE", conflicts_with_all = ["constraints", "chip", "seed", "count", "profile"])]
    liberty: Option<PathBuf>,
    /// With --liberty, make the working registers of latches behind clock gates, which are smaller
    #[arg(long, requires = "liberty")]
    latches: bool,
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Top {
    /// The calculator for a board, down to its bitstream
    Board,
    /// The calculator with keys and a display, down to its bitstream
    Handheld,
    /// The core or the IEEE unit alone between registers, for its size and speed: on an iCE40 HX8K,
    /// or on the chip of --board
    Core,
    /// The IEEE unit as an SPI slave: for a board, down to its bitstream, or for --liberty
    Spi,
}

#[derive(Serialize)]
struct Summary {
    #[serde(flatten)]
    figures: Figures,
    bitstream: Option<String>,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let done = match &self.liberty {
            Some(library) => self.map_to(library),
            None => self.synthesise(),
        };
        if let (Err(error), true) = (&done, self.json) {
            report::json(&mut io::stdout(), &Reply::error(error))?;
        }
        done.map(|()| ExitCode::SUCCESS)
    }

    fn synthesise(&self) -> Result<()> {
        let design = self.design()?;
        if let Some(path) = &self.check {
            let name = path.display();
            let manifest = std::fs::read(path).with_context(|| format!("cannot read {name}"))?;
            let is_current = synth::is_current(&manifest, &design, self.seeds);
            ensure!(is_current, "{name} is not of this design and these options");
            return Ok(());
        }
        let folder = match self.calculator()? {
            None => {
                let arithmetic = self.target.arithmetic();
                let module = dekatron_hdl::Top::bare(arithmetic).module(arithmetic.format());
                self.folder(module.trim_start_matches("dekatron_"))
            }
            Some(calculator) if calculator.is_default() => self.folder("board"),
            Some(calculator) => self.folder(&calculator.name()),
        };
        let flow = Flow::new(&design, &folder)?;
        report::note(format_args!("building in {}", folder.display()));
        let out = &mut io::stdout();
        if self.profile {
            let blocks = flow.profile()?;
            return Ok(match self.json {
                true => report::json(out, &blocks),
                false => profile::print(out, &blocks),
            }?);
        }
        let (figures, bitstream) = match self.seeds {
            Some(count) => (flow.survey(count)?, None),
            None if self.count => (flow.count()?, None),
            None => flow.build(self.seed.map_or(synth::SEEDS, |seed| seed..=seed))?,
        };
        let bitstream = bitstream.map(|path| path.display().to_string());
        let summary = Summary { figures, bitstream };
        Ok(match self.json {
            true => report::json(out, &summary),
            false => summary.print(out),
        }?)
    }

    fn map_to(&self, library: &Path) -> Result<()> {
        let (top, arithmetic) = match (self.top, self.target.arithmetic()) {
            (Top::Core, arithmetic) => (dekatron_hdl::Top::bare(arithmetic), arithmetic),
            (Top::Spi, _) => (dekatron_hdl::Top::Spi, self.target.unit()),
            _ => return Err(Usage("--liberty is for --top core and --top spi".to_owned()).into()),
        };
        let source = Source::new(top, self.target.build_of(arithmetic)?, self.latches);
        let mapping = Mapping::new(library, &source, &self.folder("asic"))?;
        let out = &mut io::stdout();
        Ok(match self.json {
            true => report::json(out, &mapping),
            false => mapping.print(out),
        }?)
    }

    fn folder(&self, name: &str) -> PathBuf {
        self.out
            .clone()
            .unwrap_or_else(|| Path::new("build").join(name))
    }

    fn calculator(&self) -> Result<Option<Calculator>, Usage> {
        Ok(match self.top {
            Top::Board => Some(Calculator::console(self.target.board.get())),
            Top::Handheld => Some(Calculator::handheld(self.target.board.get())?),
            Top::Spi => Some(Calculator::spi(self.target.board.get())?),
            Top::Core => None,
        })
    }

    fn design(&self) -> Result<Design> {
        let Some(calculator) = self.calculator()? else {
            let arithmetic = self.target.arithmetic();
            let build = self.target.bare_build(arithmetic)?;
            let refuse = |message: &str| Err(Usage(message.to_owned()).into());
            return match self.target.board.named() {
                _ if self.constraints.is_some() => {
                    refuse("--constraints is for --top board and --top handheld, and for --top spi")
                }
                Some(board) => Ok(Design::core_on(board, self.chip()?, arithmetic, build)),
                None if self.chip.is_some() => refuse("with --top core, --chip needs --board"),
                None => Ok(Design::core(arithmetic, build)),
            };
        };
        let mut design = Design::board(
            calculator,
            self.chip()?,
            self.target.board_build(calculator)?,
        );
        if let Some(path) = &self.constraints {
            design.constraints = std::fs::read_to_string(path)
                .with_context(|| format!("cannot read {}", path.display()))?;
        }
        Ok(design)
    }

    fn chip(&self) -> Result<&'static Chip, Usage> {
        let board = self.target.board.get();
        let wanted = self.chip.as_deref().unwrap_or(board.chips[0].name);
        let found = (board.chips.iter()).find(|chip| chip.name.eq_ignore_ascii_case(wanted));
        found.ok_or_else(|| {
            let names = Vec::from_iter(board.chips.iter().map(|chip| chip.name)).join(", ");
            Usage(format!(
                "the {} has no chip '{wanted}'; it comes with {names}",
                board.title
            ))
        })
    }
}

impl Summary {
    fn print(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "logic cells  {}", self.figures.logic_cells)?;
        writeln!(out, "block RAMs   {}", self.figures.block_rams)?;
        if let Some(fmax) = self.figures.fmax_mhz {
            let clock = self.figures.clock_mhz;
            writeln!(out, "Fmax         {fmax} MHz, for a clock of {clock} MHz")?;
        }
        if let Some(path) = &self.bitstream {
            writeln!(out, "bitstream    {path}")?;
        }
        Ok(())
    }
}
