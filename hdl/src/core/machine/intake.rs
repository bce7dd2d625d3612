//! Takes a request: checks it, and keeps all of it but the digits and exponents.

use super::digits::Unpack;
use crate::core::isa::instruction::EXPONENT_BITS;
use crate::core::isa::word::{Plane, Word, UNITS};
use crate::parts::lanes::bits_lanes;
use crate::parts::slice::Slice;
use dekatron_model::open::{Class, Decimal, Mode, Op, Unit};
use rust_hdl::prelude::*;

/// What the microprogram can ask about the request. Nothing is said of y unless it is used.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Facts {
    pub op: Bits<6>,
    pub mode: Bits<3>,
    pub degrees: Bit,
    pub binary: Bit,
    pub x_minus: Bit,
    /// Inverted for `sub`, which is then `add`.
    pub y_minus: Bit,
    pub x_infinite: Bit,
    pub y_infinite: Bit,
    pub x_nan: Bit,
    pub y_nan: Bit,
    pub malformed: Bit,
    /// Anything but a well-formed request with finite, normalised operands.
    pub irregular: Bit,
}

/// One number on the request port.
#[derive(LogicBlock)]
pub(crate) struct Operand {
    pub class: Signal<In, Bits<2>>,
    pub exponent: Signal<In, Bits<10>>,
    pub digits: Signal<In, Bits<64>>,
    pub word: Signal<Out, Word>,
    /// The exponent of the first digit.
    pub scale: Signal<Out, Bits<EXPONENT_BITS>>,
    pub infinite: Signal<Out, Bit>,
    pub nan: Signal<Out, Bit>,
    pub malformed: Signal<Out, Bit>,
    pub irregular: Signal<Out, Bit>,
    unpack: Unpack,
    first: Constant<Plane>,
    infinite_class: Constant<Bits<2>>,
    nan_class: Constant<Bits<2>>,
    highest: Constant<Bits<9>>,
    lowest: Constant<Bits<9>>,
}

impl Default for Operand {
    fn default() -> Self {
        let low_bits = |exponent: i32| Constant::new((exponent as u32 % 512).to_bits());
        Self {
            class: Signal::default(),
            exponent: Signal::default(),
            digits: Signal::default(),
            word: Signal::default(),
            scale: Signal::default(),
            infinite: Signal::default(),
            nan: Signal::default(),
            malformed: Signal::default(),
            irregular: Signal::default(),
            unpack: Unpack::default(),
            first: Constant::new(Plane::at([UNITS])),
            infinite_class: Constant::new(Class::Infinite.code().to_bits()),
            nan_class: Constant::new(Class::Nan.code().to_bits()),
            highest: low_bits(Decimal::MAX_EXPONENT),
            lowest: low_bits(Decimal::MIN_EXPONENT),
        }
    }
}

impl Logic for Operand {
    #[hdl_gen]
    fn update(&mut self) {
        self.unpack.packed.next = bits_lanes::<64, 64>(self.digits.val());
        self.word.next = self.unpack.word.val();
        self.infinite.next = self.class.val() == self.infinite_class.val();
        self.nan.next = self.class.val() == self.nan_class.val();

        self.scale.next = bit_cast::<EXPONENT_BITS, 10>(self.exponent.val());
        if self.exponent.val().get_bit(9) {
            self.scale.next = self.scale.val() | 0x1c00;
            self.malformed.next = self.exponent.val().get_bits::<9>(0) < self.lowest.val();
        } else {
            self.malformed.next = self.exponent.val().get_bits::<9>(0) > self.highest.val();
        }
        self.scale.next = self.scale.val() + 15;

        self.malformed.next = self.malformed.val()
            | self.class.val().all()
            | (self.word.val().b3 & (self.word.val().b2 | self.word.val().b1)).any();
        self.irregular.next = self.class.val().any()
            | !((self.word.val().b0
                | self.word.val().b1
                | self.word.val().b2
                | self.word.val().b3)
                & self.first.val())
            .any();
    }
}

