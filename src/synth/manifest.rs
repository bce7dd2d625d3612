//! The record of a run: what went in, which tools ran, and what came out.

use super::design::CLOCK_MHZ;
use super::{Design, SYNTHESIS_OPTIONS};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Figures {
    pub logic_cells: u64,
    pub block_rams: u64,
    /// Of the core's clock, once the design is routed.
    pub fmax_mhz: Option<f64>,
    pub clock_mhz: u32,
}

impl Figures {
    pub(super) fn from_report(report: &[u8]) -> Option<Self> {
        let report: Value = serde_json::from_slice(report).ok()?;
        let used = |cell: &str| report["utilization"][cell]["used"].as_u64();
        // The board's other clock only drives the flip-flop that halves it.
        let clocks = report["fmax"].as_object()?.values();
        let slowest = clocks.filter_map(|clock| clock["achieved"].as_f64());
        Some(Self {
            logic_cells: used("ICESTORM_LC")?,
            block_rams: used("ICESTORM_RAM")?,
            fmax_mhz: slowest
                .reduce(f64::min)
                .map(|mhz| (mhz * 100.0).round() / 100.0),
            clock_mhz: CLOCK_MHZ,
        })
    }
}

/// All that the figures and the bitstream depend on, but for the tools.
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
            synthesis_options: SYNTHESIS_OPTIONS.to_owned(),
            placement_options: design.placement_options(),
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Manifest {
    #[serde(flatten)]
    inputs: Inputs,
    tools: Vec<String>,
    #[serde(flatten)]
    figures: Figures,
    bitstream_sha256: Option<String>,
}

impl Manifest {
    pub(super) fn new(
        design: &Design,
        tools: Vec<String>,
        figures: Figures,
        bitstream: Option<&[u8]>,
    ) -> Self {
        Self {
            inputs: Inputs::of(design),
            tools,
            figures,
            bitstream_sha256: bitstream.map(sha256),
        }
    }
}

fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bitstream::READY_MADE;
    use crate::synth::{Flow, Target};
    use dekatron_hdl::Size;

    const STALE: &str = "bitstreams/ is stale; scripts/bitstream.sh makes it anew";
    /// What the core may take of the HX8K, so that the console still fits beside it.
    const CORE_CELLS: u64 = 5400;
    const CORE_BLOCK_RAMS: u64 = 28;

    fn committed(target: Target) -> Manifest {
        let text = match target {
            Target::Board => include_str!("../../bitstreams/manifest.json"),
            Target::Core => include_str!("../../bitstreams/core.json"),
        };
        serde_json::from_str(text).unwrap()
    }

    #[test]
    fn the_manifest_is_of_the_committed_bitstream() {
        let hash = committed(Target::Board).bitstream_sha256;
        assert_eq!(hash, Some(sha256(READY_MADE)), "{STALE}");
    }

    #[test]
    fn the_manifests_are_of_this_design_and_meet_timing() {
        for target in [Target::Board, Target::Core] {
            let Manifest {
                inputs, figures, ..
            } = committed(target);
            assert_eq!(
                inputs,
                Inputs::of(&Design::new(target, Size::Standard)),
                "{STALE}"
            );
            assert!(figures.fmax_mhz.unwrap() >= CLOCK_MHZ.into());
        }
    }

    #[test]
    #[ignore = "needs yosys and nextpnr-ice40"]
    fn the_core_closes_timing_and_has_not_grown() {
        let (design, folder) = (
            Design::new(Target::Core, Size::Standard),
            tempfile::tempdir().unwrap(),
        );
        let (now, _) = Flow::new(&design, folder.path()).unwrap().build().unwrap();
        let before = committed(Target::Core).figures;
        assert!(now.fmax_mhz.unwrap() >= CLOCK_MHZ.into());
        for (what, now, before, limit) in [
            (
                "logic cells",
                now.logic_cells,
                before.logic_cells,
                CORE_CELLS,
            ),
            (
                "block RAMs",
                now.block_rams,
                before.block_rams,
                CORE_BLOCK_RAMS,
            ),
        ] {
            assert!(now <= limit, "{now} {what} are over the limit of {limit}");
            assert!(now <= before, "{before} {what} have grown to {now}");
        }
    }
}
