//! What the microprogram and the machine agree on. docs/microprogram.md draws it.

pub(crate) mod digits;
pub(crate) mod file;
pub(crate) mod instruction;
pub(crate) mod selection;
