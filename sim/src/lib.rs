//! Back ends that answer requests, behind one trait.
//!
//! That trait is [`open::Backend`], which takes every operation. [`Rtl`] simulates the design in this
//! process, [`Verilator`] its Verilog, [`Port`] asks a board, and [`Model`] is software. The root's
//! [`Backend`] takes only the 36 operations of the first release. The IEEE unit's are in [`ieee32`],
//! [`ieee`] and [`ieee128`].
//!
//! ```
//! use dekatron_sim::{open::Backend, Rtl};
//!
//! let answer = Rtl::new().evaluate(&"sqrt -1".parse()?)?;
//! assert_eq!(answer.outcome.to_string(), "nan invalid");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[doc(hidden)]
pub mod any;
mod backend;
mod board;
mod error;
pub mod ieee;
pub mod ieee128;
pub mod ieee32;
mod model;
pub mod open;
mod parallel;
mod ports;
mod released;
mod rtl;
// For the `dekatron` command and its tests; no stable interface.
#[doc(hidden)]
pub mod screen;
mod settle;
mod shim;
mod tool;
mod verilator;

pub use board::Port;
#[cfg(unix)]
pub use board::SimulatedBoard;
pub use error::Error;
pub use model::Model;
pub use open::Answer;
pub use released::{sweep, Backend};
pub use rtl::Rtl;
pub use verilator::Verilator;

// For the `dekatron` command and its tests; no stable interface.
#[cfg(unix)]
#[doc(hidden)]
pub use board::Bridge;
#[doc(hidden)]
pub use {
    board::Dozing,
    parallel::{all_cores, in_parallel},
    rtl::PassError,
    tool::Tool,
    verilator::Verilated,
};
