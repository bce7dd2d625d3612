//! Intervals of real numbers, rounded outward.

use dekatron_microprogram::isa::dimensions::Dimensions;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The reals from `low` to `high`. Either end may be infinite.
///
/// Where an interval is an error bound, the bound is `high`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

/// The relative error allowed to the host's `exp`, `ln` and the like: thousands of times theirs.
const LIBRARY_ERROR: f64 = 1e-12;

pub(crate) const fn between(low: f64, high: f64) -> Interval {
    assert!(low <= high, "an interval's ends are in order");
    Interval { low, high }
}

pub(crate) fn ten_to(power: impl Into<i32>) -> Interval {
    match power.into() {
        // These are exact in binary too.
        power @ 0..=15 => (10u64.pow(power as u32) as f64).into(),
        power => Interval::near(10f64.powi(power)),
    }
}

/// One unit in a register's last place, which is the most that a shift can lose.
pub(crate) fn ulp(dim: Dimensions) -> Interval {
    ten_to(-dim.fraction)
}

/// The largest of some errors, or 0.
pub(crate) fn worst(errors: impl IntoIterator<Item = Interval>) -> Interval {
    let largest = errors.into_iter().reduce(Interval::max);
    largest.unwrap_or(0.0.into())
}

/// From ends that were rounded to nearest. A zero has the sign of the true end, and keeps it.
fn outward(low: f64, high: f64) -> Interval {
    let down = |end: f64| match end == 0.0 && end.is_sign_positive() {
        true => end,
        false => end.next_down(),
    };
    between(down(low), -down(-high))
}

impl Interval {
    /// Holds the number that `value` is the host's approximation of.
    pub fn near(value: f64) -> Self {
        let [less, more] = [1.0 - LIBRARY_ERROR, 1.0 + LIBRARY_ERROR].map(|it| value * it);
        outward(less.min(more), less.max(more))
    }

    /// The values of a function that only rises, or only falls, in this interval.
    pub fn map(self, monotone: fn(f64) -> f64) -> Self {
        Self::near(monotone(self.low)).hull(Self::near(monotone(self.high)))
    }

    pub fn hull(self, other: Self) -> Self {
        between(self.low.min(other.low), self.high.max(other.high))
    }

    /// The part that is also in `other`.
    pub fn within(self, other: Self) -> Option<Self> {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        (low <= high).then(|| between(low, high))
    }

    pub fn contains(self, other: Self) -> bool {
        self.low <= other.low && other.high <= self.high
    }

    pub fn max(self, other: Self) -> Self {
        between(self.low.max(other.low), self.high.max(other.high))
    }

    pub fn min(self, other: Self) -> Self {
        -(-self).max(-other)
    }

    pub fn abs(self) -> Self {
        let (low, high) = (self.low.abs(), self.high.abs());
        match self.low < 0.0 && self.high > 0.0 {
            true => between(0.0, low.max(high)),
            false => between(low.min(high), low.max(high)),
        }
    }

    /// Its negative and its positive part, if it has them.
    pub fn by_sign(self) -> impl Iterator<Item = Self> {
        let below = (self.low < 0.0)
            .then(|| between(self.low, if self.high < 0.0 { self.high } else { -0.0 }));
        let above = (self.high > 0.0)
            .then(|| between(if self.low > 0.0 { self.low } else { 0.0 }, self.high));
        below.into_iter().chain(above)
    }

    /// From minus the largest size to plus it.
    pub fn either_sign(self) -> Self {
        self.hull(-self)
    }

    pub fn power(self, n: i32) -> Self {
        match n {
            0 => 1.0.into(),
            1.. => (1..n).fold(self, |product, _| product * self),
            _ => self.power(-n).inverse(),
        }
    }

    pub fn inverse(self) -> Self {
        match self.low.is_sign_negative() && self.high.is_sign_positive() {
            true => between(f64::NEG_INFINITY, f64::INFINITY),
            false => outward(1.0 / self.high, 1.0 / self.low),
        }
    }

