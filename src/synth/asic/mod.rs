//! Mapping the ASIC export to the cells of a Liberty library.

mod library;
mod source;
mod timing;

pub use source::{mind_size, Source};

use super::folder::Folder;
use super::toolchain::YOSYS;
use super::VERILOG;
use anyhow::{ensure, Context, Result};
use library::Library;
use serde::{Deserialize, Serialize};
use source::GATE;
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

/// Every module of the design has a name that starts so, and no cell of a library.
const PREFIX: &str = "dekatron_";
const LIBRARY: &str = "cells.lib";
const NETLIST: &str = "netlist.v";
const SDC: &str = "netlist.sdc";
const MAPPED: &str = "mapped.json";
const AREAS: &str = "areas.txt";

/// ABC's mapping for the least area, of logic and of tables. There is time to spare at 50 MHz.
const FOR_LOGIC: &str = "strash; dc2 -l; resub -K 8 -N 2 -l; dc2 -l; dch; amap -m -F 20";
const FOR_TABLES: &str = "strash; dc2; &get -n; &dch; &nf -R 1000; &put";
/// Then no gate drives more than twenty.
const BUFFERING: &str = "topo; buffer -p -N 20 -G 1500; topo; dnsize";

/// The mapped core. Areas are in the library's unit, and leave out wiring.
#[derive(Serialize)]
pub struct Mapping {
    logic: Size,
    /// Each is built from the library's cells here, where a real chip may have a macro.
    memories: Vec<Memory>,
    total: Size,
    /// With no wires, and a clock that is everywhere at once.
    fmax_mhz: Option<f64>,
    netlist: String,
    sdc: String,
}

#[derive(Clone, Copy, Serialize)]
struct Size {
    cells: usize,
    area: f64,
}

impl Size {
    fn and(self, other: Self) -> Self {
        Self {
            cells: self.cells + other.cells,
            area: self.area + other.area,
        }
    }
}

#[derive(Serialize)]
struct Memory {
    module: String,
    kind: &'static str,
    bits: usize,
    #[serde(flatten)]
    size: Size,
}

/// The memories and the clock gates are mapped apart. Each table becomes a module `*_rom`, apart from
/// the RAM whose addresses it may share.
fn script(top: &str, library: &Library) -> String {
    let ties = [("lo", "0"), ("hi", "1")]
        .into_iter()
        .filter_map(|(option, level)| {
            let (cell, [pin]) = library.tie(level)?;
            Some(format!("hilomap -{option}cell {cell} {pin}; "))
        });
    // In the command itself, for ABC cannot read a script whose path has a space.
    let [for_tables, for_logic] = [FOR_TABLES, FOR_LOGIC].map(|steps| {
        let steps = format!("{steps}; {BUFFERING}")
            .replace("; ", ";")
            .replace(' ', ",");
        format!("abc -liberty {LIBRARY} -constr abc.constr -script +{steps}")
    });
    format!(
        "read_liberty -lib -ignore_miss_func {LIBRARY}; read_verilog {VERILOG}; hierarchy -top {top}; \
         proc *_program; proc -norom; memory_collect; \
         setattr -set submod \"rom\" a:dekatron_rom %ci* c:* %i; submod; setattr -mod -unset keep_hierarchy; \
         setattr -mod -set keep_hierarchy 1 a:dekatron_ram %m *_rom {GATE}*; flatten; hierarchy -top {top}; \
         opt_expr; opt_clean; wreduce; alumacc; opt_merge; memory_map; techmap; opt -fast -nodffe -nosdff; \
         dfflibmap -liberty {LIBRARY}; techmap -map latch.v; opt_merge; \
         {for_tables} *_rom; {for_logic}; opt_clean -purge; {}check -assert; \
         tee -q -o {MAPPED} stat -json; tee -q -o {AREAS} stat -liberty {LIBRARY}; \
         setattr -mod -unset keep_hierarchy; flatten; hierarchy -top {top}; splitnets; opt_clean -purge; \
         rename -hide w:* c:*; rename -enumerate; write_verilog -noattr -noexpr -nodec -simple-lhs {NETLIST}",
        String::from_iter(ties)
    )
}

