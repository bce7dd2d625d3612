//! The core's microprogram: its formats, assembler, routines and constants.
//! docs/microprogram.md is its manual.
//!
//! This crate is a part of `dekatron-hdl`, and has no stable interface of its own.

pub mod assembler;
mod constants;
pub mod isa;
mod listing;
mod maths;
mod polynomials;
mod program;
mod routines;
mod uses;

pub use assembler::mark;
pub use constants::{piece_digits, Stored};
pub use listing::{ieee_listing, listing};
pub use polynomials::{polynomials, Polynomial};
pub use program::{Program, ANNEX};
pub use routines::{Bounds, COSINE, LOGARITHM, RECIPROCAL, TANGENT};
pub use uses::Uses;
