//! A view of the simulated standard core's registers.

use super::loops::Turn;
use super::Core;
use crate::core::isa::digits::Digits;
use crate::core::isa::instruction::{Destination, Flag, EXPONENT_BITS};
use rust_hdl::prelude::*;

/// The state of the core during one clock.
pub(crate) struct Snapshot {
    pub address: usize,
    pub issues: bool,
    /// Clocks until Z has what earlier microinstructions write to it.
    pub z_settles_in: usize,
    pub x: Digits,
    pub y: Digits,
    pub z: Digits,
    pub exponent: i32,
    pub j: u8,
    pub k: u8,
    flags: Bits<16>,
    /// The digits and exponent that the pointer points at.
    pub operand: (Digits, i32),
    /// The turn that the divider chose a clock ago.
    pub turn: Option<Turn>,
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
        let pointer = self.counters.pointer.q.val().index();
        Snapshot {
            address: self.sequencer.pc.q.val().index(),
            issues: self.sequencer.issue.val(),
            z_settles_in: (writing_z.iter().rposition(|&writes| writes)).map_or(0, |at| at + 1),
            x: datapath.x.q.val(),
            y: datapath.y.q.val(),
            z: datapath.z.q.val(),
            exponent: signed(self.exponent.value.val()),
            j: self.counters.j.q.val().to_u8(),
            k: self.counters.k.q.val().to_u8(),
            flags: self.flags.all.val(),
            operand: (
                datapath.file.peek(pointer),
                signed(self.exponent.file.peek(pointer)),
            ),
            turn: (self.divider.decided.q.val()).then(|| self.divider.turn.val()),
        }
    }
}
