//! `dekatron verilog`

use crate::arithmetic::only_decimal64;
use crate::calculator::Calculator;
use crate::destination::Destination;
use crate::report::Usage;
use crate::synth::asic;
use crate::target::TargetArgs;
use anyhow::Result;
use clap::ValueEnum;
use dekatron_hdl::{built_verilog, constants_for, Technology, Top};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  dekatron verilog --top core -o dekatron_core.v
  dekatron verilog --top wishbone --asic -o dekatron_wishbone.v
  dekatron verilog --top axi --size small -o dekatron_axi.v
  dekatron verilog --size small --only add,sub,mul,div -o dekatron_core.v
  dekatron verilog --ieee --size small --only money -o dekatron_ieee.v
  dekatron verilog --format decimal32 --top wishbone -o dekatron_ieee32_wishbone.v
  dekatron verilog --top pcpi -o dekatron_pcpi.v
  dekatron verilog --constants -o dekatron.vh";

/// Write the design as one Verilog file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The design to write
    #[arg(long, value_enum, default_value_t = Design::Core)]
    top: Design,
    #[command(flatten)]
    target: TargetArgs,
    /// For a chip: rely on no initial value, and build only the registers that are used
    #[arg(long)]
    asic: bool,
    /// Write only the named constants, as a file to include
    #[arg(long, conflicts_with_all = ["top", "board", "size", "only", "asic"])]
    constants: bool,
    #[command(flatten)]
    destination: Destination,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Design {
    /// dekatron_core, with valid/ready request and response ports; with --ieee, dekatron_ieee
    Core,
    /// dekatron_wishbone, the core as a 32-bit Wishbone B4 slave; with --ieee, dekatron_ieee_wishbone
    Wishbone,
    /// dekatron_axi, the core as a 32-bit AXI4-Lite slave; with --ieee, dekatron_ieee_axi
    Axi,
    /// dekatron_spi, the IEEE unit as an SPI slave; with --board, dekatron_spi_board
    Spi,
    /// dekatron_pcpi, the IEEE unit as instructions of a PicoRV32
    Pcpi,
    /// dekatron_cfu, the IEEE unit as instructions of a VexRiscv
    Cfu,
    /// The same under the name Cfu, which LiteX's --cpu-cfu wants
    LitexCfu,
    /// dekatron_convert, binary integers to the core's numbers and back
    Convert,
    /// dekatron_board, the calculator for the board that --board names
    Board,
    /// dekatron_handheld, the calculator with keys and a display, for that board
    Handheld,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let format = self.target.arithmetic().format();
        if self.constants {
            return self.destination.write(&constants_for(format));
        }
        if !matches!(
            self.top,
            Design::Core | Design::Wishbone | Design::Axi | Design::Spi
        ) {
            let name = self.top.to_possible_value().expect("each top has a name");
            let what = format!("--top {}", name.get_name());
            only_decimal64(&what, self.target.arithmetic()).map_err(Usage)?;
        }
        let arithmetic = match self.top {
            Design::Spi | Design::Pcpi | Design::Cfu | Design::LitexCfu => self.target.unit(),
            _ => self.target.arithmetic(),
        };
        let has_words = arithmetic.has_words();
        let top = match self.top {
            Design::Core if has_words => Top::Ieee,
            Design::Wishbone if has_words => Top::IeeeWishbone,
            Design::Axi if has_words => Top::IeeeAxi,
            Design::Convert if has_words => {
                return Err(Usage(
                    "convert has only the core's numbers; leave out --ieee".to_owned(),
                )
                .into())
            }
            Design::Core => Top::Core,
            Design::Wishbone => Top::Wishbone,
            Design::Axi => Top::Axi,
            Design::Spi => match self.target.board.named() {
                Some(board) if !self.asic => return self.write(Calculator::spi(board)?),
                _ => Top::Spi,
            },
            Design::Pcpi => Top::Pcpi,
            Design::Cfu | Design::LitexCfu => Top::Cfu,
            Design::Convert => Top::Convert,
            Design::Board | Design::Handheld if self.asic => {
                return Err(
                    Usage("the board is an FPGA design; leave out --asic".to_owned()).into(),
                )
            }
            Design::Board => return self.write(Calculator::console(self.target.board.get())),
            Design::Handheld => return self.write(Calculator::handheld(self.target.board.get())?),
        };
        let build = self.target.build_of(arithmetic)?;
        let technology = if self.asic {
            asic::mind_size(build);
            Technology::Asic
        } else {
            Technology::Fpga
        };
        let verilog = built_verilog(top, technology, build);
        self.destination.write(&match self.top {
            Design::LitexCfu => verilog.replacen("module dekatron_cfu (", "module Cfu (", 1),
            _ => verilog,
        })
    }

    fn write(&self, calculator: Calculator) -> Result<ExitCode> {
        let verilog = calculator.verilog(self.target.board_build(calculator)?);
        self.destination.write(&verilog)
    }
}
