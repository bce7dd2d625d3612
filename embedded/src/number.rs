//! A word in densely packed decimal, and its fields.

use crate::error::Error;

/// A decimal number of IEEE 754, in `PARTS` times 32 bits. Any bits are a number.
///
/// `==` compares those bits, so 1.0 is not 1.00. [`Value::order`](crate::Value::order) compares values.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Number<const PARTS: usize>([u32; PARTS]);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Class {
    Finite,
    Infinite,
    Nan,
    Signalling,
}

/// A finite number is `coefficient` times 10^`exponent`. A NaN's coefficient is its payload.
#[derive(Clone, Copy)]
pub(crate) struct Fields {
    pub is_negative: bool,
    pub class: Class,
    pub coefficient: u128,
    pub exponent: i32,
}

/// The three digits that ten bits stand for. A digit from 8 up needs one bit, and the others three.
fn expand(declet: u32) -> u32 {
    let (first, second, third) = (declet >> 7 & 6, declet >> 4 & 6, declet & 6);
    let uppers = match (declet & 0xE, second) {
        (..8, _) => [first, second, third],
        (8, _) => [first, second, 8],
        (0xA, _) => [first, 8, second],
        (0xC, _) => [8, second, first],
        (_, 0) => [8, 8, first],
        (_, 2) => [8, first, 8],
        (_, 4) => [first, 8, 8],
        _ => [8, 8, 8],
    };
    let digits = uppers.into_iter().zip([7, 4, 0]);
    digits.fold(0, |sum, (upper, at)| 10 * sum + upper + (declet >> at & 1))
}

fn compress(value: u32) -> u32 {
    let (a, b, c) = (value / 100, value / 10 % 10, value % 10);
    let (first, second, third) = match (a > 7, b > 7, c > 7) {
        (false, false, false) => (a, b, c & 6),
        (false, false, true) => (a, b, 8),
        (false, true, false) => (a, c, 0xA),
        (true, false, false) => (c, b, 0xC),
        (true, true, false) => (c, 0, 0xE),
        (true, false, true) => (b, 2, 0xE),
        (false, true, true) => (a, 4, 0xE),
        (true, true, true) => (0, 6, 0xE),
    };
    ((first & 6) | (a & 1)) << 7 | ((second & 6) | (b & 1)) << 4 | third | (c & 1)
}

impl<const PARTS: usize> Number<PARTS> {
    /// The digits of the format.
    pub const DIGITS: u32 = 9 * PARTS as u32 - 2;
    const DECLETS: u32 = Self::DIGITS / 3;
    /// The exponent's bits beyond its top two.
    const REST: u32 = 2 * PARTS as u32 + 4;
    /// The least and the greatest exponent of the last digit.
    pub(crate) const LEAST: i32 = 2 - (3 << (Self::REST - 1)) - Self::DIGITS as i32;
    pub(crate) const GREATEST: i32 = Self::LEAST + (3 << Self::REST) - 1;

    /// From its bits in densely packed decimal, the lowest first.
    pub const fn from_parts(parts: [u32; PARTS]) -> Self {
        Self(parts)
    }

    /// Its bits in densely packed decimal, the lowest first.
    pub const fn to_parts(self) -> [u32; PARTS] {
        self.0
    }

    /// Whether it is neither an infinity nor a NaN.
    pub fn is_finite(self) -> bool {
        self.0[PARTS - 1] >> 27 & 0xF != 0xF
    }

    /// Whether it is a NaN, quiet or signalling.
    pub fn is_nan(self) -> bool {
        self.0[PARTS - 1] >> 26 & 0x1F == 0x1F
    }

    /// Whether its sign is minus, as that of -0 is too.
    pub fn is_sign_negative(self) -> bool {
        self.0[PARTS - 1] >> 31 == 1
    }

    pub(crate) fn fields(self) -> Fields {
        let bits = (self.0.iter()).rfold(0, |bits, &part| bits << 32 | u128::from(part));
        let head = (bits >> (10 * Self::DECLETS)) as u32;
        let leading = head >> Self::REST & 0x1F;
        let (class, high, first) = match leading {
            ..0x18 => (Class::Finite, leading >> 3, leading & 7),
            0x18..0x1E => (Class::Finite, leading >> 1 & 3, 8 | (leading & 1)),
            0x1E => (Class::Infinite, 0, 0),
            _ if head >> (Self::REST - 1) & 1 == 1 => (Class::Signalling, 0, 0),
            _ => (Class::Nan, 0, 0),
        };
        let triples = (0..Self::DECLETS).map(|at| expand((bits >> (10 * at)) as u32 & 0x3FF));
        Fields {
            is_negative: self.is_sign_negative(),
            class,
            coefficient: triples.rfold(first.into(), |sum, it| 1000 * sum + u128::from(it)),
            exponent: (high << Self::REST | (head % (1 << Self::REST))) as i32 + Self::LEAST,
        }
    }

    /// The fields must fit the format.
    pub(crate) fn of(fields: Fields) -> Self {
        let (mut bits, mut rest) = (0, fields.coefficient);
        for at in 0..Self::DECLETS {
            bits |= u128::from(compress((rest % 1000) as u32)) << (10 * at);
            rest /= 1000;
        }
        let (biased, first) = ((fields.exponent - Self::LEAST) as u32, rest as u32);
        let (high, low) = (biased >> Self::REST, biased % (1 << Self::REST));
        let head = match fields.class {
            Class::Finite if first < 8 => (high << 3 | first) << Self::REST | low,
            Class::Finite => (0x18 | high << 1 | (first & 1)) << Self::REST | low,
            Class::Infinite => 0x1E << Self::REST,
            Class::Nan => 0x1F << Self::REST,
            Class::Signalling => 0x3F << (Self::REST - 1),
        };
        bits |= u128::from(u32::from(fields.is_negative) << (Self::REST + 5) | head)
            << (10 * Self::DECLETS);
        Self(core::array::from_fn(|at| (bits >> (32 * at)) as u32))
    }
}

impl<const PARTS: usize> core::ops::Neg for Number<PARTS> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.0[PARTS - 1] ^= 1 << 31;
        self
    }
}

/// It is exact, or else [`Error::Range`].
impl<const PARTS: usize> TryFrom<i64> for Number<PARTS> {
    type Error = Error;

    fn try_from(value: i64) -> Result<Self, Error> {
        let (mut coefficient, mut exponent) = (u128::from(value.unsigned_abs()), 0);
        while coefficient >= 10u128.pow(Self::DIGITS) {
            if coefficient % 10 != 0 {
                return Err(Error::Range);
            }
            (coefficient, exponent) = (coefficient / 10, exponent + 1);
        }
        Ok(Self::of(Fields {
            is_negative: value < 0,
            class: Class::Finite,
            coefficient,
            exponent,
        }))
    }
}

/// A whole number that fits, or else [`Error::Range`].
impl<const PARTS: usize> TryFrom<Number<PARTS>> for i64 {
    type Error = Error;

    fn try_from(number: Number<PARTS>) -> Result<Self, Error> {
        let Fields {
            is_negative,
            coefficient,
            exponent,
            ..
        } = number.fields();
        let signed = if is_negative {
            -(coefficient as i128)
        } else {
            coefficient as i128
        };
        let whole = match 10i128.checked_pow(exponent.unsigned_abs()) {
            _ if !number.is_finite() => None,
            _ if signed == 0 => Some(0),
            Some(power) if exponent >= 0 => signed.checked_mul(power),
            power => power.filter(|it| signed % it == 0).map(|it| signed / it),
        };
        whole.and_then(|it| it.try_into().ok()).ok_or(Error::Range)
    }
}
