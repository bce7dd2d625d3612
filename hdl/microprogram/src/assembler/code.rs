//! An assembled microprogram, and the tables at its start that lead from an opcode to its routine.

use super::body::{Argument, Body};
use super::line::Line;
use super::operand::{Label, Laps};
use crate::isa::contents::Features;
use crate::isa::dimensions::Dimensions;
use crate::isa::instruction::{Action, Flow};
use crate::isa::opcodes::{Opcodes, OPCODE_BITS};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Table {
    Regular,
    /// Where an operand is zero, infinite or NaN.
    Special,
    /// Only with cohorts: where the result is exact, and needs its preferred exponent.
    Exact,
}

impl Table {
    pub fn of(flow: Flow) -> Option<Self> {
        match flow {
            Flow::Dispatch => Some(Self::Regular),
            Flow::DispatchSpecial => Some(Self::Special),
            Flow::DispatchExact => Some(Self::Exact),
            _ => None,
        }
    }
}

/// Where the tables are. An opcode's place in each is its low bits, as few as tell the opcodes apart.
#[derive(Clone, Copy, Debug)]
pub struct Tables {
    pub opcodes: Opcodes,
    /// A power of two: the address of the second table.
    pub stride: usize,
    pub has_exact: bool,
}

impl Tables {
    pub(super) fn new(opcodes: Opcodes, has_exact: bool) -> Self {
        let tells_apart = |stride: &u8| {
            let places = Opcodes::from_iter(opcodes.codes().map(|code| code % stride));
            places.0.count_ones() as usize == opcodes.codes().count()
        };
        let stride = (0..=OPCODE_BITS).map(|bits| 1 << bits).find(tells_apart);
        Self {
            opcodes,
            stride: stride.expect("opcodes differ in their bits").into(),
            has_exact,
        }
    }

    pub fn address(self, table: Table, opcode: u8) -> usize {
        table as usize * self.stride + usize::from(opcode) % self.stride
    }

    /// The addresses in one table.
    pub fn addresses(self, table: Table) -> impl Iterator<Item = usize> {
        let opcodes = self.opcodes.codes();
        opcodes.map(move |opcode| self.address(table, opcode))
    }

    /// Every table and opcode that has an address.
    pub fn entries(self) -> impl Iterator<Item = (Table, u8)> {
        let third = self.has_exact.then_some(Table::Exact);
        let tables = [Table::Regular, Table::Special].into_iter().chain(third);
        tables.flat_map(move |table| self.opcodes.codes().map(move |opcode| (table, opcode)))
    }

    /// Where a request of two operands starts: just after the tables.
    pub fn binary_entry(self) -> usize {
        let addresses = self
            .entries()
            .map(|(table, opcode)| self.address(table, opcode));
        addresses.max().map_or(0, |last| last + 1)
    }

    /// Where a request of one operand starts.
    pub fn unary_entry(self) -> usize {
        self.binary_entry() + 2
    }
}

pub struct Code {
    pub dim: Dimensions,
    pub features: Features,
    pub lines: Vec<Line>,
    pub tables: Tables,
    /// How many return addresses it can stack.
    pub depth: usize,
    pub(super) labels: HashMap<Label, usize>,
    /// Where the IEEE unit starts a request, for each opcode. Empty for the core.
    pub(super) starts: Vec<Label>,
}

impl Code {
    /// Where a request for `opcode` starts.
    pub fn start(&self, opcode: u8) -> usize {
        match self.starts.get(usize::from(opcode)) {
            Some(&label) => self.address(label),
            None if self.tables.opcodes.binary().has(opcode) => self.tables.binary_entry(),
            None => self.tables.unary_entry(),
        }
    }

    /// The core's two entries, and the IEEE unit's starts. Some come more than once.
    pub fn starts(&self) -> impl Iterator<Item = usize> + '_ {
        let own = self.starts.iter().map(|&label| self.address(label));
        own.chain([self.tables.binary_entry(), self.tables.unary_entry()])
    }

    /// The address of `label`, unless it was left out.
    pub fn find(&self, label: Label) -> Option<usize> {
        self.labels.get(&label).copied()
    }

    pub fn address(&self, label: Label) -> usize {
        let found = self.find(label);
        found.unwrap_or_else(|| panic!("{label:?} is used but never placed"))
    }

    /// Where the jump or call at `address` leads.
    pub fn target(&self, address: usize) -> usize {
        self.address(self.lines[address].target.expect("it has a target"))
    }

    /// The most that `laps` allows.
    pub fn most(&self, laps: Laps) -> i32 {
        let count = |label: Label| match self.lines[self.address(label)].body {
            Body::Act(Action::SetExponent, Argument::Number(count)) => count,
            other => panic!("{other:?} sets no count of {}", laps.counting),
        };
        laps.most + laps.counter.map_or(0, count)
    }

    /// Each address at which a routine starts, with its name.
    pub fn routines(&self) -> impl Iterator<Item = (usize, &'static str)> + '_ {
        let names = self.lines.iter().map(|line| line.routine).enumerate();
        names.filter(|&(at, name)| at == 0 || self.lines[at - 1].routine != name)
    }
}
