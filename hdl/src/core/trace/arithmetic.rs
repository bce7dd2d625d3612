//! One call of a float routine, with its operands and its result.

use super::moment::Moment;
use super::{Loop, Method, Number};
use dekatron_microprogram::assembler::operand::Register::{X, Y, Z};
use dekatron_microprogram::mark::{Form, Reading};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// The square root of the left operand. The right is 2.
    Root,
}

/// `result` = `base` + `left` `operator` `right`.
#[derive(Clone, Debug)]
pub struct Arithmetic {
    pub caption: Option<&'static str>,
    pub base: Option<Number>,
    pub left: Number,
    pub operator: Operator,
    pub right: Number,
    pub result: Number,
    /// The first loop that it ran.
    pub working: Option<Loop>,
}

impl Arithmetic {
    /// Reads the operands, and leaves the result for later. `after` is the method of the last loop.
    pub(super) fn begin(form: Form, at: Moment, after: Option<Method>) -> Self {
        let (accumulator, exponent, (j, k)) = (at.accumulator(), at.exponent(), at.counters());
        let operand = || at.read(Reading::Operand);
        let (z, x) = (
            |power: i32| at.read(Reading::Digits(Z, power)),
            |power: i32| at.read(Reading::Digits(X, power)),
        );
        let (left, operator, right) = match form {
            Form::Sum => (accumulator, Operator::Add, operand()),
            Form::Difference => (accumulator, Operator::Subtract, operand()),
            Form::Product => (accumulator, Operator::Multiply, operand()),
            Form::Quotient => (accumulator, Operator::Divide, operand()),
            Form::QuotientOf(slot) => (
                accumulator,
                Operator::Divide,
                at.read(Reading::Stored(slot)),
            ),
            Form::Negation => (0.into(), Operator::Subtract, accumulator),
            Form::Doubling => (2.into(), Operator::Multiply, accumulator),
            Form::Halving => (accumulator, Operator::Divide, 2.into()),
            Form::Root => (accumulator, Operator::Root, 2.into()),
            // The two are a vector's coordinates, and the exponent scales down the smaller.
            Form::Slope => (at.read(Reading::Scaled(Y)), Operator::Divide, x(0)),
            Form::QuotientByX => (z(exponent.min(0)), Operator::Divide, x(-exponent.max(0))),
            Form::QuotientTail => {
                // A root's divisor is the root so far, and so has the result's exponent.
                let scale = exponent * i32::from(after == Some(Method::Root));
                (z(exponent + scale - k), Operator::Divide, x(scale))
            }
            Form::ProductTail => (z(-j), Operator::Multiply, x(exponent + j - k)),
            Form::Factor(slot, power) => {
                (at.read(Reading::Stored(slot)), Operator::Multiply, z(power))
            }
        };
        let is_tail = matches!(form, Form::QuotientTail | Form::ProductTail);
        Self {
            caption: None,
            base: is_tail.then(|| at.read(Reading::Scaled(Y))),
            left,
            operator,
            right,
            result: Number::default(),
            working: None,
        }
    }
}
