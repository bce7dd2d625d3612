//! What [`ieee`](crate::ieee) has, in decimal32.
//!
//! ```
//! use dekatron_model::ieee32::golden;
//!
//! let outcome = golden::evaluate(&"div 2 3".parse()?);
//! assert_eq!(outcome.value.to_string(), "0.6666667");
//! # Ok::<(), dekatron_model::ParseError>(())
//! ```

#[path = "ieee/typed.rs"]
#[allow(clippy::duplicate_mod, clippy::unnecessary_cast)]
mod typed;

pub use typed::*;

/// The format of this module's types.
pub const FORMAT: crate::Format = crate::Format::DECIMAL32;
type Bits = u32;
