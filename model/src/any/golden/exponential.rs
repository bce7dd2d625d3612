//! Exponentials and logarithms.
//!
//! By Lindemann's theorem, `exp` is irrational at every rational but 0, and `ln` at every one but
//! 1. A logarithm to a rational base is rational only where [`Factors`] finds it so.

use super::ball::Ball;
use super::factors::Factors;
use super::value::Value;
use super::{arithmetic, elementary};
use crate::any::number::Number;
use crate::Format;

/// From here on `e^x` is above `10^(2 span)`, and `e^-x` below `10^(-2 span)`. So many decades also
/// lead from any number to beyond those.
pub(super) fn far(format: Format) -> i32 {
    5 * format.span()
}

pub(super) fn is_far(x: &Ball, format: Format) -> bool {
    x.estimate().abs() > far(format).into()
}

/// Positive `x`, or [`far`] if that is less. For a function that nears a limit as `e^-x` does, this
/// changes neither the first `2 span` digits nor the side of the limit.
pub(super) fn saturated(x: Ball, format: Format) -> Ball {
    if is_far(&x, format) {
        Ball::integer(far(format), x.bits())
    } else {
        x
    }
}

/// `e^power`, which must not be a rounding boundary.
pub(super) fn e_to(power: &Ball, format: Format) -> Value {
    if is_far(power, format) {
        Value::OutOfRange {
            sign: false,
            large: power.estimate() > 0.0,
        }
    } else {
        elementary::exp(power).into()
    }
}

pub(super) fn exp(x: Number, bits: u64) -> Value {
    match (x.is_infinite(), x.sign()) {
        (true, true) => Value::zero(false),
        (true, false) => x.into(),
        _ if x.is_zero() => Value::integer(1),
        _ => e_to(&Ball::new(x, bits), x.format()),
    }
}

pub(super) fn expm1(x: Number, bits: u64) -> Value {
    match (x.is_infinite(), x.sign()) {
        (true, true) => Value::integer(-1),
        _ if x.is_zero() => x.into(),
        (false, true) => (elementary::exp(&-saturated(Ball::new(-x, bits), x.format())) - 1).into(),
        (_, false) => match exp(x, bits) {
            Value::Within(power) => (power - 1).into(),
            too_large => too_large,
        },
    }
}

pub(super) fn ln(x: Number, bits: u64) -> Value {
    if x.is_zero() {
        Value::pole(true)
    } else if x.sign() {
        Value::INVALID
    } else if x.is_infinite() {
        x.into()
    } else if x.is_one() {
        Value::zero(false)
    } else {
        elementary::ln(&Ball::new(x, bits)).into()
    }
}

pub(super) fn log1p(x: Number, bits: u64) -> Value {
    if (-x).is_one() {
        Value::pole(true)
    } else if x.sign() && x.size_to_one().is_gt() {
        Value::INVALID
    } else if x.is_zero() || x.is_infinite() {
        x.into()
    } else {
        elementary::ln(&(1 + Ball::new(x, bits))).into()
    }
}

pub(super) fn logarithm(x: Number, base: Number, bits: u64) -> Value {
    let Value::Within(ln_base) = ln(base, bits) else {
        return Value::INVALID;
    };
    match ln(x, bits) {
        Value::Within(ln_x) => match Factors::of(x).logarithm(&Factors::of(base)) {
            Some((p, q)) => arithmetic::fraction([p, q], x.format(), bits),
            None => (ln_x / ln_base).into(),
        },
        special => special.negated_if(!x.is_one() && base.size_to_one().is_lt()),
    }
}
