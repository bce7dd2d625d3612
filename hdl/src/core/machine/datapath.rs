//! The registers X, Y and Z, the register file, and the path from them through shifter and adder.

use super::adder::{Adder, Bias};
use super::pipeline::{AddControl, BiasControl};
use super::shifter::Shifter;
use crate::core::isa::instruction::{Instruction, Shift, Source, FILE_BITS, REGISTER_BITS};
use crate::core::isa::word::Word;
use crate::parts::memory::{Ram, Technology};
use rust_hdl::prelude::*;

/// Does `register = left ± (source >> digits)`, one a clock.
#[derive(LogicBlock)]
pub(crate) struct Datapath {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// Loads the operands into X and Y.
    pub accept: Signal<In, Bit>,
    pub x_operand: Signal<In, Word>,
    pub y_operand: Signal<In, Word>,
    /// For the word in the issue stage.
    pub address: Signal<In, Bits<FILE_BITS>>,
    pub digits: Signal<In, Bits<6>>,
    pub shifting: Signal<In, Instruction>,
    pub biasing: Signal<In, BiasControl>,
    pub adding: Signal<In, AddControl>,
    /// The multiplier shifts Z.
    pub take_digit: Signal<In, Bit>,
    pub x: Signal<Out, Word>,
    pub y: Signal<Out, Word>,
    pub z: Signal<Out, Word>,
    file: Ram<Word, FILE_BITS, REGISTER_BITS>,
    distance: DFF<Bits<6>>,
    shifter: Shifter,
    shifted: DFF<Word>,
    bias: Bias,
    left: DFF<Word>,
    right: DFF<Word>,
    adder: Adder,
    x_register: DFF<Word>,
    y_register: DFF<Word>,
    z_register: DFF<Word>,
    ten_z: Signal<Local, Word>,
    zero: Constant<Word>,
}

impl Datapath {
    pub fn new(technology: Technology, constants: &[Word]) -> Self {
        Self {
            clock: Signal::default(),
            reset: Signal::default(),
            accept: Signal::default(),
            x_operand: Signal::default(),
            y_operand: Signal::default(),
            address: Signal::default(),
            digits: Signal::default(),
            shifting: Signal::default(),
            biasing: Signal::default(),
            adding: Signal::default(),
            take_digit: Signal::default(),
            x: Signal::default(),
            y: Signal::default(),
            z: Signal::default(),
            file: Ram::new(technology, constants),
            distance: DFF::default(),
            shifter: Shifter::default(),
            shifted: DFF::default(),
            bias: Bias::default(),
            left: DFF::default(),
            right: DFF::default(),
            adder: Adder::default(),
            x_register: DFF::default(),
            y_register: DFF::default(),
            z_register: DFF::default(),
            ten_z: Signal::default(),
            zero: Constant::new(Word::default()),
        }
    }
}

impl Logic for Datapath {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, distance, shifted, left, right, x_register, y_register, z_register);
        self.x.next = self.x_register.q.val();
        self.y.next = self.y_register.q.val();
        self.z.next = self.z_register.q.val();
        self.ten_z.next.b0 = self.z.val().b0 << 1;
        self.ten_z.next.b1 = self.z.val().b1 << 1;
        self.ten_z.next.b2 = self.z.val().b2 << 1;
        self.ten_z.next.b3 = self.z.val().b3 << 1;

        // Issue.
        self.file.clock.next = self.clock.val();
        self.file.read_address.next = self.address.val();
        self.distance.d.next = self.digits.val();

        // Shift.
        self.shifter.word.next = self.file.read_data.val();
        match self.shifting.val().source {
            Source::File => {}
            Source::X => self.shifter.word.next = self.x.val(),
            Source::Y => self.shifter.word.next = self.y.val(),
            Source::Z => self.shifter.word.next = self.z.val(),
        }
        self.shifter.digits.next = self.distance.q.val();
        self.shifted.d.next = self.shifter.shifted.val();
        if self.shifting.val().shift == Shift::Mute {
            self.shifted.d.next = self.zero.val();
        }

        // Bias. A power of ten is all in plane 0, so the late shift needs no other.
        self.bias.b.next = self.shifted.q.val();
        if self.biasing.val().late {
            self.bias.b.next.b0 = self.shifted.q.val().b0 >> 1;
        }
        self.bias.subtract.next = self.biasing.val().subtract;
        self.right.d.next = self.bias.biased.val();
        if self.biasing.val().sum {
            self.left.d.next = self.adder.sum.val();
        } else if self.biasing.val().ten_z {
            self.left.d.next = self.ten_z.val();
        } else if self.biasing.val().z {
            self.left.d.next = self.z.val();
        } else if self.biasing.val().y {
            self.left.d.next = self.y.val();
        } else if self.biasing.val().x {
            self.left.d.next = self.x.val();
        } else {
            self.left.d.next = self.zero.val();
        }

        // Add.
        self.adder.a.next = self.left.q.val();
        self.adder.biased.next = self.right.q.val();
        self.adder.subtract.next = self.adding.val().subtract;
        self.file.write.next = self.adding.val().store;
        self.file.write_address.next = self.adding.val().register;
        self.file.write_data.next = self.left.q.val();
        if self.adding.val().write_x {
            self.x_register.d.next = self.adder.sum.val();
        } else if self.accept.val() {
            self.x_register.d.next = self.x_operand.val();
        }
        if self.adding.val().write_y {
            self.y_register.d.next = self.adder.sum.val();
        } else if self.accept.val() {
            self.y_register.d.next = self.y_operand.val();
        }
        if self.reset.val() {
            self.z_register.d.next = self.zero.val();
        } else if self.adding.val().write_z {
            self.z_register.d.next = self.adder.sum.val();
        } else if self.adding.val().shift_z | self.take_digit.val() {
            self.z_register.d.next = self.ten_z.val();
        }
    }
}
