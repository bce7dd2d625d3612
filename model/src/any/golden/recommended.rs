//! IEEE 754's further exponentials, logarithms and powers.

use super::ball::Ball;
use super::digits::{ten_to, Digits};
use super::exponential::{e_to, far, log1p, saturated};
use super::value::Value;
use super::{elementary, power};
use crate::any::number::Number;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

/// A positive rational number that ends, as digits with no zero at their end and an exponent.
#[derive(PartialEq)]
struct Exact(BigUint, i64);

impl Exact {
    fn new(mut digits: BigUint, mut exponent: i64) -> Self {
        while (&digits % 10u8).is_zero() {
            (digits, exponent) = (digits / 10u8, exponent + 1);
        }
        Self(digits, exponent)
    }

    /// For an x above -1.
    fn one_plus(x: Number) -> Self {
        let (digits, exponent) = x.trimmed();
        let [up, down] = [exponent, -exponent].map(|it| ten_to(it.max(0) as u64));
        let (size, one) = (digits * &*up, down.into_owned());
        Self::new(
            if x.sign() { one - size } else { one + size },
            exponent.min(0).into(),
        )
    }

    /// For a base of 2 or 10.
    fn power(base: u8, n: i32) -> Self {
        match (base, n) {
            (10, _) => Self(1u8.into(), n.into()),
            (_, 0..) => Self(BigUint::from(2u8).pow(n as u32), 0),
            _ => Self(BigUint::from(5u8).pow(n.unsigned_abs()), n.into()),
        }
    }
}

fn ln_of(base: u8, bits: u64) -> Ball {
    elementary::ln(&Ball::integer(base, bits))
}

/// `base`^x - 1
pub(super) fn less_one(base: u8, x: Number, bits: u64) -> Value {
    let format = x.format();
    match x.whole() {
        _ if x.is_infinite() && x.sign() => Value::integer(-1),
        _ if x.is_zero() || x.is_infinite() => x.into(),
        Some(n) if n.abs() <= far(format) => {
            let Exact(digits, exponent) = Exact::power(base, n);
            let [up, down] = [exponent, -exponent].map(|it| ten_to(it.max(0) as u64));
            let difference = BigInt::from(digits * &*up) - BigInt::from(down.into_owned());
            Digits::exact(n < 0, difference.into_parts().1, exponent.min(0)).into()
        }
        _ => match Ball::new(x.with_sign(false), bits) * ln_of(base, bits) {
            power if x.sign() => (elementary::exp(&-saturated(power, format)) - 1).into(),
            power => match e_to(&power, format) {
                Value::Within(power) => (power - 1).into(),
                too_large => too_large,
            },
        },
    }
}

/// The logarithm of 1 + x to `base`.
pub(super) fn of_one_plus(base: u8, x: Number, bits: u64) -> Value {
    // There the result is all but a whole number, and only what it exceeds that by is computed.
    if let (10, false, (1, k @ 1..)) = (base, x.sign(), x.trimmed()) {
        let excess = elementary::ln(&(1 + Ball::scaled(1, -k, bits)));
        return (excess / ln_of(base, bits) + k).into();
    }
    let logarithm = match log1p(x, bits) {
        Value::Within(natural) => natural / ln_of(base, bits),
        settled => return settled,
    };
    match logarithm.estimate().round() as i32 {
        n if n != 0 && Exact::power(base, n) == Exact::one_plus(x) => Value::integer(n),
        _ => logarithm.into(),
    }
}

pub(super) fn rsqrt(x: Number, bits: u64) -> Value {
    match x.is_zero() {
        true => Value::pole(x.sign()),
        false => power::root(x, Number::integer(x.format(), -2), bits),
    }
}

pub(super) fn compound(x: Number, n: Number, bits: u64) -> Value {
    let is_below = x.sign() && !x.is_nan() && x.size_to_one().is_gt();
    let count = match n.whole() {
        Some(0) if !is_below => return Value::integer(1),
        _ if x.is_nan() || n.is_nan() => return Value::NAN,
        Some(count) if !is_below => count,
        _ => return Value::INVALID,
    };
    let is_at_end = x.is_infinite() || (-x).is_one();
    match (is_at_end, x.sign(), n.sign()) {
        _ if x.is_zero() => return Value::integer(1),
        (true, true, true) => return Value::pole(false),
        (true, false, false) => return Value::infinity(false),
        (true, ..) => return Value::zero(false),
        _ => {}
    }
    // A power that is longer than this is no rounding boundary, and lies near none for a reason of its form.
    let (Exact(digits, exponent), format) = (Exact::one_plus(x), x.format());
    let times = count.unsigned_abs();
    if (digits.bits() - 1) * u64::from(times) > 8 * format.span() as u64
        || count.abs() > 4 * far(format)
    {
        let natural = elementary::ln(&(1 + Ball::new(x, bits)));
        return e_to(&(Ball::new(n, bits) * natural), format);
    }
    let (size, exponent) = (digits.pow(times), exponent * i64::from(count));
    if count > 0 {
        return Digits::exact(false, size, exponent).into();
    }
    let places = (size.bits() + bits) / 3;
    let (size, rest) = ten_to(places).div_rem(&size);
    let (exponent, sticky) = (exponent - places as i64, !rest.is_zero());
    Digits {
        sign: false,
        size,
        exponent,
        sticky,
    }
    .into()
}

pub(super) fn pown(x: Number, n: Number, bits: u64) -> Value {
    match n.whole() {
        Some(_) => power::pow(x, n, bits),
        None if x.is_nan() || n.is_nan() => Value::NAN,
        None => Value::INVALID,
    }
}

/// It has no value where e^(y ln x) has 0 times infinity.
pub(super) fn powr(x: Number, y: Number, bits: u64) -> Value {
    let is_undefined = match x {
        _ if x.is_zero() => y.is_zero(),
        _ if x.sign() => true,
        _ => (x.is_infinite() && y.is_zero()) || (x.is_one() && y.is_infinite()),
    };
    match is_undefined {
        true => Value::INVALID,
        false => power::pow(x.with_sign(false), y, bits),
    }
}
