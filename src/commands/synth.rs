//! `dekatron synth`

use crate::options::SizeArgs;
use crate::report::{self, Reply, Usage};
use crate::synth::{asic::Mapping, profile, Design, Figures, Flow, Target};
use anyhow::{Context, Result};
use clap::builder::ArgPredicate;
use serde::Serialize;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Runs Yosys, nextpnr-ice40 and icepack for the iCE40 HX8K, which takes minutes. It fails if the
design misses its clock. The tools' logs, with the critical path, stay in the output folder.

Examples:
  dekatron synth
  dekatron synth --top core --json
  dekatron synth --top core --profile
  dekatron synth --liberty cells.lib";

/// Synthesise, place and route; for the board, make the bitstream
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// What to build
    #[arg(long, value_enum, default_value = "board", ignore_case = true)]
    #[arg(default_value_if("liberty", ArgPredicate::IsPresent, "core"))]
    top: Target,
    #[command(flatten)]
    core: SizeArgs,
    /// Where to build it [default: build/board, build/core or build/asic]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// A PCF file to use for the board, in place of the Alchitry Cu's
    #[arg(long, value_name = "FILE")]
    constraints: Option<PathBuf>,
    /// Only count the cells; do not place or route
    #[arg(long)]
    count: bool,
    /// Only list the cells of each block, as synthesised by itself
    #[arg(long, conflicts_with = "count")]
    profile: bool,
    /// Map the core's ASIC export to this Liberty library instead, and report its area
    #[arg(long, value_name = "FILE", conflicts_with_all = ["constraints", "count", "profile"])]
    liberty: Option<PathBuf>,
    /// Print the figures as JSON
    #[arg(long)]
    json: bool,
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
        let folder = self.folder(self.top.name());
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
        let (figures, bitstream) = match self.count {
            true => (flow.count()?, None),
            false => flow.build()?,
        };
        let bitstream = bitstream.map(|path| path.display().to_string());
        let summary = Summary { figures, bitstream };
        Ok(match self.json {
            true => report::json(out, &summary),
            false => summary.print(out),
        }?)
    }

    fn map_to(&self, library: &Path) -> Result<()> {
        if self.top != Target::Core {
            return Err(Usage("--liberty is for --top core".to_owned()).into());
        }
        let (mapping, out) = (
            Mapping::new(library, self.core.size, &self.folder("asic"))?,
            &mut io::stdout(),
        );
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

    fn design(&self) -> Result<Design> {
        let mut design = Design::new(self.top, self.core.size);
        if let Some(path) = &self.constraints {
            if self.top != Target::Board {
                return Err(Usage("--constraints is for --top board".to_owned()).into());
            }
            design.constraints = std::fs::read_to_string(path)
                .with_context(|| format!("cannot read {}", path.display()))?;
        }
        Ok(design)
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
