//! Takes a microinstruction apart. `isa/instruction.rs` draws its layouts.

use super::super::figures::{CODE_BITS, NUMBER_BITS};
use super::super::wires::Instruction;
use dekatron_microprogram::isa::instruction::{
    Action, Destination, ExponentOp, Flow, Layout, BASE_BITS, FURTHER_BIT, PROGRAM_BITS,
};
use dekatron_parts::fixed::Has;
use dekatron_parts::prelude::*;

/// Decodes the fields of a microinstruction.
#[derive(LogicBlock, Default)]
pub(crate) struct Decoder {
    pub code: Signal<In, Bits<CODE_BITS>>,
    pub decoded: Signal<Out, Instruction>,
    layout: Signal<Local, Layout>,
    destination: Signal<Local, Destination>,
    action: Signal<Local, Action>,
    number: Signal<Local, Bits<NUMBER_BITS>>,
    has_exact_table: Has,
}

impl Decoder {
    pub fn new(has_exact_table: bool) -> Self {
        Self {
            has_exact_table: Has::given(has_exact_table),
            ..Self::default()
        }
    }
}

#[integers]
#[allow(
    clippy::reversed_empty_ranges,
    reason = "only a wide format has a longer number"
)]
impl Logic for Decoder {
    #[hdl_gen]
    fn update(&mut self) {
        self.layout.next = self.code.val().get_bits::<2>(2).into();
        self.destination.next = self.code.val().get_bits::<2>(10).into();
        self.action.next = self.code.val().get_bits::<5>(19).into();

        // Fields that do nothing by themselves are the same bits in every layout.
        self.decoded.next.delay = self.code.val().get_bits::<2>(0);
        self.decoded.next.code = self.code.val().get_bits::<6>(4);
        self.decoded.next.further = self.code.val().get_bit(FURTHER_BIT);
        self.decoded.next.invert = self.code.val().get_bit(10);
        self.decoded.next.target = self.code.val().get_bits::<PROGRAM_BITS>(13);
        self.number.next = (self.code.val().get_bits::<NUMBER_BITS>(7) & 0xfc0)
            | bit_cast::<NUMBER_BITS, 6>(self.code.val().get_bits::<6>(4));
        for i in 12..NUMBER_BITS {
            self.number.next = self
                .number
                .val()
                .replace_bit(i, self.code.val().get_bit(BASE_BITS + i - 12));
        }
        self.decoded.next.number = self.number.val();
        self.decoded.next.left = self.code.val().get_bits::<3>(12).into();
        self.decoded.next.shift = self.code.val().get_bits::<3>(15).into();
        self.decoded.next.subtract = self.code.val().get_bit(18);
        self.decoded.next.double = self.code.val().get_bit(19);
        self.decoded.next.role = self.code.val().get_bits::<3>(19).into();

        self.decoded.next.flow = Flow::Next;
        self.decoded.next.conditional = false;
        self.decoded.next.points = false;
        self.decoded.next.enters = false;
        self.decoded.next.action = Action::Nothing;
        self.decoded.next.limits = false;
        self.decoded.next.indexes = false;
        self.decoded.next.destination = Destination::Nowhere;
        self.decoded.next.store_digits = false;
        self.decoded.next.store_exponent = false;
        self.decoded.next.exponent = ExponentOp::Keep;
        self.decoded.next.steered = false;
        match self.layout.val() {
            Layout::Sum => {
                self.decoded.next.destination = self.destination.val();
                self.decoded.next.exponent =
                    bit_cast::<4, 2>(self.code.val().get_bits::<2>(20)).into();
                self.decoded.next.flow = bit_cast::<4, 2>(self.code.val().get_bits::<2>(22)).into();
                if self.destination.val() == Destination::Nowhere {
                    self.decoded.next.store_exponent = self.code.val().get_bit(18);
                    self.decoded.next.store_digits = self.code.val().get_bit(19);
                }
            }
            Layout::Step => {
                self.decoded.next.destination = self.destination.val();
                self.decoded.next.steered = true;
                if self.code.val().get_bit(22) {
                    self.decoded.next.flow = Flow::Repeat;
                }
            }
            Layout::Branch => {
                self.decoded.next.conditional = true;
                match self.code.val().get_bits::<2>(11).index() {
                    0 => self.decoded.next.flow = Flow::Jump,
                    1 => self.decoded.next.flow = Flow::Call,
                    2 => self.decoded.next.flow = Flow::Return,
                    _ => {
                        self.decoded.next.flow = Flow::Respond;
                        if self.has_exact_table.val() & self.code.val().get_bit(13) {
                            self.decoded.next.flow = Flow::DispatchExact;
                        }
                    }
                }
            }
            Layout::Other => {
                if self.code.val().get_bit(12) {
                    self.decoded.next.action = self.action.val();
                    self.decoded.next.limits =
                        self.code.val().get_bit(23) & !self.code.val().get_bit(10);
                    self.decoded.next.indexes = self.code.val().get_bits::<3>(21) == 1;
                    if self.code.val().get_bit(11) {
                        self.decoded.next.flow = Flow::Return;
                    }
                    match self.action.val() {
                        Action::SetExponent => self.decoded.next.exponent = ExponentOp::Set,
                        Action::ExponentByDigit => self.decoded.next.exponent = ExponentOp::Set,
                        Action::AddExponent => self.decoded.next.exponent = ExponentOp::Add,
                        Action::CompareExponent => self.decoded.next.exponent = ExponentOp::Compare,
                        Action::HalveExponent => self.decoded.next.exponent = ExponentOp::Halve,
                        Action::NegateExponent => self.decoded.next.exponent = ExponentOp::Negate,
                        _ => {}
                    }
                } else {
                    self.decoded.next.enters = self.code.val().get_bit(11);
                    self.decoded.next.points = !self.code.val().get_bit(11);
                    self.decoded.next.flow = Flow::Jump;
                    if self.code.val().get_bit(10) {
                        self.decoded.next.flow = Flow::Call;
                    }
                }
            }
        }
    }
}
