//! The core as a Wishbone B4 slave.

mod storage;
#[cfg(test)]
mod tests;

use super::map;
use crate::core::{Core, Size};
use crate::parts::memory::Technology;
use rust_hdl::prelude::*;
use storage::Storage;

/// A 32-bit slave for classic cycles, with byte granularity and one wait state.
///
/// A write takes effect at the edge where it is acknowledged, so an abandoned one changes nothing.
/// The result has no register here: the core holds its response until the next command takes it.
#[derive(LogicBlock)]
pub(crate) struct Wishbone {
    pub wb_clk_i: Signal<In, Clock>,
    pub wb_rst_i: Signal<In, Bit>,
    pub wb_cyc_i: Signal<In, Bit>,
    pub wb_stb_i: Signal<In, Bit>,
    pub wb_we_i: Signal<In, Bit>,
    /// In words: bits 5:2 of a byte address.
    pub wb_adr_i: Signal<In, Bits<4>>,
    pub wb_sel_i: Signal<In, Bits<4>>,
    pub wb_dat_i: Signal<In, Bits<32>>,
    pub wb_dat_o: Signal<Out, Bits<32>>,
    pub wb_ack_o: Signal<Out, Bit>,
    pub irq_o: Signal<Out, Bit>,

    // The bus.
    strobe: Signal<Local, Bit>,
    /// The bytes that are written at this edge.
    lanes: Signal<Local, Bits<4>>,
    answering: DFF<Bit>,
    read_data: DFF<Bits<32>>,

    // The registers.
    control: Storage,
    /// `COMMAND`, then the three words of each operand. They are frozen while `busy`.
    request: [Storage; 7],
    addresses_request: Signal<Local, Bit>,
    status: Signal<Local, Bits<32>>,

    // One computation.
    /// The core has yet to take the request.
    offering: DFF<Bit>,
    busy: DFF<Bit>,
    done: DFF<Bit>,
    refused: DFF<Bit>,
    has_result: Signal<Local, Bit>,
    core: Core,

    // The map.
    identity: Constant<Bits<32>>,
    id_address: Constant<Bits<4>>,
    status_address: Constant<Bits<4>>,
    result_low_address: Constant<Bits<4>>,
    result_high_address: Constant<Bits<4>>,
    result_head_address: Constant<Bits<4>>,
    enable_at: Constant<Bits<5>>,
    busy_at: Constant<Bits<5>>,
    done_at: Constant<Bits<5>>,
    refused_at: Constant<Bits<5>>,
    flags_at: Constant<Bits<5>>,
    op_at: Constant<Bits<5>>,
    unit_at: Constant<Bits<5>>,
    mode_at: Constant<Bits<5>>,
    sign_at: Constant<Bits<5>>,
    class_at: Constant<Bits<5>>,
    exponent_at: Constant<Bits<5>>,
}

impl Wishbone {
    pub fn new(technology: Technology, size: Size) -> Self {
        use map::*;
        let identity: u32 = IDENTITY
            .iter()
            .map(|(field, value)| value << field.shift)
            .sum();
        Self {
            wb_clk_i: Signal::default(),
            wb_rst_i: Signal::default(),
            wb_cyc_i: Signal::default(),
            wb_stb_i: Signal::default(),
            wb_we_i: Signal::default(),
            wb_adr_i: Signal::default(),
            wb_sel_i: Signal::default(),
            wb_dat_i: Signal::default(),
            wb_dat_o: Signal::default(),
            wb_ack_o: Signal::default(),
            irq_o: Signal::default(),
            strobe: Signal::default(),
            lanes: Signal::default(),
            answering: DFF::default(),
            read_data: DFF::default(),
            control: Storage::new(CONTROL),
            request: [COMMAND, X_LOW, X_HIGH, X_HEAD, Y_LOW, Y_HIGH, Y_HEAD].map(Storage::new),
            addresses_request: Signal::default(),
            status: Signal::default(),
            offering: DFF::default(),
            busy: DFF::default(),
            done: DFF::default(),
            refused: DFF::default(),
            has_result: Signal::default(),
            core: Core::sized(technology, size),
            identity: Constant::new(identity.to_bits()),
            id_address: ID.address(),
            status_address: STATUS.address(),
            result_low_address: RESULT_LOW.address(),
            result_high_address: RESULT_HIGH.address(),
            result_head_address: RESULT_HEAD.address(),
            enable_at: ENABLE.position(),
            busy_at: BUSY.position(),
            done_at: DONE.position(),
            refused_at: REFUSED.position(),
            flags_at: FLAGS.position(),
            op_at: OP.position(),
            unit_at: UNIT.position(),
            mode_at: MODE.position(),
            sign_at: SIGN.position(),
            class_at: CLASS.position(),
            exponent_at: EXPONENT.position(),
        }
    }
}

