//! Rounding to a format, shared by the golden model and the reading of long numerals.

use super::number::Number;
use super::outcome::Outcome;
use crate::eight_modes::Mode;
use crate::{Class, Flags, Format};
use std::cmp::Ordering;

/// `digits * 10^exponent`, and if `sticky` a little more: less than one unit of the last digit.
///
/// A sticky value must have more digits than its format, so that the rounding digit is among them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unrounded {
    pub sign: bool,
    pub digits: u128,
    pub exponent: i64,
    pub sticky: bool,
}

impl From<Number> for Unrounded {
    fn from(x: Number) -> Self {
        Self {
            sign: x.sign(),
            digits: x.coefficient(),
            exponent: x.exponent().into(),
            sticky: false,
        }
    }
}

impl Unrounded {
    /// The nearest number in the direction of `mode`. An exact one keeps its exponent if it can.
    pub fn round(self, format: Format, mode: Mode) -> Outcome<Number> {
        let [least, most] = [format.min_exponent(), format.max_exponent()].map(i64::from);
        let finite = |coefficient: u128, exponent: i64, flags: Flags| {
            let value = Number::finite(format, self.sign, exponent as i32, coefficient);
            Outcome::new(value, flags)
        };
        let Some(top) = self.digits.checked_ilog10() else {
            return finite(0, self.exponent.clamp(least, most), Flags::NONE);
        };
        let decade = self.exponent + i64::from(top);
        let last = decade - i64::from(format.digits() - 1);
        if last > most {
            return self.overflow(format, mode);
        }
        let exponent = self.exponent.min(most).max(last).max(least);
        if exponent <= self.exponent {
            debug_assert!(!self.sticky, "too few digits to round {self:?}");
            let padded = self.digits * 10u128.pow((self.exponent - exponent) as u32);
            return finite(padded, exponent, Flags::NONE);
        }

        let Some(kept) = self.rounded_at(exponent, mode) else {
            let exact = self.digits / 10u128.pow((exponent - self.exponent) as u32);
            return finite(exact, exponent, Flags::NONE);
        };
        let flags = if decade < format.emin().into() {
            Flags::UNDERFLOW | Flags::INEXACT
        } else {
            Flags::INEXACT
        };
        match kept {
            fits if fits <= format.max_coefficient() => finite(fits, exponent, flags),
            _ if exponent == most => self.overflow(format, mode),
            carried => finite(carried / 10, exponent + 1, flags),
        }
    }

    /// The size as a count of `10^exponent`, which must lie above the last digit, rounded by
    /// `mode`; `None` if there is nothing to round.
    pub fn rounded_at(self, exponent: i64, mode: Mode) -> Option<u128> {
        let unit = u32::try_from(exponent - self.exponent)
            .ok()
            .and_then(|dropped| 10u128.checked_pow(dropped));
        let (kept, rest, half) = match unit {
            Some(unit) => (self.digits / unit, self.digits % unit, unit / 2),
            None => (0, self.digits, u128::MAX),
        };
        let up = match (mode, (rest, self.sticky).cmp(&(half, false))) {
            (Mode::HalfEven, Ordering::Equal) => kept % 2 == 1,
            (Mode::HalfDown, Ordering::Equal) => false,
            (Mode::HalfEven | Mode::HalfAway | Mode::HalfDown, side) => side != Ordering::Less,
            (Mode::ZeroFiveUp, _) => kept % 5 == 0,
            _ => self.is_outward(mode),
        };
        (rest != 0 || self.sticky).then_some(kept + u128::from(up))
    }

    /// True if `mode` is a directed mode that leads away from zero.
    fn is_outward(self, mode: Mode) -> bool {
        matches!(
            (mode, self.sign),
            (Mode::Away, _) | (Mode::Floor, true) | (Mode::Ceiling, false)
        )
    }

    fn overflow(self, format: Format, mode: Mode) -> Outcome<Number> {
        let nearest = matches!(mode, Mode::HalfEven | Mode::HalfAway | Mode::HalfDown);
        let size = match nearest || self.is_outward(mode) {
            true => Number::bare(format, Class::Infinite),
            false => Number::largest(format),
        };
        Outcome::new(size.with_sign(self.sign), Flags::OVERFLOW | Flags::INEXACT)
    }
}
