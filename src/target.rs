//! The options that choose a board, and the core to build.

use crate::arithmetic::{only_decimal64, Arithmetic, IeeeArgs};
use crate::calculator::{Calculator, Kind};
use crate::only::OnlyArgs;
use crate::options::sizes;
use crate::report::Usage;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use dekatron_hdl::boards::{self, Description};
use dekatron_hdl::{Build, Size};

#[derive(clap::Args)]
pub struct BoardArgs {
    #[arg(long, value_name = "NAME", value_parser = parser(), ignore_case = true)]
    #[arg(help = format!("The board [default: {}]", boards::DEFAULT.name))]
    board: Option<&'static Description>,
}

impl BoardArgs {
    pub fn get(&self) -> &'static Description {
        self.board.unwrap_or(boards::DEFAULT)
    }

    pub fn named(&self) -> Option<&'static Description> {
        self.board
    }
}

#[derive(clap::Args)]
pub struct TargetArgs {
    #[command(flatten)]
    pub board: BoardArgs,
    /// The core's size [default: standard, or for a board what `dekatron boards` lists]
    #[arg(long, ignore_case = true, value_parser = sizes())]
    size: Option<Size>,
    #[command(flatten)]
    only: OnlyArgs,
    #[command(flatten)]
    ieee: IeeeArgs,
}

impl TargetArgs {
    /// The core or the IEEE unit in a design for a board.
    pub fn board_build(&self, calculator: Calculator) -> Result<Build, Usage> {
        if let Kind::Spi(_) = calculator.kind {
            return self.bare_build(self.unit());
        }
        only_decimal64("a board's calculator", self.arithmetic()).map_err(Usage)?;
        if self.arithmetic().has_words() {
            return Err(Usage(
                "a board has the core, not the IEEE unit; --ieee is for --top core and --top spi"
                    .to_owned(),
            ));
        }
        self.only
            .build(self.size.unwrap_or(self.board.get().size), Arithmetic::Core)
    }

    pub fn arithmetic(&self) -> Arithmetic {
        self.ieee.get()
    }

    /// The IEEE unit, for a top that can hold nothing else.
    pub fn unit(&self) -> Arithmetic {
        Arithmetic::Ieee(self.arithmetic().format())
    }

    /// The core or the IEEE unit alone, on any chip.
    pub fn bare_build(&self, arithmetic: Arithmetic) -> Result<Build, Usage> {
        self.only.build(self.size.unwrap_or_default(), arithmetic)
    }

    /// The same in a design that is for no board.
    pub fn build_of(&self, arithmetic: Arithmetic) -> Result<Build, Usage> {
        match self.board.board {
            Some(_) => Err(Usage(
                "--board is for --top board and --top handheld, and for --top spi on an FPGA"
                    .to_owned(),
            )),
            None => self.bare_build(arithmetic),
        }
    }
}

fn parser() -> impl TypedValueParser<Value = &'static Description> {
    let names = boards::ALL
        .iter()
        .map(|board| PossibleValue::new(board.name));
    PossibleValuesParser::new(names).map(|name| {
        let mut all = boards::ALL.iter().copied();
        all.find(|board| board.name.eq_ignore_ascii_case(&name))
            .expect("clap lets only a board's name pass")
    })
}
