//! The number type: the values of IEEE 754 decimal64.

use std::cmp::Ordering;
use std::ops::Neg;

/// The kind of a number. The discriminant is the code on the core's ports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Zero, subnormal or normal.
    Finite = 0,
    /// Plus or minus infinity.
    Infinite = 1,
    /// Not a number.
    Nan = 2,
}

impl Class {
    /// Each class with its name, in the order of the codes.
    pub const ALL: [(Self, &'static str); 3] = [
        (Self::Finite, "finite"),
        (Self::Infinite, "infinite"),
        (Self::Nan, "nan"),
    ];

    /// The code on the core's ports.
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// The class with this code; `None` for the reserved ones.
    pub fn from_code(code: u8) -> Option<Self> {
        Self::ALL.get(usize::from(code)).map(|&(class, _)| class)
    }
}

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

const EXPONENT_BITS: u32 = 10;

impl Decimal {
    /// Digits in a full coefficient.
    pub const DIGITS: u32 = 16;
    /// The exponent of the subnormals.
    pub const MIN_EXPONENT: i32 = -398;
    /// The exponent of the largest number.
    pub const MAX_EXPONENT: i32 = 369;
    /// Sixteen nines.
    pub const MAX_COEFFICIENT: u64 = 10u64.pow(Self::DIGITS) - 1;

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
        let fits = (Self::MIN_EXPONENT..=Self::MAX_EXPONENT).contains(&exponent)
            && coefficient <= Self::MAX_COEFFICIENT;
        fits.then_some(Self {
            sign,
            class,
            exponent,
            coefficient,
        })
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
        if !self.is_finite() || self.is_zero() {
            return Self::bare(self.class).with_sign(self.sign && !self.is_nan());
        }
        let room = (self.exponent - Self::MIN_EXPONENT).unsigned_abs();
        let shift = (Self::DIGITS - 1 - self.coefficient.ilog10()).min(room);
        Self {
            coefficient: self.coefficient * 10u64.pow(shift),
            exponent: self.exponent - shift as i32,
            ..self
        }
    }

    /// True if [`normalised`](Self::normalised) would change no field.
    pub fn is_normalised(self) -> bool {
        self.fields() == self.normalised().fields()
    }

    /// The order of the two values, with `-0` equal to `0`; `None` if either is NaN.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        Some(self.rank()?.cmp(&other.rank()?))
    }

    /// How the size compares with 1. NaN counts as less.
    pub(crate) fn size_to_one(self) -> Ordering {
        self.with_sign(false).rank().cmp(&Self::ONE.rank())
    }

    /// An integer that grows with the value.
    fn rank(self) -> Option<i128> {
        let Self {
            exponent,
            coefficient,
            ..
        } = self.normalised();
        let size = match self.class {
            Class::Nan => return None,
            Class::Infinite => i128::MAX,
            Class::Finite if coefficient == 0 => 0,
            Class::Finite => {
                i128::from(exponent - Self::MIN_EXPONENT) << 64 | i128::from(coefficient)
            }
        };
        Some(if self.sign { -size } else { size })
    }

    /// The same value with no trailing zeros, as a coefficient and an exponent.
    pub(crate) fn trimmed(self) -> (u64, i32) {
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
        let scale = 10u64.saturating_pow(exponent.try_into().ok()?);
        let size = digits.saturating_mul(scale).try_into().unwrap_or(i32::MAX);
        self.is_finite()
            .then_some(if self.sign { -size } else { size })
    }

    pub(crate) fn is_odd(self) -> bool {
        matches!(self.trimmed(), (digits, 0) if digits % 2 == 1)
    }

    fn fields(self) -> (bool, Class, i32, u64) {
        (self.sign, self.class, self.exponent, self.coefficient)
    }
}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.normalised().fields() == other.normalised().fields()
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
