//! The IEEE 754 unit: a thin layer around the machine. docs/ieee.md has the diagram.

pub(crate) mod declet;
mod halves;
pub(crate) mod word;

use super::core::machine::figures::{bits_lanes, Lanes, DIM, WORD_BITS};
use super::core::machine::Machine;
use crate::core::snapshot::{Snapshot, Traced};
use crate::core::{Build, Size};
use crate::design::{handshakes, Asked, Design, Response};
use dekatron_microprogram::Program;
use dekatron_model::ieee::{Flags, Op};
use dekatron_parts::fixed::Fixed;
use dekatron_parts::memory::Technology;
use dekatron_parts::prelude::*;
use halves::{Halves, Part};
use word::{Decode, Encode};

/// The IEEE 754 decimal unit. It takes one request at a time and answers it correctly rounded,
/// with the preferred exponent.
///
/// Numbers are words in densely packed decimal, of the type's own format whatever a [`Build`] names. The codes of
/// operations, units, modes and flags are those of [`dekatron_model::ieee`]. An unknown opcode is answered with NaN and `invalid`.
#[given(core)]
#[derive(LogicBlock)]
pub struct Ieee {
    /// Everything happens at its rising edge.
    pub clock: Signal<In, Clock>,
    /// Synchronous. One clock is enough, and drops any request or response.
    pub reset: Signal<In, Bit>,
    /// A request is on the port. The unit copies it at a clock with `req_ready`.
    pub req_valid: Signal<In, Bit>,
    /// The unit is idle.
    pub req_ready: Signal<Out, Bit>,
    /// The opcode.
    pub req_op: Signal<In, Bits<6>>,
    /// The angle unit, which operations with no angle ignore.
    pub req_unit: Signal<In, Bits<2>>,
    /// The rounding mode: one of eight.
    pub req_mode: Signal<In, Bits<3>>,
    /// The first operand: a word in DPD, canonical or not.
    pub req_x: Signal<In, Bits<WORD_BITS>>,
    /// The second operand, which operations of one operand ignore.
    pub req_y: Signal<In, Bits<WORD_BITS>>,
    /// The third operand, which all but `fma` ignore.
    pub req_z: Signal<In, Bits<WORD_BITS>>,
    /// The response is there, and holds until a clock with `rsp_ready`.
    pub rsp_valid: Signal<Out, Bit>,
    /// The response is taken.
    pub rsp_ready: Signal<In, Bit>,
    /// The result: a word in DPD, canonical.
    pub rsp_result: Signal<Out, Bits<WORD_BITS>>,
    /// From bit 0: invalid, divide-by-zero, overflow, underflow, inexact, undecided.
    pub rsp_flags: Signal<Out, Bits<6>>,
    core: Machine,
    x: Decode,
    y: Decode,
    result: Encode,
    /// Only a unit with `fma` has one.
    halves: Vec<Halves>,
    part: Signal<Local, Part>,
    hidden: Signal<Local, Bit>,
    second: Signal<Local, Bit>,
    invalid: Signal<Local, Bit>,
    invalid_flag: Fixed<Bits<6>, { Flags::INVALID.bits() as u64 }>,
}

impl Ieee {
    /// A unit of the standard size, whose Verilog suits `technology`.
    pub fn new(technology: Technology) -> Self {
        Self::sized(technology, Size::Standard)
    }

    /// As [`new`](Self::new), of any size.
    pub fn sized(technology: Technology, size: Size) -> Self {
        Self::built(technology, size.into())
    }

    /// As [`new`](Self::new), of any size and with any operations.
    pub fn built(technology: Technology, build: Build) -> Self {
        let program = Program::of(build.with_format(DIM.format).ieee());
        Self::running(program, technology, build.size())
    }

    #[doc(hidden)]
    pub fn running(program: &'static Program, technology: Technology, size: Size) -> Self {
        let has_fma = program.code.tables.opcodes.has(Op::Fma.code());
        Self {
            halves: Vec::from_iter(has_fma.then(Halves::default)),
            ..Self::given(Machine::new(program, technology, size))
        }
    }
}

impl Design for Ieee {
    handshakes!();

    fn present(&mut self, asked: &Asked) {
        self.req_op.next = bits(asked.op.into());
        self.req_unit.next = bits(asked.unit.into());
        self.req_mode.next = bits(asked.mode.into());
        [self.req_x.next, self.req_y.next, self.req_z.next] =
            asked.operands.map(|word| Lanes::from_u128(word).into());
    }

    fn response(&self) -> Response {
        Response {
            result: bits_lanes::<WORD_BITS, WORD_BITS>(self.rsp_result.val()).to_u128(),
            flags: self.rsp_flags.val().to_u8(),
        }
    }
}

impl Traced for Ieee {
    fn snapshot(&self) -> Snapshot {
        self.core.snapshot()
    }
}

impl Default for Ieee {
    fn default() -> Self {
        Self::new(Technology::default())
    }
}

impl Logic for Ieee {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, core);
        self.core.reset.next = self.reset.val();
        self.invalid.next = (self.core.rsp_flags.val() & self.invalid_flag.val()).any();

        self.part.next.op = self.req_op.val();
        self.part.next.mode = self.req_mode.val();
        self.part.next.y = bits_lanes::<WORD_BITS, WORD_BITS>(self.req_y.val());
        self.hidden.next = false;
        self.second.next = false;
        for i in 0..self.halves.len() {
            self.halves[i].clock.next = self.clock.val();
            self.halves[i].reset.next = self.reset.val();
            self.halves[i].accept.next = self.req_valid.val() & self.req_ready.val();
            self.halves[i].asked.next = self.part.val();
            self.halves[i].z.next = bits_lanes::<WORD_BITS, WORD_BITS>(self.req_z.val());
            self.halves[i].done.next = self.core.rsp_valid.val();
            self.halves[i].invalid.next = self.invalid.val();
            self.hidden.next = self.halves[i].hidden.val();
            self.second.next = self.halves[i].second.val();
            self.part.next = self.halves[i].passed.val();
        }

        self.req_ready.next = self.core.req_ready.val() & !self.second.val();
        self.core.req_valid.next = self.req_valid.val() | self.second.val();
        self.core.req_op.next = self.part.val().op;
        self.core.req_unit.next = self.req_unit.val();
        self.core.req_mode.next = self.part.val().mode;
        self.x.word.next = bits_lanes::<WORD_BITS, WORD_BITS>(self.req_x.val());
        self.core.req_x.next = self.x.number.val();
        if self.second.val() {
            self.core.req_x.next.sign = self.core.rsp.val().sign;
            self.core.req_x.next.class = self.core.rsp.val().class;
        }
        self.y.word.next = self.part.val().y;
        self.core.req_y.next = self.y.number.val();

        self.rsp_valid.next = self.core.rsp_valid.val() & !self.hidden.val();
        self.core.rsp_ready.next = self.rsp_ready.val() | self.hidden.val();
        self.result.number.next = self.core.rsp.val();
        self.result.invalid.next = self.invalid.val();
        self.rsp_result.next = self.result.word.val().into();
        self.rsp_flags.next = self.core.rsp_flags.val();
    }
}
