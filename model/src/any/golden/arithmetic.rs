//! The algebraic operations, in integers.

use super::digits::{ten_to, Digits};
use super::value::Value;
use crate::any::number::Number;
use crate::eight_modes::Mode;
use crate::{Class, Format};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;
use std::cmp::Ordering;

/// The sizes of two finite numbers as multiples of one power of ten, and that power.
pub(super) fn aligned(x: Number, y: Number) -> (BigUint, BigUint, i64) {
    let unit = x.exponent().min(y.exponent());
    let [x, y] = [x, y].map(|n| &*ten_to(n.exponent().abs_diff(unit).into()) * n.coefficient());
    (x, y, unit.into())
}

/// Digits that are worth at least `bits` bits.
fn places(bits: u64) -> u64 {
    bits / 3
}

pub(super) fn add(x: Number, y: Number, mode: Mode) -> Value {
    let opposite = x.sign() != y.sign();
    match (x.is_infinite(), y.is_infinite()) {
        (true, true) if opposite => return Value::INVALID,
        (true, _) => return x.into(),
        (_, true) => return y.into(),
        _ => {}
    }
    sum(x.into(), y.into(), mode)
}

fn sum(x: Digits, y: Digits, mode: Mode) -> Value {
    let exponent = x.exponent.min(y.exponent);
    let [a, b] = [&x, &y].map(|n| &*ten_to(n.exponent.abs_diff(exponent)) * &n.size);
    let (sign, size) = match a.cmp(&b) {
        _ if x.sign == y.sign => (x.sign, a + b),
        Ordering::Greater => (x.sign, a - b),
        Ordering::Less => (y.sign, b - a),
        Ordering::Equal => (mode == Mode::Floor, BigUint::ZERO),
    };
    if size.is_zero() {
        Value::zero(sign)
    } else {
        Digits::exact(sign, size, exponent).into()
    }
}

/// x y + z, where none is NaN.
pub(super) fn fused(x: Number, y: Number, z: Number, mode: Mode) -> Value {
    match mul(x, y) {
        Value::Truncated(product) if z.is_finite() => sum(product, z.into(), mode),
        Value::Settled {
            class: Class::Nan, ..
        } => Value::INVALID,
        Value::Settled { sign, class, .. } => {
            add(Number::bare(z.format(), class).with_sign(sign), z, mode)
        }
        _ => z.into(),
    }
}

pub(super) fn mul(x: Number, y: Number) -> Value {
    let sign = x.sign() != y.sign();
    match (
        x.is_infinite() || y.is_infinite(),
        x.is_zero() || y.is_zero(),
    ) {
        (true, true) => Value::INVALID,
        (true, false) => Value::infinity(sign),
        (false, true) => Value::zero(sign),
        (false, false) => {
            let size = BigUint::from(x.coefficient()) * y.coefficient();
            Digits::exact(sign, size, (x.exponent() + y.exponent()).into()).into()
        }
    }
}

pub(super) fn div(x: Number, y: Number, bits: u64) -> Value {
    let sign = x.sign() != y.sign();
    if (x.is_infinite() && y.is_infinite()) || (x.is_zero() && y.is_zero()) {
        Value::INVALID
    } else if x.is_infinite() {
        Value::infinity(sign)
    } else if y.is_zero() {
        Value::pole(sign)
    } else if x.is_zero() || y.is_infinite() {
        Value::zero(sign)
    } else {
        let scale = places(bits);
        let (size, remainder) =
            (&*ten_to(scale) * x.coefficient()).div_rem(&y.coefficient().into());
        let exponent = i64::from(x.exponent() - y.exponent()) - scale as i64;
        Digits {
            sign,
            size,
            exponent,
            sticky: !remainder.is_zero(),
        }
        .into()
    }
}

/// The quotient of two small integers.
pub(super) fn fraction(terms: [i32; 2], format: Format, bits: u64) -> Value {
    let [p, q] = terms.map(|term| Number::integer(format, term));
    div(p, q, bits)
}

pub(super) fn sqrt(x: Number, bits: u64) -> Value {
    if x.sign() && !x.is_zero() {
        Value::INVALID
    } else if x.is_zero() || x.is_infinite() {
        x.into()
    } else {
        root(x.coefficient().into(), x.exponent().into(), bits)
    }
}

pub(super) fn hypot(x: Number, y: Number, bits: u64) -> Value {
    if x.is_infinite() || y.is_infinite() {
        Value::infinity(false)
    } else if x.is_nan() || y.is_nan() {
        Value::NAN
    } else if x.is_zero() && y.is_zero() {
        Value::zero(false)
    } else {
        let (a, b, exponent) = aligned(x, y);
        root(a.pow(2) + b.pow(2), 2 * exponent, bits)
    }
}

pub(super) fn factorial(n: Number) -> Value {
    match n.whole() {
        // From 25 on, n! is above 10^n.
        Some(count) if count >= n.format().span() => Value::OutOfRange {
            sign: false,
            large: true,
        },
        Some(n @ 0..) => Digits::exact(false, (1..=n.unsigned_abs()).product(), 0).into(),
        _ if n.is_infinite() && !n.sign() => n.into(),
        _ => Value::INVALID,
    }
}

/// The square root of `size * 10^exponent`.
fn root(size: BigUint, exponent: i64, bits: u64) -> Value {
    let root_exponent = exponent.div_euclid(2) - places(bits) as i64;
    let square = size * &*ten_to((exponent - 2 * root_exponent) as u64);
    let size = square.sqrt();
    Digits {
        sign: false,
        sticky: size.pow(2) != square,
        size,
        exponent: root_exponent,
    }
    .into()
}
