//! Carries each microinstruction down the stages, and lets the state machines steer it.

use super::super::figures::COUNT_BITS;
use super::super::wires::{Instruction, Orders, Turn};
use dekatron_microprogram::isa::file::{FILE_BITS, REGISTER_BITS};
use dekatron_microprogram::isa::instruction::{Action, Destination, Left, Role, Source};
use dekatron_microprogram::Uses;
use dekatron_parts::fixed::Has;
use dekatron_parts::prelude::*;

/// A microinstruction on its way to the prepare stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Pending {
    pub destination: Destination,
    left: Left,
    /// `Left::TenZ` is 10 Z.
    advance: Bit,
    subtract: Bit,
    double: Bit,
    /// It takes its step in the prepare stage, and has that step chosen there.
    waits_for_step: Bit,
    decides: Bit,
    store: Bit,
    register: Bits<REGISTER_BITS>,
}

/// A microinstruction in the add stage.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Adding {
    subtract: Bit,
    write_x: Bit,
    write_y: Bit,
    write_z: Bit,
    slide: Bit,
    store: Bit,
    register: Bits<REGISTER_BITS>,
}

/// The registers between the four stages, and the orders that each stage gives the datapath.
#[derive(LogicBlock, Default)]
pub(crate) struct Pipeline {
    pub clock: Signal<In, Clock>,
    pub stall: Signal<In, Bit>,
    /// Drops all that is under way.
    pub halt: Signal<In, Bit>,
    pub instruction: Signal<In, Instruction>,
    pub issue: Signal<In, Bit>,
    /// Its operand.
    pub address: Signal<In, Bits<FILE_BITS>>,
    pub source: Signal<In, Source>,
    pub tabled: Signal<In, Bit>,
    pub distance: Signal<In, Bits<COUNT_BITS>>,
    /// The step for a Step that issues now; the divider's last choice, and the one it is making.
    pub early: Signal<In, Turn>,
    pub last_choice: Signal<In, Turn>,
    pub fresh: Signal<In, Turn>,
    /// The step is 4: twice Y, or else twice X.
    pub four: Signal<In, Bit>,
    pub twice_in_x: Signal<In, Bit>,
    /// Z is to slide left in the next clock.
    pub slide: Signal<In, Bit>,
    /// The divider must choose a step now: for the issue stage, and for the prepare stage.
    pub decide_early: Signal<Out, Bit>,
    pub decide: Signal<Out, Bit>,
    pub orders: Signal<Out, Orders>,
    /// Z slides at this clock, unless the core halts.
    pub sliding: Signal<Out, Bit>,
    shifting_source: DFF<Source>,
    shifting_distance: DFF<Bits<COUNT_BITS>>,
    pub shifting: DFF<Pending>,
    pub preparing: DFF<Pending>,
    adding: DFF<Adding>,
    /// `Invert` has started, and no Step has yet followed it with a sum.
    from_zero: DFF<Bit>,
    follows: Signal<Local, Bit>,
    acts: Signal<Local, Bit>,
    advances: Signal<Local, Bit>,
    negates: Signal<Local, Bit>,
    has_head: Has,
}

impl Pipeline {
    pub fn new(uses: Uses) -> Self {
        Self {
            has_head: Has::given(uses.left(Left::Head)),
            ..Self::default()
        }
    }
}

