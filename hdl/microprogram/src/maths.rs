//! The mathematics behind the constants.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

pub(super) fn ten_to(power: i32) -> BigInt {
    BigInt::from(10).pow(power.try_into().expect("the power is a whole number"))
}

/// Arithmetic on whole numbers that count 10^-`places`.
pub(super) struct Maths {
    pub places: i32,
    pub one: BigInt,
}

impl Maths {
    /// Right to `places` digits after the point, with a wide margin.
    pub fn to(places: i32) -> Self {
        let places = places + 50;
        let one = ten_to(places);
        Self { places, one }
    }

    pub fn divide(&self, top: &BigInt, bottom: &BigInt) -> BigInt {
        top * &self.one / bottom
    }

    pub fn multiply(&self, x: &BigInt, y: &BigInt) -> BigInt {
        x * y / &self.one
    }

    /// 1/n + `sign`/(3 n^3) + 1/(5 n^5) + ...
    fn odd_series(&self, n: &BigInt, sign: i32) -> BigInt {
        let (mut power, mut sum, mut divisor) = (&self.one / n, BigInt::zero(), 1);
        while !power.is_zero() {
            sum += &power / divisor;
            power = power * sign / (n * n);
            divisor += 2;
        }
        sum
    }

    /// atan(1/n).
    pub fn acot(&self, n: &BigInt) -> BigInt {
        self.odd_series(n, -1)
    }

    /// ln((n + 1)/n), which is 2 atanh(1/(2n + 1)).
    pub fn ln_next_over(&self, n: &BigInt) -> BigInt {
        self.odd_series(&(n * 2 + 1), 1) * 2
    }

    pub fn ln_2(&self) -> BigInt {
        self.ln_next_over(&1.into())
    }

    /// By Machin's formula.
    pub fn pi(&self) -> BigInt {
        self.acot(&5.into()) * 16 - self.acot(&239.into()) * 4
    }

    /// 10 = 2^3 x 5/4.
    pub fn ln_10(&self) -> BigInt {
        self.ln_2() * 3 + self.ln_next_over(&4.into())
    }

    /// 2 pi is 6 times e to twice atanh((pi - 3)/(pi + 3)).
    pub fn ln_root_2_pi(&self) -> BigInt {
        let (pi, three) = (self.pi(), &self.one * 3);
        let mut power = self.divide(&(&pi - &three), &(pi + three));
        let square = self.multiply(&power, &power);
        let mut sum = self.ln_2() + self.ln_next_over(&2.into()) / 2;
        for divisor in (1..self.places).step_by(2) {
            sum += &power / divisor;
            power = self.multiply(&power, &square);
        }
        sum
    }

    /// The coefficients of T_n(1 - 2s), from s^0 up. From s = 0 to 1 it stays between -1 and 1.
    pub fn chebyshev(n: usize) -> Vec<BigInt> {
        let (mut terms, n) = (vec![BigInt::from(1)], n as i64);
        for k in 0..n {
            terms.push(&terms[k as usize] * 2 * (k * k - n * n) / ((k + 1) * (2 * k + 1)));
        }
        terms
    }

    /// ζ(k) for each k up to `last`, with Euler's γ in place of ζ(1), to so many `digits`. Chebyshev's
    /// weights speed up the series 1 - 1/2^k + 1/3^k and so on.
    pub fn zetas(&self, last: usize, digits: usize) -> Vec<BigInt> {
        let weights = Vec::from_iter(Self::chebyshev(digits * 4 / 3).iter().map(Signed::abs));
        let all: BigInt = weights.iter().sum();
        let term = |n: usize| weights[n..].iter().sum::<BigInt>() * &self.one / &all / n;
        let mut terms = Vec::from_iter((1..weights.len()).map(term));
        let mut zetas = vec![BigInt::zero(); 2];
        for k in 2..=last {
            (1u32..).zip(&mut terms).for_each(|(n, term)| *term /= n);
            let alternating = terms
                .iter()
                .rev()
                .fold(BigInt::zero(), |rest, term| term - rest);
            zetas.push((alternating << (k - 1)) / ((BigInt::from(1) << (k - 1)) - 1));
        }
        let part = |k: usize| ((&zetas[k] - &self.one) >> (k - 1)) / k;
        zetas[1] = &self.one
            - self.ln_next_over(&2.into())
            - (3..=last).step_by(2).map(part).sum::<BigInt>();
        zetas
    }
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
    Asinh,
    Atanh,
}

impl Series {
    pub(super) const ALL: [Self; 7] = [
        Self::Exp,
        Self::Expm1,
        Self::Log1p,
        Self::Sinh,
        Self::Cosh,
        Self::Asinh,
        Self::Atanh,
    ];

    /// The coefficient of z^n, times `one`.
    pub(super) fn coefficient(self, n: i64, one: &BigInt) -> BigInt {
        let factorial = |n: i64| (1..=n).product::<i64>();
        let alternate = one * (1 - n % 2 * 2);
        match self {
            Self::Exp => one / factorial(n),
            Self::Expm1 => one / factorial(n + 1),
            Self::Log1p => alternate / (n + 1),
            Self::Sinh => one / factorial(2 * n + 1),
            Self::Cosh => one / factorial(2 * n),
            Self::Asinh => {
                alternate * factorial(2 * n) / ((factorial(n) << n).pow(2) * (2 * n + 1))
            }
            Self::Atanh => one / (2 * n + 1),
        }
    }
}
