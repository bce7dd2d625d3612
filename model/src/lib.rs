//! Dekatron's numbers, its table of operations and the golden model.
//!
//! **Start with [`open`]**: [`open::Op`] has every operation, [`open::Request`] is one to compute, and
//! [`open::golden`] gives its answer as a [`Decimal`] and [`Flags`]. The IEEE unit has its own types,
//! in [`ieee32`], [`ieee`] and [`ieee128`].
//!
//! ```
//! use dekatron_model::open::{Op, Request, Unit};
//!
//! let request: Request = "sin 30 deg".parse()?;
//! assert_eq!((request.op, request.unit), (Op::Sin, Unit::Deg));
//! # Ok::<(), dekatron_model::ParseError>(())
//! ```
//!
//! The root's [`Op`], [`Unit`] and [`Request`] are for programs that were written against the first
//! release. They keep its 36 operations and two units for good, so a `match` on them never breaks.

// For the command, the simulators and the tests; no stable interface.
#[doc(hidden)]
pub mod any;
mod class;
mod decimal;
mod eight_modes;
mod error;
mod flags;
mod format;
pub mod ieee;
pub mod ieee128;
pub mod ieee32;
mod mode;
mod names;
mod op;
pub mod open;
// For the hardware and its driver; no stable interface.
#[doc(hidden)]
pub mod registers;
mod released;
mod shim;
mod unit;

pub use format::Format;
pub use open::{Class, Decimal, Flags, Mode, Outcome, ParseError, Parsed, Rounded};
pub use released::{golden, Op, Request, Settings, Unit, Vector};
