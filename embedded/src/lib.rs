//! Correctly rounded decimal arithmetic for a microcontroller, on a Dekatron unit on SPI.
//!
//! A [`Number`] is a word of IEEE 754, which can be parsed and displayed with no unit. A [`Value`] is a number
//! on a [`Unit`], with operators and functions. The first error passes through a formula as a NaN would,
//! and [`Value::get`] gives it.
//!
//! ```
//! use dekatron_embedded::{Decimal64, Error, Unit64};
//! use embedded_hal::spi::SpiDevice;
//!
//! fn with_tax(spi: impl SpiDevice) -> Result<Decimal64, Error> {
//!     let unit = Unit64::new(spi);
//!     let net = unit.value("19.99") * 3;
//!     (net + net * "0.19").quantize("0.01").get()
//! }
//!
//! let amount: Decimal64 = "1234.5".parse()?;
//! assert_eq!(format!("{amount} {amount:>9.2}"), "1234.5   1234.50");
//! # Ok::<(), Error>(())
//! ```
//!
//! The bus is in mode 0, at up to an eighth of the unit's clock.
#![no_std]
#![warn(missing_docs)]

mod error;
mod link;
mod number;
mod settings;
mod text;
mod unit;

pub use error::Error;
pub use number::Number;
pub use settings::{Angle, Flags, Mode};
pub use unit::{Operand, Unit, Value};

/// A number of 7 digits.
pub type Decimal32 = Number<1>;
/// A number of 16 digits.
pub type Decimal64 = Number<2>;
/// A number of 34 digits.
pub type Decimal128 = Number<4>;
/// A unit for [`Decimal32`].
pub type Unit32<S> = Unit<S, 1>;
/// A unit for [`Decimal64`].
pub type Unit64<S> = Unit<S, 2>;
/// A unit for [`Decimal128`].
pub type Unit128<S> = Unit<S, 4>;
