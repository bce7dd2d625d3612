//! The whole of this crate, in types that grow with the hardware.
//!
//! [`Op`], [`Unit`], [`Request`], [`Settings`] and [`Vector`] are non-exhaustive here. The other
//! types are those of the crate's root, so that one `use` serves.

use crate::any::{self, Arithmetic};
use crate::shim;

pub use crate::any::{Parsed, Rounded};
pub use crate::class::Class;
pub use crate::decimal::{Decimal, Outcome};
pub use crate::error::ParseError;
pub use crate::flags::Flags;
pub use crate::mode::Mode;
pub use crate::op::core::Op;
pub use crate::unit::Unit;

shim::settings!(#[non_exhaustive]);
shim::requests!(#[non_exhaustive] Op, Decimal[x y] in Arithmetic::Core);

/// The golden model: every operation, correctly rounded, in software.
///
/// It shares no method with the hardware: it uses integers, and series in rigorous ball arithmetic.
///
/// ```
/// use dekatron_model::open::golden;
///
/// let outcome = golden::evaluate(&"sin 1e-300 floor".parse()?);
/// assert_eq!(outcome.to_string(), "9.999999999999999e-301 inexact");
/// # Ok::<(), dekatron_model::ParseError>(())
/// ```
pub mod golden {
    use super::{any::golden, shim::narrowed, Arithmetic, Outcome, Request};
    use num_bigint::BigInt;

    /// The most digits that [`approximate`] gives.
    pub const MAX_DIGITS: u32 = golden::max_digits(Arithmetic::Core.format());

    /// The exact value of `request`, rounded once, with its flags.
    pub fn evaluate(request: &Request) -> Outcome {
        narrowed(golden::evaluate(&(*request).into()))
    }

    /// The exact value of `request` as `m * 10^e`, where `m` has at least `digits` digits and is less
    /// than two from the truth.
    ///
    /// `None` if the value is zero, infinite or NaN, or is so far out of range (beyond
    /// 1e±860) that the model does not compute it.
    ///
    /// # Panics
    /// If `digits` is above [`MAX_DIGITS`].
    pub fn approximate(request: &Request, digits: u32) -> Option<(BigInt, i32)> {
        golden::approximate(&(*request).into(), digits)
    }
}

/// Seeded random vectors, drawn to find faults.
///
/// ```
/// use dekatron_model::open::{sweep, Op};
///
/// let vector = sweep::vector(Op::Tan, 1, 0);
/// assert_eq!(vector, sweep::vector(Op::Tan, 1, 0));
/// assert_ne!(vector, sweep::vector(Op::Tan, 2, 0));
/// ```
pub mod sweep {
    use super::{any::sweep, shim::narrowed, Arithmetic, Op, Vector};

    /// Vector number `index` of the endless series that `op` has for `seed`, with the golden model's
    /// outcome. It depends on nothing else, so any part of a series can be drawn again by itself.
    ///
    /// Some lie so near a rounding boundary that the core may [flag them](Vector::allows_undecided).
    pub fn vector(op: Op, seed: u64, index: u64) -> Vector {
        narrowed(sweep::vector(Arithmetic::Core, op.into(), seed, index))
    }

    /// As [`vector`], but in radians or degrees, and never aimed at a result that is `undecided`.
    pub fn plain_vector(op: Op, seed: u64, index: u64) -> Vector {
        narrowed(sweep::plain_vector(op, seed, index))
    }
}
