//! The two tables that lead from an opcode to its routine.
//!
//! A dispatch goes to its constant XOR the opcode. One table runs down from address 63 and the
//! other up from 64, so they lie back to back and need no adder.

use super::flow::branch;
use super::line::{Fields, Immediate, Line};
use super::operand::Label;
use super::Assembler;
use crate::core::isa::instruction::{Action, Flag, Flow, Test};
use dekatron_model::open::Op;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Table {
    /// Where an operand is zero, infinite or NaN.
    Special = 63,
    Regular = 64,
}

/// Where an operation starts, and what it does to a flag on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Entry {
    target: Label,
    action: Option<(Action, Flag)>,
}

impl From<Label> for Entry {
    fn from(target: Label) -> Self {
        let action = None;
        Self { target, action }
    }
}

impl Label {
    pub fn setting(self, flag: Flag) -> Entry {
        Entry {
            target: self,
            action: Some((Action::Set, flag)),
        }
    }

    /// For an operation whose result does not start with the sign of x.
    pub fn unsigned(self) -> Entry {
        Entry {
            target: self,
            action: Some((Action::Clear, Flag::Negative)),
        }
    }
}

impl Table {
    pub(super) fn address(self, op: Op) -> usize {
        self as usize ^ usize::from(op.code())
    }

    /// The entry at `address`, if it is in a table.
    pub fn op_at(address: usize) -> Option<(Self, Op)> {
        Self::entries().find(|&(table, op)| table.address(op) == address)
    }

    fn entries() -> impl Iterator<Item = (Self, Op)> {
        let both = [Self::Special, Self::Regular].into_iter();
        both.flat_map(|table| Op::ALL.iter().map(move |&op| (table, op)))
    }
}

const ROUTINE: &str = "dispatch";

impl Assembler {
    /// Enters `op` in both tables.
    pub fn operation(&mut self, op: Op, regular: impl Into<Entry>, special: impl Into<Entry>) {
        self.entries.push((Table::Regular, op, regular.into()));
        self.entries.push((Table::Special, op, special.into()));
    }

    pub fn dispatch(&mut self, table: Table) {
        self.emit(Fields {
            flow: Some(Flow::Dispatch),
            immediate: Some(Immediate::Number(table as i32)),
            ..Fields::default()
        });
    }

    /// Leaves room for the tables. Only a few words can come before them.
    pub fn reserve_tables(&mut self) {
        let last = Op::ALL[Op::ALL.len() - 1];
        assert!(self.lines.len() <= Table::Special.address(last));
        let blank = Line::new(branch(Flow::Respond, Test::Always, None), "unused");
        self.lines.resize(Table::Regular.address(last) + 1, blank);
        self.open = false;
    }

    pub(super) fn fill_tables(&mut self) {
        for (table, op) in Table::entries() {
            let mut entries = self.entries.iter().filter(|it| (it.0, it.1) == (table, op));
            let (Some((_, _, entry)), None) = (entries.next(), entries.next()) else {
                panic!("{} needs exactly one routine", op.name())
            };
            let fields = Fields {
                action: entry.action,
                ..branch(Flow::Jump, Test::Always, Some(entry.target))
            };
            self.lines[table.address(op)] = Line::new(fields, ROUTINE);
        }
    }
}
