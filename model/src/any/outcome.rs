//! A result with its flags.

use crate::Flags;

/// A result with all the flags that it raises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome<N> {
    pub value: N,
    pub flags: Flags,
}

impl<N> Outcome<N> {
    pub const fn new(value: N, flags: Flags) -> Self {
        Self { value, flags }
    }

    /// With no flag.
    pub const fn exact(value: N) -> Self {
        Self::new(value, Flags::NONE)
    }

    /// The same flags, with another form of the result.
    pub fn map<M>(self, convert: impl FnOnce(N) -> M) -> Outcome<M> {
        Outcome::new(convert(self.value), self.flags)
    }
}
