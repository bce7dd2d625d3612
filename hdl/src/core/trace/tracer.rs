//! Makes a trace from the core's state at each clock, with the marks in the microprogram.

use super::{Decade, Event, Loop, Number, Pass, Phase, Registers, Trace};
use crate::core::machine::divider::Turn;
use crate::core::machine::snapshot::Snapshot;
use crate::core::machine::Core;
use crate::core::microprogram::assembler::line::Mark;
use crate::core::microprogram::Program;

/// Show it the core after each rising edge, from the one that accepts a request.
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
    base: Number,
    /// The divider's last turn, whose effect shows at its next.
    turn: Option<Turn>,
}

impl Reader {
    /// `from` is this clock and all that follow.
    fn clock(&mut self, from: &[Snapshot]) {
        let now = &from[0];
        if let Some(turn) = now.turn {
            self.turn(turn, now);
        }
        let line = &Program::standard().code.lines[now.address];
        for &mark in line.marks.iter().filter(|_| now.issues) {
            self.mark(mark, from);
        }
        self.phase().cycles += 1;
        let routine = if from.len() == 1 {
            "response"
        } else {
            line.routine
        };
        *self.trace.routines.entry(routine).or_default() += 1;
    }

    fn phase(&mut self) -> &mut Phase {
        self.trace
            .phases
            .last_mut()
            .expect("there is a first phase")
    }

    fn enter(&mut self, name: &'static str) {
        if self
            .trace
            .phases
            .last()
            .is_none_or(|last| last.name != name)
        {
            self.trace.phases.push(Phase {
                name,
                cycles: 0,
                events: Vec::new(),
            });
        }
    }

    fn mark(&mut self, mark: Mark, from: &[Snapshot]) {
        // Wait for what earlier words have still to write.
        let after = |clocks: u32| from.get(clocks as usize).unwrap_or(&from[0]);
        let (now, next) = (&from[0], after(1));
        let value = || Number::of(after(now.z_settles_in).z).scaled(next.exponent);
        let tested = |base: Option<Number>| {
            let signed = |it: &Number| if now.negative { -it } else { it.clone() };
            Event::Tested(Pass {
                wide: now.wide,
                value: signed(&base.as_ref().map_or_else(value, |base| base + &value())),
                bound: value().abs().scaled(-i32::from(next.k)),
                base: base.as_ref().map(signed),
            })
        };
        let event = match mark {
            Mark::Phase(name) => return self.enter(name),
            Mark::Base => return self.base = value(),
            Mark::Value(caption) => Event::Value(caption, value()),
            Mark::Loop(method) => {
                self.turn = None;
                let first = from.iter().find(|clock| clock.turn.is_some());
                Event::Loop(Loop {
                    method,
                    start: registers(first.unwrap_or(now)),
                    decades: vec![Decade::default()],
                })
            }
            Mark::Correction => tested(Some(self.base.clone())),
            Mark::Estimate => tested(None),
            Mark::Straddled => Event::Straddled,
            Mark::Rounding => Event::Rounding {
                value: value(),
                sticky: now.inexact,
            },
            Mark::RoundedUp => Event::RoundedUp,
        };
        self.phase().events.push(event);
    }

    fn turn(&mut self, turn: Turn, now: &Snapshot) {
        let mut events = self
            .trace
            .phases
            .iter_mut()
            .flat_map(|phase| &mut phase.events);
        let Some(Event::Loop(run)) = events.rfind(|event| matches!(event, Event::Loop(_))) else {
            return;
        };
        // The last turn of a loop only ends it, so each turn is noted when the next is taken.
        let Some(last) = self.turn.replace(turn) else {
            return;
        };
        if last.advance {
            run.decades.push(Decade::default());
        }
        if let Some(decade) = run.decades.last_mut().filter(|_| last.step) {
            decade.negative = last.negative;
            decade.steps.push(registers(now));
        }
    }
}

/// The registers as the turn of this clock found them.
fn registers(now: &Snapshot) -> Registers {
    let advanced = i32::from(now.turn.is_some_and(|turn| turn.advance));
    Registers {
        x: Number::of(now.x),
        y: Number::of(now.y),
        z: Number::of(now.z),
        j: i32::from(now.j) - advanced,
        k: i32::from(now.k) - advanced,
    }
}
