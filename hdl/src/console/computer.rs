//! What the two calculators have in common.

use super::{Coprocessor, Socket};
use crate::core::Build;
use dekatron_console::processor::Processor;
use dekatron_parts::given;
use rust_hdl::prelude::*;

/// The processor with its program, and the core at two of its ports. The other ports lead out.
#[given(processor, coprocessor)]
#[derive(LogicBlock)]
pub(super) struct Computer<S: Socket> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// The program asks for `incoming`, sends `outgoing` as text, or sends it as a control byte.
    /// Each of the three is held while the processor is `blocked`.
    pub take: Signal<Out, Bit>,
    pub send: Signal<Out, Bit>,
    pub control: Signal<Out, Bit>,
    pub blocked: Signal<In, Bit>,
    pub incoming: Signal<In, Bits<8>>,
    pub outgoing: Signal<Out, Bits<8>>,
    processor: Processor,
    coprocessor: S,
}

impl<S: Socket> Computer<S> {
    /// `text_in_logic` spares two block RAMs.
    pub fn new(rom: &[u8], text_in_logic: bool, build: Build) -> Self {
        Self::given(
            Processor::new(rom, text_in_logic),
            Coprocessor::new(build).into(),
        )
    }

    pub fn is_computing(&self) -> bool {
        self.coprocessor.is_computing()
    }
}

impl<S: Socket> Logic for Computer<S> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, processor, coprocessor);
        self.processor.reset.next = self.reset.val();
        self.coprocessor.reset.next = self.reset.val();

        self.take.next = self.processor.serial.val() && !self.processor.sending.val();
        self.send.next = self.processor.serial.val() && self.processor.sending.val();
        self.control.next = self.processor.control.val() && self.processor.sending.val();
        self.outgoing.next = self.processor.outgoing.val();
        self.coprocessor.shift.next = self.processor.chain.val();
        self.coprocessor.run.next = self.processor.control.val() && !self.processor.sending.val();
        self.coprocessor.byte_in.next = self.processor.outgoing.val();

        self.processor.blocked.next =
            self.blocked.val() || (self.coprocessor.run.val() && !self.coprocessor.done.val());
        if self.processor.serial.val() {
            self.processor.incoming.next = self.incoming.val();
        } else if self.processor.chain.val() {
            self.processor.incoming.next = self.coprocessor.byte_out.val();
        } else {
            self.processor.incoming.next = bit_cast::<8, 6>(self.coprocessor.flags.val());
        }
    }
}
