//! Building blocks that know nothing of decimal arithmetic.

pub(crate) mod fixed;
pub(crate) mod lanes;
pub(crate) mod lookup;
pub(crate) mod memory;
pub(crate) mod slice;
pub(crate) mod synchroniser;
