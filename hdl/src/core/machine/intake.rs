//! Takes a request: checks it, and keeps all of it but the digits and exponents.

use super::operand::Summary;
use super::wires::Instruction;
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::isa::opcodes::Opcodes;
use dekatron_model::open::{Mode, Op, Unit};
use dekatron_parts::fixed::{Fixed, Has, Mask};
use dekatron_parts::lanes::Lanes;
use dekatron_parts::slice::Slice;
use dekatron_parts::LogicBlock;
use rust_hdl::prelude::*;

/// What the microprogram can ask about the request. Nothing is said of y unless it is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Facts {
    pub op: Bits<6>,
    pub mode: Bits<3>,
    pub unit: Bits<2>,
    pub floor: Bit,
    pub radians: Bit,
    pub degrees: Bit,
    pub binary: Bit,
    pub special: Bit,
    pub x_minus: Bit,
    /// Inverted for `sub`, which is then `add`.
    pub y_minus: Bit,
    pub x_zero: Bit,
    pub y_zero: Bit,
    pub x_infinite: Bit,
    pub y_infinite: Bit,
    pub x_nan: Bit,
    pub y_nan: Bit,
}

/// Checks a request's codes, and holds the facts about it.
#[derive(LogicBlock, Default)]
pub(crate) struct Intake {
    pub clock: Signal<In, Clock>,
    pub accept: Signal<In, Bit>,
    pub op: Signal<In, Bits<6>>,
    pub unit: Signal<In, Bits<2>>,
    pub mode: Signal<In, Bits<3>>,
    pub x: Signal<In, Summary>,
    pub y: Signal<In, Summary>,
    /// The microprogram can change the mode.
    pub instruction: Signal<In, Instruction>,
    pub issue: Signal<In, Bit>,
    /// Of the request on the port.
    pub binary: Signal<Out, Bit>,
    pub malformed: Signal<Out, Bit>,
    pub facts: Signal<Out, Facts>,
    kept: DFF<Facts>,
    /// A NaN keeps its sign, where it has one.
    negates_y: Signal<Local, Bit>,
    /// The request is `round`, where a y of zero is too common to take the special way.
    counts_places: Signal<Local, Bit>,
    has_round: Has,
    /// The opcodes that are built in.
    known_ops: Mask<Lanes<64>>,
    binary_ops: Mask<Lanes<64>>,
    sub: Fixed<Bits<6>, { Op::Sub.code() as u64 }>,
    round: Fixed<Bits<6>, { Op::Round.code() as u64 }>,
    rad: Fixed<Bits<2>, { Unit::Rad.code() as u64 }>,
    deg: Fixed<Bits<2>, { Unit::Deg.code() as u64 }>,
    floor: Fixed<Bits<3>, { Mode::Floor.code() as u64 }>,
    last_mode: Fixed<Bits<3>, { Mode::ALL.len() as u64 - 1 }>,
    /// Every code is then a mode, and an unknown opcode has a start of its own.
    is_ieee: Fixed<Bit, 0>,
}

impl Intake {
    pub fn new(opcodes: Opcodes, is_ieee: bool) -> Self {
        Self {
            known_ops: Fixed::given(opcodes.0 | u64::from(is_ieee) << 63),
            binary_ops: Fixed::given(opcodes.binary().0),
            // The IEEE unit reads y again for its exponent, and needs it tidied.
            has_round: Has::given(opcodes.has(Op::Round.code()) && !is_ieee),
            is_ieee: Fixed::given(is_ieee),
            ..Self::default()
        }
    }

    /// Whether any of `opcodes` has a second operand.
    pub fn takes_y(opcodes: Opcodes) -> bool {
        opcodes.binary().0 != 0
    }
}

impl Logic for Intake {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, kept);
        self.facts.next = self.kept.q.val();
        self.binary.next = self.binary_ops.val().get_bit(self.op.val().index());
        self.malformed.next = self.x.val().malformed
            | (self.binary.val() & self.y.val().malformed)
            | (!self.is_ieee.val()
                & (!self.known_ops.val().get_bit(self.op.val().index())
                    | (self.mode.val() > self.last_mode.val())));
        self.counts_places.next = self.has_round.val() & (self.op.val() == self.round.val());
        self.negates_y.next =
            (self.op.val() == self.sub.val()) & !(self.is_ieee.val() & self.y.val().nan);

        if self.accept.val() {
            self.kept.d.next.op = self.op.val();
            self.kept.d.next.mode = self.mode.val();
            self.kept.d.next.unit = self.unit.val();
            self.kept.d.next.floor = self.mode.val() == self.floor.val();
            self.kept.d.next.radians = self.unit.val() == self.rad.val();
            self.kept.d.next.degrees = self.unit.val() == self.deg.val();
            self.kept.d.next.binary = self.binary.val();
            self.kept.d.next.special = self.malformed.val()
                | self.x.val().zero
                | self.x.val().infinite
                | self.x.val().nan
                | (self.binary.val()
                    & ((self.y.val().zero & !self.counts_places.val())
                        | self.y.val().infinite
                        | self.y.val().nan));
            self.kept.d.next.x_minus = self.x.val().sign;
            self.kept.d.next.y_minus =
                self.binary.val() & (self.y.val().sign ^ self.negates_y.val());
            self.kept.d.next.x_zero = self.x.val().zero;
            self.kept.d.next.y_zero = self.binary.val() & self.y.val().zero;
            self.kept.d.next.x_infinite = self.x.val().infinite;
            self.kept.d.next.y_infinite = self.binary.val() & self.y.val().infinite;
            self.kept.d.next.x_nan = self.x.val().nan;
            self.kept.d.next.y_nan = self.binary.val() & self.y.val().nan;
        } else if self.issue.val() & (self.instruction.val().action == Action::Mode) {
            self.kept.d.next.mode = self.instruction.val().number.get_bits::<3>(0);
        }
    }
}
