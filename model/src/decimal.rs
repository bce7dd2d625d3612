//! The core's number type: [`Number`] in decimal64, with the form that it has on the core's ports.

use crate::any::{self, Arithmetic, Datum, Number, Parsed};
use crate::shim::{self, narrowed};
use crate::{Class, Flags, Format, Mode, ParseError};
use std::cmp::Ordering;
use std::fmt;
use std::ops::Neg;
use std::str::FromStr;

/// A decimal64 number: `(-1)^sign * coefficient * 10^exponent`, an infinity or NaN.
///
/// It keeps the coefficient and exponent that it was given, so that an unnormalised operand
/// reaches the hardware as written. Equality is by value and sign: `1.0 == 1.00` and
/// `nan == nan`, but `0 != -0`.
#[derive(Clone, Copy, Debug)]
pub struct Decimal {
    sign: bool,
    class: Class,
    exponent: i32,
    coefficient: u64,
}

const FORMAT: Format = Arithmetic::Core.format();
const EXPONENT_BITS: u32 = FORMAT.exponent_bits();

impl Decimal {
    /// Digits in a full coefficient.
    pub const DIGITS: u32 = FORMAT.digits();
    /// The exponent of the subnormals.
    pub const MIN_EXPONENT: i32 = FORMAT.min_exponent();
    /// The exponent of the largest number.
    pub const MAX_EXPONENT: i32 = FORMAT.max_exponent();
    /// Sixteen nines.
    pub const MAX_COEFFICIENT: u64 = FORMAT.max_coefficient() as u64;

    /// Positive zero.
    pub const ZERO: Self = Self::bare(Class::Finite);
    /// One.
    pub const ONE: Self = Self {
        coefficient: 1,
        ..Self::ZERO
    };
    /// The largest finite number, 9.999999999999999e384.
    pub const MAX: Self = Self {
        coefficient: Self::MAX_COEFFICIENT,
        exponent: Self::MAX_EXPONENT,
        ..Self::ZERO
    };
    /// Positive infinity.
    pub const INFINITY: Self = Self::bare(Class::Infinite);
    /// The one NaN.
    pub const NAN: Self = Self::bare(Class::Nan);

    const fn bare(class: Class) -> Self {
        Self {
            sign: false,
            class,
            exponent: 0,
            coefficient: 0,
        }
    }

    /// A whole number.
    pub const fn integer(n: i32) -> Self {
        Self {
            sign: n < 0,
            coefficient: n.unsigned_abs() as u64,
            ..Self::ZERO
        }
    }

    /// The number with these fields; `None` if the exponent or the coefficient does not fit.
    pub fn from_parts(sign: bool, class: Class, exponent: i32, coefficient: u64) -> Option<Self> {
        Number::from_parts(FORMAT, sign, class, exponent, coefficient.into()).map(Self::of)
    }

    /// As [`from_parts`](Self::from_parts), from packed BCD; `None` also if a digit is above 9.
    pub fn from_bcd(sign: bool, class: Class, exponent: i32, bcd: u64) -> Option<Self> {
        let coefficient = (0..Self::DIGITS).rev().try_fold(0, |sum, place| {
            let digit = (bcd >> (4 * place)) & 15;
            (digit < 10).then_some(sum * 10 + digit)
        })?;
        Self::from_parts(sign, class, exponent, coefficient)
    }

    /// The number that these bits stand for on the core's ports, if they stand for one.
    pub fn from_ports(sign: bool, class: u8, exponent: u16, bcd: u64) -> Option<Self> {
        if exponent >> EXPONENT_BITS != 0 {
            return None;
        }
        let spare = i32::BITS - EXPONENT_BITS;
        Self::from_bcd(
            sign,
            Class::from_code(class)?,
            i32::from(exponent) << spare >> spare,
            bcd,
        )
    }

    /// True for a negative number, `-0` included.
    pub const fn sign(self) -> bool {
        self.sign
    }

    /// Finite, infinite or NaN.
    pub const fn class(self) -> Class {
        self.class
    }

    /// The power of ten of the coefficient's last digit.
    pub const fn exponent(self) -> i32 {
        self.exponent
    }

    /// The exponent as on the core's ports: ten bits, two's complement.
    pub const fn exponent_bits(self) -> u16 {
        (self.exponent & ((1 << EXPONENT_BITS) - 1)) as u16
    }

    /// The digits as an integer.
    pub const fn coefficient(self) -> u64 {
        self.coefficient
    }

    /// The digits as packed BCD, the last in bits 3:0.
    pub fn bcd(self) -> u64 {
        let mut rest = self.coefficient;
        (0..Self::DIGITS).fold(0, |bcd, place| {
            let digit = rest % 10;
            rest /= 10;
            bcd | digit << (4 * place)
        })
    }

    /// True for zero of either sign.
    pub fn is_zero(self) -> bool {
        self.is_finite() && self.coefficient == 0
    }

    /// True for neither an infinity nor NaN.
    pub fn is_finite(self) -> bool {
        self.class == Class::Finite
    }

    /// True for an infinity of either sign.
    pub fn is_infinite(self) -> bool {
        self.class == Class::Infinite
    }

    /// True for NaN.
    pub fn is_nan(self) -> bool {
        self.class == Class::Nan
    }

    /// The same size with the given sign.
    pub const fn with_sign(self, sign: bool) -> Self {
        Self { sign, ..self }
    }

