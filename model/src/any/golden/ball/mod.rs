//! Ball arithmetic: binary floating point that carries a rigorous bound on its own error.

mod magnitude;
mod operators;

use super::digits::{decade_of_bit, ten_to, Digits};
use crate::any::number::Number;
use magnitude::Magnitude;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// The reals within `radius` of `middle * 2^exponent`. The result of an operation holds the
/// result for every choice of reals from its operands.
///
/// Products, quotients and roots keep `bits` bits. A sum keeps every bit that its radius leaves
/// meaningful, so `1 + tiny` still knows `tiny` to full precision.
#[derive(Clone, Debug)]
pub(super) struct Ball {
    middle: BigInt,
    exponent: i64,
    radius: Magnitude,
    bits: u64,
}

impl Ball {
    /// An exact integer, for arithmetic to `bits` bits.
    pub fn integer(n: impl Into<BigInt>, bits: u64) -> Self {
        Self {
            middle: n.into(),
            exponent: 0,
            radius: Magnitude::ZERO,
            bits,
        }
    }

    /// `n * 10^exponent`
    pub fn scaled(n: impl Into<BigInt>, exponent: i32, bits: u64) -> Self {
        let power = Self::integer(ten_to(exponent.unsigned_abs().into()).into_owned(), bits);
        let n = Self::integer(n, bits);
        if exponent < 0 {
            n / power
        } else {
            n * power
        }
    }

    /// A finite operand.
    pub fn new(x: Number, bits: u64) -> Self {
        let (coefficient, exponent) = x.trimmed();
        let size = coefficient as i128;
        Self::scaled(if x.sign() { -size } else { size }, exponent, bits)
    }

    pub fn bits(&self) -> u64 {
        self.bits
    }

    /// The same value, cut to `bits` bits, for arithmetic to that many.
    pub fn with_bits(self, bits: u64) -> Self {
        let exponent = self.top() - bits as i64;
        Self {
            bits,
            ..self.cut(exponent)
        }
    }

    /// The middle is below `2^top` in size and, unless zero, at least half that.
    pub fn top(&self) -> i64 {
        self.exponent + self.middle.bits() as i64
    }

    /// Roughly the middle, for choosing between methods. Far exponents saturate.
    pub fn estimate(&self) -> f64 {
        let head = self.clone().with_bits(60);
        head.middle.to_f64().unwrap_or_default() * (head.exponent.clamp(-900, 900) as f64).exp2()
    }

    /// An integer nearest to the middle.
    pub fn nearest(&self) -> BigInt {
        (shift(&self.middle, self.exponent + 1) + 1) >> 1
    }

    pub fn times_two_to(self, power: i64) -> Self {
        Self {
            exponent: self.exponent + power,
            radius: self.radius.times_two_to(power),
            ..self
        }
    }

    /// True if all of the ball is at most `2^bit` in size.
    pub fn is_within(&self, bit: i64) -> bool {
        self.reach().is_within(bit)
    }

    /// Widens the ball by the greatest size in `error`.
    pub fn give_or_take(self, error: &Self) -> Self {
        Self {
            radius: self.radius + error.reach(),
            ..self
        }
    }

    pub fn sqrt(&self) -> Self {
        if self.reach().is_zero() {
            return self.clone();
        }
        assert!(
            self.middle.is_positive() && self.is_clear_of_zero(),
            "the root of {self:?}"
        );
        let exponent = (self.top() / 2 - self.bits as i64).min(self.exponent.div_euclid(2));
        let root = Self {
            middle: shift(&self.middle, self.exponent - 2 * exponent).sqrt(),
            exponent,
            ..*self
        };
        // |sqrt(a) - sqrt(m)| = |a - m| / (sqrt(a) + sqrt(m))
        let radius = self.radius.times_two_to(1 - root.top()) + Magnitude::two_to(exponent);
        Self { radius, ..root }.with_bits(self.bits)
    }

    /// The ends nearest to and farthest from zero, cut to a common decimal exponent that leaves at
    /// least `digits` digits; `None` if the ball is not well clear of zero.
    pub fn ends(&self, digits: u32) -> Option<[Digits; 2]> {
        if !self.is_clear_of_zero() {
            return None;
        }
        let exponent = decade_of_bit(self.top() - 2) + 1 - i64::from(digits);
        let power = ten_to(exponent.unsigned_abs());
        let radius = Self {
            exponent: self.radius.exponent,
            ..Self::integer(self.radius.mantissa, 0)
        };
        let (middle, radius, unit) = self.aligned(&radius);
        Some([middle.abs() - &radius, middle.abs() + &radius].map(|end| {
            let end: BigUint = end.into_parts().1;
            let size = if exponent < 0 {
                shift(&(end * &*power), unit)
            } else {
                shift(&end, unit) / &*power
            };
            Digits {
                sign: self.middle.is_negative(),
                size,
                exponent,
                sticky: true,
            }
        }))
    }

