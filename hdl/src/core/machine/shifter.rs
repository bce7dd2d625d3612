//! The digit shifter.

use crate::core::isa::word::{Plane, Word, DIGITS};
use rust_hdl::prelude::*;

/// Divides by 10^`digits` and rounds down: each digit moves right, and the places that it leaves
/// take 9 if the word is negative (bit 0 of its top digit is set) and 0 if not.
#[derive(LogicBlock)]
pub(crate) struct Shifter {
    pub word: Signal<In, Word>,
    pub digits: Signal<In, Bits<6>>,
    pub shifted: Signal<Out, Word>,
    negative: Signal<Local, Plane>,
    distance: [Constant<Bits<6>>; 6],
    vacated: [Constant<Plane>; 6],
}

impl Default for Shifter {
    fn default() -> Self {
        Self {
            word: Signal::default(),
            digits: Signal::default(),
            shifted: Signal::default(),
            negative: Signal::default(),
            distance: std::array::from_fn(|level| Constant::new((1 << level).into())),
            vacated: std::array::from_fn(|level| {
                Constant::new(Plane::at(DIGITS - (1 << level)..DIGITS))
            }),
        }
    }
}

impl Logic for Shifter {
    #[hdl_gen]
    fn update(&mut self) {
        self.negative.next = 0.into();
        if self.word.val().get_value_negative() {
            self.negative.next = !self.negative.val();
        }
        self.shifted.next = self.word.val();
        for level in 0..6 {
            if self.digits.val().get_bit(level) {
                self.shifted.next.b0 = (self.shifted.val().b0
                    >> self.distance[level].val().index())
                    | (self.negative.val() & self.vacated[level].val());
                self.shifted.next.b1 = self.shifted.val().b1 >> self.distance[level].val().index();
                self.shifted.next.b2 = self.shifted.val().b2 >> self.distance[level].val().index();
                self.shifted.next.b3 = (self.shifted.val().b3
                    >> self.distance[level].val().index())
                    | (self.negative.val() & self.vacated[level].val());
            }
        }
    }
}
