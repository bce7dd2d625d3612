//! The random choices that distributions are made of.

use crate::any::{golden, Datum, Format, Mode, Number, Request, Settings, Unit};
use crate::op::core::Op;
use num_bigint::BigInt;
use rand::distributions::uniform::{SampleRange, SampleUniform};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::ops::RangeInclusive;

/// A source of operands for one operation.
pub(super) struct Draw {
    random: ChaCha8Rng,
    pub format: Format,
    pub op: Op,
    pub unit: Unit,
}

/// The numbers and ranges that distributions are written in.
impl Format {
    /// The number nearest to `digits * 10^exponent`.
    pub(super) fn number(self, digits: impl std::fmt::Display, exponent: i32) -> Number {
        let rounded = Number::parse_rounded(self, &format!("{digits}e{exponent}"), Mode::HalfEven);
        rounded.expect("digits and an exponent are a numeral").value
    }

    pub(super) fn integer(self, n: i32) -> Number {
        Number::integer(self, n)
    }

    /// So many more decades than a coefficient has digits.
    pub(super) fn past(self, more: i32) -> i32 {
        self.digits() as i32 + more
    }

    /// The decades up to [`past`](Self::past) on either side of 1.
    pub(super) fn around(self, more: i32) -> RangeInclusive<i32> {
        -self.past(more)..=self.past(more)
    }

    /// The decades that the core's registers reach from `centre`, and two more on either side.
    pub(super) fn wide(self, centre: i32) -> RangeInclusive<i32> {
        let reach = self.past(0) + self.past(13);
        centre - reach..=centre + reach
    }

    /// The decades of the normal numbers.
    pub(super) fn normal(self) -> RangeInclusive<i32> {
        self.emin()..=self.emax()
    }

    /// The decades of all numbers.
    pub(super) fn decades(self) -> RangeInclusive<i32> {
        self.min_exponent()..=self.emax()
    }

    /// The exponents of a last digit.
    pub(super) fn exponents(self) -> RangeInclusive<i32> {
        self.min_exponent()..=self.max_exponent()
    }
}

/// About how many factors of two make so many decades.
pub(super) fn twos(decades: i32) -> i32 {
    decades * 10 / 3
}

/// `x * 10^power`
pub(super) fn scaled(x: Number, power: i32) -> Number {
    if x.is_finite() {
        x.format()
            .number(x.coefficient(), x.exponent() + power)
            .with_sign(x.sign())
    } else {
        x
    }
}

impl Draw {
    /// The source for place `index` in one of the series that `seed` has.
    pub fn new(format: Format, series: [u8; 3], seed: u64, index: u64, op: Op) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8..11].copy_from_slice(&series);
        let mut random = ChaCha8Rng::from_seed(key);
        random.set_stream(index);
        Self {
            random,
            format,
            op,
            unit: Unit::Rad,
        }
    }

    pub fn within<T: SampleUniform>(&mut self, range: impl SampleRange<T>) -> T {
        self.random.gen_range(range)
    }

    /// The format and its digits, which IEEE 754 calls p.
    pub fn format_and_digits(&self) -> (Format, u32) {
        (self.format, self.format.digits())
    }

    /// A number of up to 128 bits. It takes from the source only 64, where those suffice.
    pub fn long(&mut self, range: RangeInclusive<u128>) -> u128 {
        match u64::try_from(*range.end()) {
            Ok(end) => self.within(*range.start() as u64..=end).into(),
            Err(_) => self.within(range),
        }
    }

    /// True one time in `n`.
    pub fn chance(&mut self, n: u32) -> bool {
        self.chances(1, n)
    }

    pub fn chances(&mut self, times: u32, n: u32) -> bool {
        self.random.gen_ratio(times, n)
    }

    pub fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        // Drawn as a u32, so that the series is the same on every word size.
        choices[self.within(0..choices.len() as u32) as usize].clone()
    }

    pub fn pair(&mut self, mut operand: impl FnMut(&mut Self) -> Number) -> [Number; 2] {
        [operand(self), operand(self)]
    }

    /// An integer with a number of digits from `lengths`.
    pub fn integer(&mut self, lengths: RangeInclusive<u32>) -> u128 {
        let length = self.within(lengths);
        self.long(10u128.pow(length - 1)..=10u128.pow(length) - 1)
    }

    pub fn signed(&mut self, x: Number) -> Number {
        x.with_sign(self.chance(2))
    }

    /// A number of either sign with these digits, and its first in one of `decades`.
    pub fn placed(&mut self, digits: u128, decades: RangeInclusive<i32>) -> Number {
        let decade = self.within(decades);
        self.signed(
            self.format
                .number(digits, decade - digits.checked_ilog10().unwrap_or(0) as i32),
        )
    }

    /// A number whose digits are all random.
    pub fn full(&mut self, decades: RangeInclusive<i32>) -> Number {
        let digits = self.integer(self.format.digits()..=self.format.digits());
        self.placed(digits, decades)
    }

    /// A number of one to three digits.
    pub fn short(&mut self, decades: RangeInclusive<i32>) -> Number {
        let digits = self.integer(1..=3);
        self.placed(digits, decades)
    }

    /// `x` moved by a few units in the last place, often by none, and sometimes by many.
    pub fn nudged(&mut self, x: Number) -> Number {
        let units = if self.chance(4) {
            self.integer(1..=self.format.digits() - 1)
        } else {
            self.long(0..=2)
        };
        self.moved(x, units)
    }

    /// `x` moved up or down by `units` in the last place.
    pub fn moved(&mut self, x: Number, units: u128) -> Number {
        let (x, (f, p)) = (x.normalised(), self.format_and_digits());
        let (digits, exponent) = (x.coefficient(), x.exponent());
        let moved = match self.chance(2) {
            _ if !x.is_finite() || x.is_zero() => return x,
            true => f.number(digits + units, exponent),
            // Below a power of ten the units are ten times finer.
            false if digits == 10u128.pow(p - 1) => f.number(10 * digits - units, exponent - 1),
            false => f.number(digits.saturating_sub(units), exponent),
        };
        moved.with_sign(x.sign())
    }

    /// The golden model's value of `op`, in this draw's unit.
    pub fn compute(&self, op: Op, operands: &[Number]) -> Number {
        let pair = [operands[0], operands[operands.len() - 1]];
        golden::value_of(op, pair, self.unit, Mode::HalfEven).value
    }
}

/// The golden model's approximation of `op` at `x`, which must be a number in range.
pub(super) fn digits_of(op: Op, x: Number, unit: Unit, digits: u32) -> (BigInt, i32) {
    let request = Request::new(
        op,
        &[Datum::Word(x.into())],
        Settings::new(unit, Mode::HalfEven),
    );
    golden::approximate(&request, digits).expect("the value is a number")
}
