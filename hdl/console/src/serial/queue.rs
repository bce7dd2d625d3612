//! The queue of characters that the program has not read yet.

use super::SUSPECT;
use dekatron_parts::memory::{Ram, Technology};
use dekatron_parts::prelude::*;

/// A ring of 512 characters in one block RAM.
///
/// A new character is written to the slot at `tail`, and joins the queue once there is room. If
/// the next one comes first it takes the slot over and is marked [`SUSPECT`]. So a loss is always
/// marked in its place, and the last character sent, which ends the last line, is never lost.
#[given(ring, suspect)]
#[derive(LogicBlock)]
pub(super) struct Queue {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub put: Signal<In, Bit>,
    pub newest: Signal<In, Bits<8>>,
    /// Removes `oldest` if it is `available`. Neither is valid in the cycle after.
    pub take: Signal<In, Bit>,
    pub available: Signal<Out, Bit>,
    pub oldest: Signal<Out, Bits<8>>,
    /// A quarter full, which leaves a sender 33 ms to stop.
    pub crowded: Signal<Out, Bit>,
    ring: Ram<Bits<8>, 9, 9>,
    head: DFF<Bits<9>>,
    tail: DFF<Bits<9>>,
    level: DFF<Bits<9>>,
    waiting: DFF<Bit>,
    suspect: Constant<Bits<8>>,
}

impl Default for Queue {
    fn default() -> Self {
        Self::given(
            Ram::new(Technology::Fpga, &[]),
            Constant::new(SUSPECT.to_bits()),
        )
    }
}

impl Queue {
    pub fn is_idle(&self) -> bool {
        !self.waiting.q.val() && self.head.q.val() == self.tail.q.val()
    }
}

impl Logic for Queue {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ring);
        dff_setup!(self, clock, head, tail, level, waiting);
        self.level.d.next = self.tail.q.val() - self.head.q.val();
        self.available.next = self.level.q.val().any();
        self.crowded.next = self.level.q.val().get_bits::<2>(7).any();

        self.ring.write.next = self.put.val();
        self.ring.fill.next = false;
        self.ring.write_address.next = self.tail.q.val();
        self.ring.write_data.next = self.newest.val();
        if self.waiting.q.val() {
            self.ring.write_data.next = self.newest.val() | self.suspect.val();
        }
        if self.put.val() {
            self.waiting.d.next = true;
        } else if self.waiting.q.val() && !self.level.q.val().all() {
            self.waiting.d.next = false;
            self.tail.d.next = self.tail.q.val() + 1;
        }

        self.ring.read_address.next = self.head.q.val();
        self.oldest.next = self.ring.read_data.val();
        if self.take.val() && self.level.q.val().any() {
            self.head.d.next = self.head.q.val() + 1;
        }

        if self.reset.val() {
            self.head.d.next = 0.into();
            self.tail.d.next = 0.into();
            self.waiting.d.next = false;
        }
    }
}
