//! Makes a trace from the core's state at each clock, with the marks in the microprogram.

use super::{Decade, Event, Loop, Number, Pass, Phase, Registers, Step, Trace};
use crate::core::isa::instruction::{Flag, Flow};
use crate::core::machine::snapshot::Snapshot;
use crate::core::microprogram::assembler::line::Line;
use crate::core::microprogram::mark::{Mark, Method};
use crate::core::microprogram::{Bounds, Program, LOGARITHM};
use crate::core::Core;

/// Show it a standard core after each rising edge, from the one that accepts a request.
#[derive(Default)]
pub struct Tracer {
    clocks: Vec<Snapshot>,
}

impl Tracer {
    pub fn observe(&mut self, core: &Core) {
        self.clocks.push(core.snapshot());
    }

    pub fn finish(self) -> Trace {
        let mut reader = Reader::default();
        reader.enter("operands");
        for now in 0..self.clocks.len() {
            reader.clock(&self.clocks[now..]);
        }
        reader.trace
    }
}

#[derive(Default)]
struct Reader {
    trace: Trace,
    /// Of the last microinstruction that issued.
    flow: Flow,
}

fn line(clock: &Snapshot) -> &'static Line {
    &Program::standard().code.lines[clock.address]
}

/// The state so many clocks after the first of `from`, or the last one.
fn after(from: &[Snapshot], clocks: usize) -> &Snapshot {
    &from[clocks.min(from.len() - 1)]
}

impl Reader {
    /// `from` is this clock and all that follow.
    fn clock(&mut self, from: &[Snapshot]) {
        let (now, line) = (&from[0], line(&from[0]));
        if now.issues {
            let before = &Program::standard().code.lines[now.address.max(1) - 1];
            if before.flow == Flow::Call && matches!(self.flow, Flow::Call | Flow::Return) {
                (before.marks_after.iter()).for_each(|&mark| self.mark(mark, from));
            }
            self.flow = line.flow;
            line.marks.iter().for_each(|&mark| self.mark(mark, from));
        }
        self.phase().cycles += 1;
        let routine = match from.len() {
            1 => "response",
            _ => line.routine,
        };
        *self.trace.routines.entry(routine).or_default() += 1;
        if now.issues && line.flow != Flow::Call {
            (line.marks_after.iter()).for_each(|&mark| self.mark(mark, &from[1..]));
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

    fn mark(&mut self, mark: Mark, from: &[Snapshot]) {
        // Wait for what earlier microinstructions have still to write.
        let now = &from[0];
        let value = Number::of(after(from, now.z_settles_in).z).scaled(after(from, 1).exponent);
        let event = match mark {
            Mark::Phase(name) => return self.enter(name),
            Mark::Value(caption) => Event::Value(caption, value),
            Mark::Loop(method) => Event::Loop(run(method, from)),
            Mark::Estimate => Event::Tested(pass(now, value, None)),
            Mark::Correction => {
                let (digits, exponent) = after(from, 3).operand;
                Event::Tested(pass(now, value, Some(Number::of(digits).scaled(exponent))))
            }
            Mark::Straddled => Event::Straddled,
            Mark::Rounding => Event::Rounding {
                value,
                sticky: now.flag(Flag::Sticky),
            },
            Mark::RoundedUp => Event::RoundedUp,
        };
        self.phase().events.push(event);
    }
}

fn pass(now: &Snapshot, computed: Number, base: Option<Number>) -> Pass {
    let wide = now.flag(Flag::Wide);
    let bounds = match base.is_none() && now.flag(Flag::Power) && !now.flag(LOGARITHM) {
        true => Bounds::TESTED.power,
        false => Bounds::TESTED.usual,
    };
    let digits = if wide { bounds.second } else { bounds.first };
    let signed = |it: &Number| {
        if now.flag(Flag::Negative) {
            -it
        } else {
            it.clone()
        }
    };
    Pass {
        wide,
        value: signed(
            &base
                .as_ref()
                .map_or(computed.clone(), |base| base + &computed),
        ),
        bound: computed.abs().scaled(-i32::from(digits)),
        base: base.as_ref().map(signed),
    }
}

/// The loop whose first clock is the first of `from`.
///
/// The Steps of neighbouring turns overlap, so each register is read where the turn has reached it
/// and the next has not: this many clocks after the clock that shows the turn's choice.
fn run(method: Method, from: &[Snapshot]) -> Loop {
    let [x_lag, y_lag, z_lag] = match method {
        Method::Division | Method::Remainder => [0, 4, 1],
        Method::Logarithm => [6, 0, 2],
        Method::Root | Method::Vectoring => [4, 5, 5],
        Method::Exponential | Method::Splitting | Method::Rotation => [6, 7, 5],
    };
    let in_loop = |clock: &&Snapshot| line(clock).is_pinned();
    let length = 1 + from[1..].iter().take_while(in_loop).count();
    let counted = &from[1];
    let registers = |x: usize, y: usize, z: usize, counted: &Snapshot| Registers {
        x: Number::of(after(from, x).x),
        y: Number::of(after(from, y).y),
        z: Number::of(after(from, z).z),
        j: counted.j.into(),
        k: counted.k.into(),
    };
    let mut decades = vec![Decade::default()];
    for (at, clock) in from.iter().enumerate().take(length + 1) {
        let Some(turn) = clock.turn else { continue };
        if turn.advance {
            decades.push(Decade::default());
        }
        if let Some(decade) = decades.last_mut().filter(|_| turn.step) {
            decade.steps.push(Step {
                size: (1 + i8::from(turn.double)) * if turn.negative { -1 } else { 1 },
                after: registers(at + x_lag, at + y_lag, at + z_lag, clock),
            });
        }
    }
    // The last turn only ends the loop.
    decades.pop();
    Loop {
        method,
        start: registers(3, 3, 3, counted),
        decades,
    }
}
