//! The instructions on PicoRV32's co-processor interface.

use super::executor::Executor;
use crate::core::Build;
use dekatron_model::registers::instructions::OPCODE;
use dekatron_parts::fixed::Fixed;
use dekatron_parts::given;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::*;

/// The IEEE unit as instructions of a PicoRV32. Each port goes to the processor's of the same name.
///
/// It leaves any other instruction unanswered, so that the processor traps or another co-processor
/// takes it.
#[given(executor)]
#[derive(LogicBlock)]
pub(crate) struct Pcpi {
    /// Everything happens on its rising edge.
    pub clk: Signal<In, Clock>,
    /// Synchronous, active low. It clears the registers.
    pub resetn: Signal<In, Bit>,
    /// The processor offers an instruction, and holds it until `pcpi_ready`.
    pub pcpi_valid: Signal<In, Bit>,
    /// The whole instruction.
    pub pcpi_insn: Signal<In, Bits<32>>,
    /// Its first source register.
    pub pcpi_rs1: Signal<In, Bits<32>>,
    /// Its second source register.
    pub pcpi_rs2: Signal<In, Bits<32>>,
    /// As `pcpi_ready`: every instruction writes its destination.
    pub pcpi_wr: Signal<Out, Bit>,
    /// The value for the destination, with `pcpi_ready`.
    pub pcpi_rd: Signal<Out, Bits<32>>,
    /// The instruction is the unit's, so the processor must not time out.
    pub pcpi_wait: Signal<Out, Bit>,
    /// The instruction ends at this edge.
    pub pcpi_ready: Signal<Out, Bit>,
    opcode: Fixed<Bits<7>, { OPCODE as u64 }>,
    executor: Executor,
}

impl Pcpi {
    pub fn new(technology: Technology, build: Build) -> Self {
        Self::given(Executor::new(technology, build))
    }
}

impl Logic for Pcpi {
    #[hdl_gen]
    fn update(&mut self) {
        self.executor.clock.next = self.clk.val();
        self.executor.reset.next = !self.resetn.val();
        self.executor.funct7.next = self.pcpi_insn.val().get_bits::<7>(25);
        self.executor.funct3.next = self.pcpi_insn.val().get_bits::<3>(12);
        self.executor.rs1.next = self.pcpi_rs1.val();
        self.executor.rs2.next = self.pcpi_rs2.val();
        self.pcpi_wait.next = self.pcpi_valid.val()
            && self.pcpi_insn.val().get_bits::<7>(0) == self.opcode.val()
            && self.executor.known.val();
        self.executor.valid.next = self.pcpi_wait.val();
        self.pcpi_ready.next = self.executor.done.val();
        self.pcpi_wr.next = self.executor.done.val();
        self.pcpi_rd.next = self.executor.rd.val();
    }
}
