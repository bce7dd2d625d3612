//! The loops that the hardware's state machines steer.
//!
//! Their Steps run clock by clock with the machine, so they take no delays. The Act that starts
//! the machine waits for all that the loop reads, and its last Step stands for all that it writes.
//!
//! This is long division, whose turn is a Step for Z that decides and one for Y that follows. Zn
//! and Yn take the step sn. Clocks count from the first Step, which issues one after the Act.
//!
//! ```text
//! clock      0    1    2    3    4    5    6    7    8
//! issue      Z1   --   Z2   Y1   Z3   Y2   on
//! shift           Z1   --   Z2   Y1   Z3   Y2
//! prepare              Z1   --   Z2   Y1   Z3   Y2
//! add                       Z1   --   Z2   Y1   --   Y2
//! chosen               s1        s2        none
//! ```
//!
//! Z1 chooses s1 as it reaches the prepare stage, at clock 2, and its sum is in Z just in time for
//! the choice of s2. A Step that follows takes the last choice as it issues, so the first does
//! nothing, and Y runs a turn behind Z. Here s2 is the last choice. The machine has stopped by
//! clock 5, so the `Repeat` of Y2 is not taken, and Z3, which is already on its way, does nothing.
//! What comes next issues at clock 6, while Z2 is done and Y2 is not: the writes that are *left over*.
//!
//! A Step that leads or decides early chooses as it issues, two clocks sooner.

use super::body::{Argument, Body};
use super::hazard::{self, Access, Kind};
use super::line::Line;
use super::mark::{Mark, Method};
use super::operand::{PerPass, Register, Sum, NOUGHT};
use super::state::Assembler;
use crate::isa::instruction::{Action, Flow, Left, Role};

/// In a Step, `±` is the sign of the loop's step, and the operand is doubled for a step of 2.
pub fn step(destination: Register, sum: Sum, role: Role) -> Body {
    Body::Step {
        destination: Some(destination),
        sum,
        role,
    }
}

/// A Step that only lets time pass.
pub fn idle(role: Role) -> Body {
    Body::Step {
        destination: None,
        sum: NOUGHT.into(),
        role,
    }
}

impl Assembler {
    /// Starts the multiplier, which does `register = sum` for each step of each digit of Z, up to
    /// decade `last`, or L as it is. Z must be from -10 to below 10, and is lost.
    pub fn multiplier_loop(
        &mut self,
        action: Action,
        last: Option<PerPass>,
        register: Register,
        sum: Sum,
    ) {
        let doubled = (action != Action::MultiplyOn).then(|| Kind::Read.of(Register::Y, 1));
        self.multiplier(action, last, step(register, sum, Role::Follow), doubled);
    }

    /// The same for `MultiplyOn` into Y, with steps of 4. X must be twice the multiplicand.
    pub fn multiplier_loop_with_fours(&mut self, last: PerPass, sum: Sum) {
        let body = step(Register::Y, sum, Role::Fours);
        let doubled = Kind::Read.of(Register::X, 2);
        self.multiplier(Action::MultiplyOn, Some(last), body, Some(doubled));
    }

    /// `doubled` is the first read that a step of 4 can make.
    fn multiplier(
        &mut self,
        action: Action,
        last: Option<PerPass>,
        body: Body,
        doubled: Option<Access>,
    ) {
        let mut accesses = hazard::accesses(body, Flow::Next);
        accesses.extend(doubled);
        let reads = accesses.iter().filter(|it| it.is_read());
        self.start(action, last, reads.map(|it| it.later(1)).collect());
        if action != Action::MultiplyByExponent {
            accesses.push(Kind::Write.of(Register::Z, 1));
        }
        self.pin(&[body], accesses);
    }

    /// Starts the divider, which repeats the Steps of `turn` up to decade `last`, or L as it is.
    /// It leaves K one higher than that, and Z scaled for decade K. With a `method`, traces show it.
    ///
    /// A Step's operand is read as it was before the two Steps ahead of it.
    pub fn divider_loop(
        &mut self,
        method: impl Into<Option<Method>>,
        action: Action,
        last: Option<PerPass>,
        turn: &[Body],
    ) {
        let parts = |body: &Body| match *body {
            Body::Step { role, sum, .. } => (role, sum.left == Left::TenZ),
            _ => panic!("a loop is made of Steps"),
        };
        let length = turn.len() as i8;
        let steps = || (0..length).zip(turn);
        // Clocks count from the first Step of a time round the loop.
        let mut decisions = steps().filter_map(|(at, body)| match parts(body).0 {
            Role::Lead | Role::DecideEarly => Some(at),
            Role::Decide => Some(at + 2),
            _ => None,
        });
        let first = decisions.next().expect("some Step decides");
        let decision = decisions.next_back().unwrap_or(first);

        let predicted = matches!(action, Action::PseudoMultiply | Action::Rotate);
        let mut reads = vec![Kind::Read.of(Register::Z, 1 + first - i8::from(predicted))];
        if !predicted && action != Action::PseudoDivide {
            reads.push(Kind::Read.of(Register::X, first));
        }
        // The loop ends at the first `Repeat` after its last decision.
        let exit = (decision + 1) / length * length + length - 1;
        let mut left_over = Vec::new();
        for (at, body) in steps() {
            let accesses = hazard::accesses(*body, Flow::Next);
            let (role, is_residual) = parts(body);
            let from_zero = action == Action::Invert && role == Role::Follow;
            let is_read = |it: &&Access| it.is_read() && !(from_zero && it.kind == Kind::ReadLeft);
            reads.extend(accesses.iter().filter(is_read).map(|it| it.later(1 + at)));
            let latest_by = |clock: i8| clock - (clock - at).rem_euclid(length);
            let issued = match role {
                Role::Follow | Role::Even | Role::Lead if is_residual => {
                    latest_by(decision + length)
                }
                Role::Follow | Role::Even | Role::Lead => latest_by(decision),
                _ if is_residual => at,
                _ => latest_by(decision - 2),
            };
            // The residual's last Step only slides Z, which the next cannot take as a sum.
            let slid = |it: Access| match it.kind {
                Kind::WriteSum if is_residual => Kind::Write.of(it.resource, it.clock),
                _ => it,
            };
            if issued <= exit {
                left_over.extend(accesses.into_iter().map(|it| slid(it).later(issued - exit)));
            }
        }
        self.marks.extend(method.into().map(Mark::Loop));
        self.start(action, last, reads);
        self.pin(turn, left_over);
    }

    fn start(&mut self, action: Action, last: Option<PerPass>, reads: Vec<Access>) {
        let body = Body::Act(action, last.map_or(Argument::Nothing, Argument::Count));
        let mut line = Line::new(body, Flow::Next, None, self.routine);
        line.accesses.extend(reads);
        self.push(line);
    }

    fn pin(&mut self, turn: &[Body], left_over: Vec<Access>) {
        for &body in turn {
            self.push(Line {
                accesses: Vec::new(),
                ..Line::new(body, Flow::Next, None, self.routine)
            });
        }
        let last = self.last();
        (last.flow, last.accesses) = (Flow::Repeat, left_over);
    }
}
