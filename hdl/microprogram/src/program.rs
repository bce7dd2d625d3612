//! The microprogram and its constants, assembled when the core is elaborated.

use crate::assembler::body::{Argument, Body};
use crate::assembler::line::Line;
use crate::assembler::{Assembler, Code};
use crate::constants::{lay_out, Stored};
use crate::isa::contents::Contents;
use crate::isa::file::{Map, REGISTER_BITS};
use crate::isa::instruction::{Action, Flow};
use crate::isa::size::Size;
use crate::routines::{self, Bounds};
use crate::uses::Uses;
use std::collections::{BTreeMap, HashSet};
use std::sync::{Mutex, PoisonError};

/// An iCE40's block RAM holds no fewer entries than this.
const BLOCK: usize = 256;
/// So many microinstructions take fewer cells in logic than three more block RAMs are worth.
pub const ANNEX: usize = 64;

pub struct Program {
    pub code: Code,
    pub map: Map,
    /// The register file at power-up, as far as it is used. Entries that nothing uses are `None`.
    pub file: Vec<Option<Stored>>,
}

impl Program {
    /// With every operation of the core.
    pub fn standard() -> &'static Self {
        Self::of(Contents::CORE)
    }

    /// It is assembled once, and kept.
    pub fn of(contents: Contents) -> &'static Self {
        static MADE: Mutex<BTreeMap<Contents, &Program>> = Mutex::new(BTreeMap::new());
        let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
        let new = || Self::new(contents, Bounds::tested(contents.dim)).kept();
        made.entry(contents).or_insert_with(new)
    }

    /// For as long as the process runs, since cores and their traces refer to it.
    pub fn kept(self) -> &'static Self {
        Box::leak(Box::new(self))
    }

    /// The program that tests its results against `bounds`.
    pub fn new(contents: Contents, bounds: Bounds) -> Self {
        let map = Map::new(contents.dim, 1 << REGISTER_BITS);
        let assemble = |wanted: &dyn Fn(&str) -> bool| {
            let (constants, file) = lay_out(contents.dim, map, wanted);
            let mut assembler = Assembler::new(contents.dim, contents.features);
            routines::write(&mut assembler, &constants, bounds);
            let code = assembler.link(contents.opcodes);
            Self { code, map, file }
        };
        // Linking shows which constants are read. The routines are then written for those alone.
        let trial = assemble(&|_| true);
        let read = trial.constants_read();
        let constants = trial.file[map.registers..].iter().flatten();
        match constants.into_iter().all(|it| read.contains(&*it.name)) {
            true => trial,
            false => assemble(&|name| read.contains(name)),
        }
    }

    /// The names of the constants and tables that some microinstruction leads to.
    fn constants_read(&self) -> HashSet<&str> {
        use Action::{Index, IndexByDigit, IndexByExponent};
        let address = |line: &Line| match line.body {
            Body::Act(Index | IndexByDigit | IndexByExponent, Argument::Number(at)) => {
                Some(at as usize)
            }
            body => self.map.first_address(body.slot()?.0),
        };
        let addresses = self.code.lines.iter().filter_map(address);
        addresses.filter_map(|at| self.name(at)).collect()
    }

    /// Of the register file's entry at `address`.
    pub fn name(&self, address: usize) -> Option<&str> {
        Some(&self.entry(address)?.name)
    }

    /// What the register file holds at `address` at power-up, if anything uses it.
    pub fn entry(&self, address: usize) -> Option<&Stored> {
        self.file.get(address)?.as_ref()
    }

    /// The standard program with a `Restart` in place of its test for special operands, so it serves
    /// for regular ones alone. Every address is as it was.
    pub fn starting_with_the_second_pass() -> Self {
        let mut program = Self::new(Contents::CORE, Bounds::tested(Contents::CORE.dim));
        let restart = Body::Act(Action::Restart, Argument::Nothing);
        let test = program.code.tables.unary_entry() + 1;
        program.code.lines[test] = Line::new(restart, Flow::Next, None, "request");
        program
    }

    pub fn uses(&self) -> Uses {
        Uses::of(&self.code)
    }

    /// The entries of the microprogram's memory. The standard core's is a power of two, since a
    /// choice among block RAMs would lengthen its longest path.
    pub fn capacity(&self, size: Size) -> usize {
        match size {
            Size::Standard => self.code.lines.len().next_power_of_two().max(BLOCK),
            Size::Small => match self.annex(size) {
                Some(start) => start + ANNEX,
                None => self.code.lines.len().next_multiple_of(BLOCK),
            },
        }
    }

    /// The address from which the memory is logic, if the program only just overfills its block RAMs.
    pub fn annex(&self, size: Size) -> Option<usize> {
        let length = self.code.lines.len();
        let start = length - length % (2 * BLOCK);
        let overfills = start > 0 && (1..=ANNEX).contains(&(length - start));
        (size == Size::Small && overfills).then_some(start)
    }

    /// The entries of the register file's memories.
    pub fn file_capacity(&self) -> usize {
        self.file.len().next_power_of_two()
    }

    /// The bits of each microinstruction.
    pub fn codes(&self) -> Vec<u64> {
        let encode = |line: &Line| {
            let target = line.target.map_or(0, |label| self.code.address(label));
            line.encode(self.code.dim, self.map, target)
        };
        self.code.lines.iter().map(encode).collect()
    }

    /// A part of each entry after the working registers.
    pub fn constants<T: Default>(&self, part: impl Fn(&Stored) -> T) -> Vec<T> {
        let entry = |at: usize| self.entry(at).map(&part).unwrap_or_default();
        Vec::from_iter((self.map.registers..self.file_capacity()).map(entry))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::isa::build::Build;
    use dekatron_model::open::Op;

    #[test]
    fn each_operation_alone_keeps_a_part_of_the_whole() {
        let whole = Program::standard();
        for op in Op::ALL {
            let contents = Build::default().only([*op]).core();
            let alone = Program::new(contents, Bounds::tested(contents.dim));
            assert!(2 * alone.code.lines.len() < whole.code.lines.len());
            assert!(alone.file.iter().flatten().count() < whole.file.iter().flatten().count());
        }
    }
}
