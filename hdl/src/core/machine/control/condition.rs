//! Answers a microinstruction's test.

use super::super::figures::{DIM, EXPONENT_BITS, EXPONENT_SIGN};
use super::super::intake::Facts;
use super::super::wires::{Instruction, View};
use super::status::Survey;
use dekatron_microprogram::isa::instruction::{Fact, Group, Shape, Status};
use dekatron_microprogram::Uses;
use dekatron_parts::fixed::{Fixed, KeepHierarchy};
use dekatron_parts::prelude::*;

/// The bits of an exponent that is near, but for its sign.
const NEAR_BITS: usize = DIM.near.ilog2() as usize;

/// Answers the tests that read the datapath's digits through gates, and so settle last.
#[derive(LogicBlock, Default)]
struct Late {
    pub asks_carried: Signal<In, Bit>,
    pub asks_normal: Signal<In, Bit>,
    pub asks_straddles: Signal<In, Bit>,
    pub carried: Signal<In, Bit>,
    pub zero: Signal<In, Bit>,
    pub x_guard_high: Signal<In, Bit>,
    pub y_guard_high: Signal<In, Bit>,
    pub answer: Signal<Out, Bit>,
    keep_hierarchy: KeepHierarchy,
}

impl Logic for Late {
    #[hdl_gen]
    fn update(&mut self) {
        // With no leading zero left, Z is normalised unless it is too large or all zeros.
        self.answer.next = (self.asks_carried.val() & self.carried.val())
            | (self.asks_normal.val() & !self.carried.val() & !self.zero.val())
            | (self.asks_straddles.val() & (self.x_guard_high.val() ^ self.y_guard_high.val()));
    }
}

/// Joins that answer to the answer of the other tests, in one look-up table.
#[derive(LogicBlock, Default)]
struct Outcome {
    pub early_answer: Signal<In, Bit>,
    pub late_answer: Signal<In, Bit>,
    pub invert: Signal<In, Bit>,
    pub steered: Signal<In, Bit>,
    pub holds: Signal<Out, Bit>,
    keep_hierarchy: KeepHierarchy,
}

impl Logic for Outcome {
    #[hdl_gen]
    fn update(&mut self) {
        self.holds.next = ((self.early_answer.val() | self.late_answer.val()) ^ self.invert.val())
            & !self.steered.val();
    }
}

/// Picks the one bit that a test asks for.
#[derive(LogicBlock, Default)]
pub(crate) struct Condition {
    pub instruction: Signal<In, Instruction>,
    pub facts: Signal<In, Facts>,
    pub flags: Signal<In, Bits<16>>,
    pub view: Signal<In, View>,
    pub survey: Signal<In, Survey>,
    pub carried: Signal<In, Bit>,
    pub exponent: Signal<In, Bits<EXPONENT_BITS>>,
    pub less: Signal<In, Bit>,
    pub holds: Signal<Out, Bit>,
    /// The test is `Normal`, which waits while Z slides.
    pub normalises: Signal<Out, Bit>,
    group: Signal<Local, Group>,
    status: Signal<Local, Status>,
    fact: Signal<Local, Fact>,
    shape: Signal<Local, Shape>,
    far: Signal<Local, Bit>,
    easy: Signal<Local, Bit>,
    of_status: Signal<Local, Bit>,
    of_fact: Signal<Local, Bit>,
    of_flag: Signal<Local, Bit>,
    of_shape: Signal<Local, Bit>,
    late: Late,
    outcome: Outcome,
    keep_hierarchy: KeepHierarchy,
}

impl Condition {
    pub fn new(uses: Uses) -> Self {
        // In a core with few operations, synthesis is to see which answers never change.
        let is_full = uses.test(Shape::FarFromTie);
        Self {
            keep_hierarchy: Fixed::given(is_full),
            late: Late {
                keep_hierarchy: Fixed::given(is_full),
                ..Late::default()
            },
            outcome: Outcome {
                keep_hierarchy: Fixed::given(is_full),
                ..Outcome::default()
            },
            ..Self::default()
        }
    }
}

