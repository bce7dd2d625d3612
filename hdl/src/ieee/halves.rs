//! `fma` as two requests to the core, which has only two operands.
//!
//! The first half leaves the exact product in the core's register file. Its response has the
//! product's sign and class, which the second half gets as those of x, with z for y. If the first
//! half is invalid, its response is the last.
//!
//! ```text
//! clock              | accept | ... | n      | n + 1  | ... | m    |
//! the core's state   | idle   | x y | done   | idle   | + z | done |
//! `first`            | 0      | 1   | 1      | 0      | 0   | 0    |
//! `hidden`, `second` |        |     | hidden | second |     |      |
//! ```

use super::super::core::machine::figures::{Lanes, WORD_BITS};
use dekatron_microprogram::isa::opcodes::ADDEND_CODE;
use dekatron_model::ieee::Op;
use dekatron_parts::fixed::Fixed;
use dekatron_parts::prelude::*;

/// The part of a request that the second half of `fma` replaces.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(super) struct Part {
    pub op: Bits<6>,
    pub mode: Bits<3>,
    pub y: Lanes<WORD_BITS>,
}

/// Keeps z and the mode during the first half of `fma`, and then asks for the second.
#[derive(LogicBlock, Default)]
pub(super) struct Halves {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// The unit takes the request on its port.
    pub accept: Signal<In, Bit>,
    pub asked: Signal<In, Part>,
    pub z: Signal<In, Lanes<WORD_BITS>>,
    /// The core has a response, and it raises `invalid`.
    pub done: Signal<In, Bit>,
    pub invalid: Signal<In, Bit>,
    /// That response is not the unit's, and is taken at once.
    pub hidden: Signal<Out, Bit>,
    /// The core's request is the second half.
    pub second: Signal<Out, Bit>,
    pub passed: Signal<Out, Part>,
    /// The core is at the first half, or has that half's response.
    first: DFF<Bit>,
    resuming: DFF<Bit>,
    addend: DFF<Lanes<WORD_BITS>>,
    mode: DFF<Bits<3>>,
    fma: Fixed<Bits<6>, { Op::Fma.code() as u64 }>,
    addend_code: Fixed<Bits<6>, { ADDEND_CODE as u64 }>,
}

impl Logic for Halves {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, first, resuming, addend, mode);
        self.hidden.next = self.done.val() & self.first.q.val() & !self.invalid.val();
        self.second.next = self.resuming.q.val();

        self.passed.next = self.asked.val();
        if self.resuming.q.val() {
            self.passed.next.op = self.addend_code.val();
            self.passed.next.mode = self.mode.q.val();
            self.passed.next.y = self.addend.q.val();
        } else if self.asked.val().op == self.addend_code.val() {
            // On the port it is as unassigned as the code after it.
            self.passed.next.op = self.asked.val().op | 1;
        }

        if self.accept.val() | self.reset.val() {
            self.addend.d.next = self.z.val();
            self.mode.d.next = self.asked.val().mode;
        }
        if self.accept.val() {
            self.first.d.next = self.asked.val().op == self.fma.val();
        } else if self.reset.val() | self.hidden.val() {
            self.first.d.next = false;
        }
        self.resuming.d.next = self.hidden.val() & !self.reset.val();
    }
}
