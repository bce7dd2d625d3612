//! Any rust-hdl design as Verilog-2001.
//!
//! rust-hdl's own printer copies expressions without Rust's precedence or widths, and puts all of
//! a block's logic in one process, which simulators take for a loop. So its syntax tree is printed
//! here instead: `hierarchy` copies it out, `sizing` gives every expression its width, `dataflow`
//! and `process` make one process for each net, and `module`, `comments` and `file` write the text.

mod comments;
mod dataflow;
mod expression;
mod file;
mod hierarchy;
mod module;
mod names;
mod printer;
mod process;
mod sizing;
mod symbols;
#[cfg(test)]
mod tests;

pub use comments::Description;
pub use file::{export, export_borrowed};

const LINE_WIDTH: usize = 100;

/// What registers hold when the chip is switched on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PowerUp {
    /// Their initial values, as on an FPGA.
    Loaded,
    /// Anything, as on an ASIC.
    Unknown,
}