#[integers]
impl Logic for Condition {
    #[hdl_gen]
    fn update(&mut self) {
        self.group.next = self.instruction.val().code.get_bits::<2>(4).into();
        self.status.next = self.instruction.val().code.get_bits::<4>(0).into();
        self.fact.next = self.instruction.val().code.get_bits::<4>(0).into();
        self.shape.next = self.instruction.val().code.get_bits::<3>(0).into();
        self.far.next = self
            .exponent
            .val()
            .get_bits::<{ EXPONENT_BITS - NEAR_BITS }>(NEAR_BITS)
            .any()
            & !self
                .exponent
                .val()
                .get_bits::<{ EXPONENT_BITS - NEAR_BITS }>(NEAR_BITS)
                .all();
        self.easy.next =
            !self.far.val() & !(self.survey.val().rounds_up & ((self.view.val().last & 9) == 9));

        self.of_status.next = true;
        match self.status.val() {
            Status::Always => {}
            Status::Minus => self.of_status.next = self.view.val().negative,
            Status::Carried => self.of_status.next = false,
            Status::Large => self.of_status.next = self.view.val().units.get_bits::<2>(2).any(),
            Status::Zero => self.of_status.next = self.survey.val().zero,
            Status::PowerOfTen => self.of_status.next = self.survey.val().one,
            Status::Tail => self.of_status.next = self.survey.val().tail,
            Status::Near => self.of_status.next = self.survey.val().near,
            Status::Straddles => self.of_status.next = false,
            Status::RoundsUp => self.of_status.next = self.survey.val().rounds_up,
            Status::Lost => self.of_status.next = self.survey.val().lost,
            Status::ExponentMinus => {
                self.of_status.next = self.exponent.val().get_bit(EXPONENT_SIGN)
            }
            Status::ExponentZero => self.of_status.next = !self.exponent.val().any(),
            Status::ExponentOdd => self.of_status.next = self.exponent.val().get_bit(0),
            Status::ExponentFar => self.of_status.next = self.far.val(),
            Status::Less => self.of_status.next = self.less.val(),
        }

        self.of_fact.next = self.facts.val().special;
        match self.fact.val() {
            Fact::Special => {}
            Fact::Binary => self.of_fact.next = self.facts.val().binary,
            Fact::Radians => self.of_fact.next = self.facts.val().radians,
            Fact::Degrees => self.of_fact.next = self.facts.val().degrees,
            Fact::Floor => self.of_fact.next = self.facts.val().floor,
            Fact::XMinus => self.of_fact.next = self.facts.val().x_minus,
            Fact::YMinus => self.of_fact.next = self.facts.val().y_minus,
            Fact::SignsDiffer => {
                self.of_fact.next = self.facts.val().x_minus ^ self.facts.val().y_minus
            }
            Fact::XZero => self.of_fact.next = self.facts.val().x_zero,
            Fact::YZero => self.of_fact.next = self.facts.val().y_zero,
            Fact::XFinite => {
                self.of_fact.next = !self.facts.val().x_infinite & !self.facts.val().x_nan
            }
            Fact::YFinite => {
                self.of_fact.next = !self.facts.val().y_infinite & !self.facts.val().y_nan
            }
            Fact::XInfinite => self.of_fact.next = self.facts.val().x_infinite,
            Fact::YInfinite => self.of_fact.next = self.facts.val().y_infinite,
            Fact::AnyNan => self.of_fact.next = self.facts.val().x_nan | self.facts.val().y_nan,
        }

        self.of_flag.next = self
            .flags
            .val()
            .get_bit(self.instruction.val().code.get_bits::<4>(0).index());
        self.of_shape.next = false;
        match self.shape.val() {
            Shape::Normal => {}
            Shape::FarFromTie => self.of_shape.next = self.survey.val().far_from_tie,
            Shape::Whole => self.of_shape.next = self.survey.val().whole,
            Shape::Short => self.of_shape.next = self.survey.val().short,
            Shape::Easy => self.of_shape.next = self.easy.val(),
            Shape::EasyAndClear => self.of_shape.next = self.easy.val() & !self.survey.val().near,
        }
        self.outcome.early_answer.next = ((self.group.val() == Group::Status)
            & self.of_status.val())
            | ((self.group.val() == Group::Fact) & self.of_fact.val())
            | ((self.group.val() == Group::Flag) & self.of_flag.val())
            | ((self.group.val() == Group::Shape) & self.of_shape.val());
        self.late.asks_carried.next =
            (self.group.val() == Group::Status) & (self.status.val() == Status::Carried);
        self.late.asks_normal.next =
            (self.group.val() == Group::Shape) & (self.shape.val() == Shape::Normal);
        self.late.carried.next = self.carried.val();
        self.late.zero.next = self.survey.val().zero;
        self.late.asks_straddles.next =
            (self.group.val() == Group::Status) & (self.status.val() == Status::Straddles);
        self.late.x_guard_high.next = self.view.val().x_guard_high;
        self.late.y_guard_high.next = self.view.val().y_guard_high;
        self.outcome.late_answer.next = self.late.answer.val();
        self.outcome.invert.next = self.instruction.val().invert;
        self.outcome.steered.next = self.instruction.val().steered;
        self.holds.next = self.outcome.holds.val();
        self.normalises.next = self.instruction.val().conditional & self.late.asks_normal.val();
    }
}
