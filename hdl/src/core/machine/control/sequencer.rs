//! The handshake, the program counter and the return stack.

use super::super::figures::CODE_BITS;
use super::super::wires::Instruction;
use super::fork::Fork;
use super::successor::{address_mask, Address, Gate, Target};
use dekatron_microprogram::assembler::Code;
use dekatron_microprogram::isa::instruction::{Action, Destination, Flow, PROGRAM_BITS};
use dekatron_microprogram::isa::opcodes::{FIRST_MADE, OPCODE_BITS};
use dekatron_parts::fixed::{Fixed, Mask};
use dekatron_parts::lookup::Lookup;
use dekatron_parts::prelude::*;

/// Runs the microprogram for each request, until it responds.
#[derive(LogicBlock, Default)]
pub(crate) struct Sequencer {
    pub clock: Signal<In, Clock>,
    pub flush: Signal<In, Bit>,
    pub reset: Signal<In, Bit>,
    pub stall: Signal<In, Bit>,
    /// The microprogram's memory may read as zero for a while after power-up, as an iCE40's does.
    pub slow_to_wake: Signal<In, Bit>,
    pub req_valid: Signal<In, Bit>,
    pub req_ready: Signal<Out, Bit>,
    pub rsp_valid: Signal<Out, Bit>,
    pub rsp_ready: Signal<In, Bit>,
    /// The request on the port has two operands.
    pub binary: Signal<In, Bit>,
    /// The opcode on the port, and that of the request that was accepted.
    pub req_op: Signal<In, Bits<OPCODE_BITS>>,
    pub op: Signal<In, Bits<OPCODE_BITS>>,
    /// The microinstruction, as it is stored and as it is decoded.
    pub code: Signal<In, Bits<CODE_BITS>>,
    pub instruction: Signal<In, Instruction>,
    /// The answer to its test.
    pub holds: Signal<In, Bit>,
    /// Its test is `Normal`, and Z has a leading zero.
    pub normalises: Signal<In, Bit>,
    pub leading: Signal<In, Bit>,
    /// A loop's state machine is at work.
    pub running: Signal<In, Bit>,
    /// The address of this microinstruction, and of that for the next clock.
    pub address: Signal<Out, Address>,
    pub fetch: Signal<Out, Address>,
    pub accept: Signal<Out, Bit>,
    /// The microinstruction has waited out its delay, and acts. If Z slides left instead, it is a
    /// Branch, which only this block acts on, and it comes again in the next clock.
    pub issue: Signal<Out, Bit>,
    pub slide: Signal<Out, Bit>,
    /// No work may go on after this clock.
    pub halt: Signal<Out, Bit>,
    awake: DFF<Bit>,
    busy: DFF<Bit>,
    done: DFF<Bit>,
    pub pc: DFF<Address>,
    waited: DFF<Bits<2>>,
    stack: Vec<DFF<Address>>,
    /// The stack moves a clock after the call or return, off the path through the test.
    called: DFF<Bit>,
    returned: DFF<Bit>,
    link: DFF<Address>,
    /// The first Step of the loop that is running.
    loop_top: DFF<Address>,
    /// The microinstruction is done with.
    leaves: Signal<Local, Bit>,
    /// It responds if its flow is taken.
    may_respond: Signal<Local, Bit>,
    stays_done: Signal<Local, Bit>,
    stack_top: Signal<Local, Address>,
    following: Signal<Local, Address>,
    /// It is done with, and its flow is taken.
    taken: Signal<Local, Bit>,
    target: Target,
    gate: Gate,
    fork: Fork<PROGRAM_BITS>,
    busy_fork: Fork<1>,
    done_fork: Fork<1>,
    address_mask: Mask<Address>,
    /// Only in the IEEE unit: where the request for each opcode starts.
    starts: Vec<Lookup<OPCODE_BITS, PROGRAM_BITS>>,
    binary_entry: Fixed<Address, 0>,
    unary_entry: Fixed<Address, 0>,
}

impl Sequencer {
    pub fn new(code: &Code) -> Self {
        let given = |address: usize| Fixed::given(address as u64);
        let can_come = |opcode: u8| opcode < FIRST_MADE || code.tables.opcodes.has_made();
        let start = |opcode: u8| can_come(opcode).then(|| code.start(opcode) as u64);
        let starts = || Lookup::new(|opcode| start(opcode as u8));
        Self {
            // A return reads the entry below the top.
            stack: Vec::from_iter((0..code.depth.max(2)).map(|_| DFF::default())),
            target: Target::new(code),
            address_mask: address_mask(code),
            starts: Vec::from_iter(code.features.own_starts.then(starts)),
            binary_entry: given(code.tables.binary_entry()),
            unary_entry: given(code.tables.unary_entry()),
            ..Self::default()
        }
    }
}

