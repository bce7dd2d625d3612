//! The small processor that runs the console's program. It handles text and never computes a result.

mod alu;
pub mod assembler;
pub mod isa;
mod memory;

use alu::Alu;
use dekatron_parts::prelude::*;
use isa::{Opcode, BYTE_LITERAL, CALL_DEPTH, POINTER_BITS, PROGRAM_BITS};
use memory::Memory;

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

/// A 16-bit accumulator machine, which handles the console's text.
///
/// See [`isa`] for its instructions.
#[given(memory, byte_literal)]
#[derive(LogicBlock)]
pub struct Processor {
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
    /// Addressed by `next_pc`, so that it shows the byte at `pc`.
    memory: Memory,
    alu: Alu,
    phase: DFF<Phase>,
    pc: DFF<Bits<PROGRAM_BITS>>,
    returns: [DFF<Bits<PROGRAM_BITS>>; CALL_DEPTH],
    opcode: DFF<Opcode>,
    argument: DFF<Bits<4>>,
    a: DFF<Bits<16>>,
    /// The operand, then the result, which branches test.
    b: DFF<Bits<16>>,
    zero: DFF<Bit>,
    next_pc: Signal<Local, Bits<PROGRAM_BITS>>,
    following: Signal<Local, Bits<PROGRAM_BITS>>,
    literal: Signal<Local, Bits<8>>,
    target: Signal<Local, Bits<PROGRAM_BITS>>,
    has_literal: Signal<Local, Bit>,
    operand_byte: Signal<Local, Bits<8>>,
    tested: Signal<Local, Bit>,
    /// Where a branch goes on.
    branched: Signal<Local, Bits<PROGRAM_BITS>>,
    device: Signal<Local, Bits<2>>,
    byte_literal: Constant<Bits<4>>,
}

impl Processor {
    pub fn new(rom: &[u8], annex_in_logic: bool) -> Self {
        Self::given(
            Memory::new(rom, annex_in_logic),
            Constant::new(BYTE_LITERAL.to_bits()),
        )
    }
}

impl Logic for Processor {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, memory, alu);
        dff_setup!(self, clock, phase, pc, opcode, argument, a, b, zero);
        for i in 0..CALL_DEPTH {
            self.returns[i].clock.next = self.clock.val();
            self.returns[i].d.next = self.returns[i].q.val();
        }

        self.next_pc.next = self.pc.q.val();
        self.following.next = self.pc.q.val() + 1;
        self.literal.next = self.memory.instruction.val().into();
        self.target.next = bit_cast::<PROGRAM_BITS, 8>(self.literal.val())
            .replace_bit(8, self.argument.q.val().get_bit(0))
            .replace_bit(9, self.argument.q.val().get_bit(1))
            .replace_bit(10, self.argument.q.val().get_bit(2));
        self.has_literal.next = self.argument.q.val() >= self.byte_literal.val();
        if self.has_literal.val() {
            self.operand_byte.next = self.literal.val();
        } else {
            self.operand_byte.next = self.memory.variable_byte.val();
        }
        self.zero.d.next = !self.b.q.val().any();
        if self.opcode.q.val() == Opcode::BranchBelow {
            self.tested.next = self.b.q.val().get_bit(15);
        } else {
            self.tested.next = self.zero.q.val();
        }
        if self.tested.val() ^ self.argument.q.val().get_bit(3) {
            self.branched.next = self.target.val();
        } else {
            self.branched.next = self.following.val();
        }
        self.device.next = self.argument.q.val().get_bits::<2>(1);

        self.alu.opcode.next = self.opcode.q.val();
        self.alu.a.next = self.a.q.val();
        self.alu.b.next = self.b.q.val();
        self.memory.indirect.next = false;
        self.memory.read.next = false;
        self.memory.pointer.next = self.b.q.val().get_bits::<POINTER_BITS>(0);
        self.memory.variable.next = self.argument.q.val();
        self.memory.high.next = true;
        self.memory.write.next = false;
        self.memory.write_data.next = self.a.q.val().get_bits::<8>(0);
        self.serial.next = false;
        self.chain.next = false;
        self.control.next = false;
        self.sending.next = self.argument.q.val().get_bit(0);
        self.outgoing.next = self.a.q.val().get_bits::<8>(0);

        match self.phase.q.val() {
            Phase::Fetch => {
                self.opcode.d.next = self.memory.instruction.val().opcode;
                self.argument.d.next = self.memory.instruction.val().argument;
                self.memory.variable.next = self.memory.instruction.val().argument;
                self.memory.high.next = false;
                self.next_pc.next = self.following.val();
                self.phase.d.next = Phase::Low;
            }
            Phase::Low => match self.opcode.q.val() {
                Opcode::Jump => {
                    self.next_pc.next = self.target.val();
                    if self.argument.q.val().get_bit(3) {
                        self.returns[0].d.next = self.following.val();
                        for i in 1..CALL_DEPTH {
                            self.returns[i].d.next = self.returns[i - 1].q.val();
                        }
                    }
                    self.phase.d.next = Phase::Fetch;
                }
                Opcode::BranchZero => {
                    self.next_pc.next = self.branched.val();
                    self.phase.d.next = Phase::Fetch;
                }
                Opcode::BranchBelow => {
                    self.next_pc.next = self.branched.val();
                    self.phase.d.next = Phase::Fetch;
                }
                Opcode::Short => {
                    if !self.argument.q.val().get_bit(3) {
                        self.b.d.next = bit_cast::<16, 4>(self.argument.q.val());
                        self.phase.d.next = Phase::Execute;
                    } else if !self.device.val().any() {
                        self.next_pc.next = self.returns[0].q.val();
                        for i in 1..CALL_DEPTH {
                            self.returns[i - 1].d.next = self.returns[i].q.val();
                        }
                        self.phase.d.next = Phase::Fetch;
                    } else {
                        self.serial.next = self.device.val() == 1;
                        self.chain.next = self.device.val() == 2;
                        self.control.next = self.device.val() == 3;
                        self.b.d.next = bit_cast::<16, 8>(self.incoming.val());
                        if !self.blocked.val() {
                            if self.argument.q.val().get_bit(0) {
                                self.phase.d.next = Phase::Fetch;
                            } else {
                                self.phase.d.next = Phase::Execute;
                            }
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
                self.memory.indirect.next = true;
                self.memory.read.next = self.opcode.q.val() == Opcode::Read;
                self.memory.write.next = self.opcode.q.val() == Opcode::Write;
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
                self.memory.high.next = false;
                self.memory.write.next = true;
                self.memory.write_data.next = self.b.q.val().get_bits::<8>(0);
                if self.opcode.q.val() == Opcode::Read {
                    self.a.d.next = bit_cast::<16, 8>(self.memory.pointed_byte.val());
                }
                // A passes to B in the next cycle, so that a branch tests the byte and not the pointer.
                self.alu.opcode.next = Opcode::Store;
                self.phase.d.next = Phase::StoreHigh;
            }
            Phase::StoreHigh => {
                self.memory.write.next = true;
                self.memory.write_data.next = self.b.q.val().get_bits::<8>(8);
                self.b.d.next = self.alu.result.val();
                self.phase.d.next = Phase::Fetch;
            }
        }

        if self.reset.val() {
            self.next_pc.next = 0.into();
            self.phase.d.next = Phase::Fetch;
        }
        self.pc.d.next = self.next_pc.val();
        self.memory.pc.next = self.next_pc.val();
    }
}
