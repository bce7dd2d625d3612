//! The state machine behind division, square root, pseudo-division and CORDIC.

use super::super::control::status::Magnitude;
use super::super::figures::{COUNT_BITS, DIM};
use super::super::wires::{Turn, View};
use super::predictor::Predictor;
use super::selector::Selector;
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::Uses;
use dekatron_parts::fixed::{Fixed, Has};
use dekatron_parts::prelude::*;

/// The kind of loop that is running.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Kind {
    unit_steps: Bit,
    predicted: Bit,
    stops_at_zero: Bit,
    /// The last turn does nothing.
    keeps_scale: Bit,
    /// Which table's end also ends the loop.
    logarithms: Bit,
    angles: Bit,
}

/// Drives the residual in Z toward zero, one decade after another up to decade L.
///
/// The microprogram loops over a few Steps, one turn of the loop for each choice of a step. The
/// last turn only advances, which leaves Z scaled for decade L + 1; that of `Invert` does nothing.
#[derive(LogicBlock, Default)]
pub(crate) struct Divider {
    pub clock: Signal<In, Clock>,
    pub flush: Signal<In, Bit>,
    pub stall: Signal<In, Bit>,
    pub halt: Signal<In, Bit>,
    pub issue: Signal<In, Bit>,
    /// The action of the microinstruction in the issue stage.
    pub action: Signal<In, Action>,
    /// A step is to be chosen, for the issue stage or for the prepare stage.
    pub decide_early: Signal<In, Bit>,
    pub decide: Signal<In, Bit>,
    pub view: Signal<In, View>,
    pub z: Signal<In, Magnitude>,
    /// Z was zero a clock ago.
    pub zero: Signal<In, Bit>,
    /// K = L, and J.
    pub at_limit: Signal<In, Bit>,
    pub decade: Signal<In, Bits<COUNT_BITS>>,
    pub running: Signal<Out, Bit>,
    /// The last choice, and the one that is being made for the prepare stage.
    pub turn: Signal<Out, Turn>,
    pub fresh: Signal<Out, Turn>,
    /// The decade changes at this clock.
    pub advance: Signal<Out, Bit>,
    /// A loop starts at this clock.
    pub starts: Signal<Out, Bit>,
    /// `turn` was chosen a clock ago, and is part of the quotient.
    pub counts: Signal<Out, Bit>,
    selector: Selector,
    predictor: Predictor,
    active: DFF<Bit>,
    kind: DFF<Kind>,
    /// This is the last decade. Choices are two clocks apart at least, so it can be a clock old.
    ending: DFF<Bit>,
    held: DFF<Turn>,
    /// A step was chosen a clock ago.
    pub decided: DFF<Bit>,
    choice: Signal<Local, Turn>,
    deciding: Signal<Local, Bit>,
    may_advance: Signal<Local, Bit>,
    action_code: Signal<Local, Bits<5>>,
    last_logarithm: Fixed<Bits<COUNT_BITS>, { DIM.logarithm_decades as u64 }>,
    first_action: Fixed<Bits<5>, { Action::Divide as u64 }>,
    last_angle: Fixed<Bits<COUNT_BITS>, { DIM.angle_decades as u64 }>,
    is_built: Has,
    has_predictor: Has,
    has_logarithms: Has,
    has_angles: Has,
}

impl Divider {
    pub fn new(uses: Uses) -> Self {
        Self {
            is_built: Fixed::given(uses.divider()),
            has_predictor: Fixed::given(uses.action(&[Action::PseudoMultiply, Action::Rotate])),
            has_logarithms: Fixed::given(
                uses.action(&[Action::PseudoDivide, Action::PseudoMultiply]),
            ),
            has_angles: Fixed::given(uses.action(&[Action::Vector, Action::Rotate])),
            ..Self::default()
        }
    }
}

