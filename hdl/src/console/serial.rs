//! The console: the calculator behind a serial port.

use super::computer::Computer;
use super::Socket;
use crate::core::Build;
use dekatron_console::program;
use dekatron_console::serial::Serial;
use dekatron_parts::given;
use dekatron_parts::slice::Slice;
use rust_hdl::prelude::*;

/// Connects the computer to the serial port and the lamps.
#[given(computer, serial)]
#[derive(LogicBlock)]
pub(crate) struct Console<S: Socket> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub rx: Signal<In, Bit>,
    pub tx: Signal<Out, Bit>,
    /// The six flags from bit 0 up, then error, then busy.
    pub status: Signal<Out, Bits<8>>,
    computer: Computer<S>,
    serial: Serial,
    lamps: DFF<Bits<7>>,
    busy: DFF<Bit>,
}

impl<S: Socket> Console<S> {
    /// `text_in_logic` spares two of its eight block RAMs.
    pub fn new(divisor: u32, build: Build, text_in_logic: bool) -> Self {
        let further = Vec::from_iter(build.operations().filter(|op| !op.is_base()));
        Self::given(
            Computer::new(&program::rom(&further), text_in_logic, build),
            Serial::new(divisor),
        )
    }

    pub fn is_computing(&self) -> bool {
        self.computer.is_computing()
    }

    /// True while the program waits for a character and none is on its way in or out.
    pub fn is_idle(&self) -> bool {
        !self.busy.q.val() && self.serial.take.val() && self.serial.is_idle()
    }
}

impl<S: Socket> Logic for Console<S> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, computer, serial);
        dff_setup!(self, clock, lamps, busy);
        self.computer.reset.next = self.reset.val();
        self.serial.reset.next = self.reset.val();
        self.serial.rx.next = self.rx.val();
        self.tx.next = self.serial.tx.val();

        self.serial.take.next = self.computer.take.val();
        self.serial.send.next = self.computer.send.val();
        self.serial.outgoing.next = self.computer.outgoing.val();
        self.computer.incoming.next = self.serial.incoming.val();
        self.computer.blocked.next = (self.computer.take.val() && !self.serial.available.val())
            || (self.computer.send.val() && !self.serial.sent.val());

        if self.computer.control.val() {
            self.lamps.d.next = self.computer.outgoing.val().get_bits::<7>(0);
        }
        self.busy.d.next = !self.computer.take.val();
        self.status.next = bit_cast::<8, 7>(self.lamps.q.val()).replace_bit(7, self.busy.q.val());
    }
}
