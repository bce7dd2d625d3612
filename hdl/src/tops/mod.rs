//! The designs that can be exported, and their Verilog.

mod constants;

pub use constants::verilog_constants;

use crate::boards::harness::Harness;
use crate::boards::{self, Calculator, HandheldBoard};
use crate::bus::{Axi, Registers, Wishbone};
use crate::convert::Convert;
use crate::core::{Build, Core, Size};
use crate::formats;
use crate::instructions::{Cfu, Pcpi};
use dekatron_model::ieee;
use dekatron_model::open::Op;
use dekatron_parts::memory::Technology;
use dekatron_parts::Described;
use dekatron_verilog::{Description, PowerUp};
use rust_hdl::prelude::Block;

/// The first paragraph of the doc comment of each block and port, which `build.rs` collects.
const DESCRIPTIONS: &[Described] = include!(concat!(env!("OUT_DIR"), "/descriptions.rs"));

/// A design that can be exported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Top {
    /// `dekatron_core`: the core with its request and response ports.
    Core,
    /// `dekatron_wishbone`: the core as a Wishbone B4 slave.
    Wishbone,
    /// `dekatron_board`: the calculator for the Alchitry Cu, whatever the technology.
    Board,
    /// `dekatron_harness`: the core between registers on an iCE40, for measuring it.
    Harness,
    /// `dekatron_axi`: the core as an AXI4-Lite slave.
    Axi,
    /// `dekatron_convert`: binary integers to numbers and back. It holds no core, so it has no size.
    Convert,
    /// `dekatron_ieee`: the IEEE 754 decimal64 unit with its request and response ports.
    Ieee,
    /// `dekatron_harness` around the IEEE unit.
    IeeeHarness,
    /// `dekatron_ieee_wishbone`: the IEEE unit as a Wishbone B4 slave.
    IeeeWishbone,
    /// `dekatron_ieee_axi`: the IEEE unit as an AXI4-Lite slave.
    IeeeAxi,
    /// `dekatron_pcpi`: the IEEE unit as instructions of a PicoRV32.
    Pcpi,
    /// `dekatron_cfu`: the IEEE unit as instructions of a VexRiscv.
    Cfu,
}

/// One self-contained Verilog file, with the standard core. The same arguments always give the
/// same text.
pub fn verilog(top: Top, technology: Technology) -> String {
    sized_verilog(top, technology, Size::Standard)
}

/// As [`verilog`], with a core of any size. The top module's name and ports are the same.
pub fn sized_verilog(top: Top, technology: Technology, size: Size) -> String {
    built_verilog(top, technology, size.into())
}

/// As [`verilog`], with a core of any size and operations. Its first comment lists them.
pub fn built_verilog(top: Top, technology: Technology, build: Build) -> String {
    let (contents, constants) = (&contents(build), &(verilog_constants() + "\n"));
    match top {
        Top::Board => board_verilog(boards::DEFAULT, build),
        Top::Harness => file(
            &Harness::of_core(build),
            "dekatron_harness",
            Technology::Fpga,
            [contents, ""],
        ),
        Top::Core => file(
            &Core::built(technology, build),
            "dekatron_core",
            technology,
            [contents, constants],
        ),
        Top::Wishbone => file(
            &Wishbone::new(Registers::of_core(technology, build)),
            "dekatron_wishbone",
            technology,
            [contents, constants],
        ),
        Top::Axi => file(
            &Axi::new(Registers::of_core(technology, build)),
            "dekatron_axi",
            technology,
            [contents, constants],
        ),
        Top::Ieee => file(
            &*formats::unit(technology, build),
            "dekatron_ieee",
            technology,
            [&ieee_contents(build), constants],
        ),
        Top::IeeeWishbone => file(
            &Wishbone::new(Registers::of_ieee(technology, build)),
            "dekatron_ieee_wishbone",
            technology,
            [&ieee_contents(build), constants],
        ),
        Top::IeeeAxi => file(
            &Axi::new(Registers::of_ieee(technology, build)),
            "dekatron_ieee_axi",
            technology,
            [&ieee_contents(build), constants],
        ),
        Top::Pcpi => file(
            &Pcpi::new(technology, build),
            "dekatron_pcpi",
            technology,
            [&ieee_contents(build), constants],
        ),
        Top::Cfu => file(
            &Cfu::new(technology, build),
            "dekatron_cfu",
            technology,
            [&ieee_contents(build), constants],
        ),
        Top::IeeeHarness => file(
            &Harness::of_ieee(build),
            "dekatron_harness",
            Technology::Fpga,
            [&ieee_contents(build), ""],
        ),
        Top::Convert => file(
            &Convert::default(),
            "dekatron_convert",
            technology,
            ["", constants],
        ),
    }
}