    /// The same value in the form that the core gives its results: the top digit is not zero
    /// unless the exponent is at its least; zero, infinity and NaN have no digits and exponent 0.
    pub fn normalised(self) -> Self {
        Self::of(Number::from(self).normalised())
    }

    /// True if [`normalised`](Self::normalised) would change no field.
    pub fn is_normalised(self) -> bool {
        Number::from(self).is_normalised()
    }

    /// The order of the two values, with `-0` equal to `0`; `None` if either is NaN.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        Number::from(self).compare(other.into())
    }

    /// Reads a numeral of any length and size, and rounds it by `mode` if it does not fit.
    ///
    /// It takes `+1`, `.5`, `5.`, `1E+05`, the Unicode minus, and `inf`, `infinity` and `nan` in
    /// either case. The flags tell whether and how the value was changed.
    pub fn parse_rounded(text: &str, mode: Mode) -> Result<Outcome, ParseError> {
        Arithmetic::Core.rounded(text, mode.into())?.try_into()
    }

    /// Reads an operand, and notes it if `mode` had to round it.
    pub fn parse_operand(word: &str, mode: Mode) -> Result<Parsed<Self>, ParseError> {
        Ok(Arithmetic::Core.operand(word, mode.into())?.map(narrowed))
    }

    /// `number` must be in decimal64.
    pub(crate) const fn of(number: Number) -> Self {
        Self {
            sign: number.sign(),
            class: number.class(),
            exponent: number.exponent(),
            coefficient: number.coefficient() as u64,
        }
    }
}

shim::outcome! {
    /// A result with its flags. As text: `0.3333333333333333 inexact`.
    Decimal in Arithmetic::Core
}

impl From<Decimal> for Number {
    fn from(it: Decimal) -> Self {
        Self::from_parts(
            FORMAT,
            it.sign,
            it.class,
            it.exponent,
            it.coefficient.into(),
        )
        .expect("a Decimal is in decimal64")
    }
}

impl From<Decimal> for Datum {
    fn from(decimal: Decimal) -> Self {
        Self::Value(decimal.into())
    }
}

impl TryFrom<Datum> for Decimal {
    type Error = ParseError;

    fn try_from(datum: Datum) -> Result<Self, ParseError> {
        match datum {
            Datum::Value(number) if number.format() == FORMAT => Ok(Self::of(number)),
            _ => Err(ParseError::foreign(datum)),
        }
    }
}

/// Reads a numeral that decimal64 holds exactly; see [`Decimal::parse_rounded`] for the others.
impl FromStr for Decimal {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Arithmetic::Core.exact(text)?.try_into()
    }
}

/// The shortest usual spelling: `0.5`, `1024`, `1.2e-30`, `-0`, `inf`, `nan`.
///
/// The alternate form, `{:#}`, reads back to the same coefficient and exponent: `0.50`, `1.0e3`.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        Number::from(*self).fmt(f)
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        Number::from(*self) == Number::from(*other)
    }
}

impl Eq for Decimal {}

impl Neg for Decimal {
    type Output = Self;

    fn neg(self) -> Self {
        self.with_sign(!self.sign)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Decimal {
        fn fields(self) -> (bool, Class, i32, u64) {
            (self.sign, self.class, self.exponent, self.coefficient)
        }
    }

    fn number(text: &str) -> Decimal {
        text.parse().unwrap()
    }

    #[test]
    fn ports_carry_bcd_and_a_twos_complement_exponent() {
        let x = number("-12.50");
        assert_eq!((x.bcd(), x.exponent_bits()), (0x1250, 0x3fe));
        assert_eq!(
            Decimal::from_ports(true, 0, 0x3fe, 0x1250)
                .unwrap()
                .fields(),
            x.fields()
        );
    }

    #[test]
    fn bits_that_are_no_number_are_refused() {
        for (class, exponent, bcd) in [
            (3, 0, 0),
            (0, 370, 1),
            (0, 1024 - 399, 1),
            (0, 1024, 1),
            (0, 0, 0xa << 60),
        ] {
            assert_eq!(Decimal::from_ports(false, class, exponent, bcd), None);
        }
    }

    #[test]
    fn normalising_stops_at_the_least_exponent() {
        assert_eq!(
            number("25e-397").normalised().fields(),
            (false, Class::Finite, -398, 250)
        );
        assert_eq!(
            number("1").normalised().fields(),
            (false, Class::Finite, -15, 10u64.pow(15))
        );
        assert!(!number("0e5").is_normalised() && !number("-nan").is_normalised());
    }

    #[test]
    fn equality_is_by_value_and_sign() {
        assert_eq!(number("1.0"), number("1.00"));
        assert_eq!(number("nan"), number("-nan"));
        assert_ne!(number("0"), number("-0"));
    }

    #[test]
    fn values_are_ordered() {
        let rising = [
            "-inf", "-10", "-9.9", "-1e-398", "0", "1e-398", "1e-383", "1", "2", "1e384", "inf",
        ]
        .map(number);
        for pair in rising.windows(2) {
            assert_eq!(pair[0].compare(pair[1]), Some(Ordering::Less));
        }
        assert_eq!(number("-0").compare(number("0e9")), Some(Ordering::Equal));
        assert_eq!(Decimal::NAN.compare(Decimal::ONE), None);
    }
}
