//! `--ieee`: whether a command speaks of the core or of the IEEE unit.

use dekatron_hdl::Build;
use dekatron_model::any::{Format, Mode, Op, Request, Settings};
use dekatron_model::open;

pub use dekatron_model::any::Arithmetic;

/// What `--ieee` chooses.
pub const IEEE: Arithmetic = Arithmetic::Ieee(Format::DECIMAL64);

#[derive(clap::Args)]
pub struct IeeeArgs {
    /// Use the IEEE 754 unit: numbers keep their exponent (1.50 + 2.50 is 4.00), and there are fma,
    /// quantize and eight rounding modes
    #[arg(long)]
    ieee: bool,
}

impl IeeeArgs {
    pub fn get(&self) -> Arithmetic {
        match self.ieee {
            true => IEEE,
            false => Arithmetic::Core,
        }
    }
}

/// Those that a design of this `build` has, in the order of the table.
pub fn operations(arithmetic: Arithmetic, build: Build) -> Vec<Op> {
    arithmetic
        .operations()
        .filter(|&op| build.has(op))
        .collect()
}

/// True if `text` is an operand in some format.
pub fn is_operand(text: &str) -> bool {
    let reads = |&format: &Format| {
        Arithmetic::Ieee(format)
            .rounded(text, Mode::default())
            .is_ok()
    };
    Format::ALL.iter().any(reads)
}

/// True for an angle unit or a rounding mode.
pub fn is_setting(word: &str) -> bool {
    let may_be_one = word.ends_with(|c: char| c.is_alphabetic() || c == '°');
    may_be_one && Settings::default().with([word]).is_ok()
}

/// The same values as a request of the core, which must have the operation and the mode.
pub fn core_request(request: &Request) -> open::Request {
    let values = request.under(Arithmetic::Core);
    values.try_into().expect("it was read as the core's")
}
