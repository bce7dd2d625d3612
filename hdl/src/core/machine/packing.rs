//! Wiring between bit planes and digits. None of it costs a gate.

use super::figures::{bits_resized, Lanes, DIGITS, LAST, PACKED, PRECISION};
use super::planes::{Digits, Planes};
use dekatron_parts::prelude::*;

/// The digit at position `AT` of `N`.
#[derive(LogicBlock, Default)]
pub(crate) struct Tap<const AT: usize, const N: usize = DIGITS> {
    pub number: Signal<In, Planes<N>>,
    pub digit: Signal<Out, Bits<4>>,
}

#[integers]
impl<const AT: usize, const N: usize> Logic for Tap<AT, N> {
    #[hdl_gen]
    fn update(&mut self) {
        self.digit.next = bits::<4>(0)
            .replace_bit(0, self.number.val().b0.get_bit(AT))
            .replace_bit(1, self.number.val().b1.get_bit(AT))
            .replace_bit(2, self.number.val().b2.get_bit(AT))
            .replace_bit(3, self.number.val().b3.get_bit(AT));
    }
}

/// Packed BCD digits as a working number, with the first in the units' place.
#[derive(LogicBlock, Default)]
pub(crate) struct Unpack {
    pub packed: Signal<In, Lanes<PACKED>>,
    pub number: Signal<Out, Digits>,
    plane: [Signal<Local, Lanes<PRECISION>>; 4],
}

#[integers]
impl Logic for Unpack {
    #[hdl_gen]
    fn update(&mut self) {
        for b in 0..4 {
            self.plane[b].next = 0.into();
            for i in 0..PRECISION {
                self.plane[b].next = self.plane[b]
                    .val()
                    .replace_bit(i, self.packed.val().get_bit(4 * i + b));
            }
        }
        self.number.next.b0 = bits_resized::<DIGITS, PRECISION>(self.plane[0].val()) << LAST;
        self.number.next.b1 = bits_resized::<DIGITS, PRECISION>(self.plane[1].val()) << LAST;
        self.number.next.b2 = bits_resized::<DIGITS, PRECISION>(self.plane[2].val()) << LAST;
        self.number.next.b3 = bits_resized::<DIGITS, PRECISION>(self.plane[3].val()) << LAST;
    }
}

/// The digits of a working number that a result has, as packed BCD.
#[derive(LogicBlock, Default)]
pub(crate) struct Pack {
    pub number: Signal<In, Digits>,
    pub packed: Signal<Out, Lanes<PACKED>>,
    plane: [Signal<Local, Lanes<DIGITS>>; 4],
}

#[integers]
impl Logic for Pack {
    #[hdl_gen]
    fn update(&mut self) {
        self.plane[0].next = self.number.val().b0 >> LAST;
        self.plane[1].next = self.number.val().b1 >> LAST;
        self.plane[2].next = self.number.val().b2 >> LAST;
        self.plane[3].next = self.number.val().b3 >> LAST;
        self.packed.next = 0.into();
        for b in 0..4 {
            for i in 0..PRECISION {
                self.packed.next = self
                    .packed
                    .val()
                    .replace_bit(4 * i + b, self.plane[b].val().get_bit(i));
            }
        }
    }
}
