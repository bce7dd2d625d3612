//! The errors of floating-point arithmetic.

use super::estimate::{Estimate, Exact, Multiple};
use super::excerpt::Way;
use crate::claim::{require, Turns, DIVISORS};
use crate::claims;
use crate::interval::{between, ten_to, ulp, Interval};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::Program;
use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// The most that a sum loses, over its larger term. The shift stops at the last place, so a far smaller
/// term can count for up to 10 in the last place, and a carry shifts out one more digit.
pub(super) fn sum_error(dim: Dimensions) -> Interval {
    ulp(dim) * 12.0
}

/// The absolute error in what the multiplier sums over decades `first` to `last`. It rounds Z at
/// the last of them, and each step's shift loses up to 1 in the last place, which may be doubled.
pub(super) fn multiplier_error(
    dim: Dimensions,
    turns: Turns,
    [first, last]: [u8; 2],
    by: Interval,
) -> Result<Interval, String> {
    require(first <= last, || {
        "a multiplication starts past its limit".to_owned()
    })?;
    Ok(ten_to(-i32::from(last)) / 2.0 * by.abs() + ulp(dim) * (2 * turns.over(last - first + 1)))
}

/// The error of the digits of a quotient by an X in `divisors`: a relative part and an absolute one.
pub(super) fn division_error(
    program: &Program,
    way: &Way,
    divisors: Interval,
) -> Result<[Interval; 2], String> {
    let dim = way.dim;
    require(DIVISORS.contains(divisors), || {
        format!("{divisors:?} is no divisor")
    })?;
    let Ok(places) = way.limit(Action::Invert) else {
        let places = way.limit(Action::Divide).or(way.limit(Action::DivideOn))?;
        return Ok([0.0.into(), claims::division(dim).left(0, places)?]);
    };
    // A quick quotient of 1 + bias is the true one times 1 + bias - e^2, with e as the rest.
    let e = claims::division(dim).left(0, places)? * divisors;
    require((e * ten_to(places)).high < 10.0, || {
        "the multiplier cannot take the rest".to_owned()
    })?;
    let dividend = way.constants.last().and_then(|&at| program.entry(at));
    let dividend = dividend
        .ok_or("a quick quotient must divide a constant")?
        .digits
        .integer();
    let bias = (dividend - BigInt::from(10).pow(dim.fraction as u32)).to_f64();
    let bias = Interval::near(bias.unwrap_or(f64::MAX)) * ulp(dim);
    let tail = way.all(Action::MultiplyOn).last().and_then(|it| it.l);
    let tail = multiplier_error(
        dim,
        Turns::MULTIPLY_ON,
        [places, tail.unwrap_or(0)],
        1.0.into(),
    )?;
    // The product is summed into its own multiplicand, so steps multiply each other. Those of e's
    // first digit have one sign, and only make up for a part of e^2. Each later digit is 5 at most.
    let later = ten_to(-i32::from(places)) * 5.0 / 9.0;
    let crossed = later * (e + later * 2.0);
    let shifts = ulp(dim)
        * (2 * (claims::division(dim).turns.over(places + 1)
            + Turns::MULTIPLY_ON.over(dim.fraction as u8 + 1)));
    Ok([
        bias.abs().max((e * e - bias).abs()) + bias.abs() * e + tail + crossed,
        shifts,
    ])
}

impl Multiple {
    /// Their common t, if they have one.
    fn common(self, other: Self) -> Option<Option<(usize, Interval)>> {
        match (self.of, other.of) {
            (Some((a, range)), Some((b, also))) if a == b => Some(Some((a, range.within(also)?))),
            (Some(_), Some(_)) => None,
            (one, other) => Some(one.or(other)),
        }
    }

    fn at(factor: Interval, power: i32, of: Option<(usize, Interval)>) -> Interval {
        of.map_or(factor, |(_, range)| factor * range.power(power))
    }
}

impl Estimate {
    /// Times ±1 or ±2, which the adder does exactly.
    pub fn scaled(self, by: f64) -> Self {
        if by == 1.0 {
            return self;
        }
        let grows = by.abs() > 1.0;
        Self {
            value: if grows { self.value * by } else { -self.value },
            absolute: if self.absolute.high > 0.0 {
                self.absolute * by.abs()
            } else {
                self.absolute
            },
            in_first_digit: self.in_first_digit * by.abs(),
            exact: (self.places()).map(|it| Exact {
                digits: it.digits + i32::from(grows),
                ..it
            }),
            exponents: [self.exponents[0], self.exponents[1] + i32::from(grows)],
            multiple: (self.multiple).map(|it| Multiple {
                factor: it.factor * by,
                ..it
            }),
            ..self
        }
    }

