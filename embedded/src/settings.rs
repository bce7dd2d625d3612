//! The rounding modes, the angle units and the flags.

use core::ops::BitOr;

/// A set of IEEE 754's flags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags(pub(crate) u8);

impl Flags {
    /// As they lie in the register `STICKY`.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Whether all of `others` are among these.
    pub const fn contains(self, others: Self) -> bool {
        self.0 & others.0 == others.0
    }
}

impl BitOr for Flags {
    type Output = Self;

    fn bitor(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }
}

include!(concat!(env!("OUT_DIR"), "/settings.rs"));
