//! The operations that order numbers, or take them apart by digits and exponent.

use super::arithmetic;
use super::digits::Digits;
use super::exponential::far;
use super::value::Value;
use crate::any::number::Number;
use crate::any::round::Unrounded;
use crate::eight_modes::Mode;
use std::cmp::Ordering;

pub(super) fn compare(x: Number, y: Number) -> Value {
    x.compare(y)
        .map_or(Value::NAN, |order| Value::integer(order as i32))
}

/// The operand that lies to the `side` of the other, with -0 below 0. One NaN is ignored.
pub(super) fn extreme(x: Number, y: Number, side: Ordering) -> Value {
    match x.compare(y) {
        Some(order) if order.then(y.sign().cmp(&x.sign())) == side => x,
        None if y.is_nan() => x,
        _ => y,
    }
    .into()
}

pub(super) fn round(x: Number, places: Number, mode: Mode) -> Value {
    let Some(places) = places.whole() else {
        return Value::INVALID;
    };
    let unit = -i64::from(places);
    let unrounded = Unrounded::from(x);
    if unit <= unrounded.exponent {
        return x.into();
    }
    let changed = match unrounded.rounded_at(unit, mode) {
        None => return x.into(),
        Some(0) => Value::zero(x.sign()),
        Some(_) if unit > far(x.format()).into() => Value::OutOfRange {
            sign: x.sign(),
            large: true,
        },
        Some(count) => Digits::exact(x.sign(), count.into(), unit).into(),
    };
    Value::Changed(Box::new(changed))
}

pub(super) fn scaleb(x: Number, n: Number) -> Value {
    match n.whole() {
        None => Value::INVALID,
        Some(_) if x.is_zero() || x.is_infinite() => x.into(),
        Some(n) if n.abs() > far(x.format()) => Value::OutOfRange {
            sign: x.sign(),
            large: n > 0,
        },
        Some(n) => {
            Digits::exact(x.sign(), x.coefficient().into(), (x.exponent() + n).into()).into()
        }
    }
}

pub(super) fn logb(x: Number) -> Value {
    match x.coefficient().checked_ilog10() {
        Some(top) => Value::integer(x.exponent() + top as i32),
        None if x.is_infinite() => Value::infinity(false),
        None => Value::pole(true),
    }
}

/// Every number is a multiple of the least one, so adding that never steps over another.
pub(super) fn next_up(x: Number) -> Number {
    let format = x.format();
    if x.is_infinite() && x.sign() {
        return -Number::largest(format);
    }
    let sum = arithmetic::add(x, Number::least(format), Mode::Ceiling);
    let next = sum
        .round(format, Mode::Ceiling)
        .expect("a sum is exact")
        .value;
    next.with_sign(x.sign() && !x.is_zero())
}
