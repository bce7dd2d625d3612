//! The designs that can be exported, and their Verilog.

mod constants;

pub use constants::{constants_for, verilog_constants};

use crate::boards::{self, Calculator, Digilent, DigilentBoard, HandheldBoard};
use crate::convert::Convert;
use crate::core::{Build, Size};
use crate::design::Shell;
use crate::formats;
use crate::instructions::{Cfu, Pcpi};
use dekatron_model::any::{Arithmetic, Format};
use dekatron_parts::memory::Technology;
use dekatron_parts::Described;
use dekatron_verilog::{Description, PowerUp};
use rust_hdl::prelude::Block;

/// The first paragraph of the doc comment of each block and port, which `build.rs` collects.
const DESCRIPTIONS: &[Described] = include!(concat!(env!("OUT_DIR"), "/descriptions.rs"));

const HARNESS: &str = "dekatron_harness";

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
    /// `dekatron_ieee`: the IEEE 754 unit with its request and response ports. In the other formats
    /// this name and those of its slaves start with `dekatron_ieee32` or `dekatron_ieee128`.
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
    /// `dekatron_spi`: the IEEE unit as an SPI slave. In the other formats it is named as the other slaves are.
    Spi,
}

impl Top {
    /// Whether it can be built in `format`. Only the IEEE unit and its slaves have every one.
    pub fn has(self, format: Format) -> bool {
        use Top::{Ieee, IeeeAxi, IeeeHarness, IeeeWishbone, Spi};
        format == Format::DECIMAL64
            || matches!(self, Ieee | IeeeHarness | IeeeWishbone | IeeeAxi | Spi)
    }

    /// The name of its top module in `format`.
    pub fn module(self, format: Format) -> String {
        let unit = match format {
            Format::DECIMAL64 => "ieee".to_owned(),
            other => format!("ieee{}", other.bits()),
        };
        let name = match self {
            Self::Ieee => unit,
            Self::IeeeWishbone => unit + "_wishbone",
            Self::IeeeAxi => unit + "_axi",
            Self::Spi if format != Format::DECIMAL64 => unit + "_spi",
            Self::IeeeHarness => "harness".to_owned(),
            other => format!("{other:?}").to_lowercase(),
        };
        format!("dekatron_{name}")
    }

    /// The core or the IEEE unit, with its own ports.
    #[doc(hidden)]
    pub fn bare(arithmetic: Arithmetic) -> Self {
        match arithmetic {
            Arithmetic::Core => Self::Core,
            Arithmetic::Ieee(_) => Self::Ieee,
        }
    }

    fn arithmetic(self, format: Format) -> Arithmetic {
        use Top::{Axi, Board, Convert, Core, Harness, Wishbone};
        match self {
            Core | Wishbone | Axi | Board | Harness | Convert => Arithmetic::Core,
            _ => Arithmetic::Ieee(format),
        }
    }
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

/// As [`verilog`], with a core of any size and operations, or an IEEE unit of any format. Its first
/// comment lists them.
///
/// # Panics
/// If the top [lacks](Top::has) the build's format.
pub fn built_verilog(top: Top, technology: Technology, build: Build) -> String {
    let format = build.format();
    assert!(top.has(format), "{top:?} is for decimal64, not {format}");
    let (arithmetic, name) = (top.arithmetic(format), &top.module(format));
    let (contents, constants) = (
        &contents(arithmetic, build),
        &(constants_for(format) + "\n"),
    );
    let exported = |block: &dyn Block| file(block, name, technology, [contents, constants]);
    let in_shell = |shell| exported(&*formats::in_shell(shell, arithmetic, technology, build));
    match top {
        Top::Core | Top::Ieee => in_shell(Shell::Bare),
        Top::Wishbone | Top::IeeeWishbone => in_shell(Shell::Wishbone),
        Top::Axi | Top::IeeeAxi => in_shell(Shell::Axi),
        Top::Spi => in_shell(Shell::Spi),
        Top::Pcpi => exported(&Pcpi::new(technology, build)),
        Top::Cfu => exported(&Cfu::new(technology, build)),
        Top::Convert => file(&Convert::default(), name, technology, ["", constants]),
        Top::Board => board_verilog(boards::DEFAULT, build),
        Top::Harness | Top::IeeeHarness => for_fpga(HARNESS, Shell::Pads, arithmetic, build),
    }
}

/// `dekatron_harness` for any chip, with the pins `clock`, `usb_rx` and `usb_tx`.
pub fn chained_verilog(arithmetic: Arithmetic, build: Build) -> String {
    for_fpga(HARNESS, Shell::Chain, arithmetic, build)
}

/// `dekatron_spi_board`, with the clock of `board`.
pub fn spi_board_verilog(board: &'static boards::Description, build: Build) -> String {
    let arithmetic = Arithmetic::Ieee(build.format());
    for_fpga("dekatron_spi_board", Shell::SpiOn(board), arithmetic, build)
}

/// The SPI slave as the Tiny Tapeout project `name`.
pub fn tile_verilog(name: &str, build: Build) -> String {
    let (arithmetic, technology) = (Arithmetic::Ieee(build.format()), Technology::Asic);
    let block = formats::in_shell(Shell::Tile, arithmetic, technology, build);
    file(
        &*block,
        name,
        technology,
        [&contents(arithmetic, build), ""],
    )
}

fn for_fpga(name: &str, shell: Shell, arithmetic: Arithmetic, build: Build) -> String {
    let block = formats::in_shell(shell, arithmetic, Technology::Fpga, build);
    file(
        &*block,
        name,
        Technology::Fpga,
        [&contents(arithmetic, build), ""],
    )
}

/// `dekatron_board` for one of Digilent's boards.
pub fn digilent_verilog(Digilent { board, .. }: &'static Digilent, build: Build) -> String {
    let block: Box<dyn Block> = match board.leds.len() {
        4 => Box::new(DigilentBoard::<4>::new(board, build)),
        _ => Box::new(DigilentBoard::<8>::new(board, build)),
    };
    let contents = contents(Arithmetic::Core, build);
    file(&*block, "dekatron_board", Technology::Fpga, [&contents, ""])
}

/// `dekatron_board` for any board.
pub fn board_verilog(board: &'static boards::Description, build: Build) -> String {
    // A port's width is part of its type.
    macro_rules! by_leds {
        ($($count:literal)+) => {
            match board.leds.len() {
                $($count => file(&Calculator::<$count>::on(board, build), "dekatron_board", Technology::Fpga, [&contents(Arithmetic::Core, build), ""]),)+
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
        [&contents(Arithmetic::Core, build), ""],
    )
}

/// Verilog for a rust-hdl design of your own, which may hold a [`Core`](crate::Core).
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

/// The comment that says what a core or a unit has.
fn contents(arithmetic: Arithmetic, build: Build) -> String {
    let operations = arithmetic.operations().filter(|&op| build.has(op));
    let names = Vec::from_iter(operations.map(|op| op.name()));
    let lines = names
        .chunks(10)
        .map(|line| format!("//   {}\n", line.join(" ")));
    let heading = format!(
        "// The {} {} in {}, with these operations; any other gives NaN and invalid.\n",
        build.size(),
        arithmetic.noun(),
        arithmetic.format()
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
