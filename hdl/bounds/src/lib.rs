//! What can be said of every request: how far each pass can be out, and how long it can take.
//!
//! All of it is read from the assembled microprogram: this crate cannot see the routines' source.
//! docs/accuracy.md has the argument. It serves the `dekatron` command and the tests, and has no
//! stable interface.

pub mod choice;
mod claim;
mod claims;
mod convergence;
mod cycles;
mod errors;
mod interval;
#[cfg(test)]
mod tests;

use convergence::Prover;
use dekatron_microprogram::isa::build::Build;
use dekatron_microprogram::isa::opcodes::{opcode, ADDEND_CODE};
use dekatron_microprogram::isa::selection::Thresholds;
use dekatron_microprogram::isa::size::Size;
use dekatron_microprogram::Program;
use dekatron_model::ieee::Op;
use std::fmt;

/// The computed bounds of one operation.
#[derive(Clone, Copy, Debug)]
pub struct Guarantee {
    pub op: Op,
    /// The relative error of the first pass and of the second, rounded up to two digits. `None` if
    /// the rounding is always settled exactly.
    pub errors: Option<[f64; 2]>,
    /// No request takes more cycles than this, from acceptance to `rsp_valid`.
    pub max_cycles: u32,
}

/// Why the bounds do not hold.
#[derive(Debug)]
pub struct Unproved(String);

impl fmt::Display for Unproved {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Unproved {}

/// Proves that each loop converges as is claimed, in the build's format. [`guarantees`] rest on that.
pub fn prove_convergence(build: Build) -> Result<(), Unproved> {
    let program = Program::of(Build::default().with_format(build.format()).ieee());
    let (mut prover, dim) = (Prover::new(program, Thresholds::of), program.code.dim);
    let verdicts = claims::all(dim)
        .map(|claim| prover.prove(&claim))
        .into_iter();
    let verdicts = verdicts.chain([convergence::prove_multiplier(dim)]);
    let faults = Vec::from_iter(verdicts.filter_map(Result::err));
    match faults.is_empty() {
        true => Ok(()),
        false => Err(Unproved(faults.join("\n"))),
    }
}

/// The bounds of each operation of a core, in the order of the opcodes.
pub fn guarantees(build: Build) -> Result<Vec<Guarantee>, Unproved> {
    let program = Program::of(build.core());
    let each = |op| guarantee(program, Op::from(op), build.size());
    build.operations().map(each).collect()
}

/// The same for an IEEE unit.
pub fn ieee_guarantees(build: Build) -> Result<Vec<Guarantee>, Unproved> {
    let program = Program::of(build.ieee());
    let each = |op| guarantee(program, op, build.size());
    build.ieee_operations().map(each).collect()
}

fn guarantee(program: &Program, op: Op, size: Size) -> Result<Guarantee, Unproved> {
    let unproved = |why: String| Unproved(format!("{op}: {why}"));
    let errors = match op {
        Op::Core(op) => errors::of(program, op).map_err(unproved)?,
        _ => None,
    };
    // The IEEE unit gives its core `fma` as two requests, with a clock between them.
    let (mut standard, mut max_cycles, format) = (0, 0, program.code.dim.format);
    let second = (op == Op::Fma).then_some((ADDEND_CODE, 1));
    for (opcode, gap) in [(opcode(op), 0)].into_iter().chain(second) {
        let cycles = cycles::longest(&program.code, opcode).map_err(unproved)?;
        standard += gap + cycles;
        max_cycles += gap + size.cycles_at_most_in(format, cycles);
    }
    if standard > Size::Standard.max_cycles_in(format) {
        return Err(unproved(format!("it can take {standard} cycles")));
    }
    Ok(Guarantee {
        op,
        errors: errors.map(|both| both.map(two_digits)),
        max_cycles,
    })
}

fn two_digits(error: f64) -> f64 {
    let exponent = error.log10().floor() as i32 - 1;
    let numerals = (10..).map(|digits: u32| format!("{digits}e{exponent}"));
    let mut numbers = numerals.filter_map(|numeral| numeral.parse().ok());
    numbers.find(|&it| it >= error).expect("they rise")
}