    fn sum(&self, other: &Self, subtract: bool) -> Self {
        let (left, right, exponent) = self.aligned(other);
        let radius = self.radius + other.radius;
        let middle = if subtract { left - right } else { left + right };
        let sum = Self {
            middle,
            exponent,
            radius,
            bits: self.bits.max(other.bits),
        };
        sum.cut(if radius.is_zero() {
            exponent
        } else {
            radius.exponent
        })
    }

    fn product(&self, other: &Self) -> Self {
        let radius = self.reach() * other.radius + other.size() * self.radius;
        let (middle, exponent) = (&self.middle * &other.middle, self.exponent + other.exponent);
        Self {
            middle,
            exponent,
            radius,
            bits: 0,
        }
        .with_bits(self.bits.max(other.bits))
    }

    fn quotient(&self, divisor: &Self) -> Self {
        assert!(divisor.is_clear_of_zero(), "a division by {divisor:?}");
        let bits = self.bits.max(divisor.bits);
        let scale = (bits + divisor.middle.bits()).saturating_sub(self.middle.bits());
        let (middle, remainder) = (&self.middle << scale).div_rem(&divisor.middle);
        let exponent = self.exponent - divisor.exponent - scale as i64;
        let radius = if remainder.is_zero() {
            Magnitude::ZERO
        } else {
            Magnitude::two_to(exponent)
        };
        let central = Self {
            middle,
            exponent,
            radius,
            bits,
        };
        // |a/b - m/n| <= (|a - m| + |m/n| |b - n|) / |b|, and |b| >= 2^least.
        let least = divisor.top() - if divisor.radius.is_zero() { 1 } else { 2 };
        let spread = (self.radius + central.reach() * divisor.radius).times_two_to(-least);
        Self {
            radius: radius + spread,
            ..central
        }
    }

    /// True if all of the ball is at least half as far from zero as its middle.
    fn is_clear_of_zero(&self) -> bool {
        !self.middle.is_zero() && self.radius.is_within(self.top() - 2)
    }

    fn size(&self) -> Magnitude {
        Magnitude::above(self.middle.magnitude(), self.exponent)
    }

    fn reach(&self) -> Magnitude {
        self.size() + self.radius
    }

    /// Both middles as multiples of one power of two, and that power.
    fn aligned(&self, other: &Self) -> (BigInt, BigInt, i64) {
        let unit = self.exponent.min(other.exponent);
        (
            &self.middle << (self.exponent - unit),
            &other.middle << (other.exponent - unit),
            unit,
        )
    }

    /// Drops the middle's bits below `2^exponent`.
    fn cut(self, exponent: i64) -> Self {
        if exponent <= self.exponent {
            return self;
        }
        let radius = self.radius + Magnitude::two_to(exponent);
        Self {
            middle: self.middle >> (exponent - self.exponent),
            exponent,
            radius,
            ..self
        }
    }
}

/// `n * 2^power`, rounded down.
fn shift<T>(n: &T, power: i64) -> T
where
    for<'a> &'a T: std::ops::Shl<u64, Output = T> + std::ops::Shr<u64, Output = T>,
{
    if power < 0 {
        n >> power.unsigned_abs()
    } else {
        n << power.unsigned_abs()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::{Rng, SeedableRng};

    fn holds(outer: &Ball, inner: &Ball) -> bool {
        let radius =
            |ball: &Ball| Ball::integer(ball.radius.mantissa, 0).times_two_to(ball.radius.exponent);
        let middle = |ball: &Ball| Ball {
            radius: Magnitude::ZERO,
            ..ball.clone()
        };
        let (offset, room) = (middle(outer) - middle(inner), radius(outer) - radius(inner));
        !(&room - &offset).middle.is_negative() && !(room + offset).middle.is_negative()
    }

    /// At ten bits every rounding matters. Each result must hold the precise one for each corner.
    #[test]
    fn results_hold_the_results_of_their_operands_ends() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let mut operand = || {
            let (middle, radius) = (random.gen_range(64..5000i64), random.gen_range(0..16i64));
            let (sign, power) = (if random.gen() { 1 } else { -1 }, random.gen_range(-40..40));
            let ball = Ball::integer(sign * middle, 10).give_or_take(&Ball::integer(radius, 0));
            let ends = [-radius, radius]
                .map(|offset| Ball::integer(sign * middle + offset, 300).times_two_to(power));
            (ball.times_two_to(power), ends)
        };
        let operations: [fn(&Ball, &Ball) -> Ball; 5] = [
            |a, b| a + b,
            |a, b| a - b,
            |a, b| a * b,
            |a, b| a / b,
            |a, _| {
                if a.middle.is_negative() {
                    -a.clone()
                } else {
                    a.clone()
                }
                .sqrt()
            },
        ];
        for _ in 0..2000 {
            let ((a, a_ends), (b, b_ends)) = (operand(), operand());
            for (number, operation) in operations.iter().enumerate() {
                for (a_end, b_end) in a_ends
                    .iter()
                    .flat_map(|a_end| b_ends.iter().map(move |b_end| (a_end, b_end)))
                {
                    assert!(
                        holds(&operation(&a, &b), &operation(a_end, b_end)),
                        "operation {number} on {a:?} and {b:?}"
                    );
                }
            }
        }
    }
}
