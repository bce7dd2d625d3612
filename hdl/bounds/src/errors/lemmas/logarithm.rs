//! Pseudo-division, and the range reduction before it.

use super::{fits, largest, Results};
use crate::claim::{require, Turns};
use crate::claims;
use crate::errors::estimate::{Estimate, Exact};
use crate::errors::excerpt::Way;
use crate::errors::float::multiplier_error;
use crate::interval::{between, ten_to, ulp, Interval};
use dekatron_microprogram::isa::instruction::Action;
use std::f64::consts::LN_10;

/// 1 + u after the reduction, which `Status::Large` decides.
const REDUCED: Interval = between(0.4, 4.0);

/// The absolute error in ln(1 + u) of the steps on `way`, which start in decade J.
fn steps_error(way: &Way, decade: Option<u8>, u: Interval) -> Result<Interval, String> {
    let dim = way.dim;
    let start = way.all(Action::PseudoDivide).next();
    let counters = start.and_then(|it| Some((it.j.or(decade)?, it.k?, it.l?)));
    let (j, k, limit) = counters.ok_or("a pseudo-division needs known counters")?;
    claims::logarithm(dim).admit(u * ten_to(j), j)?;
    fits(u.map(f64::ln_1p) * ten_to(j))?;
    let last = (j - k + limit).min(dim.logarithm_decades as u8);
    let rest = claims::logarithm(dim).left(j, last)?;
    // X gains a rounded entry, shifted, for each step, and then Z, shifted.
    let entry = ulp(dim) + ulp(dim) / 2.0 * ten_to(-i32::from(k));
    let mut in_x = entry * claims::logarithm(dim).turns.over(last - j + 1) + ulp(dim);
    // Z loses a shift of itself at each step, which counts for more while 1 + u is small.
    let first = ten_to(-i32::from(j));
    let in_u = ulp(dim) * 2.0 * claims::logarithm(dim).turns.fading() * first
        / (claims::logarithm(dim).reach_in(j) * first + 1.0);
    // ln(1 + rest) is taken as the rest, less half its square if a product follows.
    let left_out = match way.limit(Action::MultiplyOn) {
        Err(_) => rest.power(2) / 2.0,
        Ok(to) => {
            let (from, half) = (last - (j - k) + 1, rest / 2.0 + ulp(dim) * 2.0);
            in_x = in_x + multiplier_error(dim, Turns::MULTIPLY_ON, [from, to], half)? + ulp(dim);
            rest.power(3) / 3.0
        }
    };
    Ok(in_x / ten_to(j - k) + in_u + left_out / (-rest + 1.0))
}

/// x = (1 + u) 10^n. A way with no loop is that for n = 0, and gives u in decade 1 or later.
pub(super) fn reduced(x: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    require(x.value.low >= 0.0, || {
        format!("{:?} has no logarithm", x.value)
    })?;
    if way.loops.is_empty() {
        let u = x.sized(REDUCED).map(|x| Estimate {
            exact: x.places().map(|it| Exact {
                digits: it.digits + 1,
                ..it
            }),
            exponents: [i32::MIN / 2, -1],
            ..Estimate::with_absolute(x.value - 1.0, x.absolute_error())
        });
        let plain = |u: Estimate| Estimate {
            absolute: u.exact.map_or(u.absolute, |_| 0.0.into()),
            ..u
        };
        return Ok(Vec::from_iter(u.map(plain)));
    }
    // The sum with n ln 10 is taken some places lower. That has a shift and the constant's rounding
    // for each unit of n, and |n| is (|ln x| + ln 4)/ln 10 at most.
    let lower = ten_to(dim.exponent_digits - 1);
    let steps = steps_error(way, None, REDUCED - 1.0)? + ulp(dim) * lower;
    let for_each_unit = ulp(dim) * (lower + 0.5);
    let far = |x: Estimate| {
        let value = x.value.map(f64::ln);
        let multiples = (REDUCED.map(f64::ln).abs() / value.abs() + 1.0) / LN_10;
        Estimate {
            relative: multiples * for_each_unit,
            ..Estimate::with_absolute(value, steps + x.error())
        }
    };
    let sides = [
        between(0.0, REDUCED.low),
        between(REDUCED.high, f64::INFINITY),
    ];
    Ok(sides
        .into_iter()
        .filter_map(|side| x.sized(side))
        .map(far)
        .collect())
}

/// The error of a positive u counts for less than its share, and that of a negative one for more.
pub(super) fn near_one(u: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    let in_decade = |(j, u): (u8, Estimate)| {
        let own = steps_error(way, Some(j), u.value)? / u.value.map(f64::ln_1p).abs();
        Ok(own + ulp(dim) + u.error() / (u.value.min(0.0.into()) + 1.0))
    };
    let error = largest(u.decades(dim)?.into_iter().map(in_decade))?;
    Ok(vec![Estimate::new(u.value.map(f64::ln_1p), error)])
}
