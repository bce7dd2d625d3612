//! The registers that every slave has, and the course of a command.

use super::core_side::CoreSide;
use super::ieee_side::IeeeSide;
use super::storage::Storage;
use super::wires::{Access, Address, At, Job, Reply};
use crate::core::Build;
use dekatron_model::any::Arithmetic;
use dekatron_model::registers::{
    id_of, ieee, Field, Register, BUSY, COMMAND, CONTROL, DONE, ENABLE, FLAGS, ID, IDENTITY,
    REFUSED, STATUS,
};
use dekatron_parts::given;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::*;

/// The register map and what computes behind it. A write and a read may come in the same clock.
#[given(control, command)]
#[derive(LogicBlock)]
pub(crate) struct Registers {
    pub(super) clock: Signal<In, Clock>,
    pub(super) reset: Signal<In, Bit>,
    pub(super) access: Signal<In, Access>,
    /// Follows the read's address in the same clock. Reading changes nothing.
    pub(super) read_data: Signal<Out, Bits<32>>,
    pub(super) irq: Signal<Out, Bit>,

    // The registers. `COMMAND` and those of the side are frozen while `busy`.
    control: Storage,
    command: Storage,
    /// A slave has one of these two sides.
    core: Vec<CoreSide>,
    ieee: Vec<IeeeSide>,
    unless_busy: Signal<Local, Access>,
    reply: Signal<Local, Reply>,
    status: Signal<Local, Bits<32>>,

    // One computation.
    offering: DFF<Bit>,
    busy: DFF<Bit>,
    done: DFF<Bit>,
    refused: DFF<Bit>,
    job: Signal<Local, Job>,

    // The map.
    identity: Constant<Bits<32>>,
    id_address: Address<{ ID.number() }>,
    status_address: Address<{ STATUS.number() }>,
    enable_at: At<{ ENABLE.at() }>,
    busy_at: At<{ BUSY.at() }>,
    done_at: At<{ DONE.at() }>,
    refused_at: At<{ REFUSED.at() }>,
    flags_at: At<{ FLAGS.at() }>,
}

impl Registers {
    pub fn new(arithmetic: Arithmetic, technology: Technology, build: Build) -> Self {
        match arithmetic {
            Arithmetic::Core => Self {
                core: vec![CoreSide::new(technology, build)],
                ..Self::bare(IDENTITY, COMMAND)
            },
            Arithmetic::Ieee(format) => Self {
                ieee: vec![IeeeSide::new(technology, build)],
                ..Self::bare(ieee::identity(format), ieee::COMMAND)
            },
        }
    }

    fn bare(identity: [(Field, u32); 3], command: Register) -> Self {
        Self {
            core: Vec::new(),
            ieee: Vec::new(),
            identity: Constant::new(id_of(identity).into()),
            ..Self::given(Storage::new(CONTROL), Storage::new(command))
        }
    }
}

impl Logic for Registers {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, offering, busy, done, refused);
        clock!(self, clock, control, command);
        self.control.reset.next = self.reset.val();
        self.command.reset.next = self.reset.val();

        self.unless_busy.next = self.access.val();
        if self.busy.q.val() {
            self.unless_busy.next.lanes = 0.into();
        }
        self.control.access.next = self.access.val();
        self.command.access.next = self.unless_busy.val();

        self.job.next.command = self.command.value.val();
        self.job.next.offering = self.offering.q.val();
        self.job.next.busy = self.busy.q.val();
        for i in 0..self.core.len() {
            self.core[i].clock.next = self.clock.val();
            self.core[i].reset.next = self.reset.val();
            self.core[i].access.next = self.unless_busy.val();
            self.core[i].job.next = self.job.val();
            self.reply.next = self.core[i].reply.val();
        }
        for i in 0..self.ieee.len() {
            self.ieee[i].clock.next = self.clock.val();
            self.ieee[i].reset.next = self.reset.val();
            self.ieee[i].access.next = self.unless_busy.val();
            self.ieee[i].job.next = self.job.val();
            self.reply.next = self.ieee[i].reply.val();
        }

        if self.access.val().write_address == self.status_address.val()
            && self.access.val().lanes.get_bit(0)
        {
            if self.access.val().data.get_bit(self.done_at.val().index()) {
                self.done.d.next = false;
            }
            if self
                .access
                .val()
                .data
                .get_bit(self.refused_at.val().index())
            {
                self.refused.d.next = false;
            }
        }
        if self.busy.q.val()
            && (self.command.selected.val() || self.reply.val().selected)
            && self.access.val().lanes.any()
        {
            self.refused.d.next = true;
        }

        // Writing the opcode's byte starts a computation. An end outranks the clearing of `done`.
        if self.reply.val().req_ready {
            self.offering.d.next = false;
        }
        if self.command.selected.val() && self.unless_busy.val().lanes.get_bit(0) {
            self.offering.d.next = true;
            self.busy.d.next = true;
            self.done.d.next = false;
        }
        if self.busy.q.val() && !self.offering.q.val() && self.reply.val().rsp_valid {
            self.busy.d.next = false;
            self.done.d.next = true;
        }
        self.irq.next = self.done.q.val()
            && self
                .control
                .value
                .val()
                .get_bit(self.enable_at.val().index());

        // Reads. The flags are zero until there is a result.
        self.status.next = 0.into();
        if self.reply.val().rsp_valid && !self.busy.q.val() {
            self.status.next = bit_cast::<32, 6>(self.reply.val().flags) << self.flags_at.val();
        }
        self.read_data.next = self.control.read_data.val()
            | self.command.read_data.val()
            | self.reply.val().read_data;
        if self.access.val().read_address == self.id_address.val() {
            self.read_data.next = self.identity.val();
        }
        if self.access.val().read_address == self.status_address.val() {
            self.read_data.next = self
                .status
                .val()
                .replace_bit(self.busy_at.val().index(), self.busy.q.val())
                .replace_bit(self.done_at.val().index(), self.done.q.val())
                .replace_bit(self.refused_at.val().index(), self.refused.q.val());
        }

        if self.reset.val() {
            self.offering.d.next = false;
            self.busy.d.next = false;
            self.done.d.next = false;
            self.refused.d.next = false;
        }
    }
}
