//! The instruction set, decoded once.

use super::converter::Converter;
use crate::core::Build;
use crate::ieee::Ieee;
use dekatron_model::registers::id_of;
use dekatron_model::registers::ieee::{ID, RESULT_HIGH, ROUNDING, STICKY, Y_LOW, Z_LOW};
use dekatron_model::registers::instructions::{
    CHARACTER, CONVERT, FIRST_FUNCT7, IDENTITY, READ, WRITE,
};
use dekatron_parts::fixed::Fixed;
use dekatron_parts::given;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::*;

type Number<const NUMBER: u64> = Fixed<Bits<4>, NUMBER>;

/// Executes one instruction at a time: a computation, a conversion, or a move of one of its registers.
///
/// No instruction changes anything that it depends on, so each is safe to repeat. Every register
/// can be read and written, so software can put the whole state aside between any two.
#[given(unit)]
#[derive(LogicBlock)]
pub(super) struct Executor {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub funct7: Signal<In, Bits<7>>,
    pub funct3: Signal<In, Bits<3>>,
    pub rs1: Signal<In, Bits<32>>,
    pub rs2: Signal<In, Bits<32>>,
    /// Those fields are one of the unit's instructions. Any other is a move that does nothing.
    pub known: Signal<Out, Bit>,
    /// The instruction is taken at an edge where both are high.
    pub valid: Signal<In, Bit>,
    pub ready: Signal<Out, Bit>,
    /// High for one clock, with `rd`: as a move is taken, or when any other instruction ends.
    pub done: Signal<Out, Bit>,
    pub rd: Signal<Out, Bits<32>>,

    y: DFF<Bits<64>>,
    z: DFF<Bits<64>>,
    result_high: DFF<Bits<32>>,
    mode: DFF<Bits<3>>,
    sticky: DFF<Bits<6>>,
    unit: Ieee,
    converter: Converter,

    computes: Signal<Local, Bit>,
    converts: Signal<Local, Bit>,
    reads: Signal<Local, Bit>,
    writes: Signal<Local, Bit>,
    names_register: Signal<Local, Bit>,
    register: Signal<Local, Bits<4>>,
    operand: Signal<Local, Bits<64>>,
    pair: Signal<Local, Bits<64>>,

    first_funct7: Fixed<Bits<7>, { FIRST_FUNCT7 as u64 }>,
    read: Fixed<Bits<3>, { READ as u64 }>,
    write: Fixed<Bits<3>, { WRITE as u64 }>,
    convert: Fixed<Bits<3>, { CONVERT as u64 }>,
    last_conversion: Number<{ CHARACTER as u64 }>,
    identity: Fixed<Bits<32>, { id_of(IDENTITY) }>,
    id_number: Number<{ ID.number() }>,
    rounding_number: Number<{ ROUNDING.number() }>,
    sticky_number: Number<{ STICKY.number() }>,
    y_low_number: Number<{ Y_LOW.number() }>,
    z_low_number: Number<{ Z_LOW.number() }>,
    result_high_number: Number<{ RESULT_HIGH.number() }>,
}

impl Executor {
    pub fn new(technology: Technology, build: Build) -> Self {
        Self::given(Ieee::built(technology, build))
    }
}

