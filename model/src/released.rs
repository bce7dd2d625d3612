//! The closed types of version 0.1. Each converts to its open type and back.

use crate::any::{self, Arithmetic};
use crate::shim::{self, narrowed};
use crate::{open, Decimal, Mode, Outcome, ParseError, Parsed};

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
                shim::among(&Self::ALL, open)
            }
        }

        shim::text!($name, text => text.parse::<open::$name>()?.try_into());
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

impl From<Op> for any::Op {
    fn from(op: Op) -> Self {
        op.open().into()
    }
}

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

shim::settings!();
shim::requests!(Op, Decimal[x y] in Arithmetic::Core);

/// `From` and `TryFrom` between closed types and open ones.
macro_rules! opens {
    ($($name:ident)+) => {$(
        impl From<$name> for open::$name {
            fn from(closed: $name) -> Self {
                narrowed(any::$name::from(closed))
            }
        }

        impl TryFrom<open::$name> for $name {
            type Error = ParseError;

            fn try_from(open: open::$name) -> Result<Self, ParseError> {
                any::$name::from(open).try_into()
            }
        }
    )+};
}

opens!(Settings Request Vector);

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
