//! Rounding up with no clock of its own.

use super::super::figures::{bits_lanes, bits_resized, Lanes, PACKED};
use super::super::wires::Instruction;
use dekatron_microprogram::isa::instruction::{Group, Shape};
use dekatron_parts::prelude::*;

/// Gives the response its digits. Nine times in ten, rounding up changes only the last.
/// A response on the test `Easy` or `EasyAndClear` leaves the 1 to be added here, and so does not
/// wait for the adder.
#[derive(LogicBlock, Default)]
pub(crate) struct LastDigit {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// The core is not at work, so its response must hold.
    pub halt: Signal<In, Bit>,
    pub instruction: Signal<In, Instruction>,
    pub rounds_up: Signal<In, Bit>,
    /// The digits of Z that a result has, and those of the response.
    pub cut: Signal<In, Lanes<PACKED>>,
    pub rounded: Signal<Out, Lanes<PACKED>>,
    /// As the last clock of work left it, which is that of the microinstruction that responded.
    pub goes_up: DFF<Bit>,
    last: Signal<Local, Bits<4>>,
    group: Signal<Local, Group>,
    shape: Signal<Local, Shape>,
}

impl Logic for LastDigit {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, goes_up);
        self.group.next = self.instruction.val().code.get_bits::<2>(4).into();
        self.shape.next = self.instruction.val().code.get_bits::<3>(0).into();
        if self.reset.val() {
            self.goes_up.d.next = false;
        } else if !self.halt.val() {
            self.goes_up.d.next = self.rounds_up.val()
                & (self.group.val() == Group::Shape)
                & ((self.shape.val() == Shape::Easy) | (self.shape.val() == Shape::EasyAndClear));
        }
        self.last.next = bits_resized::<4, PACKED>(self.cut.val()).into();
        self.rounded.next = ((self.cut.val() >> 4) << 4)
            | bits_lanes::<PACKED, 4>(self.last.val() + self.goes_up.q.val());
    }
}
