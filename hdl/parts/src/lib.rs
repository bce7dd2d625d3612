//! Building blocks that know nothing of decimal arithmetic.
//!
//! This crate is a part of `dekatron-hdl`, and has no stable interface of its own.

// The derive names this crate, also within it.
extern crate self as dekatron_parts;

pub mod fixed;
pub mod integers;
pub mod lanes;
pub mod lookup;
pub mod memory;
pub mod settle;
pub mod slice;
pub mod synchroniser;
mod words;

pub use dekatron_derive::{given, hdl_gen, integers, LogicBlock};
#[doc(hidden)]
pub use rust_hdl_core::prelude::hdl_gen as rust_hdl_gen;

/// rust-hdl's prelude, with this crate's macros and slices in place of its own.
pub mod prelude {
    pub use crate::slice::Slice;
    pub use crate::{given, hdl_gen, integers, LogicBlock};
    pub use rust_hdl_core::prelude::*;
    pub use rust_hdl_widgets::prelude::{dff_setup, DFF};
}

/// A block as `dekatron-describe` writes it: its job, each field with its meaning, and the fields
/// that are a `Vec`.
pub type Described = (
    &'static str,
    &'static [(&'static str, &'static str)],
    &'static [&'static str],
);

/// The doc comments of this crate's blocks.
pub const DESCRIPTIONS: &[Described] = include!(concat!(env!("OUT_DIR"), "/descriptions.rs"));
