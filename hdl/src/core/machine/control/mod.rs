//! The blocks that run the microprogram. Both sizes of core have the same ones.
//!
//! Each has the input `stall`, with which a datapath that needs several clocks stops them all.

pub(super) mod condition;
pub(super) mod counters;
pub(super) mod decoder;
pub(super) mod exponent;
pub(super) mod flags;
mod fork;
pub(super) mod last_digit;
pub(super) mod pipeline;
pub(super) mod quanta;
pub(crate) mod rounder;
pub(super) mod sequencer;
pub(crate) mod status;
mod successor;
