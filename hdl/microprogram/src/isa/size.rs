//! The sizes that the core comes in.

use super::dimensions::Dimensions;
use dekatron_model::Format;
use std::fmt;

/// No request in decimal64 takes the standard size more cycles than this.
const MAX_CYCLES: u32 = 20_000;
/// The clocks that the small size takes to fill its pipeline.
pub const FILL_CLOCKS: i32 = 3;

/// How much of a chip the core takes. All sizes have the same ports and give the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Size {
    /// Works on all the digits of a number in one clock.
    #[default]
    Standard,
    /// Works on a few digits in a clock, which takes fewer cells and more cycles.
    Small,
}

impl Size {
    /// Every size.
    pub const ALL: &'static [Self] = &[Self::Standard, Self::Small];

    /// The name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::Small => "small",
        }
    }

    /// No request in decimal64 takes more cycles than this, from acceptance to `rsp_valid`.
    pub const fn max_cycles(self) -> u32 {
        self.max_cycles_in(Format::DECIMAL64)
    }

    /// The same in any format. A remainder and a factorial take longer the wider the range is.
    pub const fn max_cycles_in(self, format: Format) -> u32 {
        let ranges = (format.emax() as u32).div_ceil(Format::DECIMAL64.emax() as u32);
        self.cycles_at_most_in(format, MAX_CYCLES * ranges)
    }

    /// For a request that takes the standard core `standard` cycles.
    pub const fn cycles_at_most(self, standard: u32) -> u32 {
        self.cycles_at_most_in(Format::DECIMAL64, standard)
    }

    #[doc(hidden)]
    pub const fn cycles_at_most_in(self, format: Format, standard: u32) -> u32 {
        // A sum holds the small size's control for one lap at most.
        let lap = (FILL_CLOCKS + Dimensions::of(format).chunks()) as u32;
        match self {
            Self::Standard => standard,
            // A clock of the standard core can take two laps, and so can loading the operands.
            Self::Small => (1 + 2 * lap) * standard + 2 * lap,
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}
