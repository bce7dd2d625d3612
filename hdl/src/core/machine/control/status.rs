//! What the control works out about Z.

use super::super::wires::View;
use super::rounder::Rounder;
use dekatron_microprogram::isa::instruction::{Shape, Status as Test};
use dekatron_microprogram::Uses;
use dekatron_parts::fixed::{Fixed, Has, KeepHierarchy};
use dekatron_parts::prelude::*;

/// The first digits of |Z|. Of a negative Z they are the nines' complement, which is low by up to
/// one in the last of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Magnitude {
    pub negative: Bit,
    pub tens: Bits<4>,
    pub units: Bits<4>,
    pub tenths: Bits<4>,
    pub hundredths: Bits<4>,
    pub thousandths_high: Bit,
}

/// What takes too long to find out, and so describes Z as it was a clock ago.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Survey {
    /// This one is never out of date: it is clear in the clock after Z is written.
    pub zero: Bit,
    pub whole: Bit,
    pub short: Bit,
    pub one: Bit,
    pub tail: Bit,
    pub near: Bit,
    pub far_from_tie: Bit,
    pub rounds_up: Bit,
    pub lost: Bit,
}

/// Turns a digit d into 9 - d if told to.
#[derive(LogicBlock, Default)]
struct Complement {
    pub digit: Signal<In, Bits<4>>,
    pub negative: Signal<In, Bit>,
    pub size: Signal<Out, Bits<4>>,
    keep_hierarchy: KeepHierarchy,
}

impl Logic for Complement {
    #[hdl_gen]
    fn update(&mut self) {
        self.size.next = self.digit.val();
        if self.negative.val() {
            self.size.next = (self.digit.val() ^ 1)
                .replace_bit(2, self.digit.val().get_bit(2) ^ self.digit.val().get_bit(1))
                .replace_bit(3, (self.digit.val() & 14) == 0);
        }
    }
}

/// Finds where the first significant digit of Z is. A digit that only repeats the sign is blank.
#[derive(LogicBlock, Default)]
struct Alignment {
    pub view: Signal<In, View>,
    pub sliding: Signal<In, Bit>,
    pub zero: Signal<In, Bit>,
    pub carried: Signal<Out, Bit>,
    pub leading: Signal<Out, Bit>,
    blank_units: Signal<Local, Bit>,
    blank_tenths: Signal<Local, Bit>,
    keep_hierarchy: KeepHierarchy,
}

impl Logic for Alignment {
    #[hdl_gen]
    fn update(&mut self) {
        if self.view.val().negative {
            self.carried.next = (self.view.val().tens & 9) != 9;
            self.blank_units.next = (self.view.val().units & 9) == 9;
            self.blank_tenths.next = (self.view.val().tenths & 9) == 9;
        } else {
            self.carried.next = self.view.val().tens.any();
            self.blank_units.next = !self.view.val().units.any();
            self.blank_tenths.next = !self.view.val().tenths.any();
        }
        self.leading.next = !self.zero.val() & !self.carried.val() & self.blank_units.val();
        if self.sliding.val() {
            self.leading.next = !self.zero.val() & self.blank_tenths.val();
        }
    }
}

/// Finds the size of Z, whether it is normalised, and how it rounds.
#[derive(LogicBlock, Default)]
pub(crate) struct Status {
    pub clock: Signal<In, Clock>,
    pub stall: Signal<In, Bit>,
    pub view: Signal<In, View>,
    /// Z is written, or slides left, at this clock.
    pub writing: Signal<In, Bit>,
    pub sliding: Signal<In, Bit>,
    pub mode: Signal<In, Bits<3>>,
    /// The flags of these names.
    pub negative: Signal<In, Bit>,
    pub sticky: Signal<In, Bit>,
    pub magnitude: Signal<Out, Magnitude>,
    pub survey: Signal<Out, Survey>,
    /// The tens digit is significant: not 0 in a positive number, not 9 in a negative one.
    pub carried: Signal<Out, Bit>,
    /// Z needs another slide to the left, after any that is under way.
    pub leading: Signal<Out, Bit>,
    surveyed: DFF<Survey>,
    alignment: Alignment,
    rounder: Rounder,
    sizes: [Complement; 4],
    has_power_of_ten: Has,
    has_near: Has,
    has_far_from_tie: Has,
}

