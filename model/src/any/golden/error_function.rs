//! erf and erfc: by a series of positive terms, and far out by the asymptotic one.

use super::ball::Ball;
use super::elementary::{exp, pi};
use super::exponential::far;
use super::value::Value;
use crate::any::number::Number;

/// e^(-x^2) / sqrt(pi)
fn bell(x: &Ball) -> Ball {
    exp(&-(x * x)) / pi(x.bits()).sqrt()
}

/// The terms are x (2 x^2)^n / (1 3 ... (2n + 1)). Once each is half the last, all the rest are no more than it.
fn erf_by_series(x: &Ball) -> Ball {
    let twice_square = 2 * (x * x);
    let (mut sum, mut term, mut odd) = (x.clone(), x.clone(), 1);
    let halving_from = 2.1 * twice_square.estimate();
    while f64::from(odd) < halving_from || !term.is_within(sum.top() - x.bits() as i64) {
        odd += 2;
        term = term * &twice_square / odd;
        sum = sum + &term;
    }
    2 * bell(x) * sum.give_or_take(&term)
}

/// The terms alternate, and the sum is out by less than the first that is left out. The least is about e^(-x^2).
fn erfc_far_out(x: &Ball) -> Ball {
    let twice_square = 2 * (x * x);
    let (mut sum, mut term, mut odd) = (Ball::integer(0, 0), Ball::integer(1, x.bits()), 1);
    while !term.is_within(-(x.bits() as i64)) {
        (sum, term, odd) = (sum + &term, -term * odd / &twice_square, odd + 2);
    }
    bell(x) * sum.give_or_take(&term) / x
}

/// erf and erfc of |x|, which is held to where e^(-x^2) is far out of range.
fn both(x: Number, bits: u64) -> [Ball; 2] {
    let (x, most) = (x.with_sign(false), far(x.format()).isqrt());
    let size = Ball::new(x, 64).estimate().min(most.into());
    let ball = |bits| {
        if size < most.into() {
            Ball::new(x, bits)
        } else {
            Ball::integer(most, bits)
        }
    };
    if size * size > 0.8 * bits as f64 {
        let erfc = erfc_far_out(&ball(bits));
        return [1 - &erfc, erfc];
    }
    let erf = erf_by_series(&ball(bits + (1.5 * size * size) as u64));
    [erf.clone(), 1 - erf]
}

pub(super) fn erf(x: Number, bits: u64) -> Value {
    let size = match x {
        _ if x.is_zero() => Value::zero(false),
        _ if x.is_infinite() => Value::integer(1),
        _ => both(x, bits)[0].clone().into(),
    };
    size.negated_if(x.sign())
}

pub(super) fn erfc(x: Number, bits: u64) -> Value {
    match x {
        _ if x.is_zero() => Value::integer(1),
        _ if x.is_infinite() => Value::integer(2 * i32::from(x.sign())),
        _ => {
            let [erf, erfc] = both(x, bits);
            if x.sign() { 1 + erf } else { erfc }.into()
        }
    }
}
