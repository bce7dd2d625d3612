//! The digit shifter.

use super::super::figures::{bits_resized, Lanes, COUNT_BITS, DIGITS, LEFT_SHIFTS, SIGN, STRIDE};
use super::super::planes::{Digits, Planes};
use dekatron_parts::fixed::{Fixed, KeepHierarchy};
use dekatron_parts::prelude::*;

/// The digits from which a shift right by less than a stride can still reach the result.
const REACH: usize = DIGITS + STRIDE - 1;
/// The bits of a distance within its stride.
const FINE_BITS: usize = STRIDE.ilog2() as usize;
/// The strides of all distances, and of those that are to the right.
const STRIDES: usize = 1 << (COUNT_BITS - FINE_BITS);
const RIGHT_STRIDES: usize = LEFT_SHIFTS / STRIDE;

/// Divides by 10^`distance` and rounds down. The last distances count as below zero, and multiply.
///
/// It first moves the digits by whole strides, and then right by the rest. Above the number
/// there are nines if it is negative, and zeros if not.
#[derive(LogicBlock, Default)]
pub(crate) struct Shifter {
    pub number: Signal<In, Digits>,
    pub distance: Signal<In, Bits<COUNT_BITS>>,
    pub shifted: Signal<Out, Digits>,
    /// Bits 0 and 3 of the digits above the number.
    fill: Signal<Local, Lanes<REACH>>,
    own: Signal<Local, Planes<REACH>>,
    wide: Signal<Local, Planes<REACH>>,
    strides: Signal<Local, Bits<{ COUNT_BITS - FINE_BITS }>>,
    none: Fixed<Lanes<REACH>, 0>,
    /// It is the deepest logic, and Yosys would let all the rest grow as deep.
    keep_hierarchy: KeepHierarchy,
}

#[integers]
impl Logic for Shifter {
    #[hdl_gen]
    fn update(&mut self) {
        self.fill.next = self.none.val();
        if self.number.val().b0.get_bit(SIGN) {
            self.fill.next = !self.none.val();
        }
        self.own.next.b0 = bits_resized::<REACH, DIGITS>(self.number.val().b0);
        self.own.next.b1 = bits_resized::<REACH, DIGITS>(self.number.val().b1);
        self.own.next.b2 = bits_resized::<REACH, DIGITS>(self.number.val().b2);
        self.own.next.b3 = bits_resized::<REACH, DIGITS>(self.number.val().b3);
        self.strides.next = self
            .distance
            .val()
            .get_bits::<{ COUNT_BITS - FINE_BITS }>(FINE_BITS);
        self.wide.next = self.own.val();
        for i in 0..RIGHT_STRIDES {
            if self.strides.val().index() == i {
                self.wide.next.b0 = (self.own.val().b0 >> (STRIDE * i))
                    | (self.fill.val() & !(!(!self.none.val() << DIGITS) >> (STRIDE * i)));
                self.wide.next.b1 = self.own.val().b1 >> (STRIDE * i);
                self.wide.next.b2 = self.own.val().b2 >> (STRIDE * i);
                self.wide.next.b3 = (self.own.val().b3 >> (STRIDE * i))
                    | (self.fill.val() & !(!(!self.none.val() << DIGITS) >> (STRIDE * i)));
            }
        }
        for i in RIGHT_STRIDES..STRIDES {
            if self.strides.val().index() == i {
                self.wide.next.b0 = self.own.val().b0 << (STRIDE * (STRIDES - i));
                self.wide.next.b1 = self.own.val().b1 << (STRIDE * (STRIDES - i));
                self.wide.next.b2 = self.own.val().b2 << (STRIDE * (STRIDES - i));
                self.wide.next.b3 = self.own.val().b3 << (STRIDE * (STRIDES - i));
            }
        }
        for level in 0..FINE_BITS {
            if self.distance.val().get_bit(FINE_BITS - 1 - level) {
                self.wide.next.b0 = self.wide.val().b0 >> (STRIDE >> (level + 1));
                self.wide.next.b1 = self.wide.val().b1 >> (STRIDE >> (level + 1));
                self.wide.next.b2 = self.wide.val().b2 >> (STRIDE >> (level + 1));
                self.wide.next.b3 = self.wide.val().b3 >> (STRIDE >> (level + 1));
            }
        }
        self.shifted.next.b0 = bits_resized::<DIGITS, REACH>(self.wide.val().b0);
        self.shifted.next.b1 = bits_resized::<DIGITS, REACH>(self.wide.val().b1);
        self.shifted.next.b2 = bits_resized::<DIGITS, REACH>(self.wide.val().b2);
        self.shifted.next.b3 = bits_resized::<DIGITS, REACH>(self.wide.val().b3);
    }
}
