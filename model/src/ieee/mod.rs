//! The IEEE unit's numbers, requests and golden model.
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

mod word;

use crate::any::{self, Arithmetic};
use crate::shim::{self, narrowed};
use crate::{open, Format};

pub use crate::any::Settings;
pub use crate::eight_modes::Mode;
pub use crate::op::Op;
pub use crate::open::{Flags, ParseError, Parsed, Unit};
pub use word::{Outcome, Word};

shim::requests!(#[non_exhaustive] impl Into<Op>, Word[x y z] in Arithmetic::Ieee(Format::DECIMAL64));

impl Settings {
    /// The same settings of the core, if the core has the mode.
    pub fn of_core(self) -> Option<open::Settings> {
        self.try_into().ok()
    }
}

impl Request {
    /// The operands that its operation has.
    pub fn operands(&self) -> impl Iterator<Item = Word> + Clone {
        [self.x, self.y, self.z].into_iter().take(self.op.arity())
    }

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

/// The IEEE unit's golden model: the core's value, written with the exponent that IEEE 754 prefers.
pub mod golden {
    use super::{any::golden, narrowed, Outcome, Request};

    /// The result of `request` to the bit, with its flags.
    pub fn evaluate(request: &Request) -> Outcome {
        narrowed(golden::evaluate(&(*request).into()))
    }
}

/// Seeded random vectors for the IEEE unit: the core's, in every cohort, and what only it has.
pub mod sweep {
    use super::{any::sweep, narrowed, Arithmetic, Format, Op, Vector};

    /// As [`open::sweep::vector`](crate::open::sweep::vector).
    pub fn vector(op: Op, seed: u64, index: u64) -> Vector {
        narrowed(sweep::vector(
            Arithmetic::Ieee(Format::DECIMAL64),
            op,
            seed,
            index,
        ))
    }
}
