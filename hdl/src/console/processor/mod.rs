//! The small processor that runs the console's program. It handles text and never computes a result.

mod alu;
pub mod assembler;
mod data;
pub mod isa;

use crate::parts::memory::{Rom, Technology};
use crate::parts::slice::Slice;
use alu::Alu;
use assembler::Image;
use data::DataMemory;
use isa::{Instruction, Opcode, BYTE_LITERAL, CALL_DEPTH};
use rust_hdl::prelude::*;

/// Memory is a byte wide, so a variable takes two steps each way. An instruction skips the phases
/// that it does not need: a jump takes two cycles, a load four, a store six.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Phase {
    Fetch,
    Low,
    High,
    Execute,
    StoreLow,
    StoreHigh,
}

/// See [`isa`] for what it does.
#[derive(LogicBlock)]
pub(super) struct Processor {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// One of these three is high during a port access, which ends when it is not `blocked`.
    pub serial: Signal<Out, Bit>,
    pub chain: Signal<Out, Bit>,
    pub control: Signal<Out, Bit>,
    pub sending: Signal<Out, Bit>,
    pub blocked: Signal<In, Bit>,
    pub incoming: Signal<In, Bits<8>>,
    /// Stays for a cycle after the access.
    pub outgoing: Signal<Out, Bits<8>>,
    /// Addressed by `next_pc`, so that it always shows the byte at `pc`.
    program: Rom<Instruction, 10>,
    data: DataMemory,
    alu: Alu,
    phase: DFF<Phase>,
    pc: DFF<Bits<10>>,
    returns: [DFF<Bits<10>>; CALL_DEPTH],
    opcode: DFF<Opcode>,
    argument: DFF<Bits<4>>,
    a: DFF<Bits<16>>,
    /// The operand, then the result, which branches test.
    b: DFF<Bits<16>>,
    zero: DFF<Bit>,
    next_pc: Signal<Local, Bits<10>>,
    following: Signal<Local, Bits<10>>,
    literal: Signal<Local, Bits<8>>,
    target: Signal<Local, Bits<10>>,
    has_literal: Signal<Local, Bit>,
    operand_byte: Signal<Local, Bits<8>>,
    tested: Signal<Local, Bit>,
    byte_literal: Constant<Bits<4>>,
}

impl Processor {
    pub fn new(image: Image) -> Self {
        let program = image.program.into_iter().map(Instruction::from).collect();
        Self {
            clock: Signal::default(),
            reset: Signal::default(),
            serial: Signal::default(),
            chain: Signal::default(),
            control: Signal::default(),
            sending: Signal::default(),
            blocked: Signal::default(),
            incoming: Signal::default(),
            outgoing: Signal::default(),
            program: Rom::new(Technology::Fpga, program),
            data: DataMemory::new(&image.constants),
            alu: Alu::default(),
            phase: DFF::default(),
            pc: DFF::default(),
            returns: Default::default(),
            opcode: DFF::default(),
            argument: DFF::default(),
            a: DFF::default(),
            b: DFF::default(),
            zero: DFF::default(),
            next_pc: Signal::default(),
            following: Signal::default(),
            literal: Signal::default(),
            target: Signal::default(),
            has_literal: Signal::default(),
            operand_byte: Signal::default(),
            tested: Signal::default(),
            byte_literal: Constant::new(BYTE_LITERAL.to_bits()),
        }
    }
}

