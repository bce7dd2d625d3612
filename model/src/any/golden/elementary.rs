//! The constants and the elementary functions of balls, by Taylor series.

use super::ball::Ball;
use std::f64::consts::LN_2;
use std::sync::OnceLock;

/// The sum of the series that starts with `first`, and whose term `k` is the one before times
/// `z * p / q`, where `(p, q) = ratio(k)`. That factor must never exceed 1/2 in size: then all the
/// terms after any one add up to no more than it.
fn series(first: Ball, z: &Ball, ratio: impl Fn(i64) -> (i64, i64)) -> Ball {
    let negligible = first.top() - first.bits() as i64;
    let (mut sum, mut term, mut k) = (first.clone(), first, 0);
    while !term.is_within(negligible) {
        k += 1;
        let (p, q) = ratio(k);
        let q = Ball::integer(q, 0);
        term = if p == 1 {
            term * z / q
        } else {
            term * z * Ball::integer(p, 0) / q
        };
        sum = sum + &term;
    }
    sum.give_or_take(&term)
}

/// `t + t z/3 + t z^2/5 + ...`
fn odd_reciprocals(t: Ball, z: &Ball) -> Ball {
    series(t, z, |k| (2 * k - 1, 2 * k + 1))
}

/// For `|t| <= 1/3`.
fn small_atanh(t: Ball) -> Ball {
    let square = &t * &t;
    odd_reciprocals(t, &square)
}

/// A constant, computed once for each power-of-two precision that is asked for.
struct Constant([OnceLock<Ball>; 32], fn(&Ball) -> Ball);

impl Constant {
    /// `formula` is given the number one, at the precision to work in.
    const fn new(formula: fn(&Ball) -> Ball) -> Self {
        Self([const { OnceLock::new() }; 32], formula)
    }

    fn get(&self, bits: u64) -> Ball {
        let level = bits.next_power_of_two().ilog2();
        let kept =
            self.0[level as usize].get_or_init(|| self.1(&Ball::integer(1, (1 << level) + 32)));
        kept.clone().with_bits(bits)
    }
}

/// `atan(1/n)`. Its terms need only short multipliers and divisors, which is what makes a long pi quick.
fn atan_of_reciprocal(one: &Ball, n: i32) -> Ball {
    series(one / n, one, |k| {
        (1 - 2 * k, (2 * k + 1) * i64::from(n * n))
    })
}

/// By Machin's formula.
pub(super) fn pi(bits: u64) -> Ball {
    static PI: Constant =
        Constant::new(|one| 16 * atan_of_reciprocal(one, 5) - 4 * atan_of_reciprocal(one, 239));
    PI.get(bits)
}

fn ln_2(bits: u64) -> Ball {
    static LN_2: Constant = Constant::new(|one| 2 * small_atanh(one / 3));
    LN_2.get(bits)
}

/// For `|x|` up to a few thousand. Near zero, `exp(x) - 1` is known to full precision too.
pub(super) fn exp(x: &Ball) -> Ball {
    let twos = (x.estimate() / LN_2).round() as i32;
    let rest = if twos == 0 {
        x.clone()
    } else {
        x - twos * ln_2(x.bits())
    };
    (1 + series(rest.clone(), &rest, |k| (1, k + 1))).times_two_to(twos.into())
}

/// For positive `x`.
pub(super) fn ln(x: &Ball) -> Ball {
    let twos = (x * 3).top() - 2;
    let rest = x.clone().times_two_to(-twos); // from 2/3 to 4/3
    let ln_rest = small_atanh((&rest - 1) / (&rest + 1)).times_two_to(1);
    if twos == 0 {
        ln_rest
    } else {
        ln_rest + twos as i32 * ln_2(x.bits())
    }
}

/// For `|x| <= 1`.
pub(super) fn sin(x: &Ball) -> Ball {
    series(x.clone(), &-(x * x), |k| (1, 2 * k * (2 * k + 1)))
}

/// For `|x| <= 1`.
pub(super) fn cos(x: &Ball) -> Ball {
    let z = -(x * x);
    1 + series(&z / 2, &z, |k| (1, (2 * k + 1) * (2 * k + 2)))
}

pub(super) fn atan(t: Ball) -> Ball {
    let square = &t * &t;
    if t.is_within(-2) {
        odd_reciprocals(t, &-square)
    } else {
        atan(t / (1 + (1 + square).sqrt())).times_two_to(1)
    }
}
