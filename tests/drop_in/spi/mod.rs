//! The SPI slave at its pins, in Icarus Verilog, starting from all X. The numbers of the registers are
//! spelled out, as they are a promise.

#[cfg(unix)]
mod arduino;
#[cfg(unix)]
mod clients;

use crate::workspace::{Workspace, ICARUS};
use dekatron_hdl::{built_verilog, Build, Size, Technology, Top};
use dekatron_model::any::{sweep, Arithmetic, Datum, Format, Op, Settings, Vector};
use dekatron_sim::Tool;

const ID: u32 = 0;
const CONTROL: u32 = 1;
const STATUS: u32 = 2;
const COMMAND: u32 = 3;
const ROUNDING: u32 = 6;
const STICKY: u32 = 7;
const WRITE: u32 = 0x80;
const BUSY: u32 = 1;
const DONE: u32 = 2;
const REFUSED: u32 = 4;

/// What `bench.v` is to do, and what it must print.
pub struct Master {
    format: Format,
    script: String,
    expected: Vec<String>,
}

fn hex(words: &[u32]) -> String {
    String::from_iter(words.iter().map(|word| format!("{word:08x}")))
}

impl Master {
    pub fn new(format: Format) -> Self {
        let (script, expected) = Default::default();
        Self {
            format,
            script,
            expected,
        }
    }

    /// A line of the script. `back` is what a frame must bring.
    fn step(&mut self, kind: char, count: usize, out: &str, back: &str) {
        self.script += &format!("{kind} {count} {out:0<256}\n");
        self.expected
            .extend((kind == 'f').then(|| format!("{back:0<256}")));
    }

    /// The first `count` bits of a write.
    fn send(&mut self, kind: char, count: usize, number: u32, words: &[u32]) {
        let out = format!("{:02x}{}", WRITE | number, hex(words));
        self.step(kind, count, &out, "");
    }

    fn write(&mut self, number: u32, words: &[u32]) {
        self.send('f', 8 + 32 * words.len(), number, words);
    }

    /// What the master sends after the first byte means nothing.
    fn read(&mut self, number: u32, words: &[u32]) {
        let out = format!("{number:02x}{}", "a5".repeat(1 + 4 * words.len()));
        let back = format!("0000{}", hex(words));
        self.step('f', 16 + 32 * words.len(), &out, &back);
    }

    /// The numbers of x, y, z and the result.
    fn places(&self) -> [u32; 4] {
        match self.format.bits() {
            128 => [16, 20, 24, 28],
            _ => [4, 8, 10, 12],
        }
    }

    fn parts(&self, datum: Datum) -> Vec<u32> {
        let Datum::Word(word) = datum else {
            panic!("{datum} is no word")
        };
        Vec::from_iter((0..self.format.bits() / 32).map(|at| (word.bits() >> (32 * at)) as u32))
    }

    fn start(&mut self, Vector { request, .. }: Vector) {
        let operands = [request.x, request.y, request.z].into_iter();
        for (number, operand) in self.places().into_iter().zip(operands) {
            self.write(number, &self.parts(operand));
        }
        let (op, unit) = request.op.ports(request.unit);
        self.write(ROUNDING, &[request.mode.code().into(), 0]);
        self.write(CONTROL, &[1, REFUSED, u32::from(unit) << 8 | u32::from(op)]);
    }

    fn finish(&mut self, Vector { expected, .. }: Vector, status: u32) {
        let flags = u32::from(expected.flags.bits());
        self.step('w', 200_000, "", "");
        self.read(self.places()[3], &self.parts(expected.value));
        self.read(STATUS, &[flags << 8 | DONE | status]);
        self.read(STICKY, &[flags]);
    }

    /// One swept request of each of these operations.
    pub fn compute(&mut self, ops: &str) {
        for (index, op) in (0..).zip(ops.split(',')) {
            let op = op.parse::<Op>().unwrap();
            let vector = sweep::vector(Arithmetic::Ieee(self.format), op, 1, 28 * index);
            self.start(vector);
            self.finish(vector, 0);
        }
    }