impl Logic for Executor {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, y, z, result_high, mode, sticky);

        self.register.next = self.funct7.val().get_bits::<4>(0);
        self.names_register.next =
            self.funct7.val() == (self.first_funct7.val() | bit_cast::<7, 4>(self.register.val()));
        self.computes.next =
            (self.funct7.val() & self.first_funct7.val()).any() && !self.funct3.val().get_bit(2);
        self.reads.next = self.names_register.val() && self.funct3.val() == self.read.val();
        self.writes.next = self.names_register.val() && self.funct3.val() == self.write.val();
        self.converts.next = self.names_register.val()
            && self.funct3.val() == self.convert.val()
            && self.register.val() <= self.last_conversion.val();
        self.known.next =
            self.computes.val() || self.converts.val() || self.reads.val() || self.writes.val();
        self.pair.next =
            bit_cast::<64, 32>(self.rs2.val()) << 32 | bit_cast::<64, 32>(self.rs1.val());

        self.unit.clock.next = self.clock.val();
        self.unit.reset.next = self.reset.val();
        self.unit.req_valid.next =
            self.valid.val() && self.computes.val() && self.converter.idle.val();
        self.unit.req_op.next = self.funct7.val().get_bits::<6>(0);
        self.unit.req_unit.next = self.funct3.val().get_bits::<2>(0);
        self.unit.req_mode.next = self.mode.q.val();
        self.unit.req_x.next = self.pair.val();
        self.unit.req_y.next = self.y.q.val();
        self.unit.req_z.next = self.z.q.val();
        self.unit.rsp_ready.next = true;
        self.ready.next = self.unit.req_ready.val() && self.converter.idle.val();
        self.done.next =
            self.valid.val() && self.ready.val() && !self.computes.val() && !self.converts.val();

        self.converter.clock.next = self.clock.val();
        self.converter.reset.next = self.reset.val();
        self.converter.start.next = self.valid.val() && self.ready.val() && self.converts.val();
        self.converter.job.next = self.funct7.val().get_bits::<2>(0);
        self.converter.cursor.next = self.rs1.val().get_bits::<6>(8);
        self.converter.y.next = self.y.q.val();
        self.converter.z.next = self.z.q.val();

        self.operand.next = self.y.q.val();
        if self.register.val().get_bit(1) {
            self.operand.next = self.z.q.val();
        }
        self.rd.next = 0.into();
        if self.reads.val() {
            if self.register.val() == self.id_number.val() {
                self.rd.next = self.identity.val();
            }
            if self.register.val() == self.rounding_number.val() {
                self.rd.next = bit_cast::<32, 3>(self.mode.q.val());
            }
            if self.register.val() == self.sticky_number.val() {
                self.rd.next = bit_cast::<32, 6>(self.sticky.q.val());
            }
            // The four halves of Y and Z lie in a row.
            if self.register.val() >> 2 == self.y_low_number.val() >> 2 {
                self.rd.next = self.operand.val().get_bits::<32>(0);
                if self.register.val().get_bit(0) {
                    self.rd.next = self.operand.val().get_bits::<32>(32);
                }
            }
            if self.register.val() == self.result_high_number.val() {
                self.rd.next = self.result_high.q.val();
            }
        }

        if self.done.val() && self.writes.val() {
            if self.register.val() == self.y_low_number.val() {
                self.y.d.next = self.pair.val();
            }
            if self.register.val() == self.z_low_number.val() {
                self.z.d.next = self.pair.val();
            }
            if self.register.val() == self.result_high_number.val() {
                self.result_high.d.next = self.rs1.val();
            }
            if self.register.val() == self.rounding_number.val() {
                self.mode.d.next = self.rs1.val().get_bits::<3>(0);
            }
            if self.register.val() == self.sticky_number.val() {
                self.sticky.d.next = self.rs1.val().get_bits::<6>(0);
            }
        }

        if self.unit.rsp_valid.val() {
            self.done.next = true;
            self.rd.next = self.unit.rsp_result.val().get_bits::<32>(0);
            self.result_high.d.next = self.unit.rsp_result.val().get_bits::<32>(32);
            self.sticky.d.next = self.sticky.q.val() | self.unit.rsp_flags.val();
        }

        if self.converter.adds.val() {
            self.z.d.next = self.converter.sum.val();
        }
        if self.converter.done.val() {
            self.done.next = true;
            self.rd.next = self.converter.answer.val().get_bits::<32>(0);
            if self.converter.is_word.val() {
                self.result_high.d.next = self.converter.answer.val().get_bits::<32>(32);
            }
        }

        if self.reset.val() || self.converter.clears.val() {
            self.z.d.next = 0.into();
        }
        if self.reset.val() {
            self.y.d.next = 0.into();
            self.result_high.d.next = 0.into();
            self.mode.d.next = 0.into();
            self.sticky.d.next = 0.into();
        }
    }
}
