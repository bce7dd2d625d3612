//! The IEEE unit's operands, mode, sticky flags and result as registers.

use super::storage::Storage;
use super::wires::{Access, Address, At, Job, Reply};
use crate::core::Build;
use crate::ieee::Ieee;
use dekatron_model::registers::ieee::*;
use dekatron_model::registers::{OP, UNIT};
use dekatron_parts::fixed::Mask;
use dekatron_parts::given;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::*;

/// The IEEE unit behind its registers. The bus can write them all, the result too, so that software
/// can put the whole state aside and bring it back.
#[given(request, response, unit)]
#[derive(LogicBlock)]
pub(super) struct IeeeSide {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    pub job: Signal<In, Job>,
    pub reply: Signal<Out, Reply>,
    /// The halves of X, Y and Z, and then `ROUNDING`.
    request: [Storage; 7],
    /// The halves of the result, and then `STICKY`.
    response: [Storage; 3],
    unit: Ieee,
    /// The unit's own write, in which each register of `response` takes its part.
    deposit: Signal<Local, Access>,
    selected: Signal<Local, Bit>,
    read_data: Signal<Local, Bits<32>>,
    all_lanes: Mask<Bits<4>>,
    result_low_address: Address<{ RESULT_LOW.number() }>,
    result_high_address: Address<{ RESULT_HIGH.number() }>,
    sticky_address: Address<{ STICKY.number() }>,
    op_at: At<{ OP.at() }>,
    unit_at: At<{ UNIT.at() }>,
}

impl IeeeSide {
    pub fn new(technology: Technology, build: Build) -> Self {
        Self::given(
            [X_LOW, X_HIGH, Y_LOW, Y_HIGH, Z_LOW, Z_HIGH, ROUNDING].map(Storage::new),
            [RESULT_LOW, RESULT_HIGH, STICKY].map(Storage::new),
            Ieee::built(technology, build),
        )
    }
}

impl Logic for IeeeSide {
    #[hdl_gen]
    fn update(&mut self) {
        self.selected.next = self.access.val().write_address == self.result_low_address.val()
            || self.access.val().write_address == self.result_high_address.val()
            || self.access.val().write_address == self.sticky_address.val();
        self.read_data.next = 0.into();
        for i in 0..7 {
            self.request[i].clock.next = self.clock.val();
            self.request[i].reset.next = self.reset.val();
            self.request[i].access.next = self.access.val();
            self.selected.next = self.selected.val() || self.request[i].selected.val();
            self.read_data.next = self.read_data.val() | self.request[i].read_data.val();
        }
        for i in 0..3 {
            self.response[i].clock.next = self.clock.val();
            self.response[i].reset.next = self.reset.val();
            self.response[i].access.next = self.access.val();
            self.read_data.next = self.read_data.val() | self.response[i].read_data.val();
        }

        self.unit.clock.next = self.clock.val();
        self.unit.reset.next = self.reset.val();
        self.unit.req_valid.next = self.job.val().offering;
        self.unit.rsp_ready.next = self.job.val().offering;
        self.unit.req_op.next = self
            .job
            .val()
            .command
            .get_bits::<6>(self.op_at.val().index());
        self.unit.req_unit.next = self
            .job
            .val()
            .command
            .get_bits::<2>(self.unit_at.val().index());
        self.unit.req_mode.next = self.request[6].value.val().get_bits::<3>(0);
        self.unit.req_x.next = bit_cast::<64, 32>(self.request[1].value.val()) << 32
            | bit_cast::<64, 32>(self.request[0].value.val());
        self.unit.req_y.next = bit_cast::<64, 32>(self.request[3].value.val()) << 32
            | bit_cast::<64, 32>(self.request[2].value.val());
        self.unit.req_z.next = bit_cast::<64, 32>(self.request[5].value.val()) << 32
            | bit_cast::<64, 32>(self.request[4].value.val());

        // As the command ends the slave is still busy, so the bus writes nothing.
        self.deposit.next = self.access.val();
        self.deposit.next.lanes = self.all_lanes.val();
        if self.job.val().busy && !self.job.val().offering && self.unit.rsp_valid.val() {
            self.deposit.next.write_address = self.result_low_address.val();
            self.deposit.next.data = self.unit.rsp_result.val().get_bits::<32>(0);
            self.response[0].access.next = self.deposit.val();
            self.deposit.next.write_address = self.result_high_address.val();
            self.deposit.next.data = self.unit.rsp_result.val().get_bits::<32>(32);
            self.response[1].access.next = self.deposit.val();
            self.deposit.next.write_address = self.sticky_address.val();
            self.deposit.next.data =
                self.response[2].value.val() | bit_cast::<32, 6>(self.unit.rsp_flags.val());
            self.response[2].access.next = self.deposit.val();
        }

        self.reply.next.selected = self.selected.val();
        self.reply.next.read_data = self.read_data.val();
        self.reply.next.req_ready = self.unit.req_ready.val();
        self.reply.next.rsp_valid = self.unit.rsp_valid.val();
        self.reply.next.flags = self.unit.rsp_flags.val();
    }
}
