//! Screens `gamma` and `lgamma` from -1 down, where each whole number is a pole.

use super::runs::{is_near, Runs, HALVES, NEAR};
use super::{curve, Decade, FULL};
use dekatron_model::open::Op::{Gamma, Lgamma};
use std::f64::consts::{PI, TAU};
use std::ops::RangeInclusive;

/// From here on, `gamma` is far below the range, and `lgamma` far from zero.
const FAR: u32 = 100;

pub fn serves(decade: Decade) -> bool {
    let has_poles = matches!(decade.function.op.of_core(), Some(Gamma | Lgamma));
    has_poles && decade.sign && (-(FULL.ilog10() as i32)..0).contains(&decade.exponent)
}

pub fn screen(decade: Decade, coefficients: RangeInclusive<u32>, runs: &mut Runs) {
    let one = 10u32.pow(decade.exponent.unsigned_abs());
    if coefficients.start() / one < FAR {
        // In each half of the way to the next pole, the result is largest at one end.
        for pole in coefficients.step_by(one as usize) {
            curve::screen(decade, pole + 1..=pole + one / 2, runs);
            curve::screen(decade, pole + one / 2 + 1..=pole + one - 1, runs);
        }
    } else if decade.function.op == Lgamma.into() {
        let is_hit = |&it: &u32| {
            let size = reflected(it, one);
            is_near(HALVES * size / 10f64.powf(size.log10().floor()), NEAR)
        };
        let regular = coefficients.filter(|it| it % one != 0);
        regular.filter(is_hit).for_each(|it| runs.add(it));
    }
}

/// -lgamma(-x), which is ln(x! |sin(pi x)|/pi), for an x of `count` over `one`. The poles lie too close
/// for polynomials, so this is Stirling's series on the host.
fn reflected(count: u32, one: u32) -> f64 {
    let x = f64::from(count) / f64::from(one);
    let from_pole = f64::from((count % one).min(one - count % one)) / f64::from(one);
    let series = (1.0 / 12.0 - (1.0 / 360.0 - 1.0 / (1260.0 * x * x)) / (x * x)) / x;
    let factorial = x * (x.ln() - 1.0) + (TAU * x).ln() / 2.0 + series;
    factorial + ((PI * from_pole).sin() / PI).ln()
}

#[cfg(test)]
mod tests {
    use super::super::Function;
    use super::*;

    #[test]
    fn the_hosts_lgamma_is_ten_times_as_near_as_the_screen_looks() {
        let function = Function::of(Lgamma.into()).next().unwrap();
        for exponent in -4..0 {
            let decade = Decade {
                function,
                sign: true,
                exponent,
            };
            for count in [FULL + 1, 1_004_999, 3_141_593, 10 * FULL - 1] {
                let (size, first) = decade.size(count).unwrap();
                let own = reflected(count, 10u32.pow(exponent.unsigned_abs()));
                let error = own / (size * 10f64.powi(first)) - 1.0;
                assert!(error.abs() < NEAR / 10.0, "{count}e{exponent}: {error:e}");
            }
        }
    }
}
