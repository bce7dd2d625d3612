//! Infix expressions, computed one operation at a time by a back end.

mod lexer;
mod parser;
mod prompt;

pub use prompt::converse;

use crate::fault::Fault;
use crate::report;
use anyhow::Result;
use dekatron_model::open::{Decimal, Flags, Op, Outcome, Request, Settings, Unit};
use dekatron_sim::open::Backend;
use dekatron_sim::Answer;

/// One step of an expression, in postfix order.
#[derive(Debug)]
enum Step {
    Push(Decimal),
    /// Replaces the operation's operands, on top of the stack, by its result.
    Apply(Op, Unit),
}

/// An expression that has been read in full, so that no fault in it waits on a slow back end.
pub struct Expression {
    steps: Vec<Step>,
    settings: Settings,
}

impl Expression {
    /// Reads `text`, in which `ans` stands for `last`. Warns of numbers that had to be rounded.
    pub fn parse(text: &str, settings: Settings, last: Option<Decimal>) -> Result<Self, Fault> {
        let (steps, rounded) = parser::parse(text, settings, last)?;
        rounded.iter().for_each(report::warning);
        Ok(Self { steps, settings })
    }

    /// The value, with every flag that any operation raised, and the cycles of them all.
    pub fn evaluate(&self, backend: &mut dyn Backend) -> Result<Answer> {
        let (mut stack, mut flags, mut cycles) = (Vec::new(), Flags::NONE, Some(0u32));
        for step in &self.steps {
            let value = match *step {
                Step::Push(value) => value,
                Step::Apply(op, unit) => {
                    let operands = stack.split_off(stack.len() - op.arity());
                    let answer = backend.evaluate(&Request::new(
                        op,
                        &operands,
                        Settings::new(unit, self.settings.mode),
                    ))?;
                    flags |= answer.outcome.flags;
                    cycles = cycles.zip(answer.cycles).map(|(sum, more)| sum + more);
                    answer.outcome.value
                }
            };
            stack.push(value);
        }
        let value = stack.pop().expect("an expression leaves one value");
        Ok(Answer::new(Outcome { value, flags }, cycles))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use dekatron_model::Mode;
    use dekatron_sim::Model;

    fn value(text: &str, settings: Settings) -> String {
        let expression = Expression::parse(text, settings, Some(Decimal::integer(7))).unwrap();
        expression.evaluate(&mut Model).unwrap().outcome.to_string()
    }

    #[test]
    fn operators_bind_as_in_mathematics() {
        for (text, expected) in [
            ("1 + 2*3 - 4/8", "6.5"),
            ("10-3-2", "5"),
            ("64/4/2", "8"),
            ("2^3^2", "512"),
            ("-2^2", "-4"),
            ("(-2)^2", "4"),
            ("2**-2", "0.25"),
            ("2^-1*6", "3"),
            ("3 - -+-ans", "-4"),
            ("-(0)", "-0"),
            ("6 × 2 ÷ \u{2212}3 # a comment", "-4"),
            ("1E+2-1e-1", "99.9"),
            ("HYPOT(3,4) + sqrt-babylonian(.25)-sqrt(4)", "3.5"),
            ("1/-Infinity", "-0"),
            ("pi", "3.141592653589793 inexact"),
            ("e-1", "1.718281828459045 inexact"),
            ("1/(1/0)", "0 divide-by-zero"),
        ] {
            assert_eq!(value(text, Settings::default()), expected, "{text}");
        }
    }

    #[test]
    fn the_settings_reach_operations_and_numbers_but_not_pi() {
        let settings = Settings::new(Unit::Deg, Mode::Floor);
        assert_eq!(value("arcsin(0.5)", settings), "30");
        assert_eq!(value("π", settings), "3.141592653589793 inexact");
        assert_eq!(value("-1/3", settings), "-0.3333333333333334 inexact");
        assert_eq!(
            value("-1.00000000000000001", settings),
            "-1.000000000000001"
        );
    }

    #[test]
    fn nesting_is_limited_and_length_is_not_nesting() {
        for (open, close) in [("(", ")"), ("sqrt(", ")"), ("1^", ""), ("+", "")] {
            let nested = |depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
            assert_eq!(value(&nested(256), Settings::default()), "1");
            let fault = Expression::parse(&nested(257), Settings::default(), None)
                .err()
                .unwrap();
            assert!(fault.to_string().contains("limit of 256"), "{fault}");
        }
        assert_eq!(
            value(&["1"; 20_000].join("+"), Settings::default()),
            "20000"
        );
    }
}
