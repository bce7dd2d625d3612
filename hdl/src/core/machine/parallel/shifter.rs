//! The digit shifter.

use super::super::figures::{COUNT_BITS, DIGITS, SIGN};
use super::super::planes::{Digits, Planes};
use dekatron_parts::fixed::{ones, Fixed, KeepHierarchy};
use dekatron_parts::lanes::{bits_resized, Lanes};
use dekatron_parts::slice::Slice;
use dekatron_parts::LogicBlock;
use rust_hdl::prelude::*;

/// The digits from which a shift right by up to 15 can still reach the result.
const REACH: usize = DIGITS + 15;

/// Divides by 10^`distance` and rounds down, or from 48 on, multiplies by 10^(64 - `distance`).
///
/// It first moves the digits by a multiple of 16, and then right by the rest. Above the number
/// there are nines if it is negative, and zeros if not.
#[derive(LogicBlock)]
pub(crate) struct Shifter {
    pub number: Signal<In, Digits>,
    pub distance: Signal<In, Bits<COUNT_BITS>>,
    pub shifted: Signal<Out, Digits>,
    /// Bits 0 and 3 of the digits above the number.
    fill: Signal<Local, Lanes<REACH>>,
    wide: Signal<Local, Planes<REACH>>,
    sign: Fixed<Bits<6>, { SIGN as u64 }>,
    above: Fixed<Lanes<REACH>, { ones(DIGITS, REACH) }>,
    /// 8, 4, 2 and 1.
    by: [Constant<Bits<4>>; 4],
    /// The places that a shift by 16 leaves, and one by 32.
    vacated: [Constant<Lanes<REACH>>; 2],
    /// It is the deepest logic, and Yosys would let all the rest grow as deep.
    keep_hierarchy: KeepHierarchy,
}

impl Default for Shifter {
    fn default() -> Self {
        Self {
            number: Signal::default(),
            distance: Signal::default(),
            shifted: Signal::default(),
            fill: Signal::default(),
            wide: Signal::default(),
            sign: Fixed::default(),
            above: Fixed::default(),
            by: std::array::from_fn(|level| Constant::new((8 >> level).into())),
            vacated: [16, 32].map(|by| Constant::new(Lanes::at(DIGITS - by..REACH))),
            keep_hierarchy: Fixed::default(),
        }
    }
}

impl Logic for Shifter {
    #[hdl_gen]
    fn update(&mut self) {
        self.fill.next = 0.into();
        if self.number.val().b0.get_bit(self.sign.val().index()) {
            self.fill.next = !self.fill.val();
        }
        self.wide.next.b0 = bits_resized::<REACH, DIGITS>(self.number.val().b0);
        self.wide.next.b1 = bits_resized::<REACH, DIGITS>(self.number.val().b1);
        self.wide.next.b2 = bits_resized::<REACH, DIGITS>(self.number.val().b2);
        self.wide.next.b3 = bits_resized::<REACH, DIGITS>(self.number.val().b3);
        match self.distance.val().get_bits::<2>(4).index() {
            0 => {
                self.wide.next.b0 = self.wide.val().b0 | (self.fill.val() & self.above.val());
                self.wide.next.b3 = self.wide.val().b3 | (self.fill.val() & self.above.val());
            }
            1 => {
                self.wide.next.b0 =
                    (self.wide.val().b0 >> 16) | (self.fill.val() & self.vacated[0].val());
                self.wide.next.b1 = self.wide.val().b1 >> 16;
                self.wide.next.b2 = self.wide.val().b2 >> 16;
                self.wide.next.b3 =
                    (self.wide.val().b3 >> 16) | (self.fill.val() & self.vacated[0].val());
            }
            2 => {
                self.wide.next.b0 =
                    (self.wide.val().b0 >> 32) | (self.fill.val() & self.vacated[1].val());
                self.wide.next.b1 = self.wide.val().b1 >> 32;
                self.wide.next.b2 = self.wide.val().b2 >> 32;
                self.wide.next.b3 =
                    (self.wide.val().b3 >> 32) | (self.fill.val() & self.vacated[1].val());
            }
            _ => {
                self.wide.next.b0 = self.wide.val().b0 << 16;
                self.wide.next.b1 = self.wide.val().b1 << 16;
                self.wide.next.b2 = self.wide.val().b2 << 16;
                self.wide.next.b3 = self.wide.val().b3 << 16;
            }
        }
        for level in 0..4 {
            if self.distance.val().get_bit(3 - level) {
                self.wide.next.b0 = self.wide.val().b0 >> self.by[level].val().index();
                self.wide.next.b1 = self.wide.val().b1 >> self.by[level].val().index();
                self.wide.next.b2 = self.wide.val().b2 >> self.by[level].val().index();
                self.wide.next.b3 = self.wide.val().b3 >> self.by[level].val().index();
            }
        }
        self.shifted.next.b0 = bits_resized::<DIGITS, REACH>(self.wide.val().b0);
        self.shifted.next.b1 = bits_resized::<DIGITS, REACH>(self.wide.val().b1);
        self.shifted.next.b2 = bits_resized::<DIGITS, REACH>(self.wide.val().b2);
        self.shifted.next.b3 = bits_resized::<DIGITS, REACH>(self.wide.val().b3);
    }
}
