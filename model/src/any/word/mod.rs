//! The interchange formats, with their digits in densely packed decimal.

mod declet;
mod numeral;

use super::number::Number;
use crate::{Class, Format};

/// The five bits after the sign hold the first digit and the exponent's top, or one of these.
const INFINITE: u128 = 0b11110;
const NAN: u128 = 0b11111;

/// A number of any format as its bits, in densely packed decimal (DPD).
///
/// Equality is to the bit: `1.0 != 1.00`, and `nan7 == nan7`. Any bits are a number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Word {
    format: Format,
    bits: u128,
}

/// Where the fields of a word start. The declets start at bit 0, and the exponent's low bits follow.
impl Format {
    const fn sign_at(self) -> u32 {
        self.bits() - 1
    }

    const fn combination_at(self) -> u32 {
        self.sign_at() - 5
    }

    const fn signalling_at(self) -> u32 {
        self.combination_at() - 1
    }

    const fn exponent_at(self) -> u32 {
        10 * self.declets()
    }

    /// One more than the declets can hold.
    pub(super) const fn payload_limit(self) -> u128 {
        1000u128.pow(self.declets())
    }
}

impl Word {
    /// The number that the low bits stand for, as many as the format has. They need not be canonical.
    pub const fn from_bits(format: Format, bits: u128) -> Self {
        let bits = bits & u128::MAX >> (u128::BITS - format.bits());
        Self { format, bits }
    }

    /// Positive zero, with the exponent 0.
    pub const fn zero(format: Format) -> Self {
        let (biased, low_bits) = (-format.min_exponent() as u128, format.exponent_bits() - 2);
        let (top, low) = (biased >> low_bits, biased & ((1 << low_bits) - 1));
        Self::from_bits(
            format,
            top << 3 << format.combination_at() | low << format.exponent_at(),
        )
    }

    /// The positive quiet NaN with no payload.
    pub const fn plain_nan(format: Format) -> Self {
        Self::from_bits(format, NAN << format.combination_at())
    }

    pub const fn bits(self) -> u128 {
        self.bits
    }

    pub const fn format(self) -> Format {
        self.format
    }

    /// The bits as hexadecimal digits, leading zeros included.
    pub fn hex(self) -> String {
        format!("{:01$x}", self.bits, self.format.bits() as usize / 4)
    }

    /// A positive NaN; `None` if the payload has as many digits as a coefficient, or more.
    pub fn nan(format: Format, payload: u128, signalling: bool) -> Option<Self> {
        let kind =
            NAN << format.combination_at() | u128::from(signalling) << format.signalling_at();
        (payload < format.payload_limit())
            .then(|| Self::from_bits(format, kind | declets(format, payload)))
    }

    /// True if the sign bit is set, as it can be for a zero or a NaN too.
    pub const fn sign(self) -> bool {
        self.bits >> self.format.sign_at() == 1
    }

    pub const fn with_sign(self, sign: bool) -> Self {
        self.with_bit(self.format.sign_at(), sign)
    }

    /// True for a NaN of either kind.
    pub const fn is_nan(self) -> bool {
        self.combination() == NAN
    }

    pub const fn is_signalling(self) -> bool {
        self.is_nan() && self.bits >> self.format.signalling_at() & 1 == 1
    }

    /// The payload, if it is a NaN.
    pub fn payload(self) -> Option<u128> {
        self.is_nan().then(|| self.after(0))
    }

    /// The sign, class, coefficient and exponent. A NaN loses its kind and its payload.
    pub fn value(self) -> Number {
        let format = self.format;
        let (exponent_top, first_digit) = match self.combination() {
            NAN => return Number::bare(format, Class::Nan).with_sign(self.sign()),
            INFINITE => return Number::bare(format, Class::Infinite).with_sign(self.sign()),
            large @ 0b11000.. => (large >> 1 & 3, 8 + large % 2),
            small => (small >> 3, small % 8),
        };
        let low_bits = format.exponent_bits() - 2;
        let biased =
            exponent_top << low_bits | self.bits >> format.exponent_at() & ((1 << low_bits) - 1);
        let exponent = biased as i32 + format.min_exponent();
        Number::finite(format, self.sign(), exponent, self.after(first_digit))
    }

    /// The same number in the one encoding that the unit writes.
    pub fn canonical(self) -> Self {
        let nan = |payload| Self::nan(self.format, payload, self.is_signalling());
        let size = self.payload().and_then(nan);
        size.map_or_else(|| self.value().into(), |it| it.with_sign(self.sign()))
    }

    /// This NaN, canonical and quiet.
    pub(super) fn quiet(self) -> Self {
        self.canonical()
            .with_bit(self.format.signalling_at(), false)
    }

    const fn with_bit(self, at: u32, bit: bool) -> Self {
        let bits = self.bits & !(1 << at) | (bit as u128) << at;
        Self { bits, ..self }
    }

    const fn combination(self) -> u128 {
        self.bits >> self.format.combination_at() & 31
    }

    /// The number that the declets make, after `first_digit`.
    fn after(self, first_digit: u128) -> u128 {
        let groups = (0..self.format.declets())
            .rev()
            .map(|at| declet::decode((self.bits >> (10 * at)) as u32));
        groups.fold(first_digit, |sum, group| sum * 1000 + u128::from(group))
    }
}

/// All of `digits` but the first digit of a full coefficient.
fn declets(format: Format, mut digits: u128) -> u128 {
    (0..format.declets()).fold(0, |bits, at| {
        let group = (digits % 1000) as u32;
        digits /= 1000;
        bits | u128::from(declet::encode(group)) << (10 * at)
    })
}

/// Keeps the coefficient and the exponent.
impl From<Number> for Word {
    fn from(number: Number) -> Self {
        let (format, coefficient) = (number.format(), number.coefficient());
        let biased = u128::from(number.exponent().abs_diff(format.min_exponent()));
        let low_bits = format.exponent_bits() - 2;
        let (top, low) = (biased >> low_bits, biased & ((1 << low_bits) - 1));
        let rest = low << format.exponent_at() | declets(format, coefficient);
        let (combination, rest) = match (number.class(), coefficient / format.payload_limit()) {
            (Class::Nan, _) => (NAN, 0),
            (Class::Infinite, _) => (INFINITE, 0),
            (Class::Finite, small @ ..8) => (top << 3 | small, rest),
            (Class::Finite, large) => (0b11000 | top << 1 | (large % 2), rest),
        };
        Self::from_bits(format, combination << format.combination_at() | rest)
            .with_sign(number.sign())
    }
}
