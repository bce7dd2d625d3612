//! A view of the simulated core's registers.

use super::divider::Turn;
use super::Core;
use crate::core::isa::instruction::{Destination, EXPONENT_BITS};
use crate::core::isa::word::Word;

/// The state of the core during one clock.
pub(crate) struct Snapshot {
    pub address: usize,
    pub issues: bool,
    /// Clocks until Z has what earlier words write to it.
    pub z_settles_in: u32,
    pub x: Word,
    pub y: Word,
    pub z: Word,
    pub exponent: i32,
    pub j: u8,
    pub k: u8,
    pub negative: bool,
    pub wide: bool,
    pub inexact: bool,
    /// The turn that the divider chose a clock ago. X, Y and Z are as that turn found them.
    pub turn: Option<Turn>,
}

impl Core {
    pub(crate) fn snapshot(&self) -> Snapshot {
        let (pipeline, flags) = (&self.pipeline, self.flags.set.val());
        let writing_z = [
            pipeline.add.val().write_z,
            pipeline.stage2.q.val().destination == Destination::Z,
            pipeline.stage1.q.val().destination == Destination::Z,
        ];
        let spare_bits = i32::BITS as usize - EXPONENT_BITS;
        Snapshot {
            address: self.sequencer.pc.q.val().index(),
            issues: self.sequencer.issue.val(),
            z_settles_in: (writing_z.iter().rposition(|&writes| writes))
                .map_or(0, |stage| stage as u32 + 1),
            x: self.datapath.x.val(),
            y: self.datapath.y.val(),
            z: self.datapath.z.val(),
            exponent: (self.exponent.value.val().to_u32() << spare_bits) as i32 >> spare_bits,
            j: self.counters.j.q.val().to_u8(),
            k: self.counters.k.q.val().to_u8(),
            negative: flags.negative,
            wide: flags.wide,
            inexact: flags.inexact,
            turn: (self.divider.decided.q.val()).then(|| self.divider.held.q.val()),
        }
    }
}
