//! The small registers that pick a word's address and its shift.
//!
//! | | |
//! | --- | --- |
//! | K | a shift; in a loop, the number of decades done |
//! | J | the decade: the loop's steps are about 10^-J |
//! | L | the last value of K in a loop, which sets the precision |
//! | I | an offset into a table |
//! | pointer | the address of a subroutine's operand |

use crate::core::isa::instruction::{
    Action, Flow, Index, Instruction, Shift, EXPONENT_BITS, FILE_BITS,
};
use crate::core::isa::word::FRACTION;
use crate::parts::lanes::bits_lanes;
use crate::parts::slice::Slice;
use rust_hdl::prelude::*;

#[derive(LogicBlock)]
pub(crate) struct Counters {
    pub clock: Signal<In, Clock>,
    /// The word in the issue stage.
    pub word: Signal<In, Instruction>,
    pub issue: Signal<In, Bit>,
    /// The word in the shift stage, whose action is carried out.
    pub acting: Signal<In, Instruction>,
    pub wide: Signal<In, Bit>,
    pub exponent: Signal<In, Bits<EXPONENT_BITS>>,
    pub digit: Signal<In, Bits<4>>,
    /// The divider goes to the next decade.
    pub divided: Signal<In, Bit>,
    /// The multiplier has gone to the next decade.
    pub multiplied: Signal<In, Bit>,
    pub stepping_down: Signal<In, Bit>,
    /// For the word in the issue stage.
    pub address: Signal<Out, Bits<FILE_BITS>>,
    pub shift: Signal<Out, Bits<6>>,
    pub at_limit: Signal<Out, Bit>,
    pub near_limit: Signal<Out, Bit>,
    pub k: DFF<Bits<6>>,
    pub j: DFF<Bits<6>>,
    l: DFF<Bits<6>>,
    i: DFF<Bits<6>>,
    pointer: DFF<Bits<FILE_BITS>>,
    count: Signal<Local, Bits<6>>,
    /// |exponent|, and the same less 1 if the exponent is negative.
    size: Signal<Local, Bits<6>>,
    folded: Signal<Local, Bits<EXPONENT_BITS>>,
    twice: Signal<Local, Bits<6>>,
    cross: Signal<Local, Bits<6>>,
    next_k: Signal<Local, Bits<6>>,
    offset: Signal<Local, Bits<FILE_BITS>>,
    fraction: Constant<Bits<6>>,
}

impl Default for Counters {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            word: Signal::default(),
            issue: Signal::default(),
            acting: Signal::default(),
            wide: Signal::default(),
            exponent: Signal::default(),
            digit: Signal::default(),
            divided: Signal::default(),
            multiplied: Signal::default(),
            stepping_down: Signal::default(),
            address: Signal::default(),
            shift: Signal::default(),
            at_limit: Signal::default(),
            near_limit: Signal::default(),
            k: DFF::default(),
            j: DFF::default(),
            l: DFF::default(),
            i: DFF::default(),
            pointer: DFF::default(),
            count: Signal::default(),
            size: Signal::default(),
            folded: Signal::default(),
            twice: Signal::default(),
            cross: Signal::default(),
            next_k: Signal::default(),
            offset: Signal::default(),
            fraction: Constant::new(FRACTION.to_bits()),
        }
    }
}

impl Logic for Counters {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, k, j, l, i, pointer);
        self.at_limit.next = self.k.q.val() == self.l.q.val();
        self.near_limit.next = self.k.q.val() + 1 == self.l.q.val();
        self.twice.next = (bits_lanes::<6, 6>(self.j.q.val()) << 1).into();
        self.cross.next = self.twice.val() - self.k.q.val();

        self.count.next = self.acting.val().constant.get_bits::<6>(0);
        if self.wide.val() {
            self.count.next = self.acting.val().constant.get_bits::<6>(6);
        }
        self.folded.next = self.exponent.val();
        if self.exponent.val().get_bit(12) {
            self.folded.next = !self.exponent.val();
        }
        self.size.next = self.folded.val().get_bits::<6>(0) + self.exponent.val().get_bit(12);
        if self.folded.val().get_bits::<6>(6).any()
            | (self.folded.val().get_bits::<6>(0) >= self.fraction.val())
        {
            self.size.next = self.fraction.val();
        }

        self.next_k.next = self.k.q.val();
        match self.acting.val().action {
            Action::Count => self.next_k.next = self.count.val(),
            Action::CountExponent => self.next_k.next = self.size.val(),
            Action::CountCross => self.next_k.next = self.cross.val(),
            Action::Decade => self.j.d.next = self.size.val(),
            Action::Limit => {
                self.next_k.next = 0.into();
                self.l.d.next = self.count.val();
            }
            Action::LimitExponent => {
                self.next_k.next = 0.into();
                self.l.d.next = self.size.val();
            }
            Action::Extend => self.l.d.next = self.count.val(),
            Action::Table => self.i.d.next = self.count.val(),
            Action::TableExponent => self.i.d.next = self.size.val(),
            Action::TableDigit => self.i.d.next = bit_cast::<6, 4>(self.digit.val()),
            _ => {}
        }
        if self.divided.val() | self.multiplied.val() {
            self.next_k.next = self.k.q.val() + 1;
        }
        if self.divided.val() {
            self.j.d.next = self.j.q.val() + 1;
        }
        self.k.d.next = self.next_k.val();

        self.shift.next = 0.into();
        match self.word.val().shift {
            Shift::One => self.shift.next = 1.into(),
            Shift::Count => self.shift.next = self.next_k.val(),
            Shift::Decade => self.shift.next = self.j.q.val(),
            Shift::Twice => self.shift.next = self.twice.val(),
            Shift::Cross => self.shift.next = self.cross.val(),
            Shift::Sign => self.shift.next = 63.into(),
            _ => {}
        }

        self.offset.next = 0.into();
        match self.word.val().index {
            Index::Direct => {}
            Index::Pointer => self.offset.next = self.pointer.q.val(),
            Index::Table => self.offset.next = bit_cast::<FILE_BITS, 6>(self.i.q.val()),
            Index::Decade => {
                self.offset.next = bit_cast::<FILE_BITS, 6>(self.twice.val())
                    .replace_bit(0, self.stepping_down.val())
            }
        }
        self.address.next = self.word.val().address + self.offset.val();
        if self.issue.val() & (self.word.val().flow == Flow::CallWith) {
            self.pointer.d.next = self.address.val();
        }
    }
}
