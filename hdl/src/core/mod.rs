//! The math core: the machine that runs the microprogram, and traces of what it did.

pub(crate) mod machine;
mod ports;
pub(crate) mod snapshot;
#[cfg(test)]
mod tests;
pub mod trace;

use super::{Limb, FORMAT};
pub use dekatron_microprogram::isa::build::Build;
pub use dekatron_microprogram::isa::size::Size;
pub use ports::Core;
