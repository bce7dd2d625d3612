//! Runs little microprograms of a test's own, one for each opcode, on both sizes of core.

use super::tick;
use crate::core::machine::figures::DIM;
use crate::core::machine::snapshot::Snapshot;
use crate::core::machine::Core;
use crate::core::Size;
use dekatron_microprogram::assembler::operand::Register::{X, Y, Z};
use dekatron_microprogram::assembler::operand::{Slot, ALWAYS};
use dekatron_microprogram::assembler::{Assembler, Table};
use dekatron_microprogram::isa::contents::Features;
use dekatron_microprogram::isa::digits::Digits;
use dekatron_microprogram::isa::file::{Map, DIRECT};
use dekatron_microprogram::isa::instruction::{Flag, Left, Shift};
use dekatron_microprogram::{Program, Stored};
use dekatron_model::open::Op;
use dekatron_parts::memory::Technology;
use num_bigint::BigInt;
use rust_hdl::prelude::*;

/// The digits that X and Y start with.
pub const OPERANDS: [u64; 2] = [3_141_592_653_589_793, 2_718_281_828_459_045];

const MAP: Map = Map::new(DIM, 16);

pub struct Bench {
    assembler: Assembler,
    programs: usize,
    file: Vec<Option<Stored>>,
}

impl Default for Bench {
    fn default() -> Self {
        let mut assembler = Assembler::new(DIM, Features::CORE);
        for _entries in 0..3 {
            assembler.set(Z, Left::Zero);
        }
        assembler.dispatch(Table::Regular);
        Self {
            assembler,
            programs: 0,
            file: vec![None; MAP.registers + 1],
        }
    }
}

impl Bench {
    pub fn constant(&mut self, units: &BigInt) -> Slot {
        assert!(self.file.len() < DIRECT.into());
        self.file.push(Some(Stored {
            name: String::new(),
            digits: Digits::from_integer(DIM, units),
            exponent: 0,
        }));
        Slot(self.file.len() as u8 - 1)
    }

    pub fn program<T>(&mut self, write: impl FnOnce(&mut Assembler) -> T) -> T {
        let a = &mut self.assembler;
        let entry = a.here();
        a.operation(Op::ALL[self.programs], entry, entry);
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
        let count = self.programs;
        let opcodes = (0..count as u8).collect();
        let (code, file) = (self.assembler.link(opcodes), self.file);
        let program = Program {
            code,
            map: MAP,
            file,
        }
        .kept();
        let [mut standard, mut small] =
            [Size::Standard, Size::Small].map(|it| Core::running(program, Technology::Fpga, it));
        let each = Op::ALL[..count].iter().map(|&op| {
            assert_eq!(
                respond(&mut standard, op),
                respond(&mut small, op),
                "program {op}"
            );
            let state = standard.snapshot();
            assert_eq!(state.flag(Flag::Negative), standard.rsp_sign.val());
            state
        });
        each.collect()
    }
}

fn respond(core: &mut Core, op: Op) -> (bool, Bits<10>, Bits<64>, Bits<6>) {
    [core.req_x_digits.next, core.req_y_digits.next] =
        OPERANDS.map(|digits| u64::from_str_radix(&digits.to_string(), 16).unwrap().into());
    (core.req_valid.next, core.rsp_ready.next) = (true, true);
    core.req_op.next = op.code().to_bits();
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
