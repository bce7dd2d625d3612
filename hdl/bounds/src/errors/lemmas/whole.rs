//! The parts that count: factors, guesses and exponents.

use super::Results;
use crate::claim::{require, Turns};
use crate::claims;
use crate::errors::estimate::{Estimate, Exact};
use crate::errors::excerpt::Way;
use crate::errors::float::sum_error;
use crate::interval::{between, ten_to, ulp, Interval};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::Program;

/// An operand's exponent, which is a whole number. If it is 0, the result is exact.
pub(super) fn exponent(dim: Dimensions) -> Results {
    let sizes = between(1.0, -f64::from(dim.format.min_exponent()));
    Ok([sizes, -sizes]
        .map(|value| Estimate::exactly(value, dim.exponent_digits))
        .into())
}

/// The remainder by 1 is exact, and has no digit that x lacks.
pub(super) fn rest(dim: Dimensions, x: Estimate) -> Results {
    let Exact { digits, last } = x.places().ok_or("only an exact number has an exact rest")?;
    let rest = between(0.0, claims::by_one(dim).rest).either_sign();
    Ok(vec![Estimate {
        exact: Some(Exact { digits, last }),
        exponents: [i32::MIN / 2, -1],
        ..Estimate::exactly(rest, digits)
    }])
}

/// The truth is a whole number, and x is nearer to that than to any other.
pub(super) fn nearest(dim: Dimensions, x: Estimate) -> Results {
    let error = x.absolute_error().high;
    require(error < 0.5, || {
        format!("a whole number can be {error:.2e} out")
    })?;
    let digits = dim.fraction + 1;
    Ok(vec![Estimate {
        exact: Some(Exact { digits, last: 0 }),
        ..Estimate::exactly(x.value.abs(), digits)
    }])
}

/// At most one factor is below 1, and that is 1 less a remainder by 1. A factor is exact unless `top` is
/// too large for a step to count, so its error does not grow as it falls.
pub(super) fn falling(top: Estimate, start: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    let Ok(taken) = way.limit(Action::Multiply) else {
        // The way with no factor gives the start, which the one with many covers.
        return Ok(Vec::new());
    };
    let Some(laps) = way.laps else {
        return Ok(Vec::new());
    };
    let count = laps.unsigned_abs() + 1;
    let is_small = top.places().filter(|_| top.span()[1] < dim.precision);
    let any = between(1.0, f64::INFINITY);
    let factor = match is_small {
        Some(it) => Estimate::exactly(any, it.digits),
        None => Estimate::new(any, top.error() + sum_error(dim) * count),
    };
    let each = factor
        .times(dim, Estimate::new(any, 0.0.into()), taken)
        .error();
    let least = 1.0 - claims::by_one(dim).rest;
    let value = start.value * between(least, f64::INFINITY);
    Ok(vec![Estimate::new(value, start.error() + each * count)])
}

/// The high part is exact, so only the low one errs. Its terms are what the factors lack of n, which are all
/// negative, and what is cut off. If any is, one in the guard digit joins them, which must be more than all.
pub(super) fn long_product(n: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    let laps = way.laps.ok_or("the factors are not counted")?;
    let k = 2 + laps.unsigned_abs();
    let cuts = ten_to(dim.precision - dim.fraction) * (k + 10);
    let terms = cuts + Interval::from(f64::from(k * (k - 1) / 2)) / n.value.low;
    let left = ten_to(-dim.precision - 1) - terms;
    require(left.low > 0.0, || "the low part can cancel".to_owned())?;

    // The division by k! counts as one more factor.
    let any = Estimate::new(between(1.0, f64::INFINITY), 0.0.into());
    let each = any.times(dim, any, way.limit(Action::Multiply)?).error() + sum_error(dim) * 3.0;
    let error = (each * k + sum_error(dim)) * (terms / left + 1.0);
    Ok(vec![Estimate::new(between(0.0, f64::INFINITY), error)])
}

/// X sums the product so far times n over a power of ten, and each step's shift loses a little of that.
pub(super) fn factorial(way: &Way) -> Results {
    let dim = way.dim;
    let taken = way.limit(Action::Multiply)?;
    let last = 1 + way.laps.ok_or("the factors are not counted")?;
    require(way.compared.iter().all(|&n| n <= last), || {
        "there can be more factors than are counted".to_owned()
    })?;
    require(f64::from(last) < ten_to(taken).low, || {
        "a factor has too many digits".to_owned()
    })?;
    let lost = ulp(dim) * (2 * Turns::MULTIPLY.over(taken)) * ten_to(taken);
    let (mut digits, mut exponent, mut error) = (Interval::from(1.0), 0, Interval::from(0.0));
    for n in 1..=last.unsigned_abs() {
        error = error + lost * digits.first_unit() / n;
        digits = digits * n;
        let carry = digits.high.log10() as i32;
        (digits, exponent) = (digits / ten_to(carry), exponent + carry);
    }
    let overflows = exponent > dim.format.emax();
    require(overflows, || {
        format!("{last}! is in range, yet no larger one is computed")
    })?;
    Ok(vec![Estimate::new(between(1.0, f64::INFINITY), error)])
}

/// The last guess must be within half of its guard digit. A guess that is q times the root gives one
/// with the relative error (q - 1)^2/2q.
pub(super) fn babylonian(program: &Program, way: &Way) -> Result<(), String> {
    let dim = way.dim;
    let seed = way.constants.first().and_then(|&at| program.entry(at));
    let seed = Estimate::constant(dim, &[seed.ok_or("the first guess must be a constant")?]).value;
    let radicands = between(1.0, 10.0) * if way.odd { 10.0 } else { 1.0 };
    // A guess's error is followed, and not its ratio, which would soon be 1 to a double.
    let mut off = seed / radicands.map(f64::sqrt) - 1.0;
    let mut error = Interval::from(1.0);
    for division in way.all(Action::DivideOn) {
        let newton =
            |off: f64| Interval::from(off).abs().power(2) / ((Interval::from(off) + 1.0) * 2.0);
        let newton = newton(off.low).max(newton(off.high));
        let rest = claims::division(dim).left(0, division.l.unwrap_or(u8::MAX))?;
        let quotient = (rest * 10.0 + ulp(dim)) / (off + 1.0);
        error = newton + quotient / 2.0 + (newton + 1.0) * sum_error(dim) * 2.0;
        off = error.either_sign();
    }
    let limit = ten_to(-dim.precision) / 2.0;
    require((error * 10.0).high < limit.low, || {
        format!("the last guess can be {:.2e} out", error.high)
    })
}
