//! The core's operands and result as registers.

use super::storage::Storage;
use super::wires::{Access, Address, At, Job, Reply};
use crate::core::{Build, Core};
use dekatron_model::registers::*;
use dekatron_parts::given;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::*;

/// The core behind the registers of its operands.
///
/// The result has no register here: the core holds its response until the next command takes it.
#[given(operands, core)]
#[derive(LogicBlock)]
pub(super) struct CoreSide {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    pub job: Signal<In, Job>,
    pub reply: Signal<Out, Reply>,
    /// `LOW`, `HIGH` and `HEAD` of X, and then of Y.
    operands: [Storage; 6],
    core: Core,
    selected: Signal<Local, Bit>,
    read_data: Signal<Local, Bits<32>>,
    x_head: Signal<Local, Bits<32>>,
    y_head: Signal<Local, Bits<32>>,
    result_low_address: Address<{ RESULT_LOW.number() }>,
    result_high_address: Address<{ RESULT_HIGH.number() }>,
    result_head_address: Address<{ RESULT_HEAD.number() }>,
    op_at: At<{ OP.at() }>,
    unit_at: At<{ UNIT.at() }>,
    mode_at: At<{ MODE.at() }>,
    sign_at: At<{ SIGN.at() }>,
    class_at: At<{ CLASS.at() }>,
    exponent_at: At<{ EXPONENT.at() }>,
}

impl CoreSide {
    pub fn new(technology: Technology, build: Build) -> Self {
        Self::given(
            [X_LOW, X_HIGH, X_HEAD, Y_LOW, Y_HIGH, Y_HEAD].map(Storage::new),
            Core::built(technology, build),
        )
    }
}

impl Logic for CoreSide {
    #[hdl_gen]
    fn update(&mut self) {
        self.selected.next = false;
        self.read_data.next = 0.into();
        for i in 0..6 {
            self.operands[i].clock.next = self.clock.val();
            self.operands[i].reset.next = self.reset.val();
            self.operands[i].access.next = self.access.val();
            self.selected.next = self.selected.val() || self.operands[i].selected.val();
            self.read_data.next = self.read_data.val() | self.operands[i].read_data.val();
        }
        self.x_head.next = self.operands[2].value.val();
        self.y_head.next = self.operands[5].value.val();

        self.core.clock.next = self.clock.val();
        self.core.reset.next = self.reset.val();
        self.core.req_valid.next = self.job.val().offering;
        self.core.rsp_ready.next = self.job.val().offering;
        self.core.req_op.next = self
            .job
            .val()
            .command
            .get_bits::<6>(self.op_at.val().index());
        self.core.req_unit.next = self
            .job
            .val()
            .command
            .get_bits::<2>(self.unit_at.val().index());
        self.core.req_mode.next = self
            .job
            .val()
            .command
            .get_bits::<3>(self.mode_at.val().index());
        self.core.req_x_digits.next = bit_cast::<64, 32>(self.operands[1].value.val()) << 32
            | bit_cast::<64, 32>(self.operands[0].value.val());
        self.core.req_x_sign.next = self.x_head.val().get_bit(self.sign_at.val().index());
        self.core.req_x_class.next = self.x_head.val().get_bits::<2>(self.class_at.val().index());
        self.core.req_x_exponent.next = self
            .x_head
            .val()
            .get_bits::<10>(self.exponent_at.val().index());
        self.core.req_y_digits.next = bit_cast::<64, 32>(self.operands[4].value.val()) << 32
            | bit_cast::<64, 32>(self.operands[3].value.val());
        self.core.req_y_sign.next = self.y_head.val().get_bit(self.sign_at.val().index());
        self.core.req_y_class.next = self.y_head.val().get_bits::<2>(self.class_at.val().index());
        self.core.req_y_exponent.next = self
            .y_head
            .val()
            .get_bits::<10>(self.exponent_at.val().index());

        // The result is zero until there is one.
        if self.core.rsp_valid.val() && !self.job.val().busy {
            if self.access.val().read_address == self.result_low_address.val() {
                self.read_data.next = self.core.rsp_digits.val().get_bits::<32>(0);
            }
            if self.access.val().read_address == self.result_high_address.val() {
                self.read_data.next = self.core.rsp_digits.val().get_bits::<32>(32);
            }
            if self.access.val().read_address == self.result_head_address.val() {
                self.read_data.next = (bit_cast::<32, 2>(self.core.rsp_class.val())
                    << self.class_at.val()
                    | bit_cast::<32, 10>(self.core.rsp_exponent.val()) << self.exponent_at.val())
                .replace_bit(self.sign_at.val().index(), self.core.rsp_sign.val());
            }
        }

        self.reply.next.selected = self.selected.val();
        self.reply.next.read_data = self.read_data.val();
        self.reply.next.req_ready = self.core.req_ready.val();
        self.reply.next.rsp_valid = self.core.rsp_valid.val();
        self.reply.next.flags = self.core.rsp_flags.val();
    }
}
