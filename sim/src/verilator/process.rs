//! A running `bench.cpp`, around the core or the IEEE unit.

use super::Verilated;
use crate::backend::{until_fatal, Answer, Backend};
use crate::ports::{answer, asked, overdue};
use crate::Error;
use dekatron_hdl::design::{Asked, Response};
use dekatron_hdl::{built_verilog, Build, Technology, Top};
use dekatron_model::any::{Arithmetic, Request};
use std::fs::File;
use std::io::{self, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

/// The back end that runs the core's Verilog. The first use compiles it; see [`Verilated`].
pub struct Verilator {
    child: Child,
    responses: BufReader<ChildStdout>,
    arithmetic: Arithmetic,
    max_cycles: u32,
}

impl Verilator {
    /// Starts a simulator of the core or the IEEE unit. For the `dekatron` command and its tests; no
    /// stable interface.
    #[doc(hidden)]
    pub fn running(
        arithmetic: Arithmetic,
        build: Build,
        vcd: Option<&Path>,
    ) -> Result<Self, Error> {
        Self::of_export(Technology::Fpga, arithmetic, build, vcd)
    }

    /// The same for either export.
    #[doc(hidden)]
    pub fn of_export(
        technology: Technology,
        arithmetic: Arithmetic,
        build: Build,
        vcd: Option<&Path>,
    ) -> Result<Self, Error> {
        let top = Top::bare(arithmetic);
        let build = build.with_format(arithmetic.format());
        let max_cycles = build.size().max_cycles_in(build.format());
        let defines = format!(
            "-DMAX_CYCLES={max_cycles} -DWORDS={}",
            u8::from(arithmetic.has_words())
        );
        let traced = vcd
            .iter()
            .flat_map(|_| ["--trace", "--timescale", "1ns/1ns"]);
        let program = Verilated::new(&top.module(build.format()))
            .file("core.v", built_verilog(top, technology, build))
            .file("bench.cpp", include_str!("bench.cpp"))
            .options(
                ["--prefix", "Design", "-CFLAGS", &defines]
                    .into_iter()
                    .chain(traced),
            )
            .build()?;
        if let Some(path) = vcd {
            // Verilator says nothing when it cannot open the file.
            File::create(path).map_err(Error::io(format_args!("write {}", path.display())))?;
        }
        let mut command = Command::new(&program);
        let started = (command
            .args(vcd)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped()))
        .spawn();
        let mut child = started.map_err(Error::io(format_args!("run {}", program.display())))?;
        let responses = BufReader::new(child.stdout.take().expect("the output is piped"));
        Ok(Self {
            child,
            responses,
            arithmetic,
            max_cycles,
        })
    }

    /// Reads a `Response` record of `bench.cpp`.
    fn answer(&mut self) -> Result<Answer, Error> {
        let mut record = [[0; 4]; 6];
        self.responses
            .read_exact(record.as_flattened_mut())
            .map_err(stopped)?;
        let [cycles, flags, result @ ..] = record.map(u32::from_ne_bytes);
        let result = result
            .iter()
            .rfold(0, |high, &limb| high << 32 | u128::from(limb));
        match cycles {
            0 => Err(overdue(self.max_cycles)),
            _ => answer(
                Response {
                    result,
                    flags: flags as u8,
                },
                self.arithmetic,
                cycles,
            ),
        }
    }
}

/// A `Request` record of `bench.cpp`.
fn record(asked: &Asked) -> impl Iterator<Item = u32> {
    let limbs = |operand: u128| [0, 32, 64, 96].map(|at| (operand >> at) as u32);
    let codes = [asked.op, asked.unit, asked.mode].map(u32::from);
    codes
        .into_iter()
        .chain(asked.operands.into_iter().flat_map(limbs))
}

impl Backend for Verilator {
    fn evaluate(&mut self, request: &Request) -> Result<Answer, Error> {
        self.evaluate_all(&[*request]).remove(0)
    }

    /// The bench reads all of a batch before it answers, so neither side waits on a full pipe for the other.
    fn evaluate_all(&mut self, requests: &[Request]) -> Vec<Result<Answer, Error>> {
        let asked = until_fatal(requests.iter().map(|it| asked(self.arithmetic, it)));
        let count = asked.iter().flatten().count() as u32;
        let words = [count]
            .into_iter()
            .chain(asked.iter().flatten().flat_map(record));
        let batch = Vec::from_iter(words.flat_map(u32::to_ne_bytes));
        let input = self.child.stdin.as_mut().expect("the input is piped");
        if let Err(cause) = input.write_all(&batch) {
            return vec![Err(stopped(cause))];
        }
        until_fatal(
            asked
                .into_iter()
                .map(|asked| asked.and_then(|_| self.answer())),
        )
    }
}

fn stopped(cause: io::Error) -> Error {
    Error::ToolFailed {
        tool: "the Verilator simulation".to_owned(),
        reason: format!("it stopped ({})", cause.kind()),
    }
}

impl Drop for Verilator {
    /// Waiting closes the bench's input, on which it completes its waveform and ends.
    fn drop(&mut self) {
        let _ = self.child.wait();
    }
}
