//! The IEEE unit in each format. `core/machine` and `ieee` are one source, which is compiled for each.

use crate::core::Build;
use crate::design::Design;
use dekatron_model::Format;
use dekatron_parts::memory::Technology;

/// Each line has a name, the format, and an integer that holds four bits for each of its digits. The
/// crate's root is decimal64's module.
macro_rules! formats {
    ($($(#[$gate:meta])* $name:ident: $format:expr, $limb:ty;)*) => {
        $(
            $(#[$gate])*
            #[path = "."]
            #[allow(clippy::duplicate_mod)]
            mod $name {
                use dekatron_model::Format;

                pub const FORMAT: Format = $format;
                type Limb = $limb;

                mod core {
                    use super::{Limb, FORMAT};
                    pub mod machine;
                }
                pub mod ieee;
            }
        )*

        /// The IEEE unit for `build`.
        ///
        /// # Panics
        /// If no line instantiates its format.
        pub fn unit(technology: Technology, build: Build) -> Box<dyn Design> {
            match build.format() {
                Format::DECIMAL64 => Box::new(crate::ieee::Ieee::built(technology, build)),
                $($(#[$gate])* $name::FORMAT => Box::new($name::ieee::Ieee::built(technology, build)),)*
                other => panic!("there is no unit for {other}"),
            }
        }
    };
}

// These two are no product. They are built only to show that nothing leans on decimal64.
formats! {
    #[cfg(feature = "trial-formats")]
    decimal32: Format::new(7, 96), u64;
    #[cfg(feature = "trial-formats")]
    decimal128: Format::new(34, 6144), dekatron_parts::lanes::U256;
}
