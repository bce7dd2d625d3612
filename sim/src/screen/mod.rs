//! Finds, among all of decimal32, the operands whose result is near a rounding boundary.
//! docs/accuracy.md has the method. It computes no result: a back end gets what it finds.

mod curve;
mod poles;
mod runs;
mod turns;

use dekatron_model::any::{
    golden, Arithmetic, Class, Format, Mode, Number, Op, Request, Settings, Unit,
};
use dekatron_model::open::Op::{Abs, Exp10m1, Factorial, Lgamma, Logb, Nextdown, Nextup};
use runs::{Runs, NEAR};
use std::collections::HashMap;
use std::fmt;
use std::ops::RangeInclusive;

/// The one format that has few enough operands.
pub const FORMAT: Format = Format::DECIMAL32;
const DIGITS: usize = FORMAT.digits() as usize;
/// The least coefficient that has all its digits.
const FULL: u32 = 10u32.pow(FORMAT.digits() - 1);

/// An operation of one operand, in an angle unit if it has an angle.
#[derive(Clone, Copy)]
pub struct Function {
    pub op: Op,
    pub unit: Unit,
}

/// The operands with one sign and exponent.
#[derive(Clone, Copy)]
struct Decade {
    function: Function,
    sign: bool,
    exponent: i32,
}

/// An operand whose result is near a rounding boundary.
pub struct Near {
    pub operand: Number,
    /// A mode in which that boundary decides the rounding.
    pub mode: Mode,
    /// As [`Function::distance`] has it; `None` if it stands for a long run of neighbours.
    pub distance: Option<f64>,
}

impl Function {
    /// Those of `op`. It has none if it takes more operands, rounds nothing, or takes only whole numbers.
    pub fn of(op: Op) -> impl Iterator<Item = Self> {
        let is_plain = [Abs, Logb, Nextup, Nextdown, Factorial]
            .map(Op::Core)
            .contains(&op);
        let units = Unit::ALL
            .iter()
            .filter(move |&&unit| op.has_angle() || unit == Unit::Rad);
        let units = units.filter(move |_| op.arity() == 1 && !is_plain);
        units.map(move |&unit| Self { op, unit })
    }

    pub fn request(self, x: Number, mode: Mode) -> Request {
        let operand = Arithmetic::Ieee(FORMAT).datum(x);
        Request::new(self.op, &[operand], Settings::new(self.unit, mode))
    }

    /// The near operands of either sign, of those whose first digit has one of these `exponents`.
    pub fn near(self, exponents: RangeInclusive<i32>) -> Vec<Near> {
        let (mut near, mut screened) = (Vec::new(), HashMap::new());
        let lowest = FORMAT.min_exponent();
        for (first, sign) in exponents.flat_map(|it| [(it, false), (it, true)]) {
            let exponent = (first - DIGITS as i32 + 1).max(lowest);
            let least = 10u32.pow(first.abs_diff(exponent));
            let decade = Decade {
                function: self,
                sign,
                exponent,
            };
            // Decades whose results have the same digits have the same near coefficients.
            let key = (least, decade.fingerprint(least));
            let is_new = !screened.contains_key(&key);
            let runs = screened
                .entry(key)
                .or_insert_with(|| decade.screen(least..=10 * least - 1));
            near.extend(runs.to_try().filter_map(|(coefficient, is_sample)| {
                let operand = decade.operand(coefficient);
                let (distance, is_tie) = self.place(operand).unwrap_or_default();
                // An exact result is tried in the first decade that has it, and a run may have gaps.
                let is_due = if distance == 0.0 {
                    is_new
                } else {
                    let exponent = decade.size(coefficient).unwrap_or_default().1;
                    distance < 2.0 * decade.near(exponent)
                };
                (is_sample || is_due).then_some(Near {
                    operand,
                    mode: if is_tie { Mode::HalfEven } else { Mode::Floor },
                    distance: (!is_sample).then_some(distance),
                })
            }));
        }
        near
    }

