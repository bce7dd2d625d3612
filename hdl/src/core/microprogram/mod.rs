//! The microprogram and its constants, assembled when the core is elaborated.

pub(crate) mod assembler;
mod constants;
mod listing;
mod maths;
mod routines;

use crate::core::isa::instruction::{Instruction, EXPONENT_BITS, REGISTER_BITS};
use crate::core::isa::word::Word;
use assembler::{Assembler, Code};
pub(crate) use constants::Stored;
pub use listing::listing;
pub(crate) use routines::Bounds;
use rust_hdl::prelude::*;
use std::sync::LazyLock;

pub(crate) struct Program {
    pub code: Code,
    /// The register file at power-up.
    pub file: Vec<Stored>,
}

impl Program {
    pub fn standard() -> &'static Self {
        static STANDARD: LazyLock<Program> = LazyLock::new(|| Program::new(Bounds::DERIVED));
        &STANDARD
    }

    /// The program that tests its results against `bounds`.
    pub fn new(bounds: Bounds) -> Self {
        let (constants, file) = constants::lay_out();
        let mut assembler = Assembler::default();
        routines::write(&mut assembler, &constants, bounds);
        let code = assembler.finish();
        Self { code, file }
    }

    pub fn instructions(&self) -> Vec<Instruction> {
        let lines = self.code.lines.iter();
        lines
            .map(|line| line.encode(|label| self.code.address(label)))
            .collect()
    }

    fn constants(&self) -> impl Iterator<Item = &Stored> {
        self.file.iter().skip(1 << REGISTER_BITS)
    }

    pub fn constant_digits(&self) -> Vec<Word> {
        self.constants().map(|constant| constant.digits).collect()
    }

    pub fn constant_exponents(&self) -> Vec<Bits<EXPONENT_BITS>> {
        let bits = |exponent: i32| (exponent.rem_euclid(1 << EXPONENT_BITS) as u32).to_bits();
        self.constants()
            .map(|constant| bits(constant.exponent))
            .collect()
    }
}