impl Logic for Processor {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, program, data, alu);
        dff_setup!(self, clock, phase, pc, opcode, argument, a, b, zero);
        for i in 0..CALL_DEPTH {
            self.returns[i].clock.next = self.clock.val();
            self.returns[i].d.next = self.returns[i].q.val();
        }

        self.next_pc.next = self.pc.q.val();
        self.following.next = self.pc.q.val() + 1;
        self.literal.next = self.program.data.val().into();
        self.target.next = bit_cast::<10, 8>(self.literal.val())
            .replace_bit(8, self.argument.q.val().get_bit(0))
            .replace_bit(9, self.argument.q.val().get_bit(1));
        self.has_literal.next = self.argument.q.val() >= self.byte_literal.val();
        if self.has_literal.val() {
            self.operand_byte.next = self.literal.val();
        } else {
            self.operand_byte.next = self.data.read_data.val();
        }
        self.zero.d.next = !self.b.q.val().any();
        if self.argument.q.val().get_bit(3) {
            self.tested.next = self.b.q.val().get_bit(15);
        } else {
            self.tested.next = self.zero.q.val();
        }

        self.alu.opcode.next = self.opcode.q.val();
        self.alu.a.next = self.a.q.val();
        self.alu.b.next = self.b.q.val();
        self.data.indirect.next = false;
        self.data.pointer.next = self.b.q.val().get_bits::<10>(0);
        self.data.variable.next = self.argument.q.val();
        self.data.high.next = true;
        self.data.write.next = false;
        self.data.write_data.next = self.a.q.val().get_bits::<8>(0);
        self.serial.next = false;
        self.chain.next = false;
        self.control.next = false;
        self.sending.next = self.argument.q.val().get_bit(0);
        self.outgoing.next = self.a.q.val().get_bits::<8>(0);

        match self.phase.q.val() {
            Phase::Fetch => {
                self.opcode.d.next = self.program.data.val().opcode;
                self.argument.d.next = self.program.data.val().argument;
                self.data.variable.next = self.program.data.val().argument;
                self.data.high.next = false;
                self.next_pc.next = self.following.val();
                self.phase.d.next = Phase::Low;
            }
            Phase::Low => match self.opcode.q.val() {
                Opcode::Jump => {
                    self.next_pc.next = self.target.val();
                    if self.argument.q.val().get_bit(3) {
                        self.next_pc.next = self.returns[0].q.val();
                        for i in 1..CALL_DEPTH {
                            self.returns[i - 1].d.next = self.returns[i].q.val();
                        }
                    } else if self.argument.q.val().get_bit(2) {
                        self.returns[0].d.next = self.following.val();
                        for i in 1..CALL_DEPTH {
                            self.returns[i].d.next = self.returns[i - 1].q.val();
                        }
                    }
                    self.phase.d.next = Phase::Fetch;
                }
                Opcode::Branch => {
                    if self.tested.val() ^ self.argument.q.val().get_bit(2) {
                        self.next_pc.next = self.target.val();
                    } else {
                        self.next_pc.next = self.following.val();
                    }
                    self.phase.d.next = Phase::Fetch;
                }
                Opcode::Small => {
                    self.b.d.next = bit_cast::<16, 4>(self.argument.q.val());
                    self.phase.d.next = Phase::Execute;
                }
                Opcode::Port => {
                    self.serial.next = self.argument.q.val().get_bit(1);
                    self.chain.next = self.argument.q.val().get_bit(2);
                    self.control.next = self.argument.q.val().get_bit(3);
                    self.b.d.next = bit_cast::<16, 8>(self.incoming.val());
                    if !self.blocked.val() {
                        if self.argument.q.val().get_bit(0) {
                            self.phase.d.next = Phase::Fetch;
                        } else {
                            self.phase.d.next = Phase::Execute;
                        }
                    }
                }
                _ => {
                    self.b.d.next = bit_cast::<16, 8>(self.operand_byte.val());
                    if self.has_literal.val() {
                        self.next_pc.next = self.following.val();
                    }
                    if self.argument.q.val() == self.byte_literal.val() {
                        self.phase.d.next = Phase::Execute;
                    } else {
                        self.phase.d.next = Phase::High;
                    }
                }
            },
            Phase::High => {
                self.b.d.next = (bit_cast::<16, 8>(self.operand_byte.val()) << 8)
                    | bit_cast::<16, 8>(self.b.q.val().get_bits::<8>(0));
                if self.has_literal.val() {
                    self.next_pc.next = self.following.val();
                }
                self.phase.d.next = Phase::Execute;
            }
            Phase::Execute => {
                self.b.d.next = self.alu.result.val();
                if self.opcode.q.val() != Opcode::Compare && self.opcode.q.val() != Opcode::Write {
                    self.a.d.next = self.alu.result.val();
                }
                self.data.indirect.next = true;
                self.data.write.next = self.opcode.q.val() == Opcode::Write;
                match self.opcode.q.val() {
                    Opcode::Store => self.phase.d.next = Phase::StoreLow,
                    Opcode::Increment => self.phase.d.next = Phase::StoreLow,
                    Opcode::Decrement => self.phase.d.next = Phase::StoreLow,
                    Opcode::Rotate => self.phase.d.next = Phase::StoreLow,
                    Opcode::Read => self.phase.d.next = Phase::StoreLow,
                    Opcode::Write => self.phase.d.next = Phase::StoreLow,
                    _ => self.phase.d.next = Phase::Fetch,
                }
            }
            Phase::StoreLow => {
                self.data.high.next = false;
                self.data.write.next = true;
                self.data.write_data.next = self.b.q.val().get_bits::<8>(0);
                if self.opcode.q.val() == Opcode::Read {
                    self.a.d.next = bit_cast::<16, 8>(self.data.read_data.val());
                }
                // A passes to B in the next cycle, so that a branch tests the byte and not the pointer.
                self.alu.opcode.next = Opcode::Store;
                self.phase.d.next = Phase::StoreHigh;
            }
            Phase::StoreHigh => {
                self.data.write.next = true;
                self.data.write_data.next = self.b.q.val().get_bits::<8>(8);
                self.b.d.next = self.alu.result.val();
                self.phase.d.next = Phase::Fetch;
            }
        }

        if self.reset.val() {
            self.next_pc.next = 0.into();
            self.phase.d.next = Phase::Fetch;
        }
        self.pc.d.next = self.next_pc.val();
        self.program.address.next = self.next_pc.val();
    }
}
