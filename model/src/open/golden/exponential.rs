//! Exponentials and logarithms.
//!
//! By Lindemann's theorem, `exp` is irrational at every rational but 0, and `ln` at every one but
//! 1. A logarithm to a rational base is rational only where [`Factors`] finds it so.

use super::ball::Ball;
use super::factors::Factors;
use super::value::Value;
use super::{arithmetic, elementary};
use crate::Decimal;

/// `e^x` is above 1e868 from here on, and `e^-x` below 1e-868.
const FAR: i32 = 2000;

pub(super) fn is_far(x: &Ball) -> bool {
    x.estimate().abs() > FAR.into()
}

/// Positive `x`, or [`FAR`] if that is less. For a function that nears a limit as `e^-x` does, this
/// changes neither the first 868 digits nor the side of the limit.
pub(super) fn saturated(x: Ball) -> Ball {
    if is_far(&x) {
        Ball::integer(FAR, x.bits())
    } else {
        x
    }
}

/// `e^power`, which must not be a rounding boundary.
pub(super) fn e_to(power: &Ball) -> Value {
    if is_far(power) {
        Value::OutOfRange {
            sign: false,
            large: power.estimate() > 0.0,
        }
    } else {
        elementary::exp(power).into()
    }
}

pub(super) fn exp(x: Decimal, bits: u64) -> Value {
    match (x.is_infinite(), x.sign()) {
        (true, true) => Value::zero(false),
        (true, false) => x.into(),
        _ if x.is_zero() => Value::integer(1),
        _ => e_to(&Ball::new(x, bits)),
    }
}

pub(super) fn expm1(x: Decimal, bits: u64) -> Value {
    match (x.is_infinite(), x.sign()) {
        (true, true) => Value::integer(-1),
        _ if x.is_zero() => x.into(),
        (false, true) => (elementary::exp(&-saturated(Ball::new(-x, bits))) - 1).into(),
        (_, false) => match exp(x, bits) {
            Value::Within(power) => (power - 1).into(),
            too_large => too_large,
        },
    }
}

pub(super) fn ln(x: Decimal, bits: u64) -> Value {
    if x.is_zero() {
        Value::pole(true)
    } else if x.sign() {
        Value::INVALID
    } else if x.is_infinite() {
        x.into()
    } else if x == Decimal::ONE {
        Value::zero(false)
    } else {
        elementary::ln(&Ball::new(x, bits)).into()
    }
}

pub(super) fn log1p(x: Decimal, bits: u64) -> Value {
    if x == -Decimal::ONE {
        Value::pole(true)
    } else if x.sign() && x.size_to_one().is_gt() {
        Value::INVALID
    } else if x.is_zero() || x.is_infinite() {
        x.into()
    } else {
        elementary::ln(&(1 + Ball::new(x, bits))).into()
    }
}

pub(super) fn logarithm(x: Decimal, base: Decimal, bits: u64) -> Value {
    let Value::Within(ln_base) = ln(base, bits) else {
        return Value::INVALID;
    };
    match ln(x, bits) {
        Value::Within(ln_x) => match Factors::of(x).logarithm(&Factors::of(base)) {
            Some((p, q)) => arithmetic::div(Decimal::integer(p), Decimal::integer(q), bits),
            None => (ln_x / ln_base).into(),
        },
        special => special.negated_if(x != Decimal::ONE && base.size_to_one().is_lt()),
    }
}
