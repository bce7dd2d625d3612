//! Reads the registers of a simulated machine of the standard size.

use super::figures::{DIM, EXPONENT_BITS};
use super::wires::Turn;
use super::Machine;
use crate::core::snapshot::Snapshot;
use dekatron_microprogram::isa::instruction::Destination;
use dekatron_model::Mode;
use dekatron_parts::prelude::*;

impl Machine {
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
            flags: self.flags.all.val().to_u16(),
            operand: entry(self.counters.pointer.q.val().index()),
            file: Vec::from_iter((0..self._program.map.registers).map(entry)),
            mode: Mode::ALL[self.intake.facts.val().mode.index() % Mode::ALL.len()],
            goes_up: self.last_digit.goes_up.q.val(),
            step: match multiplier.active.val() {
                true => size(multiplier.turn.val()) << u8::from(multiplier.four.val()),
                false => size(self.divider.turn.val()) * i8::from(self.divider.decided.q.val()),
            },
        }
    }
}
