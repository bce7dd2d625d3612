//! The IEEE unit's number type: [`any::Word`] in decimal64.

use crate::any::{self, Arithmetic, Datum, Mode, Number, Parsed};
use crate::shim::{self, narrowed};
use crate::{Decimal, Flags, Format, ParseError};
use std::fmt;
use std::ops::Neg;

const FORMAT: Format = Format::DECIMAL64;
const ARITHMETIC: Arithmetic = Arithmetic::Ieee(FORMAT);

/// A decimal64 number as its 64 bits, in densely packed decimal (DPD).
///
/// Equality is to the bit: `1.0 != 1.00`, and `nan7 == nan7`. Any bits are a number.
///
/// It prints as in decNumber and Python: `4.00`, `1.2E+3`, `-Infinity`, `NaN7`. The alternate form,
/// `{:#}`, reads back to the same bits: a word that is not canonical is written in hexadecimal.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Word(u64);

impl Word {
    /// Positive zero, with the exponent 0.
    pub const ZERO: Self = Self(0x2238 << 48);
    /// The positive quiet NaN with no payload.
    pub const NAN: Self = Self(0x7c00 << 48);

    /// The number that these bits stand for. They need not be canonical.
    pub const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    /// The bits, as on the unit's ports.
    pub const fn bits(self) -> u64 {
        self.0
    }

    /// A positive NaN; `None` if the payload has over 15 digits.
    pub fn nan(payload: u64, signalling: bool) -> Option<Self> {
        any::Word::nan(FORMAT, payload.into(), signalling).map(Self::of)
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
    pub fn payload(self) -> Option<u64> {
        self.wide().payload().map(|payload| payload as u64)
    }

    /// The sign, class, coefficient and exponent. A NaN loses its kind and its payload.
    pub fn value(self) -> Decimal {
        Decimal::of(self.wide().value())
    }

    /// The same number in the one encoding that the unit writes.
    pub fn canonical(self) -> Self {
        Self::of(self.wide().canonical())
    }

    /// Reads a numeral, and rounds it by `mode` if it does not fit. It keeps its exponent if it can.
    ///
    /// It takes what [`Decimal::parse_rounded`] does, NaNs like `nan7` and `-snan`, and the bits
    /// themselves as `0x` and 16 hexadecimal digits.
    pub fn parse_rounded(text: &str, mode: Mode) -> Result<Outcome, ParseError> {
        ARITHMETIC.rounded(text, mode)?.try_into()
    }

    /// Reads an operand, and notes it if `mode` had to round it.
    pub fn parse_operand(word: &str, mode: Mode) -> Result<Parsed<Self>, ParseError> {
        Ok(ARITHMETIC.operand(word, mode)?.map(narrowed))
    }

    const fn wide(self) -> any::Word {
        any::Word::from_bits(FORMAT, self.0 as u128)
    }

    const fn of(word: any::Word) -> Self {
        Self(word.bits() as u64)
    }
}

shim::outcome! {
    /// A result with its flags. As text: `2.17 inexact`.
    #[non_exhaustive]
    Word in ARITHMETIC
}

shim::text! {
    /// Reads a numeral that decimal64 holds exactly; see [`Word::parse_rounded`] for the others.
    Word, text => ARITHMETIC.exact(text)?.try_into()
}

/// Keeps the coefficient and the exponent.
impl From<Decimal> for Word {
    fn from(number: Decimal) -> Self {
        Self::of(Number::from(number).into())
    }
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
