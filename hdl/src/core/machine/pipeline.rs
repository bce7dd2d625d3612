//! Carries each word's controls down the stages, and lets the state machines steer them.

use super::divider::Turn;
use crate::core::isa::instruction::{
    Action, Destination, ExponentOp, Instruction, Left, Shift, When, REGISTER_BITS,
};
use crate::parts::slice::Slice;
use rust_hdl::prelude::*;

/// What the bias stage does.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct BiasControl {
    pub subtract: Bit,
    /// The addend is a power of ten that was shifted for the decade before: shift it once more.
    pub late: Bit,
    /// The left operand. With none of these it is zero.
    pub x: Bit,
    pub y: Bit,
    pub z: Bit,
    pub ten_z: Bit,
    /// The sum that is being made now, in place of the register that it is going to.
    pub sum: Bit,
}

/// What the add stage does.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct AddControl {
    pub subtract: Bit,
    pub write_x: Bit,
    pub write_y: Bit,
    pub write_z: Bit,
    pub shift_z: Bit,
    pub store: Bit,
    pub register: Bits<REGISTER_BITS>,
}

#[derive(LogicBlock, Default)]
pub(crate) struct Pipeline {
    pub clock: Signal<In, Clock>,
    pub halt: Signal<In, Bit>,
    pub word: Signal<In, Instruction>,
    pub issue: Signal<In, Bit>,
    pub digit_step: Signal<In, Bit>,
    pub digit_negative: Signal<In, Bit>,
    pub dividing: Signal<In, Bit>,
    pub turn: Signal<In, Turn>,
    pub leading: Signal<In, Bit>,
    /// The word in the shift stage, or one that does nothing.
    pub shifting: Signal<Out, Instruction>,
    pub decide: Signal<Out, Bit>,
    pub bias: Signal<Out, BiasControl>,
    pub add: Signal<Out, AddControl>,
    pub stage1: DFF<Instruction>,
    pub stage2: DFF<Instruction>,
    stage3: DFF<AddControl>,
    deciding: DFF<Bit>,
    steered: DFF<Bit>,
    live: Signal<Local, Bit>,
    acts: Signal<Local, Bit>,
    advances: Signal<Local, Bit>,
}

impl Logic for Pipeline {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, stage1, stage2, stage3, deciding, steered);

        self.stage1.d.next = self.word.val();
        self.live.next = self.dividing.val();
        match self.word.val().when {
            When::Always => self.live.next = true,
            When::Leading => self.live.next = self.leading.val(),
            When::Digit => {
                self.live.next = self.digit_step.val();
                self.stage1.d.next.subtract = self.word.val().subtract ^ self.digit_negative.val();
            }
            _ => {}
        }
        self.live.next = self.live.val() & self.issue.val() & !self.halt.val();
        if !self.live.val() {
            self.stage1.d.next.when = When::Always;
            self.stage1.d.next.action = Action::Nothing;
            self.stage1.d.next.exponent = ExponentOp::Keep;
            self.stage1.d.next.destination = Destination::Nowhere;
            self.stage1.d.next.store_digits = false;
            self.stage1.d.next.store_exponent = false;
        }
        self.shifting.next = self.stage1.q.val();

        self.stage2.d.next = self.stage1.q.val();
        self.deciding.d.next = self.stage1.q.val().when == When::Decide;
        self.steered.d.next =
            (self.stage1.q.val().when == When::Decide) | (self.stage1.q.val().when == When::Follow);
        self.decide.next = self.deciding.q.val();

        self.acts.next = self.turn.val().step
            | !(self.steered.q.val() | (self.stage2.q.val().when == When::Stepping));
        self.advances.next = self.steered.q.val() & self.turn.val().advance;
        self.bias.next.subtract =
            self.stage2.q.val().subtract ^ (self.steered.q.val() & self.turn.val().negative);
        self.bias.next.late = self.advances.val() & (self.stage2.q.val().shift == Shift::Count);
        self.bias.next.x = self.stage2.q.val().left == Left::X;
        self.bias.next.y = self.stage2.q.val().left == Left::Y;
        self.bias.next.z = (self.stage2.q.val().left == Left::Z)
            | ((self.stage2.q.val().left == Left::Residual) & !self.advances.val());
        self.bias.next.ten_z = (self.stage2.q.val().left == Left::TenZ)
            | ((self.stage2.q.val().left == Left::Residual) & self.advances.val());
        self.bias.next.sum = (self.bias.val().x & self.stage3.q.val().write_x)
            | (self.bias.val().y & self.stage3.q.val().write_y)
            | ((self.stage2.q.val().left == Left::Z) & self.stage3.q.val().write_z);

        self.stage3.d.next.subtract = self.bias.val().subtract;
        self.stage3.d.next.write_x =
            self.acts.val() & (self.stage2.q.val().destination == Destination::X);
        self.stage3.d.next.write_y =
            self.acts.val() & (self.stage2.q.val().destination == Destination::Y);
        self.stage3.d.next.write_z =
            self.acts.val() & (self.stage2.q.val().destination == Destination::Z);
        self.stage3.d.next.shift_z = (self.live.val() & (self.word.val().when == When::Leading))
            | (self.advances.val()
                & !self.acts.val()
                & (self.stage2.q.val().left == Left::Residual));
        self.stage3.d.next.store = self.stage2.q.val().store_digits;
        self.stage3.d.next.register = self.stage2.q.val().address.get_bits::<REGISTER_BITS>(0);
        self.add.next = self.stage3.q.val();

        if self.halt.val() {
            self.stage2.d.next.destination = Destination::Nowhere;
            self.deciding.d.next = false;
            self.steered.d.next = false;
            self.stage3.d.next.write_x = false;
            self.stage3.d.next.write_y = false;
            self.stage3.d.next.write_z = false;
            self.stage3.d.next.shift_z = false;
        }
    }
}
