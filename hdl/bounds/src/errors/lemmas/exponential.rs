//! Pseudo-multiplication, and the range reduction before it.

use super::{fits, largest, Results};
use crate::claim::{require, Turns};
use crate::claims;
use crate::errors::estimate::Estimate;
use crate::errors::excerpt::Way;
use crate::errors::float::multiplier_error;
use crate::interval::{between, ten_to, ulp, worst, Interval};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::instruction::Action;
use std::f64::consts::LN_10;

/// From 10 to this power on, a result is out of range by more than any formula brings it back.
fn out_of_range(dim: Dimensions) -> f64 {
    (2 - dim.format.min_exponent()).into()
}

/// The error of the pseudo-multiplication on `way`, as a share of X e^r, where it starts with this r and
/// X in decade J. If J = K, then Y must start as X.
pub(super) fn growth_error(
    way: &Way,
    decade: Option<u8>,
    r: Interval,
    x: Interval,
) -> Result<Interval, String> {
    let dim = way.dim;
    let (growth, past_table) = (claims::growth(dim), claims::past_table(dim));
    let table = dim.logarithm_decades as u8;
    let tenth = |decade: u8| ten_to(-i32::from(decade));
    let start = way.all(Action::PseudoMultiply).next();
    let limit = way.all(Action::PseudoMultiply).last().and_then(|it| it.l);
    let counters = start.and_then(|it| Some((it.j.or(decade)?, it.k?, limit?)));
    let (j, k, limit) = counters.ok_or("a pseudo-multiplication needs known counters")?;
    growth.admit(r / tenth(j), j)?;
    let (wanted, goes_on) = (j - k + limit, way.all(Action::PseudoMultiply).count() > 1);
    let (last, rest) = match goes_on {
        true => (wanted, past_table.left(table + 1, wanted)?),
        false => (wanted.min(table), growth.left(j, wanted.min(table))?),
    };
    let Turns { first, later } = growth.turns;
    let later = later.max(past_table.turns.first.max(past_table.turns.later));
    let later_steps = later * u32::from(last - j);

    // X is what it ends as, over e to the residual. Each step's shift takes a little from it.
    let end = x * r.map(f64::exp);
    let swing = |decade: u8| (growth.reach * tenth(decade)).map(f64::exp);
    let early = ulp(dim) * (2 * first) / (end * swing(j));
    let drift = early + ulp(dim) * (2 * later_steps) / (end * swing(j + 1));
    let scale = ten_to(j - k);
    let gains = match j == k {
        true => drift,
        // Y has shifts of its own, and takes on X's error with each gain, the tail's included.
        false => {
            let later_gains = (Interval::from(2 * later) / 9.0 + 1.0) * swing(j + 1) * drift;
            let gains = swing(j) * (2 * first) * early + later_gains;
            ulp(dim) * (2 * (first + later_steps)) / end + gains * tenth(k)
        }
    };
    fits(end * swing(j))?;
    fits(x * (r + growth.reach * tenth(j)).map(f64::exp_m1) * scale)?;

    // The steps' logarithms are rounded, and past the table they lack t^3/3.
    let mut residual = ulp(dim) * growth.turns.fading() * tenth(j);
    if goes_on {
        residual = residual + (tenth(table + 1) * 2.0).power(3) / 2.0 * past_table.turns.fading();
    }
    let mut after = way
        .loops
        .iter()
        .skip_while(|it| it.action != Action::PseudoMultiply);
    let tail = match after
        .find(|it| it.action == Action::MultiplyOn)
        .and_then(|it| it.l)
    {
        Some(to) => {
            multiplier_error(
                dim,
                Turns::MULTIPLY_ON,
                [last - (j - k) + 1, to],
                end.low.into(),
            )? / end.low
        }
        None => rest * scale,
    };
    Ok(gains + tail + (residual + rest * rest / 2.0) * scale)
}

/// x becomes ±10^n, which must round as x does.
pub(super) fn clamp(x: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    let clamped = ten_to(way.exponent.ok_or("a clamp must set the exponent")?);
    let least = x.value.abs().min(clamped).low;
    require(least >= out_of_range(dim) * LN_10, || {
        format!("e^{least:.0} is in range, yet it is clamped")
    })?;
    let value = if x.value.low < 0.0 { -clamped } else { clamped };
    Ok(vec![Estimate::exactly(value, 1)])
}

/// The absolute error of x, for as far as x is below `most`.
fn carried(dim: Dimensions, x: Estimate, most: f64) -> Interval {
    let cells = x
        .sized(between(0.0, most))
        .into_iter()
        .flat_map(|x| x.cells(dim));
    worst(cells.map(|it| it.absolute_error()))
}

/// An error in x is one in e^x, relatively. So is that of the reduced x, which is `r`.
fn exp(x: Estimate, r: Interval, reduction: Interval, way: &Way) -> Results {
    let dim = way.dim;
    let growth = growth_error(way, None, r, 1.0.into())?;
    let error = carried(dim, x, out_of_range(dim) * LN_10) + reduction + growth;
    Ok(vec![Estimate::new(x.value.map(f64::exp), error)])
}

/// x is only shifted.
pub(super) fn small(x: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    exp(x, x.value.abs().either_sign(), ulp(dim), way)
}

/// n ln 10 is taken from x, and ln 10 is rounded.
pub(super) fn reduced(x: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    let multiples = x.value.abs() / LN_10 + 1.0;
    tallied(dim, x, multiples)?;
    let r = (Interval::near(LN_10) * claims::by_ln_10(dim).rest).either_sign();
    exp(
        x,
        r,
        multiples.min(out_of_range(dim).into()) * ulp(dim) / 2.0,
        way,
    )
}

/// A remainder starts from the units or above, and its quotient becomes an exponent.
fn tallied(dim: Dimensions, x: Estimate, multiples: Interval) -> Result<(), String> {
    let fits = x.span()[0] >= 0 && multiples.high < f64::from(1 << (dim.exponent_bits - 2));
    require(fits, || {
        format!("no remainder can be taken of {:?}", x.value)
    })
}

pub(super) fn less_one(x: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    let in_decade = |(j, x): (u8, Estimate)| {
        largest(x.cells(dim).map(|x| {
            let grown = growth_error(way, Some(j), x.value, 1.0.into())? / ten_to(j);
            // e^r/(e^r - 1) is 1/(1 - e^-r).
            Ok((grown + x.absolute_error()) / (-x.value).map(f64::exp_m1).abs())
        }))
    };
    let error = largest(x.decades(dim)?.into_iter().map(in_decade))?;
    Ok(vec![Estimate::new(x.value.map(f64::exp_m1), error)])
}

/// The fraction is not normalised, so the product's error is absolute. X sums the product itself.
pub(super) fn fraction_times_ln_10(x: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    tallied(dim, x, x.value.abs())?;
    let ln_10 = Interval::near(LN_10);
    let r = ln_10 * claims::by_one(dim).rest;
    let product = multiplier_error(
        dim,
        Turns::MULTIPLY,
        [1, way.limit(Action::Multiply)?],
        ln_10,
    )?;
    let error = product + r * ulp(dim) / 2.0 + carried(dim, x, out_of_range(dim)) * ln_10;
    Ok(vec![Estimate::with_absolute(r.either_sign(), error)])
}
