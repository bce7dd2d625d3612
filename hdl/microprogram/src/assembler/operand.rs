//! The operands of microinstructions, with operators so that a sum reads as it is written.

use crate::isa::file;
use crate::isa::instruction::{Destination, Fact, Flag, Group, Left, Shape, Shift, Status};
use std::ops::{Add, Neg, Not, Shr, Sub};

/// One of the datapath's three registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Register {
    X,
    Y,
    Z,
}

/// Digits and an exponent, by the code that names them: mostly an entry of the register file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot(pub u8);

/// The operand that the subroutine was called with.
pub const OPERAND: Slot = Slot(file::POINTER);
/// The entry at address I, and the one after it if I is even.
pub const AT_I: Slot = Slot(file::INDEXED);
pub const AFTER_I: Slot = Slot(file::SECOND_OF_PAIR);
/// As an exponent: the last quotient of the divider.
pub const TALLY: Slot = Slot(file::REGISTERS);
/// The same register until the first division, when it has nothing to count: x's exponent.
pub const X_EXPONENT: Slot = TALLY;
/// As exponents, in the IEEE unit: those of y and x as they were written.
pub const QY: Slot = Slot(file::REGISTERS + Register::Y as u8);
pub const QX: Slot = Slot(file::REGISTERS + Register::Z as u8);
/// The first constant, which a sum with nothing to add adds.
pub const NOUGHT: Slot = Slot(file::NOUGHT);

impl Slot {
    /// The register that this names, if it is not in the file.
    pub fn register(self) -> Option<Register> {
        let registers = [Register::X, Register::Y, Register::Z];
        registers.into_iter().find(|&it| Self::from(it) == self)
    }
}

/// What the adder adds: an operand's digits, shifted and then perhaps doubled and negated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    pub slot: Slot,
    pub shift: Shift,
    pub double: bool,
    pub subtract: bool,
}

pub fn twice(term: impl Into<Term>) -> Term {
    Term {
        double: true,
        ..term.into()
    }
}

/// One use of the adder.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sum {
    pub left: Left,
    pub term: Term,
}

/// What a microinstruction can ask.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    Status(Status),
    Fact(Fact),
    Flag(Flag),
    Shape(Shape),
}

impl Test {
    pub fn code(self) -> u8 {
        let (group, index) = match self {
            Self::Status(status) => (Group::Status, status as u8),
            Self::Fact(fact) => (Group::Fact, fact as u8),
            Self::Flag(flag) => (Group::Flag, flag as u8),
            Self::Shape(shape) => (Group::Shape, shape as u8),
        };
        (group as u8) << 4 | index
    }
}

/// A test, or its opposite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Condition {
    pub test: Test,
    pub invert: bool,
}

pub const ALWAYS: Condition = Condition {
    test: Test::Status(Status::Always),
    invert: false,
};

/// A count that may differ between the two passes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PerPass {
    pub first: u8,
    pub second: u8,
}

/// How often, in all, the branches that state it can be taken in one call of their routine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Laps {
    /// What there are so many of.
    pub counting: &'static str,
    pub most: i32,
    /// The second pass can take so many more.
    pub more_if_wide: i32,
    /// A microinstruction that sets the exponent to a count, which is added to `most`.
    pub counter: Option<Label>,
}

impl Laps {
    pub const fn new(counting: &'static str, most: i32) -> Self {
        Self {
            counting,
            most,
            more_if_wide: 0,
            counter: None,
        }
    }

    /// For a call, whose loop has another bound there.
    #[must_use]
    pub const fn in_the_second_pass(self, most: i32) -> Self {
        Self {
            more_if_wide: most - self.most,
            ..self
        }
    }

    /// For a loop whose first time round takes no jump.
    #[must_use]
    pub const fn after_the_first(self) -> Self {
        Self {
            most: self.most - 1,
            ..self
        }
    }
}

/// A place in the microprogram. Routines are known by name, and other places by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Routine(&'static str),
    Local(usize),
}

impl PerPass {
    pub fn new(first: i32, second: i32) -> Self {
        let [first, second] = [first, second].map(|it| it.try_into().expect("it is a count"));
        Self { first, second }
    }

    pub fn of(self, wide: bool) -> u8 {
        if wide {
            self.second
        } else {
            self.first
        }
    }
}

impl From<i32> for PerPass {
    fn from(count: i32) -> Self {
        Self::new(count, count)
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

macro_rules! is_a_condition {
    ($($kind:ty => $test:expr),+) => {$(
        impl From<$kind> for Condition {
            fn from(test: $kind) -> Self {
                Self { test: $test(test), invert: false }
            }
        }

        impl Not for $kind {
            type Output = Condition;

            fn not(self) -> Condition {
                !Condition::from(self)
            }
        }
    )+};
}

is_a_condition!(
    Shape => Test::Shape,
    Status => Test::Status,
    Fact => Test::Fact,
    Flag => Test::Flag
);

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

names_a_register!(Left, Destination);

impl From<Register> for Slot {
    fn from(register: Register) -> Self {
        Self(file::REGISTERS + register as u8)
    }
}

impl From<Slot> for Term {
    fn from(slot: Slot) -> Self {
        Self {
            slot,
            shift: Shift::Unshifted,
            double: false,
            subtract: false,
        }
    }
}

impl From<Register> for Term {
    fn from(register: Register) -> Self {
        Slot::from(register).into()
    }
}

impl From<Left> for Sum {
    fn from(left: Left) -> Self {
        left + NOUGHT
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
