//! The options that choose a board, and the core to build.

use crate::arithmetic::{only_decimal64, Arithmetic, IeeeArgs};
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
    /// The core on the board.
    pub fn board_build(&self) -> Result<Build, Usage> {
        only_decimal64("a board's calculator", self.arithmetic()).map_err(Usage)?;
        if self.arithmetic().has_words() {
            return Err(Usage(
                "a board has the core, not the IEEE unit; --ieee is for --top core".to_owned(),
            ));
        }
        self.only
            .build(self.size.unwrap_or(self.board.get().size), Arithmetic::Core)
    }

    pub fn arithmetic(&self) -> Arithmetic {
        self.ieee.get()
    }

    /// The core alone, on any chip.
    pub fn bare_build(&self) -> Result<Build, Usage> {
        self.only
            .build(self.size.unwrap_or_default(), self.arithmetic())
    }

    /// The core in a design that is for no board.
    pub fn core_build(&self) -> Result<Build, Usage> {
        self.build_of(self.arithmetic())
    }

    /// The same, where the design itself may decide the arithmetic.
    pub fn build_of(&self, arithmetic: Arithmetic) -> Result<Build, Usage> {
        match self.board.board {
            Some(_) => Err(Usage(
                "--board is for --top board and --top handheld".to_owned(),
            )),
            None => self.only.build(self.size.unwrap_or_default(), arithmetic),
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
