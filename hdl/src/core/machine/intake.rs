//! Takes a request: checks it, and keeps all of it but the digits and exponents.

use super::operand::Summary;
use super::wires::Instruction;
use dekatron_microprogram::isa::contents::Features;
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::isa::opcodes::{Opcodes, FIRST_MADE, OPCODE_BITS};
use dekatron_model::any::ports::SHARED;
use dekatron_model::open::{Mode, Op, Unit};
use dekatron_parts::fixed::{Fixed, Has};
use dekatron_parts::lookup::Lookup;
use dekatron_parts::prelude::*;

/// What the microprogram can ask about the request. Nothing is said of y unless it is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Facts {
    pub op: Bits<OPCODE_BITS>,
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
#[given(known)]
#[derive(LogicBlock)]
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
    pub opcode: Signal<Out, Bits<OPCODE_BITS>>,
    pub binary: Signal<Out, Bit>,
    pub malformed: Signal<Out, Bit>,
    pub facts: Signal<Out, Facts>,
    kept: DFF<Facts>,
    /// A NaN keeps its sign, where it has one.
    negates_y: Signal<Local, Bit>,
    /// The request is `round`, where a y of zero is too common to take the special way.
    counts_places: Signal<Local, Bit>,
    has_round: Has,
    /// For each opcode, whether it is built in, and above that whether it has two operands.
    known: Lookup<OPCODE_BITS, 2>,
    first_made: Fixed<Bits<OPCODE_BITS>, { FIRST_MADE as u64 }>,
    first_shared: Fixed<Bits<6>, { SHARED.start as u64 }>,
    after_shared: Fixed<Bits<6>, { SHARED.end as u64 }>,
    sub: Fixed<Bits<6>, { Op::Sub.code() as u64 }>,
    round: Fixed<Bits<6>, { Op::Round.code() as u64 }>,
    rad: Fixed<Bits<2>, { Unit::Rad.code() as u64 }>,
    deg: Fixed<Bits<2>, { Unit::Deg.code() as u64 }>,
    floor: Fixed<Bits<3>, { Mode::Floor.code() as u64 }>,
    last_mode: Fixed<Bits<3>, { Mode::ALL.len() as u64 - 1 }>,
    has_shared: Has,
    has_payloads: Has,
    has_eight_modes: Has,
    has_own_starts: Has,
}

impl Intake {
    pub fn new(opcodes: Opcodes, features: Features) -> Self {
        let binary = opcodes.binary();
        let known = |code: u8| {
            opcodes
                .has(code)
                .then(|| 1 | u64::from(binary.has(code)) << 1)
        };
        Self {
            // With cohorts, y is read again for its exponent, and must have been tidied.
            has_round: Has::given(opcodes.has(Op::Round.code()) && !features.cohorts),
            has_shared: Has::given(opcodes.has_made()),
            has_payloads: Has::given(features.payloads),
            has_eight_modes: Has::given(features.eight_modes),
            has_own_starts: Has::given(features.own_starts),
            ..Self::given(Lookup::new(|code| known(code as u8)))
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
        self.opcode.next = bit_cast::<OPCODE_BITS, 6>(self.op.val());
        if self.has_shared.val()
            & (self.op.val() >= self.first_shared.val())
            & (self.op.val() < self.after_shared.val())
        {
            self.opcode.next = self.first_made.val()
                | (bit_cast::<OPCODE_BITS, 3>(self.op.val().get_bits::<3>(0)) << 2)
                | bit_cast::<OPCODE_BITS, 2>(self.unit.val());
        }
        self.known.address.next = self.opcode.val();
        self.binary.next = self.known.data.val().get_bit(1);
        self.malformed.next = self.x.val().malformed
            | (self.binary.val() & self.y.val().malformed)
            | (!self.has_own_starts.val() & !self.known.data.val().get_bit(0))
            | (!self.has_eight_modes.val() & (self.mode.val() > self.last_mode.val()));
        self.counts_places.next = self.has_round.val() & (self.op.val() == self.round.val());
        self.negates_y.next =
            (self.op.val() == self.sub.val()) & !(self.has_payloads.val() & self.y.val().nan);

        if self.accept.val() {
            self.kept.d.next.op = self.opcode.val();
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
