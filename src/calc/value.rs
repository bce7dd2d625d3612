//! A number with what is known of its making, so that a misleading answer gets a warning.
//!
//! Sizes and errors here are rough common logarithms. They never enter a result.

use dekatron_model::any::{self, Datum, Outcome};
use dekatron_model::open::{Flags, Op, Unit};
use std::f64::consts::{LN_10, LOG10_2, PI};

/// The size of zero.
const NOTHING: f64 = f64::NEG_INFINITY;
/// An error of this part of a divisor, or of a radian, can change the answer's first digit.
const RUINOUS: f64 = 0.05;
const REMAINDERS: [Op; 3] = [Op::Rem, Op::Fmod, Op::Mod];

pub(super) fn takes_an_angle(op: impl Into<any::Op>) -> bool {
    let circular = [Op::Sin, Op::Cos, Op::Tan, Op::Cot, Op::Sec, Op::Csc];
    circular.map(any::Op::Core).contains(&op.into())
}

pub(super) fn gives_an_angle(op: any::Op) -> bool {
    op.has_angle() && !takes_an_angle(op)
}

#[derive(Clone, Copy, Debug)]
pub struct Value {
    pub number: Datum,
    /// The size of the error that roundings may have left in it.
    error: f64,
    /// If it is an inverse function's angle, or a sum with one.
    unit: Option<Unit>,
}

impl Value {
    /// A number as it was written, or that `is_rounded` from that.
    pub(super) fn written(number: Datum, is_rounded: bool) -> Self {
        let value = number.value();
        let last_place = value.normalised().exponent();
        Self {
            number,
            error: match is_rounded && value.is_finite() && !value.is_zero() {
                true => f64::from(last_place) - LOG10_2,
                false => NOTHING,
            },
            unit: None,
        }
    }

    /// The `outcome` of `op` on `operands` in `unit`, and a warning if it misleads.
    pub(super) fn of(
        op: any::Op,
        operands: &[Self],
        unit: Unit,
        outcome: Outcome,
    ) -> (Self, Option<String>) {
        let (x, y) = (operands[0], operands[operands.len() - 1]);
        // The unit's own operations carry errors as these of the core do.
        let (op, x) = match op {
            any::Op::Core(op) => (op, x),
            any::Op::Fma => {
                let error = x.carried(Op::Mul, x, operands[1], unit);
                let unit = None;
                (Op::Add, Self { error, unit, ..x })
            }
            _ => (Op::Round, x),
        };
        // What `round` drops is meant to go.
        let is_rounded = outcome.flags.contains(Flags::INEXACT) && op != Op::Round;
        let mut result = Self::written(outcome.value, is_rounded);
        let carried = result.carried(op, x, y, unit);
        result.error = result.error.max(carried);
        result.unit = match op {
            _ if gives_an_angle(op.into()) => Some(unit),
            Op::Add | Op::Sub | Op::Abs | Op::Min | Op::Max => x.unit.or(y.unit),
            // A negation. Any other factor may convert the angle.
            Op::Mul if (-y.number.value()).is_one() => x.unit,
            _ => None,
        };

        let is_lost =
            |scale: f64| result.number.value().is_finite() && carried >= scale + RUINOUS.log10();
        // A remainder of whole numbers may be far smaller than its divisor.
        let is_swamped = carried >= -LOG10_2 && carried >= result.size() - LOG10_2;
        let digits = outcome.value.arithmetic().format().digits();
        let warning = match x.unit {
            _ if REMAINDERS.contains(&op) && (is_lost(y.size()) || is_swamped) => Some(format!(
                "an operand of {op} was rounded to {digits} digits, which leaves no digit of the remainder certain"
            )),
            _ if !takes_an_angle(op) => None,
            _ if is_lost(0.0) => Some(format!(
                "the angle of {op} was rounded to {digits} digits, which leaves no digit of the answer certain"
            )),
            Some(given) if given != unit => Some(format!(
                "an angle that was computed in {given} is read by {op} in {unit}"
            )),
            _ => None,
        };
        (result, warning)
    }

    /// The error that this result of `op` gets from those of `x` and `y`, to first order.
    fn carried(self, op: Op, x: Self, y: Self, unit: Unit) -> f64 {
        let relative = |value: Self| value.error - value.size();
        let error = match op {
            Op::Add | Op::Sub | Op::Hypot | Op::Abs => x.error.max(y.error),
            Op::Min | Op::Max if self.number.value() == x.number.value() => x.error,
            Op::Min | Op::Max => y.error,
            Op::Mul => (x.error + y.size()).max(y.error + x.size()),
            Op::Div => (x.error - y.size()).max(self.size() + relative(y)),
            Op::Pow => {
                let logarithm = (x.size() * LN_10).abs().log10();
                self.size() + (relative(x) + y.size()).max(y.error + logarithm)
            }
            Op::Exp | Op::Expm1 | Op::Exp2 | Op::Exp10 | Op::Sinh | Op::Cosh => {
                self.size() + x.error
            }
            Op::Ln | Op::Log2 | Op::Log10 | Op::Logbase => relative(x),
            Op::Compare | Op::Logb => NOTHING,
            Op::Round if x.error < self.last_digit() - 1.0 => NOTHING,
            _ if REMAINDERS.contains(&op) && x.size() < y.size() => x.error,
            _ if REMAINDERS.contains(&op) => x.error.max(x.size() + relative(y)),
            _ if takes_an_angle(op) => {
                let radians = unit.half_turn().map_or(1.0, |half| PI / f64::from(half));
                x.error + radians.log10()
            }
            _ => self.size() + relative(x),
        };
        Some(error)
            .filter(|error| error.is_finite())
            .unwrap_or(NOTHING)
    }

    fn size(self) -> f64 {
        match self.number.value().is_finite() {
            true => {
                (self.number.value().coefficient() as f64).log10()
                    + f64::from(self.number.value().exponent())
            }
            false => f64::INFINITY,
        }
    }

    /// The size of the last digit that is not zero, or of the units if that is higher.
    fn last_digit(self) -> f64 {
        let digits = self.number.value().coefficient().to_string();
        let zeros = digits.len() - digits.trim_end_matches('0').len();
        f64::from(self.number.value().exponent() + zeros as i32).min(0.0)
    }
}
