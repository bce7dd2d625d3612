//! The state of a machine in any format, for a trace.

use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::isa::digits::Digits;
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::instruction::Flag;
use dekatron_model::Mode;

/// A design of the standard size that holds a machine.
pub trait Traced {
    fn snapshot(&self) -> Snapshot;
}

/// The state of the machine during one clock.
pub struct Snapshot {
    pub dim: Dimensions,
    pub address: usize,
    /// The microinstruction there.
    pub line: &'static Line,
    pub issues: bool,
    /// Clocks until Z has what earlier microinstructions write to it.
    pub z_settles_in: usize,
    /// X, Y and Z, and whether each takes a sum at the end of this clock.
    pub registers: [Digits; 3],
    pub writes: [bool; 3],
    pub exponent: i32,
    pub j: u8,
    pub k: u8,
    pub(crate) flags: u16,
    /// The digits and exponent that the pointer points at.
    pub operand: (Digits, i32),
    /// The same for each working register of the file.
    pub file: Vec<(Digits, i32)>,
    pub mode: Mode,
    /// The response's last digit is one more than Z's.
    pub goes_up: bool,
    /// The step that the divider chose a clock ago, or that the multiplier takes now. 0 is none.
    pub step: i8,
}

impl Snapshot {
    pub fn flag(&self, flag: Flag) -> bool {
        self.flags >> flag as u8 & 1 == 1
    }
}
