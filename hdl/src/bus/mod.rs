//! The core as a slave on a processor's bus.

mod map;
pub(crate) mod wishbone;
