//! The core behind a chain of bytes, which is all the width the processor needs.

use crate::core::{Build, Core};
use dekatron_console::protocol::EXPONENT_BIAS;
use dekatron_parts::memory::Technology;
use dekatron_parts::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Phase {
    Idle,
    Offer,
    Await,
    Collect,
}

/// A request is shifted in, in the order of [`protocol`](dekatron_console::protocol): x, y, command. `run`
/// replaces x with the result, which is then shifted out. On an FPGA the parallel load is free, as
/// each flip-flop of the chain has a look-up table to itself.
#[given(bias, core)]
#[derive(LogicBlock)]
pub struct Coprocessor {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// Moves the chain one place. `byte_in` is read in the cycle after.
    pub shift: Signal<In, Bit>,
    pub byte_in: Signal<In, Bits<8>>,
    pub byte_out: Signal<Out, Bits<8>>,
    /// Held until `done`, when `flags` is valid.
    pub run: Signal<In, Bit>,
    pub done: Signal<Out, Bit>,
    pub flags: Signal<Out, Bits<6>>,
    phase: DFF<Phase>,
    shifting: DFF<Bit>,
    /// Class in bits 14:13, sign in bit 12, biased exponent in bits 9:0.
    x_head: DFF<Bits<16>>,
    x_digits: DFF<Bits<64>>,
    y_head: DFF<Bits<16>>,
    y_digits: DFF<Bits<64>>,
    /// Opcode in bits 13:8, unit in bits 5:4, mode in bits 2:0.
    command: DFF<Bits<16>>,
    /// Half the exponent's range, so that adding it only flips the top bit.
    bias: Constant<Bits<10>>,
    core: Core,
}

impl Coprocessor {
    pub(super) fn new(build: Build) -> Self {
        Self::given(
            Constant::new(bits(EXPONENT_BIAS as u64)),
            Core::built(Technology::Fpga, build),
        )
    }

    pub fn is_computing(&self) -> bool {
        self.phase.q.val() == Phase::Await
    }

    /// True if nothing will change until `reset`, `shift` or `run` rises.
    pub fn is_idle(&self) -> bool {
        self.phase.q.val() == Phase::Idle && !self.shifting.q.val() && self.core.req_ready.val()
    }
}

impl Logic for Coprocessor {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, core);
        dff_setup!(self, clock, phase, shifting, x_head, x_digits, y_head, y_digits, command);
        self.core.reset.next = self.reset.val();

        self.shifting.d.next = self.shift.val();
        self.byte_out.next = self.x_head.q.val().get_bits::<8>(8);
        if self.shifting.q.val() {
            self.x_head.d.next = (self.x_head.q.val() << 8)
                | bit_cast::<16, 8>(self.x_digits.q.val().get_bits::<8>(56));
            self.x_digits.d.next = (self.x_digits.q.val() << 8)
                | bit_cast::<64, 8>(self.y_head.q.val().get_bits::<8>(8));
            self.y_head.d.next = (self.y_head.q.val() << 8)
                | bit_cast::<16, 8>(self.y_digits.q.val().get_bits::<8>(56));
            self.y_digits.d.next = (self.y_digits.q.val() << 8)
                | bit_cast::<64, 8>(self.command.q.val().get_bits::<8>(8));
            self.command.d.next =
                (self.command.q.val() << 8) | bit_cast::<16, 8>(self.byte_in.val());
        }

        self.core.req_x_class.next = self.x_head.q.val().get_bits::<2>(13);
        self.core.req_x_sign.next = self.x_head.q.val().get_bit(12);
        self.core.req_x_exponent.next = self.x_head.q.val().get_bits::<10>(0) ^ self.bias.val();
        self.core.req_x_digits.next = self.x_digits.q.val();
        self.core.req_y_class.next = self.y_head.q.val().get_bits::<2>(13);
        self.core.req_y_sign.next = self.y_head.q.val().get_bit(12);
        self.core.req_y_exponent.next = self.y_head.q.val().get_bits::<10>(0) ^ self.bias.val();
        self.core.req_y_digits.next = self.y_digits.q.val();
        self.core.req_op.next = self.command.q.val().get_bits::<6>(8);
        self.core.req_unit.next = self.command.q.val().get_bits::<2>(4);
        self.core.req_mode.next = self.command.q.val().get_bits::<3>(0);

        self.core.req_valid.next = self.phase.q.val() == Phase::Offer;
        self.core.rsp_ready.next = self.phase.q.val() == Phase::Collect;
        self.done.next = self.phase.q.val() == Phase::Collect;
        self.flags.next = self.core.rsp_flags.val();
        match self.phase.q.val() {
            Phase::Idle => {
                if self.run.val() {
                    self.phase.d.next = Phase::Offer;
                }
            }
            Phase::Offer => {
                if self.core.req_ready.val() {
                    self.phase.d.next = Phase::Await;
                }
            }
            Phase::Await => {
                if self.core.rsp_valid.val() {
                    self.phase.d.next = Phase::Collect;
                }
            }
            Phase::Collect => {
                self.x_head.d.next = ((bit_cast::<16, 2>(self.core.rsp_class.val()) << 13)
                    | bit_cast::<16, 10>(self.core.rsp_exponent.val() ^ self.bias.val()))
                .replace_bit(12, self.core.rsp_sign.val());
                self.x_digits.d.next = self.core.rsp_digits.val();
                self.phase.d.next = Phase::Idle;
            }
        }
        if self.reset.val() {
            self.phase.d.next = Phase::Idle;
        }
    }
}
