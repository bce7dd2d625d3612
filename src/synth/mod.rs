//! From Verilog to a bitstream: Yosys, nextpnr, and the packer of the chip's family.

pub mod asic;
mod design;
mod folder;
mod manifest;
pub mod profile;
mod timing;
mod toolchain;
pub mod wasm;

pub use design::Design;
pub use manifest::is_current;
pub use timing::Figures;

use crate::report;
use anyhow::{bail, ensure, Result};
use dekatron_sim::Tool;
use folder::Folder;
use manifest::{sha256, Manifest};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use timing::Timing;
use toolchain::Toolchain;

// The files of a run that every family has.
const VERILOG: &str = "design.v";
const NETLIST: &str = "netlist.json";
const TIMING: &str = "timing.json";
const MANIFEST: &str = "manifest.json";

/// The seeds of placement that are tried in turn, until one meets the clock.
pub const SEEDS: RangeInclusive<u32> = 1..=4;

/// One design in the folder where it is built.
pub struct Flow<'a> {
    design: &'a Design,
    tools: Toolchain,
    folder: Folder,
}

impl<'a> Flow<'a> {
    /// Writes the design's sources into `folder`.
    pub fn new(design: &'a Design, folder: &Path) -> Result<Self> {
        let (tools, folder) = (Toolchain::of(design.family), Folder::create(folder)?);
        // A run that fails must not leave an earlier run's products to be taken for its own.
        for product in [NETLIST, TIMING, tools.routed[1], tools.bitstream, MANIFEST] {
            folder.remove(product)?;
        }
        folder.write(VERILOG, &design.verilog)?;
        folder.write(tools.constraints, &design.constraints)?;
        Ok(Self {
            design,
            tools,
            folder,
        })
    }

    /// Synthesises the design and packs it into logic cells, which settles how many it needs.
    pub fn count(&self) -> Result<Figures> {
        let (yosys, nextpnr, versions) = self.find_tools()?;
        self.synthesise(yosys, "")?;
        let figures = self.figures(&self.nextpnr(nextpnr, &["--pack-only"])?)?;
        self.record(&Manifest::new(self.design, versions, figures))?;
        Ok(figures)
    }

