//! The serial port.

mod queue;
mod receiver;
mod transmitter;

use super::protocol::{XOFF, XON};
use dekatron_parts::prelude::*;
use queue::Queue;
use receiver::Receiver;
use transmitter::Transmitter;

/// Set in an incoming byte if it was damaged or not ASCII, or if bytes before it were lost.
/// A break arrives as this bit alone.
pub(super) const SUSPECT: u8 = 0x80;

/// A UART with a queue for what arrives, and XON and XOFF to keep that from filling.
#[given(receiver, transmitter)]
#[derive(LogicBlock)]
pub struct Serial {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub rx: Signal<In, Bit>,
    pub tx: Signal<Out, Bit>,
    /// Held until `available`, when `incoming` is valid.
    pub take: Signal<In, Bit>,
    pub available: Signal<Out, Bit>,
    pub incoming: Signal<Out, Bits<8>>,
    /// Held, with `outgoing`, until `sent`.
    pub send: Signal<In, Bit>,
    pub sent: Signal<Out, Bit>,
    pub outgoing: Signal<In, Bits<8>>,
    receiver: Receiver,
    queue: Queue,
    transmitter: Transmitter,
    /// The sender was last told XOFF, or may have been: reset sets it.
    paused: DFF<Bit>,
    /// XON or XOFF goes out next, ahead of the program's text.
    signalling: DFF<Bit>,
    xon: Constant<Bits<8>>,
    xoff: Constant<Bits<8>>,
}

impl Serial {
    pub fn new(divisor: u32) -> Self {
        Self {
            xon: Constant::new(XON.to_bits()),
            xoff: Constant::new(XOFF.to_bits()),
            ..Self::given(Receiver::new(divisor), Transmitter::new(divisor))
        }
    }

    pub fn is_idle(&self) -> bool {
        self.receiver.is_idle()
            && self.queue.is_idle()
            && self.transmitter.is_idle()
            && !self.paused.q.val()
    }
}

impl Logic for Serial {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, receiver, queue, transmitter);
        dff_setup!(self, clock, paused, signalling);
        self.receiver.reset.next = self.reset.val();
        self.queue.reset.next = self.reset.val();
        self.transmitter.reset.next = self.reset.val();

        self.receiver.line.next = self.rx.val();
        self.queue.put.next = self.receiver.valid.val();
        self.queue.newest.next = self.receiver.character.val();
        self.queue.take.next = self.take.val();
        self.available.next = self.queue.available.val();
        self.incoming.next = self.queue.oldest.val();

        self.tx.next = self.transmitter.line.val();
        self.transmitter.valid.next = self.send.val() || self.signalling.q.val();
        self.transmitter.character.next = self.outgoing.val();
        self.sent.next = self.transmitter.ready.val() && !self.signalling.q.val();
        if self.paused.q.val() {
            self.signalling.d.next = !self.queue.available.val();
        } else {
            self.signalling.d.next = self.queue.crowded.val();
        }
        if self.signalling.q.val() {
            if self.paused.q.val() {
                self.transmitter.character.next = self.xon.val();
            } else {
                self.transmitter.character.next = self.xoff.val();
            }
            if self.transmitter.ready.val() {
                self.paused.d.next = !self.paused.q.val();
            }
        }
        if self.reset.val() {
            self.paused.d.next = true;
        }
    }
}
