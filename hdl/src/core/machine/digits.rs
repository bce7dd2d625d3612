//! Wiring between bit planes and digits. None of it costs a gate.

use crate::core::isa::word::{Word, DIGITS, LAST};
use crate::parts::lanes::{bits_resized, Lanes};
use rust_hdl::prelude::*;

/// One digit of a word.
#[derive(LogicBlock)]
pub(crate) struct Tap {
    pub word: Signal<In, Word>,
    pub digit: Signal<Out, Bits<4>>,
    at: Constant<Bits<6>>,
}

impl Tap {
    pub fn new(position: usize) -> Self {
        Self {
            word: Signal::default(),
            digit: Signal::default(),
            at: Constant::new(position.to_bits()),
        }
    }
}

impl Logic for Tap {
    #[hdl_gen]
    fn update(&mut self) {
        self.digit.next = bits::<4>(0)
            .replace_bit(0, self.word.val().b0.get_bit(self.at.val().index()))
            .replace_bit(1, self.word.val().b1.get_bit(self.at.val().index()))
            .replace_bit(2, self.word.val().b2.get_bit(self.at.val().index()))
            .replace_bit(3, self.word.val().b3.get_bit(self.at.val().index()));
    }
}

/// Sixteen packed BCD digits as a word, with the first in the units' place.
#[derive(LogicBlock)]
pub(crate) struct Unpack {
    pub packed: Signal<In, Lanes<64>>,
    pub word: Signal<Out, Word>,
    plane: [Signal<Local, Lanes<16>>; 4],
    last: Constant<Bits<6>>,
}

impl Default for Unpack {
    fn default() -> Self {
        Self {
            packed: Signal::default(),
            word: Signal::default(),
            plane: Default::default(),
            last: Constant::new(LAST.to_bits()),
        }
    }
}

impl Logic for Unpack {
    #[hdl_gen]
    fn update(&mut self) {
        for b in 0..4 {
            self.plane[b].next = 0.into();
            for i in 0..16 {
                self.plane[b].next = self.plane[b]
                    .val()
                    .replace_bit(i, self.packed.val().get_bit(4 * i + b));
            }
        }
        self.word.next.b0 =
            bits_resized::<DIGITS, 16>(self.plane[0].val()) << self.last.val().index();
        self.word.next.b1 =
            bits_resized::<DIGITS, 16>(self.plane[1].val()) << self.last.val().index();
        self.word.next.b2 =
            bits_resized::<DIGITS, 16>(self.plane[2].val()) << self.last.val().index();
        self.word.next.b3 =
            bits_resized::<DIGITS, 16>(self.plane[3].val()) << self.last.val().index();
    }
}

/// The reverse of [`Unpack`].
#[derive(LogicBlock)]
pub(crate) struct Pack {
    pub word: Signal<In, Word>,
    pub packed: Signal<Out, Lanes<64>>,
    plane: [Signal<Local, Lanes<DIGITS>>; 4],
    last: Constant<Bits<6>>,
}

impl Default for Pack {
    fn default() -> Self {
        Self {
            word: Signal::default(),
            packed: Signal::default(),
            plane: Default::default(),
            last: Constant::new(LAST.to_bits()),
        }
    }
}

impl Logic for Pack {
    #[hdl_gen]
    fn update(&mut self) {
        self.plane[0].next = self.word.val().b0 >> self.last.val().index();
        self.plane[1].next = self.word.val().b1 >> self.last.val().index();
        self.plane[2].next = self.word.val().b2 >> self.last.val().index();
        self.plane[3].next = self.word.val().b3 >> self.last.val().index();
        self.packed.next = 0.into();
        for b in 0..4 {
            for i in 0..16 {
                self.packed.next = self
                    .packed
                    .val()
                    .replace_bit(4 * i + b, self.plane[b].val().get_bit(i));
            }
        }
    }
}