    /// Places the design with each seed from 1 to `count`, and gives the median placement: of an
    /// even number, the slower of the middle two.
    pub fn survey(&self, count: u32) -> Result<Figures> {
        let (yosys, nextpnr, versions) = self.find_tools()?;
        self.synthesise(yosys, "")?;
        let mut placements = Vec::new();
        for seed in 1..=count {
            let figures = self.figures(&self.place(nextpnr, seed)?)?;
            let mhz = figures.fmax_mhz.unwrap_or_default();
            report::note(format_args!("seed {seed} gives {mhz} MHz"));
            placements.push((mhz, figures));
        }
        let each = Vec::from_iter(placements.iter().map(|&(mhz, _)| mhz));
        placements.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mhz, median) = placements[(placements.len() - 1) / 2];
        let clock = self.design.clock_mhz;
        ensure!(
            mhz >= clock.into(),
            "the median placement reaches {mhz} MHz and needs {clock}"
        );
        let mut manifest = Manifest::new(self.design, versions, median);
        manifest.fmax_mhz_by_seed = each;
        self.record(&manifest)?;
        Ok(median)
    }

    /// The whole flow, with the first of `seeds` that meets the clock. Gives the bitstream's path
    /// too. The same tools and seed always give the same result.
    pub fn build(&self, seeds: RangeInclusive<u32>) -> Result<(Figures, Option<PathBuf>)> {
        // A missing tool is found before minutes are spent.
        let (yosys, nextpnr, versions) = self.find_tools()?;
        let packer = self.design.has_bitstream.then(|| self.tools.packer.find());
        let packer = packer.transpose()?;

        self.synthesise(yosys, "")?;
        let (seed, figures) = self.place_and_route(nextpnr, seeds)?;
        let bitstream = packer.map(|(packer, _)| self.pack(packer)).transpose()?;
        let mut manifest = Manifest::new(self.design, versions, figures);
        manifest.seed = Some(seed);
        manifest.bitstream_sha256 = bitstream.as_deref().map(sha256);
        self.record(&manifest)?;
        let path = bitstream.map(|_| self.folder.path(self.tools.bitstream));
        Ok((figures, path))
    }

    /// Synthesises each block by itself.
    pub fn profile(&self) -> Result<Vec<profile::Block>> {
        self.synthesise(self.tools.yosys.find()?.0, "-noflatten")?;
        let netlist = self.folder.read(NETLIST)?;
        profile::blocks(&netlist, self.design.module, self.tools.primitives)
    }

    /// Yosys, nextpnr, and their versions.
    fn find_tools(&self) -> Result<(Tool, Tool, Vec<String>)> {
        let (yosys, nextpnr) = (self.tools.yosys.find()?, self.tools.nextpnr.find()?);
        Ok((yosys.0, nextpnr.0, vec![yosys.1, nextpnr.1]))
    }

    fn figures(&self, timing: &Timing) -> Result<Figures> {
        timing.figures(&self.tools, self.design.clock_mhz)
    }

    fn record(&self, manifest: &Manifest) -> Result<()> {
        let text = serde_json::to_string_pretty(manifest)? + "\n";
        self.folder.write(MANIFEST, &text)
    }

    fn synthesise(&self, yosys: Tool, extra_option: &str) -> Result<()> {
        let (top, synthesis) = (self.design.module, self.tools.synthesis);
        let options = self.tools.synthesis_options;
        let script = format!(
            "read_verilog {VERILOG}; {synthesis} -top {top} {options} {extra_option} -json {NETLIST}"
        );
        self.folder
            .run(yosys, &["-q", "-l", "yosys.log", "-p", &script])
    }

    fn place_and_route(&self, nextpnr: Tool, seeds: RangeInclusive<u32>) -> Result<(u32, Figures)> {
        for seed in seeds {
            let timing = self.place(nextpnr, seed)?;
            let shortfall = timing.shortfall(self.design.clock_mhz);
            match shortfall.or_else(|| self.hold_violation()) {
                None => return Ok((seed, self.figures(&timing)?)),
                Some(shortfall) => report::note(format_args!("with seed {seed}, {shortfall}")),
            }
        }
        bail!(
            "the design misses its clock; {} has the critical path, and --seed tries another placement",
            self.folder.path("nextpnr.log").display()
        )
    }

    fn place(&self, nextpnr: Tool, seed: u32) -> Result<Timing> {
        let ([output, routed], seed) = (self.tools.routed, seed.to_string());
        let options = ["--timing-allow-fail", "--seed", &seed, output, routed];
        self.nextpnr(nextpnr, &options)
    }

    /// Only the log tells of these, and `--timing-allow-fail` lets them pass.
    fn hold_violation(&self) -> Option<String> {
        let log = self.folder.read("nextpnr.log").ok()?;
        let is_broken = String::from_utf8_lossy(&log).contains("Hold/min time violation");
        is_broken.then(|| "a hold time is not met".to_owned())
    }

    fn nextpnr(&self, nextpnr: Tool, extra_options: &[&str]) -> Result<Timing> {
        let options = self.design.placement_options();
        let mut arguments: Vec<_> = options.split_whitespace().collect();
        arguments.extend(["--quiet", "--log", "nextpnr.log", "--report", TIMING]);
        arguments.extend(["--json", NETLIST]);
        arguments.extend(self.tools.constraints_options.split_whitespace());
        arguments.extend(extra_options);
        self.folder.run(nextpnr, &arguments)?;
        Timing::read(&self.folder.read(TIMING)?)
    }

    fn pack(&self, packer: Tool) -> Result<Vec<u8>> {
        let arguments = self.tools.packer_arguments.split_whitespace();
        let arguments = Vec::from_iter(arguments.chain([self.tools.bitstream]));
        self.folder.run(packer, &arguments)?;
        self.folder.read(self.tools.bitstream)
    }
}
