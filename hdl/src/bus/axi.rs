//! The registers on AXI4-Lite.

use super::registers::Registers;
use super::wires::{BYTE_BITS, NUMBER_BITS};
use dekatron_parts::given;
use rust_hdl::prelude::*;

/// Dekatron as a 32-bit AXI4-Lite slave, with one write and one read under way at a time.
///
/// As AXI demands, the valid outputs are low throughout a reset, and otherwise no output depends on
/// an input of the same clock.
#[given(registers)]
#[derive(LogicBlock)]
pub(crate) struct Axi {
    /// Everything happens on its rising edge.
    pub aclk: Signal<In, Clock>,
    /// Synchronous, active low. It clears the registers.
    pub aresetn: Signal<In, Bit>,
    /// The master offers a write address.
    pub s_axi_awvalid: Signal<In, Bit>,
    /// The slave takes it, together with the data.
    pub s_axi_awready: Signal<Out, Bit>,
    /// In bytes. Bits 1:0 are ignored.
    pub s_axi_awaddr: Signal<In, Bits<BYTE_BITS>>,
    /// Ignored.
    pub s_axi_awprot: Signal<In, Bits<3>>,
    /// The master offers data to write.
    pub s_axi_wvalid: Signal<In, Bit>,
    /// The slave takes it, together with the address.
    pub s_axi_wready: Signal<Out, Bit>,
    /// What is written.
    pub s_axi_wdata: Signal<In, Bits<32>>,
    /// The bytes to write; bit 0 is for bits 7:0.
    pub s_axi_wstrb: Signal<In, Bits<4>>,
    /// The write has taken effect.
    pub s_axi_bvalid: Signal<Out, Bit>,
    /// The master takes that response.
    pub s_axi_bready: Signal<In, Bit>,
    /// Always 0, OKAY.
    pub s_axi_bresp: Signal<Out, Bits<2>>,
    /// The master offers a read address.
    pub s_axi_arvalid: Signal<In, Bit>,
    /// The slave takes it, and reads the register at that edge.
    pub s_axi_arready: Signal<Out, Bit>,
    /// In bytes. Bits 1:0 are ignored.
    pub s_axi_araddr: Signal<In, Bits<BYTE_BITS>>,
    /// Ignored.
    pub s_axi_arprot: Signal<In, Bits<3>>,
    /// The slave offers what it read.
    pub s_axi_rvalid: Signal<Out, Bit>,
    /// The master takes it.
    pub s_axi_rready: Signal<In, Bit>,
    /// What was read.
    pub s_axi_rdata: Signal<Out, Bits<32>>,
    /// Always 0, OKAY.
    pub s_axi_rresp: Signal<Out, Bits<2>>,
    /// High while `DONE` and `ENABLE` are both set.
    pub irq: Signal<Out, Bit>,
    /// A write's address and data are both offered, and stay so until this clock takes them.
    writing: DFF<Bit>,
    written: DFF<Bit>,
    answering: DFF<Bit>,
    read_data: DFF<Bits<32>>,
    registers: Registers,
}

impl Axi {
    pub fn new(registers: Registers) -> Self {
        Self::given(registers)
    }
}

impl Logic for Axi {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, aclk, writing, written, answering, read_data);
        self.registers.clock.next = self.aclk.val();
        self.registers.reset.next = !self.aresetn.val();
        self.irq.next = self.registers.irq.val();

        // A write is taken only when there will be room for its response.
        self.writing.d.next = self.s_axi_awvalid.val()
            && self.s_axi_wvalid.val()
            && !self.writing.q.val()
            && (!self.written.q.val() || self.s_axi_bready.val());
        self.written.d.next =
            self.writing.q.val() || (self.written.q.val() && !self.s_axi_bready.val());
        self.s_axi_awready.next = self.writing.q.val();
        self.s_axi_wready.next = self.writing.q.val();
        self.s_axi_bvalid.next = self.written.q.val() && self.aresetn.val();
        self.s_axi_bresp.next = 0.into();
        self.registers.access.next.write_address =
            self.s_axi_awaddr.val().get_bits::<NUMBER_BITS>(2);
        self.registers.access.next.data = self.s_axi_wdata.val();
        self.registers.access.next.lanes = 0.into();
        if self.writing.q.val() {
            self.registers.access.next.lanes = self.s_axi_wstrb.val();
        }

        self.registers.access.next.read_address =
            self.s_axi_araddr.val().get_bits::<NUMBER_BITS>(2);
        if self.answering.q.val() {
            self.answering.d.next = !self.s_axi_rready.val();
        } else if self.s_axi_arvalid.val() {
            self.answering.d.next = true;
            self.read_data.d.next = self.registers.read_data.val();
        }
        self.s_axi_arready.next = !self.answering.q.val();
        self.s_axi_rvalid.next = self.answering.q.val() && self.aresetn.val();
        self.s_axi_rdata.next = self.read_data.q.val();
        self.s_axi_rresp.next = 0.into();

        if !self.aresetn.val() {
            self.writing.d.next = false;
            self.written.d.next = false;
            self.answering.d.next = false;
            self.read_data.d.next = 0.into();
        }
    }
}