/// `dekatron_board` for any board.
pub fn board_verilog(board: &'static boards::Description, build: Build) -> String {
    // A port's width is part of its type.
    macro_rules! by_leds {
        ($($count:literal)+) => {
            match board.leds.len() {
                $($count => file(&Calculator::<$count>::on(board, build), "dekatron_board", Technology::Fpga, [&contents(build), ""]),)+
                count => panic!("{} has {count} LEDs, not one to eight", board.name),
            }
        };
    }
    by_leds!(1 2 3 4 5 6 7 8)
}

/// `dekatron_handheld`, with the clock of `board`.
pub fn handheld_verilog(board: &boards::Description, build: Build) -> String {
    let handheld = HandheldBoard::new(board, build);
    file(
        &handheld,
        "dekatron_handheld",
        Technology::Fpga,
        [&contents(build), ""],
    )
}

/// Verilog for a rust-hdl design of your own, which may hold a [`Core`].
///
/// It has `block` as the module `name`, and its sub-blocks as modules whose names start with `name`.
///
/// # Panics
/// If the block has a latch or an undriven signal, or uses a name that is no signal, `Constant`
/// or enum variant. These are faults in the design. `Signed`, `InOut` and black boxes are
/// refused too.
pub fn export(block: impl Block, name: &str, technology: Technology) -> String {
    file(&block, name, technology, [""; 2])
}

/// The comment that says what a core has.
fn contents(build: Build) -> String {
    listed("core", build, build.operations().map(Op::name))
}

/// The same for an IEEE unit.
fn ieee_contents(build: Build) -> String {
    let names = build.ieee_operations().map(ieee::Op::name);
    listed("IEEE unit", build, names)
}

fn listed(design: &str, build: Build, names: impl Iterator<Item = &'static str>) -> String {
    let names = Vec::from_iter(names);
    let lines = names
        .chunks(10)
        .map(|line| format!("//   {}\n", line.join(" ")));
    let heading = format!(
        "// The {} {design}, with these operations; any other gives NaN and invalid.\n",
        build.size()
    );
    heading + &String::from_iter(lines)
}

/// `contents` ends the first comment, and `constants` follows it.
fn file(
    block: &dyn Block,
    name: &str,
    technology: Technology,
    [contents, constants]: [&str; 2],
) -> String {
    let (power_up, remark) = match technology {
        Technology::Fpga => (
            PowerUp::Loaded,
            "For FPGAs: registers and memories are loaded at power-up.",
        ),
        _ => (
            PowerUp::Unknown,
            "For ASICs: nothing needs a value at power-up.",
        ),
    };
    let crates = [
        DESCRIPTIONS,
        dekatron_parts::DESCRIPTIONS,
        dekatron_console::DESCRIPTIONS,
    ];
    let described = crates.into_iter().flatten().copied();
    let descriptions = Vec::from_iter(
        described
            .map(|(job, fields, vectors)| Description::new(job, fields).with_optional(vectors)),
    );
    format!(
        "// {name}, generated by Dekatron {}. Verilog-2001.\n\
         // SPDX-License-Identifier: {}\n// {remark}\n{contents}\n{constants}{}",
        env!("CARGO_PKG_VERSION"),
        env!("CARGO_PKG_LICENSE"),
        dekatron_verilog::export_borrowed(block, name, power_up, &descriptions)
    )
}
