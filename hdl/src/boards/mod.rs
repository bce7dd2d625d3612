//! The boards: one description of each, and the designs that put a calculator on them.

mod alchitry_cu;
mod calculator;
mod constraints;
mod description;
mod digilent;
mod handheld;
mod icebreaker;
mod primitives;
mod tang_nano_9k;
mod ulx3s;

pub(crate) use calculator::RESET_MICROSECONDS;
pub use calculator::{Board, Calculator};
pub use constraints::Port;
pub use description::{Bridge, Chip, Description, Family, Led, Loader, Pin};
pub use digilent::Digilent;
pub(crate) use digilent::DigilentBoard;
pub(crate) use handheld::HandheldBoard;
pub use handheld::{Wire, Wiring};
pub(crate) use primitives::ThreeState;

/// The board of [`Board`], and of every command that is given no other.
pub const DEFAULT: &Description = &alchitry_cu::V1;

pub const ALL: &[&Description] = &[
    DEFAULT,
    &alchitry_cu::V2,
    &icebreaker::BOARD,
    &ulx3s::BOARD,
    &tang_nano_9k::BOARD,
];
