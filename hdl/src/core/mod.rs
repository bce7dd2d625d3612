//! The math core: the machine that runs the microprogram, and traces of what it did.

pub(crate) mod machine;
pub mod trace;

use super::FORMAT;
pub use dekatron_microprogram::isa::build::Build;
pub use dekatron_microprogram::isa::size::Size;
pub use machine::Core;
