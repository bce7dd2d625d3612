//! A running `bench.v`. Verilator runs it, as it is some fifteen times as fast as the `rtl` back end.

use super::design::{Case, Design};
use super::mutation::Plant;
use dekatron_hdl::trace::{Number, Pass};
use dekatron_hdl::Top;
use dekatron_microprogram::assembler::operand::Label;
use dekatron_microprogram::isa::instruction::Flag;
use dekatron_microprogram::mark::Mark;
use dekatron_model::any::{Arithmetic, Flags};
use dekatron_sim::Verilated;
use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};

/// What the hardware did with one request.
pub struct Run {
    /// The registers at the end of each pass.
    pub registers: String,
    pub cycles: u32,
    /// As [`Case::outputs`]; empty if none came within the cycle limit.
    pub outputs: String,
    reached: String,
}

impl Run {
    /// The addresses of the microinstructions that issued.
    pub fn reached(&self) -> Vec<usize> {
        let digits = self.reached.chars().rev().map(|it| it.to_digit(16));
        let bits = digits.flat_map(|it| (0..4).map(move |bit| it.unwrap() >> bit & 1 == 1));
        Vec::from_iter((0..).zip(bits).filter_map(|(at, is)| is.then_some(at)))
    }

    pub fn has_reached(&self, address: usize) -> bool {
        let digit = self.reached.chars().nth_back(address / 4);
        digit.unwrap().to_digit(16).unwrap() >> (address % 4) & 1 == 1
    }

    pub fn raises(&self, flag: Flags) -> bool {
        let flags = self.outputs.split(' ').next().unwrap();
        u8::from_str_radix(flags, 16).is_ok_and(|it| it & flag.bits() != 0)
    }

    fn told(&self, of_ends: bool) -> impl Iterator<Item = Vec<&str>> {
        let all = self.registers.split_terminator(',');
        let all = all.map(|it| Vec::from_iter(it.split_whitespace()));
        all.filter(move |fields| (fields[0] == "ends") == of_ends)
    }

    /// The two ends of each interval that is tested for a rounding boundary, the lower first.
    pub fn intervals(&self) -> impl Iterator<Item = [Number; 2]> + '_ {
        self.told(true).map(|fields| {
            let [inner, outer] = [2, 3].map(|at| number(fields[at], fields[4]));
            match fields[1] {
                "1" => [-&outer, -&inner],
                _ => [inner, outer],
            }
        })
    }

    pub fn passes(&self) -> impl Iterator<Item = Pass> + '_ {
        self.told(false).map(|fields| {
            let mut numbers = fields[2..].chunks(2).map(|it| match fields[1] {
                "1" => -&number(it[0], it[1]),
                _ => number(it[0], it[1]),
            });
            let (computed, base) = (numbers.next().unwrap(), numbers.next());
            Pass {
                wide: fields[0] == "1",
                value: (base.as_ref()).map_or(computed.clone(), |base| base + &computed),
                bound: Number::default(),
                base,
            }
        })
    }
}

/// A working number, from the bits of its four planes. Its first digits are the sign, tens and units.
fn number(planes: &str, exponent: &str) -> Number {
    let (bits, count) = (planes.as_bytes(), planes.len() / 4);
    let digit = |at| (0..4).fold(0, |digit, plane| digit << 1 | bits[plane * count + at] & 1);
    let digits = String::from_iter((0..count).map(|at| char::from(b'0' + digit(at).min(9))));
    let unsigned = Number::from((digits.parse().unwrap(), 3 - count as i32));
    let wrap = Number::from(1000 * i32::from(digit(0) & 1));
    (&unsigned - &wrap).scaled(exponent.parse().unwrap())
}

pub struct Bench {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Bench {
    /// Gives the program that [`start`](Self::start) takes.
    pub fn compile(design: &Design) -> PathBuf {
        let lines = &design.program.code.lines;
        let at = |mark| {
            let marked = (0..lines.len()).filter(|&at| lines[at].marks.contains(&mark));
            let tests = String::from_iter(marked.map(|at| format!(" || address == {at}")));
            format!("(0{tests})")
        };
        let verdict = design.program.code.address(Label::Routine("verdict"));
        let (core, inputs, outputs) = match design.arithmetic {
            Arithmetic::Core => (
                "unit",
                "op unit mode x_sign x_class x_exponent x_digits y_sign y_class y_exponent y_digits",
                "flags sign class exponent digits",
            ),
            Arithmetic::Ieee(_) => ("unit.core", "op unit mode x y z", "flags result"),
        };
        let inputs = inputs.split(' ').enumerate();
        let wiring = Vec::from_iter(inputs.map(|(at, name)| format!(".req_{name}(port[{at}])")));
        let outputs = Vec::from_iter(outputs.split(' ').map(|name| format!(", unit.rsp_{name}")));
        let response = format!("{:?}{}", "%0h ".repeat(outputs.len()), outputs.concat());
        let defines = [
            (
                "DESIGN",
                Top::bare(design.arithmetic).module(design.arithmetic.format()),
            ),
            ("CORE", core.to_owned()),
            ("INPUTS", wiring.len().to_string()),
            ("WIRING", wiring.join(", ")),
            ("RESPONSE", response),
            ("WORDS", lines.len().to_string()),
            ("AT_ESTIMATE", at(Mark::Estimate)),
            ("AT_CORRECTION", at(Mark::Correction)),
            ("AT_VERDICT", format!("(address == {verdict})")),
            ("REGISTERS", design.program.map.registers.to_string()),
            ("WIDE", (Flag::Wide as u8).to_string()),
            ("MAX_CYCLES", design.max_cycles.to_string()),
        ];
        let defines = defines.map(|(name, value)| format!("`define {name} {value}\n"));
        let bench = Verilated::new("bench")
            .file("design.v", &*design.verilog)
            .file("design.vh", defines.concat())
            .file("bench.v", include_str!("bench.v"))
            .file("bench.cpp", include_str!("bench.cpp"));
        bench.build().unwrap_or_else(|error| panic!("{error}"))
    }

    pub fn start(program: &Path) -> Self {
        let mut command = Command::new(program);
        let command = command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let answers = BufReader::new(child.stdout.take().unwrap());
        Self { child, answers }
    }

    fn send(&mut self, commands: &str) {
        let input = self.child.stdin.as_mut().unwrap();
        input.write_all(commands.as_bytes()).unwrap();
    }

    /// Powers up anew, so that nothing is left of earlier requests, with one word changed.
    pub fn plant(&mut self, Plant { address, word }: Plant) {
        self.send(&format!("0\n1 {address:x} {word:x}\n"));
    }

    /// Runs each case, from the second pass if that is asked. The requests must fit in a pipe.
    pub fn run<'a>(&mut self, cases: impl Iterator<Item = (&'a Case, bool)>) -> Vec<Run> {
        let command = |(case, wide): (&Case, _)| format!("2 {} {}\n", u8::from(wide), case.inputs);
        let commands = Vec::from_iter(cases.map(command));
        self.send(&commands.concat());
        let lines = (&mut self.answers).lines().take(commands.len());
        let runs = Vec::from_iter(lines.map(|line| {
            let mut fields = line.as_ref().unwrap().split(';').map(str::to_owned);
            let mut field = || fields.next().unwrap();
            Run {
                registers: field(),
                cycles: field().parse().unwrap(),
                outputs: field(),
                reached: field(),
            }
        }));
        assert_eq!(runs.len(), commands.len(), "the bench has stopped");
        runs
    }
}

impl Drop for Bench {
    /// Waiting closes the bench's input, on which it ends.
    fn drop(&mut self) {
        let _ = self.child.wait();
    }
}
