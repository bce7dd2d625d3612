//! The operands of micro-operations, with operators so that a sum reads as it is written.

use crate::core::isa::instruction::{Destination, Index, Left, Shift, Source, Test};
use std::ops::{Add, Neg, Not, Shr, Sub};

/// One of the datapath's three registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Register {
    X,
    Y,
    Z,
}

/// A place in the register file: digits and an exponent.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slot {
    pub address: u8,
    pub index: Index,
}

/// The operand that the subroutine was called with.
pub(crate) const OPERAND: Slot = Slot::at(0).indexed(Index::Pointer);

impl Slot {
    pub const fn at(address: u8) -> Self {
        Self {
            address,
            index: Index::Direct,
        }
    }

    pub const fn indexed(self, index: Index) -> Self {
        Self { index, ..self }
    }

    /// The slot `by` places on.
    pub const fn plus(self, by: u8) -> Self {
        Self {
            address: self.address + by,
            ..self
        }
    }
}

/// What the adder adds: a register or a slot's digits, shifted and perhaps negated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Term {
    pub source: Source,
    pub slot: Option<Slot>,
    pub shift: Shift,
    pub subtract: bool,
}

/// One use of the adder.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sum {
    pub left: Left,
    pub term: Term,
}

/// A test, or its opposite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Condition {
    pub test: Test,
    pub invert: bool,
}

/// A count that may differ between the two passes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PerPass {
    pub fast: u8,
    pub wide: u8,
}

/// A place in the microprogram. Routines are known by name, and other places by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Routine(&'static str),
    Local(usize),
}

impl From<u8> for PerPass {
    fn from(count: u8) -> Self {
        Self {
            fast: count,
            wide: count,
        }
    }
}

impl From<Test> for Condition {
    fn from(test: Test) -> Self {
        Self {
            test,
            invert: false,
        }
    }
}

impl Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        Self {
            invert: !self.invert,
            ..self
        }
    }
}

impl Not for Test {
    type Output = Condition;

    fn not(self) -> Condition {
        !Condition::from(self)
    }
}

macro_rules! names_a_register {
    ($($field:ident),+) => {$(
        impl From<Register> for $field {
            fn from(register: Register) -> Self {
                match register {
                    Register::X => Self::X,
                    Register::Y => Self::Y,
                    Register::Z => Self::Z,
                }
            }
        }
    )+};
}

names_a_register!(Source, Left, Destination);

impl From<Register> for Term {
    fn from(register: Register) -> Self {
        Self {
            source: register.into(),
            slot: None,
            shift: Shift::Unshifted,
            subtract: false,
        }
    }
}

impl From<Slot> for Term {
    fn from(slot: Slot) -> Self {
        Self {
            source: Source::File,
            slot: Some(slot),
            shift: Shift::Unshifted,
            subtract: false,
        }
    }
}

impl From<Left> for Sum {
    fn from(left: Left) -> Self {
        let term = Term {
            source: Source::File,
            slot: None,
            shift: Shift::Mute,
            subtract: false,
        };
        Self { left, term }
    }
}

impl From<Register> for Sum {
    fn from(register: Register) -> Self {
        Left::from(register).into()
    }
}

impl From<Term> for Sum {
    fn from(term: Term) -> Self {
        Left::Zero + term
    }
}

impl From<Slot> for Sum {
    fn from(slot: Slot) -> Self {
        Left::Zero + slot
    }
}

macro_rules! right_operand {
    ($($operand:ty),+) => {$(
        impl Shr<Shift> for $operand {
            type Output = Term;

            fn shr(self, shift: Shift) -> Term {
                Term { shift, ..self.into() }
            }
        }

        impl Neg for $operand {
            type Output = Term;

            fn neg(self) -> Term {
                Term { subtract: true, ..self.into() }
            }
        }
    )+};
}

right_operand!(Register, Slot);

macro_rules! left_operand {
    ($($operand:ty),+) => {$(
        impl<T: Into<Term>> Add<T> for $operand {
            type Output = Sum;

            fn add(self, term: T) -> Sum {
                Sum { left: self.into(), term: term.into() }
            }
        }

        impl<T: Into<Term>> Sub<T> for $operand {
            type Output = Sum;

            fn sub(self, term: T) -> Sum {
                Sum { left: self.into(), term: Term { subtract: true, ..term.into() } }
            }
        }
    )+};
}

left_operand!(Register, Left);
