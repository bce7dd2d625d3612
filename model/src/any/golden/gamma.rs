//! The gamma function, by Stirling's series at an operand that is shifted far enough; and counting.

use super::arithmetic;
use super::ball::Ball;
use super::digits::{ten_to, Digits};
use super::elementary::{cos, ln, pi, sin};
use super::exponential::e_to;
use super::value::Value;
use crate::any::number::Number;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;
use std::sync::LazyLock;

/// The tangent numbers 1, 2, 16, 272 and so on, by Brent and Harvey's recurrence.
static TANGENTS: LazyLock<Vec<BigInt>> = LazyLock::new(|| {
    let mut numbers = vec![BigInt::from(1)];
    for k in 1..128 {
        numbers.push(&numbers[k - 1] * k);
    }
    for (k, j) in (1..128).flat_map(|k| (k..128).map(move |j| (k, j))) {
        numbers[j] = &numbers[j - 1] * (j - k) + &numbers[j] * (j - k + 2);
    }
    numbers
});

/// From here on, Stirling's series soon gives so many bits.
fn least_operand(bits: u64) -> f64 {
    bits as f64 / 4.0
}

/// ln Γ(y). The series is out by less than the first term that is left out.
fn stirling(y: &Ball) -> Ball {
    let bits = y.bits();
    let (mut power, step) = (1 / y, -(1 / (y * y)));
    let mut sum = (y - Ball::integer(1, 0).times_two_to(-1)) * ln(y) - y + ln(&(2 * pi(bits))) / 2;
    for (k, tangent) in (1u32..).zip(TANGENTS.iter()) {
        let four = BigInt::from(1) << (2 * k);
        let term = &power * Ball::integer(tangent.clone(), 0)
            / Ball::integer((&four - 1) * &four * (2 * k - 1), 0);
        if term.is_within(-(bits as i64)) || k as usize == TANGENTS.len() {
            return sum.give_or_take(&term);
        }
        (sum, power) = (sum + term, power * &step);
    }
    unreachable!("the last term ends the series")
}

fn size(ball: Ball) -> Ball {
    if ball.estimate() < 0.0 {
        -ball
    } else {
        ball
    }
}

/// `(w, d)`, with |Γ(x)| = e^w / d.
fn parts(x: Number, bits: u64) -> (Ball, Ball) {
    let (mut y, least) = (Ball::new(x, bits), least_operand(bits));
    let mut divisor = Ball::integer(1, bits);
    if y.estimate() < -least {
        let half = pi(bits) * (&y - Ball::integer(y.nearest(), 0)) / 2;
        return (
            -stirling(&(1 - y)),
            size(2 * sin(&half) * cos(&half)) / pi(bits),
        );
    }
    while y.estimate() < least {
        (divisor, y) = (divisor * &y, y + 1);
    }
    (stirling(&y), size(divisor))
}

pub(super) fn gamma(x: Number, bits: u64) -> Value {
    let format = x.format();
    match x.whole() {
        _ if x.is_zero() => return Value::pole(x.sign()),
        Some(n @ 1..) => {
            return arithmetic::factorial(Number::integer(format, (n - 1).min(format.span())))
        }
        Some(_) => return Value::INVALID,
        None if x.is_infinite() => return if x.sign() { Value::INVALID } else { x.into() },
        None => {}
    }
    // Γ(x) is 1/x less 0.577, which here lies far below these digits of 1/x.
    let ((digits, exponent), places) = (x.trimmed(), bits / 3 + u64::from(format.digits()));
    if i64::from(-x.decade()) > (places + u64::from(format.digits())) as i64 {
        let (size, rest) = ten_to(places).div_rem(&digits.into());
        let size = size - u8::from(rest.is_zero() && !x.sign());
        let exponent = -i64::from(exponent) - places as i64;
        return Digits {
            sign: x.sign(),
            size,
            exponent,
            sticky: true,
        }
        .into();
    }
    let (power, divisor) = parts(x, bits);
    let whole_part = digits.checked_div(10u128.saturating_pow(exponent.unsigned_abs()));
    let size = match e_to(&power, format) {
        Value::Within(power) => (power / divisor).into(),
        out_of_range => out_of_range,
    };
    size.negated_if(x.sign() && whole_part.is_some_and(|it| it % 2 == 0))
}

pub(super) fn lgamma(x: Number, bits: u64) -> Value {
    match x.whole() {
        _ if x.is_infinite() => Value::infinity(false),
        Some(..=0) => Value::pole(false),
        Some(1 | 2) => Value::zero(false),
        _ => {
            let (power, divisor) = parts(x, bits);
            (power - ln(&divisor)).into()
        }
    }
}

/// The ways to take k of n things: in order, or else as a set.
pub(super) fn choices(n: Number, k: Number, are_ordered: bool) -> Value {
    let count = |x: Number| {
        let (digits, exponent) = x.trimmed();
        (x.whole()? >= 0).then(|| digits * &*ten_to(exponent.unsigned_abs().into()))
    };
    let (Some(all), Some(taken)) = (count(n), count(k)) else {
        return Value::INVALID;
    };
    if taken > all {
        return Value::zero(false);
    }
    let factors = if are_ordered {
        taken
    } else {
        (&all - &taken).min(taken)
    };
    let mut ways = BigUint::from(1u8);
    for done in (0u32..).take_while(|&it| BigUint::from(it) < factors) {
        ways = ways * (&all - done) / if are_ordered { 1 } else { done + 1 };
        if ways.bits() > 4 * n.format().span() as u64 {
            return Value::OutOfRange {
                sign: false,
                large: true,
            };
        }
    }
    Digits::exact(false, ways, 0).into()
}