    /// The first digits of the size of the result, and the exponent of the first. `None` if it is zero
    /// or not finite, or is out of range by more than a decade.
    fn digits(self, x: Number, count: u32) -> Option<(String, i32)> {
        let (digits, last) = golden::approximate(&self.request(x, Mode::default()), count)?;
        let digits = digits.magnitude().to_string();
        let first = last + digits.len() as i32 - 1;
        let range = FORMAT.min_exponent() - 2..=FORMAT.emax() + 1;
        range.contains(&first).then_some((digits, first))
    }

    /// How far the result is from a rounding boundary, as a share of itself. Below 1e-40 it is 0.
    pub fn distance(self, x: Number) -> Option<f64> {
        self.place(x).map(|it| it.0)
    }

    /// That, and whether the boundary is a halfway point.
    fn place(self, x: Number) -> Option<(f64, bool)> {
        const TAIL: usize = 37;
        let (digits, _) = self.digits(x, (DIGITS + TAIL) as u32)?;
        let half = 5 * 10u128.pow(TAIL as u32 - 1);
        let tail = digits[DIGITS..][..TAIL].parse::<u128>().ok()? % half;
        let share = tail.min(half - tail) as f64 / digits[..DIGITS + TAIL].parse::<f64>().ok()?;
        let is_tie = matches!(digits.as_bytes()[DIGITS], b'4' | b'5');
        Some((if share < 1e-40 { 0.0 } else { share }, is_tie))
    }

    /// Whether a result at this `distance` is exact, or is an exact base plus a correction: one that
    /// shrinks as x moves a decade further from 1.
    pub fn is_plainly_near(self, x: Number, distance: f64) -> bool {
        let exponent = x.exponent() + if x.decade() < 0 { -1 } else { 1 };
        let further = Number::from_parts(FORMAT, x.sign(), x.class(), exponent, x.coefficient());
        let further = further.and_then(|it| self.distance(it));
        // A whole power of ten is the base, and -1 the correction.
        let unit = 10u128.checked_pow(x.exponent().min(0).unsigned_abs());
        let is_nines =
            self.op == Exp10m1.into() && unit.is_some_and(|it| x.coefficient().is_multiple_of(it));
        distance == 0.0 || is_nines || further.is_some_and(|it| it < distance / 5.0)
    }
}

impl fmt::Display for Function {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.op.has_angle() {
            true => f.pad(&format!("{} {}", self.op, self.unit)),
            false => f.pad(self.op.name()),
        }
    }
}

impl Decade {
    fn operand(self, coefficient: u32) -> Number {
        let (sign, exponent) = (self.sign, self.exponent);
        Number::from_parts(FORMAT, sign, Class::Finite, exponent, coefficient.into())
            .expect("a decade is within the format")
    }

    /// The size of the result, as a number from 1 to 10 and an exponent.
    fn size(self, coefficient: u32) -> Option<(f64, i32)> {
        let (digits, first) = self.function.digits(self.operand(coefficient), 20)?;
        Some((format!("0.{digits}e1").parse().ok()?, first))
    }

    /// The share of a result with this `exponent` within which a boundary is near. Where `lgamma` is
    /// small, its error is not.
    fn near(self, exponent: i32) -> f64 {
        match self.function.op == Lgamma.into() && self.sign {
            true => NEAR * 10f64.powi((-1 - exponent).max(0)),
            false => NEAR,
        }
    }

    /// The results' digits at both ends, and at some coefficients with nothing round about them.
    fn fingerprint(self, least: u32) -> [Option<u64>; 7] {
        let probes = [
            FULL,
            1_414_213,
            2_718_281,
            4_669_201,
            6_931_471,
            8_346_269,
            10 * FULL - 1,
        ];
        probes.map(|it| Some(self.size(it / (FULL / least))?.0.to_bits()))
    }

    fn screen(self, coefficients: RangeInclusive<u32>) -> Runs {
        let mut runs = Runs::default();
        if turns::serves(self) {
            turns::screen(self, coefficients, &mut runs);
        } else if poles::serves(self) {
            poles::screen(self, coefficients, &mut runs);
        } else {
            curve::screen(self, coefficients, &mut runs);
        }
        runs
    }
}
