//! Screens a circular function of a large angle, which is reduced exactly for the host's own functions.

use super::runs::{is_near, Runs, HALVES, NEAR};
use super::{Decade, Function, FORMAT};
use dekatron_model::any::{Number, Unit};
use dekatron_model::open::Op::{Acos, Cos, Cot, Csc, Sec, Sin, Tan};
use num_bigint::BigUint;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;

pub fn serves(decade: Decade) -> bool {
    let is_circular = matches!(
        decade.function.op.of_core(),
        Some(Sin | Cos | Tan | Cot | Sec | Csc)
    );
    is_circular && decade.exponent > -(FORMAT.digits() as i32)
}

/// What one more in the coefficient adds to the angle, in 2^-128 of a turn.
fn step(
    Decade {
        function, exponent, ..
    }: Decade,
) -> u128 {
    let pi = || {
        let acos = Function {
            op: Acos.into(),
            unit: Unit::Rad,
        };
        let digits = FORMAT.emax() as u32 + 50;
        let (digits, _) = acos.digits(Number::integer(FORMAT, -1), digits)?;
        Some((digits.parse().ok()?, digits.len() as i32 - 1))
    };
    let whole = function.unit.half_turn().map(|it| (BigUint::from(it), 0));
    let (half_turn, places) = whole.or_else(pi).expect("the model has pi");
    let ten_to = |power: i32| BigUint::from(10u8).pow(power.max(0) as u32);
    let turns = (ten_to(places + exponent) << 127u8) / (half_turn * ten_to(-places - exponent));
    u128::try_from(turns & BigUint::from(u128::MAX)).expect("it is masked")
}

pub fn screen(decade: Decade, coefficients: RangeInclusive<u32>, runs: &mut Runs) {
    let (step, op) = (step(decade), decade.function.op.of_core());
    // In a unit with a whole number to the turn, the later operands reduce exactly to the earlier.
    let places = 10usize.pow(decade.exponent.min(0).unsigned_abs());
    let period = decade
        .function
        .unit
        .half_turn()
        .map(|it| 2 * usize::from(it) * places);
    for coefficient in coefficients.take(period.unwrap_or(usize::MAX)) {
        let angle = step.wrapping_mul(coefficient.into());
        let is_odd = angle.wrapping_add(1 << 125) >> 126 & 1 == 1;
        let rest = (angle << 2) as i128;
        let (high, low) = ((rest >> 64) as i64 as f64, rest as u64 as f64);
        let rest = (high + low / 2f64.powi(64)).abs() * (TAU / 2f64.powi(66));
        // Only a whole number of quarter turns leaves so little.
        if rest < 1e-25 {
            runs.add(coefficient);
            continue;
        }
        let (size, is_inverted) = match op {
            Some(Tan | Cot) => (rest.tan(), is_odd != (op == Some(Cot))),
            _ if is_odd == matches!(op, Some(Sin | Csc)) => {
                (rest.cos(), matches!(op, Some(Sec | Csc)))
            }
            _ => (rest.sin(), matches!(op, Some(Sec | Csc))),
        };
        let mut size = 10.0 * size;
        while size < 1.0 {
            size *= 10.0;
        }
        if is_near(HALVES * if is_inverted { 10.0 / size } else { size }, NEAR) {
            runs.add(coefficient);
        }
    }
}
