//! Range reduction of an angle, rotation and vectoring.

use super::exponential::growth_error;
use super::{largest, Results};
use crate::claim::{require, Turns};
use crate::claims;
use crate::errors::estimate::{Estimate, CELLS};
use crate::errors::excerpt::Way;
use crate::errors::float::{division_error, multiplier_error, sum_error};
use crate::errors::nearest;
use crate::interval::{between, ten_to, ulp, Interval};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::{piece_digits, Program, COSINE, RECIPROCAL, TANGENT};
use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

/// pi/2 is rounded, and is taken many times.
pub(super) fn rest_in_radians(dim: Dimensions, x: Estimate) -> Results {
    let [low, high] = x.span();
    require(low >= 0 && high <= dim.fraction, || {
        format!("{:?} has no remainder", x.value)
    })?;
    let error = x.absolute_error() + (x.value / FRAC_PI_2 + 1.0) * ulp(dim) / 2.0;
    Ok(vec![Estimate::with_absolute(
        between(0.0, FRAC_PI_2) * claims::by_quarter_turn(dim).rest,
        error,
    )])
}

/// The remainder is exact, and has no more digits than the angle.
pub(super) fn rest_in_degrees(dim: Dimensions, x: Estimate) -> Results {
    let places = x.places().filter(|_| x.span()[0] >= 1);
    let digits = places
        .ok_or("only an exact angle of 10 degrees or more has a remainder")?
        .digits;
    Ok(vec![Estimate::exactly(
        between(0.0, 90.0) * claims::by_ninety(dim).rest,
        digits,
    )])
}

/// x times the first piece of 2/pi that is taken is below 10^(p + 1 + its digits). Each piece can cost a sum's
/// error, and as much again for the shift before the remainder.
pub(super) fn rest_in_quarter_turns(program: &Program, x: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    let taken = way.limit(Action::Multiply)?;
    let is_exact = x.places().is_some_and(|it| it.digits <= taken.into());
    require(is_exact, || {
        "the products with 2/pi are not exact".to_owned()
    })?;
    let pieces = 1 + way.laps.ok_or("the pieces of 2/pi are not counted")?;
    let left_out = ten_to(dim.precision + 1 + (1 - pieces) * piece_digits(dim))
        / nearest::to_a_quarter_turn(program);
    let error = left_out + sum_error(dim) * (2 * pieces.unsigned_abs());
    Ok(vec![Estimate::new(
        between(0.0, claims::by_one(dim).rest),
        error,
    )])
}

/// What the splitting and the rotation leave.
struct Rotated {
    /// The absolute error of the vector's angle.
    angle: Interval,
    /// The relative errors that shifts leave in x and y.
    x: Interval,
    y: Interval,
    /// The logarithm of the vector's length, and the absolute error of the sum that stands for it.
    stretch: Interval,
    length: Interval,
}

/// For an angle in decade J.
fn rotate(r: Estimate, j: u8, is_tangent: bool, way: &Way) -> Result<Rotated, String> {
    let dim = way.dim;
    let (scale, limit) = (ten_to(-i32::from(j)), way.limit(Action::Rotate)?);
    let alike = way
        .all(Action::Rotate)
        .filter(|it| (it.k, it.l) == (Some(0), Some(limit)));
    require(alike.count() == 2, || {
        "the rotation must take the splitting's steps".to_owned()
    })?;
    claims::rotation(dim).admit(r.value / scale, j)?;
    let last = (j + limit).min(dim.angle_decades as u8);
    let (t, steps) = (
        claims::rotation(dim).left(j, last)?,
        claims::rotation(dim).turns.over(last - j + 1),
    );
    // A product between the two loops gives t^2, or for the stretch 50 t^2.
    let square = way
        .all(Action::MultiplyOn)
        .next()
        .filter(|it| way.loops[1] == *it);
    let square = square.map(|it| {
        let (k, l) = (it.k.unwrap_or(last - j + 1), it.l.unwrap_or_default());
        let by =
            t * ten_to(i32::from(k) - i32::from(last) - 1) * if is_tangent { 1.0 } else { 50.0 };
        let shifts = ulp(dim) * 30.0;
        Ok::<_, String>(multiplier_error(dim, Turns::MULTIPLY_ON, [k, l], by)? + shifts)
    });
    let square = square.transpose()?;
    // The entries are rounded, t is shifted into Y, and the vector's angle is not quite t.
    let start = match square.filter(|_| is_tangent) {
        Some(square) => t.power(5) / 44.0 + t * square / 2.9,
        None => t.power(3) / 3.0,
    };
    let angle = ulp(dim) * (claims::rotation(dim).turns.fading() + 1.0) * scale + start;

    // What a shift takes from x is turned into y by the angle that is still to go.
    let shifts = ulp(dim) * 2.0;
    let in_x = shifts * steps * (scale + 1.0);
    let in_y = shifts
        * (claims::rotation(dim).reach.abs() * claims::rotation(dim).turns.fading() + steps)
        * scale;

    // Without that product, the length of (1, t) is taken as 1.
    let in_stretch = ulp(dim) / 2.0 * steps + square.unwrap_or(0.0.into());
    let left_out = square.map_or(t.power(2) / 2.0, |_| t.power(4) / 4.0);
    // A step of 2 stretches by less than 2 x 10^-2J.
    let Turns { first, later } = claims::rotation(dim).turns;
    let stretch = scale * scale * 2.0 * (Interval::from(later) / 99.0 + first);
    Ok(Rotated {
        angle: angle + r.absolute_error(),
        x: in_x / r.value.map(f64::cos),
        y: in_y / r.value.map(f64::sin),
        stretch: stretch.hull(0.0.into()),
        length: in_stretch / 100.0 + left_out,
    })
}

