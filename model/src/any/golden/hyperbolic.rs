//! The hyperbolic functions and their inverses.
//!
//! By Lindemann's theorem, their only rational values at rational operands are the ones at 0 and 1.

use super::ball::Ball;
use super::elementary::{exp, ln};
use super::exponential::{is_far, saturated};
use super::value::Value;
use crate::any::number::Number;
use crate::Format;
use std::cmp::Ordering;

/// An odd function, from its values at 0 and at infinity and its form for the positive numbers.
fn odd(
    x: Number,
    bits: u64,
    [at_zero, at_infinity]: [Value; 2],
    form: impl Fn(Ball) -> Value,
) -> Value {
    even(x, bits, [at_zero, at_infinity], form).negated_if(x.sign())
}

/// As [`odd`], for an even function.
fn even(
    x: Number,
    bits: u64,
    [at_zero, at_infinity]: [Value; 2],
    form: impl Fn(Ball) -> Value,
) -> Value {
    if x.is_zero() {
        at_zero
    } else if x.is_infinite() {
        at_infinity
    } else {
        form(Ball::new(x.with_sign(false), bits))
    }
}

/// `form(e^x, e^-x)`, which in the end grows as the first does if `large`, or else as the second.
fn of_exponentials(
    format: Format,
    large: bool,
    form: fn(Ball, Ball) -> Ball,
) -> impl Fn(Ball) -> Value {
    move |x| {
        if is_far(&x, format) {
            Value::OutOfRange { sign: false, large }
        } else {
            form(exp(&x), exp(&-x)).into()
        }
    }
}

pub(super) fn sinh(x: Number, bits: u64) -> Value {
    odd(
        x,
        bits,
        [Value::zero(false), Value::infinity(false)],
        of_exponentials(x.format(), true, |up, down| (up - down) / 2),
    )
}

pub(super) fn cosh(x: Number, bits: u64) -> Value {
    even(
        x,
        bits,
        [Value::integer(1), Value::infinity(false)],
        of_exponentials(x.format(), true, |up, down| (up + down) / 2),
    )
}

pub(super) fn sech(x: Number, bits: u64) -> Value {
    even(
        x,
        bits,
        [Value::integer(1), Value::zero(false)],
        of_exponentials(x.format(), false, |up, down| 2 / (up + down)),
    )
}

pub(super) fn csch(x: Number, bits: u64) -> Value {
    odd(
        x,
        bits,
        [Value::pole(false), Value::zero(false)],
        of_exponentials(x.format(), false, |up, down| 2 / (up - down)),
    )
}

pub(super) fn tanh(x: Number, bits: u64) -> Value {
    let format = x.format();
    odd(x, bits, [Value::zero(false), Value::integer(1)], |x| {
        let (small, power) = (x.is_within(0), exp(&(2 * saturated(x, format))));
        // The second form knows how far below 1 the result is, however near.
        if small {
            (&power - 1) / (power + 1)
        } else {
            1 - 2 / (power + 1)
        }
        .into()
    })
}

pub(super) fn coth(x: Number, bits: u64) -> Value {
    let format = x.format();
    odd(x, bits, [Value::pole(false), Value::integer(1)], |x| {
        (1 + 2 / (exp(&(2 * saturated(x, format))) - 1)).into()
    })
}

/// `ln(x + sqrt(1 + x^2))`, with the root's leading 1 kept apart.
fn positive_asinh(x: Ball) -> Value {
    let square = &x * &x;
    ln(&(1 + x + &square / (1 + (1 + &square).sqrt()))).into()
}

pub(super) fn asinh(x: Number, bits: u64) -> Value {
    odd(
        x,
        bits,
        [Value::zero(false), Value::infinity(false)],
        positive_asinh,
    )
}

pub(super) fn acsch(x: Number, bits: u64) -> Value {
    odd(x, bits, [Value::pole(false), Value::zero(false)], |x| {
        positive_asinh(1 / x)
    })
}

fn acosh_above_one(x: Ball) -> Value {
    ln(&(&x + ((&x - 1) * (&x + 1)).sqrt())).into()
}

pub(super) fn acosh(x: Number, bits: u64) -> Value {
    match x.size_to_one() {
        order if x.sign() || order.is_lt() => Value::INVALID,
        Ordering::Equal => Value::zero(false),
        _ if x.is_infinite() => x.into(),
        _ => acosh_above_one(Ball::new(x, bits)),
    }
}

pub(super) fn asech(x: Number, bits: u64) -> Value {
    match x.size_to_one() {
        _ if x.is_zero() => Value::pole(false),
        order if x.sign() || order.is_gt() => Value::INVALID,
        Ordering::Equal => Value::zero(false),
        _ => acosh_above_one(1 / Ball::new(x, bits)),
    }
}

/// For `0 < x < 1`.
fn positive_atanh(x: Ball) -> Value {
    (ln(&(1 + 2 * &x / (1 - &x))) / 2).into()
}

pub(super) fn atanh(x: Number, bits: u64) -> Value {
    match x.size_to_one() {
        Ordering::Equal => Value::pole(x.sign()),
        Ordering::Greater => Value::INVALID,
        Ordering::Less => odd(
            x,
            bits,
            [Value::zero(false), Value::INVALID],
            positive_atanh,
        ),
    }
}

pub(super) fn acoth(x: Number, bits: u64) -> Value {
    match x.size_to_one() {
        Ordering::Equal => Value::pole(x.sign()),
        Ordering::Less => Value::INVALID,
        Ordering::Greater => odd(x, bits, [Value::INVALID, Value::zero(false)], |x| {
            positive_atanh(1 / x)
        }),
    }
}
