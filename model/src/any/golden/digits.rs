//! Decimal numbers of any length.

use crate::any::number::Number;
use crate::any::outcome::Outcome;
use crate::any::round::Unrounded;
use crate::eight_modes::Mode;
use crate::Format;
use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};
use std::borrow::Cow;
use std::sync::OnceLock;

/// `size * 10^exponent`, and if `sticky` a little more: less than one unit of the last digit.
pub(super) struct Digits {
    pub sign: bool,
    pub size: BigUint,
    pub exponent: i64,
    pub sticky: bool,
}

/// Ten to the `n`; the lower powers are kept.
pub(super) fn ten_to(n: u64) -> Cow<'static, BigUint> {
    static POWERS: [OnceLock<BigUint>; 1024] = [const { OnceLock::new() }; 1024];
    let compute = || BigUint::from(10u8).pow(n as u32);
    match POWERS.get(n as usize) {
        Some(kept) => Cow::Borrowed(kept.get_or_init(compute)),
        None => Cow::Owned(compute()),
    }
}

/// A decade that a number of at least `2^bit` reaches, at most two below the highest such.
pub(super) fn decade_of_bit(bit: i64) -> i64 {
    // log10(2) lies between these two, so either way the product errs downward.
    (bit * if bit < 0 { 30_103 } else { 30_102 }).div_euclid(100_000)
}

impl Digits {
    pub fn exact(sign: bool, size: BigUint, exponent: i64) -> Self {
        Self {
            sign,
            size,
            exponent,
            sticky: false,
        }
    }

    pub fn round(self, format: Format, mode: Mode) -> Outcome<Number> {
        let excess = (self.least_digits() - i64::from(format.digits() + 1)).max(0);
        let (head, tail) = self.size.div_rem(&ten_to(excess as u64));
        let digits = head.to_u128().expect("38 digits at most are left");
        let sticky = self.sticky || !tail.is_zero();
        Unrounded {
            sign: self.sign,
            digits,
            exponent: self.exponent + excess,
            sticky,
        }
        .round(format, mode)
    }

    /// An exact value with zeros appended, until it has at least `digits` digits.
    pub fn padded(self, digits: u32) -> Self {
        let zeros = if self.sticky {
            0
        } else {
            (i64::from(digits) - self.least_digits()).max(0)
        };
        Self {
            size: self.size * &*ten_to(zeros as u64),
            exponent: self.exponent - zeros,
            ..self
        }
    }

    /// True if `other`, which has the same exponent and is no smaller, is at most one unit on.
    pub fn is_next_to(&self, other: &Self) -> bool {
        &self.size + 1u8 >= other.size
    }

    pub fn into_scaled(self) -> (BigInt, i32) {
        let sign = if self.sign { Sign::Minus } else { Sign::Plus };
        (BigInt::from_biguint(sign, self.size), self.exponent as i32)
    }

    fn least_digits(&self) -> i64 {
        decade_of_bit(self.size.bits() as i64 - 1) + 1
    }
}

impl From<Number> for Digits {
    fn from(x: Number) -> Self {
        Self::exact(x.sign(), x.coefficient().into(), x.exponent().into())
    }
}
