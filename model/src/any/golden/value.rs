//! What is known of a result before it is rounded.

use super::ball::Ball;
use super::digits::Digits;
use crate::any::number::Number;
use crate::any::outcome::Outcome;
use crate::any::round::Unrounded;
use crate::eight_modes::Mode;
use crate::{Class, Flags, Format};

pub(super) enum Value {
    /// A zero, an infinity or NaN, whatever the mode.
    Settled {
        sign: bool,
        class: Class,
        flags: Flags,
    },
    /// The leading digits, and whether any follow.
    Truncated(Digits),
    /// An enclosure of a value that is neither a number of the format nor halfway between two.
    Within(Ball),
    /// Far too large, or far too small, for its digits to matter.
    OutOfRange { sign: bool, large: bool },
    /// A value that its operation has rounded already, and that raises `inexact` for that.
    Changed(Box<Value>),
}

impl Value {
    pub const NAN: Self = Self::settled(false, Class::Nan, Flags::NONE);
    pub const INVALID: Self = Self::settled(false, Class::Nan, Flags::INVALID);

    const fn settled(sign: bool, class: Class, flags: Flags) -> Self {
        Self::Settled { sign, class, flags }
    }

    pub fn zero(sign: bool) -> Self {
        Self::settled(sign, Class::Finite, Flags::NONE)
    }

    pub fn infinity(sign: bool) -> Self {
        Self::settled(sign, Class::Infinite, Flags::NONE)
    }

    /// An exact infinity from finite operands.
    pub fn pole(sign: bool) -> Self {
        Self::settled(sign, Class::Infinite, Flags::DIVIDE_BY_ZERO)
    }

    pub fn integer(n: i32) -> Self {
        match n {
            0 => Self::zero(false),
            _ => Digits::exact(n < 0, n.unsigned_abs().into(), 0).into(),
        }
    }

    /// The value, negated if `negate` says so.
    pub fn negated_if(self, negate: bool) -> Self {
        match self {
            _ if !negate => self,
            Self::Settled { sign, class, flags } => Self::settled(!sign, class, flags),
            Self::Truncated(digits) => Self::Truncated(Digits {
                sign: !digits.sign,
                ..digits
            }),
            Self::Within(ball) => Self::Within(-ball),
            Self::OutOfRange { sign, large } => Self::OutOfRange { sign: !sign, large },
            Self::Changed(value) => Self::Changed(Box::new(value.negated_if(true))),
        }
    }

    /// At least `digits` digits: `Some(None)` if the value has none to give, and `None` if a ball
    /// is too wide to tell.
    pub fn digits(self, digits: u32) -> Option<Option<Digits>> {
        match self {
            Self::Settled { .. } | Self::OutOfRange { .. } => Some(None),
            Self::Truncated(truncated) => Some(Some(truncated.padded(digits))),
            Self::Changed(value) => value.digits(digits),
            Self::Within(ball) => {
                let [near, far] = ball.ends(digits)?;
                near.is_next_to(&far).then_some(Some(near))
            }
        }
    }

    /// The rounded result; `None` if a ball is too wide to tell.
    pub fn round(self, format: Format, mode: Mode) -> Option<Outcome<Number>> {
        let outcome = match self {
            Self::Settled { sign, class, flags } => {
                Outcome::new(Number::bare(format, class).with_sign(sign), flags)
            }
            Self::Truncated(digits) => digits.round(format, mode),
            Self::Changed(value) => {
                let Outcome { value, flags } = value.round(format, mode)?;
                Outcome::new(value, flags | Flags::INEXACT)
            }
            Self::Within(ball) => {
                // The ends keep the rounding digit too.
                let ends = ball.ends(format.digits() + 1)?;
                let [near, far] = ends.map(|end| end.round(format, mode));
                (near == far).then_some(near)?
            }
            Self::OutOfRange { sign, large } => {
                let exponent = i64::from(format.span()) * if large { 1 } else { -1 };
                Unrounded {
                    sign,
                    digits: 1,
                    exponent,
                    sticky: false,
                }
                .round(format, mode)
            }
        };
        Some(outcome.map(Number::normalised))
    }
}

/// An exact result.
impl From<Number> for Value {
    fn from(value: Number) -> Self {
        if value.is_finite() && !value.is_zero() {
            Self::Truncated(value.into())
        } else {
            Self::settled(value.sign(), value.class(), Flags::NONE)
        }
    }
}

impl From<Digits> for Value {
    fn from(digits: Digits) -> Self {
        Self::Truncated(digits)
    }
}

impl From<Ball> for Value {
    fn from(ball: Ball) -> Self {
        Self::Within(ball)
    }
}
