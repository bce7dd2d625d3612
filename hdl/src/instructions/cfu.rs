//! The instructions on VexRiscv's bus for a custom function unit.

use super::executor::Executor;
use crate::core::Build;
use dekatron_parts::given;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::*;

/// The IEEE unit as a custom function unit (CFU), with the ports that LiteX gives one.
///
/// Each command gets one response, at least a clock later. The bus has no way to refuse one, so an
/// instruction that is not the unit's gives 0 and changes nothing.
#[given(executor)]
#[derive(LogicBlock)]
pub(crate) struct Cfu {
    /// Everything happens on its rising edge.
    pub clk: Signal<In, Clock>,
    /// Synchronous, active high. It clears the registers.
    pub reset: Signal<In, Bit>,
    /// The processor offers an instruction.
    pub cmd_valid: Signal<In, Bit>,
    /// The unit takes it at this edge.
    pub cmd_ready: Signal<Out, Bit>,
    /// The instruction's funct7, above its funct3.
    pub cmd_payload_function_id: Signal<In, Bits<10>>,
    /// Its first source register.
    pub cmd_payload_inputs_0: Signal<In, Bits<32>>,
    /// Its second source register.
    pub cmd_payload_inputs_1: Signal<In, Bits<32>>,
    /// The response is there, and holds until an edge with `rsp_ready`.
    pub rsp_valid: Signal<Out, Bit>,
    /// The processor takes it.
    pub rsp_ready: Signal<In, Bit>,
    /// The value for the destination register.
    pub rsp_payload_outputs_0: Signal<Out, Bits<32>>,
    has_room: Signal<Local, Bit>,
    responding: DFF<Bit>,
    response: DFF<Bits<32>>,
    executor: Executor,
}

impl Cfu {
    pub fn new(technology: Technology, build: Build) -> Self {
        Self::given(Executor::new(technology, build))
    }
}

impl Logic for Cfu {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clk, responding, response);
        self.executor.clock.next = self.clk.val();
        self.executor.reset.next = self.reset.val();
        self.executor.funct7.next = self.cmd_payload_function_id.val().get_bits::<7>(3);
        self.executor.funct3.next = self.cmd_payload_function_id.val().get_bits::<3>(0);
        self.executor.rs1.next = self.cmd_payload_inputs_0.val();
        self.executor.rs2.next = self.cmd_payload_inputs_1.val();

        // A command is taken only when there will be room for its response.
        self.has_room.next = !self.responding.q.val() || self.rsp_ready.val();
        self.executor.valid.next = self.cmd_valid.val() && self.has_room.val();
        self.cmd_ready.next = self.executor.ready.val() && self.has_room.val();
        if self.has_room.val() {
            self.responding.d.next = self.executor.done.val();
            self.response.d.next = self.executor.rd.val();
        }
        self.rsp_valid.next = self.responding.q.val();
        self.rsp_payload_outputs_0.next = self.response.q.val();

        if self.reset.val() {
            self.responding.d.next = false;
        }
    }
}
