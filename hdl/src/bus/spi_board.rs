//! The SPI slave on a board.

use super::Spi;
use crate::boards::{Description, ThreeState, RESET_MICROSECONDS};
use crate::console::Waking;
use dekatron_parts::given;
use rust_hdl::prelude::*;

/// Dekatron's IEEE unit as a co-processor for a microcontroller: an SPI slave in mode 0.
#[given(halves_clock, waking, slave)]
#[derive(LogicBlock)]
pub(crate) struct SpiBoard {
    /// The board's oscillator.
    pub clock: Signal<In, Clock>,
    /// Low while the reset button is pressed.
    pub reset_n: Signal<In, Bit>,
    /// The master's clock.
    pub sck: Signal<In, Bit>,
    /// Low for the length of a frame.
    pub cs_n: Signal<In, Bit>,
    /// Data from the master.
    pub mosi: Signal<In, Bit>,
    /// Data to the master. It floats while `cs_n` is high.
    pub miso: Signal<Out, Bit>,
    /// High while `DONE` and `ENABLE` are both set.
    pub irq: Signal<Out, Bit>,
    halves_clock: Constant<Bit>,
    divider: DFF<Clock>,
    core_clock: Signal<Local, Clock>,
    waking: Waking,
    slave: Spi,
    pad: ThreeState,
}

impl SpiBoard {
    pub fn new(board: &Description, slave: Spi) -> Self {
        let waking = Waking::new(board.clock_hz(), RESET_MICROSECONDS);
        Self::given(Constant::new(board.halves_clock), waking, slave)
    }
}

impl Logic for SpiBoard {
    #[hdl_gen]
    fn update(&mut self) {
        self.divider.clock.next = self.clock.val();
        self.divider.d.next = !self.divider.q.val();
        if self.halves_clock.val() {
            self.core_clock.next = self.divider.q.val();
        } else {
            self.core_clock.next = self.clock.val();
        }
        clock!(self, core_clock, waking, slave);
        self.waking.button_n.next = self.reset_n.val();
        self.slave.reset.next = self.waking.reset.val();
        self.slave.sck.next = self.sck.val();
        self.slave.cs_n.next = self.cs_n.val();
        self.slave.mosi.next = self.mosi.val();
        self.pad.level.next = self.slave.miso.val();
        self.pad.drives.next = self.slave.miso_enable.val();
        self.miso.next = self.pad.pin.val();
        self.irq.next = self.slave.irq.val();
    }
}