#[derive(LogicBlock)]
pub(crate) struct Intake {
    pub clock: Signal<In, Clock>,
    pub accept: Signal<In, Bit>,
    pub op: Signal<In, Bits<6>>,
    pub unit: Signal<In, Bits<2>>,
    pub mode: Signal<In, Bits<3>>,
    pub x_sign: Signal<In, Bit>,
    pub y_sign: Signal<In, Bit>,
    pub x_infinite: Signal<In, Bit>,
    pub y_infinite: Signal<In, Bit>,
    pub x_nan: Signal<In, Bit>,
    pub y_nan: Signal<In, Bit>,
    pub x_malformed: Signal<In, Bit>,
    pub y_malformed: Signal<In, Bit>,
    pub x_irregular: Signal<In, Bit>,
    pub y_irregular: Signal<In, Bit>,
    pub facts: Signal<Out, Facts>,
    kept: DFF<Facts>,
    binary: Signal<Local, Bit>,
    malformed: Signal<Local, Bit>,
    /// One bit for each opcode.
    known_ops: Constant<Bits<64>>,
    binary_ops: Constant<Bits<64>>,
    angle_ops: Constant<Bits<64>>,
    sub: Constant<Bits<6>>,
    deg: Constant<Bits<2>>,
    last_unit: Constant<Bits<2>>,
    last_mode: Constant<Bits<3>>,
}

impl Default for Intake {
    fn default() -> Self {
        let ops = |wanted: fn(Op) -> bool| {
            let chosen = Op::ALL.iter().copied().filter(|&op| wanted(op));
            Constant::new(chosen.map(|op| 1 << op.code()).sum::<u64>().into())
        };
        Self {
            clock: Signal::default(),
            accept: Signal::default(),
            op: Signal::default(),
            unit: Signal::default(),
            mode: Signal::default(),
            x_sign: Signal::default(),
            y_sign: Signal::default(),
            x_infinite: Signal::default(),
            y_infinite: Signal::default(),
            x_nan: Signal::default(),
            y_nan: Signal::default(),
            x_malformed: Signal::default(),
            y_malformed: Signal::default(),
            x_irregular: Signal::default(),
            y_irregular: Signal::default(),
            facts: Signal::default(),
            kept: DFF::default(),
            binary: Signal::default(),
            malformed: Signal::default(),
            known_ops: ops(|_| true),
            binary_ops: ops(|op| op.arity() == 2),
            angle_ops: ops(Op::has_angle),
            sub: Constant::new(Op::Sub.code().to_bits()),
            deg: Constant::new(Unit::Deg.code().to_bits()),
            last_unit: Constant::new((Unit::ALL.len() - 1).to_bits()),
            last_mode: Constant::new((Mode::ALL.len() - 1).to_bits()),
        }
    }
}

impl Logic for Intake {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, kept);
        self.facts.next = self.kept.q.val();
        self.binary.next = self.binary_ops.val().get_bit(self.op.val().index());
        self.malformed.next = self.x_malformed.val()
            | (self.binary.val() & self.y_malformed.val())
            | !self.known_ops.val().get_bit(self.op.val().index())
            | (self.mode.val() > self.last_mode.val())
            | (self.angle_ops.val().get_bit(self.op.val().index())
                & (self.unit.val() > self.last_unit.val()));
        if self.accept.val() {
            self.kept.d.next.op = self.op.val();
            self.kept.d.next.mode = self.mode.val();
            self.kept.d.next.degrees = self.unit.val() == self.deg.val();
            self.kept.d.next.binary = self.binary.val();
            self.kept.d.next.x_minus = self.x_sign.val();
            self.kept.d.next.y_minus =
                self.binary.val() & (self.y_sign.val() ^ (self.op.val() == self.sub.val()));
            self.kept.d.next.x_infinite = self.x_infinite.val();
            self.kept.d.next.y_infinite = self.binary.val() & self.y_infinite.val();
            self.kept.d.next.x_nan = self.x_nan.val();
            self.kept.d.next.y_nan = self.binary.val() & self.y_nan.val();
            self.kept.d.next.malformed = self.malformed.val();
            self.kept.d.next.irregular = self.malformed.val()
                | self.x_irregular.val()
                | (self.binary.val() & self.y_irregular.val());
        }
    }
}
