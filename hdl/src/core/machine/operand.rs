//! One number on the request port.

use super::figures::{Lanes, COUNT_BITS, DIM, EXPONENT_BITS, PACKED, PRECISION, QUANTUM_BITS};
use super::wires::Number;
use dekatron_model::Class;
use dekatron_parts::fixed::{Fixed, Has, KeepHierarchy};
use dekatron_parts::prelude::*;

const QUANTUM_SIGN: usize = QUANTUM_BITS - 1;
/// The bits of the first digit's exponent.
const SCALE_BITS: usize = QUANTUM_BITS + 1;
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
    /// With payloads: it is a signalling NaN, which comes with the reserved class.
    pub malformed: Bit,
    /// The distance that moves its first digit to the units' place, from the top of a result's.
    pub shift: Bits<COUNT_BITS>,
    /// The exponent of that digit.
    pub scale: Bits<EXPONENT_BITS>,
}

/// Checks an operand, and finds its first digit that is not zero.
#[derive(LogicBlock, Default)]
pub(crate) struct Operand {
    pub number: Signal<In, Number>,
    pub summary: Signal<Out, Summary>,
    /// Bit 0 of each digit's place says that it is not zero, or not decimal.
    nonzero: Signal<Local, Lanes<PACKED>>,
    undecimal: Signal<Local, Lanes<PACKED>>,
    /// Of a run of four digits: it has one that is not zero, and the first such is in its upper pair,
    /// or in an odd place.
    any: Signal<Local, Lanes<PACKED>>,
    upper_pair: Signal<Local, Lanes<PACKED>>,
    odd: Signal<Local, Lanes<PACKED>>,
    /// The place of the first digit, from 0 for the last: that of its run, and that within the run.
    run: Signal<Local, Bits<PLACE_BITS>>,
    within: Signal<Local, Bits<2>>,
    first: Signal<Local, Bits<PLACE_BITS>>,
    out_of_range: Signal<Local, Bit>,
    scale: Signal<Local, Bits<SCALE_BITS>>,
    extended: Signal<Local, Bits<EXPONENT_BITS>>,
    places: Fixed<Lanes<PACKED>, 0>,
    infinite_class: Fixed<Bits<2>, { Class::Infinite.code() as u64 }>,
    highest: Fixed<Bits<QUANTUM_SIGN>, { DIM.format.max_exponent() as u64 }>,
    lowest: Fixed<Bits<QUANTUM_SIGN>, { DIM.format.min_exponent() as u64 }>,
    has_checks: Has,
    keep_hierarchy: KeepHierarchy,
}

impl Operand {
    /// A block that synthesis keeps apart is quicker, and larger.
    pub fn new(has_checks: bool, is_kept: bool) -> Self {
        Self {
            has_checks: Has::given(has_checks),
            places: Fixed::of(Lanes::at((0..PACKED).step_by(4))),
            keep_hierarchy: Fixed::given(is_kept),
            ..Self::default()
        }
    }
}

#[integers]
impl Logic for Operand {
    #[hdl_gen]
    fn update(&mut self) {
        self.nonzero.next = (self.number.val().digits
            | (self.number.val().digits >> 1)
            | (self.number.val().digits >> 2)
            | (self.number.val().digits >> 3))
            & self.places.val();
        self.undecimal.next = (self.number.val().digits >> 3)
            & ((self.number.val().digits >> 2) | (self.number.val().digits >> 1))
            & self.places.val();
        self.summary.next.sign = self.number.val().sign;
        self.summary.next.zero = !self.number.val().class.any() & !self.nonzero.val().any();
        self.summary.next.infinite = self.number.val().class == self.infinite_class.val();
        self.summary.next.nan = self.number.val().class.get_bit(1);

        if self.number.val().exponent.get_bit(QUANTUM_SIGN) {
            self.out_of_range.next =
                self.number.val().exponent.get_bits::<QUANTUM_SIGN>(0) < self.lowest.val();
        } else {
            self.out_of_range.next =
                self.number.val().exponent.get_bits::<QUANTUM_SIGN>(0) > self.highest.val();
        }
        self.summary.next.malformed = self.number.val().class.all()
            | (self.has_checks.val() & (self.out_of_range.val() | self.undecimal.val().any()));

        // Each run of four digits finds its own first, at the place of its lowest bit.
        self.upper_pair.next = (self.nonzero.val() >> 12) | (self.nonzero.val() >> 8);
        self.odd.next =
            (self.nonzero.val() >> 12) | (!(self.nonzero.val() >> 8) & (self.nonzero.val() >> 4));
        self.any.next = self.upper_pair.val() | (self.nonzero.val() >> 4) | self.nonzero.val();
        self.run.next = 0.into();
        self.within.next = 0.into();
        for run in 0..PRECISION.div_ceil(4) {
            if self.any.val().get_bit(16 * run) {
                self.run.next = (4 * run).to_bits();
                self.within.next = self
                    .within
                    .val()
                    .replace_bit(1, self.upper_pair.val().get_bit(16 * run))
                    .replace_bit(0, self.odd.val().get_bit(16 * run));
            }
        }
        self.first.next = self.run.val() | bit_cast::<PLACE_BITS, 2>(self.within.val());

        self.summary.next.shift =
            bit_cast::<COUNT_BITS, PLACE_BITS>(self.first.val()) + LONGEST_SHIFT;
        self.scale.next =
            bit_cast::<SCALE_BITS, QUANTUM_BITS>(self.number.val().exponent).replace_bit(
                QUANTUM_BITS,
                self.number.val().exponent.get_bit(QUANTUM_SIGN),
            ) + bit_cast::<SCALE_BITS, PLACE_BITS>(self.first.val());
        self.extended.next = bit_cast::<EXPONENT_BITS, SCALE_BITS>(self.scale.val());
        for i in SCALE_BITS..EXPONENT_BITS {
            self.extended.next = self
                .extended
                .val()
                .replace_bit(i, self.scale.val().get_bit(QUANTUM_BITS));
        }
        self.summary.next.scale = self.extended.val();
    }
}
