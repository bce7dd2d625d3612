//! The divider's quotient in binary.

use super::super::figures::{bits_lanes, Lanes, EXPONENT_BITS};
use super::super::wires::Turn;
use dekatron_microprogram::Uses;
use dekatron_parts::fixed::{Fixed, Has};
use dekatron_parts::prelude::*;

type Value = Bits<EXPONENT_BITS>;

/// Sums the divider's steps, as far as an exponent holds them. Until a request's first division it has nothing to
/// count, and keeps x's exponent, which would else need a register of its own.
#[derive(LogicBlock, Default)]
pub(crate) struct Tally {
    pub clock: Signal<In, Clock>,
    pub accept: Signal<In, Bit>,
    pub x_exponent: Signal<In, Value>,
    /// The divider starts.
    pub clear: Signal<In, Bit>,
    /// `turn` is to be counted at this clock.
    pub counts: Signal<In, Bit>,
    pub turn: Signal<In, Turn>,
    pub value: Signal<Out, Value>,
    count: DFF<Value>,
    so_far: Signal<Local, Lanes<EXPONENT_BITS>>,
    scaled: Signal<Local, Value>,
    change: Signal<Local, Value>,
    has_counting: Has,
}

impl Tally {
    pub fn new(uses: Uses) -> Self {
        Self {
            has_counting: Fixed::given(uses.tally()),
            ..Self::default()
        }
    }
}

impl Logic for Tally {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count);
        self.value.next = self.count.q.val();
        self.so_far.next = bits_lanes::<EXPONENT_BITS, EXPONENT_BITS>(self.count.q.val());
        self.scaled.next = self.count.q.val();
        if self.turn.val().advance {
            self.scaled.next = ((self.so_far.val() << 3) + (self.so_far.val() << 1)).into();
        }
        self.change.next = 0.into();
        if self.turn.val().step {
            self.change.next = bits::<EXPONENT_BITS>(0).replace_bit(1, self.turn.val().double);
            if self.turn.val().negative {
                self.change.next = !bits::<EXPONENT_BITS>(1);
            }
            self.change.next = self.change.val().replace_bit(0, !self.turn.val().double);
        }
        if self.has_counting.val() {
            if self.counts.val() {
                self.count.d.next = self.scaled.val() + self.change.val();
            }
            if self.clear.val() {
                self.count.d.next = 0.into();
            }
        }
        if self.accept.val() {
            self.count.d.next = self.x_exponent.val();
        }
    }
}
