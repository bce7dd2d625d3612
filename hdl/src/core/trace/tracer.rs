//! Makes a trace from the core's state at each clock, with the marks in the microprogram.

use super::moment::Moment;
use super::{Arithmetic, Event, Loop, Method, Number, Pass, Phase, Trace};
use crate::core::snapshot::{Snapshot, Traced};
use dekatron_microprogram::assembler::body::{Argument, Body};
use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::assembler::operand::{Register::Z, Test};
use dekatron_microprogram::isa::instruction::{Action, Fact, Flag, Flow, Shape, Status};
use dekatron_microprogram::mark::{Mark, Reading};
use dekatron_microprogram::{Bounds, COSINE, LOGARITHM, RECIPROCAL, TANGENT};
use dekatron_model::open::Op;

/// Show it a design after each rising edge, from the one that accepts a request.
#[derive(Default)]
pub struct Tracer {
    clocks: Vec<Snapshot>,
}

impl Tracer {
    pub fn observe(&mut self, design: &(impl Traced + ?Sized)) {
        self.clocks.push(design.snapshot());
    }

    pub fn finish(self) -> Trace {
        let mut reader = Reader::default();
        reader.enter("operands");
        for now in 0..self.clocks.len() {
            reader.clock(Moment(&self.clocks[now..]));
        }
        reader.trace
    }
}

#[derive(Default)]
struct Reader {
    trace: Trace,
    /// The calls that have yet to return.
    calls: Vec<&'static Line>,
    /// The arithmetic that is under way, and how deep the calls were when it began.
    open: Option<(Arithmetic, usize)>,
    caption: Option<&'static str>,
    series: &'static str,
    last_loop: Option<Method>,
    /// K - J in that loop.
    total_power: i32,
}

impl Reader {
    fn clock(&mut self, at: Moment) {
        let (line, is_last) = (at.line(), at.0.len() == 1);
        if at.now().issues {
            self.marks(&line.marks, at);
        }
        self.phase().cycles += 1;
        let routine = if is_last { "response" } else { line.routine };
        *self.trace.routines.entry(routine).or_default() += 1;
        if at.now().issues {
            self.follow(at);
        }
    }

    /// Takes in what the microinstruction that issues now has done.
    fn follow(&mut self, at: Moment) {
        let (line, next) = (at.line(), at.later(1));
        let taken = next.now().address != at.now().address + 1;
        let negative = next.now().flag(Flag::Negative);
        let is_news = match line.body {
            // An operation starts with the sign of x, or with none.
            Body::Enter(_) => negative,
            Body::Act(Action::Restart, _) => false,
            _ => negative != at.now().flag(Flag::Negative),
        };
        if is_news {
            let reason = reason_for_sign(line.body, negative);
            self.phase().events.push(Event::Sign { negative, reason });
        }
        if line.flow == Flow::Respond && next.0.len() == 1 {
            if line.condition().test == Test::Shape(Shape::EasyAndClear) {
                self.marks(&[Mark::Phase("rounding"), Mark::Rounding], at);
            }
            if next.now().goes_up {
                self.mark(Mark::RoundedUp, at);
            }
        }
        if line.tail_call || taken && line.flow == Flow::Call {
            return self.calls.push(line);
        }
        self.marks(&line.marks_after, next);
        // A return also ends each call that has become a jump.
        let mut returns = taken && line.flow == Flow::Return;
        while returns {
            if matches!(self.open, Some((_, depth)) if depth == self.calls.len()) {
                self.close(next);
            }
            let call = self.calls.pop().expect("the assembler checks returns");
            self.marks(&call.marks_after, next);
            returns = call.tail_call;
        }
    }

    fn phase(&mut self) -> &mut Phase {
        let phases = &mut self.trace.phases;
        phases.last_mut().expect("there is a first phase")
    }

    fn enter(&mut self, name: &'static str) {
        let phases = &mut self.trace.phases;
        if phases.last().is_none_or(|last| last.name != name) {
            phases.push(Phase {
                name,
                cycles: 0,
                events: Vec::new(),
            });
        }
    }

    fn marks(&mut self, marks: &[Mark], at: Moment) {
        for &mark in marks {
            match (mark, &mut self.open) {
                (_, None) => self.mark(mark, at),
                (Mark::Done, _) => self.close(at),
                (Mark::Loop(method), Some((open, _))) => {
                    open.working.get_or_insert_with(|| Loop::read(method, at));
                }
                _ => {}
            }
        }
    }

    fn close(&mut self, at: Moment) {
        if let Some((mut arithmetic, _)) = self.open.take() {
            arithmetic.result = at.accumulator();
            let event = Event::Arithmetic(Box::new(arithmetic));
            self.phase().events.push(event);
        }
    }

