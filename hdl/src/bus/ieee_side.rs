//! The IEEE unit's operands, mode, sticky flags and result as registers.

use super::super::core::machine::figures::{bits_lanes, Lanes, WORD_BITS};
use super::super::ieee::Ieee;
use super::storage::Storage;
use super::wires::{Access, At, Job, Reply, NUMBER_BITS};
use super::FORMAT;
use crate::core::Build;
use dekatron_model::registers::ieee::{parts, words, ROUNDING, STICKY};
use dekatron_model::registers::{Register, OP, UNIT};
use dekatron_parts::fixed::Mask;
use dekatron_parts::memory::Technology;
use dekatron_parts::{given, integers};
use rust_hdl::prelude::*;

/// The registers of one word.
const PARTS: usize = parts(FORMAT);

/// The IEEE unit behind its registers. The bus can write them all, the result too, so that software
/// can put the whole state aside and bring it back.
#[given(request, response, response_addresses, unit)]
#[derive(LogicBlock)]
pub(super) struct IeeeSide {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    pub job: Signal<In, Job>,
    pub reply: Signal<Out, Reply>,
    /// The parts of X, Y and Z, and then `ROUNDING`.
    request: [Storage; 3 * PARTS + 1],
    /// The parts of the result, and then `STICKY`.
    response: [Storage; PARTS + 1],
    response_addresses: [Constant<Bits<NUMBER_BITS>>; PARTS + 1],
    part: Signal<Local, Bits<32>>,
    x: Signal<Local, Lanes<WORD_BITS>>,
    y: Signal<Local, Lanes<WORD_BITS>>,
    z: Signal<Local, Lanes<WORD_BITS>>,
    unit: Ieee,
    /// The unit's own write, in which each register of `response` takes its part.
    deposit: Signal<Local, Access>,
    selected: Signal<Local, Bit>,
    read_data: Signal<Local, Bits<32>>,
    all_lanes: Mask<Bits<4>>,
    op_at: At<{ OP.at() }>,
    unit_at: At<{ UNIT.at() }>,
}

impl IeeeSide {
    pub fn new(technology: Technology, build: Build) -> Self {
        let [x, y, z, result] = words(FORMAT);
        let response = run_of(&[result], STICKY);
        Self::given(
            run_of(&[x, y, z], ROUNDING).map(Storage::new),
            response.map(Storage::new),
            response.map(|it| Constant::new(it.number().into())),
            Ieee::built(technology, build),
        )
    }
}

/// Each part of these `words`, and then `last`.
fn run_of<const N: usize>(words: &[Register], last: Register) -> [Register; N] {
    let parts_of = |&word: &Register| (0..PARTS).map(move |at| word.after(at));
    let mut all = words.iter().flat_map(parts_of);
    std::array::from_fn(|_| all.next().unwrap_or(last))
}

#[integers]
impl Logic for IeeeSide {
    #[hdl_gen]
    fn update(&mut self) {
        self.selected.next = false;
        self.read_data.next = 0.into();
        for i in 0..self.request.len() {
            self.request[i].clock.next = self.clock.val();
            self.request[i].reset.next = self.reset.val();
            self.request[i].access.next = self.access.val();
            self.selected.next = self.selected.val() || self.request[i].selected.val();
            self.read_data.next = self.read_data.val() | self.request[i].read_data.val();
        }
        for i in 0..self.response.len() {
            self.response[i].clock.next = self.clock.val();
            self.response[i].reset.next = self.reset.val();
            self.response[i].access.next = self.access.val();
            self.selected.next = self.selected.val()
                || self.access.val().write_address == self.response_addresses[i].val();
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
        self.unit.req_mode.next = self.request[3 * PARTS].value.val().get_bits::<3>(0);
        self.x.next = 0.into();
        self.y.next = 0.into();
        self.z.next = 0.into();
        for i in 0..PARTS {
            self.part.next = self.request[i].value.val();
            self.x.next = self.x.val() | bits_lanes::<WORD_BITS, 32>(self.part.val()) << (32 * i);
            self.part.next = self.request[PARTS + i].value.val();
            self.y.next = self.y.val() | bits_lanes::<WORD_BITS, 32>(self.part.val()) << (32 * i);
            self.part.next = self.request[2 * PARTS + i].value.val();
            self.z.next = self.z.val() | bits_lanes::<WORD_BITS, 32>(self.part.val()) << (32 * i);
        }
        self.unit.req_x.next = self.x.val().into();
        self.unit.req_y.next = self.y.val().into();
        self.unit.req_z.next = self.z.val().into();

        // As the command ends the slave is still busy, so the bus writes nothing.
        self.deposit.next = self.access.val();
        self.deposit.next.lanes = self.all_lanes.val();
        if self.job.val().busy && !self.job.val().offering && self.unit.rsp_valid.val() {
            for i in 0..PARTS {
                self.deposit.next.write_address = self.response_addresses[i].val();
                self.deposit.next.data = self.unit.rsp_result.val().get_bits::<32>(32 * i);
                self.response[i].access.next = self.deposit.val();
            }
            self.deposit.next.write_address = self.response_addresses[PARTS].val();
            self.deposit.next.data =
                self.response[PARTS].value.val() | bit_cast::<32, 6>(self.unit.rsp_flags.val());
            self.response[PARTS].access.next = self.deposit.val();
        }

        self.reply.next.selected = self.selected.val();
        self.reply.next.read_data = self.read_data.val();
        self.reply.next.req_ready = self.unit.req_ready.val();
        self.reply.next.rsp_valid = self.unit.rsp_valid.val();
        self.reply.next.flags = self.unit.rsp_flags.val();
    }
}
