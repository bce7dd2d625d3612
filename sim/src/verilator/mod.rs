//! The generated Verilog, simulated by Verilator in a child process.

mod build;
mod process;
mod scratch;

pub use build::Verilated;
pub use process::Verilator;