    /// Runs the script on the slave in `verilog`, and returns what Icarus made of that.
    pub fn check(self, verilog: &str) -> String {
        let folder = Workspace::with(&[
            ("slave.v", verilog),
            ("bench.v", include_str!("bench.v")),
            ("script.txt", &self.script),
        ]);
        let slave = Top::Spi.module(self.format);
        folder.run_line(ICARUS, &format!("-DSLAVE={slave} -o bench bench.v slave.v"));
        let printed = folder.run_line(Tool::debian("vvp", "iverilog"), "-n bench");
        let printed = Vec::from_iter(printed.lines().filter(|it| !it.contains("$finish")));
        for (frame, (line, expected)) in printed.iter().zip(&self.expected).enumerate() {
            assert_eq!(line, expected, "frame {frame} in {}", self.format);
        }
        assert_eq!(printed.len(), self.expected.len());
        folder.read("bench")
    }

    fn check_built(self, build: Build) {
        let build = build.with_format(self.format);
        self.check(&built_verilog(Top::Spi, Technology::Asic, build));
    }
}

pub fn only(size: Size, ops: &str) -> Build {
    Build::new(size).only(ops.split(',').map(|op| op.parse::<Op>().unwrap()))
}

#[test]
#[ignore = "needs iverilog"]
fn each_format_and_size_computes() {
    let ids = [0xDE32_0100, 0xDE64_0100, 0xD128_0100];
    let formats = [Format::DECIMAL32, Format::DECIMAL64, Format::DECIMAL128];
    for (format, id) in formats.into_iter().zip(ids) {
        for (size, ops) in [(Size::Standard, "fma,tan"), (Size::Small, "add")] {
            let mut master = Master::new(format);
            master.read(ID, &[id, 0, 0]);
            master.compute(ops);
            master.check_built(only(size, ops));
        }
    }
}

#[test]
#[ignore = "needs iverilog"]
fn only_whole_registers_of_its_own_frames_are_written() {
    let (mut master, y) = (Master::new(Format::DECIMAL64), 8);
    let (old, new) = ([0x1234_5678, 0x9ABC_DEF0], [0xFEDC_BA98, 0x7654_3210]);
    master.write(y, &old);
    for count in 0..8 + 64 {
        master.send('f', count, y, &new);
        let first = if count < 8 + 32 { old[0] } else { new[0] };
        master.read(y, &[first, old[1]]);
    }
    master.write(y, &old);
    // Reads that are cut, and another device's write, leave nothing behind.
    for count in [7, 8, 15, 16] {
        master.step('f', count, "08", "");
        master.send('o', 8 + 64, y, &new);
    }
    master.step('f', 16 + 12, "08", "0000123");
    // The numbers from 16 up are no second names, and 0 follows 31.
    master.write(16 + y, &new);
    master.read(16 + y, &[0, 0]);
    master.read(31, &[0, 0xDE64_0100]);
    master.read(y, &old);
    // What follows the reset would be a write of its own, if it were taken for a frame.
    let after = format!("0000{:02x}{}", WRITE | y, hex(&new));
    master.step('r', 16 + 8 + 64, &after, "");
    master.read(y, &[0, 0]);
    master.compute("add");
    master.check_built(only(Size::Standard, "add"));
}

#[test]
#[ignore = "needs iverilog"]
fn a_write_while_busy_is_refused() {
    let (format, line) = (Format::DECIMAL32, "fmod 1e90 7 -> 1");
    let vector = Arithmetic::Ieee(format).vector(line, Settings::default());
    let (vector, mut master) = (vector.unwrap().unwrap().item, Master::new(format));
    master.start(vector);
    master.write(COMMAND, &[0]);
    master.read(STATUS, &[BUSY | REFUSED]);
    master.finish(vector, REFUSED);
    master.check_built(only(Size::Small, "fmod"));
}
