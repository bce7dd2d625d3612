//! The C headers: fixed code around tables made from the hardware's own.

mod core;
mod ieee;
mod syntax;

pub use self::core::{c_header, c_header_with};
pub use ieee::{header_name, ieee_c_header, Library};
