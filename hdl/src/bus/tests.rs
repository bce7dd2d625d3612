//! The registers as a Wishbone master sees them. The offsets and bits are spelled out, as they are a promise.

use super::{Registers, Wishbone, FORMAT};
use crate::core::{Build, Core};
use dekatron_model::any::{Arithmetic, Word};
use dekatron_model::ieee;
use dekatron_model::open::{Decimal, Flags, Op, Outcome};
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::*;

const BUSY: u32 = 1;
const DONE: u32 = 2;
const REFUSED: u32 = 4;

struct Master(Box<Wishbone>);

impl Master {
    fn new() -> Self {
        Self::of(Registers::new(
            Arithmetic::Core,
            Technology::Fpga,
            Build::default(),
        ))
    }

    fn of(registers: Registers) -> Self {
        let mut master = Self(Box::new(Wishbone::new(registers)));
        master.reset();
        master
    }

    fn reset(&mut self) {
        self.0.wb_rst_i.next = true;
        self.tick();
        self.0.wb_rst_i.next = false;
    }

    fn tick(&mut self) {
        for level in [false, true] {
            self.0.wb_clk_i.next = level.into();
            assert!(simulate(&mut *self.0, 100));
        }
    }

    fn strobe(&mut self, active: bool) {
        (self.0.wb_cyc_i.next, self.0.wb_stb_i.next) = (active, active);
    }

    /// The first cycle of an access. With no lanes it is a read.
    fn begin(&mut self, offset: u32, lanes: u8, data: u32) {
        self.0.wb_adr_i.next = (offset / 4).to_bits();
        self.0.wb_we_i.next = lanes != 0;
        self.0.wb_sel_i.next = lanes.to_bits();
        self.0.wb_dat_i.next = data.to_bits();
        self.strobe(true);
        self.tick();
    }

    fn access(&mut self, offset: u32, lanes: u8, data: u32) -> u32 {
        self.begin(offset, lanes, data);
        assert!(self.0.wb_ack_o.val());
        let read = self.0.wb_dat_o.val().to_u32();
        self.tick();
        assert!(!self.0.wb_ack_o.val());
        self.strobe(false);
        read
    }

    fn read(&mut self, offset: u32) -> u32 {
        self.access(offset, 0, 0)
    }

    fn write(&mut self, offset: u32, data: u32) {
        self.access(offset, 0xF, data);
    }

    fn start(&mut self, op: Op, operands: [&str; 2], settings: u32) {
        for (base, text) in [0x10, 0x20].into_iter().zip(operands) {
            let number: Decimal = text.parse().unwrap();
            let kind = u32::from(number.sign()) << 31 | u32::from(number.class().code()) << 16;
            self.write(base, number.bcd() as u32);
            self.write(base + 4, (number.bcd() >> 32) as u32);
            self.write(base + 8, kind | u32::from(number.exponent_bits()));
        }
        self.write(0x0C, settings | u32::from(op.code()));
    }

    fn wait(&mut self) {
        assert!((0..Core::MAX_CYCLES).any(|_| self.read(0x08) & BUSY == 0));
    }

    fn finish(&mut self) -> String {
        self.wait();
        let [low, high, head, status] = [0x30, 0x34, 0x38, 0x08].map(|offset| self.read(offset));
        let digits = u64::from(high) << 32 | u64::from(low);
        let value =
            Decimal::from_ports(head >> 31 == 1, (head >> 16) as u8, head as u16, digits).unwrap();
        Outcome {
            value,
            flags: Flags::from_bits((status >> 8) as u8).unwrap(),
        }
        .to_string()
    }
}

#[test]
fn only_the_id_is_set_after_reset() {
    let mut bus = Master::new();
    (0..16).rev().for_each(|word| bus.write(4 * word, !0));
    bus.reset();
    assert_eq!(bus.read(0), 0xDECA_0101);
    assert!((1..16).all(|word| bus.read(4 * word) == 0));
}

#[test]
fn registers_hold_their_fields_and_nothing_else() {
    let mut bus = Master::new();
    let (head, all) = (0x8003_03FF, !0);
    let kept = [
        0xDECA_0101,
        1,
        0,
        0x0007_0300,
        all,
        all,
        head,
        0,
        all,
        all,
        head,
        0,
        0,
        0,
        0,
        0,
    ];
    for (offset, kept) in (0..).step_by(4).zip(kept) {
        // Without its low byte, a write to COMMAND starts nothing.
        bus.access(offset, if offset == 0x0C { 0xE } else { 0xF }, all);
        assert_eq!(bus.read(offset), kept, "at {offset:#x}");
    }
    bus.access(0x10, 0b0101, 0x1234_5678);
    assert_eq!(bus.read(0x10), 0xFF34_FF78);
}

#[test]
fn an_abandoned_write_changes_nothing() {
    let mut bus = Master::new();
    bus.begin(0x10, 0xF, 7);
    bus.strobe(false);
    bus.tick();
    assert_eq!(bus.read(0x10), 0);
}

