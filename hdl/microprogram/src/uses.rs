//! Which parts of the machine a microprogram needs.

use crate::assembler::body::{entered, Argument, Body};
use crate::assembler::operand::{Condition, TALLY};
use crate::assembler::Code;
use crate::isa::instruction::{Action, ExponentOp, Flag, Left, Shift};

/// For each field of the microinstruction, one bit for each value that some microinstruction has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Uses {
    actions: u64,
    operands: u128,
    shifts: u64,
    lefts: u64,
    tests: u64,
    flags: u16,
    /// The times that the tally, or x's exponent, is read.
    tallies: usize,
}

fn reads_tally(body: Body) -> bool {
    matches!(body, Body::Sum { sum, exponent, .. } if exponent != ExponentOp::Keep && sum.term.slot == TALLY)
}

impl Uses {
    pub(crate) fn of(code: &Code) -> Self {
        let mut uses = Self::default();
        code.lines.iter().for_each(|line| uses.add(line.body));
        // The IEEE unit's own starts read x's exponent as well.
        let own = code.starts().filter(|&at| at > code.tables.unary_entry());
        let starts = Vec::from_iter(own.map(|at| code.lines[at].routine));
        let others = code.lines.iter().filter(|it| !starts.contains(&it.routine));
        uses.tallies = others.filter(|it| reads_tally(it.body)).count();
        uses
    }

    fn add(&mut self, body: Body) {
        self.operands |= body.slot().map_or(0, |slot| 1 << slot.0);
        self.tests |= body.test().map_or(0, |it| 1 << it.test.code());
        if let Body::Sum { sum, .. } | Body::Step { sum, .. } = body {
            self.lefts |= 1 << sum.left as u8;
            self.shifts |= 1 << sum.term.shift as u8;
        }
        match body {
            Body::Enter(bits) => entered(bits).for_each(|flag| self.flags |= 1 << flag as u8),
            Body::Act(action, argument) => {
                self.actions |= 1 << action as u8;
                match (action, argument) {
                    (_, Argument::Flag(flag, _)) => self.flags |= 1 << flag as u8,
                    (Action::Restart, _) => self.flags |= 1 << Flag::Wide as u8,
                    _ => {}
                }
            }
            _ => {}
        }
    }

    /// Whether any of `actions` is used. The next four are alike.
    pub fn action(self, actions: &[Action]) -> bool {
        actions.iter().any(|&it| self.actions >> it as u8 & 1 == 1)
    }

    pub fn operand(self, codes: impl IntoIterator<Item = u8>) -> bool {
        codes.into_iter().any(|code| self.operands >> code & 1 == 1)
    }

    pub fn shift(self, shift: Shift) -> bool {
        self.shifts >> shift as u8 & 1 == 1
    }

    pub fn left(self, left: Left) -> bool {
        self.lefts >> left as u8 & 1 == 1
    }

    pub fn test(self, test: impl Into<Condition>) -> bool {
        self.tests >> test.into().test.code() & 1 == 1
    }

    /// The flags that can be set, by a microinstruction or by the request.
    pub fn flags(self) -> u16 {
        self.flags | 1 << Flag::Invalid as u8 | 1 << Flag::Negative as u8
    }

    pub fn multiplier(self) -> bool {
        (Action::ALL.iter()).any(|&it| it.starts_multiplier() && self.action(&[it]))
    }

    pub fn divider(self) -> bool {
        (Action::ALL.iter()).any(|&it| it.starts_divider() && self.action(&[it]))
    }

    /// The tally is read as a quotient, and not only for x's exponent when a request starts.
    pub fn tally(self) -> bool {
        self.tallies > 1
    }
}
