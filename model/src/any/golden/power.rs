//! Powers and roots, with their exact results.

use super::ball::Ball;
use super::digits::Digits;
use super::factors::Factors;
use super::value::Value;
use super::{elementary, exponential};
use crate::any::number::Number;
use num_bigint::{BigInt, BigUint};
use num_integer::{Integer, Roots};

pub(super) fn pow(x: Number, y: Number, bits: u64) -> Value {
    if y.is_zero() || x.is_one() {
        return Value::integer(1);
    }
    if x.is_nan() || y.is_nan() {
        return Value::NAN;
    }
    let (base, grows) = (x.with_sign(false), x.size_to_one().is_gt() != y.sign());
    let size = if y.is_infinite() || x.is_infinite() || x.is_zero() {
        match grows {
            _ if base.is_one() => Value::integer(1),
            true if x.is_zero() && y.is_finite() => Value::pole(false),
            true => Value::infinity(false),
            false => Value::zero(false),
        }
    } else if x.sign() && y.whole().is_none() {
        return Value::INVALID;
    } else if base.is_one() {
        Value::integer(1)
    } else if let Some(digits) = fraction(y).and_then(|y| short_power(base, y)) {
        digits.into()
    } else {
        exponential::e_to(
            &(Ball::new(y, bits) * elementary::ln(&Ball::new(base, bits))),
            x.format(),
        )
    };
    size.negated_if(x.sign() && y.is_odd())
}

pub(super) fn root(x: Number, n: Number, bits: u64) -> Value {
    let degree = n.whole().unwrap_or(0);
    if degree == 0 || (x.sign() && !x.is_zero() && !n.is_odd()) {
        return Value::INVALID;
    }
    let base = x.with_sign(false);
    if x.is_zero() || x.is_infinite() || base.is_one() {
        return pow(x, n, bits);
    }
    // A degree that was held to its range is, like the true one, above every count of factors.
    let size = match short_power(base, (degree.signum().into(), degree.abs().into())) {
        Some(digits) => digits.into(),
        None => to_the_reciprocal(base, n, bits),
    };
    size.negated_if(x.sign())
}

/// `power^(1/y)` to 54 digits more than the format has, as `m * 10^e`, for positive `power` and finite `y` other than 0;
/// `None` if it is far out of range.
pub(in crate::any) fn base_for(power: Number, y: Number) -> Option<(BigInt, i32)> {
    let length = y.format().digits() + 54;
    let digits = to_the_reciprocal(power, y, u64::from(length) * 10 / 3 + 167).digits(length)??;
    Some(digits.into_scaled())
}

fn to_the_reciprocal(x: Number, y: Number, bits: u64) -> Value {
    exponential::e_to(
        &(elementary::ln(&Ball::new(x, bits)) / Ball::new(y, bits)),
        x.format(),
    )
}

/// `x^y` for positive `x` other than 1. It is `Some` wherever that is a rounding boundary.
///
/// Let `x = 2^i 5^j m` with `m` prime to ten, and `y = p/q` in lowest terms. The power is rational
/// only if `q` divides `i` and `j`, and `m` is some `r^q`. It is then `2^(iy) 5^(jy) r^p`, whose
/// digits come to an end only if `r = 1` or `p > 0`.
fn short_power(x: Number, (p, q): (i128, i128)) -> Option<Digits> {
    let Factors {
        twos,
        fives,
        rest: m,
    } = Factors::of(x);
    let (i, j) = (i128::from(twos), i128::from(fives));
    if i % q != 0 || j % q != 0 {
        return None;
    }
    let degree = u32::try_from(q).ok()?;
    let r = m.nth_root(degree);
    let (twos, fives) = (i / q * p, j / q * p);
    // With more factors of one prime, and no factor of ten, a number is longer than any boundary.
    let most_factors = 4 * i128::from(x.format().digits());
    let ends = r == 1 || (1..=most_factors).contains(&p);
    if r.pow(degree) != m || !ends || (twos - fives).abs() > most_factors {
        return None;
    }
    let tens = twos.min(fives);
    let power = |base: u128, count: i128| BigUint::from(base).pow(count.max(0) as u32);
    Some(Digits::exact(
        false,
        power(2, twos - tens) * power(5, fives - tens) * power(r, p),
        tens as i64,
    ))
}

/// `y` in lowest terms. `None` if it is far above the format's span, where only powers of ten stay
/// short and those are out of range. `None` too if it has more decimals than the format has digits,
/// where the denominator exceeds every count of factors.
fn fraction(y: Number) -> Option<(i128, i128)> {
    let ((digits, exponent), format) = (y.trimmed(), y.format());
    if exponent < -(format.digits() as i32) || y.decade() > format.span().ilog10() as i32 + 1 {
        return None;
    }
    let (digits, scale) = (digits as i128, 10i128.pow(exponent.unsigned_abs()));
    let (p, q) = if exponent < 0 {
        (digits, scale)
    } else {
        (digits * scale, 1)
    };
    let common = p.gcd(&q);
    Some((if y.sign() { -p } else { p } / common, q / common))
}
