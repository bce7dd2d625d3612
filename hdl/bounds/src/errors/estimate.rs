//! A number that a routine has computed, with a bound on its error.

use crate::interval::{between, ten_to, ulp, Interval};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::Stored;
use num_traits::Signed;

/// Errors are added as first-order terms. They are all below 1e-6, so this factor covers their
/// products with one another.
const HIGHER_ORDERS: f64 = 1.0 + 1e-5;
/// Beyond the exponent of any number.
const FAR: i32 = 1 << 20;
/// Cells of size: this many to a decade.
pub(super) const CELLS: u32 = 6;

/// What is known of a number that has no error.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Exact {
    /// It has at most this many significant digits, and none below the place of 10^`last`.
    pub digits: i32,
    pub last: i32,
}

/// A number as `factor` x t^`power`, for another number t. Two numbers that share a t have a ratio
/// that is better known than their ranges tell, as t and t^3/3 have for a t near zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Multiple {
    pub factor: Interval,
    pub power: i32,
    /// Which number t is, and its range. A constant has none.
    pub of: Option<(usize, Interval)>,
}

impl Multiple {
    /// For the number that is t.
    pub fn itself(number: usize, range: Interval) -> Self {
        Self {
            factor: 1.0.into(),
            power: 1,
            of: Some((number, range)),
        }
    }
}

/// The true value lies in `value`, which has one sign. The error is the sum of three parts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Estimate {
    pub value: Interval,
    /// As a share of the value, in units of its first digit, and as it stands.
    pub relative: Interval,
    pub in_first_digit: Interval,
    pub absolute: Interval,
    pub exact: Option<Exact>,
    /// The lowest and highest exponent that tests have left it.
    pub exponents: [i32; 2],
    pub multiple: Option<Multiple>,
}

impl Estimate {
    pub fn new(value: Interval, relative: Interval) -> Self {
        Self {
            value,
            relative: relative * HIGHER_ORDERS,
            in_first_digit: 0.0.into(),
            absolute: 0.0.into(),
            exact: None,
            exponents: [-FAR, FAR],
            multiple: None,
        }
    }

    /// With no error, and this many digits at most.
    pub fn exactly(value: Interval, digits: i32) -> Self {
        Self {
            exact: Some(Exact { digits, last: -FAR }),
            ..Self::new(value, 0.0.into())
        }
    }

    pub fn with_absolute(value: Interval, absolute: Interval) -> Self {
        Self {
            absolute: absolute * HIGHER_ORDERS,
            ..Self::new(value, 0.0.into())
        }
    }

    /// One of these entries of the register file. A short entry is exact, and any other is rounded.
    pub fn constant(dim: Dimensions, entries: &[&Stored]) -> Self {
        let value = |it: &&Stored| {
            let numeral = format!("{}e{}", it.digits.integer(), it.exponent - dim.fraction);
            let value: f64 = numeral.parse().expect("it is a numeral");
            // A short whole number is exact in binary too.
            let is_whole =
                (0..dim.guard).all(|at| it.digits.digit(at) == 0) && value.fract() == 0.0;
            if is_whole {
                value.into()
            } else {
                Interval::near(value)
            }
        };
        let digits = |it: &&Stored| {
            it.digits
                .integer()
                .abs()
                .to_string()
                .trim_end_matches('0')
                .len()
        };
        let value = entries
            .iter()
            .map(value)
            .reduce(Interval::hull)
            .expect("there is an entry");
        let mut constant = match entries.iter().map(digits).max().unwrap_or(0) as i32 {
            digits if digits <= dim.precision => Self::exactly(value, digits),
            _ => Self::new(value, ulp(dim) / 2.0),
        };
        let exponents = || entries.iter().map(|it| it.exponent);
        constant.exponents = [exponents().min(), exponents().max()].map(Option::unwrap_or_default);
        constant.multiple = Some(Multiple {
            factor: value,
            power: 0,
            of: None,
        });
        constant
    }

    /// The whole error, as a share of the value.
    pub fn error(&self) -> Interval {
        let proportional = self.relative + self.in_first_digit * self.value.first_unit();
        match self.absolute.high == 0.0 {
            _ if self.exact.is_some() => 0.0.into(),
            true => proportional,
            false => proportional + self.absolute / self.value.abs(),
        }
    }

    /// The whole error, as it stands.
    pub fn absolute_error(&self) -> Interval {
        let proportional = Self {
            absolute: 0.0.into(),
            ..*self
        };
        proportional.error() * self.value.abs() + self.absolute
    }

    /// The whole error, in units of the first digit.
    pub fn error_in_first_digit(&self) -> Interval {
        Self {
            in_first_digit: 0.0.into(),
            ..*self
        }
        .error()
            * 10.0
            + self.in_first_digit
    }

    pub fn is_zero(&self) -> bool {
        self.value.low == 0.0 && self.value.high == 0.0
    }

    /// The lowest and highest exponent that it can have.
    pub fn span(&self) -> [i32; 2] {
        let size = self.value.abs() * between(1.0 - 1e-9, 1.0 + 1e-9);
        let exponent = |size: f64| (size.log10().floor() as i32).clamp(-FAR, FAR);
        let [low, high] = self.exponents;
        [
            exponent(size.low).max(low).min(high),
            exponent(size.high).min(high).max(low),
        ]
    }

    /// As `exact`, with what its range adds.
    pub fn places(&self) -> Option<Exact> {
        let (Exact { digits, last }, [lowest, highest]) = (self.exact?, self.span());
        let last = last.max(lowest - digits + 1);
        Some(Exact {
            digits: digits.min(highest - last + 1).max(1),
            last,
        })
    }

    /// If its size can lie in `sizes`, the same for that case.
    pub fn sized(self, sizes: Interval) -> Option<Self> {
        let sizes = if self.value.low < 0.0 { -sizes } else { sizes };
        Some(Self {
            value: self.value.within(sizes)?,
            ..self
        })
    }

    /// The same for the cases that its exponent is below `exponent`, and that it is not.
    pub fn split(self, exponent: i32) -> [Option<Self>; 2] {
        let ([low, high], edge) = (self.span(), ten_to(exponent));
        let part = |sizes: Interval, exponents: [i32; 2]| match exponents[0] <= exponents[1] {
            true if exponents == [low, high] => Some(Self { exponents, ..self }),
            true => Self { exponents, ..self }.sized(sizes),
            false => None,
        };
        [
            part(between(0.0, edge.high), [low, high.min(exponent - 1)]),
            part(between(edge.low, f64::INFINITY), [low.max(exponent), high]),
        ]
    }

    /// For a number below 1, each J that it can have as its decade, and itself in that case.
    pub fn decades(self, dim: Dimensions) -> Result<Vec<(u8, Self)>, String> {
        let [low, high] = self.span();
        if low < -1 - dim.fraction || high >= 0 {
            return Err(format!(
                "{:?} has no decade for a loop to start in",
                self.value
            ));
        }
        let decade = |exponent: i32| {
            let from = self.split(exponent)[1]?;
            Some((-exponent as u8, from.split(exponent + 1)[0]?))
        };
        Ok((low..=high).filter_map(decade).collect())
    }

    /// Itself in each cell of size. Where a series takes over, and above `far`, one cell serves for all.
    pub fn cells(self, dim: Dimensions) -> impl Iterator<Item = Self> {
        let [least, most] = [10f64.powi(1 + dim.small).recip(), dim.far.into()];
        let ends = [between(0.0, least), between(most, f64::INFINITY)];
        let cells = between(least, most).cells(CELLS).chain(ends);
        cells.filter_map(move |sizes| self.sized(sizes))
    }
}
