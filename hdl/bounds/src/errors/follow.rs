//! Runs a routine on intervals, along every way that it can take.
//!
//! Loads, stores and tests are followed as they stand. Any other microinstruction makes what it
//! writes unknown, and an unknown number may not end as an estimate.

use super::control::Control;
use super::estimate::Estimate;
use super::excerpt::{self, End, Way};
use super::lemmas::{self, Operands};
use super::state::{Held, State};
use crate::claim::require;
use crate::interval::{between, ten_to, ulp, Interval};
use dekatron_microprogram::assembler::body::{Argument, Body};
use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::assembler::operand::{Register, Test, ALWAYS, OPERAND};
use dekatron_microprogram::assembler::Table;
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::instruction::{Action, ExponentOp, Flow, Shape, Status};
use dekatron_microprogram::isa::opcodes::opcode;
use dekatron_microprogram::mark::{Form, Mark};
use dekatron_microprogram::Program;
use dekatron_model::open::Op;
use std::collections::HashMap;
use std::rc::Rc;

type Outcome<T = ()> = Result<T, String>;
type Ways = Rc<[(Way, End)]>;

/// One in the guard digit, in units of the first digit.
fn guard(dim: Dimensions) -> Interval {
    ten_to(-dim.precision)
}

pub(super) struct Follower<'a> {
    program: &'a Program,
    dim: Dimensions,
    op: Op,
    /// Each has the number of its microinstruction's marks that it has been through.
    pending: Vec<(State, usize)>,
    excerpts: HashMap<(usize, Control), Ways>,
    worst: Option<f64>,
}

impl<'a> Follower<'a> {
    pub fn new(program: &'a Program, op: Op) -> Self {
        Self {
            program,
            dim: program.code.dim,
            op,
            pending: Vec::new(),
            excerpts: HashMap::new(),
            worst: None,
        }
    }

    /// The largest error that one pass can have, from the operation's entry in `table`.
    pub fn worst(&mut self, table: Table, wide: bool) -> Outcome<Option<f64>> {
        let mut state = State::default();
        state.at = self
            .program
            .code
            .tables
            .address(table, opcode(self.op.into()));
        state.control = Control::at_start(wide, table == Table::Regular);
        // The first two registers hold |x| and |y|.
        let operand = Estimate::exactly(between(0.0, f64::INFINITY), self.dim.precision);
        (state.file[0], state.file[1]) = (state.number(operand), state.number(operand));
        state.load(state.file[0]);
        self.pending.push((state, 0));
        while let Some((state, marks)) = self.pending.pop() {
            let routine = self.program.code.lines[state.at].routine;
            let pass = 1 + u8::from(wide);
            (self.step(state, marks))
                .map_err(|why| format!("in pass {pass}, at '{routine}': {why}"))?;
        }
        Ok(self.worst.take())
    }

    fn step(&mut self, mut state: State, marks: usize) -> Outcome {
        let line = &self.program.code.lines[state.at];
        for (next, &mark) in (1..).zip(&line.marks).skip(marks) {
            match mark {
                Mark::BySize => {
                    self.pending
                        .extend(state.by_size(self.dim).into_iter().map(|it| (it, next)));
                    return Ok(());
                }
                Mark::Onward(ratio) => {
                    let ratio = state.read(self.program, ratio);
                    let known = state.value(state.accumulator()).zip(state.value(ratio));
                    let onward = known
                        .map(|(term, ratio)| lemmas::onward(term, ratio))
                        .transpose()?;
                    let onward = onward.map(|it| state.number(it));
                    state.load(onward.unwrap_or_default());
                }
                Mark::Base(slot) => {
                    let base =
                        Estimate::exactly(between(1.0, f64::INFINITY), self.dim.fraction + 1);
                    state.file[usize::from(slot.0)] = state.number(base);
                }
                Mark::ErrorAside | Mark::ErrorBack => {
                    let it = state
                        .value(state.accumulator())
                        .ok_or("an unknown number has no error")?;
                    let changed = match mark {
                        Mark::ErrorAside => {
                            state.aside = it.error().high;
                            Estimate::new(it.value, 0.0.into())
                        }
                        _ => Estimate {
                            absolute: it.absolute + state.aside,
                            exact: None,
                            ..it
                        },
                    };
                    let changed = state.number(changed);
                    state.load(changed);
                }
                Mark::NearZero => return self.near_zero(&state, line.body),
                Mark::Begin(form @ (Form::Sum | Form::Difference)) => {
                    return self
                        .apart(state)
                        .into_iter()
                        .try_for_each(|it| self.apply(it, Mark::Begin(form)))
                }
                Mark::Begin(_) | Mark::Lemma(_) => return self.apply(state, mark),
                Mark::Estimate | Mark::Correction => return self.finish(state, mark),
                Mark::Rounding => return self.round(&state),
                _ => {}
            }
        }
        let condition = line.body.test().unwrap_or(ALWAYS);
        match (condition.test, state.value(state.accumulator())) {
            (Test::Status(Status::Near) | Test::Shape(Shape::EasyAndClear), Some(it)) => {
                clear_of_boundaries(self.dim, it)?
            }
            (Test::Status(Status::Straddles), Some(it)) => {
                within_bound(self.dim, it, state.control)?
            }
            _ => {}
        }
        let ways = state.ways(condition.test);
        let is_certain = ways.len() == 1;
        for (answer, mut state) in ways {
            let holds = answer != condition.invert;
            state.control.follow(line.body, holds);
            for state in self.work(state, line.body) {
                self.flow(state, line, holds, is_certain)?;
            }
        }
        Ok(())
    }

