//! What [`ieee`](crate::ieee) has, in decimal128.
//!
//! ```
//! use dekatron_model::ieee128::golden;
//!
//! let outcome = golden::evaluate(&"sqrt 2".parse()?);
//! assert_eq!(outcome.value.to_string(), "1.414213562373095048801688724209698");
//! # Ok::<(), dekatron_model::ParseError>(())
//! ```

#[path = "ieee/typed.rs"]
#[allow(clippy::duplicate_mod, clippy::unnecessary_cast)]
mod typed;

pub use typed::*;

/// The format of this module's types.
pub const FORMAT: crate::Format = crate::Format::DECIMAL128;
type Bits = u128;
