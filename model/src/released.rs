//! The closed types of version 0.1. Each converts to its open type, which does the work.

use crate::{open, Decimal, Mode, Outcome, ParseError, Parsed};
use std::fmt;
use std::str::FromStr;

/// An enum of the first variants of the open one, which therefore have the same codes.
macro_rules! closed {
    ($(#[$attribute:meta])* $name:ident[$count:literal]: $($(#[$mark:meta])? $variant:ident)+) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $(
                #[doc = concat!("See [`open::", stringify!($name), "::", stringify!($variant), "`].")]
                $(#[$mark])?
                $variant,
            )+
        }

        impl $name {
            /// Every one, in the order of the codes.
            pub const ALL: [Self; $count] = [$(Self::$variant),+];

            const fn open(self) -> open::$name {
                match self {
                    $(Self::$variant => open::$name::$variant,)+
                }
            }

            forward! {
                $name: code -> u8, name -> &'static str, aliases -> &'static [&'static str]
            }
        }

        impl From<$name> for open::$name {
            fn from(closed: $name) -> Self {
                closed.open()
            }
        }

        impl TryFrom<open::$name> for $name {
            type Error = ParseError;

            fn try_from(open: open::$name) -> Result<Self, ParseError> {
                let closed = Self::ALL.get(usize::from(open.code())).copied();
                closed.ok_or_else(|| ParseError::only_open(open))
            }
        }
    };
}

/// Methods that ask the open type.
macro_rules! forward {
    ($name:ident: $($method:ident -> $type:ty),+) => {$(
        #[doc = concat!("See [`open::", stringify!($name), "::", stringify!($method), "`].")]
        pub const fn $method(self) -> $type {
            self.open().$method()
        }
    )+};
}

/// Reads and prints as the open type does.
macro_rules! text {
    ($($name:ident)+) => {$(
        impl FromStr for $name {
            type Err = ParseError;

            fn from_str(text: &str) -> Result<Self, ParseError> {
                text.parse::<open::$name>()?.try_into()
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                open::$name::from(*self).fmt(f)
            }
        }
    )+};
}

closed! {
    /// One of the first 36 operations. [`open::Op`] has them all.
    #[derive(PartialOrd, Ord)]
    Op[36]: Add Sub Mul Div Sqrt Hypot Exp Expm1 Exp10 Ln Log1p Log10 Pow
        Sin Cos Tan Cot Sec Csc Asin Acos Atan Atan2
        Sinh Cosh Tanh Coth Sech Csch Asinh Acosh Atanh Acoth Asech Acsch SqrtBabylonian
}

closed! {
    /// Radians or degrees. [`open::Unit`] has every unit.
    #[derive(Default)]
    Unit[2]: #[default] Rad Deg
}

text!(Op Unit Request Vector);

impl Op {
    forward! {
        Op: operands -> &'static [&'static str], arity -> usize, has_angle -> bool,
        meaning -> &'static str, domain -> &'static str
    }

    /// The operation with this opcode.
    pub fn from_code(code: u8) -> Option<Self> {
        open::Op::from_code(code)?.try_into().ok()
    }

    /// See [`open::Op::inverse`].
    pub fn inverse(self) -> Option<Self> {
        self.open().inverse()?.try_into().ok()
    }
}

/// The closed form of [`open::Settings`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    /// The unit of angles.
    pub unit: Unit,
    /// The rounding mode.
    pub mode: Mode,
}

/// The closed form of [`open::Request`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    /// The operation.
    pub op: Op,
    /// The first written operand, also for `atan2`.
    pub x: Decimal,
    /// The second operand; an operation that has none ignores it.
    pub y: Decimal,
    /// The unit of angles; an operation that has none ignores it.
    pub unit: Unit,
    /// The rounding mode.
    pub mode: Mode,
}

/// The closed form of [`open::Vector`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vector {
    /// What to compute.
    pub request: Request,
    /// The right answer.
    pub expected: Outcome,
}

impl Settings {
    /// See [`open::Settings::with`].
    pub fn with<'a>(self, words: impl IntoIterator<Item = &'a str>) -> Result<Self, ParseError> {
        open::Settings::from(self).with(words)?.try_into()
    }
}

impl Request {
    /// See [`open::Request::new`].
    pub fn new(op: Op, operands: &[Decimal], settings: Settings) -> Self {
        let request = open::Request::new(op.into(), operands, settings.into());
        let (x, y, Settings { unit, mode }) = (request.x, request.y, settings);
        Self {
            op,
            x,
            y,
            unit,
            mode,
        }
    }

    /// See [`open::Request::parse_line`].
    pub fn parse_line(line: &str, defaults: Settings) -> Result<Option<Parsed<Self>>, ParseError> {
        let parsed = open::Request::parse_line(line, defaults.into())?;
        parsed
            .map(|parsed| parsed.try_map(Self::try_from))
            .transpose()
    }
}

impl Vector {
    /// See [`open::Vector::parse_line`].
    pub fn parse_line(line: &str, defaults: Settings) -> Result<Option<Parsed<Self>>, ParseError> {
        let parsed = open::Vector::parse_line(line, defaults.into())?;
        parsed
            .map(|parsed| parsed.try_map(Self::try_from))
            .transpose()
    }

    #[doc(hidden)]
    pub fn for_op(self, op: Op) -> Option<Self> {
        open::Vector::from(self).for_op(op.into())?.try_into().ok()
    }
}

impl From<Settings> for open::Settings {
    fn from(closed: Settings) -> Self {
        Self::new(closed.unit.into(), closed.mode)
    }
}

impl TryFrom<open::Settings> for Settings {
    type Error = ParseError;

    fn try_from(open: open::Settings) -> Result<Self, ParseError> {
        Ok(Self {
            unit: open.unit.try_into()?,
            mode: open.mode,
        })
    }
}

impl From<Request> for open::Request {
    fn from(
        Request {
            op,
            x,
            y,
            unit,
            mode,
        }: Request,
    ) -> Self {
        Self::new(op.into(), &[x, y], Settings { unit, mode }.into())
    }
}

impl TryFrom<open::Request> for Request {
    type Error = ParseError;

    fn try_from(open: open::Request) -> Result<Self, ParseError> {
        Ok(Self {
            op: open.op.try_into()?,
            x: open.x,
            y: open.y,
            unit: open.unit.try_into()?,
            mode: open.mode,
        })
    }
}

impl From<Vector> for open::Vector {
    fn from(closed: Vector) -> Self {
        Self::new(closed.request.into(), closed.expected)
    }
}

impl TryFrom<open::Vector> for Vector {
    type Error = ParseError;

    fn try_from(open: open::Vector) -> Result<Self, ParseError> {
        Ok(Self {
            request: open.request.try_into()?,
            expected: open.expected,
        })
    }
}

/// [`open::golden`], for a closed [`Request`].
pub mod golden {
    use super::Request;
    use crate::open::golden as open;
    pub use crate::open::golden::MAX_DIGITS;
    use crate::Outcome;
    use num_bigint::BigInt;

    /// The exact value of `request`, rounded once, with its flags.
    pub fn evaluate(request: &Request) -> Outcome {
        open::evaluate(&(*request).into())
    }

    /// See [`open::approximate`].
    pub fn approximate(request: &Request, digits: u32) -> Option<(BigInt, i32)> {
        open::approximate(&(*request).into(), digits)
    }
}
