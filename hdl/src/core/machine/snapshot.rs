//! A view of the simulated standard core's registers.

use super::figures::{DIM, EXPONENT_BITS};
use super::wires::Turn;
use super::Core;
use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::isa::digits::Digits;
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::file::REGISTER_BITS;
use dekatron_microprogram::isa::instruction::{Destination, Flag};
use dekatron_model::Mode;
use rust_hdl::prelude::*;

/// The state of the core during one clock.
pub(crate) struct Snapshot {
    pub dim: Dimensions,
    pub address: usize,
    /// The microinstruction there.
    pub line: &'static Line,
    pub issues: bool,
    /// Clocks until Z has what earlier microinstructions write to it.
    pub z_settles_in: usize,
    /// X, Y and Z, and whether each takes a sum at the end of this clock.
    pub registers: [Digits; 3],
    pub writes: [bool; 3],
    pub exponent: i32,
    pub j: u8,
    pub k: u8,
    flags: Bits<16>,
    /// The digits and exponent that the pointer points at.
    pub operand: (Digits, i32),
    /// The same for each working register of the file.
    pub file: [(Digits, i32); 1 << REGISTER_BITS],
    pub mode: Mode,
    /// The response's last digit is one more than Z's.
    pub goes_up: bool,
    /// The step that the divider chose a clock ago, or that the multiplier takes now. 0 is none.
    pub step: i8,
}

impl Snapshot {
    pub fn flag(&self, flag: Flag) -> bool {
        self.flags.get_bit(flag as usize)
    }
}

impl Core {
    pub(crate) fn snapshot(&self) -> Snapshot {
        let (pipeline, datapath) = (&self.pipeline, &self.parallel[0]);
        let writing_z = [
            pipeline.orders.val().write_z | pipeline.orders.val().slide,
            pipeline.preparing.q.val().destination == Destination::Z,
            pipeline.shifting.q.val().destination == Destination::Z,
        ];
        let spare_bits = i32::BITS as usize - EXPONENT_BITS;
        let signed = |bits: Bits<EXPONENT_BITS>| (bits.to_u32() << spare_bits) as i32 >> spare_bits;
        let entry = |at: usize| {
            (
                datapath.file.peek(at).into(),
                signed(self.exponent.file.peek(at)),
            )
        };
        let size = |turn: Turn| {
            (i8::from(turn.step) << u8::from(turn.double)) * if turn.negative { -1 } else { 1 }
        };
        let (orders, multiplier) = (pipeline.orders.val(), &self.multiplier);
        let address = self.sequencer.pc.q.val().index();
        Snapshot {
            dim: DIM,
            address,
            line: &self._program.code.lines[address],
            issues: self.sequencer.issue.val() && !self.sequencer.slide.val(),
            z_settles_in: (writing_z.iter().rposition(|&writes| writes)).map_or(0, |at| at + 1),
            registers: [&datapath.x, &datapath.y, &datapath.z].map(|it| it.q.val().into()),
            writes: [orders.write_x, orders.write_y, orders.write_z],
            exponent: signed(self.exponent.value.val()),
            j: self.counters.j.q.val().to_u8(),
            k: self.counters.k.q.val().to_u8(),
            flags: self.flags.all.val(),
            operand: entry(self.counters.pointer.q.val().index()),
            file: std::array::from_fn(entry),
            mode: Mode::ALL[self.intake.facts.val().mode.index() % Mode::ALL.len()],
            goes_up: self.last_digit.goes_up.q.val(),
            step: match multiplier.active.val() {
                true => size(multiplier.turn.val()) << u8::from(multiplier.four.val()),
                false => size(self.divider.turn.val()) * i8::from(self.divider.decided.q.val()),
            },
        }
    }
}