#[test]
fn every_field_of_a_request_reaches_the_core() {
    let mut bus = Master::new();
    let (degrees, floor) = (1 << 8, 4 << 16);
    for (op, operands, settings, expected) in [
        (
            Op::Div,
            ["-1e100", "3e-100"],
            floor,
            "-3.333333333333334e199 inexact",
        ),
        (
            Op::Sub,
            ["1234567890123456", "-1111111122222222"],
            0,
            "2345679012345678",
        ),
        (Op::Atan2, ["inf", "-inf"], degrees, "135"),
        (Op::Ln, ["0", "0"], 0, "-inf divide-by-zero"),
    ] {
        bus.start(op, operands, settings);
        assert_eq!(bus.finish(), expected);
    }
}

#[test]
fn a_write_while_busy_is_refused() {
    let mut bus = Master::new();
    bus.start(Op::Div, ["2", "3"], 0);
    bus.write(0x10, 9);
    bus.write(0x0C, Op::Add.code().into());
    assert_eq!((bus.read(0x08), bus.read(0x34)), (BUSY | REFUSED, 0));
    assert_eq!(bus.finish(), "0.6666666666666667 inexact");
    assert_eq!((bus.read(0x10), bus.read(0x0C)), (2, Op::Div.code().into()));
    bus.write(0x08, REFUSED);
    assert_eq!(bus.read(0x08) & 0xFF, DONE);
}

#[test]
fn the_interrupt_stays_until_it_is_acknowledged() {
    let mut bus = Master::new();
    bus.start(Op::Sqrt, ["-1", "0"], 0);
    bus.finish();
    assert!(!bus.0.irq_o.val());
    bus.write(0x04, 1);
    assert!(bus.0.irq_o.val());
    bus.write(0x08, DONE);
    assert!(!bus.0.irq_o.val());
    assert_eq!(bus.finish(), "nan invalid");
}

fn ieee_slave() -> Master {
    let build = Build::default().only([ieee::Op::Fma, Op::Atan2.into()]);
    Master::of(Registers::new(
        Arithmetic::Ieee(FORMAT),
        Technology::Fpga,
        build,
    ))
}

/// The slave's `ID`, and the offsets of the registers of X, Y, Z and the result.
fn ieee_map() -> (u32, [Vec<u32>; 4]) {
    let (id, firsts) = match FORMAT.bits() {
        32 => (0xDE32_0100, [0x10, 0x20, 0x28, 0x30]),
        64 => (0xDE64_0100, [0x10, 0x20, 0x28, 0x30]),
        _ => (0xD128_0100, [0x40, 0x50, 0x60, 0x70]),
    };
    let offsets = |first: u32| Vec::from_iter((first..first + FORMAT.bits() / 8).step_by(4));
    (id, firsts.map(offsets))
}

#[test]
fn the_ieee_slave_has_its_own_id_and_registers_that_all_can_be_written() {
    let mut bus = ieee_slave();
    let ((id, words), all) = (ieee_map(), !0);
    let offsets = (0..words[3][0].next_power_of_two()).step_by(4);
    for offset in offsets.clone() {
        let others = [id, 1, 0, 0x300, 0, 0, 7, 0x3F]
            .get(offset as usize / 4)
            .copied();
        let kept = words.concat().contains(&offset).then_some(all).or(others);
        bus.access(offset, if offset == 0x0C { 0xE } else { 0xF }, all);
        assert_eq!(bus.read(offset), kept.unwrap_or(0), "at {offset:#x}");
    }
    bus.reset();
    assert!(offsets.skip(1).all(|offset| bus.read(offset) == 0));
}

#[test]
fn the_ieee_slave_gathers_flags_and_refuses_writes_while_busy() {
    let mut bus = ieee_slave();
    let (fma, atan2_in_degrees, away) = (60, 0x116, 5);
    let (words, beyond_six) = (
        ieee_map().1,
        format!("-6.{:01$}", 1, FORMAT.digits() as usize - 1),
    );
    bus.write(0x18, away);
    for (command, operands, result, flags, sticky) in [
        (fma, ["19.99", "3", "0.005"], "59.975", 0, 0),
        (fma, ["-2", "3", "-1e-99"], &beyond_six, 16, 16),
        (fma, ["0", "inf", "1"], "NaN", 1, 17),
        (atan2_in_degrees, ["1", "-1", "0"], "135", 0, 17),
    ] {
        for (offsets, text) in words.iter().zip(operands) {
            let bits = Arithmetic::Ieee(FORMAT).exact(text).unwrap().word().bits();
            (offsets.iter().enumerate())
                .for_each(|(at, &it)| bus.write(it, (bits >> (32 * at)) as u32));
        }
        bus.write(0x0C, command);
        bus.write(0x1C, 0x3F);
        bus.wait();
        let [status, raised] = [0x08, 0x1C].map(|it| bus.read(it));
        let bits = (words[3].iter()).rfold(0, |high, &it| high << 32 | u128::from(bus.read(it)));
        assert_eq!(Word::from_bits(FORMAT, bits).to_string(), result);
        assert_eq!((status, raised), (flags << 8 | REFUSED | DONE, sticky));
        bus.write(0x08, REFUSED);
    }
}
