//! The registers on Wishbone B4.

use super::registers::Registers;
use super::wires::NUMBER_BITS;
use dekatron_parts::given;
use rust_hdl::prelude::*;

/// Dekatron as a 32-bit Wishbone B4 slave for classic cycles, with one wait state.
///
/// A write takes effect at the edge where it is acknowledged, so an abandoned one changes nothing.
#[given(registers)]
#[derive(LogicBlock)]
pub(crate) struct Wishbone {
    /// Everything happens on its rising edge.
    pub wb_clk_i: Signal<In, Clock>,
    /// Synchronous, active high. It clears the registers.
    pub wb_rst_i: Signal<In, Bit>,
    /// A bus cycle is under way.
    pub wb_cyc_i: Signal<In, Bit>,
    /// The access is for this slave.
    pub wb_stb_i: Signal<In, Bit>,
    /// The access is a write.
    pub wb_we_i: Signal<In, Bit>,
    /// A register's number: a byte address without its bits 1:0.
    pub wb_adr_i: Signal<In, Bits<NUMBER_BITS>>,
    /// The bytes to write; bit 0 is for bits 7:0.
    pub wb_sel_i: Signal<In, Bits<4>>,
    /// What is written.
    pub wb_dat_i: Signal<In, Bits<32>>,
    /// What is read, with `wb_ack_o`.
    pub wb_dat_o: Signal<Out, Bits<32>>,
    /// High in the second cycle of every access.
    pub wb_ack_o: Signal<Out, Bit>,
    /// High while `DONE` and `ENABLE` are both set.
    pub irq_o: Signal<Out, Bit>,
    strobe: Signal<Local, Bit>,
    answering: DFF<Bit>,
    read_data: DFF<Bits<32>>,
    registers: Registers,
}

impl Wishbone {
    pub fn new(registers: Registers) -> Self {
        Self::given(registers)
    }
}

impl Logic for Wishbone {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, wb_clk_i, answering, read_data);
        self.registers.clock.next = self.wb_clk_i.val();
        self.registers.reset.next = self.wb_rst_i.val();
        self.irq_o.next = self.registers.irq.val();

        self.strobe.next = self.wb_cyc_i.val() && self.wb_stb_i.val();
        self.answering.d.next = self.strobe.val() && !self.answering.q.val();
        self.wb_ack_o.next = self.strobe.val() && self.answering.q.val();

        self.registers.access.next.write_address = self.wb_adr_i.val();
        self.registers.access.next.data = self.wb_dat_i.val();
        self.registers.access.next.lanes = 0.into();
        if self.wb_ack_o.val() && self.wb_we_i.val() {
            self.registers.access.next.lanes = self.wb_sel_i.val();
        }

        self.registers.access.next.read_address = self.wb_adr_i.val();
        self.read_data.d.next = self.registers.read_data.val();
        self.wb_dat_o.next = self.read_data.q.val();

        if self.wb_rst_i.val() {
            self.answering.d.next = false;
            self.read_data.d.next = 0.into();
        }
    }
}