    /// What a microinstruction does to the numbers.
    fn work(&self, mut state: State, body: Body) -> Vec<State> {
        use Action::*;
        match body {
            Body::Sum {
                destination,
                sum,
                exponent,
            } => {
                let (operand, before) =
                    (state.read(self.program, sum.term.slot), state.accumulator());
                if let Some(register) = destination {
                    state.registers[register as usize] = state.sum(sum, operand.digits);
                }
                match (exponent, state.value(before)) {
                    (ExponentOp::Keep, _) => {}
                    (ExponentOp::Load, _) => state.exponent = operand.exponent,
                    // A power of ten changes no relative error.
                    (ExponentOp::AddStored, Some(it)) if destination.is_none() => {
                        let value = it.value * between(0.0, f64::INFINITY);
                        let scaled = state.number(Estimate::new(value, it.error()));
                        state.load(scaled);
                    }
                    _ => state.exponent = None,
                }
            }
            Body::Step {
                destination: Some(register),
                ..
            } => state.registers[register as usize] = None,
            Body::Store {
                slot,
                digits,
                exponent,
            } => {
                let held = &mut state.file[usize::from(slot.0)];
                held.digits = digits.map_or(held.digits, |it| state.registers[it as usize]);
                held.exponent = if exponent {
                    state.exponent
                } else {
                    held.exponent
                };
            }
            Body::Act(CompareExponent, Argument::Number(number)) => {
                let cases = state.split(state.accumulator(), -number).into_iter();
                return Vec::from_iter(cases.map(|(less, mut state)| {
                    state.less = Some(less);
                    state
                }));
            }
            Body::Act(
                SetExponent | AddExponent | HalveExponent | NegateExponent | ExponentByDigit,
                _,
            ) => state.exponent = None,
            Body::Act(Multiply | MultiplyOn, _) => state.registers[Register::Z as usize] = None,
            Body::Act(Restart, _) => return Vec::new(),
            _ => {}
        }
        vec![state]
    }

    fn flow(&mut self, mut state: State, line: &Line, holds: bool, is_certain: bool) -> Outcome {
        let code = &self.program.code;
        state.at = match (line.flow_if(holds), line.laps) {
            (Flow::Next | Flow::Repeat, _) => state.at + 1,
            (Flow::Jump, None) => code.target(state.at),
            // A loop on numbers is followed round and round. One on bare digits leaves nothing known.
            (Flow::Jump, Some(laps)) => {
                state.laps += 1;
                if state.value(state.accumulator()).is_none() {
                    (state.registers, state.exponent) = ([None; 3], None);
                    state.file[2..].fill(Held::default());
                    if state.laps > 1 {
                        return Ok(());
                    }
                } else if state.laps > code.most(laps) {
                    return require(!is_certain, || {
                        format!("there are more {} than is stated", laps.counting)
                    });
                }
                code.target(state.at)
            }
            (Flow::Call, _) => {
                state.returns.push(state.at + 1);
                code.target(state.at)
            }
            (Flow::Return, _) => state.returns.pop().expect("the assembler checks returns"),
            _ => return Ok(()),
        };
        self.pending.push((state, 0));
        Ok(())
    }

    /// Exact numbers that can cancel are near in size, and then their sum is exact. So where the
    /// operand has one exponent, the accumulator is taken as near to it or far, and the other way round.
    fn apart(&self, mut state: State) -> Vec<State> {
        let terms = [state.accumulator(), state.read(self.program, OPERAND)];
        let exponent = |held: Held| {
            let [low, high] = state.value(held).filter(|it| it.exact.is_some())?.span();
            Some((low == high).then_some(low))
        };
        let (wide, exponent) = match terms.map(exponent) {
            [Some(None), Some(Some(exponent))] => (terms[0], exponent),
            [Some(Some(exponent)), Some(None)] => (terms[1], exponent),
            _ => return vec![state],
        };
        let halves = state.split(wide, exponent - 1).into_iter();
        Vec::from_iter(
            halves
                .flat_map(|(_, it)| it.split(wide, exponent + 2))
                .map(|it| it.1),
        )
    }

    fn excerpt(&mut self, state: &State) -> Ways {
        let (program, State { at, control, .. }) = (self.program, state);
        let ways = self.excerpts.entry((*at, *control));
        ways.or_insert_with(|| excerpt::ways(program, *at, *control).into())
            .clone()
    }

