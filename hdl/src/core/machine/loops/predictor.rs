//! Chooses a step before the last one has reached Z.

use super::super::control::status::Magnitude;
use super::super::wires::Turn;
use dekatron_parts::prelude::*;

/// The front of |Z| after the last turn's advance, but before its step.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Front {
    negative: Bit,
    /// It is 10 or more.
    large: Bit,
    units: Bits<4>,
    tenths: Bits<4>,
    hundredths_high: Bit,
}

/// Chooses the next step for a loop that takes table entries of about 1 and 2 from Z.
///
/// Such a step must be known before its entry can be read, and waiting for the step before would
/// make a turn five clocks long. So that step is taken to be exactly 1 or 2. It then changes only
/// the whole part of Z. If the whole part of Z rounded comes to 0, the turn advances, and its step
/// is from the next digit. What the guess left out shows a turn later, and is made up for there.
///
/// A step against the one before also advances, unless that one began the decade. Z is then about a
/// half, and entries just under 1 could carry it to and fro for ever.
#[derive(LogicBlock, Default)]
pub(crate) struct Predictor {
    pub clock: Signal<In, Clock>,
    pub stall: Signal<In, Bit>,
    pub z: Signal<In, Magnitude>,
    /// The turn that has yet to reach Z.
    pub last: Signal<In, Turn>,
    pub choice: Signal<Out, Turn>,
    front: DFF<Front>,
    rounds_up: Signal<Local, Bit>,
    /// Minus the last step, and the whole part that it leaves, both in the direction of Z.
    change: Signal<Local, Bits<5>>,
    whole: Signal<Local, Bits<5>>,
    /// The size of the next digit.
    digit: Signal<Local, Bits<4>>,
}

impl Logic for Predictor {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, front);
        if !self.stall.val() {
            self.front.d.next.negative = self.z.val().negative;
            if self.last.val().advance {
                self.front.d.next.large = self.z.val().units.any();
                self.front.d.next.units = self.z.val().tenths;
                self.front.d.next.tenths = self.z.val().hundredths;
                self.front.d.next.hundredths_high = self.z.val().thousandths_high;
            } else {
                self.front.d.next.large = self.z.val().tens.any();
                self.front.d.next.units = self.z.val().units;
                self.front.d.next.tenths = self.z.val().tenths;
                self.front.d.next.hundredths_high = self.z.val().hundredths >= 5;
            }
        }

        self.change.next = 0.into();
        if self.last.val().step {
            if self.last.val().negative == self.front.q.val().negative {
                self.change.next = bits::<5>(30).replace_bit(0, !self.last.val().double);
            } else {
                self.change.next = bits::<5>(0)
                    .replace_bit(0, !self.last.val().double)
                    .replace_bit(1, self.last.val().double);
            }
        }
        self.rounds_up.next = self.front.q.val().tenths >= 5;
        self.whole.next =
            bit_cast::<5, 4>(self.front.q.val().units) + self.change.val() + self.rounds_up.val();
        self.digit.next = self.front.q.val().tenths + self.front.q.val().hundredths_high;

        self.choice.next.advance = false;
        self.choice.next.step = true;
        if self.front.q.val().large {
            self.choice.next.double = true;
            self.choice.next.negative = self.front.q.val().negative;
        } else if self.whole.val().any() {
            self.choice.next.double = (self.whole.val() != 1) & !self.whole.val().all();
            self.choice.next.negative = self.front.q.val().negative ^ self.whole.val().get_bit(4);
            self.choice.next.advance = self.last.val().step
                & !self.last.val().advance
                & (self.choice.val().negative ^ self.last.val().negative);
        } else {
            // A digit that has rounded the whole part up counts from 10 down.
            self.choice.next.advance = true;
            self.choice.next.step = (self.digit.val() != 0) & (self.digit.val() != 10);
            self.choice.next.double = (self.digit.val() != 1) & (self.digit.val() != 9);
            self.choice.next.negative = self.front.q.val().negative ^ self.rounds_up.val();
        }
    }
}
