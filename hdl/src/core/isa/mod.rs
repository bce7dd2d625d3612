//! What the microprogram and the machine agree on: the microinstruction and the number.

pub(crate) mod instruction;
pub(crate) mod word;
