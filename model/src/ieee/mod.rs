//! The IEEE unit's numbers, requests and golden model in decimal64. [`ieee32`](crate::ieee32) and
//! [`ieee128`](crate::ieee128) have the same in the other formats.
//!
//! A [`Word`] is a decimal64 number as its 64 bits, so that all these types compare to the bit.
//!
//! ```
//! use dekatron_model::ieee::golden;
//!
//! let outcome = golden::evaluate(&"add 1.50 2.50".parse()?);
//! assert_eq!(outcome.to_string(), "4.00");
//! assert_eq!(outcome.value.bits(), 0x2230_0000_0000_0200);
//! # Ok::<(), dekatron_model::ParseError>(())
//! ```

mod typed;

use crate::any::{self, Arithmetic, Number};
use crate::shim::narrowed;
use crate::{open, Decimal, Format};

pub use typed::*;

/// The format of this module's types.
pub const FORMAT: Format = Format::DECIMAL64;
type Bits = u64;

impl Word {
    /// The sign, class, coefficient and exponent. A NaN loses its kind and its payload.
    pub fn value(self) -> Decimal {
        Decimal::of(self.wide().value())
    }
}

/// Keeps the coefficient and the exponent.
impl From<Decimal> for Word {
    fn from(number: Decimal) -> Self {
        Self::of(Number::from(number).into())
    }
}

impl Settings {
    /// The same settings of the core, if the core has the mode.
    pub fn of_core(self) -> Option<open::Settings> {
        self.try_into().ok()
    }
}

impl Request {
    /// The core's request for the same value, if the core has the operation and the mode.
    pub fn of_core(&self) -> Option<open::Request> {
        any::Request::from(*self)
            .under(Arithmetic::Core)
            .try_into()
            .ok()
    }
}

/// The operands keep their coefficients and exponents.
impl From<open::Request> for Request {
    fn from(request: open::Request) -> Self {
        narrowed(any::Request::from(request).under(Arithmetic::Ieee(Format::DECIMAL64)))
    }
}

/// The value keeps its coefficient and exponent.
impl From<open::Outcome> for Outcome {
    fn from(outcome: open::Outcome) -> Self {
        Self::new(outcome.value.into(), outcome.flags)
    }
}

/// A NaN loses its kind and its payload.
impl From<Outcome> for open::Outcome {
    fn from(outcome: Outcome) -> Self {
        Self::new(outcome.value.value(), outcome.flags)
    }
}
