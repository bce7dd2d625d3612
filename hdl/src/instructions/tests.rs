//! The instructions as each processor issues them. The codes are spelled out, as they are a promise.

use super::{Cfu, Pcpi};
use crate::core::{Build, Core};
use dekatron_model::ieee::{Op, Word};
use dekatron_model::open;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::*;

const READ: u32 = 4;
const WRITE: u32 = 5;
const CONVERT: u32 = 6;
const FROM_INTEGER: u32 = 0x40;
const TO_INTEGER: u32 = 0x41;
const CHARACTER: u32 = 0x42;
/// The registers, as `funct7`.
const ID: u32 = 0x40;
const ROUNDING: u32 = 0x46;
const STICKY: u32 = 0x47;
const Y: u32 = 0x48;
const Z: u32 = 0x4A;
const RESULT_HIGH: u32 = 0x4D;

trait Processor {
    /// `None` if the unit does not answer.
    fn issue(&mut self, funct3: u32, funct7: u32, pair: u64) -> Option<u32>;

    /// Every instruction is issued twice, and must give the same again.
    fn run(&mut self, funct3: u32, funct7: u32, pair: u64) -> u32 {
        let first = self.issue(funct3, funct7, pair).unwrap();
        assert_eq!(self.issue(funct3, funct7, pair), Some(first));
        first
    }

    fn state(&mut self) -> Vec<u32> {
        Vec::from_iter((ID..ID + 16).map(|register| self.run(READ, register, 0)))
    }
}

fn build() -> Build {
    Build::default().only([Op::Fma, open::Op::Div.into(), open::Op::Atan2.into()])
}

fn bits(text: &str) -> u64 {
    text.parse::<Word>().unwrap().bits()
}

fn settle(block: &mut impl Block) {
    assert!(simulate(block, 100));
}

impl Pcpi {
    fn started() -> Box<Self> {
        let mut unit = Box::new(Self::new(Technology::Fpga, build()));
        unit.tick();
        unit.resetn.next = true;
        unit
    }

    /// What the processor sees at the edge.
    fn tick(&mut self) -> Option<u32> {
        self.clk.next = false.into();
        settle(self);
        let ends = self.pcpi_ready.val() && self.pcpi_wr.val();
        let seen = ends.then(|| self.pcpi_rd.val().to_u32());
        self.clk.next = true.into();
        settle(self);
        seen
    }

    fn offer(&mut self, instruction: u32, pair: u64) -> Option<u32> {
        self.pcpi_insn.next = instruction.to_bits();
        self.pcpi_rs1.next = (pair as u32).to_bits();
        self.pcpi_rs2.next = ((pair >> 32) as u32).to_bits();
        self.pcpi_valid.next = true;
        let mut answer = self.tick();
        for _ in 0..Core::MAX_CYCLES {
            if answer.is_some() || !self.pcpi_wait.val() {
                break;
            }
            answer = self.tick();
        }
        self.pcpi_valid.next = false;
        assert_eq!(self.tick(), None);
        answer
    }
}

impl Processor for Pcpi {
    fn issue(&mut self, funct3: u32, funct7: u32, pair: u64) -> Option<u32> {
        self.offer(funct7 << 25 | funct3 << 12 | 0x0B, pair)
    }
}

impl Cfu {
    fn started() -> Box<Self> {
        let mut unit = Box::new(Self::new(Technology::Fpga, build()));
        unit.reset.next = true;
        unit.tick();
        unit.reset.next = false;
        unit
    }

    /// Whether the unit is ready, and its response, at the edge.
    fn tick(&mut self) -> (bool, Option<u32>) {
        self.clk.next = false.into();
        settle(self);
        let response = self.rsp_payload_outputs_0.val().to_u32();
        let seen = (
            self.cmd_ready.val(),
            self.rsp_valid.val().then_some(response),
        );
        self.clk.next = true.into();
        settle(self);
        seen
    }
}

impl Processor for Cfu {
    /// It offers a write of the flags while it waits, and is slow to take the response.
    fn issue(&mut self, funct3: u32, funct7: u32, pair: u64) -> Option<u32> {
        self.cmd_payload_function_id.next = (funct7 << 3 | funct3).to_bits();
        self.cmd_payload_inputs_0.next = (pair as u32).to_bits();
        self.cmd_payload_inputs_1.next = ((pair >> 32) as u32).to_bits();
        (self.cmd_valid.next, self.rsp_ready.next) = (true, false);
        assert!((0..10).any(|_| self.tick() == (true, None)));
        self.cmd_payload_function_id.next = (STICKY << 3 | WRITE).to_bits();
        self.cmd_payload_inputs_0.next = u32::MAX.to_bits();
        let first = (0..Core::MAX_CYCLES)
            .map(|_| self.tick())
            .find(|&seen| seen != (false, None))?;
        assert_eq!((first.0, self.tick()), (false, first));
        (self.cmd_valid.next, self.rsp_ready.next) = (false, true);
        assert_eq!(self.tick().1, first.1);
        first.1
    }
}

