//! The opcodes that the microprogram knows its operations by.
//!
//! They are those of the request port, but for the six that four operations share. There the machine
//! makes an opcode from 64 on, of the port's low bits and the angle unit.

use dekatron_model::any::ports::SHARED;
use dekatron_model::ieee::{Op, Unit};
use dekatron_model::open;

pub const OPCODE_BITS: usize = 7;
/// The first opcode that the machine makes.
pub const FIRST_MADE: u8 = 64;
/// Within the IEEE unit, the opcode of the second half of `fma`.
pub const ADDEND_CODE: u8 = 62;
/// No operation has the port's last opcode.
pub const UNASSIGNED_CODE: u8 = 63;

/// The opcode for these values of `req_op` and `req_unit`.
pub const fn of_ports(op: u8, unit: u8) -> u8 {
    match op >= SHARED.start && op < SHARED.end {
        true => FIRST_MADE | (op % 8) << 2 | unit,
        false => op,
    }
}

pub const fn opcode(op: Op) -> u8 {
    let (op, unit) = op.ports(Unit::Rad);
    of_ports(op, unit)
}

pub fn operation(code: u8) -> Option<Op> {
    Op::ALL.iter().copied().find(|&op| opcode(op) == code)
}

/// The opcodes that a microprogram has routines for: bit n stands for opcode n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Opcodes(pub u128);

impl Opcodes {
    /// Every operation of the core, and of the IEEE unit, whose own come last.
    const CORE: Self = Self::first(open::Op::ALL.len());
    pub const ALL: Self = Self::first(Op::ALL.len());
    /// Those that a build has unless told otherwise: all for which the machine makes no opcode.
    pub const BASE: Self = Self(Self::ALL.0 % (1 << FIRST_MADE));

    const fn first(count: usize) -> Self {
        match count {
            0 => Self(0),
            _ => Self(Self::first(count - 1).0 | 1 << opcode(Op::ALL[count - 1])),
        }
    }

    /// Those of these that the core has.
    #[must_use]
    pub const fn of_core(self) -> Self {
        Self(self.0 & Self::CORE.0)
    }

    /// What an IEEE unit with these operations needs.
    #[must_use]
    pub fn of_ieee(self) -> Self {
        let addend = self.has(opcode(Op::Fma)).then_some(ADDEND_CODE);
        self.codes().chain(addend).collect()
    }

    /// Those for which the core takes a second operand.
    #[must_use]
    pub fn binary(self) -> Self {
        let is_unary = |code| operation(code).is_some_and(|op| op.arity() == 1);
        self.codes().filter(|&code| !is_unary(code)).collect()
    }

    pub fn has(self, code: u8) -> bool {
        self.0 >> code & 1 == 1
    }

    /// Whether the machine must make any of them.
    pub fn has_made(self) -> bool {
        self.0 >> FIRST_MADE != 0
    }

    pub fn codes(self) -> impl Iterator<Item = u8> + Clone {
        (0..1 << OPCODE_BITS).filter(move |&code| self.has(code))
    }
}

impl FromIterator<u8> for Opcodes {
    fn from_iter<I: IntoIterator<Item = u8>>(codes: I) -> Self {
        Self(codes.into_iter().fold(0, |bits, code| bits | 1 << code))
    }
}
