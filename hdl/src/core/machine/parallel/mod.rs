//! The standard core's datapath, which works on all the digits in one clock.

mod left;
pub(crate) mod shifter;

use super::adder::{Adder, Prepare};
use super::figures::{Lanes, DIGITS, PACKED};
use super::packing::{Pack, Unpack};
use super::planes::Digits;
use super::window::Window;
use super::wires::{Orders, View};
use dekatron_microprogram::isa::file::{FILE_BITS, REGISTER_BITS};
use dekatron_microprogram::isa::instruction::Source;
use dekatron_microprogram::Program;
use dekatron_parts::fixed::Fixed;
use dekatron_parts::memory::{Homes, Ram, Technology};
use dekatron_parts::prelude::*;
use left::Either;
use shifter::Shifter;

/// X, Y, Z and the register file. Each clock it adds or subtracts a shifted operand, or twice that.
#[given(file)]
#[derive(LogicBlock)]
pub(crate) struct Parallel {
    pub clock: Signal<In, Clock>,
    pub flush: Signal<In, Bit>,
    pub reset: Signal<In, Bit>,
    /// Loads the operands' packed digits into X and Y.
    pub accept: Signal<In, Bit>,
    pub x_operand: Signal<In, Lanes<PACKED>>,
    pub y_operand: Signal<In, Lanes<PACKED>>,
    pub orders: Signal<In, Orders>,
    pub view: Signal<Out, View>,
    /// The digits of Z that a result has, packed.
    pub result: Signal<Out, Lanes<PACKED>>,
    pub x: DFF<Digits>,
    pub y: DFF<Digits>,
    pub z: DFF<Digits>,
    pub file: Ram<Digits, FILE_BITS, REGISTER_BITS>,
    shifted: DFF<Digits>,
    left: DFF<Digits>,
    right: DFF<Digits>,
    shifter: Shifter,
    prepare: Prepare<DIGITS>,
    adder: Adder<DIGITS, { DIGITS + 3 }>,
    unpack_x: Unpack,
    unpack_y: Unpack,
    pack: Pack,
    window: Window,
    ten_z: Signal<Local, Digits>,
    /// The left operand in two halves, so that the sum is one gate from its register.
    x_or_y: Either,
    z_or_ten_z: Either,
    zero: Fixed<Digits, 0>,
}

impl Parallel {
    pub fn new(technology: Technology, program: &Program, homes: Option<Homes>) -> Self {
        let constants = program.constants(|it| it.digits.into());
        Self::given(
            Ram::with_writable(technology, program.map.registers, &constants).with_homes(homes),
        )
    }
}

impl Logic for Parallel {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, shifted, left, right, x, y, z);
        self.window.x.next = self.x.q.val();
        self.window.y.next = self.y.q.val();
        self.window.z.next = self.z.q.val();
        self.view.next = self.window.view.val();
        self.pack.number.next = self.z.q.val();
        self.result.next = self.pack.packed.val();
        self.unpack_x.packed.next = self.x_operand.val();
        self.unpack_y.packed.next = self.y_operand.val();
        self.ten_z.next.b0 = self.z.q.val().b0 << 1;
        self.ten_z.next.b1 = self.z.q.val().b1 << 1;
        self.ten_z.next.b2 = self.z.q.val().b2 << 1;
        self.ten_z.next.b3 = self.z.q.val().b3 << 1;

        // Issue.
        self.file.clock.next = self.clock.val();
        self.file.read_address.next = self.orders.val().address;

        // Shift.
        self.shifter.number.next = self.file.read_data.val();
        match self.orders.val().source {
            Source::File => {}
            Source::X => self.shifter.number.next = self.x.q.val(),
            Source::Y => self.shifter.number.next = self.y.q.val(),
            Source::Z => self.shifter.number.next = self.z.q.val(),
        }
        self.shifter.distance.next = self.orders.val().distance;
        self.shifted.d.next = self.shifter.shifted.val();

        // Prepare.
        self.prepare.b.next = self.shifted.q.val();
        self.prepare.double.next = self.orders.val().double;
        self.prepare.negate.next = self.orders.val().negate;
        self.prepare.high_below.next = false;
        self.right.d.next = self.prepare.biased.val();
        self.x_or_y.a.next = self.x.q.val();
        self.x_or_y.b.next = self.y.q.val();
        self.x_or_y.take_a.next = self.orders.val().left_x;
        self.x_or_y.take_a_tail.next = self.orders.val().left_x;
        self.x_or_y.take_b.next = self.orders.val().left_y;
        self.z_or_ten_z.a.next = self.z.q.val();
        self.z_or_ten_z.b.next = self.ten_z.val();
        self.z_or_ten_z.take_a.next = self.orders.val().left_z;
        self.z_or_ten_z.take_a_tail.next =
            self.orders.val().left_z & !self.orders.val().left_is_head;
        self.z_or_ten_z.take_b.next = self.orders.val().left_ten_z;
        self.left.d.next.b0 = self.x_or_y.chosen.val().b0 | self.z_or_ten_z.chosen.val().b0;
        self.left.d.next.b1 = self.x_or_y.chosen.val().b1 | self.z_or_ten_z.chosen.val().b1;
        self.left.d.next.b2 = self.x_or_y.chosen.val().b2 | self.z_or_ten_z.chosen.val().b2;
        self.left.d.next.b3 = self.x_or_y.chosen.val().b3 | self.z_or_ten_z.chosen.val().b3;
        if self.orders.val().left_is_sum {
            self.left.d.next = self.adder.sum.val();
        }

        // Add.
        self.adder.a.next = self.left.q.val();
        self.adder.biased.next = self.right.q.val();
        self.adder.carry_in.next = self.orders.val().subtract;
        self.file.write.next = self.orders.val().store;
        self.file.write_address.next = self.orders.val().register;
        self.file.fill.next = self.flush.val();
        self.file.write_data.next = self.left.q.val();
        if self.accept.val() {
            self.x.d.next = self.unpack_x.number.val();
            self.y.d.next = self.unpack_y.number.val();
        } else {
            if self.orders.val().write_x {
                self.x.d.next = self.adder.sum.val();
            }
            if self.orders.val().write_y {
                self.y.d.next = self.adder.sum.val();
            }
        }
        if self.reset.val() {
            self.z.d.next = self.zero.val();
        } else if self.orders.val().write_z {
            self.z.d.next = self.adder.sum.val();
        } else if self.orders.val().slide {
            self.z.d.next = self.ten_z.val();
        }
    }
}
