//! The rounding decision, for every operation.

use dekatron_model::Mode;
use rust_hdl::prelude::*;

/// Decides whether a magnitude that is cut to 16 digits goes up by one in the last of them.
///
/// | mode | `up` when what was cut off is |
/// | --- | --- |
/// | half-even | more than half, or half and the last digit is odd |
/// | half-away | half or more |
/// | toward-zero | never |
/// | ceiling | not zero, and the number is positive |
/// | floor | not zero, and the number is negative |
#[derive(LogicBlock)]
pub(crate) struct Rounder {
    pub mode: Signal<In, Bits<3>>,
    pub negative: Signal<In, Bit>,
    /// The last digit kept is odd.
    pub odd: Signal<In, Bit>,
    /// The first digit cut off.
    pub guard: Signal<In, Bits<4>>,
    /// Something after the guard digit is not zero.
    pub sticky: Signal<In, Bit>,
    pub up: Signal<Out, Bit>,
    /// What was cut off is not zero.
    pub lost: Signal<Out, Bit>,
    half_even: Constant<Bits<3>>,
    half_away: Constant<Bits<3>>,
    ceiling: Constant<Bits<3>>,
    floor: Constant<Bits<3>>,
}

/// A rounding mode as the request port spells it.
pub(crate) fn code(mode: Mode) -> Constant<Bits<3>> {
    Constant::new(mode.code().to_bits())
}

impl Default for Rounder {
    fn default() -> Self {
        Self {
            mode: Signal::default(),
            negative: Signal::default(),
            odd: Signal::default(),
            guard: Signal::default(),
            sticky: Signal::default(),
            up: Signal::default(),
            lost: Signal::default(),
            half_even: code(Mode::HalfEven),
            half_away: code(Mode::HalfAway),
            ceiling: code(Mode::Ceiling),
            floor: code(Mode::Floor),
        }
    }
}

impl Logic for Rounder {
    #[hdl_gen]
    fn update(&mut self) {
        self.lost.next = self.guard.val().any() | self.sticky.val();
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
        }
    }
}
