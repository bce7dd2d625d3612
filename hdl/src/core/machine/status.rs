//! What the control logic needs to know about the registers X, Y and Z.

use super::digits::Tap;
use super::flags::FlagSet;
use super::rounder::Rounder;
use crate::core::isa::word::{Plane, Word, DIGITS, GUARD, LAST, TENS, UNITS};
use rust_hdl::prelude::*;

/// The front of Z.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Head {
    pub negative: Bit,
    /// The tens digit is significant: not 0 in a positive number, not 9 in a negative one.
    pub carried: Bit,
    pub units: Bits<4>,
    pub tenths: Bits<4>,
    pub hundredths: Bits<4>,
}

/// What takes all of Z's digits to find out, and so describes Z as it was a clock ago.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Survey {
    pub zero: Bit,
    /// Zero from the units down.
    pub spent: Bit,
    pub head_zero: Bit,
    pub tail: Bit,
    pub rounds_up: Bit,
    pub lost: Bit,
}

#[derive(LogicBlock)]
pub(crate) struct Status {
    pub clock: Signal<In, Clock>,
    pub x: Signal<In, Word>,
    pub y: Signal<In, Word>,
    pub z: Signal<In, Word>,
    /// Z shifts left at this clock.
    pub shifting: Signal<In, Bit>,
    pub mode: Signal<In, Bits<3>>,
    pub flags: Signal<In, FlagSet>,
    pub head: Signal<Out, Head>,
    pub survey: Signal<Out, Survey>,
    pub normal: Signal<Out, Bit>,
    /// Z needs another shift to the left, after any that is under way.
    pub leading: Signal<Out, Bit>,
    pub straddles: Signal<Out, Bit>,
    /// X rounded to a whole number, for X from 0 to 19.
    pub x_rounded: Signal<Out, Bits<5>>,
    surveyed: DFF<Survey>,
    rounder: Rounder,
    tens: Tap,
    units: Tap,
    tenths: Tap,
    hundredths: Tap,
    guard: Tap,
    y_guard: Tap,
    x_units: Tap,
    x_tenths: Tap,
    /// The digit that only repeats Z's sign.
    blank: Signal<Local, Bits<4>>,
    nonzero: Signal<Local, Plane>,
    tens_digit: Constant<Plane>,
    last_digit: Constant<Plane>,
    top_digits: Constant<Plane>,
    result_digits: Constant<Plane>,
    tail_digits: Constant<Plane>,
}

impl Default for Status {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            x: Signal::default(),
            y: Signal::default(),
            z: Signal::default(),
            shifting: Signal::default(),
            mode: Signal::default(),
            flags: Signal::default(),
            head: Signal::default(),
            survey: Signal::default(),
            normal: Signal::default(),
            leading: Signal::default(),
            straddles: Signal::default(),
            x_rounded: Signal::default(),
            surveyed: DFF::default(),
            rounder: Rounder::default(),
            tens: Tap::new(TENS),
            units: Tap::new(UNITS),
            tenths: Tap::new(UNITS - 1),
            hundredths: Tap::new(UNITS - 2),
            guard: Tap::new(GUARD),
            y_guard: Tap::new(GUARD),
            x_units: Tap::new(UNITS),
            x_tenths: Tap::new(UNITS - 1),
            blank: Signal::default(),
            nonzero: Signal::default(),
            tens_digit: Constant::new(Plane::at([TENS])),
            last_digit: Constant::new(Plane::at([LAST])),
            top_digits: Constant::new(Plane::at(TENS..DIGITS)),
            result_digits: Constant::new(Plane::at(LAST..TENS)),
            tail_digits: Constant::new(Plane::at(0..GUARD)),
        }
    }
}

impl Logic for Status {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, surveyed);
        self.tens.word.next = self.z.val();
        self.units.word.next = self.z.val();
        self.tenths.word.next = self.z.val();
        self.hundredths.word.next = self.z.val();
        self.guard.word.next = self.z.val();
        self.y_guard.word.next = self.y.val();
        self.x_units.word.next = self.x.val();
        self.x_tenths.word.next = self.x.val();
        self.x_rounded.next =
            bit_cast::<5, 4>(self.x_units.digit.val()) + (self.x_tenths.digit.val() >= 5);
        if (self.x.val().b0 & self.tens_digit.val()).any() {
            self.x_rounded.next = self.x_rounded.val() + 10;
        }
        self.straddles.next = (self.guard.digit.val() >= 5) ^ (self.y_guard.digit.val() >= 5);

        self.blank.next = 0.into();
        if self.z.val().get_value_negative() {
            self.blank.next = 9.into();
        }
        self.head.next.negative = self.z.val().get_value_negative();
        self.head.next.carried = self.tens.digit.val() != self.blank.val();
        self.head.next.units = self.units.digit.val();
        self.head.next.tenths = self.tenths.digit.val();
        self.head.next.hundredths = self.hundredths.digit.val();
        self.normal.next = !self.head.val().carried & (self.units.digit.val() != self.blank.val());
        if self.shifting.val() {
            self.leading.next = self.tenths.digit.val() == self.blank.val();
        } else {
            self.leading.next =
                !self.head.val().carried & !self.normal.val() & !self.surveyed.q.val().zero;
        }

        self.nonzero.next = self.z.val().b0 | self.z.val().b1 | self.z.val().b2 | self.z.val().b3;
        self.rounder.mode.next = self.mode.val();
        self.rounder.negative.next = self.flags.val().negative;
        self.rounder.odd.next = (self.z.val().b0 & self.last_digit.val()).any();
        self.rounder.guard.next = self.guard.digit.val();
        self.rounder.sticky.next =
            self.flags.val().inexact | (self.nonzero.val() & self.tail_digits.val()).any();
        self.surveyed.d.next.zero = !self.nonzero.val().any();
        self.surveyed.d.next.spent = !(self.nonzero.val() & !self.top_digits.val()).any();
        self.surveyed.d.next.head_zero = !(self.nonzero.val() & self.result_digits.val()).any();
        self.surveyed.d.next.tail = (self.nonzero.val() & self.tail_digits.val()).any();
        self.surveyed.d.next.rounds_up = self.rounder.up.val();
        self.surveyed.d.next.lost = self.rounder.lost.val();
        self.survey.next = self.surveyed.q.val();
    }
}
