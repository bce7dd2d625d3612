//! Mapping the ASIC export to the cells of a Liberty library.

use super::folder::Folder;
use super::toolchain::YOSYS;
use super::VERILOG;
use crate::arithmetic::Arithmetic;
use anyhow::{ensure, Context, Result};
use dekatron_hdl::{built_verilog, Build, Technology, Top};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// Every module of the design has a name that starts so, and no cell of a library.
const PREFIX: &str = "dekatron_";
const LIBRARY: &str = "cells.lib";
const NETLIST: &str = "netlist.v";
const UNMAPPED: &str = "unmapped.json";
const MAPPED: &str = "mapped.json";
const AREAS: &str = "areas.txt";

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
fn script(top: &str) -> String {
    format!(
        "read_liberty -lib -ignore_miss_func {LIBRARY}; read_verilog {VERILOG}; hierarchy -top {top}; \
         proc a:dekatron_rom %m; proc -norom; memory_collect; \
         setattr -set submod \"rom\" a:dekatron_rom %ci* c:* %i; submod; \
         setattr -mod -set keep_hierarchy 1 t:$mem_v2 %m *_rom; flatten; hierarchy -top {top}; \
         memory_unpack; tee -q -o {UNMAPPED} stat -json; \
         synth -top {top} -noabc; dfflibmap -liberty {LIBRARY}; abc -liberty {LIBRARY}; \
         opt_clean -purge; check -assert; write_verilog -noattr {NETLIST}; \
         tee -q -o {MAPPED} stat -json; tee -q -o {AREAS} stat -liberty {LIBRARY}"
    )
}

/// What Yosys's `stat -json` says of a module.
#[derive(Deserialize)]
struct Module {
    num_memory_bits: usize,
    num_cells_by_type: BTreeMap<String, usize>,
}

fn modules(folder: &Folder, report: &str) -> Result<BTreeMap<String, Module>> {
    // Only this member is read: after it, Yosys 0.23 lists a deep hierarchy as plain text.
    let text = String::from_utf8(folder.read(report)?)?;
    let member = text.split_once("\"modules\":").map_or("", |(_, rest)| rest);
    let modules = BTreeMap::deserialize(&mut serde_json::Deserializer::from_str(member))
        .context("cannot understand Yosys's statistics")?;
    let plain = |(name, module): (String, _)| (name.trim_start_matches('\\').to_owned(), module);
    Ok(modules.into_iter().map(plain).collect())
}

/// A module's own cells, without those of the modules in it. The area comes from the text of
/// `stat`, as older versions leave it out of the JSON.
fn size(name: &str, module: &Module, areas: &str) -> Result<Size> {
    let mut cells = 0;
    for (kind, count) in &module.num_cells_by_type {
        ensure!(
            !kind.starts_with('$'),
            "the library has no cell for Yosys's {kind}"
        );
        cells += if kind.starts_with(PREFIX) { 0 } else { *count };
    }
    let area = areas
        .split_once(&format!("Chip area for module '\\{name}':"))
        .and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok())
        .context("the library gives no areas for its cells")?;
    Ok(Size { cells, area })
}

impl Mapping {
    /// Maps the core to the cells of `library`, in `folder`.
    pub fn new(library: &Path, arithmetic: Arithmetic, core: Build, folder: &Path) -> Result<Self> {
        let top = Top::bare(arithmetic);
        let name = &top.module(arithmetic.format());
        let cells =
            fs::read(library).with_context(|| format!("cannot read {}", library.display()))?;
        let cells = String::from_utf8_lossy(&cells);
        ensure!(
            cells.contains("library") && cells.contains("cell"),
            "{} is no Liberty library; give the text form, uncompressed (.lib)",
            library.display()
        );
        let (yosys, _) = YOSYS.find()?;
        let folder = Folder::create(folder)?;
        folder.write(VERILOG, &built_verilog(top, Technology::Asic, core))?;
        folder.write(LIBRARY, &cells)?;
        folder.run(yosys, &["-q", "-l", "yosys.log", "-p", &script(name)])?;
        Self::from_reports(&folder, name)
    }

    fn from_reports(folder: &Folder, top: &str) -> Result<Self> {
        let unmapped = modules(folder, UNMAPPED)?;
        let areas = String::from_utf8(folder.read(AREAS)?)?;
        let (mut logic, mut memories) = (None, Vec::new());
        for (module, cells) in &modules(folder, MAPPED)? {
            let size = size(module, cells, &areas)?;
            if module == top {
                logic = Some(size);
                continue;
            }
            let bits = unmapped.get(module).map(|module| module.num_memory_bits);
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
            netlist: folder.path(NETLIST).display().to_string(),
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
