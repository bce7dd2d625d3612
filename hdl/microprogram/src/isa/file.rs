//! The register file's map, and the codes by which a microinstruction names an operand.

use super::dimensions::Dimensions;

/// The most bits in an address of the register file, and of the part that can be written.
pub const FILE_BITS: usize = 10;
pub const REGISTER_BITS: usize = 5;
/// The working registers of a program that needs no more.
pub const FEWEST_REGISTERS: usize = 16;

/// A code below this is an address.
pub const DIRECT: u8 = 48;
/// This code and the next three each name four entries from address 48 on, one for each angle unit.
pub const BY_UNIT: u8 = 48;
/// The entry whose address the last call left in the pointer.
pub const POINTER: u8 = 52;
/// This code and the next two name X, Y and Z. The exponent that goes with X is the tally. In the
/// IEEE unit, those with Y and Z are the exponents of y and x as they were written.
pub const REGISTERS: u8 = 53;

// The entry for the step that a loop has chosen: s = ±1 or ±2 in decade J.
/// 10^J |ln(1 + s 10^-J)|.
pub const LOGARITHM: u8 = 56;
/// The same for the opposite step, -s.
pub const OPPOSITE_LOGARITHM: u8 = 57;
/// 10^J atan(|s| 10^-J).
pub const ANGLE: u8 = 58;
/// 100 ln sqrt(1 + s^2 10^-2J): how much a rotation by that angle stretches a vector.
pub const STRETCH: u8 = 59;
/// s^2/2.
pub const HALF_SQUARE: u8 = 60;
/// Zero, which is the first constant. The linker puts its address in place of this code.
pub const NOUGHT: u8 = 61;

/// The entry at address I, and the odd one of the pair there.
pub const INDEXED: u8 = 62;
pub const SECOND_OF_PAIR: u8 = 63;

/// The codes from this one on name 64 more entries. They take one more bit in the microinstruction.
pub const FURTHER: u8 = 64;

/// The bits in which the codes of one kind agree: a pair, four, and those of the tables of steps.
pub const PAIR_MASK: u8 = !1;
pub const FOUR_MASK: u8 = !3;
pub const STEP_MASK: u8 = !7;

/// Where things are: the working registers, the other entries that a code names, the two tables of
/// steps, and then the further entries. Other tables fill the gaps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Map {
    /// How many entries can be written: a power of two.
    pub registers: usize,
    /// The entries of a table of steps, which has four for each decade.
    steps: usize,
}

impl Map {
    pub const fn new(dim: Dimensions, registers: usize) -> Self {
        Self {
            registers,
            steps: 4 << dim.decade_bits(),
        }
    }

    /// The first address of the table that `code` names an entry of, or else of the entry itself.
    pub const fn first_address(self, code: u8) -> Option<usize> {
        Some(match code {
            ..DIRECT => code as usize,
            BY_UNIT..POINTER => (BY_UNIT + 4 * (code - BY_UNIT)) as usize,
            LOGARITHM | OPPOSITE_LOGARITHM => self.logarithm(1, false, false),
            ANGLE | STRETCH => self.angle(1, false, code == STRETCH),
            HALF_SQUARE => self.half_square(false),
            NOUGHT => self.registers,
            FURTHER.. => self.further() + (code - FURTHER) as usize,
            _ => return None,
        })
    }

    /// The codes that can name a constant by themselves, with its address.
    pub fn direct(self) -> impl Iterator<Item = (u8, usize)> {
        let codes = (0..DIRECT).chain(FURTHER..2 * FURTHER);
        codes.filter_map(move |code| Some((code, self.constant(code)?)))
    }

    /// The address of the constant that `code` names by itself, if it does.
    pub fn constant(self, code: u8) -> Option<usize> {
        let is_direct = !(DIRECT..NOUGHT).contains(&code);
        self.first_address(code)
            .filter(|&at| is_direct && at >= self.registers)
    }

    pub const fn logarithm(self, decade: i32, double: bool, negative: bool) -> usize {
        self.steps + 4 * decade as usize % self.steps + 2 * double as usize + negative as usize
    }

    pub const fn angle(self, decade: i32, double: bool, stretch: bool) -> usize {
        self.steps + self.logarithm(decade, double, stretch)
    }

    /// The first of the further entries.
    pub const fn further(self) -> usize {
        3 * self.steps
    }

    /// These two are among the first constants, so that a core with few can have a short file.
    pub const fn half_square(self, double: bool) -> usize {
        self.registers + 2 + double as usize
    }
}