impl Logic for Sequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, awake, busy, done, pc, waited, called, returned, link, loop_top);

        // From the reset on, an idle core fetches an entry, and both entries write a register.
        if !self.reset.val() & (self.instruction.val().destination != Destination::Nowhere) {
            self.awake.d.next = true;
        }
        self.req_ready.next = !self.busy.q.val()
            & !self.done.q.val()
            & !self.reset.val()
            & (self.awake.q.val() | !self.slow_to_wake.val());
        self.rsp_valid.next = self.done.q.val();
        self.accept.next = self.req_ready.val() & self.req_valid.val();

        self.halt.next = self.reset.val() | !self.busy.q.val();
        self.issue.next = !self.halt.val()
            & !self.stall.val()
            & (self.waited.q.val() == self.instruction.val().delay);
        self.leaves.next = self.issue.val() & !(self.normalises.val() & self.leading.val());
        self.slide.next = self.issue.val() & self.normalises.val() & self.leading.val();
        self.taken.next =
            self.leaves.val() & (self.holds.val() | !self.instruction.val().conditional);
        self.may_respond.next = self.leaves.val() & (self.instruction.val().flow == Flow::Respond);
        self.stays_done.next = !self.reset.val() & self.done.q.val() & !self.rsp_ready.val();
        self.busy_fork.conditional.next = self.instruction.val().conditional;
        self.busy_fork.holds.next = self.holds.val();
        self.busy_fork.if_taken.next =
            (self.accept.val() | !(self.halt.val() | self.may_respond.val())).into();
        self.busy_fork.otherwise.next = (self.accept.val() | !self.halt.val()).into();
        self.busy.d.next = self.busy_fork.chosen.val().any();
        self.done_fork.conditional.next = self.instruction.val().conditional;
        self.done_fork.holds.next = self.holds.val();
        self.done_fork.if_taken.next = (self.may_respond.val() | self.stays_done.val()).into();
        self.done_fork.otherwise.next = self.stays_done.val().into();
        self.done.d.next = self.done_fork.chosen.val().any();

        if self.leaves.val() | self.halt.val() {
            self.waited.d.next = 0.into();
        } else if !self.issue.val() & !self.stall.val() {
            self.waited.d.next = self.waited.q.val() + 1;
        }

        self.address.next = self.pc.q.val();
        self.following.next = (self.pc.q.val() + 1) & self.address_mask.val();
        for i in 0..self.stack.len() {
            self.stack[i].clock.next = self.clock.val();
            self.stack[i].d.next = self.stack[i].q.val();
        }
        self.stack_top.next = self.stack[0].q.val();
        if self.called.q.val() {
            self.stack_top.next = self.link.q.val();
            for i in 1..self.stack.len() {
                self.stack[i].d.next = self.stack[i - 1].q.val();
            }
        } else if self.returned.q.val() {
            self.stack_top.next = self.stack[1].q.val();
            for i in 2..self.stack.len() {
                self.stack[i - 1].d.next = self.stack[i].q.val();
            }
        }
        self.stack[0].d.next = self.stack_top.val();
        self.link.d.next = self.following.val();
        self.called.d.next = self.taken.val() & (self.instruction.val().flow == Flow::Call);
        self.returned.d.next = self.taken.val() & (self.instruction.val().flow == Flow::Return);
        // A loop's Steps follow the Act that starts it.
        if (self.instruction.val().action != Action::Nothing) | self.flush.val() {
            self.loop_top.d.next = self.following.val();
        }
        for i in 0..self.stack.len() {
            if self.flush.val() {
                self.stack[i].d.next = 0.into();
            }
        }

        self.target.code.next = self.code.val();
        self.target.op.next = self.op.val();
        self.target.following.next = self.following.val();
        self.target.returned.next = self.stack_top.val();
        self.target.loop_top.next = self.loop_top.q.val();
        self.gate.leaves.next = self.leaves.val();
        self.gate.target.next = self.target.found.val();
        self.gate.following.next = self.following.val();
        self.gate.staying.next = self.pc.q.val();
        if self.halt.val() {
            self.gate.staying.next = self.unary_entry.val();
            if self.req_valid.val() & self.binary.val() {
                self.gate.staying.next = self.binary_entry.val();
            }
        }
        for i in 0..self.starts.len() {
            self.starts[i].address.next = self.req_op.val();
            if self.accept.val() {
                self.gate.staying.next = self.starts[i].data.val();
            }
        }
        // No Step's test holds, so a loop ends as a branch that is not taken.
        self.fork.conditional.next = self.instruction.val().conditional
            | ((self.instruction.val().flow == Flow::Repeat) & !self.running.val());
        self.fork.holds.next = self.holds.val();
        self.fork.if_taken.next = self.gate.if_taken.val();
        self.fork.otherwise.next = self.gate.otherwise.val();
        self.fetch.next = self.fork.chosen.val() & self.address_mask.val();
        self.pc.d.next = self.fetch.val();
    }
}
