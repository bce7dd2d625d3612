//! The exponent of the number in Z, and the exponents of the register file.

use super::super::figures::{EXPONENT_BITS, EXPONENT_SIGN, NUMBER_BITS};
use super::super::wires::Instruction;
use dekatron_microprogram::isa::file::{FILE_BITS, REGISTER_BITS};
use dekatron_microprogram::isa::instruction::{Action, ExponentOp, Source};
use dekatron_microprogram::{Program, Stored, Uses};
use dekatron_parts::fixed::Has;
use dekatron_parts::memory::{Homes, Ram, Technology};
use dekatron_parts::prelude::*;

type Value = Bits<EXPONENT_BITS>;

/// What the exponent does in the shift stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Task {
    op: ExponentOp,
    number: Bits<NUMBER_BITS>,
    /// The operand is a register, so its exponent is the tally.
    tallied: Bit,
    store: Bit,
    address: Bits<FILE_BITS>,
}

/// A binary accumulator that works in the shift stage. It also serves as a loop counter.
#[given(file)]
#[derive(LogicBlock)]
pub(crate) struct Exponent {
    pub clock: Signal<In, Clock>,
    pub flush: Signal<In, Bit>,
    pub reset: Signal<In, Bit>,
    pub stall: Signal<In, Bit>,
    pub accept: Signal<In, Bit>,
    pub operand: Signal<In, Value>,
    /// The microinstruction in the issue stage, and its operand.
    pub instruction: Signal<In, Instruction>,
    pub address: Signal<In, Bits<FILE_BITS>>,
    pub source: Signal<In, Source>,
    pub issue: Signal<In, Bit>,
    pub slide: Signal<In, Bit>,
    pub tally: Signal<In, Value>,
    pub units_digit: Signal<In, Bits<4>>,
    pub value: Signal<Out, Value>,
    pub less: Signal<Out, Bit>,
    pub file: Ram<Value, FILE_BITS, REGISTER_BITS>,
    task: DFF<Task>,
    held: DFF<Value>,
    below: DFF<Bit>,
    left: Signal<Local, Value>,
    right: Signal<Local, Value>,
    carry: Signal<Local, Bit>,
    sum: Signal<Local, Value>,
    has_halve: Has,
    has_negate: Has,
    has_by_digit: Has,
}

impl Exponent {
    pub fn new(
        technology: Technology,
        program: &Program,
        uses: Uses,
        homes: Option<Homes>,
    ) -> Self {
        let exponent = |it: &Stored| (it.exponent.rem_euclid(1 << EXPONENT_BITS) as u32).to_bits();
        let file = Ram::with_writable(
            technology,
            program.map.registers,
            &program.constants(exponent),
        );
        Self {
            has_halve: Has::given(uses.action(&[Action::HalveExponent])),
            has_by_digit: Has::given(uses.action(&[Action::ExponentByDigit])),
            has_negate: Has::given(uses.action(&[Action::NegateExponent])),
            ..Self::given(file.with_homes(homes))
        }
    }
}

#[integers]
impl Logic for Exponent {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, task, held, below);
        self.value.next = self.held.q.val();
        self.less.next = self.below.q.val();
        self.file.clock.next = self.clock.val();
        self.file.write.next = self.task.q.val().store & !self.stall.val();
        self.file.write_address.next = self.task.q.val().address.get_bits::<REGISTER_BITS>(0);
        self.file.fill.next = self.flush.val();
        self.file.write_data.next = self.held.q.val();

        self.right.next = self.file.read_data.val();
        if self.task.q.val().tallied {
            self.right.next = self.tally.val();
        }
        self.left.next = self.held.q.val();
        self.carry.next = false;
        match self.task.q.val().op {
            ExponentOp::Load => self.left.next = 0.into(),
            ExponentOp::AddStored => {}
            ExponentOp::SubtractStored => {
                self.right.next = !self.right.val();
                self.carry.next = true;
            }
            ExponentOp::Negate => {
                if self.has_negate.val() {
                    self.left.next = 0.into();
                    self.right.next = !self.held.q.val();
                    self.carry.next = true;
                }
            }
            ExponentOp::Decrement => self.right.next = !bits::<EXPONENT_BITS>(0),
            _ => {
                self.right.next = bit_cast::<EXPONENT_BITS, NUMBER_BITS>(self.task.q.val().number)
                    .replace_bit(
                        EXPONENT_SIGN,
                        self.task.q.val().number.get_bit(NUMBER_BITS - 1),
                    );
                if self.task.q.val().op == ExponentOp::Set {
                    self.left.next = 0.into();
                }
            }
        }
        self.sum.next = self.left.val() + self.right.val() + self.carry.val();

        self.file.read_address.next = self.task.q.val().address;
        if !self.stall.val() {
            self.file.read_address.next = self.address.val();
            self.task.d.next.address = self.address.val();
            self.task.d.next.number = self.instruction.val().number;
            if self.has_by_digit.val() & (self.instruction.val().action == Action::ExponentByDigit)
            {
                // That action's own number is zero.
                self.task.d.next.number = self.instruction.val().number
                    | bit_cast::<NUMBER_BITS, 4>(self.units_digit.val());
            }
            self.task.d.next.tallied = self.source.val() != Source::File;
            self.task.d.next.store = self.issue.val() & self.instruction.val().store_exponent;
            self.task.d.next.op = ExponentOp::Keep;
            if self.slide.val() {
                self.task.d.next.op = ExponentOp::Decrement;
            } else if self.issue.val() {
                self.task.d.next.op = self.instruction.val().exponent;
            }
            match self.task.q.val().op {
                ExponentOp::Keep => {}
                ExponentOp::Compare => self.below.d.next = self.sum.val().get_bit(EXPONENT_SIGN),
                ExponentOp::Halve => {
                    if self.has_halve.val() {
                        self.held.d.next = bit_cast::<EXPONENT_BITS, EXPONENT_SIGN>(
                            self.held.q.val().get_bits::<EXPONENT_SIGN>(1),
                        )
                        .replace_bit(EXPONENT_SIGN, self.held.q.val().get_bit(EXPONENT_SIGN));
                    }
                }
                _ => self.held.d.next = self.sum.val(),
            }
        }
        if self.accept.val() {
            self.held.d.next = self.operand.val();
        }
        if self.flush.val() {
            self.below.d.next = false;
        }
        if self.reset.val() {
            self.held.d.next = 0.into();
            self.task.d.next.op = ExponentOp::Keep;
        }
    }
}
