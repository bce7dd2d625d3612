//! A set of opcodes.

use dekatron_model::ieee;
use dekatron_model::open::Op;

/// Within the IEEE unit, the opcode of the second half of `fma`.
pub const ADDEND_CODE: u8 = 62;
/// No operation has the last opcode.
pub const UNASSIGNED_CODE: u8 = 63;

/// The opcodes that a microprogram has routines for: bit n stands for opcode n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Opcodes(pub u64);

impl Opcodes {
    /// Every operation of the core.
    pub const CORE: Self = Self((1 << Op::ALL.len()) - 1);

    /// Those of these that the core has.
    #[must_use]
    pub const fn of_core(self) -> Self {
        Self(self.0 & Self::CORE.0)
    }

    /// What an IEEE unit with these operations needs.
    #[must_use]
    pub fn of_ieee(self) -> Self {
        let addend = self.has(ieee::Op::Fma.code()).then_some(ADDEND_CODE);
        self.codes().chain(addend).collect()
    }

    /// Those for which the core takes a second operand.
    #[must_use]
    pub fn binary(self) -> Self {
        let is_unary = |code| ieee::Op::from_code(code).is_some_and(|op| op.arity() == 1);
        self.codes().filter(|&code| !is_unary(code)).collect()
    }

    pub fn has(self, code: u8) -> bool {
        self.0 >> code & 1 == 1
    }

    pub fn codes(self) -> impl Iterator<Item = u8> + Clone {
        (0..u64::BITS as u8).filter(move |&code| self.has(code))
    }
}

impl FromIterator<u8> for Opcodes {
    fn from_iter<I: IntoIterator<Item = u8>>(codes: I) -> Self {
        Self(codes.into_iter().fold(0, |bits, code| bits | 1 << code))
    }
}
