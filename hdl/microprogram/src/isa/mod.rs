//! What the microprogram and the machine agree on. docs/microprogram.md draws it.

pub mod build;
pub mod contents;
pub mod digits;
pub mod dimensions;
pub mod file;
pub mod instruction;
pub mod opcodes;
pub mod selection;
pub mod size;
