//! The microprogram's one-bit state.

use crate::core::isa::instruction::{Action, Instruction};
use crate::parts::slice::Slice;
use rust_hdl::prelude::*;

/// The value of each [`Flag`](crate::core::isa::instruction::Flag), in the same order.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct FlagSet {
    pub invalid: Bit,
    pub divide_by_zero: Bit,
    pub overflow: Bit,
    pub underflow: Bit,
    pub inexact: Bit,
    pub undecided: Bit,
    pub negative: Bit,
    pub infinite: Bit,
    pub nan: Bit,
    pub wide: Bit,
    pub x_zero: Bit,
    pub y_zero: Bit,
    pub power: Bit,
    pub a: Bit,
    pub b: Bit,
    pub c: Bit,
}

impl From<Bits<16>> for FlagSet {
    fn from(bits: Bits<16>) -> Self {
        let [invalid, divide_by_zero, overflow, underflow, inexact, undecided, negative, infinite, nan, wide, x_zero, y_zero, power, a, b, c] =
            std::array::from_fn(|at| bits.get_bit(at));
        Self {
            invalid,
            divide_by_zero,
            overflow,
            underflow,
            inexact,
            undecided,
            negative,
            infinite,
            nan,
            wide,
            x_zero,
            y_zero,
            power,
            a,
            b,
            c,
        }
    }
}

#[derive(LogicBlock, Default)]
pub(crate) struct Flags {
    pub clock: Signal<In, Clock>,
    pub clear: Signal<In, Bit>,
    pub word: Signal<In, Instruction>,
    pub issue: Signal<In, Bit>,
    pub holds: Signal<In, Bit>,
    pub set: Signal<Out, FlagSet>,
    /// The IEEE flags, as the response port orders them.
    pub raised: Signal<Out, Bits<6>>,
    bits: DFF<Bits<16>>,
    chosen: Signal<Local, Bits<16>>,
    flag: Signal<Local, Bits<4>>,
    rises: Signal<Local, Bit>,
    falls: Signal<Local, Bit>,
}

impl Logic for Flags {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, bits);
        self.flag.next = self.word.val().flag.into();
        self.chosen.next = 0.into();
        self.chosen.next = self
            .chosen
            .val()
            .replace_bit(self.flag.val().index(), self.issue.val());
        self.rises.next = false;
        self.falls.next = false;
        match self.word.val().action {
            Action::Set => self.rises.next = true,
            Action::Clear => self.falls.next = true,
            Action::Assign => {
                self.rises.next = self.holds.val();
                self.falls.next = !self.holds.val();
            }
            Action::Raise => self.rises.next = self.holds.val(),
            Action::Toggle => {
                self.rises.next = self.holds.val();
                self.falls.next = self.holds.val();
            }
            _ => {}
        }
        if self.rises.val() {
            self.bits.d.next = self.bits.q.val() | self.chosen.val();
        }
        if self.falls.val() {
            self.bits.d.next = self.bits.q.val() & !self.chosen.val();
            if self.rises.val() {
                self.bits.d.next = self.bits.q.val() ^ self.chosen.val();
            }
        }
        if self.clear.val() | (self.issue.val() & (self.word.val().action == Action::Restart)) {
            self.bits.d.next = 0.into();
        }

        self.raised.next = self.bits.q.val().get_bits::<6>(0);
        self.set.next = self.bits.q.val().into();
    }
}
