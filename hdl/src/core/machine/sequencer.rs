//! The handshake, the program counter and the return stack.

use crate::core::isa::instruction::{Flow, Instruction, PROGRAM_BITS, STACK_DEPTH};
use crate::parts::slice::Slice;
use rust_hdl::prelude::*;

type Address = Bits<PROGRAM_BITS>;

/// Runs the microprogram from address 0 for each request, until it responds.
#[derive(LogicBlock, Default)]
pub(crate) struct Sequencer {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub req_valid: Signal<In, Bit>,
    pub req_ready: Signal<Out, Bit>,
    pub rsp_valid: Signal<Out, Bit>,
    pub rsp_ready: Signal<In, Bit>,
    pub op: Signal<In, Bits<6>>,
    pub word: Signal<In, Instruction>,
    /// The answer to the word's test.
    pub holds: Signal<In, Bit>,
    /// The address of the word for the next clock.
    pub fetch: Signal<Out, Address>,
    pub accept: Signal<Out, Bit>,
    /// The word has waited out its delay and acts in this clock.
    pub issue: Signal<Out, Bit>,
    /// No work may go on after this clock.
    pub halt: Signal<Out, Bit>,
    busy: DFF<Bit>,
    done: DFF<Bit>,
    pub pc: DFF<Address>,
    waited: DFF<Bits<3>>,
    stack: [DFF<Address>; STACK_DEPTH],
    /// The stack moves a clock after the call or return, off the path through the test.
    called: DFF<Bit>,
    returned: DFF<Bit>,
    link: DFF<Address>,
    top: Signal<Local, Address>,
    onward: Signal<Local, Address>,
    target: Signal<Local, Address>,
    responds: Signal<Local, Bit>,
}

impl Logic for Sequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, busy, done, pc, waited, called, returned, link);
        self.req_ready.next = !self.busy.q.val() & !self.done.q.val() & !self.reset.val();
        self.rsp_valid.next = self.done.q.val();
        self.accept.next = self.req_ready.val() & self.req_valid.val();
        self.issue.next = self.busy.q.val() & (self.waited.q.val() == self.word.val().delay);
        self.responds.next = self.issue.val() & (self.word.val().flow == Flow::Respond);
        self.halt.next = self.reset.val() | !self.busy.q.val() | self.responds.val();
        self.busy.d.next = self.accept.val() | !self.halt.val();
        self.done.d.next =
            !self.reset.val() & (self.responds.val() | (self.done.q.val() & !self.rsp_ready.val()));

        for i in 0..STACK_DEPTH {
            self.stack[i].clock.next = self.clock.val();
            self.stack[i].d.next = self.stack[i].q.val();
        }
        self.top.next = self.stack[0].q.val();
        if self.called.q.val() {
            self.top.next = self.link.q.val();
            for i in 1..STACK_DEPTH {
                self.stack[i].d.next = self.stack[i - 1].q.val();
            }
        } else if self.returned.q.val() {
            self.top.next = self.stack[1].q.val();
            for i in 2..STACK_DEPTH {
                self.stack[i - 1].d.next = self.stack[i].q.val();
            }
        }
        self.stack[0].d.next = self.top.val();
        self.link.d.next = self.pc.q.val() + 1;
        self.called.d.next = self.issue.val()
            & self.holds.val()
            & ((self.word.val().flow == Flow::Call) | (self.word.val().flow == Flow::CallWith));
        self.returned.d.next =
            self.issue.val() & self.holds.val() & (self.word.val().flow == Flow::Return);

        // The test is the last thing to settle, so it only picks between two addresses.
        self.onward.next = self.pc.q.val() + 1;
        self.target.next = self.word.val().constant.get_bits::<PROGRAM_BITS>(0);
        match self.word.val().flow {
            Flow::Next => self.target.next = self.onward.val(),
            Flow::Return => self.target.next = self.top.val(),
            Flow::Repeat => self.target.next = self.pc.q.val(),
            Flow::Dispatch => {
                self.target.next = self.target.val() ^ bit_cast::<PROGRAM_BITS, 6>(self.op.val());
                self.onward.next = self.target.val();
            }
            _ => {}
        }
        if !self.issue.val() {
            self.onward.next = self.pc.q.val();
            self.target.next = self.pc.q.val();
        }
        if self.reset.val() | !self.busy.q.val() {
            self.fetch.next = 0.into();
        } else if self.holds.val() {
            self.fetch.next = self.target.val();
        } else {
            self.fetch.next = self.onward.val();
        }
        self.pc.d.next = self.fetch.val();

        if !self.busy.q.val() {
            self.waited.d.next = 0.into();
        } else if !self.issue.val() {
            self.waited.d.next = self.waited.q.val() + 1;
        } else if !self.holds.val() | (self.word.val().flow != Flow::Repeat) {
            self.waited.d.next = 0.into();
        }
    }
}
