//! The record of a run: what went in, which tools ran, and what came out.

use super::toolchain::Toolchain;
use super::{Design, Figures};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

/// All that the figures and the bitstream depend on, but for the tools and the seed.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Inputs {
    verilog_sha256: String,
    constraints_sha256: String,
    synthesis_options: String,
    placement_options: String,
}

impl Inputs {
    fn of(design: &Design) -> Self {
        Self {
            verilog_sha256: sha256(design.verilog.as_bytes()),
            constraints_sha256: sha256(design.constraints.as_bytes()),
            synthesis_options: Toolchain::of(design.family).synthesis_options.to_owned(),
            placement_options: design.placement_options(),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct Manifest {
    #[serde(flatten)]
    inputs: Inputs,
    tools: Vec<String>,
    /// Of the one placement, if there is just one.
    pub seed: Option<u32>,
    #[serde(flatten)]
    figures: Figures,
    /// From seed 1 on, where the figures are of the median placement.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fmax_mhz_by_seed: Vec<f64>,
    pub bitstream_sha256: Option<String>,
}

impl Manifest {
    pub fn new(design: &Design, tools: Vec<String>, figures: Figures) -> Self {
        Self {
            inputs: Inputs::of(design),
            tools,
            seed: None,
            figures,
            fmax_mhz_by_seed: Vec::new(),
            bitstream_sha256: None,
        }
    }
}

/// Whether `manifest` is of `design`, and has the median of so many `seeds` if of any.
pub fn is_current(manifest: &[u8], design: &Design, seeds: Option<u32>) -> bool {
    serde_json::from_slice(manifest).is_ok_and(|it: Manifest| {
        it.inputs == Inputs::of(design) && it.fmax_mhz_by_seed.len() == seeds.unwrap_or(0) as usize
    })
}

pub(super) fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bitstream;
    use crate::calculator::Calculator;
    use crate::synth::{Flow, SEEDS};
    use dekatron_hdl::{boards, Size};
    use std::fs;
    use std::io::{self, Write};

    const STALE: &str = "is stale; scripts/bitstream.sh makes it anew";
    /// Each core's record, and the cells and block RAMs of an HX8K that it may take.
    const CORES: [(Size, &str, u64, u64); 2] = [
        (Size::Standard, "core.json", 5700, 24),
        (Size::Small, "core-small.json", 2400, 24),
    ];

    fn committed(path: &str) -> String {
        let text = fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR")));
        text.unwrap_or_else(|_| panic!("{path} {STALE}"))
    }

    /// The manifest at `path` in bitstreams/, which must be of `design` and meet its clock.
    fn record(path: &str, design: &Design) -> Manifest {
        let manifest = serde_json::from_str(&committed(&format!("bitstreams/{path}")));
        let manifest: Manifest = manifest.unwrap_or_else(|_| panic!("{path} {STALE}"));
        assert_eq!(manifest.inputs, Inputs::of(design), "{path} {STALE}");
        assert!(manifest.figures.fmax_mhz.unwrap() >= design.clock_mhz.into());
        manifest
    }

    #[test]
    fn every_bitstream_is_of_this_design_and_meets_its_clock() {
        let consoles = boards::ALL.iter().map(|board| Calculator::console(board));
        let slaves = boards::ALL.iter().filter_map(|it| Calculator::spi(it).ok());
        for calculator in consoles.chain(Calculator::handhelds()).chain(slaves) {
            let (name, chip) = (calculator.name(), &calculator.board.chips[0]);
            let design = Design::board(calculator, chip, calculator.board.size.into());
            let manifest = record(&calculator.place("manifest.json"), &design);
            let hash = sha256(&bitstream::ready_made(calculator).unwrap());
            assert_eq!(manifest.bitstream_sha256, Some(hash), "{name} {STALE}");

            let constraints = Toolchain::of(chip.family).constraints;
            let path = format!("constraints/{}", constraints.replace("design", &name));
            assert_eq!(committed(&path), design.constraints, "{path} {STALE}");
        }
    }

    #[test]
    fn each_core_has_a_record_within_its_limits() {
        for (size, path, cells, block_rams) in CORES {
            let figures = record(path, &Design::core(Default::default(), size.into())).figures;
            assert!(figures.logic_cells <= cells, "{path}: too many cells");
            assert!(figures.block_rams <= block_rams, "{path}: too many RAMs");
        }
    }

    #[test]
    #[ignore = "needs yosys, nextpnr-ice40 and icepack"]
    fn the_default_bitstream_is_rebuilt_bit_for_bit() {
        let (board, console) = (boards::DEFAULT, Calculator::console(boards::DEFAULT));
        let design = Design::board(console, &board.chips[0], board.size.into());
        let (before, folder) = (
            record("manifest.json", &design),
            tempfile::tempdir().unwrap(),
        );
        let flow = Flow::new(&design, folder.path()).unwrap();
        let (_, rebuilt) = flow.build(before.seed.unwrap()..=*SEEDS.end()).unwrap();
        let manifest = fs::read_to_string(folder.path().join("manifest.json")).unwrap();
        let tools = serde_json::from_str::<Manifest>(&manifest).unwrap().tools;
        if tools != before.tools {
            // Not `eprintln!`, which the test harness hides when a test passes.
            let warning = format!(
                "warning: the Cu's design meets its clock with {tools:?}, but its bitstream and \
                 figures were not compared with the record, which is of {:?}\n",
                before.tools
            );
            return io::stderr().write_all(warning.as_bytes()).unwrap();
        }
        assert_eq!(manifest, committed("bitstreams/manifest.json"));
        assert!(fs::read(rebuilt.unwrap()).unwrap() == bitstream::ready_made(console).unwrap());
    }
}