fn computes(processor: &mut impl Processor) {
    let mut fresh = [0; 16];
    fresh[0] = 0xDE64_0101;
    assert_eq!(processor.state(), fresh);
    let (div, atan2, fma, sin, degrees) = (0x43, 0x56, 0x7C, 0x4D, 1);
    processor.run(WRITE, Z, bits("0.005"));
    for (op, unit, mode, [x, y], result, sticky) in [
        (fma, 0, 0, ["19.99", "3"], "59.975", 0),
        (div, 0, 5, ["-1e100", "3"], "-3.333333333333334E+99", 16),
        (atan2, degrees, 0, ["inf", "-inf"], "135", 16),
        (sin, 0, 0, ["1", "1"], "NaN", 17),
    ] {
        processor.run(WRITE, ROUNDING, mode);
        processor.run(WRITE, Y, bits(y));
        let low = processor.run(unit, op, bits(x));
        let word = u64::from(processor.run(READ, RESULT_HIGH, 0)) << 32 | u64::from(low);
        assert_eq!(Word::from_bits(word).to_string(), result);
        assert_eq!(processor.run(READ, STICKY, 0), sticky);
    }
    for register in ID..ID + 16 {
        processor.run(
            WRITE,
            register,
            0x8000_0000_FFFF_FF00 | u64::from(register ^ 0xB0),
        );
    }
    let (low, high) = (0xFFFF_FFF0, 0x8000_0000);
    fresh[6..14].copy_from_slice(&[6, 0x37, low + 8, high, low + 10, high, 0, low + 13]);
    assert_eq!(processor.state(), fresh);
}

/// Each length of coefficient, with each exponent around those that a conversion takes.
fn converts(processor: &mut impl Processor, step: usize) {
    let digits = ["9182736450918273", "1000005000000001", "1152921504606847"];
    let heads = (0..=16).flat_map(|count| digits.map(|it| format!("0{}", &it[..count])));
    let coefficients = Vec::from_iter(heads.map(|it| it.parse::<u64>().unwrap()));
    for value in coefficients
        .iter()
        .copied()
        .chain([1_048_575, 1_048_576, 1 << 50, 9_999_999_999_999_999])
        .step_by(step)
    {
        processor.run(WRITE, Y, value);
        let low = processor.run(CONVERT, FROM_INTEGER, 0);
        let high = processor.run(READ, RESULT_HIGH, 0);
        assert_eq!(
            u64::from(high) << 32 | u64::from(low),
            bits(&value.to_string())
        );
    }
    let exponents = [
        -398, -18, -17, -16, -15, -8, -7, -6, -2, -1, 0, 1, 3, 4, 15, 16, 369,
    ];
    let cases = coefficients
        .iter()
        .flat_map(|&it| exponents.map(|exponent| (it, exponent)));
    for (coefficient, exponent) in cases.step_by(step) {
        let word = bits(&format!("-{coefficient}e{exponent}"));
        processor.run(WRITE, Y, word);

        let tail = processor.run(CONVERT, TO_INTEGER, 0);
        let [low, high] = [Z, Z + 1].map(|it| u128::from(processor.run(READ, it, 0)));
        let scale = |by: i32| 10u128.pow(by.clamp(0, 20) as u32);
        let tenths = u128::from(coefficient) * scale(exponent + 1) / scale(-exponent - 1);
        let sticky = u128::from(coefficient) % scale(-exponent - 1) != 0;
        match exponent > 15 || tenths / 100 >= 1 << 60 {
            true => assert_eq!(tail >> 31, 1, "{word:#x}"),
            false => assert_eq!(
                (high << 32 | low, u128::from(tail)),
                (
                    tenths / 10,
                    2 * (tenths % 10 / 5) + u128::from(sticky || tenths % 5 != 0)
                ),
                "{word:#x}"
            ),
        }

        let (mut text, mut answer) = (String::from("-"), 0);
        while answer >> 31 == 0 {
            answer = processor.run(CONVERT, CHARACTER, answer.into());
            match answer {
                0 => break,
                _ => text.push((answer as u8).into()),
            }
        }
        let is_plain =
            exponent <= 0 && (exponent >= -6 || u128::from(coefficient) >= scale(-exponent));
        let expected = is_plain.then(|| Word::from_bits(word).to_string());
        assert_eq!(text, expected.unwrap_or("-".to_owned()), "{word:#x}");
    }
    for special in ["inf", "nan", "snan12"] {
        processor.run(WRITE, Y, bits(special));
        assert_eq!(processor.run(CONVERT, TO_INTEGER, 0) >> 31, 1);
        assert_eq!(processor.run(CONVERT, CHARACTER, 0), 0);
    }
    assert_eq!(processor.run(READ, STICKY, 0), 0);
}

#[test]
fn both_processors_convert() {
    converts(&mut *Pcpi::started(), 53);
    converts(&mut *Cfu::started(), 181);
}

#[test]
#[ignore = "slow"]
fn every_length_and_exponent_is_converted() {
    converts(&mut *Pcpi::started(), 1);
}

/// PicoRV32's own instructions are among them.
const OTHERS: [(u32, u32); 7] = [
    (0, 3),
    (4, 4),
    (5, 7),
    (6, 0x43),
    (6, 0x47),
    (7, 0x40),
    (5, 0x57),
];

#[test]
fn picorv32_computes_and_keeps_its_other_instructions() {
    let mut unit = Pcpi::started();
    computes(&mut *unit);
    let before = unit.state();
    for (funct3, funct7) in OTHERS {
        assert_eq!(unit.issue(funct3, funct7, 0), None);
    }
    assert_eq!(unit.offer(STICKY << 25 | WRITE << 12 | 0x2B, 0), None);
    assert_eq!(unit.state(), before);
}

#[test]
fn a_cfu_computes_and_answers_every_command_once() {
    let mut unit = Cfu::started();
    computes(&mut *unit);
    let before = unit.state();
    for (funct3, funct7) in OTHERS {
        assert_eq!(unit.issue(funct3, funct7, 0), Some(0));
    }
    assert_eq!(unit.state(), before);
}
