//! The mathematics behind the constants, on whole numbers that count 10^-500.

use num_bigint::BigInt;
use num_traits::Zero;

/// Enough for the 448 digits of 2/pi that range reduction needs, with a wide margin.
pub(super) const PLACES: u32 = 500;

pub(super) fn ten_to(power: u32) -> BigInt {
    BigInt::from(10).pow(power)
}

pub(super) fn one() -> BigInt {
    ten_to(PLACES)
}

pub(super) fn divide(top: &BigInt, bottom: &BigInt) -> BigInt {
    top * one() / bottom
}

/// 1/n + `sign`/(3 n^3) + 1/(5 n^5) + ...
fn odd_series(n: &BigInt, sign: i32) -> BigInt {
    let (mut power, mut sum, mut divisor) = (one() / n, BigInt::zero(), 1);
    while !power.is_zero() {
        sum += &power / divisor;
        power = power * sign / (n * n);
        divisor += 2;
    }
    sum
}

/// atan(1/n).
pub(super) fn acot(n: &BigInt) -> BigInt {
    odd_series(n, -1)
}

/// ln((n + 1)/n), which is 2 atanh(1/(2n + 1)).
pub(super) fn ln_next_over(n: &BigInt) -> BigInt {
    odd_series(&(n * 2 + 1), 1) * 2
}

/// By Machin's formula.
pub(super) fn pi() -> BigInt {
    acot(&5.into()) * 16 - acot(&239.into()) * 4
}

/// 10 = 2^3 x 5/4.
pub(super) fn ln_10() -> BigInt {
    ln_next_over(&1.into()) * 3 + ln_next_over(&4.into())
}

/// The terms that a [`Series`] has after its leading 1.
pub(super) const TERMS: usize = 4;

/// The power series 1 + c1 z + c2 z^2 + ..., of a function over its first term.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Series {
    // z is x.
    Exp,
    Expm1,
    Log1p,
    // z is x^2, or -x^2 for the circular function of the same name.
    Sinh,
    Cosh,
    Tanh,
    Csch,
    Sech,
    Coth,
    Asinh,
    Atanh,
}

impl Series {
    pub(super) const ALL: [Self; 11] = [
        Self::Exp,
        Self::Expm1,
        Self::Log1p,
        Self::Sinh,
        Self::Cosh,
        Self::Tanh,
        Self::Csch,
        Self::Sech,
        Self::Coth,
        Self::Asinh,
        Self::Atanh,
    ];

    /// 1, c1, c2 and so on.
    pub(super) fn coefficients(self) -> Vec<BigInt> {
        let terms = |term: &dyn Fn(i64) -> BigInt| (0..=TERMS as i64).map(term).collect();
        let factorial = |n: i64| (1..=n).product::<i64>();
        let alternate = |n: i64| one() * (1 - n % 2 * 2);
        let unit = || terms(&|n| one() * i64::from(n == 0));
        match self {
            Self::Exp => terms(&|n| one() / factorial(n)),
            Self::Expm1 => terms(&|n| one() / factorial(n + 1)),
            Self::Log1p => terms(&|n| alternate(n) / (n + 1)),
            Self::Sinh => terms(&|n| one() / factorial(2 * n + 1)),
            Self::Cosh => terms(&|n| one() / factorial(2 * n)),
            Self::Tanh => quotient(Self::Sinh.coefficients(), Self::Cosh),
            Self::Coth => quotient(Self::Cosh.coefficients(), Self::Sinh),
            Self::Csch => quotient(unit(), Self::Sinh),
            Self::Sech => quotient(unit(), Self::Cosh),
            Self::Asinh => terms(&|n| {
                alternate(n) * factorial(2 * n) / ((factorial(n) << n).pow(2) * (2 * n + 1))
            }),
            Self::Atanh => terms(&|n| one() / (2 * n + 1)),
        }
    }
}

/// Long division of power series.
fn quotient(mut rest: Vec<BigInt>, divisor: Series) -> Vec<BigInt> {
    let divisor = divisor.coefficients();
    for done in 0..TERMS {
        for n in done + 1..=TERMS {
            let part = &rest[done] * &divisor[n - done] / one();
            rest[n] -= part;
        }
    }
    rest
}
