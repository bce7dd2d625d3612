//! Numbers, requests, the golden model and the sweep, for the core and for the IEEE unit in any format.
//!
//! Here is the one of each that does the work. The types of [`open`](crate::open),
//! [`ieee`](crate::ieee) and the root only convert to these.
//!
//! ```
//! use dekatron_model::any::{golden, Arithmetic, Settings};
//! use dekatron_model::Format;
//!
//! let line = Arithmetic::Ieee(Format::DECIMAL64).request("add 1.50 2.50", Settings::default())?;
//! assert_eq!(golden::evaluate(&line.unwrap().item).to_string(), "4.00");
//! # Ok::<(), dekatron_model::ParseError>(())
//! ```

mod arithmetic;
pub mod golden;
mod line;
mod number;
mod numeral;
mod outcome;
mod request;
mod round;
mod settings;
pub mod sweep;
mod word;

pub use crate::eight_modes::Mode;
pub use crate::op::{ports, Op};
pub use crate::unit::Unit;
pub use crate::{Class, Flags, Format, ParseError};
pub use arithmetic::{Arithmetic, Datum};
pub use line::{Parsed, Read, Rounded};
pub use number::Number;
pub use request::{Outcome, Request, Vector};
pub use settings::Settings;
pub use word::Word;
