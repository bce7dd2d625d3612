//! The valid/ready ports of a converter.

use rust_hdl::prelude::*;

/// The handshakes of a converter: it takes a value, works until `finished`, and offers the result.
#[derive(LogicBlock, Default)]
pub(super) struct Handshake {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub in_valid: Signal<In, Bit>,
    pub in_ready: Signal<Out, Bit>,
    /// The value is to be copied at this edge.
    pub accept: Signal<Out, Bit>,
    pub working: Signal<Out, Bit>,
    pub finished: Signal<In, Bit>,
    pub out_valid: Signal<Out, Bit>,
    pub out_ready: Signal<In, Bit>,
    busy: DFF<Bit>,
    done: DFF<Bit>,
}

impl Logic for Handshake {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, busy, done);
        self.in_ready.next = !self.busy.q.val() && !self.done.q.val() && !self.reset.val();
        self.accept.next = self.in_valid.val() && self.in_ready.val();
        self.working.next = self.busy.q.val();
        self.out_valid.next = self.done.q.val();
        self.busy.d.next = self.accept.val() || (self.busy.q.val() && !self.finished.val());
        self.done.d.next = (self.busy.q.val() && self.finished.val())
            || (self.done.q.val() && !self.out_ready.val());
        if self.reset.val() {
            self.busy.d.next = false;
            self.done.d.next = false;
        }
    }
}
