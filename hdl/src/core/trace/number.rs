//! Exact decimal numbers of any length.

use dekatron_microprogram::isa::digits::Digits;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use std::ops::{Add, Neg, Sub};

/// `digits` x 10^`exponent`.
#[derive(Clone, Debug, Default)]
pub struct Number {
    pub digits: BigInt,
    pub exponent: i32,
}

impl Number {
    pub(super) fn of(digits: Digits) -> Self {
        (digits.integer(), -digits.fraction).into()
    }

    /// Times 10^`power`.
    pub fn scaled(&self, power: i32) -> Self {
        (self.digits.clone(), self.exponent + power).into()
    }

    /// How many times 10^`exponent` this is. The exponent must not be above its own.
    fn in_units(&self, exponent: i32) -> BigInt {
        &self.digits * BigInt::from(10).pow(self.exponent.abs_diff(exponent))
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_zero()
    }

    pub fn abs(&self) -> Self {
        (self.digits.abs(), self.exponent).into()
    }

    /// The significant digits, and the exponent of the first. Zero has none.
    pub fn significant(&self) -> (String, i32) {
        if self.is_zero() {
            return (String::new(), 0);
        }
        let all = self.digits.magnitude().to_string();
        let first = self.exponent + all.len() as i32 - 1;
        (all.trim_end_matches('0').to_owned(), first)
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        let text = format!("{}e{}", self.digits, self.exponent);
        text.parse().expect("that is a numeral")
    }

    /// This over `other`, even if both are beyond the range of `f64`.
    pub fn ratio(&self, other: &Self) -> f64 {
        let power = -other.significant().1;
        self.scaled(power).to_f64() / other.scaled(power).to_f64()
    }
}

impl From<(BigInt, i32)> for Number {
    fn from((digits, exponent): (BigInt, i32)) -> Self {
        Self { digits, exponent }
    }
}

impl From<i32> for Number {
    fn from(whole: i32) -> Self {
        (whole.into(), 0).into()
    }
}

impl Add for &Number {
    type Output = Number;

    fn add(self, other: Self) -> Number {
        let exponent = self.exponent.min(other.exponent);
        (self.in_units(exponent) + other.in_units(exponent), exponent).into()
    }
}

impl Neg for &Number {
    type Output = Number;

    fn neg(self) -> Number {
        (-&self.digits, self.exponent).into()
    }
}

impl Sub for &Number {
    type Output = Number;

    fn sub(self, other: Self) -> Number {
        self + &-other
    }
}
