//! A typed assembler for the microprogram.
//!
//! A routine is written as operations that happen one after another. The assembler joins
//! neighbours where a format has room for both, and delays each microinstruction until what it
//! reads is ready.
//!
//! The accumulator is Z with the exponent: its value is Z x 10^exponent.

pub mod body;
mod code;
mod flow;
mod graph;
mod hazard;
mod instructions;
pub mod line;
mod link;
pub mod loops;
pub mod mark;
mod notes;
pub mod operand;
mod overwrites;
mod schedule;
mod sharing;
mod state;
mod steering;
mod tables;
#[cfg(test)]
mod tests;

pub use code::{Code, Table, Tables};
pub use hazard::Resource;
pub use line::RESERVED;
pub use sharing::Homes;
pub use state::Assembler;
pub use steering::Steering;
pub use tables::{limits, Entry};
