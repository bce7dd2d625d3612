//! Wiring between bit planes and digits. None of it costs a gate.

use super::figures::{COUNT_BITS, DIGITS, LAST, PACKED, PRECISION};
use super::planes::Digits;
use dekatron_parts::fixed::Fixed;
use dekatron_parts::lanes::{bits_resized, Lanes};
use dekatron_parts::LogicBlock;
use rust_hdl::prelude::*;

/// The digit of a number at position `AT`.
#[derive(LogicBlock, Default)]
pub(crate) struct Tap<const AT: u64> {
    pub number: Signal<In, Digits>,
    pub digit: Signal<Out, Bits<4>>,
    at: Fixed<Bits<COUNT_BITS>, AT>,
}

impl<const AT: u64> Logic for Tap<AT> {
    #[hdl_gen]
    fn update(&mut self) {
        self.digit.next = bits::<4>(0)
            .replace_bit(0, self.number.val().b0.get_bit(self.at.val().index()))
            .replace_bit(1, self.number.val().b1.get_bit(self.at.val().index()))
            .replace_bit(2, self.number.val().b2.get_bit(self.at.val().index()))
            .replace_bit(3, self.number.val().b3.get_bit(self.at.val().index()));
    }
}

/// Sixteen packed BCD digits as a working number, with the first in the units' place.
#[derive(LogicBlock, Default)]
pub(crate) struct Unpack {
    pub packed: Signal<In, Lanes<PACKED>>,
    pub number: Signal<Out, Digits>,
    plane: [Signal<Local, Lanes<PRECISION>>; 4],
    last: Fixed<Bits<COUNT_BITS>, { LAST as u64 }>,
}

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
        self.number.next.b0 =
            bits_resized::<DIGITS, PRECISION>(self.plane[0].val()) << self.last.val().index();
        self.number.next.b1 =
            bits_resized::<DIGITS, PRECISION>(self.plane[1].val()) << self.last.val().index();
        self.number.next.b2 =
            bits_resized::<DIGITS, PRECISION>(self.plane[2].val()) << self.last.val().index();
        self.number.next.b3 =
            bits_resized::<DIGITS, PRECISION>(self.plane[3].val()) << self.last.val().index();
    }
}

/// The first 16 digits of a working number, as packed BCD.
#[derive(LogicBlock, Default)]
pub(crate) struct Pack {
    pub number: Signal<In, Digits>,
    pub packed: Signal<Out, Lanes<PACKED>>,
    plane: [Signal<Local, Lanes<DIGITS>>; 4],
    last: Fixed<Bits<COUNT_BITS>, { LAST as u64 }>,
}

impl Logic for Pack {
    #[hdl_gen]
    fn update(&mut self) {
        self.plane[0].next = self.number.val().b0 >> self.last.val().index();
        self.plane[1].next = self.number.val().b1 >> self.last.val().index();
        self.plane[2].next = self.number.val().b2 >> self.last.val().index();
        self.plane[3].next = self.number.val().b3 >> self.last.val().index();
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
