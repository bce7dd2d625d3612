//! One number on the request port.

use super::figures::{
    COUNT_BITS, DIM, EXPONENT_BITS, EXPONENT_SIGN, PACKED, PRECISION, QUANTUM_BITS,
};
use dekatron_model::Class;
use dekatron_parts::fixed::{Fixed, Has, KeepHierarchy};
use dekatron_parts::lanes::Lanes;
use dekatron_parts::slice::Slice;
use dekatron_parts::{integers, LogicBlock};
use rust_hdl::prelude::*;

const QUANTUM_SIGN: usize = QUANTUM_BITS - 1;
/// The bits of a digit's place in an operand.
const PLACE_BITS: usize = PRECISION.next_power_of_two().ilog2() as usize;
/// The distance that moves the last digit to the units' place.
const LONGEST_SHIFT: u64 = (1 << COUNT_BITS) - (PRECISION as u64 - 1);

/// What the control needs to know of an operand.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Summary {
    pub sign: Bit,
    pub zero: Bit,
    pub infinite: Bit,
    pub nan: Bit,
    /// In the IEEE unit: it is a signalling NaN, which comes with the reserved class.
    pub malformed: Bit,
    /// The distance that moves its first digit to the units' place, from the top of a result's.
    pub shift: Bits<COUNT_BITS>,
    /// The exponent of that digit.
    pub scale: Bits<EXPONENT_BITS>,
}

/// Checks an operand, and finds its first digit that is not zero.
#[derive(LogicBlock, Default)]
pub(crate) struct Operand {
    pub sign: Signal<In, Bit>,
    pub class: Signal<In, Bits<2>>,
    pub exponent: Signal<In, Bits<QUANTUM_BITS>>,
    pub digits: Signal<In, Lanes<PACKED>>,
    pub summary: Signal<Out, Summary>,
    /// Bit 0 of each digit's place says that it is not zero, or not decimal.
    nonzero: Signal<Local, Lanes<PACKED>>,
    undecimal: Signal<Local, Lanes<PACKED>>,
    /// Of a run of four digits: it has one that is not zero, and the first such is in its upper pair,
    /// or in an odd place.
    any: Signal<Local, Lanes<PACKED>>,
    upper_pair: Signal<Local, Lanes<PACKED>>,
    odd: Signal<Local, Lanes<PACKED>>,
    /// The place of the first digit, from 0 for the last.
    first: Signal<Local, Bits<PLACE_BITS>>,
    out_of_range: Signal<Local, Bit>,
    scale: Signal<Local, Bits<{ QUANTUM_BITS + 1 }>>,
    places: Fixed<Lanes<PACKED>, 0x1111_1111_1111_1111>,
    infinite_class: Fixed<Bits<2>, { Class::Infinite.code() as u64 }>,
    highest: Fixed<Bits<QUANTUM_SIGN>, { DIM.format.max_exponent() as u64 }>,
    lowest: Fixed<Bits<QUANTUM_SIGN>, { DIM.format.min_exponent() as u64 }>,
    has_checks: Has,
    keep_hierarchy: KeepHierarchy,
}

impl Operand {
    /// Digits and exponents that come from a decimal64 word need no checks. A block that
    /// synthesis keeps apart is quicker, and larger.
    pub fn new(is_ieee: bool, is_kept: bool) -> Self {
        Self {
            has_checks: Has::given(!is_ieee),
            keep_hierarchy: Fixed::given(is_kept),
            ..Self::default()
        }
    }
}

#[integers]
impl Logic for Operand {
    #[hdl_gen]
    fn update(&mut self) {
        self.nonzero.next = (self.digits.val()
            | (self.digits.val() >> 1)
            | (self.digits.val() >> 2)
            | (self.digits.val() >> 3))
            & self.places.val();
        self.undecimal.next = (self.digits.val() >> 3)
            & ((self.digits.val() >> 2) | (self.digits.val() >> 1))
            & self.places.val();
        self.summary.next.sign = self.sign.val();
        self.summary.next.zero = !self.class.val().any() & !self.nonzero.val().any();
        self.summary.next.infinite = self.class.val() == self.infinite_class.val();
        self.summary.next.nan = self.class.val().get_bit(1);

        if self.exponent.val().get_bit(QUANTUM_SIGN) {
            self.out_of_range.next =
                self.exponent.val().get_bits::<QUANTUM_SIGN>(0) < self.lowest.val();
        } else {
            self.out_of_range.next =
                self.exponent.val().get_bits::<QUANTUM_SIGN>(0) > self.highest.val();
        }
        self.summary.next.malformed = self.class.val().all()
            | (self.has_checks.val() & (self.out_of_range.val() | self.undecimal.val().any()));

        // Each run of four digits finds its own first, at the place of its lowest bit.
        self.upper_pair.next = (self.nonzero.val() >> 12) | (self.nonzero.val() >> 8);
        self.odd.next =
            (self.nonzero.val() >> 12) | (!(self.nonzero.val() >> 8) & (self.nonzero.val() >> 4));
        self.any.next = self.upper_pair.val() | (self.nonzero.val() >> 4) | self.nonzero.val();
        self.first.next = bits::<4>(0)
            .replace_bit(3, self.any.val().get_bit(48) | self.any.val().get_bit(32))
            .replace_bit(
                2,
                self.any.val().get_bit(48)
                    | (!self.any.val().get_bit(32) & self.any.val().get_bit(16)),
            );
        for run in 0..4 {
            if self.any.val().get_bit(16 * run) {
                self.first.next = self
                    .first
                    .val()
                    .replace_bit(1, self.upper_pair.val().get_bit(16 * run))
                    .replace_bit(0, self.odd.val().get_bit(16 * run));
            }
        }

        self.summary.next.shift =
            bit_cast::<COUNT_BITS, PLACE_BITS>(self.first.val()) + LONGEST_SHIFT;
        self.scale.next = bit_cast::<{ QUANTUM_BITS + 1 }, QUANTUM_BITS>(self.exponent.val())
            .replace_bit(QUANTUM_BITS, self.exponent.val().get_bit(QUANTUM_SIGN))
            + bit_cast::<{ QUANTUM_BITS + 1 }, PLACE_BITS>(self.first.val());
        self.summary.next.scale = bit_cast::<EXPONENT_BITS, { QUANTUM_BITS + 1 }>(self.scale.val())
            .replace_bit(QUANTUM_BITS + 1, self.scale.val().get_bit(QUANTUM_BITS))
            .replace_bit(EXPONENT_SIGN, self.scale.val().get_bit(QUANTUM_BITS));
    }
}
