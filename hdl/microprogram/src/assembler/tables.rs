//! Entering operations in the tables that lead from an opcode to its routine.

use super::body::Body;
use super::code::Table;
use super::line::Line;
use super::operand::{Label, ALWAYS};
use super::state::Assembler;
use crate::isa::instruction::{Fact, Flag, Flow};
use crate::isa::opcodes::opcode;
use dekatron_model::open::Op;

/// Where an operation starts, and what it does to the flags on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    target: Label,
    /// Another target, for an infinite operand.
    infinite: Option<Label>,
    flags: u8,
}

/// The special entry of a function of one operand: where it goes at zero, and at infinity.
pub fn limits(zero: Label, infinite: Label) -> Entry {
    Entry {
        infinite: Some(infinite),
        ..zero.into()
    }
}

impl From<Label> for Entry {
    fn from(target: Label) -> Self {
        Self {
            target,
            infinite: None,
            flags: 0,
        }
    }
}

impl Entry {
    /// `flag` must be one of those after `Negative`.
    pub fn setting(self, flag: Flag) -> Self {
        Self {
            flags: self.flags | 1 << (flag as u8 - Flag::Negative as u8),
            ..self
        }
    }

    /// For an operation whose result does not start with the sign of x.
    pub fn unsigned(self) -> Self {
        self.setting(Flag::Negative)
    }
}

impl Label {
    pub fn setting(self, flag: Flag) -> Entry {
        Entry::from(self).setting(flag)
    }

    pub fn unsigned(self) -> Entry {
        Entry::from(self).unsigned()
    }
}

impl Assembler {
    /// Enters `op` in both tables.
    pub fn operation(&mut self, op: Op, regular: impl Into<Entry>, special: impl Into<Entry>) {
        self.enter(Table::Regular, opcode(op.into()), regular.into());
        self.enter(Table::Special, opcode(op.into()), special.into());
    }

    pub fn enter(&mut self, table: Table, opcode: u8, entry: Entry) {
        let target = match entry.infinite {
            Some(infinite) => self.fork([entry.target, infinite]),
            None => entry.target,
        };
        let line = Line::new(
            Body::Enter(entry.flags),
            Flow::Jump,
            Some(target),
            "dispatch",
        );
        let earlier = self.entries.insert((table, opcode), line);
        assert!(earlier.is_none(), "opcode {opcode} has two routines");
    }

    /// Says that no request for `opcode` comes to `table`. What only its entry led to is left out.
    pub fn never(&mut self, table: Table, opcode: u8) {
        self.entries.insert((table, opcode), Line::reserved());
    }

    /// In the IEEE unit, a request for `opcode` starts at `label`. One for an opcode that is left out
    /// starts where the unassigned one does.
    pub fn start_at(&mut self, opcode: u8, label: Label) {
        self.starts.insert(opcode, label);
    }

    fn fork(&mut self, targets: [Label; 2]) -> Label {
        let known = self.forks.iter().find(|fork| fork.0 == targets);
        known.map(|fork| fork.1).unwrap_or_else(|| {
            let label = self.label();
            self.forks.push((targets, label));
            label
        })
    }

    pub(super) fn write_forks(&mut self) {
        self.routine = "limits";
        for ([zero, infinite], label) in std::mem::take(&mut self.forks) {
            self.place(label);
            self.jump_if(Fact::XInfinite, infinite);
            self.jump(zero);
        }
    }

    /// Goes to the opcode's entry in `table`.
    pub fn dispatch(&mut self, table: Table) {
        let (body, flow) = match table {
            Table::Regular => (Body::wait(), Flow::Dispatch),
            Table::Special => (Body::wait(), Flow::DispatchSpecial),
            Table::Exact => (Body::Branch(ALWAYS), Flow::DispatchExact),
        };
        self.transfer(body, flow, None);
    }
}
