//! The math core. Each part imports only those before it: `isa`, `microprogram`, `machine`, `trace`.

mod isa;
mod machine;
mod microprogram;
pub mod trace;

pub use machine::Core;
