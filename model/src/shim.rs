//! The released types, each of which holds a part of what its namesake in [`any`](crate::any) does.
//!
//! These macros write a type's fields, its conversions, and methods that ask the namesake. They take
//! `Op`, `Unit`, `Mode`, `Settings` and `Outcome` from the module that they are used in.

use crate::ParseError;
use std::fmt::Display;

/// The one of `all` that is `wide`.
pub(crate) fn among<T: Copy + Into<W>, W: Copy + PartialEq + Display>(
    all: &[T],
    wide: W,
) -> Result<T, ParseError> {
    let found = all.iter().copied().find(|&it| it.into() == wide);
    found.ok_or_else(|| ParseError::only_open(wide))
}

/// For what was made from a `T` or its kin, and so fits one.
pub(crate) fn narrowed<W, T: TryFrom<W, Error = ParseError>>(wide: W) -> T {
    wide.try_into().expect("it came from the narrow types")
}

/// `From` and `TryFrom` between `$name` and its namesake.
macro_rules! converts {
    ($name:ident, $it:ident => $wide:expr, $narrow:expr) => {
        impl From<$name> for any::$name {
            fn from($it: $name) -> Self {
                $wide
            }
        }

        impl TryFrom<any::$name> for $name {
            type Error = ParseError;

            fn try_from($it: any::$name) -> Result<Self, ParseError> {
                Ok($narrow)
            }
        }
    };
}

/// `Display` as the namesake has it, and `FromStr`.
macro_rules! text {
    ($(#[$doc:meta])* $name:ident, $text:ident => $read:expr) => {
        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                std::fmt::Display::fmt(&any::$name::from(*self), f)
            }
        }

        $(#[$doc])*
        impl std::str::FromStr for $name {
            type Err = ParseError;

            fn from_str($text: &str) -> Result<Self, ParseError> {
                $read
            }
        }
    };
}

macro_rules! outcome {
    ($(#[$attribute:meta])* $number:ident in $arithmetic:expr) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Outcome {
            /// The result.
            pub value: $number,
            /// All the flags that it raises.
            pub flags: Flags,
        }

        impl Outcome {
            /// An outcome with these fields.
            pub const fn new(value: $number, flags: Flags) -> Self {
                Self { value, flags }
            }
        }

        shim::converts!(Outcome, it => Self::new(it.value.into(), it.flags), Self::new(it.value.try_into()?, it.flags));
        shim::text!(Outcome, text => $arithmetic.outcome(text)?.try_into());
    };
}

/// The settings of the core.
macro_rules! settings {
    ($(#[$attribute:meta])*) => {
        /// The unit and mode of a request that names none.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        $(#[$attribute])*
        pub struct Settings {
            /// The unit of angles.
            pub unit: Unit,
            /// The rounding mode.
            pub mode: Mode,
        }

        impl Settings {
            /// Settings with this unit and mode.
            pub const fn new(unit: Unit, mode: Mode) -> Self {
                Self { unit, mode }
            }

            /// These settings, changed by `words`: at most one unit and one mode, in either order.
            pub fn with<'a>(self, words: impl IntoIterator<Item = &'a str>) -> Result<Self, ParseError> {
                Arithmetic::Core.settings(self.into(), &Vec::from_iter(words))?.try_into()
            }
        }

        shim::converts!(Settings, it => Self::new(it.unit.into(), it.mode.into()), Self {
            unit: shim::among(&Unit::ALL[..], it.unit)?,
            mode: shim::among(&Mode::ALL, it.mode)?,
        });
    };
}

/// `Request` and `Vector`. `$op` is the type in which `Request::new` takes the operation.
macro_rules! requests {
    ($(#[$attribute:meta])* $op:ty, $number:ident[$($operand:ident)+] in $arithmetic:expr) => {
        /// One operation to compute. As a line: `pow 2 0.5 floor`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $(#[$attribute])*
        pub struct Request {
            /// The operation.
            pub op: Op,
            $(
                /// An operand, in the order they are written, also for `atan2`. An operation that
                /// has fewer ignores it.
                pub $operand: $number,
            )+
            /// The unit of angles; an operation that has none ignores it.
            pub unit: Unit,
            /// The rounding mode.
            pub mode: Mode,
        }

        /// A request with the outcome that it must have. As a line: `div 1 4 -> 0.25`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $(#[$attribute])*
        pub struct Vector {
            /// What to compute.
            pub request: Request,
            /// The right answer.
            pub expected: Outcome,
        }

        impl Request {
            /// The request for `op` on `operands`; those that are not given are zero.
            pub fn new(op: $op, operands: &[$number], settings: Settings) -> Self {
                let mut operands = operands.iter().copied();
                Self {
                    op: op.into(),
                    $($operand: operands.next().unwrap_or($number::ZERO),)+
                    unit: settings.unit,
                    mode: settings.mode,
                }
            }

            /// The same operands and settings for another operation.
            pub const fn with_op(self, op: Op) -> Self {
                Self { op, ..self }
            }

            /// The same request in another rounding mode.
            pub const fn with_mode(self, mode: Mode) -> Self {
                Self { mode, ..self }
            }

            /// Reads the request of a line, and ignores `->` and what follows; `None` for a line that is
            /// blank or only a comment. The unit and mode are `defaults` unless the line names its own.
            pub fn parse_line(line: &str, defaults: Settings) -> Result<Option<Parsed<Self>>, ParseError> {
                let parsed = $arithmetic.request(line, defaults.into())?;
                parsed.map(|it| it.try_map(Self::try_from)).transpose()
            }
        }

        impl Vector {
            /// The vector that expects this outcome of `request`.
            pub const fn new(request: Request, expected: Outcome) -> Self {
                Self { request, expected }
            }

            /// Reads a vector line, as [`Request::parse_line`] reads a request. The expected result is
            /// never rounded: one that does not fit is an error.
            pub fn parse_line(line: &str, defaults: Settings) -> Result<Option<Parsed<Self>>, ParseError> {
                let parsed = $arithmetic.vector(line, defaults.into())?;
                parsed.map(|it| it.try_map(Self::try_from)).transpose()
            }

            /// True if `outcome` keeps the promise of the flag `undecided`: it raises that flag beside the
            /// expected ones, has all its digits, and is at most one unit in the last place from the expected value.
            pub fn allows_undecided(&self, outcome: Outcome) -> bool {
                any::Vector::from(*self).allows_undecided(outcome.into())
            }

            #[doc(hidden)]
            pub fn for_op(self, op: Op) -> Option<Self> {
                any::Vector::from(self).for_op(op).map(shim::narrowed)
            }
        }

        shim::converts!(
            Request,
            it => Self::new(it.op, &[$(it.$operand.into()),+], Settings::new(it.unit, it.mode).into()),
            Self {
                op: shim::among(&Op::ALL[..], it.op)?,
                $($operand: it.$operand.try_into()?,)+
                unit: shim::among(&Unit::ALL[..], it.unit)?,
                mode: shim::among(&Mode::ALL[..], it.mode)?,
            }
        );
        shim::converts!(
            Vector,
            it => Self::new(it.request.into(), it.expected.into()),
            Self::new(it.request.try_into()?, it.expected.try_into()?)
        );
        shim::text! {
            /// Reads a line whose operands the format holds exactly.
            Request, line => Parsed::exact(Self::parse_line(line, Settings::default())?)
        }
        shim::text! {
            /// Reads a line whose operands the format holds exactly.
            Vector, line => Parsed::exact(Self::parse_line(line, Settings::default())?)
        }
    };
}

pub(crate) use {converts, outcome, requests, settings, text};
