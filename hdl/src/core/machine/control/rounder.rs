//! The rounding decision, for every operation.

use dekatron_model::ieee::Mode;
use dekatron_parts::fixed::{Fixed, Has};
use dekatron_parts::prelude::*;

/// A rounding mode as the request port spells it.
type Code<const MODE: u64> = Fixed<Bits<3>, MODE>;

/// Decides whether a magnitude that is cut to a result's digits goes up by one in the last of them.
///
/// | mode | `up` when what was cut off is |
/// | --- | --- |
/// | half-even | more than half, or half and the last digit is odd |
/// | half-away | half or more |
/// | toward-zero | never |
/// | ceiling | not zero, and the number is positive |
/// | floor | not zero, and the number is negative |
/// | away | not zero |
/// | half-down | more than half |
/// | 05up | not zero, and the last digit is 0 or 5 |
#[derive(LogicBlock, Default)]
pub(crate) struct Rounder {
    pub mode: Signal<In, Bits<3>>,
    pub negative: Signal<In, Bit>,
    /// The last digit kept is odd.
    pub odd: Signal<In, Bit>,
    pub ends_in_0_or_5: Signal<In, Bit>,
    /// The first digit cut off.
    pub guard: Signal<In, Bits<4>>,
    /// Something after the guard digit is not zero.
    pub sticky: Signal<In, Bit>,
    pub up: Signal<Out, Bit>,
    /// What was cut off is not zero.
    pub lost: Signal<Out, Bit>,
    /// Only halfway points are boundaries.
    pub nearest: Signal<Out, Bit>,
    half_even: Code<{ Mode::HalfEven.code() as u64 }>,
    half_away: Code<{ Mode::HalfAway.code() as u64 }>,
    ceiling: Code<{ Mode::Ceiling.code() as u64 }>,
    floor: Code<{ Mode::Floor.code() as u64 }>,
    away: Code<{ Mode::Away.code() as u64 }>,
    half_down: Code<{ Mode::HalfDown.code() as u64 }>,
    zero_five_up: Code<{ Mode::ZeroFiveUp.code() as u64 }>,
    has_last_three: Has,
}

impl Rounder {
    pub fn new(has_eight_modes: bool) -> Self {
        Self {
            has_last_three: Has::given(has_eight_modes),
            ..Self::default()
        }
    }
}

impl Logic for Rounder {
    #[hdl_gen]
    fn update(&mut self) {
        self.lost.next = self.guard.val().any() | self.sticky.val();
        self.nearest.next = (self.mode.val() == self.half_even.val())
            | (self.mode.val() == self.half_away.val())
            | (self.has_last_three.val() & (self.mode.val() == self.half_down.val()));
        self.up.next = false;
        if self.mode.val() == self.half_even.val() {
            self.up.next = (self.guard.val() > 5)
                | ((self.guard.val() == 5) & (self.sticky.val() | self.odd.val()));
        } else if self.mode.val() == self.half_away.val() {
            self.up.next = self.guard.val() >= 5;
        } else if self.mode.val() == self.ceiling.val() {
            self.up.next = self.lost.val() & !self.negative.val();
        } else if self.mode.val() == self.floor.val() {
            self.up.next = self.lost.val() & self.negative.val();
        } else if self.has_last_three.val() {
            if self.mode.val() == self.away.val() {
                self.up.next = self.lost.val();
            } else if self.mode.val() == self.half_down.val() {
                self.up.next =
                    (self.guard.val() > 5) | ((self.guard.val() == 5) & self.sticky.val());
            } else if self.mode.val() == self.zero_five_up.val() {
                self.up.next = self.lost.val() & self.ends_in_0_or_5.val();
            }
        }
    }
}
