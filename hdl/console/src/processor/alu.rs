//! The console processor's arithmetic.

use super::isa::Opcode;
use dekatron_parts::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Function {
    Sum,
    And,
    Xor,
    Rotate,
}

/// One adder serves every opcode but the three logical ones. Its controls are registered, so
/// `opcode` comes a cycle before the operands.
#[derive(LogicBlock, Default)]
pub(super) struct Alu {
    pub clock: Signal<In, Clock>,
    pub opcode: Signal<In, Opcode>,
    pub a: Signal<In, Bits<16>>,
    pub b: Signal<In, Bits<16>>,
    pub result: Signal<Out, Bits<16>>,
    function: DFF<Function>,
    /// The left addend is A, or else 0 or -1.
    use_a: DFF<Bit>,
    minus_one: DFF<Bit>,
    /// The right addend is B, its complement, or 0.
    use_b: DFF<Bit>,
    complement: DFF<Bit>,
    carry: DFF<Bits<1>>,
    left: Signal<Local, Bits<16>>,
    right: Signal<Local, Bits<16>>,
}

impl Logic for Alu {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, function, use_a, minus_one, use_b, complement, carry);
        self.function.d.next = Function::Sum;
        self.use_a.d.next = false;
        self.minus_one.d.next = false;
        self.use_b.d.next = true;
        self.complement.d.next = false;
        self.carry.d.next = 0.into();
        if self.opcode.val() == Opcode::Subtract || self.opcode.val() == Opcode::Compare {
            self.use_a.d.next = true;
            self.complement.d.next = true;
            self.carry.d.next = 1.into();
        }
        match self.opcode.val() {
            Opcode::Add => self.use_a.d.next = true,
            Opcode::And => self.function.d.next = Function::And,
            Opcode::Xor => self.function.d.next = Function::Xor,
            Opcode::Rotate => self.function.d.next = Function::Rotate,
            Opcode::Store => {
                self.use_a.d.next = true;
                self.use_b.d.next = false;
            }
            Opcode::Increment => self.carry.d.next = 1.into(),
            Opcode::Decrement => self.minus_one.d.next = true,
            Opcode::Read => self.carry.d.next = 1.into(),
            Opcode::Write => self.carry.d.next = 1.into(),
            _ => {}
        }

        if self.use_a.q.val() {
            self.left.next = self.a.val();
        } else if self.minus_one.q.val() {
            self.left.next = 0xffff.into();
        } else {
            self.left.next = 0.into();
        }
        if !self.use_b.q.val() {
            self.right.next = 0.into();
        } else if self.complement.q.val() {
            self.right.next = !self.b.val();
        } else {
            self.right.next = self.b.val();
        }
        match self.function.q.val() {
            Function::Sum => {
                self.result.next =
                    self.left.val() + self.right.val() + bit_cast::<16, 1>(self.carry.q.val())
            }
            Function::And => self.result.next = self.a.val() & self.b.val(),
            Function::Xor => self.result.next = self.a.val() ^ self.b.val(),
            Function::Rotate => self.result.next = (self.b.val() << 4) | (self.b.val() >> 12),
        }
    }
}
