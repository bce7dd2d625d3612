//! The SPI slave on the pins of a Tiny Tapeout project.

use super::Spi;
use dekatron_parts::given;
use dekatron_parts::synchroniser::Synchroniser;
use rust_hdl::prelude::*;

/// Dekatron's IEEE unit as an SPI slave, on the pins that Tiny Tapeout recommends for one.
#[given(slave)]
#[derive(LogicBlock)]
pub(crate) struct Tile {
    /// Not used.
    pub ui_in: Signal<In, Bits<8>>,
    /// Bit 0 is the interrupt.
    pub uo_out: Signal<Out, Bits<8>>,
    /// Bits 0, 1 and 3 are CS_N, MOSI and SCK.
    pub uio_in: Signal<In, Bits<8>>,
    /// Bit 2 is MISO.
    pub uio_out: Signal<Out, Bits<8>>,
    /// High where `uio_out` drives its pin.
    pub uio_oe: Signal<Out, Bits<8>>,
    /// Not used.
    pub ena: Signal<In, Bit>,
    /// Everything happens on its rising edge.
    pub clk: Signal<In, Clock>,
    /// Low for a reset. It may change at any time.
    pub rst_n: Signal<In, Bit>,
    button: Synchroniser,
    slave: Spi,
}

impl Tile {
    pub fn new(slave: Spi) -> Self {
        Self::given(slave)
    }
}

impl Logic for Tile {
    #[hdl_gen]
    fn update(&mut self) {
        self.button.clock.next = self.clk.val();
        self.button.pin.next = self.rst_n.val();
        self.slave.clock.next = self.clk.val();
        self.slave.reset.next = !self.button.level.val();
        self.slave.cs_n.next = self.uio_in.val().get_bit(0);
        self.slave.mosi.next = self.uio_in.val().get_bit(1);
        self.slave.sck.next = self.uio_in.val().get_bit(3);
        self.uo_out.next = bits::<8>(0).replace_bit(0, self.slave.irq.val());
        self.uio_out.next = bits::<8>(0).replace_bit(2, self.slave.miso.val());
        self.uio_oe.next = bits::<8>(0).replace_bit(2, self.slave.miso_enable.val());
    }
}
