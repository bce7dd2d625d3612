//! The generated Verilog, simulated by Verilator in a child process.

mod build;
mod process;
mod scratch;

pub use build::Verilated;
pub(crate) use process::Process;

use crate::open::Backend;
use crate::response::Response;
use crate::{Answer, Error};
use dekatron_hdl::{Build, Size, Top};
use dekatron_model::open::{Decimal, Request};
use std::path::Path;

/// The back end that runs the core's Verilog. The first use compiles it; see [`Verilated`].
pub struct Verilator(Process);

impl Verilator {
    /// Starts a simulator of the standard core.
    pub fn new() -> Result<Self, Error> {
        Self::sized(Size::Standard)
    }

    /// Starts a simulator of a core of this size.
    pub fn sized(size: Size) -> Result<Self, Error> {
        Self::built(size.into())
    }

    /// Starts a simulator of a core of this size and with these operations.
    pub fn built(build: Build) -> Result<Self, Error> {
        Process::start(Top::Core, build, None).map(Self)
    }

    /// As [`new`](Self::new), and writes every signal of every cycle to a VCD file.
    pub fn with_vcd(path: &Path) -> Result<Self, Error> {
        Self::sized_with_vcd(Size::Standard, path)
    }

    /// As [`with_vcd`](Self::with_vcd), for a core of this size.
    pub fn sized_with_vcd(size: Size, path: &Path) -> Result<Self, Error> {
        Self::built_with_vcd(size.into(), path)
    }

    /// As [`with_vcd`](Self::with_vcd), for any build of the core.
    pub fn built_with_vcd(build: Build, path: &Path) -> Result<Self, Error> {
        Process::start(Top::Core, build, Some(path)).map(Self)
    }
}

/// All of an operand but its digits, as `bench.cpp` takes it.
fn head(number: Decimal) -> u64 {
    let [sign, class] = [number.sign().into(), number.class().code()].map(u64::from);
    sign << 12 | class << 10 | u64::from(number.exponent_bits())
}

impl Backend for Verilator {
    fn evaluate(&mut self, request: &Request) -> Result<Answer, Error> {
        self.evaluate_all(&[*request]).remove(0)
    }

    fn evaluate_all(&mut self, requests: &[Request]) -> Vec<Result<Answer, Error>> {
        let records = requests.iter().map(|it| {
            let [op, unit, mode] = [it.op.code(), it.unit.code(), it.mode.code()].map(u64::from);
            [
                op,
                unit,
                mode,
                it.x.bcd(),
                head(it.x),
                it.y.bcd(),
                head(it.y),
            ]
        });
        self.0
            .exchange(records, |[flags, digits, exponent, class, sign], cycles| {
                let response = Response {
                    sign: sign != 0,
                    class: class as u8,
                    exponent: exponent as u16,
                    digits,
                    flags: flags as u8,
                };
                response.answer(cycles)
            })
    }
}
