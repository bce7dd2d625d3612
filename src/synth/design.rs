//! What goes into the flow.

use crate::arithmetic::Arithmetic;
use crate::calculator::Calculator;
use dekatron_hdl::boards::{Chip, Description, Family};
use dekatron_hdl::{built_verilog, chained_verilog, Build, Technology, Top};

/// The clock that the core alone must reach.
const CORE_MHZ: u32 = 50;
/// The iCE40 HX8K, in the package that has a pin for each of the core's inputs.
const CORE_CHIP: &str = "--hx8k --package ct256 --pcf-allow-unconstrained";
const PINS_FOR_A_WORD: u32 = 64;

/// The core is placed to find its Fmax, so short critical paths count for more than nextpnr's
/// defaults have them do.
const FOR_SPEED: &str = " --placer-heap-timingweight 30 --placer-heap-critexp 4";

pub struct Design {
    pub(super) module: &'static str,
    /// Without comments: the tools name cells by line number, so a comment could move a cell.
    pub(super) verilog: String,
    pub constraints: String,
    pub(super) family: Family,
    /// The options that name the chip to nextpnr.
    chip: &'static str,
    pub(super) clock_mhz: u32,
    /// Whether it can run on a board.
    pub(super) has_bitstream: bool,
}

impl Design {
    pub fn board(calculator: Calculator, chip: &Chip, build: Build) -> Self {
        Self {
            module: calculator.module(),
            verilog: code(&calculator.verilog(build)),
            constraints: calculator.constraints(),
            family: chip.family,
            chip: chip.nextpnr,
            clock_mhz: calculator.clock_hz().div_ceil(1_000_000),
            has_bitstream: true,
        }
    }

    /// The core or the IEEE unit alone between registers.
    pub fn core(arithmetic: Arithmetic, build: Build) -> Self {
        let verilog = match arithmetic {
            Arithmetic::Core => built_verilog(Top::Harness, Technology::Fpga, build),
            Arithmetic::Ieee(format) if format.bits() <= PINS_FOR_A_WORD => {
                built_verilog(Top::IeeeHarness, Technology::Fpga, build)
            }
            Arithmetic::Ieee(_) => chained_verilog(arithmetic, build),
        };
        Self {
            module: "dekatron_harness",
            verilog: code(&verilog),
            constraints: format!("set_frequency clock {CORE_MHZ}\n"),
            family: Family::Ice40,
            chip: CORE_CHIP,
            clock_mhz: CORE_MHZ,
            has_bitstream: false,
        }
    }

    /// The same on a board's `chip`, where it must meet that board's clock.
    pub fn core_on(board: &Description, chip: &Chip, arithmetic: Arithmetic, build: Build) -> Self {
        Self {
            module: "dekatron_harness",
            verilog: code(&chained_verilog(arithmetic, build)),
            constraints: board.serial_pins(),
            family: chip.family,
            chip: chip.nextpnr,
            clock_mhz: board.clock_hz().div_ceil(1_000_000),
            has_bitstream: false,
        }
    }

    /// `--freq` holds for any clock that the constraints do not name.
    pub(super) fn placement_options(&self) -> String {
        let effort = if self.has_bitstream { "" } else { FOR_SPEED };
        format!("{} --freq {}{effort}", self.chip, self.clock_mhz)
    }
}

/// The lines of `verilog` that hold code, without their comments.
pub(super) fn code(verilog: &str) -> String {
    let code = verilog.lines().map(|line| {
        let (code, _comment) = line.split_once("//").unwrap_or((line, ""));
        code.trim_end()
    });
    code.filter(|line| !line.is_empty())
        .flat_map(|line| [line, "\n"])
        .collect()
}
