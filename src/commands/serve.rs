//! `dekatron serve`

use crate::arithmetic::Arithmetic;
use crate::options::{Simulator, SizeArgs};
use crate::report::Usage;
use anyhow::{Context, Result};
use dekatron_model::any::{Datum, Format, Mode, Op, Request, Settings, Word};
use std::io::{self, BufRead, Read, Write};
use std::process::ExitCode;

/// No request comes near this length.
const LONGEST_LINE: u64 = 256;

const EXAMPLES: &str = "\
A program that is built with -DDEKATRON_HOST starts this by itself. A line has five numbers in
hexadecimal: the registers COMMAND and ROUNDING, and the words x, y and z. Its answer is a line with
the result and the flags.

Example:
  echo 2 0 22300000000000a5 2238000000000003 0 | dekatron serve --ieee";

/// Stand in for the IEEE unit, behind the C library on a PC
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// What computes the results
    #[arg(long, value_enum, default_value = "model", ignore_case = true)]
    backend: Simulator,
    #[command(flatten)]
    unit: SizeArgs,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let Arithmetic::Ieee(format) = self.unit.arithmetic() else {
            return Err(
                Usage("serve is for the IEEE unit; give --ieee or --format".to_owned()).into(),
            );
        };
        let mut backend = self.backend.open(&self.unit, None)?;
        let (mut input, mut out) = (io::stdin().lock(), io::stdout().lock());
        let mut line = Vec::new();
        while input
            .by_ref()
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut line)?
            > 0
        {
            let text = String::from_utf8_lossy(&line);
            let request = request(format, &text)
                .with_context(|| format!("'{}' is no request in {format}", text.trim_end()))?;
            let outcome = backend.evaluate(&request)?.outcome;
            let (result, flags) = (outcome.value.word().hex(), outcome.flags.bits());
            out.write_all(format!("{result} {flags:02x}\n").as_bytes())?;
            line.clear();
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn request(format: Format, line: &str) -> Option<Request> {
    let numbers = line
        .split_whitespace()
        .map(|it| u128::from_str_radix(it, 16).ok());
    let [command, mode, x, y, z] = numbers.collect::<Option<Vec<_>>>()?[..] else {
        return None;
    };
    let [unit, opcode] = u16::try_from(command).ok()?.to_be_bytes();
    let (op, unit) = Op::from_ports(opcode, unit)?;
    let mode = *Mode::ALL.iter().find(|it| mode == u128::from(it.code()))?;
    let fits = (x | y | z).checked_shr(format.bits()).unwrap_or(0) == 0;
    let operands = [x, y, z].map(|bits| Datum::Word(Word::from_bits(format, bits)));
    fits.then(|| Request::new(op, &operands, Settings::new(unit, mode)))
}
