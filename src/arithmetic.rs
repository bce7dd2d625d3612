//! `--ieee` and `--format`: whether a command speaks of the core, or of the IEEE unit in some format.

use clap::builder::{PossibleValuesParser, TypedValueParser};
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
    /// Use the IEEE 754 unit in this format, of 7, 16 or 34 digits; --ieee alone is decimal64
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = formats())]
    format: Option<Format>,
}

impl IeeeArgs {
    pub fn get(&self) -> Arithmetic {
        let format = self.format.or(self.ieee.then(Format::default));
        format.map_or(Arithmetic::Core, Arithmetic::Ieee)
    }
}

fn formats() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(Format::to_string);
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Format>())
}

/// The option that chooses `arithmetic`, with a space before it.
pub fn option(arithmetic: Arithmetic) -> String {
    match arithmetic {
        Arithmetic::Core => String::new(),
        IEEE => " --ieee".to_owned(),
        Arithmetic::Ieee(format) => format!(" --format {format}"),
    }
}

/// Refuses any format but decimal64, on behalf of `what`.
pub fn only_decimal64(what: &str, arithmetic: Arithmetic) -> Result<(), String> {
    match arithmetic.format() {
        Format::DECIMAL64 => Ok(()),
        format => Err(format!(
            "{what} has only decimal64, not {format}; the tops core, wishbone, axi and spi have every format"
        )),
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
