//! Infix expressions, computed one operation at a time by a back end.

mod cursor;
mod formula;
pub mod help;
mod lexer;
mod names;
mod parser;
mod prompt;
mod run;
mod terminal;
#[cfg(test)]
mod tests;
mod value;

pub use formula::{columns_of, Form, Formula};
pub use names::Memory;
pub use prompt::converse;

use crate::arithmetic::Arithmetic;
use crate::fault::Fault;
use crate::report;
use crate::task::Task;
use anyhow::Result;
use dekatron_model::any::{Op, Settings};
use dekatron_sim::any::{Answer, Backend};
use run::Run;
use std::io::{self, IsTerminal};
use std::ops::ControlFlow;
use std::rc::Rc;
use value::Value;

/// One step of an expression, in postfix order.
#[derive(Clone, Copy, Debug)]
enum Step {
    Push(Value),
    /// Pushes the number that a row has in this one of a formula's columns.
    Cell(usize),
    /// Replaces the operation's operands, on top of the stack, by its result.
    Apply(Op, Settings),
}

/// An expression that has been read in full, so that no fault in it waits on a slow back end.
#[derive(Default)]
pub struct Expression {
    steps: Rc<Vec<Step>>,
    /// Of numbers that had to be rounded, and of what may have been meant otherwise.
    warnings: Vec<String>,
    /// An angle in radians is made from `pi`, which is rounded.
    has_pi_in_radians: bool,
}

impl Expression {
    /// Reads `text`. Warns of what may not be read as it was meant.
    pub fn parse(text: &str, settings: Settings, memory: &Memory) -> Result<Self, Fault> {
        let expression = parser::parse(text, settings, memory)?;
        expression.warnings.iter().for_each(report::warning);
        if expression.has_pi_in_radians && io::stderr().is_terminal() {
            let digits = memory.arithmetic.format().digits();
            report::note(format_args!("note: pi is rounded to {digits} digits; for an exact multiple of pi use pirad, as in sin(1 pirad)"));
        }
        Ok(expression)
    }

    /// True if `text` can be read with no variable and no earlier result.
    pub fn is_sound(text: &str, arithmetic: Arithmetic) -> bool {
        parser::parse(text, Settings::default(), &Memory::new(arithmetic)).is_ok()
    }

    /// The answer, with every flag that any operation raised and the cycles of them all, and its
    /// value for later lines. Warns of an operation whose result misleads.
    pub fn evaluate(&self, backend: &mut dyn Backend) -> Result<(Answer, Value)> {
        let (mut run, mut last) = (Run::new(&self.steps, Vec::new(), Vec::new()), None);
        loop {
            match run.step(last) {
                ControlFlow::Continue(request) => last = Some(backend.evaluate(&request)?),
                ControlFlow::Break(answer) => {
                    run.warnings().iter().for_each(report::warning);
                    return Ok((answer, run.value()));
                }
            }
        }
    }
}
