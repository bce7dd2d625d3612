//! What goes into the flow.

use super::PLACEMENT_OPTIONS;
use dekatron_hdl::{sized_verilog, Board, Size, Technology, Top};

/// The clock that the core must reach.
pub const CLOCK_MHZ: u32 = Board::CLOCK_HZ / 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Target {
    /// The calculator for the Alchitry Cu, down to its bitstream
    Board,
    /// The core alone between registers, for its size and speed
    Core,
}

impl Target {
    pub fn name(self) -> &'static str {
        match self {
            Self::Board => "board",
            Self::Core => "core",
        }
    }

    pub(super) fn module(self) -> &'static str {
        match self {
            Self::Board => "dekatron_board",
            Self::Core => "dekatron_harness",
        }
    }
}

pub struct Design {
    pub(super) target: Target,
    pub(super) verilog: String,
    pub constraints: String,
}

impl Design {
    pub fn new(target: Target, size: Size) -> Self {
        let (top, constraints) = match target {
            Target::Board => (
                Top::Board,
                include_str!("../../constraints/alchitry-cu.pcf").to_owned(),
            ),
            Target::Core => (Top::Harness, format!("set_frequency clock {CLOCK_MHZ}\n")),
        };
        Self {
            target,
            verilog: sized_verilog(top, Technology::Fpga, size),
            constraints,
        }
    }

    /// `--freq` holds for any clock that the constraints do not name.
    pub(super) fn placement_options(&self) -> String {
        let package = match self.target {
            Target::Board => "cb132",
            // The same die, in the package that has a pin for each of the core's inputs.
            Target::Core => "ct256 --pcf-allow-unconstrained",
        };
        format!("{PLACEMENT_OPTIONS} --freq {CLOCK_MHZ} --package {package}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn the_constraints_agree_with_the_design() {
        let wanted = format!(
            "{}set_frequency clock {}\nset_frequency core_clock {CLOCK_MHZ}",
            Board::default().pins(),
            Board::OSCILLATOR_HZ / 1_000_000
        );
        let file = Design::new(Target::Board, Size::Standard).constraints;
        let given = file.lines().filter(|line| line.starts_with("set_"));
        assert_eq!(BTreeSet::from_iter(given), wanted.lines().collect());
    }
}
