//! The microprogram and its constants, assembled when the core is elaborated.

use crate::assembler::body::{Argument, Body};
use crate::assembler::line::Line;
use crate::assembler::{Assembler, Code, Homes};
use crate::constants::{lay_out, Constants, Stored, REGISTERS};
use crate::isa::build::Build;
use crate::isa::contents::Contents;
use crate::isa::file::{Map, FEWEST_REGISTERS};
use crate::isa::instruction::{Action, Flow, BASE_BITS};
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
        let write = |a: &mut Assembler, c: &Constants| routines::write(a, c, bounds);
        Self::link(contents, REGISTERS.len(), write)
    }

    /// Of what `write` writes with as many `registers`, only as much as `contents` needs.
    fn link(
        contents: Contents,
        registers: usize,
        write: impl Fn(&mut Assembler, &Constants),
    ) -> Self {
        let map = |registers: usize| {
            Map::new(
                contents.dim,
                registers.next_power_of_two().max(FEWEST_REGISTERS),
            )
        };
        let assemble = |map: Map, wanted: &dyn Fn(&str) -> bool| {
            let (constants, file) = lay_out(contents, map, wanted);
            let mut assembler = Assembler::new(contents);
            write(&mut assembler, &constants);
            let code = assembler.link(contents.opcodes);
            Self { code, map, file }
        };
        // Linking shows which constants are read and which registers are written. The routines are
        // then written for those alone.
        let trial = assemble(map(registers), &|_| true);
        let (read, map) = (trial.constants_read(), map(trial.registers_written()));
        let mut constants = trial.file[trial.map.registers..].iter().flatten();
        match map == trial.map && constants.all(|it| read.contains(&*it.name)) {
            true => trial,
            false => assemble(map, &|name| read.contains(name)),
        }
    }

    /// How many working registers it takes to have the last that is written.
    pub fn registers_written(&self) -> usize {
        let written = self.code.lines.iter().filter_map(|line| match line.body {
            Body::Store { slot, .. } => Some(usize::from(slot.0) + 1),
            _ => None,
        });
        written.max().unwrap_or(0)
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

    /// The core's whole program with a `Restart` in place of its test for special operands, so it serves
    /// for regular ones alone. Every address is as it was.
    pub fn starting_with_the_second_pass() -> Self {
        let mut program = Self::new(
            Build::default().with_all().core(),
            Bounds::tested(Contents::CORE.dim),
        );
        let restart = Body::Act(Action::Restart, Argument::Nothing);
        let test = program.code.tables.unary_entry() + 1;
        program.code.lines[test] = Line::new(restart, Flow::Next, None, "request");
        program
    }

    /// Where a chip keeps the working registers.
    pub fn homes(&self) -> Homes {
        Homes::of(&self.code, self.map.registers)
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

    /// The bits of a microinstruction that its memory must store.
    pub fn width(&self) -> usize {
        let all = self.codes().into_iter().fold(1, |all, code| all | code);
        BASE_BITS.max(all.ilog2() as usize + 1)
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
    use crate::assembler::operand::{Slot, ALWAYS};
    use crate::assembler::Table;
    use crate::isa::instruction::Status;
    use dekatron_model::open::Op;

    #[test]
    fn the_linker_gives_a_program_the_room_that_it_needs_and_no_more() {
        let room = |op: Op| {
            let program = Program::link(Build::default().only([op]).core(), 32, |a, _| {
                (0..3).for_each(|_| a.act(Action::Nothing));
                a.dispatch(Table::Regular);
                for (op, register, length) in
                    [(Op::Add, 15, 1), (Op::Sub, 16, 1), (Op::Mul, 0, 3000)]
                {
                    let (entry, end) = (a.here(), a.label());
                    a.operation(op, entry, entry);
                    a.jump_if(Status::Minus, end);
                    (0..length).for_each(|_| a.act(Action::Nothing));
                    a.place(end);
                    a.store(Slot(register));
                    a.respond_if(ALWAYS);
                }
            });
            (
                program.map.registers,
                program.width(),
                program.capacity(Size::Standard),
            )
        };
        let expected = [(16, 24, 256), (32, 24, 256), (16, 25, 4096)];
        assert_eq!([Op::Add, Op::Sub, Op::Mul].map(room), expected);
    }

    #[test]
    fn each_operation_alone_keeps_a_part_of_the_whole() {
        let whole = Program::standard();
        for op in Op::ALL.iter().filter(|op| op.is_base()) {
            let contents = Build::default().only([*op]).core();
            let alone = Program::new(contents, Bounds::tested(contents.dim));
            assert!(2 * alone.code.lines.len() < whole.code.lines.len());
            assert!(alone.file.iter().flatten().count() < whole.file.iter().flatten().count());
        }
    }
}
