//! Mapping the ASIC export to the cells of a Liberty library.

use super::{Design, Flow, Target, VERILOG, YOSYS};
use anyhow::{bail, ensure, Context, Result};
use dekatron_hdl::{sized_verilog, Technology, Top};
use serde::Serialize;
use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::path::Path;
use std::str::FromStr;

const TOP: &str = "dekatron_core";
const LIBRARY: &str = "cells.lib";
const NETLIST: &str = "netlist.v";
const UNMAPPED: &str = "unmapped.txt";
const MAPPED: &str = "areas.txt";

/// The mapped core. Areas are in the library's unit, and leave out wiring.
#[derive(Serialize)]
pub struct Mapping {
    logic: Size,
    /// Each is built from the library's cells here, where a real chip may have a macro.
    memories: Vec<Memory>,
    total: Size,
    netlist: String,
}

#[derive(Clone, Copy, Serialize)]
struct Size {
    cells: usize,
    area: f64,
}

#[derive(Serialize)]
struct Memory {
    module: String,
    kind: &'static str,
    bits: usize,
    #[serde(flatten)]
    size: Size,
}

/// Everything is flattened but the memories. Each table of constants becomes a module `*_rom`,
/// apart from the RAM whose addresses it may share.
fn script() -> String {
    format!(
        "read_liberty -lib -ignore_miss_func {LIBRARY}; read_verilog {VERILOG}; hierarchy -top {TOP}; \
         proc a:dekatron_rom %m; proc -norom; memory_collect; \
         setattr -set submod \"rom\" a:dekatron_rom %ci* c:* %i; submod; \
         setattr -mod -set keep_hierarchy 1 t:$mem_v2 %m *_rom; flatten; hierarchy -top {TOP}; \
         memory_unpack; tee -q -o {UNMAPPED} stat; \
         synth -top {TOP} -noabc; dfflibmap -liberty {LIBRARY}; abc -liberty {LIBRARY}; \
         opt_clean -purge; check -assert; write_verilog -noattr {NETLIST}; \
         tee -q -o {MAPPED} stat -liberty {LIBRARY}"
    )
}

/// Each module's name and section in the report of Yosys's `stat`. Its JSON form has no areas.
fn modules(report: &str) -> impl Iterator<Item = (&str, &str)> {
    let sections = report
        .split("\n=== ")
        .filter_map(|section| section.split_once(" ===\n"));
    sections.filter(|(name, _)| name.starts_with(TOP))
}

/// The number that ends the line with `label`.
fn figure<T: FromStr>(section: &str, label: &str) -> Option<T> {
    let line = section.lines().find(|line| line.contains(label))?;
    line.split_whitespace().last()?.parse().ok()
}

/// A module's own cells, without those of the modules in it.
fn size(section: &str) -> Result<Size> {
    let mut cells = 0;
    for line in section.lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            [kind, _] if kind.starts_with('$') => {
                bail!("the library has no cell for Yosys's {kind}")
            }
            [kind, count] if !kind.starts_with(TOP) => cells += count.parse::<usize>()?,
            _ => {}
        }
    }
    let area = figure(section, "Chip area for module")
        .context("the library gives no areas for its cells")?;
    Ok(Size { cells, area })
}

impl Mapping {
    /// Maps the core to the cells of `library`, in `folder`.
    pub fn new(library: &Path, core: dekatron_hdl::Size, folder: &Path) -> Result<Self> {
        let cells =
            fs::read(library).with_context(|| format!("cannot read {}", library.display()))?;
        let cells = String::from_utf8_lossy(&cells);
        ensure!(
            cells.contains("library") && cells.contains("cell"),
            "{} is no Liberty library; give the text form, uncompressed (.lib)",
            library.display()
        );
        let design = Design {
            target: Target::Core,
            verilog: sized_verilog(Top::Core, Technology::Asic, core),
            constraints: String::new(),
        };
        let flow = Flow::in_folder(&design, folder)?;
        flow.write(VERILOG, &design.verilog)?;
        flow.write(LIBRARY, &cells)?;
        flow.run(YOSYS, &["-q", "-l", "yosys.log", "-p", &script()])?;
        let (unmapped, mapped) = (flow.read(UNMAPPED)?, flow.read(MAPPED)?);
        Self::from_reports(
            str::from_utf8(&unmapped)?,
            str::from_utf8(&mapped)?,
            &folder.join(NETLIST),
        )
    }

    fn from_reports(unmapped: &str, mapped: &str, netlist: &Path) -> Result<Self> {
        let unmapped: BTreeMap<_, _> = modules(unmapped).collect();
        let (mut logic, mut memories) = (None, Vec::new());
        for (module, section) in modules(mapped) {
            let size = size(section)?;
            if module == TOP {
                logic = Some(size);
                continue;
            }
            let bits = unmapped
                .get(module)
                .and_then(|section| figure(section, "memory bits"));
            memories.push(Memory {
                module: module.to_owned(),
                kind: if module.ends_with("_rom") {
                    "ROM"
                } else {
                    "RAM"
                },
                bits: bits.with_context(|| format!("Yosys's statistics leave out {module}"))?,
                size,
            });
        }
        let logic = logic.context("Yosys's statistics leave out the core")?;
        let total = memories
            .iter()
            .fold(logic, |sum, Memory { size, .. }| Size {
                cells: sum.cells + size.cells,
                area: sum.area + size.area,
            });
        Ok(Self {
            logic,
            memories,
            total,
            netlist: netlist.display().to_string(),
        })
    }

    pub fn print(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(
            out,
            "{:38}{:>8}{:>8}{:>12}",
            "part", "bits", "cells", "area"
        )?;
        let mut row = |part: &str, bits: String, Size { cells, area }| {
            writeln!(out, "{part:38}{bits:>8}{cells:8}{area:12.0}")
        };
        row("logic", String::new(), self.logic)?;
        for Memory {
            module,
            kind,
            bits,
            size,
        } in &self.memories
        {
            row(&format!("{kind} {module}"), bits.to_string(), *size)?;
        }
        row(
            "total, with memories made of cells",
            String::new(),
            self.total,
        )?;
        writeln!(out, "\nnetlist  {}", self.netlist)
    }
}
