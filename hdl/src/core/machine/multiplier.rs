//! The state machine that multiplies.

use super::status::Head;
use crate::parts::slice::Slice;
use rust_hdl::prelude::*;

/// Reads Z from the left as signed digits from -5 to 5 (the first may reach 10), and asks for
/// one addition or subtraction a clock for each unit of each digit. Z shifts left as it goes.
/// It stops after decade L, or when the rest of Z is zero.
#[derive(LogicBlock, Default)]
pub(crate) struct Multiplier {
    pub clock: Signal<In, Clock>,
    pub halt: Signal<In, Bit>,
    pub start: Signal<In, Bit>,
    pub z: Signal<In, Head>,
    /// Z was zero from the units down, a clock ago.
    pub spent: Signal<In, Bit>,
    /// K = L, and K + 1 = L.
    pub at_limit: Signal<In, Bit>,
    pub near_limit: Signal<In, Bit>,
    pub running: Signal<Out, Bit>,
    pub step: Signal<Out, Bit>,
    pub negative: Signal<Out, Bit>,
    /// This clock belongs to the decade after K.
    pub advance: Signal<Out, Bit>,
    /// Takes the next digit, and shifts Z.
    pub take: Signal<Out, Bit>,
    active: DFF<Bit>,
    first: DFF<Bit>,
    fresh: DFF<Bit>,
    down: DFF<Bit>,
    /// Steps left in this decade.
    left: DFF<Bits<4>>,
    rounded: Signal<Local, Bits<4>>,
    borrowed: Signal<Local, Bit>,
    last: Signal<Local, Bit>,
}

impl Logic for Multiplier {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, active, first, fresh, down, left);
        self.running.next = self.active.q.val();
        self.step.next = self.active.q.val() & self.left.q.val().any();
        self.negative.next = self.down.q.val();
        self.advance.next = self.active.q.val() & self.fresh.q.val();
        self.take.next = self.active.q.val() & !self.left.q.val().get_bits::<3>(1).any();

        // A digit of 5 or more has lent 1 to the digit before it, and counts from 10 down.
        self.rounded.next = self.z.val().units + (self.z.val().tenths >= 5);
        self.borrowed.next = self.z.val().units >= 5;
        if self.first.q.val() {
            self.borrowed.next = self.z.val().negative;
        }
        self.last.next = self.at_limit.val();
        if self.fresh.q.val() {
            self.last.next = self.near_limit.val();
        }

        self.fresh.d.next = self.take.val() & !self.first.q.val();
        self.left.d.next = self.left.q.val() - 1;
        if self.take.val() {
            self.first.d.next = false;
            self.down.d.next = self.borrowed.val();
            self.left.d.next = self.rounded.val();
            if self.borrowed.val() {
                self.left.d.next = bits::<4>(10) - self.rounded.val();
            }
            if !self.first.q.val() & (self.last.val() | self.spent.val()) {
                self.active.d.next = false;
            }
        }
        if !self.active.q.val() {
            self.active.d.next = self.start.val();
            self.first.d.next = true;
            self.left.d.next = 0.into();
        }
        if self.halt.val() {
            self.active.d.next = false;
        }
    }
}
