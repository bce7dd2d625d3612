//! Bringing a pin's level into the clock's domain.

use crate::prelude::*;

/// Two flip-flops in a row, so that the first has a cycle to settle.
#[derive(LogicBlock, Default)]
pub struct Synchroniser {
    pub clock: Signal<In, Clock>,
    pub pin: Signal<In, Bit>,
    pub level: Signal<Out, Bit>,
    first: DFF<Bit>,
    second: DFF<Bit>,
}

impl Logic for Synchroniser {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, first, second);
        self.first.d.next = self.pin.val();
        self.second.d.next = self.first.q.val();
        self.level.next = self.second.q.val();
    }
}
