//! The math core. Each part imports only those before it: `isa`, `microprogram`, `machine`, `trace`.

mod isa;
mod machine;
mod microprogram;
mod size;
pub mod trace;

pub use machine::Core;
pub use size::Size;
