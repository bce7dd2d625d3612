//! The longest way through the assembled microprogram, for each operation.
//!
//! Every test may go either way, but for those of the flags that steer the program, which are
//! followed. A state machine's loop takes the turns that are claimed of it, and a loop of branches
//! the laps that it states.

use crate::claim::{Claim, Turns};
use crate::claims;
use dekatron_microprogram::assembler::body::{Argument, Body};
use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::assembler::operand::{Laps, Test};
use dekatron_microprogram::assembler::{Code, Steering, Table};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::instruction::{Action, Flag, Flow, Role, Shape};
use std::collections::HashMap;
use std::rc::Rc;
use std::thread;

/// The search goes a call deeper with each branch, and a remainder in decimal128 has thousands of laps.
const STACK_BYTES: usize = 128 << 20;

/// What is known of the machine.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Known {
    flags: Steering,
    /// K is at least `k`, and L at most `l`.
    k: i32,
    l: i32,
    /// What is left of the laps of the loop that is under way.
    laps: Option<Laps>,
}

/// The most cycles from some place to each way of leaving its subroutine: a return with what is
/// then known, or `None` for the response.
type Exits = HashMap<Option<Known>, u32>;

struct Search<'a> {
    code: &'a Code,
    opcode: u8,
    /// `None` for a place that is on the way to here.
    seen: HashMap<(usize, Known), Option<Rc<Exits>>>,
}

