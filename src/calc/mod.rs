//! Infix expressions, computed one operation at a time by a back end.

mod cursor;
mod lexer;
mod names;
mod parser;
mod prompt;
mod terminal;

pub use names::Memory;
pub use prompt::converse;

use crate::fault::Fault;
use crate::report;
use anyhow::Result;
use dekatron_model::open::{Decimal, Flags, Op, Outcome, Request, Rounded, Settings};
use dekatron_sim::open::Backend;
use dekatron_sim::Answer;
use std::io::{self, IsTerminal};

/// One step of an expression, in postfix order.
#[derive(Debug)]
enum Step {
    Push(Decimal),
    /// Replaces the operation's operands, on top of the stack, by its result.
    Apply(Op, Settings),
}

/// An expression that has been read in full, so that no fault in it waits on a slow back end.
#[derive(Default)]
pub struct Expression {
    steps: Vec<Step>,
    rounded: Vec<Rounded>,
    /// An angle in radians is made from `pi`, which has only 16 digits.
    has_pi_in_radians: bool,
}

impl Expression {
    /// Reads `text`. Warns of numbers that had to be rounded.
    pub fn parse(text: &str, settings: Settings, memory: &Memory) -> Result<Self, Fault> {
        let expression = parser::parse(text, settings, memory)?;
        expression.rounded.iter().for_each(report::warning);
        if expression.has_pi_in_radians && io::stderr().is_terminal() {
            report::note("note: pi is rounded to 16 digits; for an exact multiple of pi use pirad, as in sin(1 pirad)");
        }
        Ok(expression)
    }

    /// The value, with every flag that any operation raised, and the cycles of them all.
    pub fn evaluate(&self, backend: &mut dyn Backend) -> Result<Answer> {
        let (mut stack, mut flags, mut cycles) = (Vec::new(), Flags::NONE, Some(0u32));
        for step in &self.steps {
            let value = match *step {
                Step::Push(value) => value,
                Step::Apply(op, settings) => {
                    let operands = stack.split_off(stack.len() - op.arity());
                    let answer = backend.evaluate(&Request::new(op, &operands, settings))?;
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
    use dekatron_model::open::{Mode, Unit};
    use dekatron_sim::Model;

    fn value(text: &str, settings: Settings) -> String {
        let memory = Memory {
            last: Some(Decimal::integer(7)),
            variables: [("r".to_owned(), Decimal::integer(3))].into(),
        };
        let expression = Expression::parse(text, settings, &memory).unwrap();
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
    fn it_reads_what_people_write() {
        for (text, expected) in [
            ("2pi", "6.283185307179586 inexact"),
            ("4(2+3) + 2sqrt(9) + (1+2)(3+4)", "47"),
            ("2r² - r(r) + 2^2r + 1/2*4r", "27"),
            ("πr²", "28.27433388230814 inexact"),
            ("2e - 2e0", "3.43656365691809 inexact"),
            ("5! - 2^3! + -3!", "50"),
            ("√16 + 9 + ∛-27 + 2√√81", "16"),
            ("-3² + 2³ + 2⁻¹ + 2¹⁰", "1023.5"),
            ("1_000.000_1e1", "10000.001"),
            ("2000*25% + 100*-5% + (20%)", "495.2"),
            ("50% - 1", "-0.5"),
            ("sin(30°) + sin(-30 deg) + cos(60° + 2*15°)", "0"),
            ("sin(1 pirad) + tan(100 grad / 2)", "1"),
            ("asin(sin(30°), deg) + atan2(1, 1 pirad) + acos(1)", "30.25"),
            ("floor(-2.5) + 10ceil(2.1) + 100trunc(-2.9)", "-173 inexact"),
            (
                "round(2.5) + round(1.005, 2) + floor(0.129, 2)",
                "3.12 inexact",
            ),
        ] {
            assert_eq!(value(text, Settings::default()), expected, "{text}");
        }
    }

    #[test]
    fn what_has_two_readings_is_refused() {
        for (text, advice) in [
            ("1 + 1/2pi", "write (1/2)*pi or 1/(2*pi)"),
            ("6 / 2(1+2)", "write (6/2)*(1+2) or 6/(2*(1+2))"),
            ("100+20%", "write 100*(1+20%) or 100+(20%)"),
            ("1+2 - 5%", "write (1+2)*(1-5%) or 1+2-(5%)"),
            ("7 % -3", "a remainder is mod(x, y)"),
            ("7%(3)", "a remainder is mod(x, y)"),
            ("5!!", "no double factorial"),
            ("1 000", "an operator is missing"),
            ("1_.5", "only between digits"),
            ("sin(pi/2 + 30°)", "use one unit"),
            ("sin(1 rad + 30°)", "only one unit"),
            ("sin(sqrt(4°))", "only in the call of a circular function"),
            ("sin30", "needs parentheses: sin(x)"),
            ("E = 3", "'E' is a constant"),
        ] {
            let fault = Expression::parse(text, Settings::default(), &Memory::default())
                .err()
                .expect(text);
            assert!(fault.to_string().contains(advice), "{text}: {fault}");
        }
    }

    #[test]
    fn the_settings_reach_operations_and_numbers_but_not_pi() {
        let settings = Settings::new(Unit::Deg, Mode::Floor);
        assert_eq!(value("arcsin(0.5)", settings), "30");
        assert_eq!(value("round(2.9) + ceil(2.1)", settings), "5 inexact");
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
            let fault = Expression::parse(&nested(257), Settings::default(), &Memory::default())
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