    /// Passes over a piece of arithmetic, or a part that has a lemma.
    fn apply(&mut self, mut state: State, mark: Mark) -> Outcome {
        let operand = match mark {
            Mark::Begin(Form::QuotientOf(slot)) => slot,
            _ => OPERAND,
        };
        let operand = state.read(self.program, operand);
        let operands = Operands {
            program: self.program,
            accumulator: state.value(state.accumulator()),
            operand: state.value(operand),
            index: state.control.i,
        };
        let mut outcomes = Vec::new();
        for (way, end) in self.excerpt(&state).iter() {
            let results = lemmas::results(mark, operands, way)?;
            let outcome = (
                *end,
                way.control,
                way.stored,
                way.compared.is_empty(),
                results.clone(),
            );
            if outcomes.contains(&outcome) {
                continue;
            }
            outcomes.push(outcome);
            let mut after = state.clone();
            (after.control, after.registers, after.exponent) = (way.control, [None; 3], None);
            let written = (0..after.file.len()).filter(|at| way.stored >> at & 1 == 1);
            written.for_each(|at| after.file[at] = Held::default());
            after.less = after.less.filter(|_| way.compared.is_empty());
            after.at = match *end {
                End::At(at) => at,
                End::Return => after.returns.pop().expect("the assembler checks returns"),
                End::BoundTest => return Err("it is tested with no estimate".to_owned()),
            };
            let Some(results) = results else {
                self.pending.push((after, 0));
                continue;
            };
            for result in results {
                for value in result.value.by_sign() {
                    let mut state = after.clone();
                    let held = state.number(Estimate { value, ..result });
                    state.load(held);
                    self.pending.push((state, 0));
                }
            }
        }
        Ok(())
    }

    /// The accumulator is an estimate, or a correction. Its error must be within what is tested.
    fn finish(&mut self, mut state: State, mark: Mark) -> Outcome {
        let estimate = state.value(state.accumulator());
        let estimate = estimate.ok_or("no formula or lemma covers this result")?;
        if mark == Mark::Correction {
            let base = state.read(self.program, OPERAND);
            let is_exact = state.value(base).is_some_and(|it| it.exact.is_some());
            require(is_exact, || {
                "the base is not exact, yet Sticky is clear".to_owned()
            })?;
        }
        let ways = self.excerpt(&state);
        let tests = Vec::from_iter(ways.iter().filter(|way| way.1 == End::BoundTest));
        require(!tests.is_empty(), || "the error is never tested".to_owned())?;
        for (way, _) in tests {
            within_bound(self.dim, estimate, way.control)?;
        }
        clear_of_boundaries(self.dim, estimate)?;
        self.record(estimate.error());
        Ok(())
    }

    /// The accumulator's absolute error must be within the 10^-n whose n `body` adds to the exponent.
    fn near_zero(&mut self, state: &State, body: Body) -> Outcome {
        let known = state.value(state.accumulator());
        let (Some(estimate), Body::Act(Action::AddExponent, Argument::Number(digits))) =
            (known, body)
        else {
            return Err("no absolute bound covers this result".to_owned());
        };
        let error = estimate.absolute_error();
        self.record(error);
        require(error.high < (ten_to(-digits) - ulp(self.dim)).low, || {
            format!(
                "near zero the error can be {:.2e}, over its limit of 1e-{digits}",
                error.high
            )
        })
    }

    /// What is rounded with no test is exact, or known to be on the right side of a boundary. It must
    /// be within one of its guard digit. A factorial's few results are each tried.
    fn round(&mut self, state: &State) -> Outcome {
        let Some(result) = state
            .value(state.accumulator())
            .filter(|it| it.exact.is_none())
        else {
            return Ok(());
        };
        if self.op == Op::Factorial {
            self.record(result.error());
        }
        let error = result.error_in_first_digit().high;
        require(error < guard(self.dim).low, || {
            format!("a result is rounded with an error of {error:.2e}")
        })
    }

    fn record(&mut self, error: Interval) {
        self.worst = Some(error.high.max(self.worst.unwrap_or_default()));
    }
}

/// `Straddles` is asked of the number times 1 ± 10^-K. That shift loses a little of the margin.
fn within_bound(dim: Dimensions, number: Estimate, control: Control) -> Outcome {
    let (error, digits) = (
        number.error(),
        control.k.ok_or("the test has no known bound")?,
    );
    let limit = (ten_to(-i32::from(digits)) - ulp(dim)) / (error + 1.0);
    require(error.high < limit.low, || {
        let (error, Interval { low, high }) = (error.high, number.value);
        format!("from {low:.2e} to {high:.2e} the error can be {error:.2e}, over its limit of 1e-{digits}")
    })
}

/// Digits that are not `Near` a rounding boundary are a tenth of their guard digit from one at least.
fn clear_of_boundaries(dim: Dimensions, number: Estimate) -> Outcome {
    let error = number.error_in_first_digit().high;
    require(error < (guard(dim) / 10.0).low, || {
        format!("digits that are {error:.2e} out cannot tell if a boundary is near")
    })
}