impl Status {
    pub fn new(uses: Uses, has_eight_modes: bool) -> Self {
        Self {
            rounder: Rounder::new(has_eight_modes),
            has_power_of_ten: Fixed::given(uses.test(Test::PowerOfTen)),
            has_near: Fixed::given(uses.test(Test::Near)),
            has_far_from_tie: Fixed::given(uses.test(Shape::FarFromTie)),
            ..Self::default()
        }
    }
}

impl Logic for Status {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, surveyed);
        for i in 0..4 {
            self.sizes[i].negative.next = self.view.val().negative;
        }
        self.sizes[0].digit.next = self.view.val().tens;
        self.sizes[1].digit.next = self.view.val().units;
        self.sizes[2].digit.next = self.view.val().tenths;
        self.sizes[3].digit.next = self.view.val().hundredths;
        self.magnitude.next.negative = self.view.val().negative;
        self.magnitude.next.tens = self.sizes[0].size.val();
        self.magnitude.next.units = self.sizes[1].size.val();
        self.magnitude.next.tenths = self.sizes[2].size.val();
        self.magnitude.next.hundredths = self.sizes[3].size.val();
        self.magnitude.next.thousandths_high =
            self.view.val().thousandths_high ^ self.view.val().negative;

        self.alignment.view.next = self.view.val();
        self.alignment.sliding.next = self.sliding.val();
        self.alignment.zero.next = self.surveyed.q.val().zero;
        self.carried.next = self.alignment.carried.val();
        self.leading.next = self.alignment.leading.val();

        self.rounder.mode.next = self.mode.val();
        self.rounder.negative.next = self.negative.val();
        self.rounder.odd.next = self.view.val().last.get_bit(0);
        self.rounder.ends_in_0_or_5.next =
            (self.view.val().last == 0) | (self.view.val().last == 5);
        self.rounder.guard.next = self.view.val().guard;
        self.rounder.sticky.next = self.sticky.val() | self.view.val().tail;
        self.survey.next = self.surveyed.q.val();
        if !self.stall.val() {
            self.surveyed.d.next.zero = !self.writing.val()
                & !self.view.val().negative
                & !self.view.val().tens.any()
                & !self.view.val().units.any()
                & !self.view.val().fraction;
            self.surveyed.d.next.whole = !self.view.val().fraction;
            self.surveyed.d.next.short = !self.view.val().long;
            self.surveyed.d.next.one = !self.view.val().fraction & (self.view.val().units == 1);
            self.surveyed.d.next.tail = self.view.val().tail;
            self.surveyed.d.next.near = ((self.view.val().after_guard == 0)
                & ((self.view.val().guard == 0) | (self.view.val().guard == 5)))
                | ((self.view.val().after_guard == 9)
                    & ((self.view.val().guard == 4) | (self.view.val().guard == 9)));
            self.surveyed.d.next.far_from_tie = self.rounder.nearest.val()
                & (self.view.val().guard != 4)
                & (self.view.val().guard != 5);
            self.surveyed.d.next.rounds_up = self.rounder.up.val();
            self.surveyed.d.next.lost = self.rounder.lost.val();
        }
        self.survey.next.one = self.surveyed.q.val().one & self.has_power_of_ten.val();
        self.survey.next.near = self.surveyed.q.val().near & self.has_near.val();
        self.survey.next.far_from_tie =
            self.surveyed.q.val().far_from_tie & self.has_far_from_tie.val();
    }
}
