//! Runs little microprograms of a test's own, one for each opcode, on both sizes of core.

use super::tick;
use crate::core::machine::figures::DIM;
use crate::core::snapshot::{Snapshot, Traced};
use crate::core::{Core, Size};
use dekatron_microprogram::assembler::operand::Register::{X, Y, Z};
use dekatron_microprogram::assembler::operand::{Slot, ALWAYS};
use dekatron_microprogram::assembler::{Assembler, Table};
use dekatron_microprogram::isa::contents::Contents;
use dekatron_microprogram::isa::digits::Digits;
use dekatron_microprogram::isa::file::{Map, FEWEST_REGISTERS};
use dekatron_microprogram::isa::instruction::{Flag, Left, Shift};
use dekatron_microprogram::isa::opcodes;
use dekatron_microprogram::{Program, Stored};
use dekatron_model::any::ports;
use dekatron_parts::memory::Technology;
use num_bigint::BigInt;
use rust_hdl::prelude::*;

/// The digits that X and Y start with.
pub const OPERANDS: [u64; 2] = [3_141_592_653_589_793, 2_718_281_828_459_045];

pub struct Bench {
    assembler: Assembler,
    programs: u8,
    map: Map,
    file: Vec<Option<Stored>>,
}

impl Default for Bench {
    fn default() -> Self {
        Self::with(FEWEST_REGISTERS)
    }
}

impl Bench {
    pub fn with(registers: usize) -> Self {
        let mut assembler = Assembler::new(Contents::CORE);
        for _entries in 0..3 {
            assembler.set(Z, Left::Zero);
        }
        assembler.dispatch(Table::Regular);
        Self {
            assembler,
            programs: 0,
            file: vec![None; registers + 1],
            map: Map::new(DIM, registers),
        }
    }

    pub fn constant(&mut self, units: &BigInt) -> Slot {
        let free = self.map.direct().find(|&(_, at)| at >= self.file.len());
        let (code, at) = free.unwrap();
        self.put(at, units);
        Slot(code)
    }

    /// Ends the register file with this entry, whose exponent is its address.
    pub fn put(&mut self, at: usize, units: &BigInt) {
        self.file.resize(at, None);
        self.file.push(Some(Stored {
            name: String::new(),
            digits: Digits::from_integer(DIM, units),
            exponent: at as i32,
        }));
    }

    pub fn program<T>(&mut self, write: impl FnOnce(&mut Assembler) -> T) -> T {
        let a = &mut self.assembler;
        let entry = a.here();
        for table in [Table::Regular, Table::Special] {
            a.enter(table, opcode(self.programs), entry.into());
        }
        self.programs += 1;
        let written = write(a);
        // Only Z is sure to be written at the response, so let it wait for the others.
        for register in [X, Y] {
            a.set(Z, Z + (register >> Shift::Sign));
            a.set(Z, Z - (register >> Shift::Sign));
        }
        a.respond_if(ALWAYS);
        written
    }

    /// The standard core's state after each program. The small core must give the same responses.
    pub fn run(self) -> Vec<Snapshot> {
        self.run_counted().0
    }

    /// With the number of words in all the programs.
    pub fn run_counted(self) -> (Vec<Snapshot>, usize) {
        let count = self.programs;
        let opcodes = (0..count).map(opcode).collect();
        let (code, file) = (self.assembler.link(opcodes), self.file);
        let program = Program {
            code,
            map: self.map,
            file,
        }
        .kept();
        let [mut standard, mut small] =
            [Size::Standard, Size::Small].map(|it| Core::running(program, Technology::Fpga, it));
        let each = (0..count).map(|op| {
            assert_eq!(
                respond(&mut standard, op),
                respond(&mut small, op),
                "program {op}"
            );
            let state = standard.snapshot();
            assert_eq!(state.flag(Flag::Negative), standard.rsp_sign.val());
            state
        });
        (each.collect(), program.code.lines.len())
    }
}

fn opcode(index: u8) -> u8 {
    let (op, unit) = ports::of(index, 0);
    opcodes::of_ports(op, unit)
}

fn respond(core: &mut Core, index: u8) -> (bool, Bits<10>, Bits<64>, Bits<6>) {
    [core.req_x_digits.next, core.req_y_digits.next] =
        OPERANDS.map(|digits| u64::from_str_radix(&digits.to_string(), 16).unwrap().into());
    (core.req_valid.next, core.rsp_ready.next) = (true, true);
    let (op, unit) = ports::of(index, 0);
    (core.req_op.next, core.req_unit.next) = (op.to_bits(), unit.to_bits());
    tick!(*core);
    let answered = (0..Core::MAX_CYCLES).any(|_| {
        tick!(*core);
        core.rsp_valid.val()
    });
    assert!(answered);
    (
        core.rsp_sign.val(),
        core.rsp_exponent.val(),
        core.rsp_digits.val(),
        core.rsp_flags.val(),
    )
}