/// The sine or the cosine of r, or its tangent or cotangent, as the flags say. With `is_quick`,
/// the vector starts as (3 - t^2, 3t).
pub(super) fn rotation(program: &Program, r: Estimate, is_quick: bool, way: &Way) -> Results {
    let (flags, divisors) = (way.control, if is_quick { [3.0, 1.2] } else { [2.0, 1.0] });
    let dim = way.dim;
    let error = |j: u8, r: Estimate| {
        let [sin, cos, tan] = [f64::sin, f64::cos, f64::tan].map(|f| r.value.map(f));
        let (v, scale) = (rotate(r, j, is_quick, way)?, ten_to(j));
        let length = v.stretch.map(f64::exp);
        let shrunk = |x: Interval| growth_error(way, None, -v.stretch, x * length);
        let divided = |divisor: Interval, quotient: Interval| {
            claims::division(dim).admit(quotient, 0)?;
            let [relative, absolute] = division_error(program, way, divisor * length)?;
            Ok(v.angle / (sin * cos) + v.x + v.y + ulp(dim) * 9.0 + relative + absolute / quotient)
        };
        match [TANGENT, RECIPROCAL, COSINE].map(|flag| flags.has(flag)) {
            [true, false, _] => divided(cos * divisors[0], tan * scale),
            [true, true, _] => divided(sin * scale * divisors[1], (tan * scale).inverse()),
            [false, _, false] => Ok(v.angle / tan + v.y + v.length + shrunk(sin * scale)?),
            [false, _, true] => Ok(v.angle * tan + v.x + v.length + shrunk(cos)?),
        }
    };
    let function = match [TANGENT, RECIPROCAL, COSINE].map(|flag| flags.has(flag)) {
        [true, false, _] => f64::tan,
        [true, true, _] => |r: f64| r.tan().recip(),
        [false, _, false] => f64::sin,
        [false, _, true] => f64::cos,
    };
    let in_decade = |(j, r): (u8, Estimate)| {
        let error = largest(r.cells(dim).map(|r| error(j, r)))?;
        Ok(Estimate::new(r.value.map(function), error))
    };
    r.decades(dim)?.into_iter().map(in_decade).collect()
}

/// The angle of a point with these coordinates from the nearer axis; or, below the threshold, its
/// tangent. An arctangent has less of a relative error than its operand has.
pub(super) fn vectoring(program: &Program, point: [Estimate; 2], way: &Way) -> Results {
    let dim = way.dim;
    let threshold = *way.compared.first().ok_or("vectoring needs a threshold")?;
    if way.limit(Action::Vector).is_err() {
        let [relative, absolute] = division_error(program, way, between(1.0, 10.0))?;
        let slopes = between(0.0, ten_to(threshold).high);
        return Ok(vec![Estimate::derived(
            dim,
            slopes,
            point,
            way.zero,
            [relative, absolute * 10.0],
        )]);
    }
    // Z/X starts above 0.1.
    let least = |j: i32| ten_to(-1 - j).map(f64::atan);
    let from_decade = |j: u8| Ok(vectoring_error(j, way)? / least(j.into()));
    let own = largest((1..=(-threshold).clamp(1, dim.angle_decades) as u8).map(from_decade))?;
    let angles = least(-threshold).hull(Interval::near(FRAC_PI_4));
    Ok(vec![Estimate::derived(
        dim,
        angles,
        point,
        false,
        [own, 0.0.into()],
    )])
}

/// The absolute error of an angle that is vectored from decade J.
fn vectoring_error(j: u8, way: &Way) -> Result<Interval, String> {
    let (dim, claim) = (way.dim, claims::vectoring(way.dim));
    let last = (j + way.limit(Action::Vector)?).min(dim.angle_decades as u8);
    let places = way.limit(Action::DivideOn)?;
    require(last - j < places, || {
        "the division starts past its limit".to_owned()
    })?;
    let entries = ulp(dim) * 1.5 * claim.turns.over(last - j + 1);
    // What a shift takes from X turns the vector in proportion to the angle that is left.
    let shifts = ulp(dim) * 2.0 * claim.reach.abs() * claim.turns.fading();
    let in_y = entries + shifts + claims::division(dim).left(0, places)?;
    Ok(in_y / ten_to(j) + claim.left(j, last)?.power(3) / 3.0)
}

/// The arctangent of x or of 1/x, whichever is below 1.
pub(super) fn arctangent(x: Estimate, way: &Way) -> Results {
    let [low, high] = x.span();
    let in_decade = |exponent: i32| {
        let j = (exponent + i32::from(exponent >= 0)).unsigned_abs() as u8;
        claims::vectoring(way.dim).admit(between(1.0, 10.0), j)?;
        let own = vectoring_error(j, way)?;
        let in_cell = move |slopes: Interval| {
            let angles = (slopes / ten_to(j)).map(f64::atan);
            Estimate::new(angles, x.error() + own / angles + ulp(way.dim))
        };
        Ok(Vec::from_iter(between(1.0, 10.0).cells(CELLS).map(in_cell)))
    };
    let decades: Result<Vec<_>, String> = (low..=high).map(in_decade).collect();
    Ok(decades?.concat())
}