/// Yosys's rule for making a latch of the library's, if there is one.
fn latch_rule(library: &Library) -> Option<String> {
    let (inverted, (cell, [gate, data, output])) = [false, true]
        .into_iter()
        .find_map(|open| Some((open, library.latch(open)?)))?;
    let enable = if inverted {
        "\\$_NOT_ turn (.A(E), .Y(gate));"
    } else {
        "assign gate = E;"
    };
    Some(format!(
        "module \\$_DLATCH_N_ (input E, D, output Q);\n    wire gate;\n    {enable}\n    \
         {cell} _TECHMAP_REPLACE_ (.{gate}(gate), .{data}(D), .{output}(Q));\nendmodule\n"
    ))
}

/// What Yosys's `stat -json` says of a module.
#[derive(Deserialize)]
struct Module {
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

/// A module's own cells and clock gates, without the memories in it. The area comes from the text of
/// `stat`, as older versions leave it out of the JSON.
fn size(name: &str, modules: &BTreeMap<String, Module>, areas: &str) -> Result<Size> {
    let mut own = Size {
        cells: 0,
        area: 0.0,
    };
    let mut gates = own;
    // A table of nothing but zeros has no module.
    for (kind, &count) in modules
        .get(name)
        .iter()
        .flat_map(|it| &it.num_cells_by_type)
    {
        ensure!(
            !kind.starts_with('$'),
            "the library has no cell for Yosys's {kind}"
        );
        if kind == GATE {
            let gate = size(GATE, modules, areas)?;
            gates = (0..count).fold(gates, |sum, _| sum.and(gate));
        } else if !kind.starts_with(PREFIX) {
            own.cells += count;
        }
    }
    if own.cells > 0 {
        own.area = areas
            .split_once(&format!("Chip area for module '\\{name}':"))
            .and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok())
            .context("the library gives no areas for its cells")?;
    }
    Ok(own.and(gates))
}

impl Mapping {
    /// Maps `source` to the cells of the library at `path`, in `folder`.
    pub fn new(path: &Path, source: &Source, folder: &Path) -> Result<Self> {
        let (library, top) = (Library::read(path)?, source.module());
        let lacks = |what: &str| format!("{} has no {what}", path.display());
        let buffer = library.buffer().with_context(|| lacks("buffer"))?;
        let latch = latch_rule(&library);
        ensure!(
            latch.is_some() || !source.has_latches,
            lacks("plain latch, which --latches needs")
        );
        let (yosys, _) = YOSYS.find()?;
        let folder = Folder::create(folder)?;
        folder.remove(NETLIST)?;
        for (name, text) in [
            (
                VERILOG,
                &source.verilog("    assign shut = clock | !write;"),
            ),
            (LIBRARY, &library.text),
            (SDC, &timing::constraints(source.top, buffer)),
            ("latch.v", &latch.unwrap_or_default()),
            (
                "abc.constr",
                &format!("set_driving_cell {buffer}\nset_load 5\n"),
            ),
        ] {
            folder.write(name, text)?;
        }
        folder.run(
            yosys,
            &["-q", "-l", "yosys.log", "-p", &script(&top, &library)],
        )?;

        let (modules, areas) = (modules(&folder, MAPPED)?, folder.read(AREAS)?);
        let size = |name: &str| size(name, &modules, &String::from_utf8_lossy(&areas));
        let memories = source.memories().into_iter().map(|it| {
            Ok(Memory {
                size: size(&it.module)?,
                module: it.module,
                kind: it.kind,
                bits: it.bits,
            })
        });
        let (logic, memories) = (size(&top)?, memories.collect::<Result<Vec<_>>>()?);
        let shown = |name: &str| folder.path(name).display().to_string();
        Ok(Self {
            logic,
            total: memories.iter().fold(logic, |sum, it| sum.and(it.size)),
            memories,
            fmax_mhz: timing::fmax(&folder, &top)?,
            netlist: shown(NETLIST),
            sdc: shown(SDC),
        })
    }

    pub fn print(&self, out: &mut impl Write) -> io::Result<()> {
        let names = self.memories.iter().map(|it| it.module.len() + 5);
        let width = names.fold(38, usize::max);
        writeln!(
            out,
            "{:width$}{:>8}{:>8}{:>12}",
            "part", "bits", "cells", "area"
        )?;
        let mut row = |part: &str, bits: String, Size { cells, area }| {
            writeln!(out, "{part:width$}{bits:>8}{cells:8}{area:12.0}")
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
        writeln!(out)?;
        if let Some(fmax) = self.fmax_mhz {
            writeln!(out, "Fmax     {fmax} MHz")?;
        }
        writeln!(out, "netlist  {}\nSDC      {}", self.netlist, self.sdc)?;
        writeln!(out, "These figures leave out the wires and the clock tree.")
    }
}