/// The most cycles that the standard core takes for `opcode`, from acceptance to `rsp_valid`.
pub(crate) fn longest(code: &Code, opcode: u8) -> Result<u32, String> {
    let search = || {
        let seen = HashMap::new();
        let exits = Search { code, opcode, seen }.from(
            code.start(opcode),
            Known::with(code.dim, Steering::default()),
        )?;
        Ok(1 + exits.get(&None).ok_or("it never responds")?)
    };
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(STACK_BYTES);
        let running = thread.spawn_scoped(scope, search);
        let joined = running.map_err(|cause| cause.to_string())?.join();
        joined.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// A count that is a shift to the left is below zero as a decade.
fn lowest_count(dim: Dimensions) -> i32 {
    dim.left_shifts - (1 << dim.count_bits)
}

impl Known {
    fn with(dim: Dimensions, flags: Steering) -> Self {
        Self {
            flags,
            k: lowest_count(dim),
            l: i32::MAX,
            laps: None,
        }
    }

    /// After a microinstruction that starts no loop, and whose test has the answer `holds`.
    fn after(mut self, dim: Dimensions, body: Body, holds: bool) -> Self {
        self.flags = self.flags.after(body, holds);
        match body {
            Body::Act(Action::Restart, _) => self = Self::with(dim, self.flags),
            Body::Act(action, argument) => self.count(dim, action, argument),
            _ => {}
        }
        self
    }

    fn count(&mut self, dim: Dimensions, action: Action, argument: Argument) {
        if let Argument::Count(count) = argument {
            let count = i32::from(count.of(self.flags.has(Flag::Wide)));
            if matches!(action, Action::Count | Action::FixedDecade) {
                self.k = count - (i32::from(count >= dim.left_shifts) << dim.count_bits);
            }
            if action as u8 >= Action::Limit as u8 {
                self.l = count;
            }
        }
        match action {
            Action::Decade | Action::Divide | Action::Invert => self.k = 0,
            Action::CountByExponent => self.k = lowest_count(dim),
            Action::DivideByExponent => (self.k, self.l) = (0, dim.fraction),
            Action::Multiply => self.k = 1,
            _ => {}
        }
    }

    /// The cycles of the loop that `action` has started, whose Steps are `steps`.
    fn run(&mut self, dim: Dimensions, action: Action, steps: &[Line]) -> Result<u32, String> {
        if action == Action::MultiplyByExponent {
            return Ok(Turns::multiply_by_exponent(dim).over(1));
        }
        if self.k > self.l || self.l > dim.fraction {
            let routine = steps[0].routine;
            return Err(format!("a loop in '{routine}' has no last decade"));
        }
        let decades = (self.l - self.k + 1) as u8;
        match action {
            Action::Multiply => return Ok(Turns::MULTIPLY.over(decades)),
            Action::MultiplyOn => return Ok(Turns::MULTIPLY_ON.over(decades)),
            // The end of a table can come before L does.
            Action::Vector | Action::Rotate | Action::PseudoDivide | Action::PseudoMultiply => {
                self.k += 1
            }
            // It can stop early.
            Action::Divide => self.k += 1,
            Action::Invert => self.k = self.l,
            _ => self.k = self.l + 1,
        }
        let claims = claims::all(dim).into_iter();
        let claims = claims.filter(|it| it.recurrence.is_started_by(action));
        let turns = |it: Claim| it.turns.over(decades.min(it.last - it.starts.start() + 1));
        let turns = claims.map(turns).max();
        let turns = turns.ok_or(format!("nothing is claimed of {action:?}"))?;

        // One more turn ends the loop, and the Steps may go round once before they see that.
        let decides = |line: &&Line| match line.body {
            Body::Step { role, .. } => {
                matches!(role, Role::Lead | Role::Decide | Role::DecideEarly)
            }
            _ => false,
        };
        let rounds = (turns + 1).div_ceil(steps.iter().filter(decides).count() as u32) + 1;
        Ok(rounds * steps.len() as u32)
    }

    /// After a jump that draws on `laps`, unless none are left.
    fn lap(self, laps: Laps) -> Option<Self> {
        let under_way = self.laps.filter(|it| it.counting == laps.counting);
        let most = under_way.unwrap_or(laps).most - 1;
        let laps = Some(Laps { most, ..laps });
        (most >= 0).then_some(Self { laps, ..self })
    }
}

impl Search<'_> {
    fn from(&mut self, at: usize, known: Known) -> Result<Rc<Exits>, String> {
        if let Some(exits) = self.seen.get(&(at, known)) {
            let routine = self.code.lines[at].routine;
            let unbounded = || format!("a loop in '{routine}' has no stated bound");
            return exits.clone().ok_or_else(unbounded);
        }
        self.seen.insert((at, known), None);
        let exits = Rc::new(self.explore(at, known)?);
        self.seen.insert((at, known), Some(exits.clone()));
        Ok(exits)
    }

    /// Goes straight on to the next microinstruction that can lead elsewhere, and follows its ways.
    fn explore(&mut self, mut at: usize, mut known: Known) -> Result<Exits, String> {
        let (code, mut cycles) = (self.code, 0);
        let line = loop {
            let line = &code.lines[at];
            cycles += 1 + u32::from(line.delay);
            let forks = known.flags.after(line.body, true) != known.flags.after(line.body, false);
            if forks || !matches!(line.flow, Flow::Next | Flow::Repeat) {
                break line;
            }
            (at, known) = (at + 1, known.after(code.dim, line.body, true));
            let rest = &code.lines[at..];
            let steps = rest.iter().take_while(|it| it.is_pinned()).count();
            if let (Body::Act(action, _), 1..) = (line.body, steps) {
                cycles += known.run(code.dim, action, &rest[..steps])?;
                at += steps;
            }
        };
        if line.condition().test == Test::Shape(Shape::Normal) {
            cycles += code.dim.digits as u32;
        }

        let (mut exits, mut onward) = (Exits::new(), Vec::new());
        let mut leave = |exit: Option<Known>, more: u32| {
            let most = exits.entry(exit).or_default();
            *most = (cycles + more).max(*most);
        };
        let wide = i32::from(known.flags.has(Flag::Wide));
        let most = |laps: Laps| code.most(laps) + wide * laps.more_if_wide;
        let stated = line.laps.map(|laps| Laps::new(laps.counting, most(laps)));
        for &holds in known.flags.answers(line.body) {
            let (known, flow) = (known.after(code.dim, line.body, holds), line.flow_if(holds));
            match (flow, Table::of(flow)) {
                (_, Some(table)) => {
                    onward.push((code.tables.address(table, self.opcode), known, 0))
                }
                (Flow::Return, _) => leave(Some(known), 0),
                (Flow::Respond, _) => leave(None, 0),
                (Flow::Call, _) => {
                    let called = self.from(
                        code.target(at),
                        Known {
                            laps: stated,
                            ..known
                        },
                    )?;
                    let laps = known.laps;
                    for (&exit, &more) in called.iter() {
                        match exit {
                            Some(after) => onward.push((at + 1, Known { laps, ..after }, more)),
                            None => leave(None, more),
                        }
                    }
                }
                (Flow::Jump, _) => {
                    let after = stated.map_or(Some(known), |laps| known.lap(laps));
                    onward.extend(after.map(|after| (code.target(at), after, 0)));
                }
                _ => onward.push((at + 1, known, 0)),
            }
        }
        for (at, known, before) in onward {
            for (&exit, &more) in self.from(at, known)?.iter() {
                leave(exit.map(|it| Known { laps: None, ..it }), before + more);
            }
        }
        Ok(exits)
    }
}