impl Logic for Pipeline {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            shifting_source,
            shifting_distance,
            shifting,
            preparing,
            adding,
            from_zero
        );
        self.follows.next = self.instruction.val().steered
            & ((self.instruction.val().role == Role::Follow)
                | (self.instruction.val().role == Role::Even)
                | (self.instruction.val().role == Role::Lead)
                | (self.instruction.val().role == Role::Fours));
        // A Step never waits, so this need not know its delay.
        self.decide_early.next = !self.stall.val()
            & !self.halt.val()
            & self.instruction.val().steered
            & ((self.instruction.val().role == Role::Lead)
                | (self.instruction.val().role == Role::DecideEarly));
        self.decide.next = self.preparing.q.val().decides;

        self.acts.next = true;
        self.advances.next = self.preparing.q.val().advance;
        self.negates.next = self.preparing.q.val().subtract;
        self.orders.next.double = self.preparing.q.val().double;
        if self.preparing.q.val().waits_for_step {
            self.acts.next = self.last_choice.val().step;
            self.advances.next = self.last_choice.val().advance;
            self.negates.next = self.preparing.q.val().subtract ^ self.last_choice.val().negative;
            self.orders.next.double = self.last_choice.val().double;
        }
        if self.preparing.q.val().decides {
            self.acts.next = self.fresh.val().step;
            self.advances.next = self.fresh.val().advance;
            self.negates.next = self.preparing.q.val().subtract ^ self.fresh.val().negative;
            self.orders.next.double = self.fresh.val().double;
        }

        self.orders.next.address = self.address.val();
        self.orders.next.source = self.shifting_source.q.val();
        self.orders.next.distance = self.shifting_distance.q.val();
        self.orders.next.negate = self.negates.val();
        self.orders.next.left_x = self.preparing.q.val().left == Left::X;
        self.orders.next.left_y = self.preparing.q.val().left == Left::Y;
        self.orders.next.left_is_head =
            self.has_head.val() & (self.preparing.q.val().left == Left::Head);
        self.orders.next.left_z = (self.preparing.q.val().left == Left::Z)
            | self.orders.val().left_is_head
            | ((self.preparing.q.val().left == Left::TenZ) & !self.advances.val());
        self.orders.next.left_ten_z =
            (self.preparing.q.val().left == Left::TenZ) & self.advances.val();
        self.orders.next.left_is_sum = ((self.preparing.q.val().left == Left::X)
            & self.adding.q.val().write_x)
            | ((self.preparing.q.val().left == Left::Y) & self.adding.q.val().write_y)
            | ((self.preparing.q.val().left == Left::Z) & self.adding.q.val().write_z);
        self.orders.next.subtract = self.adding.q.val().subtract;
        self.orders.next.write_x = self.adding.q.val().write_x;
        self.orders.next.write_y = self.adding.q.val().write_y;
        // Z is the response, which nothing may change.
        self.orders.next.write_z = self.adding.q.val().write_z & !self.halt.val();
        self.orders.next.slide = self.adding.q.val().slide & !self.halt.val();
        self.sliding.next = self.adding.q.val().slide;
        self.orders.next.store = self.adding.q.val().store;
        self.orders.next.register = self.adding.q.val().register;

        if !self.stall.val() {
            // Issue to shift.
            self.shifting_distance.d.next = self.distance.val();
            self.shifting_source.d.next = self.source.val();
            if self.four.val() {
                self.shifting_source.d.next = Source::Y;
                if self.twice_in_x.val() {
                    self.shifting_source.d.next = Source::X;
                }
            }
            self.shifting.d.next.destination = self.instruction.val().destination;
            self.shifting.d.next.left = self.instruction.val().left;
            self.shifting.d.next.advance = false;
            self.shifting.d.next.subtract = self.instruction.val().subtract;
            self.shifting.d.next.double = self.instruction.val().double;
            self.shifting.d.next.waits_for_step =
                self.issue.val() & self.instruction.val().steered & !self.follows.val();
            self.shifting.d.next.decides = self.issue.val()
                & self.instruction.val().steered
                & (self.instruction.val().role == Role::Decide);
            self.shifting.d.next.store = self.issue.val() & self.instruction.val().store_digits;
            self.shifting.d.next.register =
                self.instruction.val().code.get_bits::<REGISTER_BITS>(0);
            if !self.issue.val() {
                self.shifting.d.next.destination = Destination::Nowhere;
            } else if self.follows.val() {
                self.shifting.d.next.advance = self.early.val().advance;
                self.shifting.d.next.double = self.early.val().double & !self.tabled.val();
                self.shifting.d.next.subtract = self.instruction.val().subtract
                    ^ (self.early.val().negative & (self.instruction.val().role != Role::Even));
                if self.from_zero.q.val() {
                    self.shifting.d.next.left = Left::Zero;
                }
                if self.early.val().step {
                    self.from_zero.d.next = false;
                } else {
                    self.shifting.d.next.destination = Destination::Nowhere;
                }
            } else {
                self.shifting.d.next.advance =
                    self.instruction.val().destination != Destination::Nowhere;
            }
            if self.instruction.val().action == Action::Invert {
                self.from_zero.d.next = true;
            }

            // Shift to prepare.
            self.preparing.d.next = self.shifting.q.val();

            // Prepare to add. A turn that advances with no step only slides Z.
            self.adding.d.next.subtract = self.negates.val();
            self.adding.d.next.write_x =
                self.acts.val() & (self.preparing.q.val().destination == Destination::X);
            self.adding.d.next.write_y =
                self.acts.val() & (self.preparing.q.val().destination == Destination::Y);
            self.adding.d.next.write_z =
                self.acts.val() & (self.preparing.q.val().destination == Destination::Z);
            self.adding.d.next.slide = self.slide.val()
                | (self.orders.val().left_ten_z
                    & (!self.acts.val()
                        | (self.preparing.q.val().destination == Destination::Nowhere)));
            self.adding.d.next.store = self.preparing.q.val().store;
            self.adding.d.next.register = self.preparing.q.val().register;
        }

        if self.halt.val() {
            self.from_zero.d.next = false;
            self.shifting.d.next.destination = Destination::Nowhere;
            self.shifting.d.next.advance = false;
            self.shifting.d.next.waits_for_step = false;
            self.shifting.d.next.decides = false;
            self.shifting.d.next.store = false;
            self.preparing.d.next.store = false;
            self.adding.d.next.store = false;
            self.preparing.d.next.destination = Destination::Nowhere;
            self.preparing.d.next.advance = false;
            self.preparing.d.next.waits_for_step = false;
            self.preparing.d.next.decides = false;
            self.adding.d.next.write_x = false;
            self.adding.d.next.write_y = false;
            self.adding.d.next.write_z = false;
            self.adding.d.next.slide = false;
        }
    }
}
