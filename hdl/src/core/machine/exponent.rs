//! The exponent of the number in Z, and the exponents of the register file.

use crate::core::isa::instruction::{
    ExponentOp, Instruction, EXPONENT_BITS, FILE_BITS, REGISTER_BITS,
};
use crate::parts::memory::{Ram, Technology};
use crate::parts::slice::Slice;
use rust_hdl::prelude::*;

type Value = Bits<EXPONENT_BITS>;

/// A binary accumulator that works in the shift stage. It also serves as a loop counter.
#[derive(LogicBlock)]
pub(crate) struct Exponent {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub accept: Signal<In, Bit>,
    pub operand: Signal<In, Value>,
    /// The address of the word in the issue stage.
    pub address: Signal<In, Bits<FILE_BITS>>,
    /// The word in the shift stage.
    pub word: Signal<In, Instruction>,
    pub tally: Signal<In, Value>,
    pub value: Signal<Out, Value>,
    pub less: Signal<Out, Bit>,
    file: Ram<Value, FILE_BITS, REGISTER_BITS>,
    held: DFF<Value>,
    below: DFF<Bit>,
    left: Signal<Local, Value>,
    right: Signal<Local, Value>,
    subtract: Signal<Local, Bit>,
    sum: Signal<Local, Value>,
}

impl Exponent {
    pub fn new(technology: Technology, constants: &[Value]) -> Self {
        Self {
            clock: Signal::default(),
            reset: Signal::default(),
            accept: Signal::default(),
            operand: Signal::default(),
            address: Signal::default(),
            word: Signal::default(),
            tally: Signal::default(),
            value: Signal::default(),
            less: Signal::default(),
            file: Ram::new(technology, constants),
            held: DFF::default(),
            below: DFF::default(),
            left: Signal::default(),
            right: Signal::default(),
            subtract: Signal::default(),
            sum: Signal::default(),
        }
    }
}

impl Logic for Exponent {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, held, below);
        self.file.clock.next = self.clock.val();
        self.file.read_address.next = self.address.val();
        self.file.write.next = self.word.val().store_exponent;
        self.file.write_address.next = self.word.val().address.get_bits::<REGISTER_BITS>(0);
        self.file.write_data.next = self.held.q.val();
        self.value.next = self.held.q.val();
        self.less.next = self.below.q.val();

        self.left.next = self.held.q.val();
        self.right.next = bit_cast::<EXPONENT_BITS, 12>(self.word.val().constant)
            .replace_bit(12, self.word.val().constant.get_bit(11));
        self.subtract.next = false;
        match self.word.val().exponent {
            ExponentOp::Set => self.left.next = 0.into(),
            ExponentOp::Load => {
                self.left.next = 0.into();
                self.right.next = self.file.read_data.val();
            }
            ExponentOp::AddStored => self.right.next = self.file.read_data.val(),
            ExponentOp::SubtractStored => {
                self.right.next = !self.file.read_data.val();
                self.subtract.next = true;
            }
            ExponentOp::LoadTally => {
                self.left.next = 0.into();
                self.right.next = self.tally.val();
            }
            ExponentOp::AddTally => self.right.next = self.tally.val(),
            ExponentOp::Negate => {
                self.left.next = !self.held.q.val();
                self.right.next = 1.into();
            }
            _ => {}
        }
        self.sum.next = self.left.val() + self.right.val() + self.subtract.val();
        match self.word.val().exponent {
            ExponentOp::Keep => {}
            ExponentOp::Compare => self.below.d.next = self.sum.val().get_bit(12),
            ExponentOp::Halve => {
                self.held.d.next =
                    (self.held.q.val() >> 1).replace_bit(12, self.held.q.val().get_bit(12))
            }
            _ => self.held.d.next = self.sum.val(),
        }
        if self.accept.val() {
            self.held.d.next = self.operand.val();
        }
        if self.reset.val() {
            self.held.d.next = 0.into();
        }
    }
}
