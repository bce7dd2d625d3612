//! What a microprogram and its machine are made for.

use super::dimensions::Dimensions;
use super::opcodes::Opcodes;

/// What a machine does besides computing values. The routines are written for the two sets here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Features {
    /// It keeps the operands' exponents as written, and a third table gives an exact result its own.
    pub cohorts: bool,
    /// A NaN has a sign and a payload, and can signal.
    pub payloads: bool,
    /// Every code is a rounding mode, and not only IEEE 754's five.
    pub eight_modes: bool,
    /// Each opcode has a start of its own, with the operands as they came. So has an unknown one.
    pub own_starts: bool,
    /// It refuses a digit above 9, and an exponent that is out of range.
    pub checks_operands: bool,
}

impl Features {
    /// Of the core, which takes bare digits and keeps only values.
    pub const CORE: Self = Self::all(false);
    /// Of the IEEE unit, whose operands come from words.
    pub const IEEE: Self = Self::all(true);

    const fn all(of_words: bool) -> Self {
        Self {
            cohorts: of_words,
            payloads: of_words,
            eight_modes: of_words,
            own_starts: of_words,
            checks_operands: !of_words,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Contents {
    pub dim: Dimensions,
    pub features: Features,
    pub opcodes: Opcodes,
    /// The memory has words to spare for shorter ways, as the standard core's has. The IEEE unit's
    /// has once an operation beyond `base` has doubled it.
    pub is_roomy: bool,
}

impl Contents {
    /// The core, in the standard size, with the operations of the family `base`.
    pub const CORE: Self = Self {
        dim: Dimensions::DECIMAL64,
        features: Features::CORE,
        opcodes: Opcodes::BASE.of_core(),
        is_roomy: true,
    };
}