    /// Cuts a positive interval into cells, `count` to a decade, whose ends have one ratio.
    pub fn cells(self, count: u32) -> impl Iterator<Item = Self> + Clone {
        let ratio = self.high / self.low;
        let cells = (ratio.log10() * f64::from(count)).round().max(1.0) as u32;
        let edge = move |at: u32| match at == cells {
            true => self.high,
            false => self.low * ratio.powf(f64::from(at) / f64::from(cells)),
        };
        (0..cells).map(move |at| between(edge(at), edge(at + 1)))
    }

    /// The most that one unit of a number's first digit can be, as a share of the number: from
    /// 0.1 for 9.99 to 1 for 1.00.
    pub fn first_unit(self) -> Self {
        let size = self.abs() * Self::near(1.0);
        let decade = size.high.log10().floor().clamp(-300.0, 300.0) as i32;
        match size.high < ten_to(decade + 1).low {
            true => (ten_to(decade) / size).min(1.0.into()),
            false => 1.0.into(),
        }
    }
}

impl From<f64> for Interval {
    fn from(value: f64) -> Self {
        between(value, value)
    }
}

impl From<u32> for Interval {
    fn from(count: u32) -> Self {
        f64::from(count).into()
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        between(-self.high, -self.low)
    }
}

impl<T: Into<Self>> Add<T> for Interval {
    type Output = Self;

    fn add(self, other: T) -> Self {
        let other = other.into();
        outward(self.low + other.low, self.high + other.high)
    }
}

impl<T: Into<Self>> Sub<T> for Interval {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self.add(-other.into())
    }
}

impl<T: Into<Self>> Mul<T> for Interval {
    type Output = Self;

    fn mul(self, other: T) -> Self {
        let Self { low, high } = other.into();
        // Zero times infinity is taken as the zero, since no number is infinite.
        let corner = |a: f64, b: f64| match (a * b).is_nan() {
            true => 0f64.copysign(a.signum() * b.signum()),
            false => a * b,
        };
        if self.low.is_sign_positive() && low.is_sign_positive() {
            return outward(self.low * low, corner(self.high, high));
        }
        let corners = [self.low, self.high].map(|end| [corner(end, low), corner(end, high)]);
        let corners = || corners.as_flattened().iter().copied();
        let ends = [
            corners().min_by(f64::total_cmp),
            corners().max_by(f64::total_cmp),
        ];
        let [least, most] = ends.map(|end| end.expect("there are four"));
        outward(least, most)
    }
}

impl<T: Into<Self>> Div<T> for Interval {
    type Output = Self;

    fn div(self, other: T) -> Self {
        self.mul(other.into().inverse())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_hold_what_rounding_to_nearest_loses() {
        let (one, tiny) = (Interval::from(1.0), 2f64.powi(-80));
        assert!((one + tiny).high > 1.0 && (one - tiny).low < 1.0);
        let third = one / 3.0;
        assert!(third.low.mul_add(3.0, -1.0) < 0.0 && third.high.mul_add(3.0, -1.0) > 0.0);
        let underflow = Interval::from(1e-200) * 1e-200;
        assert!(underflow.low == 0.0 && underflow.high > 0.0);
    }

    #[test]
    fn zero_and_infinity_can_be_ends() {
        let small = between(0.0, 0.5);
        assert!(between(1.9, f64::INFINITY).contains(small.inverse()));
        assert_eq!(small / small, between(0.0, f64::INFINITY));
        assert_eq!(small.either_sign().inverse().low, f64::NEG_INFINITY);
    }

    #[test]
    fn cells_leave_no_gap() {
        let cells = Vec::from_iter(between(0.3, 70.0).cells(4));
        assert_eq!((cells[0].low, cells[cells.len() - 1].high), (0.3, 70.0));
        assert!(cells.windows(2).all(|pair| pair[0].high == pair[1].low));
    }

    #[test]
    fn the_first_unit_is_largest_just_above_a_power_of_ten() {
        let share = |low, high| between(low, high).first_unit().high;
        assert!((share(-900.0, -400.0) - 0.25).abs() < 1e-9);
        assert_eq!([share(0.9, 1.1), share(0.0, 0.5)], [1.0; 2]);
        assert_eq!(share(5.0, f64::INFINITY), 1.0);
    }
}
