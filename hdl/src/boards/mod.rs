//! The boards: one description of each, and the design that puts the console on any of them.

mod alchitry_cu;
mod calculator;
mod constraints;
mod description;
pub(crate) mod harness;
mod icebreaker;
mod tang_nano_9k;
mod ulx3s;

pub use calculator::{Board, Calculator};
pub use description::{Bridge, Chip, Description, Family, Led, Loader, Pin};

/// The board of [`Board`], and of every command that is given no other.
pub const DEFAULT: &Description = &alchitry_cu::V1;

pub const ALL: &[&Description] = &[
    DEFAULT,
    &alchitry_cu::V2,
    &icebreaker::BOARD,
    &ulx3s::BOARD,
    &tang_nano_9k::BOARD,
];
