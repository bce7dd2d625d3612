//! Dekatron's hardware, in rust-hdl.
//!
//! | to | use |
//! | --- | --- |
//! | put the core in a rust-hdl design of your own | [`Core`], and [`export`] for its Verilog |
//! | have IEEE 754 words, cohorts, `fma` and `quantize` | [`Ieee32`], [`Ieee`] (decimal64) and [`Ieee128`] |
//! | choose the size, the operations and the format | [`Build`] |
//! | write the Verilog of a ready-made design | [`built_verilog`] and [`Top`] |
//! | talk to a board's serial port | [`open::protocol`] |
//!
//! Operations are [`dekatron_model::open::Op`]. The root's [`protocol`] takes the closed types of
//! the first release, and knows only its 36 operations.
//!
//! ```
//! use dekatron_hdl::{built_verilog, Build, Size, Technology, Top};
//! use dekatron_model::open::Op;
//!
//! let build = Build::new(Size::Small).only([Op::Add, Op::Sub, Op::Mul, Op::Div]);
//! let verilog = built_verilog(Top::Core, Technology::Fpga, build);
//! assert!(verilog.contains("module dekatron_core"));
//! ```

// For the `dekatron` command and its tests; no stable interface.
#[doc(hidden)]
pub mod boards;
mod bus;
mod console;
mod convert;
mod core;
#[doc(hidden)]
pub mod design;
#[doc(hidden)]
pub mod formats;
mod harness;
mod ieee;
mod instructions;
mod released;
mod shells;
mod tops;

/// The format of the modules here, and what their widest signal is simulated in. `formats` compiles
/// some of them again for each other.
const FORMAT: dekatron_model::Format = dekatron_model::Format::DECIMAL64;
type Limb = u64;

pub use crate::boards::Board;
#[doc(hidden)]
pub use crate::core::trace;
pub use crate::core::{Build, Core, Size};
pub use crate::formats::decimal128::ieee::Ieee as Ieee128;
pub use crate::formats::decimal32::ieee::Ieee as Ieee32;
pub use crate::ieee::Ieee;
pub use crate::released::protocol;
#[doc(hidden)]
pub use crate::tops::{
    board_verilog, chained_verilog, constants_for, digilent_verilog, handheld_verilog,
    spi_board_verilog, tile_verilog,
};
pub use crate::tops::{built_verilog, export, sized_verilog, verilog, verilog_constants, Top};
pub use dekatron_driver::{c_header, ieee_c_header};
#[doc(hidden)]
pub use dekatron_driver::{c_header_with, header_name, Library};
pub use dekatron_parts::memory::Technology;

/// What the calculators are made of, for the simulators and the web page; no stable interface.
#[doc(hidden)]
pub mod calculators {
    pub use crate::console::{Coprocessor, Handheld};
    pub use dekatron_console::handheld::*;
}

/// What takes the types of [`dekatron_model::open`], and so serves every operation and unit.
pub mod open {
    pub use dekatron_console::protocol;
}
