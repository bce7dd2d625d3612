//! The Verilog that goes on a chip, and the memories in it.

use crate::report;
use dekatron_hdl::{built_verilog, Build, Size, Technology, Top};

/// The module that `DEKATRON_LATCHES` names here.
pub const GATE: &str = "dekatron_gate";

pub struct Source {
    pub top: Top,
    pub build: Build,
    pub has_latches: bool,
    /// The ASIC export, which needs `DEKATRON_LATCHES` defined if it is to have latches.
    pub export: String,
}

/// A RAM or a ROM. The ROM's name is that of its module, and then `_rom`.
pub struct Memory {
    pub module: String,
    pub kind: &'static str,
    pub bits: usize,
}

impl Source {
    pub fn new(top: Top, build: Build, has_latches: bool) -> Self {
        mind_size(build);
        Self {
            top,
            build,
            has_latches,
            export: built_verilog(top, Technology::Asic, build),
        }
    }

    pub fn module(&self) -> String {
        self.top.module(self.build.format())
    }

    /// The whole design, where `gate` is the body of the latches' clock gate.
    pub fn verilog(&self, gate: &str) -> String {
        match self.has_latches {
            false => self.export.clone(),
            true => format!(
                "`define DEKATRON_LATCHES {GATE}\n{}\n\
                 // Opens a word of latches while the clock is low.\n\
                 module {GATE} (input wire clock, input wire write, output wire shut);\n{gate}\nendmodule\n",
                self.export
            ),
        }
    }

    /// As the export's attributes give them.
    pub fn memories(&self) -> Vec<Memory> {
        let mut memories = Vec::new();
        for text in self.export.split("\nmodule ").skip(1) {
            let name = text.split(' ').next().unwrap_or_default();
            for (kind, suffix) in [("RAM", ""), ("ROM", "_rom")] {
                let attribute = format!("(* dekatron_{} = ", kind.to_lowercase());
                let bits = text.split_once(&attribute).map(|(_, rest)| rest);
                let bits = bits.and_then(|rest| rest.split(' ').next()?.parse().ok());
                memories.extend(bits.map(|bits| Memory {
                    module: format!("{name}{suffix}"),
                    kind,
                    bits,
                }));
            }
        }
        memories
    }
}

/// The small size keeps its numbers in memory, which an FPGA has to spare and a chip has not.
pub fn mind_size(build: Build) {
    if build.size() == Size::Small {
        report::warning(
            "on a chip the small size pays only with RAM macros (DEKATRON_RAM); \
             made of cells it is larger than the standard one, and ten times as slow",
        );
    }
}
