//! Answers a word's test.

use super::flags::FlagSet;
use super::intake::Facts;
use super::rounder::code;
use super::status::{Head, Survey};
use crate::core::isa::instruction::{Instruction, Test, EXPONENT_BITS};
use dekatron_model::Mode;
use rust_hdl::prelude::*;

#[derive(LogicBlock)]
pub(crate) struct Condition {
    pub word: Signal<In, Instruction>,
    pub facts: Signal<In, Facts>,
    pub flags: Signal<In, FlagSet>,
    pub head: Signal<In, Head>,
    pub survey: Signal<In, Survey>,
    pub normal: Signal<In, Bit>,
    pub leading: Signal<In, Bit>,
    pub straddles: Signal<In, Bit>,
    pub running: Signal<In, Bit>,
    pub exponent: Signal<In, Bits<EXPONENT_BITS>>,
    pub less: Signal<In, Bit>,
    pub holds: Signal<Out, Bit>,
    answer: Signal<Local, Bit>,
    floor: Constant<Bits<3>>,
}

impl Default for Condition {
    fn default() -> Self {
        Self {
            word: Signal::default(),
            facts: Signal::default(),
            flags: Signal::default(),
            head: Signal::default(),
            survey: Signal::default(),
            normal: Signal::default(),
            leading: Signal::default(),
            straddles: Signal::default(),
            running: Signal::default(),
            exponent: Signal::default(),
            less: Signal::default(),
            holds: Signal::default(),
            answer: Signal::default(),
            floor: code(Mode::Floor),
        }
    }
}

impl Logic for Condition {
    #[hdl_gen]
    fn update(&mut self) {
        self.answer.next = true;
        match self.word.val().test {
            Test::Always => {}
            Test::Minus => self.answer.next = self.head.val().negative,
            Test::Normal => self.answer.next = self.normal.val(),
            Test::Carried => self.answer.next = self.head.val().carried,
            Test::Leading => self.answer.next = self.leading.val(),
            Test::Zero => self.answer.next = self.survey.val().zero,
            Test::HeadZero => self.answer.next = self.survey.val().head_zero,
            Test::Tail => self.answer.next = self.survey.val().tail,
            Test::Straddles => self.answer.next = self.straddles.val(),
            Test::RoundsUp => self.answer.next = self.survey.val().rounds_up,
            Test::Lost => self.answer.next = self.survey.val().lost,
            Test::Running => self.answer.next = self.running.val(),
            Test::ExponentMinus => self.answer.next = self.exponent.val().get_bit(12),
            Test::ExponentZero => self.answer.next = !self.exponent.val().any(),
            Test::ExponentOdd => self.answer.next = self.exponent.val().get_bit(0),
            Test::Less => self.answer.next = self.less.val(),
            Test::Irregular => self.answer.next = self.facts.val().irregular,
            Test::Malformed => self.answer.next = self.facts.val().malformed,
            Test::Special => {
                self.answer.next = self.flags.val().x_zero
                    | self.flags.val().y_zero
                    | self.facts.val().x_infinite
                    | self.facts.val().y_infinite
                    | self.facts.val().x_nan
                    | self.facts.val().y_nan
            }
            Test::Binary => self.answer.next = self.facts.val().binary,
            Test::Degrees => self.answer.next = self.facts.val().degrees,
            Test::Floor => self.answer.next = self.facts.val().mode == self.floor.val(),
            Test::XMinus => self.answer.next = self.facts.val().x_minus,
            Test::YMinus => self.answer.next = self.facts.val().y_minus,
            Test::SignsDiffer => {
                self.answer.next = self.facts.val().x_minus ^ self.facts.val().y_minus
            }
            Test::XFinite => {
                self.answer.next = !self.facts.val().x_infinite & !self.facts.val().x_nan
            }
            Test::YFinite => {
                self.answer.next = !self.facts.val().y_infinite & !self.facts.val().y_nan
            }
            Test::XInfinite => self.answer.next = self.facts.val().x_infinite,
            Test::YInfinite => self.answer.next = self.facts.val().y_infinite,
            Test::AnyNan => self.answer.next = self.facts.val().x_nan | self.facts.val().y_nan,
            Test::Overflow => self.answer.next = self.flags.val().overflow,
            Test::Inexact => self.answer.next = self.flags.val().inexact,
            Test::Wide => self.answer.next = self.flags.val().wide,
            Test::XZero => self.answer.next = self.flags.val().x_zero,
            Test::YZero => self.answer.next = self.flags.val().y_zero,
            Test::Power => self.answer.next = self.flags.val().power,
            Test::A => self.answer.next = self.flags.val().a,
            Test::B => self.answer.next = self.flags.val().b,
            Test::C => self.answer.next = self.flags.val().c,
        }
        self.holds.next = self.answer.val() ^ self.word.val().invert;
    }
}
