//! The IEEE unit in each format. `core/machine`, `ieee`, `bus`, `harness` and `shells` are one source,
//! which is compiled for each.

use crate::core::Build;
use crate::design::{Design, Shell};
use dekatron_model::any::Arithmetic;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::Block;

/// Each line has a name, the format, and an integer that holds four bits for each of its digits. The
/// crate's root is decimal64's module.
macro_rules! formats {
    ($($name:ident: $format:expr, $limb:ty;)*) => {
        $(
            #[path = "."]
            #[allow(clippy::duplicate_mod)]
            pub(crate) mod $name {
                use dekatron_model::Format;

                pub const FORMAT: Format = $format;
                type Limb = $limb;

                mod bus;
                mod core {
                    use super::{Limb, FORMAT};
                    pub mod machine;
                }
                mod harness;
                pub mod ieee;
                pub mod shells;
            }
        )*

        /// The IEEE unit for `build`.
        pub fn unit(technology: Technology, build: Build) -> Box<dyn Design> {
            match build.format() {
                $($name::FORMAT => Box::new($name::ieee::Ieee::built(technology, build)),)*
                _ => Box::new(crate::ieee::Ieee::built(technology, build)),
            }
        }

        /// The core or an IEEE unit, in a `shell`.
        pub(crate) fn in_shell(
            shell: Shell,
            arithmetic: Arithmetic,
            technology: Technology,
            build: Build,
        ) -> Box<dyn Block> {
            match arithmetic.format() {
                $($name::FORMAT => $name::shells::around(shell, arithmetic, technology, build),)*
                _ => crate::shells::around(shell, arithmetic, technology, build),
            }
        }
    };
}

formats! {
    decimal32: Format::DECIMAL32, u64;
    decimal128: Format::DECIMAL128, dekatron_parts::lanes::U256;
}