    /// The sum may have either sign.
    pub fn plus(self, dim: Dimensions, term: Self) -> Self {
        if self.is_zero() || term.is_zero() {
            return if self.is_zero() { term } else { self };
        }
        let (mut value, mut ratio, mut multiple) =
            (self.value + term.value, term.value / self.value, None);
        let both = self.multiple.zip(term.multiple);
        if let Some((a, b, of)) = both.and_then(|(a, b)| Some((a, b, a.common(b)?))) {
            let known = Multiple::at(b.factor / a.factor, b.power - a.power, of);
            ratio = ratio.within(known).unwrap_or(ratio);
            let power = a.power.min(b.power);
            let factor = Multiple::at(a.factor, a.power - power, of)
                + Multiple::at(b.factor, b.power - power, of);
            value = value
                .within(Multiple::at(factor, power, of))
                .unwrap_or(value);
            multiple = (factor.by_sign().count() == 1).then_some(Multiple { factor, power, of });
        }

        let own = (ratio + 1.0).inverse().abs();
        let other = (ratio.abs() * own).min((ratio.inverse() + 1.0).inverse().abs());
        let mut error = self.error() * own + term.error() * other;
        if ratio.low >= 0.0 {
            error = error.min(self.error().max(term.error()));
        }
        let first = self.span()[1].max(term.span()[1]) + 1;
        let last = self
            .places()
            .zip(term.places())
            .map(|(a, b)| a.last.min(b.last));
        let exact = last.map(|last| Exact {
            digits: first - last + 1,
            last,
        });
        let exact = exact.filter(|it| it.digits <= dim.fraction + 1);
        // Exact numbers that can cancel are near in size, and then their sum is exact.
        let lost = match last {
            Some(_) => own.max(other).min(2.0.into()),
            None => own.max(other),
        };
        let error = exact.map_or(error + sum_error(dim) * lost, |_| 0.0.into());
        // Where others can, the error is better told as it stands.
        let larger = self.value.abs().max(term.value.abs());
        let absolute = self.absolute_error() + term.absolute_error() + sum_error(dim) * larger;
        let cancels = ratio.low < 0.0 && error.high > 0.0 && absolute.high.is_finite();
        let sum = match cancels && (absolute / value.abs()).high <= error.high {
            true => Self::with_absolute(value, absolute),
            false => Self::new(value, error),
        };
        Self {
            exact,
            multiple,
            ..sum
        }
    }

    /// The multiplier takes `taken` digits of `self`.
    pub fn times(self, dim: Dimensions, operand: Self, taken: u8) -> Self {
        let value = self.value * operand.value;
        let digits = self.places().map_or(dim.fraction + 1, |it| it.digits);
        let is_whole = digits <= taken.into();
        let exact = self.places().zip(operand.places()).map(|(a, b)| Exact {
            digits: a.digits + b.digits,
            last: a.last + b.last,
        });
        let mut product = match exact.filter(|it| is_whole && it.digits <= dim.fraction + 1) {
            Some(exact) => Self {
                exact: Some(exact),
                ..Self::new(value, 0.0.into())
            },
            None => {
                let cut = ten_to(1 - i32::from(taken)) / 2.0 * self.value.first_unit();
                let carried = self.error() + operand.error();
                // X sums a tenth of the product.
                let shifts = ulp(dim) * 10.0 * (2 * Turns::MULTIPLY.over(taken.min(digits as u8)));
                Self {
                    in_first_digit: shifts,
                    ..Self::new(value, if is_whole { carried } else { carried + cut })
                }
            }
        };
        product.multiple = self
            .multiple
            .zip(operand.multiple)
            .map(|(a, b)| match a.common(b) {
                Some(of) => Multiple {
                    factor: a.factor * b.factor,
                    power: a.power + b.power,
                    of,
                },
                None => Multiple {
                    factor: self.value * b.factor,
                    ..b
                },
            });
        product
    }

    /// By the loops of `way`. The digits of a quotient can be as small as 0.1, or carry.
    pub fn over(self, divisor: Self, program: &Program, way: &Way) -> Result<Self, String> {
        let value = self.value / divisor.value;
        let [relative, absolute] = division_error(program, way, between(1.0, 10.0))?;
        let mut quotient = Self::derived(
            way.dim,
            value,
            [self, divisor],
            way.zero,
            [relative, absolute * 10.0],
        );
        quotient.multiple = self.multiple.zip(divisor.multiple).and_then(|(a, b)| {
            Some(Multiple {
                factor: a.factor / b.factor,
                power: a.power - b.power,
                of: a.common(b)?,
            })
        });
        Ok(quotient)
    }

    /// A result with the errors of `operands`. Unless its loop has left no rest, it has errors of its
    /// own too: a relative one, and one in its first digit.
    pub fn derived(
        dim: Dimensions,
        value: Interval,
        operands: [Self; 2],
        has_no_rest: bool,
        own: [Interval; 2],
    ) -> Self {
        let carried = operands[0].error() + operands[1].error();
        match has_no_rest {
            true if operands.iter().all(|it| it.exact.is_some()) => {
                Self::exactly(value, dim.fraction + 1)
            }
            true => Self::new(value, carried),
            false => Self {
                in_first_digit: own[1],
                ..Self::new(value, carried + own[0] + ulp(dim))
            },
        }
    }

    /// For an X that is d from the root, X + Z/X is d^2/2X above it. X is 1 at least, or short of it by d.
    pub fn root(self, way: &Way) -> Result<Self, String> {
        let dim = way.dim;
        let mut limits = way.all(Action::DivideOn).map(|it| it.l.unwrap_or(u8::MAX));
        let digits = limits.next().ok_or("a root needs its loop")?;
        let mut own = claims::root(dim).left(1, digits)?;
        if let Some(division) = limits.next() {
            require(digits < division, || {
                "a root's division starts past its limit".to_owned()
            })?;
            own = own.power(2) / 2.0 + claims::division(dim).left(0, division)?;
        }
        let halved = Self {
            exact: self.exact,
            ..Self::new(self.value, self.error() / 2.0)
        };
        let operands = [halved, Self::exactly(1.0.into(), 1)];
        Ok(Self::derived(
            dim,
            self.value.abs().map(f64::sqrt),
            operands,
            way.zero,
            [0.0.into(), own],
        ))
    }

    /// A carry shifts a digit out.
    pub fn doubled(self, dim: Dimensions) -> Self {
        match self.scaled(2.0) {
            twice if twice.exact.is_some_and(|it| it.digits <= dim.fraction + 1) => twice,
            twice => Self::new(twice.value, self.error() + ulp(dim)),
        }
    }

    /// Five shifted tenths, whose sum is 0.5 at least.
    pub fn halved(self, dim: Dimensions) -> Self {
        Self::new(self.value / 2.0, self.error() + ulp(dim) * 10.0)
    }
}