    fn mark(&mut self, mark: Mark, at: Moment) {
        let now = at.now();
        let event = match mark {
            Mark::Phase(name) => return self.enter(name),
            Mark::Note(sentence) => Event::Note(sentence),
            Mark::Value(caption, reading) => return self.value(caption, at.read(reading)),
            Mark::Total(caption) => {
                return self.value(caption, at.read(Reading::Digits(Z, self.total_power)))
            }
            Mark::Caption(caption) => return self.caption = Some(caption),
            Mark::Begin(form) => {
                let mut arithmetic = Arithmetic::begin(form, at, self.last_loop);
                arithmetic.caption = self.caption.take();
                return self.open = Some((arithmetic, self.calls.len()));
            }
            Mark::Done
            | Mark::NearZero
            | Mark::Lemma(_)
            | Mark::Formula
            | Mark::BySize
            | Mark::Onward(_)
            | Mark::Base(_)
            | Mark::ErrorAside
            | Mark::ErrorBack => return,
            Mark::Loop(method) => return self.run(method, at),
            Mark::Chosen(series) => return self.series = series,
            Mark::Series => Event::Note(self.series),
            Mark::Function => {
                // This says all that the changes of sign before it do.
                let events = &mut self.phase().events;
                events.retain(|event| !matches!(event, Event::Sign { .. }));
                Event::Function {
                    op: function(now),
                    negative: now.flag(Flag::Negative),
                }
            }
            Mark::Estimate => Event::Tested(pass(now, at.accumulator(), None)),
            Mark::Correction => {
                let base = at.read(Reading::Operand);
                Event::Tested(pass(now, at.accumulator(), Some(base)))
            }
            Mark::Straddled => Event::Straddled,
            Mark::Rounding => Event::Rounding {
                value: signed(now, &at.accumulator()),
                sticky: now.flag(Flag::Sticky),
                mode: now.mode,
            },
            Mark::RoundedUp => Event::RoundedUp,
        };
        self.phase().events.push(event);
    }

    /// A value that is the result of arithmetic with no caption gives it one.
    fn value(&mut self, caption: &'static str, value: Number) {
        let events = &mut self.phase().events;
        match events.last_mut() {
            Some(Event::Arithmetic(last))
                if last.caption.is_none() && (&last.result - &value).is_zero() =>
            {
                last.caption = Some(caption)
            }
            _ => events.push(Event::Value(caption, value)),
        }
    }

    /// A loop that goes on where the last one stopped joins it.
    fn run(&mut self, method: Method, at: Moment) {
        let (mut run, (j, k)) = (Loop::read(method, at), at.later(1).counters());
        (self.last_loop, self.total_power) = (Some(method), k - j);
        let events = &mut self.phase().events;
        match events.last_mut() {
            Some(Event::Loop(last)) if last.method == run.method => {
                last.steps.append(&mut run.steps);
                last.last_power = run.last_power;
            }
            _ => events.push(Event::Loop(run)),
        }
    }
}

/// Why a microinstruction made the result negative, or positive, as far as its test tells.
fn reason_for_sign(body: Body, negative: bool) -> Option<&'static str> {
    let Body::Act(action, Argument::Flag(_, condition)) = body else {
        return Some("the first operand is negative");
    };
    match condition.test {
        Test::Fact(Fact::SignsDiffer) if negative => Some("the operands' signs differ"),
        Test::Fact(Fact::SignsDiffer) => Some("the operands' signs agree"),
        Test::Fact(Fact::YMinus) => Some("it follows y"),
        Test::Status(Status::ExponentOdd) if negative => Some("the exponent is odd"),
        Test::Status(Status::ExponentOdd) => Some("the exponent is even"),
        Test::Status(Status::Minus) => Some("that is below 0"),
        Test::Status(Status::Always) if action == Action::Toggle => {
            Some("that is below 0, and only its magnitude goes on")
        }
        _ => None,
    }
}

fn function(now: &Snapshot) -> Op {
    let (plain, reciprocal) = match (now.flag(TANGENT), now.flag(COSINE)) {
        (true, _) => (Op::Tan, Op::Cot),
        (false, true) => (Op::Cos, Op::Sec),
        (false, false) => (Op::Sin, Op::Csc),
    };
    [plain, reciprocal][usize::from(now.flag(RECIPROCAL))]
}

/// With the result's sign.
fn signed(now: &Snapshot, magnitude: &Number) -> Number {
    match now.flag(Flag::Negative) {
        true => -magnitude,
        false => magnitude.clone(),
    }
}

fn pass(now: &Snapshot, computed: Number, base: Option<Number>) -> Pass {
    let wide = now.flag(Flag::Wide);
    let tested = Bounds::tested(now.dim);
    let bounds = match now.flag(Flag::Power) && (base.is_some() || !now.flag(LOGARITHM)) {
        true => tested.power,
        false => tested.usual,
    };
    let digits = bounds.of(wide);
    let whole = (base.as_ref()).map_or(computed.clone(), |base| base + &computed);
    Pass {
        wide,
        value: signed(now, &whole),
        bound: computed.abs().scaled(-i32::from(digits)),
        base: base.map(|base| signed(now, &base)),
    }
}
