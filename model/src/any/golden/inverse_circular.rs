//! The inverse circular functions.
//!
//! The only rational result in radians is 0 (Lindemann). In other units, rational operands
//! give rational results only at the multiples of 30 and 45 degrees picked out here (Niven).

use super::arithmetic;
use super::ball::Ball;
use super::elementary::{atan, pi};
use super::value::Value;
use crate::any::number::Number;
use crate::unit::Unit;
use crate::Format;

pub(super) fn asin(x: Number, unit: Unit, bits: u64) -> Value {
    if x.size_to_one().is_gt() {
        return Value::INVALID;
    }
    let size = match whole_asin(x) {
        Some(degrees) => whole_angle(degrees, unit, x.format(), bits),
        None => direction(
            leg(x, bits),
            Ball::new(x.with_sign(false), bits),
            false,
            unit,
        ),
    };
    size.negated_if(x.sign())
}

pub(super) fn acos(x: Number, unit: Unit, bits: u64) -> Value {
    if x.size_to_one().is_gt() {
        return Value::INVALID;
    }
    match whole_asin(x) {
        Some(degrees) => whole_angle(
            if x.sign() { 90 + degrees } else { 90 - degrees },
            unit,
            x.format(),
            bits,
        ),
        None => direction(
            Ball::new(x.with_sign(false), bits),
            leg(x, bits),
            x.sign(),
            unit,
        ),
    }
}

pub(super) fn atan2(y: Number, x: Number, unit: Unit, bits: u64) -> Value {
    let (run, rise, left) = (x.with_sign(false), y.with_sign(false), x.sign());
    let mirrored = |degrees| {
        whole_angle(
            if left { 180 - degrees } else { degrees },
            unit,
            x.format(),
            bits,
        )
    };
    let size = if y.is_zero() || (x.is_infinite() && y.is_finite()) {
        mirrored(0)
    } else if run == rise {
        mirrored(45)
    } else if x.is_zero() || y.is_infinite() {
        mirrored(90)
    } else {
        direction(Ball::new(run, bits), Ball::new(rise, bits), left, unit)
    };
    size.negated_if(y.sign())
}

/// `asin |x|` in degrees, if that is whole.
fn whole_asin(x: Number) -> Option<i32> {
    match x.trimmed() {
        (0, _) => Some(0),
        (5, -1) => Some(30),
        (1, 0) => Some(90),
        _ => None,
    }
}

fn whole_angle(degrees: i32, unit: Unit, format: Format, bits: u64) -> Value {
    match unit.half_turn() {
        _ if degrees == 0 => Value::zero(false),
        None => (pi(bits) * degrees / 180).into(),
        Some(half) => arithmetic::fraction([degrees * i32::from(half), 180], format, bits),
    }
}

/// `sqrt(1 - x^2)`
fn leg(x: Number, bits: u64) -> Ball {
    let x = Ball::new(x, bits);
    ((1 - &x) * (1 + &x)).sqrt()
}

/// The angle of the point `(run, rise)`, or of `(-run, rise)` if `left`; both are positive.
fn direction(run: Ball, rise: Ball, left: bool, unit: Unit) -> Value {
    let bits = run.bits();
    let half_turn = unit.half_turn().map(|half| Ball::integer(half, bits));
    let straight = || half_turn.clone().unwrap_or_else(|| pi(bits));
    let in_unit = |angle: Ball| match &half_turn {
        Some(half) => angle * half / pi(bits),
        None => angle,
    };
    let slope = &rise / &run;
    let acute = if slope.is_within(0) {
        in_unit(atan(slope))
    } else {
        straight() / 2 - in_unit(atan(run / rise))
    };
    if left { straight() - acute } else { acute }.into()
}
