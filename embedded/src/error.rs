//! Why there is no number.

use core::fmt;
use embedded_hal::spi::ErrorKind;

/// Why there is no number. An invalid operation is none of these: it gives NaN and raises a flag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The microcontroller's SPI failed.
    Bus(ErrorKind),
    /// No unit of this format answers. This is what its `ID` read as.
    Missing(u32),
    /// The unit stays busy for longer than any operation takes.
    Stuck,
    /// The unit was reset or cut off in the middle of an operation.
    Lost,
    /// Text is no number.
    Syntax,
    /// Text is too large for the format or rounds to zero, or an integer has too many digits.
    Range,
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Bus(kind) => write!(out, "SPI failed: {kind}"),
            Self::Missing(id) => write!(
                out,
                "no unit of this format answers; its ID reads {id:#010x}"
            ),
            Self::Stuck => out.write_str("the unit stays busy"),
            Self::Lost => out.write_str("the unit was reset or cut off during an operation"),
            Self::Syntax => out.write_str("the text is no number"),
            Self::Range => out.write_str("the number does not fit the format"),
        }
    }
}

impl core::error::Error for Error {}
