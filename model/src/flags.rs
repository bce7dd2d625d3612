//! The status flags of a result.

use crate::{names, ParseError};
use std::fmt;
use std::ops::{BitOr, BitOrAssign};
use std::str::FromStr;

/// A set of flags, in the bits that they have on the core's response port.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Flags(u8);

impl Flags {
    /// No flag.
    pub const NONE: Self = Self(0);
    /// An operand is outside the domain; the result is NaN.
    pub const INVALID: Self = Self(1);
    /// Finite operands gave an exact infinity.
    pub const DIVIDE_BY_ZERO: Self = Self(1 << 1);
    /// The rounded result is too large.
    pub const OVERFLOW: Self = Self(1 << 2);
    /// The exact result is below 1e-383 in size, and was rounded.
    pub const UNDERFLOW: Self = Self(1 << 3);
    /// The result differs from the exact value.
    pub const INEXACT: Self = Self(1 << 4);
    /// The hardware could not tell which way to round; the result is within one unit.
    pub const UNDECIDED: Self = Self(1 << 5);

    /// Each flag with its name, from bit 0 up.
    pub const ALL: [(Self, &'static str); 6] = [
        (Self::INVALID, "invalid"),
        (Self::DIVIDE_BY_ZERO, "divide-by-zero"),
        (Self::OVERFLOW, "overflow"),
        (Self::UNDERFLOW, "underflow"),
        (Self::INEXACT, "inexact"),
        (Self::UNDECIDED, "undecided"),
    ];

    /// The bits on the core's response port.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// The set with these bits; `None` if one of them is no flag.
    pub fn from_bits(bits: u8) -> Option<Self> {
        (bits >> Self::ALL.len() == 0).then_some(Self(bits))
    }

    /// True if no flag is raised.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// True if every flag of `other` is raised.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// The names of the raised flags, from bit 0 up.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        Self::ALL
            .into_iter()
            .filter(move |&(flag, _)| self.contains(flag))
            .map(|(_, name)| name)
    }
}

impl BitOr for Flags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Flags {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

/// Reads names with white space between them.
impl FromStr for Flags {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        text.split_whitespace().try_fold(Self::NONE, |flags, word| {
            let flag = names::find(word, Self::ALL.map(|(flag, name)| (flag, name, &[][..])));
            Ok(flags
                | flag.ok_or_else(|| {
                    names::unknown("flag", word, &Self::ALL.map(|(_, name)| (name, None)))
                })?)
        })
    }
}

/// The names, with spaces between them.
impl fmt::Display for Flags {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.names().collect::<Vec<_>>().join(" "))
    }
}

impl fmt::Debug for Flags {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Flags({self})")
    }
}