impl Logic for Wishbone {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, wb_clk_i, answering, read_data, offering, busy, done, refused);

        // Every access is acknowledged in its second cycle.
        self.strobe.next = self.wb_cyc_i.val() && self.wb_stb_i.val();
        self.answering.d.next = self.strobe.val() && !self.answering.q.val();
        self.wb_ack_o.next = self.strobe.val() && self.answering.q.val();
        self.wb_dat_o.next = self.read_data.q.val();
        self.lanes.next = 0.into();
        if self.wb_ack_o.val() && self.wb_we_i.val() {
            self.lanes.next = self.wb_sel_i.val();
        }

        // Writes.
        self.control.clock.next = self.wb_clk_i.val();
        self.control.reset.next = self.wb_rst_i.val();
        self.control.address.next = self.wb_adr_i.val();
        self.control.data.next = self.wb_dat_i.val();
        self.control.lanes.next = self.lanes.val();
        self.addresses_request.next = false;
        for i in 0..7 {
            self.request[i].clock.next = self.wb_clk_i.val();
            self.request[i].reset.next = self.wb_rst_i.val();
            self.request[i].address.next = self.wb_adr_i.val();
            self.request[i].data.next = self.wb_dat_i.val();
            self.request[i].lanes.next = self.lanes.val();
            if self.busy.q.val() {
                self.request[i].lanes.next = 0.into();
            }
            self.addresses_request.next =
                self.addresses_request.val() || self.request[i].selected.val();
        }
        if self.wb_adr_i.val() == self.status_address.val() && self.lanes.val().get_bit(0) {
            if self.wb_dat_i.val().get_bit(self.done_at.val().index()) {
                self.done.d.next = false;
            }
            if self.wb_dat_i.val().get_bit(self.refused_at.val().index()) {
                self.refused.d.next = false;
            }
        }
        if self.busy.q.val() && self.addresses_request.val() && self.lanes.val().any() {
            self.refused.d.next = true;
        }

        // Writing the opcode's byte starts a computation. An end outranks the clearing of `done`.
        if self.core.req_ready.val() {
            self.offering.d.next = false;
        }
        if !self.busy.q.val() && self.request[0].selected.val() && self.lanes.val().get_bit(0) {
            self.offering.d.next = true;
            self.busy.d.next = true;
            self.done.d.next = false;
        }
        if self.busy.q.val() && !self.offering.q.val() && self.core.rsp_valid.val() {
            self.busy.d.next = false;
            self.done.d.next = true;
        }
        self.irq_o.next = self.done.q.val()
            && self
                .control
                .value
                .val()
                .get_bit(self.enable_at.val().index());

        // The request.
        self.core.clock.next = self.wb_clk_i.val();
        self.core.reset.next = self.wb_rst_i.val();
        self.core.req_valid.next = self.offering.q.val();
        self.core.rsp_ready.next = self.offering.q.val();
        self.core.req_op.next = self.request[0]
            .value
            .val()
            .get_bits::<6>(self.op_at.val().index());
        self.core.req_unit.next = self.request[0]
            .value
            .val()
            .get_bits::<2>(self.unit_at.val().index());
        self.core.req_mode.next = self.request[0]
            .value
            .val()
            .get_bits::<3>(self.mode_at.val().index());
        self.core.req_x_digits.next = bit_cast::<64, 32>(self.request[2].value.val()) << 32
            | bit_cast::<64, 32>(self.request[1].value.val());
        self.core.req_x_sign.next = self.request[3]
            .value
            .val()
            .get_bit(self.sign_at.val().index());
        self.core.req_x_class.next = self.request[3]
            .value
            .val()
            .get_bits::<2>(self.class_at.val().index());
        self.core.req_x_exponent.next = self.request[3]
            .value
            .val()
            .get_bits::<10>(self.exponent_at.val().index());
        self.core.req_y_digits.next = bit_cast::<64, 32>(self.request[5].value.val()) << 32
            | bit_cast::<64, 32>(self.request[4].value.val());
        self.core.req_y_sign.next = self.request[6]
            .value
            .val()
            .get_bit(self.sign_at.val().index());
        self.core.req_y_class.next = self.request[6]
            .value
            .val()
            .get_bits::<2>(self.class_at.val().index());
        self.core.req_y_exponent.next = self.request[6]
            .value
            .val()
            .get_bits::<10>(self.exponent_at.val().index());

        // Reads. The result and its flags are zero until there is one.
        self.has_result.next = self.core.rsp_valid.val() && !self.busy.q.val();
        self.status.next = 0.into();
        if self.has_result.val() {
            self.status.next = bit_cast::<32, 6>(self.core.rsp_flags.val()) << self.flags_at.val();
        }
        self.read_data.d.next = 0.into();
        if self.wb_adr_i.val() == self.id_address.val() {
            self.read_data.d.next = self.identity.val();
        }
        if self.wb_adr_i.val() == self.status_address.val() {
            self.read_data.d.next = self
                .status
                .val()
                .replace_bit(self.busy_at.val().index(), self.busy.q.val())
                .replace_bit(self.done_at.val().index(), self.done.q.val())
                .replace_bit(self.refused_at.val().index(), self.refused.q.val());
        }
        if self.control.selected.val() {
            self.read_data.d.next = self.control.value.val();
        }
        for i in 0..7 {
            if self.request[i].selected.val() {
                self.read_data.d.next = self.request[i].value.val();
            }
        }
        if self.has_result.val() && self.wb_adr_i.val() == self.result_low_address.val() {
            self.read_data.d.next = self.core.rsp_digits.val().get_bits::<32>(0);
        }
        if self.has_result.val() && self.wb_adr_i.val() == self.result_high_address.val() {
            self.read_data.d.next = self.core.rsp_digits.val().get_bits::<32>(32);
        }
        if self.has_result.val() && self.wb_adr_i.val() == self.result_head_address.val() {
            self.read_data.d.next = (bit_cast::<32, 2>(self.core.rsp_class.val())
                << self.class_at.val()
                | bit_cast::<32, 10>(self.core.rsp_exponent.val()) << self.exponent_at.val())
            .replace_bit(self.sign_at.val().index(), self.core.rsp_sign.val());
        }

        if self.wb_rst_i.val() {
            self.answering.d.next = false;
            self.read_data.d.next = 0.into();
            self.offering.d.next = false;
            self.busy.d.next = false;
            self.done.d.next = false;
            self.refused.d.next = false;
        }
    }
}