impl Logic for Divider {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, active, kind, ending, held, decided);
        clock!(self, clock, selector, predictor);
        self.running.next = self.active.q.val();
        self.turn.next = self.held.q.val();

        self.selector.stall.next = self.stall.val();
        self.selector.view.next = self.view.val();
        self.selector.z.next = self.z.val();
        self.selector.unit_steps.next = self.active.q.val() & self.kind.q.val().unit_steps;
        self.selector.last.next = self.held.q.val();
        self.predictor.stall.next = self.stall.val();
        self.predictor.z.next = self.z.val();
        self.predictor.last.next = self.held.q.val();
        self.predictor.last.next.advance = self.held.q.val().advance & self.active.q.val();

        self.may_advance.next =
            self.active.q.val() & !(self.ending.q.val() & self.kind.q.val().keeps_scale);

        // This path is one of the core's longest, so the predictor stays off it.
        self.fresh.next = self.selector.choice.val();
        self.fresh.next.advance = self.selector.choice.val().advance & self.may_advance.val();
        self.fresh.next.step = self.selector.choice.val().step
            & self.active.q.val()
            & !(self.selector.choice.val().advance & self.ending.q.val());

        self.choice.next = self.selector.choice.val();
        if self.kind.q.val().predicted {
            self.choice.next = self.predictor.choice.val();
        }
        self.deciding.next = (self.decide.val() & !self.stall.val()) | self.decide_early.val();
        self.advance.next =
            self.deciding.val() & self.may_advance.val() & self.choice.val().advance;
        if self.deciding.val() {
            self.held.d.next = self.choice.val();
            self.held.d.next.advance = self.advance.val();
            self.held.d.next.step = self.choice.val().step
                & self.active.q.val()
                & !(self.choice.val().advance & self.ending.q.val());
        }
        if self.deciding.val() & self.choice.val().advance & self.ending.q.val() {
            self.active.d.next = false;
        }
        // After a turn that has advanced with no step, `zero` is surely about this loop's Z.
        self.ending.d.next = self.active.q.val()
            & (self.at_limit.val()
                | (self.kind.q.val().stops_at_zero
                    & self.zero.val()
                    & self.held.q.val().advance
                    & !self.held.q.val().step)
                | (self.kind.q.val().logarithms
                    & (self.decade.val() == self.last_logarithm.val()))
                | (self.kind.q.val().angles & (self.decade.val() == self.last_angle.val())));

        self.decided.d.next = self.deciding.val() & self.active.q.val();
        self.counts.next = self.decided.q.val() & self.active.q.val();

        if !self.active.q.val() {
            self.kind.d.next.predicted = self.has_predictor.val()
                & ((self.action.val() == Action::PseudoMultiply)
                    | (self.action.val() == Action::Rotate));
            self.kind.d.next.stops_at_zero = self.action.val() == Action::Divide;
            self.kind.d.next.keeps_scale = self.action.val() == Action::Invert;
            self.kind.d.next.unit_steps =
                self.has_logarithms.val() & (self.action.val() == Action::PseudoDivide);
            self.kind.d.next.logarithms = self.has_logarithms.val()
                & ((self.action.val() == Action::PseudoDivide)
                    | (self.action.val() == Action::PseudoMultiply));
            self.kind.d.next.angles = self.has_angles.val()
                & ((self.action.val() == Action::Vector) | (self.action.val() == Action::Rotate));
        }
        // The divider's actions are the last ones.
        self.action_code.next = self.action.val().into();
        self.starts.next = self.issue.val() & (self.action_code.val() >= self.first_action.val());
        if self.starts.val() {
            self.active.d.next = true;
        }
        if self.starts.val() | self.flush.val() {
            self.held.d.next.advance = false;
            self.held.d.next.step = false;
        }
        if self.flush.val() {
            self.held.d.next.double = false;
            self.held.d.next.negative = false;
        }
        if self.halt.val() {
            self.active.d.next = false;
        }
        if !self.is_built.val() {
            self.running.next = false;
            self.advance.next = false;
            self.turn.next.advance = false;
            self.turn.next.step = false;
            self.turn.next.double = false;
            self.turn.next.negative = false;
            self.fresh.next.advance = false;
            self.fresh.next.step = false;
            self.fresh.next.double = false;
            self.fresh.next.negative = false;
        }
    }
}
