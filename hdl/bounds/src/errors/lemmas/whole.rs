//! The parts that count: factors, guesses and exponents.

use super::Results;
use crate::claim::{require, Turns};
use crate::claims;
use crate::errors::estimate::Estimate;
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
