//! The form of what is taken on trust of a loop. `claims.rs` has the claims.

use crate::interval::{between, ten_to, Interval};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::isa::selection::EDGES;
use std::ops::RangeInclusive;

/// What X, Y and Z can hold, short of the upper end.
pub(crate) const REGISTER: Interval = between(-100.0, 100.0);
/// The X that a loop may divide by, short of the upper end, where the last class ends.
pub(crate) const DIVISORS: Interval = between(0.95, EDGES[EDGES.len() - 1] as f64 / 10.0);

/// What a step s in decade J takes from Z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Recurrence {
    /// s X.
    Division,
    /// s X + 10^-J s^2/2, and X gains s 10^-J.
    Root,
    /// s X, and X gains s Z 10^-2J.
    Vectoring,
    /// s (1 + Z 10^-J).
    Logarithm,
    /// The table's 10^J ln(1 + s 10^-J).
    Growth,
    /// s - 10^-J s^2/2.
    GrowthPastTable,
    /// The table's 10^J atan(s 10^-J).
    Rotation,
}

impl Recurrence {
    pub fn is_started_by(self, action: Action) -> bool {
        use Action::*;
        match self {
            Self::Division => matches!(action, Divide | Invert | DivideByExponent | DivideOn),
            Self::Root => action == DivideOn,
            Self::Vectoring => action == Vector,
            Self::Logarithm => action == PseudoDivide,
            Self::Growth | Self::GrowthPastTable => action == PseudoMultiply,
            Self::Rotation => action == Rotate,
        }
    }
}

/// The most turns that a loop takes in its first decade, and in each later one. A turn has one
/// step at most.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Turns {
    pub first: u32,
    pub later: u32,
}

impl Turns {
    /// Of the multiplier, whose decades are Z's digits: with steps of 4, and without.
    pub const MULTIPLY: Self = Self { first: 3, later: 2 };
    pub const MULTIPLY_ON: Self = Self { first: 5, later: 3 };
    /// For an exponent that is not far, which is its one digit.
    pub fn multiply_by_exponent(dim: Dimensions) -> Self {
        let first = dim.near.unsigned_abs() / 4 + 1;
        Self { first, later: 0 }
    }

    pub fn over(self, decades: u8) -> u32 {
        self.first + self.later * (u32::from(decades) - 1)
    }

    /// The sum over all decades, where each counts a tenth as much as the one before.
    pub fn fading(self) -> Interval {
        Interval::from(self.later) / 9.0 + self.first
    }
}

/// How a loop converges. Z is given as a multiple of X, which is 1 where the loop does not divide.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub name: &'static str,
    pub recurrence: Recurrence,
    /// The values of J at which it can start, and the highest at which it can end.
    pub starts: RangeInclusive<u8>,
    pub last: u8,
    /// X at the start.
    pub divisors: Interval,
    /// Z can start anywhere in this range, and never leaves it.
    pub reach: Interval,
    pub turns: Turns,
    /// A decade leaves |Z| no larger than `rest`. Each of the first `unsettled` ones can leave more, and
    /// nothing is claimed of those unless `early` has a figure: for each from the second on.
    pub rest: f64,
    pub unsettled: u8,
    pub early: &'static [f64],
}

/// Holds if the analysis may go on, and else says why not.
pub(crate) fn require(holds: bool, otherwise: impl FnOnce() -> String) -> Result<(), String> {
    holds.then_some(()).ok_or_else(otherwise)
}

impl Claim {
    /// The most that is left of Z after the decades from J = `first` to `last`, at the scale of J = 0.
    pub fn left(&self, first: u8, last: u8) -> Result<Interval, String> {
        let is_claimed = self.starts.contains(&first) && (first..=self.last).contains(&last);
        let rest = is_claimed.then(|| self.rest_after(last - first)).flatten();
        let name = self.name;
        let rest = rest
            .ok_or_else(|| format!("nothing is claimed of {name} from decade {first} to {last}"))?;
        Ok(ten_to(-i32::from(last)) * rest)
    }

    /// The most that a decade leaves, with `done` decades before it.
    pub fn rest_after(&self, done: u8) -> Option<f64> {
        match done < self.unsettled {
            true => self.early.get(usize::from(done.checked_sub(1)?)).copied(),
            false => Some(self.rest),
        }
    }

    /// What Z over X can be in decade J. A logarithm's 1 + Z 10^-J must stay well above zero, and
    /// only in the first decade can it be above 2.
    pub fn reach_in(&self, decade: u8) -> Interval {
        match (self.recurrence, decade) {
            (Recurrence::Logarithm, 1) => between(-7.5, self.reach.high),
            (Recurrence::Logarithm, _) => between(self.reach.low, -self.reach.low),
            _ => self.reach,
        }
    }

    /// Whether the loop may start with this Z over X, in decade J.
    pub fn admit(&self, residual: Interval, decade: u8) -> Result<(), String> {
        require(self.reach_in(decade).contains(residual), || {
            format!("{} cannot start from {residual:?}", self.name)
        })
    }
}
