//! The IEEE 754 decimal64 unit: a thin layer around the core. docs/ieee.md has the diagram.

mod declet;
mod halves;
mod word;

use crate::core::{Build, Core, Size};
use dekatron_microprogram::Program;
use dekatron_model::ieee::{Flags, Op};
use dekatron_parts::fixed::Fixed;
use dekatron_parts::lanes::bits_lanes;
use dekatron_parts::memory::Technology;
use dekatron_parts::LogicBlock;
use halves::{Halves, Part};
use rust_hdl::prelude::*;
use word::{Decode, Encode};

/// The IEEE 754 decimal64 unit. It takes one request at a time and answers it correctly rounded,
/// with the preferred exponent.
///
/// Numbers are 64-bit words in densely packed decimal. The codes of operations, units, modes and
/// flags are those of [`dekatron_model::ieee`]. An unknown opcode is answered with NaN and `invalid`.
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
    /// The first operand: decimal64 in DPD, canonical or not.
    pub req_x: Signal<In, Bits<64>>,
    /// The second operand, which operations of one operand ignore.
    pub req_y: Signal<In, Bits<64>>,
    /// The third operand, which all but `fma` ignore.
    pub req_z: Signal<In, Bits<64>>,
    /// The response is there, and holds until a clock with `rsp_ready`.
    pub rsp_valid: Signal<Out, Bit>,
    /// The response is taken.
    pub rsp_ready: Signal<In, Bit>,
    /// The result: decimal64 in DPD, canonical.
    pub rsp_result: Signal<Out, Bits<64>>,
    /// From bit 0: invalid, divide-by-zero, overflow, underflow, inexact, undecided.
    pub rsp_flags: Signal<Out, Bits<6>>,
    core: Core,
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
        let program = Program::of(build.ieee());
        Self {
            clock: Signal::default(),
            reset: Signal::default(),
            req_valid: Signal::default(),
            req_ready: Signal::default(),
            req_op: Signal::default(),
            req_unit: Signal::default(),
            req_mode: Signal::default(),
            req_x: Signal::default(),
            req_y: Signal::default(),
            req_z: Signal::default(),
            rsp_valid: Signal::default(),
            rsp_ready: Signal::default(),
            rsp_result: Signal::default(),
            rsp_flags: Signal::default(),
            core: Core::running(program, technology, build.size()),
            x: Decode::default(),
            y: Decode::default(),
            result: Encode::default(),
            halves: Vec::from_iter(build.has(Op::Fma).then(Halves::default)),
            part: Signal::default(),
            hidden: Signal::default(),
            second: Signal::default(),
            invalid: Signal::default(),
            invalid_flag: Fixed::default(),
        }
    }

    /// For a trace of the microprogram; no stable interface.
    #[doc(hidden)]
    pub fn core(&self) -> &Core {
        &self.core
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
        self.part.next.y = bits_lanes::<64, 64>(self.req_y.val());
        self.hidden.next = false;
        self.second.next = false;
        for i in 0..self.halves.len() {
            self.halves[i].clock.next = self.clock.val();
            self.halves[i].reset.next = self.reset.val();
            self.halves[i].accept.next = self.req_valid.val() & self.req_ready.val();
            self.halves[i].asked.next = self.part.val();
            self.halves[i].z.next = bits_lanes::<64, 64>(self.req_z.val());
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
        self.x.word.next = bits_lanes::<64, 64>(self.req_x.val());
        self.core.req_x_sign.next = self.x.sign.val();
        self.core.req_x_class.next = self.x.class.val();
        self.core.req_x_exponent.next = self.x.exponent.val();
        self.core.req_x_digits.next = self.x.digits.val().into();
        if self.second.val() {
            self.core.req_x_sign.next = self.core.rsp_sign.val();
            self.core.req_x_class.next = self.core.rsp_class.val();
        }
        self.y.word.next = self.part.val().y;
        self.core.req_y_sign.next = self.y.sign.val();
        self.core.req_y_class.next = self.y.class.val();
        self.core.req_y_exponent.next = self.y.exponent.val();
        self.core.req_y_digits.next = self.y.digits.val().into();

        self.rsp_valid.next = self.core.rsp_valid.val() & !self.hidden.val();
        self.core.rsp_ready.next = self.rsp_ready.val() | self.hidden.val();
        self.result.sign.next = self.core.rsp_sign.val();
        self.result.class.next = self.core.rsp_class.val();
        self.result.exponent.next = self.core.rsp_exponent.val();
        self.result.digits.next = bits_lanes::<64, 64>(self.core.rsp_digits.val());
        self.result.invalid.next = self.invalid.val();
        self.rsp_result.next = self.result.word.val().into();
        self.rsp_flags.next = self.core.rsp_flags.val();
    }
}
