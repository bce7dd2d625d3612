//! The math core. Each part imports only those before it: `isa`, `microprogram`, `machine`, then
//! `bounds` and `trace`.

pub mod bounds;
mod isa;
mod machine;
mod microprogram;
mod size;
pub mod trace;

pub use machine::Core;
pub use size::Size;
