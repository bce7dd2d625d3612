//! The format's [`Dimensions`], as the constants that the widths of signals are made of.

use super::super::{Limb, FORMAT};
use dekatron_microprogram::isa::dimensions::{self, Dimensions};
use rust_hdl::prelude::Bits;

pub const DIM: Dimensions = Dimensions::of(FORMAT);

/// The digits of a result, and their bits in packed BCD.
pub const PRECISION: usize = DIM.precision as usize;
pub const PACKED: usize = 4 * PRECISION;
/// The bits of a word, and of an exponent on the ports.
pub const WORD_BITS: usize = FORMAT.bits() as usize;
pub const QUANTUM_BITS: usize = FORMAT.exponent_bits() as usize;

/// The digits of a register, and their positions.
pub const DIGITS: usize = DIM.digits as usize;
pub const UNITS: usize = DIM.fraction as usize;
pub const TENS: usize = UNITS + 1;
pub const SIGN: usize = UNITS + 2;
pub const SHORT: usize = DIM.short() as usize;
pub const LAST: usize = DIM.last as usize;
pub const GUARD: usize = DIM.guard as usize;
pub const CHUNK: usize = dimensions::CHUNK as usize;
pub const STRIDE: usize = dimensions::STRIDE as usize;

pub const EXPONENT_BITS: usize = DIM.exponent_bits as usize;
pub const EXPONENT_SIGN: usize = EXPONENT_BITS - 1;
pub const NUMBER_BITS: usize = DIM.number_bits() as usize;
pub const CODE_BITS: usize = DIM.code_bits() as usize;
pub const COUNT_BITS: usize = DIM.count_bits as usize;
/// The first distance that is a shift to the left.
pub const LEFT_SHIFTS: usize = DIM.left_shifts as usize;

/// Wide enough for any of these.
pub type Lanes<const N: usize> = dekatron_parts::lanes::Lanes<N, Limb>;

dekatron_parts::casts!(Limb);
