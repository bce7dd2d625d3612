//! A number of any format, taken apart.

use crate::class::Class;
use crate::Format;
use std::cmp::Ordering;
use std::ops::Neg;

/// `(-1)^sign * coefficient * 10^exponent`, an infinity or NaN, within the limits of its format.
///
/// It keeps the coefficient and exponent that it was given. Equality is by value and sign.
#[derive(Clone, Copy, Debug)]
pub struct Number {
    format: Format,
    sign: bool,
    class: Class,
    exponent: i32,
    coefficient: u128,
}

impl Number {
    /// Zero, infinity or NaN: positive, and with no digits.
    pub const fn bare(format: Format, class: Class) -> Self {
        Self {
            format,
            sign: false,
            class,
            exponent: 0,
            coefficient: 0,
        }
    }

    /// A whole number.
    ///
    /// # Panics
    /// If it has more digits than the format.
    pub fn integer(format: Format, n: i32) -> Self {
        Self::finite(format, n < 0, 0, n.unsigned_abs().into())
    }

    /// The largest finite number.
    pub fn largest(format: Format) -> Self {
        Self::finite(
            format,
            false,
            format.max_exponent(),
            format.max_coefficient(),
        )
    }

    /// The least number above zero.
    pub fn least(format: Format) -> Self {
        Self::finite(format, false, format.min_exponent(), 1)
    }

    /// The number with these fields; `None` if the exponent or the coefficient does not fit.
    pub fn from_parts(
        format: Format,
        sign: bool,
        class: Class,
        exponent: i32,
        coefficient: u128,
    ) -> Option<Self> {
        let fits = (format.min_exponent()..=format.max_exponent()).contains(&exponent)
            && coefficient <= format.max_coefficient();
        fits.then_some(Self {
            format,
            sign,
            class,
            exponent,
            coefficient,
        })
    }

    /// A finite number that is known to fit.
    pub(crate) fn finite(format: Format, sign: bool, exponent: i32, coefficient: u128) -> Self {
        Self::from_parts(format, sign, Class::Finite, exponent, coefficient)
            .expect("the number fits its format")
    }

    pub const fn format(self) -> Format {
        self.format
    }

    /// True for a negative number, `-0` included.
    pub const fn sign(self) -> bool {
        self.sign
    }

    pub const fn class(self) -> Class {
        self.class
    }

    /// The power of ten of the coefficient's last digit.
    pub const fn exponent(self) -> i32 {
        self.exponent
    }

    pub const fn coefficient(self) -> u128 {
        self.coefficient
    }

    /// The power of ten of the first digit.
    pub fn decade(self) -> i32 {
        self.exponent + self.coefficient.checked_ilog10().unwrap_or(0) as i32
    }

    pub fn is_zero(self) -> bool {
        self.is_finite() && self.coefficient == 0
    }

    pub fn is_one(self) -> bool {
        self == Self::integer(self.format, 1)
    }

    pub fn is_finite(self) -> bool {
        self.class == Class::Finite
    }

    pub fn is_infinite(self) -> bool {
        self.class == Class::Infinite
    }

    pub fn is_nan(self) -> bool {
        self.class == Class::Nan
    }

    pub const fn with_sign(self, sign: bool) -> Self {
        Self { sign, ..self }
    }

    /// The same value with a top digit that is not zero, unless the exponent is at its least. Zero,
    /// infinity and NaN get no digits and the exponent 0.
    pub fn normalised(self) -> Self {
        if !self.is_finite() || self.is_zero() {
            return Self::bare(self.format, self.class).with_sign(self.sign && !self.is_nan());
        }
        let room = self.exponent.abs_diff(self.format.min_exponent());
        let shift = (self.format.digits() - 1 - self.coefficient.ilog10()).min(room);
        Self {
            coefficient: self.coefficient * 10u128.pow(shift),
            exponent: self.exponent - shift as i32,
            ..self
        }
    }

    /// True if [`normalised`](Self::normalised) would change no field.
    pub fn is_normalised(self) -> bool {
        self.fields() == self.normalised().fields()
    }

    /// The order of two values of one format, with `-0` equal to `0`; `None` if either is NaN.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        Some(self.rank()?.cmp(&other.rank()?))
    }

    /// How the size compares with 1. NaN counts as less.
    pub(crate) fn size_to_one(self) -> Ordering {
        let one = Self::integer(self.format, 1);
        self.with_sign(false).rank().cmp(&one.rank())
    }

    /// A pair that grows with the value.
    fn rank(self) -> Option<(i32, i128)> {
        let size = self.normalised();
        let (high, low) = match self.class {
            Class::Nan => return None,
            Class::Infinite => (i32::MAX, 0),
            Class::Finite if self.is_zero() => (0, 0),
            Class::Finite => (
                size.exponent - self.format.min_exponent(),
                size.coefficient as i128,
            ),
        };
        Some(if self.sign {
            (-high, -low)
        } else {
            (high, low)
        })
    }

    /// The same value with no trailing zeros, as a coefficient and an exponent.
    pub fn trimmed(self) -> (u128, i32) {
        let (mut coefficient, mut exponent) = (self.coefficient, self.exponent);
        if coefficient == 0 {
            return (0, 0);
        }
        while coefficient % 10 == 0 {
            coefficient /= 10;
            exponent += 1;
        }
        (coefficient, exponent)
    }

    /// The value of a finite whole number, held to the range of an `i32`.
    pub(crate) fn whole(self) -> Option<i32> {
        let (digits, exponent) = self.trimmed();
        let scale = 10u128.saturating_pow(exponent.try_into().ok()?);
        let size = digits.saturating_mul(scale).try_into().unwrap_or(i32::MAX);
        self.is_finite()
            .then_some(if self.sign { -size } else { size })
    }

    pub(crate) fn is_odd(self) -> bool {
        matches!(self.trimmed(), (digits, 0) if digits % 2 == 1)
    }

    fn fields(self) -> (Format, bool, Class, i32, u128) {
        (
            self.format,
            self.sign,
            self.class,
            self.exponent,
            self.coefficient,
        )
    }
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        self.normalised().fields() == other.normalised().fields()
    }
}

impl Eq for Number {}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        self.with_sign(!self.sign)
    }
}
