//! Short upper bounds, for the radii of balls.

use num_bigint::BigUint;
use std::ops::{Add, Mul};

const MANTISSA_BITS: u32 = 32;

/// `mantissa * 2^exponent`. Every operation rounds up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Magnitude {
    pub mantissa: u64,
    pub exponent: i64,
}

impl Magnitude {
    pub const ZERO: Self = Self {
        mantissa: 0,
        exponent: 0,
    };

    /// At least `mantissa * 2^exponent`, with a mantissa of full length.
    fn new(mantissa: u128, exponent: i64) -> Self {
        if mantissa == 0 {
            return Self::ZERO;
        }
        let lead = mantissa.leading_zeros();
        let kept = (mantissa << lead).div_ceil(1 << (u128::BITS - MANTISSA_BITS));
        Self {
            mantissa: kept as u64,
            exponent: exponent + i64::from(u128::BITS - MANTISSA_BITS) - i64::from(lead),
        }
    }

    pub fn two_to(exponent: i64) -> Self {
        Self::new(1, exponent)
    }

    /// At least `size * 2^exponent`.
    pub fn above(size: &BigUint, exponent: i64) -> Self {
        let mut limbs = size.iter_u64_digits().rev();
        let head = limbs
            .by_ref()
            .take(2)
            .fold(0, |head, limb| head << 64 | u128::from(limb));
        match limbs.len() as i64 {
            0 => Self::new(head, exponent),
            rest => Self::new((head >> 1) + 1, exponent + 64 * rest + 1),
        }
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0
    }

    /// True if the bound is at most `2^bit`. It may say false for one just below that.
    pub fn is_within(self, bit: i64) -> bool {
        self.is_zero() || self.top() <= bit
    }

    /// The bound, unless zero, is between `2^(top - 1)` and `2^top`.
    pub fn top(self) -> i64 {
        self.exponent + i64::from(MANTISSA_BITS)
    }

    pub fn times_two_to(self, power: i64) -> Self {
        Self {
            exponent: self.exponent + power,
            ..self
        }
    }
}

impl Add for Magnitude {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (large, small) = if self.exponent >= other.exponent {
            (self, other)
        } else {
            (other, self)
        };
        let aligned = small
            .mantissa
            .div_ceil(1 << (large.exponent - small.exponent).min(63));
        Self::new((large.mantissa + aligned).into(), large.exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(
            u128::from(self.mantissa) * u128::from(other.mantissa),
            self.exponent + other.exponent,
        )
    }
}
