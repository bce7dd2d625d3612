//! An expression on its way to its value, one request at a time.

use super::{Step, Value};
use crate::task::Task;
use dekatron_model::any::{Flags, Outcome, Request};
use dekatron_sim::any::Answer;
use std::ops::ControlFlow;
use std::rc::Rc;

pub struct Run {
    steps: Rc<Vec<Step>>,
    /// How many of them are done.
    done: usize,
    /// The numbers that a formula has from its row.
    cells: Vec<Value>,
    stack: Vec<Value>,
    flags: Flags,
    cycles: Option<u32>,
    /// Each once.
    warnings: Vec<String>,
}

impl Run {
    pub(super) fn new(steps: &Rc<Vec<Step>>, cells: Vec<Value>, warnings: Vec<String>) -> Self {
        Self {
            steps: Rc::clone(steps),
            done: 0,
            cells,
            stack: Vec::new(),
            flags: Flags::NONE,
            cycles: Some(0),
            warnings,
        }
    }

    /// That of the whole expression, once it is computed.
    pub(super) fn value(&self) -> Value {
        *self.stack.last().expect("an expression leaves one value")
    }
}

impl Task for Run {
    /// The answer has every flag that any operation raised, and the cycles of them all.
    fn step(&mut self, mut last: Option<Answer>) -> ControlFlow<Answer, Request> {
        while let Some(&step) = self.steps.get(self.done) {
            let value = match step {
                Step::Push(value) => value,
                Step::Cell(at) => self.cells[at],
                Step::Apply(op, settings) => {
                    let first = self.stack.len() - op.arity();
                    let operands = &self.stack[first..];
                    let Some(answer) = last.take() else {
                        let numbers = Vec::from_iter(operands.iter().map(|value| value.number));
                        return ControlFlow::Continue(Request::new(op, &numbers, settings));
                    };
                    self.flags |= answer.outcome.flags;
                    self.cycles = (self.cycles.zip(answer.cycles)).map(|(sum, more)| sum + more);
                    let (value, warning) = Value::of(op, operands, settings.unit, answer.outcome);
                    let warning = warning.filter(|warning| !self.warnings.contains(warning));
                    self.warnings.extend(warning);
                    self.stack.truncate(first);
                    value
                }
            };
            self.stack.push(value);
            self.done += 1;
        }
        let outcome = Outcome::new(self.value().number, self.flags);
        ControlFlow::Break(Answer::new(outcome, self.cycles))
    }

    fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }
}
