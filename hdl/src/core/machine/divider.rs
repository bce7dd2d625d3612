//! The state machine behind division, square root, pseudo-division and CORDIC.

use super::status::Head;
use crate::core::isa::instruction::{Action, EXPONENT_BITS};
use crate::parts::lanes::{bits_lanes, Lanes};
use rust_hdl::prelude::*;

/// What one turn of a loop does.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Turn {
    /// Z is multiplied by 10: on to the next decade.
    pub advance: Bit,
    /// The loop's words act, and move Z one step toward zero.
    pub step: Bit,
    /// Z is negative, so each steered word turns its sign.
    pub negative: Bit,
}

/// Drives the residual in Z toward zero, one decade after another up to decade L.
///
/// The microprogram loops over a few words, one turn of the loop for each decision. While Z is
/// more than about half a step from zero, the turn is a step. When it is nearer, or has crossed
/// zero, the turn advances. The digits that come out are signed and average under three steps.
///
/// Half a step is taken as half of X rounded. For X from 1 to 19 a decade therefore leaves |Z|
/// below 0.75 X, and the next takes at most 8 steps. Every step moves Z toward zero and
/// crossing zero ends the decade, so no value of Z makes the loop endless.
#[derive(LogicBlock, Default)]
pub(crate) struct Divider {
    pub clock: Signal<In, Clock>,
    pub halt: Signal<In, Bit>,
    pub issue: Signal<In, Bit>,
    /// The action of the word in the issue stage.
    pub action: Signal<In, Action>,
    /// The first word of a turn is in the bias stage.
    pub decide: Signal<In, Bit>,
    pub z: Signal<In, Head>,
    pub x_rounded: Signal<In, Bits<5>>,
    /// K = L.
    pub at_limit: Signal<In, Bit>,
    /// Sets the tally, where the first operand's exponent waits when a request is taken.
    pub preset: Signal<In, Bit>,
    pub presetting: Signal<In, Bits<EXPONENT_BITS>>,
    pub running: Signal<Out, Bit>,
    /// The turn of the word in the bias stage.
    pub turn: Signal<Out, Turn>,
    /// The decade changes at this clock.
    pub advance: Signal<Out, Bit>,
    /// The sign of the steps in this decade.
    pub negative: Signal<Out, Bit>,
    /// The quotient in binary, modulo 2^13.
    pub tally: Signal<Out, Bits<EXPONENT_BITS>>,
    active: DFF<Bit>,
    eager: DFF<Bit>,
    unit_steps: DFF<Bit>,
    /// A step, rounded to a whole number.
    size: DFF<Bits<5>>,
    pub held: DFF<Turn>,
    /// A decision was taken a clock ago.
    pub decided: DFF<Bit>,
    count: DFF<Bits<EXPONENT_BITS>>,
    /// The first three digits of |Z|, by nines' complement.
    units: Signal<Local, Bits<4>>,
    tenths: Signal<Local, Bits<4>>,
    /// 2|Z| and 20|Z|, rounded down.
    halves: Signal<Local, Bits<5>>,
    twentieths: Signal<Local, Bits<5>>,
    tiny: Signal<Local, Bit>,
    onward: Signal<Local, Bit>,
    so_far: Signal<Local, Lanes<EXPONENT_BITS>>,
    scaled: Signal<Local, Bits<EXPONENT_BITS>>,
    change: Signal<Local, Bits<EXPONENT_BITS>>,
}

impl Logic for Divider {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, active, eager, unit_steps, size, held, decided, count);
        self.running.next = self.active.q.val();
        self.negative.next = self.held.q.val().negative;
        self.tally.next = self.count.q.val();

        self.size.d.next = self.x_rounded.val();
        if self.unit_steps.q.val() {
            self.size.d.next = 1.into();
        }

        self.units.next = self.z.val().units;
        self.tenths.next = self.z.val().tenths;
        if self.z.val().negative {
            self.units.next = bits::<4>(9) - self.z.val().units;
            self.tenths.next = bits::<4>(9) - self.z.val().tenths;
        }
        self.halves.next = (bits_lanes::<5, 4>(self.units.val()) << 1)
            .replace_bit(0, (self.z.val().tenths >= 5) ^ self.z.val().negative)
            .into();
        self.twentieths.next = (bits_lanes::<5, 4>(self.tenths.val()) << 1)
            .replace_bit(0, (self.z.val().hundredths >= 5) ^ self.z.val().negative)
            .into();
        self.onward.next = (self.z.val().negative ^ self.held.q.val().negative)
            | (!self.z.val().carried & (self.halves.val() < self.size.q.val()));
        self.tiny.next = !self.z.val().carried
            & !self.units.val().any()
            & (self.twentieths.val() < self.size.q.val());

        self.decided.d.next = self.decide.val() & self.active.q.val();
        self.advance.next = self.decide.val() & self.active.q.val() & self.onward.val();
        self.turn.next = self.held.q.val();
        if self.decide.val() {
            self.turn.next.negative = self.z.val().negative;
            self.turn.next.advance = self.advance.val();
            self.turn.next.step = self.active.q.val()
                & (!self.onward.val()
                    | (self.eager.q.val() & !self.tiny.val() & !self.at_limit.val()));
        }
        self.held.d.next = self.turn.val();
        if self.advance.val() & self.at_limit.val() {
            self.active.d.next = false;
        }

        self.so_far.next = bits_lanes::<EXPONENT_BITS, EXPONENT_BITS>(self.count.q.val());
        self.scaled.next = self.count.q.val();
        if self.held.q.val().advance {
            self.scaled.next = ((self.so_far.val() << 3) + (self.so_far.val() << 1)).into();
        }
        self.change.next = bit_cast::<EXPONENT_BITS, 1>(self.held.q.val().step.into());
        if self.held.q.val().step & self.held.q.val().negative {
            self.change.next = !bits::<EXPONENT_BITS>(0);
        }
        if self.decided.q.val() & self.active.q.val() {
            self.count.d.next = self.scaled.val() + self.change.val();
        }

        if !self.active.q.val() {
            self.held.d.next.negative = self.z.val().negative;
            self.eager.d.next = self.action.val() == Action::Divide;
            self.unit_steps.d.next = self.action.val() == Action::PseudoMultiply;
            if self.issue.val()
                & ((self.action.val() == Action::Divide)
                    | (self.action.val() == Action::PseudoDivide)
                    | (self.action.val() == Action::PseudoMultiply))
            {
                self.active.d.next = true;
                self.count.d.next = 0.into();
            }
        }
        if self.preset.val() {
            self.count.d.next = self.presetting.val();
        }
        if self.halt.val() {
            self.active.d.next = false;
        }
    }
}
