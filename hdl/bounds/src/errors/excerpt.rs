//! The ways through a part of the microprogram that works on bare digits.

use super::control::Control;
use dekatron_microprogram::assembler::body::{Argument, Body};
use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::assembler::operand::{Register, Test, ALWAYS};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::instruction::{Action, Flow, Left, Status};
use dekatron_microprogram::mark::Mark;
use dekatron_microprogram::Program;
use std::collections::HashSet;

/// A loop of Steps, with the counters at its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Loop {
    pub action: Action,
    pub j: Option<u8>,
    pub k: Option<u8>,
    pub l: Option<u8>,
}

/// How a way ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum End {
    /// The subroutine returns.
    Return,
    /// The formula goes on at this address.
    At(usize),
    /// The microinstruction asks whether a rounding boundary lies between X and Y.
    BoundTest,
}

/// One way, with all that a lemma can ask about it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Way {
    pub dim: Dimensions,
    /// At its end.
    pub control: Control,
    pub loops: Vec<Loop>,
    /// The numbers that the exponent was compared with, and that which it is set to at the start.
    pub compared: Vec<i32>,
    pub exponent: Option<i32>,
    /// The addresses of the constants that were loaded into Z.
    pub constants: Vec<usize>,
    /// How often its loop of branches can go round again. The way has it only once.
    pub laps: Option<i32>,
    /// Z was found to be zero, and the exponent to be odd.
    pub zero: bool,
    pub odd: bool,
    /// One bit for each working register that it writes.
    pub stored: u32,
}

impl Way {
    /// Its loops that start with `action`.
    pub fn all(&self, action: Action) -> impl Iterator<Item = Loop> + '_ {
        self.loops
            .iter()
            .copied()
            .filter(move |it| it.action == action)
    }

    /// The last decade of the first such loop.
    pub fn limit(&self, action: Action) -> Result<u8, String> {
        let limit = self.all(action).next().and_then(|it| it.l);
        limit.ok_or_else(|| format!("a lemma needs a loop {action:?} with a known limit"))
    }

    fn note(&mut self, program: &Program, line: &Line, answer: bool) {
        match line.body {
            Body::Act(Action::CompareExponent, Argument::Number(n)) => self.compared.push(-n),
            Body::Act(action, _) if action.starts_divider() || action.starts_multiplier() => {
                let Control { j, k, l, .. } = self.control;
                self.loops.push(Loop { action, j, k, l });
                if action != Action::MultiplyByExponent {
                    (self.control.j, self.control.k) = (None, None);
                }
            }
            Body::Store { slot, .. } => self.stored |= 1 << slot.0,
            Body::Sum {
                destination: Some(Register::Z),
                sum,
                ..
            } if sum.left == Left::Zero => {
                self.constants.extend(program.map.constant(sum.term.slot.0))
            }
            _ => {}
        }
        let held = |status| {
            answer
                && line
                    .body
                    .test()
                    .is_some_and(|it| it.test == Test::Status(status))
        };
        self.zero |= held(Status::Zero);
        self.odd |= held(Status::ExponentOdd);
    }
}

/// Every way from `start` that has an [`End`]. The others give exact results, or start again.
pub(super) fn ways(program: &Program, start: usize, control: Control) -> Vec<(Way, End)> {
    let code = &program.code;
    let exponent = match code.lines[start].body {
        Body::Act(Action::SetExponent, Argument::Number(number)) => Some(number),
        _ => None,
    };
    // Arithmetic within a lemma's part does not end it.
    let is_lemma = code.lines[start]
        .marks
        .iter()
        .any(|it| matches!(it, Mark::Lemma(_)));
    let resumes = |mark: &Mark| match mark {
        Mark::Done => !is_lemma,
        _ => matches!(mark, Mark::Formula | Mark::Estimate | Mark::Correction),
    };
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    let mut pending = vec![(
        start,
        Vec::new(),
        Way {
            dim: code.dim,
            control,
            loops: Vec::new(),
            compared: Vec::new(),
            exponent,
            constants: Vec::new(),
            laps: None,
            zero: false,
            odd: false,
            stored: 0,
        },
    )];
    while let Some(place) = pending.pop() {
        if !seen.insert(place.clone()) {
            continue;
        }
        let (at, returns, way) = place;
        let line = &code.lines[at];
        let condition = line.body.test().unwrap_or(ALWAYS);
        if at != start && returns.is_empty() && line.marks.iter().any(resumes) {
            found.push((way, End::At(at)));
            continue;
        } else if condition.test == Test::Status(Status::Straddles) {
            found.push((way, End::BoundTest));
            continue;
        } else if line.marks.contains(&Mark::Rounding) {
            continue;
        }
        for (answer, mut control) in way.control.ways(condition.test) {
            let holds = answer != condition.invert;
            control.follow(line.body, holds);
            let (mut way, mut returns) = (
                Way {
                    control,
                    ..way.clone()
                },
                returns.clone(),
            );
            way.note(program, line, answer);
            let stated = line.laps.filter(|_| line.flow == Flow::Jump);
            way.laps = way.laps.or(stated.map(|laps| code.most(laps)));
            let next = match line.flow_if(holds) {
                Flow::Next | Flow::Repeat => at + 1,
                Flow::Jump if stated.is_none() => code.target(at),
                Flow::Call => {
                    returns.push(at + 1);
                    code.target(at)
                }
                Flow::Return => match returns.pop() {
                    Some(next) => next,
                    None => {
                        found.push((way, End::Return));
                        continue;
                    }
                },
                _ => continue,
            };
            pending.push((next, returns, way));
        }
    }
    found
}
