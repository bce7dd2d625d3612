//! The six circular functions.
//!
//! In radians they are irrational at every rational but 0 (Lindemann). An angle in another unit is a
//! rational number of degrees, and there they are rational only where they are 0, 1/2, 1 or 2 in size,
//! or infinite (Niven).

use super::ball::Ball;
use super::digits::Digits;
use super::elementary::{cos, pi, sin};
use super::value::Value;
use crate::any::number::Number;
use crate::unit::Unit;
use crate::Format;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// A side of the right triangle in the unit circle.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Sine,
    Cosine,
    Radius,
}

pub(super) const SIN: [Side; 2] = [Side::Sine, Side::Radius];
pub(super) const COS: [Side; 2] = [Side::Cosine, Side::Radius];
pub(super) const TAN: [Side; 2] = [Side::Sine, Side::Cosine];
pub(super) const COT: [Side; 2] = [Side::Cosine, Side::Sine];
pub(super) const SEC: [Side; 2] = [Side::Radius, Side::Cosine];
pub(super) const CSC: [Side; 2] = [Side::Radius, Side::Sine];

/// For each digit of the format: the bits that the nearest operand to a multiple of pi/2 loses, and
/// some more. In decimal64 it is 6e-20 away.
const CANCELLED_BITS: u64 = 5;

/// A non-negative angle as a count of right angles, and the rest in radians: at most about pi/4.
struct Reduced {
    quadrant: i128,
    rest: Ball,
}

/// The first side over the second, at the angle `x`.
pub(super) fn ratio(sides: [Side; 2], x: Number, unit: Unit, bits: u64) -> Value {
    if x.is_infinite() {
        return Value::INVALID;
    }
    let size = x.with_sign(false);
    let value = if unit != Unit::Rad || x.is_zero() {
        let (turn, exponent) = within_a_turn(size, unit);
        let rational = (exponent == 0)
            .then(|| rational_ratio(sides, turn))
            .flatten();
        rational.unwrap_or_else(|| reduce_degrees(turn, exponent, x.format(), bits).ratio(sides))
    } else {
        reduce_radians(size, bits).ratio(sides)
    };
    value.negated_if(x.sign() && sides.contains(&Side::Sine))
}

/// `x` in degrees, modulo 360, exactly, as `n * 10^exponent`. The exponent is 0 if it is whole,
/// else negative. In radians `x` must be 0.
fn within_a_turn(x: Number, unit: Unit) -> (i128, i32) {
    let tenths_of_a_degree = unit.half_turn().map_or(0, |half| 1800 / i128::from(half));
    let (mut digits, mut exponent) = (
        x.coefficient() as i128 * tenths_of_a_degree,
        x.exponent() - 1,
    );
    while exponent < 0 && digits % 10 == 0 {
        digits /= 10;
        exponent += 1;
    }
    match exponent {
        0.. => (
            (0..exponent).fold(digits % 360, |turn, _| turn * 10 % 360),
            0,
        ),
        _ if exponent.unsigned_abs() <= x.format().digits() => (
            digits % (360 * 10i128.pow(exponent.unsigned_abs())),
            exponent,
        ),
        _ => (digits, exponent),
    }
}

/// The ratio at a whole number of degrees from 0 to 359, if it is rational or infinite.
fn rational_ratio(sides: [Side; 2], degrees: i128) -> Option<Value> {
    // Four times a side's square, and its sign. At a positive angle every zero is positive.
    let side = |side| {
        let angle = match side {
            Side::Sine => degrees,
            Side::Cosine => (degrees + 90) % 360,
            Side::Radius => 90,
        };
        let acute = 90 - (angle % 180 - 90).abs();
        Some((
            [0, 30, 45, 60, 90]
                .iter()
                .position(|&known| known == acute)?,
            angle > 180,
        ))
    };
    let ((top, top_sign), (bottom, bottom_sign)) = (side(sides[0])?, side(sides[1])?);
    let size = match (top, bottom) {
        (0, _) => Value::zero(false),
        (_, 0) => Value::pole(false),
        (1, 4) => Digits::exact(false, 5u8.into(), -1).into(),
        (4, 1) => Value::integer(2),
        _ if top == bottom => Value::integer(1),
        _ => return None,
    };
    Some(size.negated_if(top_sign != bottom_sign))
}

fn reduce_degrees(n: i128, exponent: i32, format: Format, bits: u64) -> Reduced {
    // With two decimals more than the format has digits, the angle is far below 45, and any larger right angle serves.
    let right = 90 * 10i128.pow(exponent.unsigned_abs().min(format.digits() + 2));
    let quadrant = (n + right / 2) / right;
    Reduced {
        quadrant,
        rest: Ball::scaled(n - quadrant * right, exponent, bits) * pi(bits) / 180,
    }
}

fn reduce_radians(x: Number, bits: u64) -> Reduced {
    let angle = Ball::new(x, bits);
    if angle.is_within(-1) {
        return Reduced {
            quadrant: 0,
            rest: angle,
        };
    }
    let wide = bits + CANCELLED_BITS * u64::from(x.format().digits()) + angle.top().unsigned_abs();
    let (angle, right) = (Ball::new(x, wide), pi(wide).times_two_to(-1));
    let count = (&angle / &right).nearest();
    let quadrant = count
        .mod_floor(&BigInt::from(4))
        .to_i128()
        .expect("it is below four");
    Reduced {
        quadrant,
        rest: (angle - right * Ball::integer(count, wide)).with_bits(bits),
    }
}

impl Reduced {
    fn ratio(&self, [top, bottom]: [Side; 2]) -> Value {
        let top = self.side(top);
        if bottom == Side::Radius {
            top
        } else {
            top / self.side(bottom)
        }
        .into()
    }

    fn side(&self, side: Side) -> Ball {
        let quadrant = match side {
            Side::Sine => self.quadrant,
            Side::Cosine => self.quadrant + 1,
            Side::Radius => return Ball::integer(1, 0),
        };
        let size = if quadrant.is_even() {
            sin(&self.rest)
        } else {
            cos(&self.rest)
        };
        if quadrant % 4 < 2 {
            size
        } else {
            -size
        }
    }
}
