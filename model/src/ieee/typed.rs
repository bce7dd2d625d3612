//! The IEEE unit's types in one format. This one source is compiled for each, whose module names its
//! `FORMAT` and the integer `Bits` of a word.

use super::{Bits, FORMAT};
use crate::any::{self, Arithmetic, Datum, Number};
use crate::shim::{self, narrowed};
use crate::Class;
use std::fmt;
use std::ops::Neg;

pub use crate::any::{Flags, Mode, Op, ParseError, Parsed, Settings, Unit};

const ARITHMETIC: Arithmetic = Arithmetic::Ieee(FORMAT);

/// A number as its bits, in densely packed decimal (DPD).
///
/// Equality is to the bit: `1.0 != 1.00`, and `nan7 == nan7`. Any bits are a number.
///
/// It prints as in decNumber and Python: `4.00`, `1.2E+3`, `-Infinity`, `NaN7`. The alternate form,
/// `{:#}`, reads back to the same bits: a word that is not canonical is written in hexadecimal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Word(Bits);

impl Word {
    /// Positive zero, with the exponent 0.
    pub const ZERO: Self = Self::of(any::Word::zero(FORMAT));
    /// The positive quiet NaN with no payload.
    pub const NAN: Self = Self::of(any::Word::plain_nan(FORMAT));

    /// The number that these bits stand for. They need not be canonical.
    pub const fn from_bits(bits: Bits) -> Self {
        Self(bits)
    }

    /// The bits, as on the unit's ports.
    pub const fn bits(self) -> Bits {
        self.0
    }

    /// A positive NaN; `None` if the payload has as many digits as a coefficient, or more.
    pub fn nan(payload: Bits, signalling: bool) -> Option<Self> {
        any::Word::nan(FORMAT, payload as u128, signalling).map(Self::of)
    }

    /// `(-1)^sign * coefficient * 10^exponent`; `None` if the format does not hold it in that form.
    pub fn finite(sign: bool, coefficient: Bits, exponent: i32) -> Option<Self> {
        let number = Number::from_parts(FORMAT, sign, Class::Finite, exponent, coefficient as u128);
        number.map(|it| Self::of(it.into()))
    }

    /// Whether it is finite, infinite or NaN.
    pub fn class(self) -> Class {
        self.wide().value().class()
    }

    /// The digits of a finite number, as a whole number. Any other has 0.
    pub fn coefficient(self) -> Bits {
        self.wide().value().coefficient() as Bits
    }

    /// The power of ten of the coefficient's last digit.
    pub fn exponent(self) -> i32 {
        self.wide().value().exponent()
    }

    /// True if the sign bit is set, as it can be for a zero or a NaN too.
    pub const fn sign(self) -> bool {
        self.wide().sign()
    }

    /// The same bits with the given sign.
    pub const fn with_sign(self, sign: bool) -> Self {
        Self::of(self.wide().with_sign(sign))
    }

    /// True for a NaN of either kind.
    pub const fn is_nan(self) -> bool {
        self.wide().is_nan()
    }

    /// True for a signalling NaN.
    pub const fn is_signalling(self) -> bool {
        self.wide().is_signalling()
    }

    /// The payload, if it is a NaN.
    pub fn payload(self) -> Option<Bits> {
        self.wide().payload().map(|payload| payload as Bits)
    }

    /// The same number in the one encoding that the unit writes.
    pub fn canonical(self) -> Self {
        Self::of(self.wide().canonical())
    }

    /// Reads a numeral, and rounds it by `mode` if it does not fit. It keeps its exponent if it can.
    ///
    /// It takes what [`Decimal::parse_rounded`](crate::Decimal::parse_rounded) does, NaNs like `nan7` and `-snan`, and the bits
    /// themselves as `0x` and a hexadecimal digit for every four.
    pub fn parse_rounded(text: &str, mode: Mode) -> Result<Outcome, ParseError> {
        ARITHMETIC.rounded(text, mode)?.try_into()
    }

    /// Reads an operand, and notes it if `mode` had to round it.
    pub fn parse_operand(word: &str, mode: Mode) -> Result<Parsed<Self>, ParseError> {
        Ok(ARITHMETIC.operand(word, mode)?.map(narrowed))
    }

    pub(super) const fn wide(self) -> any::Word {
        any::Word::from_bits(FORMAT, self.0 as u128)
    }

    pub(super) const fn of(word: any::Word) -> Self {
        Self(word.bits() as Bits)
    }
}

shim::outcome! {
    /// A result with its flags. As text: `2.17 inexact`.
    #[non_exhaustive]
    Word in ARITHMETIC
}

shim::text! {
    /// Reads a numeral that the format holds exactly; see [`Word::parse_rounded`] for the others.
    Word, text => ARITHMETIC.exact(text)?.try_into()
}

impl From<Word> for any::Word {
    fn from(word: Word) -> Self {
        word.wide()
    }
}

impl From<Word> for Datum {
    fn from(word: Word) -> Self {
        Self::Word(word.wide())
    }
}

impl TryFrom<Datum> for Word {
    type Error = ParseError;

    fn try_from(datum: Datum) -> Result<Self, ParseError> {
        match datum {
            Datum::Word(word) if word.format() == FORMAT => Ok(Self::of(word)),
            _ => Err(ParseError::foreign(datum)),
        }
    }
}

impl Neg for Word {
    type Output = Self;

    fn neg(self) -> Self {
        self.with_sign(!self.sign())
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.wide().fmt(f)
    }
}

shim::requests!(#[non_exhaustive] impl Into<Op>, Word[x y z] in ARITHMETIC);

impl Request {
    /// The operands that its operation has.
    pub fn operands(&self) -> impl Iterator<Item = Word> + Clone {
        [self.x, self.y, self.z].into_iter().take(self.op.arity())
    }
}

/// The IEEE unit's golden model: the value rounded once, with the exponent that IEEE 754 prefers.
pub mod golden {
    use super::{any::golden, narrowed, Outcome, Request};

    /// The result of `request` to the bit, with its flags.
    pub fn evaluate(request: &Request) -> Outcome {
        narrowed(golden::evaluate(&(*request).into()))
    }
}

/// Seeded random vectors for the IEEE unit: the core's, in every cohort, and what only it has.
pub mod sweep {
    use super::{any::sweep, narrowed, Op, Vector, ARITHMETIC};

    /// As [`open::sweep::vector`](crate::open::sweep::vector).
    pub fn vector(op: Op, seed: u64, index: u64) -> Vector {
        narrowed(sweep::vector(ARITHMETIC, op, seed, index))
    }
}
