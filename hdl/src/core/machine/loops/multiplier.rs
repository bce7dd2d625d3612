//! The state machine that multiplies.

use super::super::figures::COUNT_BITS;
use super::super::wires::{Turn, View};
use dekatron_microprogram::isa::instruction::{Action, Role};
use dekatron_microprogram::Uses;
use dekatron_parts::fixed::{Fixed, Has};
use dekatron_parts::prelude::*;

/// Reads Z from the left as signed digits from -5 to 5 (the first may reach 10), and asks for the
/// steps of 1, 2 or 4 that make up each digit, one a clock.
///
/// Z slides left as it goes. It stops after decade L, or when the rest of Z is zero.
#[derive(LogicBlock, Default)]
pub(crate) struct Multiplier {
    pub clock: Signal<In, Clock>,
    pub stall: Signal<In, Bit>,
    pub halt: Signal<In, Bit>,
    pub issue: Signal<In, Bit>,
    /// The action of the microinstruction in the issue stage.
    pub action: Signal<In, Action>,
    /// The role of the Step there.
    pub role: Signal<In, Role>,
    pub view: Signal<In, View>,
    /// Z is sliding, so its next digit is still in the tenths' place.
    pub sliding: Signal<In, Bit>,
    /// Z had no fraction, a clock ago.
    pub whole: Signal<In, Bit>,
    pub exponent_size: Signal<In, Bits<COUNT_BITS>>,
    pub exponent_negative: Signal<In, Bit>,
    /// K = L.
    pub at_limit: Signal<In, Bit>,
    pub active: Signal<Out, Bit>,
    pub turn: Signal<Out, Turn>,
    /// The step is twice what `turn` says, and it is X and not Y that holds twice the multiplicand.
    pub four: Signal<Out, Bit>,
    pub twice_in_x: Signal<Out, Bit>,
    /// There is a step after this one.
    pub running: Signal<Out, Bit>,
    /// It takes a digit from Z, and for any but the first, K goes up.
    pub slide: Signal<Out, Bit>,
    pub advance: Signal<Out, Bit>,
    working: DFF<Bit>,
    /// Steps of 4 can be had.
    fours: DFF<Bit>,
    from_x: DFF<Bit>,
    /// The multiplier is the exponent, taken as a single digit.
    single: DFF<Bit>,
    down: DFF<Bit>,
    /// What is left of this decade's digit.
    left: DFF<Bits<COUNT_BITS>>,
    step: Signal<Local, Bits<COUNT_BITS>>,
    digit: Signal<Local, Bits<4>>,
    lends: Signal<Local, Bit>,
    borrowed: Signal<Local, Bit>,
    rounded: Signal<Local, Bits<4>>,
    last_step: Signal<Local, Bit>,
    last_digit: Signal<Local, Bit>,
    starts: Signal<Local, Bit>,
    by_exponent: Signal<Local, Bit>,
    is_built: Has,
    has_by_exponent: Has,
}

impl Multiplier {
    pub fn new(uses: Uses) -> Self {
        Self {
            is_built: Fixed::given(uses.multiplier()),
            has_by_exponent: Fixed::given(uses.action(&[Action::MultiplyByExponent])),
            ..Self::default()
        }
    }
}

impl Logic for Multiplier {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, working, fours, from_x, single, down, left);
        self.active.next = self.working.q.val();
        self.four.next = self.working.q.val()
            & self.fours.q.val()
            & self.left.q.val().get_bits::<{ COUNT_BITS - 2 }>(2).any();
        self.twice_in_x.next = self.from_x.q.val();
        self.turn.next.advance = false;
        self.turn.next.step = self.left.q.val().any();
        self.turn.next.double = self.left.q.val().get_bits::<{ COUNT_BITS - 1 }>(1).any();
        self.turn.next.negative = self.down.q.val();
        self.step.next = 2.into();
        if self.four.val() {
            self.step.next = 4.into();
        }
        self.last_step.next = !self.left.q.val().get_bits::<{ COUNT_BITS - 1 }>(1).any()
            | (self.left.q.val() == 2)
            | (self.fours.q.val() & (self.left.q.val() == 4));

        // A digit of 5 or more has lent 1 to the digit before it, and counts from 10 down.
        self.digit.next = self.view.val().units;
        self.lends.next = self.view.val().tenths >= 5;
        if self.sliding.val() {
            self.digit.next = self.view.val().tenths;
            self.lends.next = self.view.val().hundredths >= 5;
        }
        self.borrowed.next = self.view.val().negative;
        if self.working.q.val() {
            self.borrowed.next = self.digit.val() >= 5;
        }
        self.rounded.next = self.digit.val() + self.lends.val();
        if self.borrowed.val() {
            self.rounded.next = bits::<4>(10) - self.rounded.val();
        }

        self.last_digit.next = self.single.q.val()
            | self.at_limit.val()
            | (self.whole.val() & !self.digit.val().any());
        self.running.next = self.working.q.val() & !(self.last_step.val() & self.last_digit.val());
        self.advance.next = self.running.val() & self.last_step.val() & !self.stall.val();
        self.starts.next = self.issue.val()
            & self.is_built.val()
            & ((self.action.val() == Action::Multiply) | (self.action.val() == Action::MultiplyOn));
        self.slide.next = self.starts.val() | self.advance.val();
        self.by_exponent.next =
            self.has_by_exponent.val() & (self.action.val() == Action::MultiplyByExponent);

        if !self.stall.val() {
            self.working.d.next = self.running.val() | self.starts.val();
            self.left.d.next = self.left.q.val() - self.step.val();
            if self.last_step.val() | !self.working.q.val() {
                self.left.d.next = bit_cast::<COUNT_BITS, 4>(self.rounded.val());
                self.down.d.next = self.borrowed.val();
            }
            self.from_x.d.next = self.working.q.val() & (self.role.val() == Role::Fours);
            self.fours.d.next = self.fours.q.val() | (self.role.val() == Role::Fours);
            if !self.working.q.val() {
                self.fours.d.next = self.action.val() != Action::MultiplyOn;
                self.single.d.next = self.by_exponent.val();
            }
            if self.by_exponent.val() {
                self.working.d.next = self.issue.val();
                self.left.d.next = self.exponent_size.val();
                self.down.d.next = self.exponent_negative.val();
            }
        }
        if self.halt.val() | !self.is_built.val() {
            self.working.d.next = false;
        }
    }
}
