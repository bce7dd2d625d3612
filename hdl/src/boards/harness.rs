//! The core or the IEEE unit between registers, so that place and route measures its size and speed alone.

use crate::core::{Build, Core};
use crate::ieee::Ieee;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::*;

const INPUTS: usize = 168;

/// The flip-flops inside the iCE40's input pads, which take no logic cell.
#[derive(LogicBlock, Default)]
struct PadRegisters {
    pub clock: Signal<In, Clock>,
    pub pins: Signal<In, Bits<INPUTS>>,
    pub q: Signal<Out, Bits<INPUTS>>,
}

impl Logic for PadRegisters {
    fn update(&mut self) {
        if self.clock.pos_edge() {
            self.q.next = self.pins.val();
        }
    }

    fn connect(&mut self) {
        self.q.connect();
    }

    fn hdl(&self) -> Verilog {
        let pad = |bit| {
            format!(
                "SB_IO #(.PIN_TYPE(6'b0000_00)) pad_{bit} \
                 (.PACKAGE_PIN(pins[{bit}]), .INPUT_CLK(clock), .D_IN_0(q[{bit}]));\n"
            )
        };
        Verilog::Wrapper(Wrapper {
            code: (0..INPUTS).map(pad).collect(),
            cores: String::new(),
        })
    }
}

/// Every input of the design comes from a register with a pin of its own, and every output changes
/// the parity that some pin shows, so nothing can be optimised away. It costs 22 logic cells at most.
///
/// The chip has too few pins for the unit's z, which shares those of x. It goes only to a register,
/// which that cannot simplify.
#[derive(LogicBlock, Default)]
pub(crate) struct Harness {
    pub clock: Signal<In, Clock>,
    pub inputs: Signal<In, Bits<INPUTS>>,
    pub parities: Signal<Out, Bits<22>>,
    pads: PadRegisters,
    /// It has one of these two.
    core: Vec<Core>,
    unit: Vec<Ieee>,
    /// rust-hdl evaluates what is cast even in a loop that never runs, so these go between.
    digits: Signal<Local, Bits<64>>,
    exponent: Signal<Local, Bits<10>>,
    class: Signal<Local, Bits<2>>,
    flags: Signal<Local, Bits<6>>,
    outputs: Signal<Local, Bits<88>>,
    parity: Signal<Local, Bits<22>>,
    folded: DFF<Bits<22>>,
}

impl Harness {
    pub fn of_core(build: Build) -> Self {
        Self {
            core: vec![Core::built(Technology::Fpga, build)],
            ..Self::default()
        }
    }

    pub fn of_ieee(build: Build) -> Self {
        Self {
            unit: vec![Ieee::built(Technology::Fpga, build)],
            ..Self::default()
        }
    }
}

impl Logic for Harness {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, pads, folded);
        self.pads.pins.next = self.inputs.val();
        self.digits.next = 0.into();
        self.exponent.next = 0.into();
        self.class.next = 0.into();
        self.flags.next = 0.into();
        self.outputs.next = 0.into();
        for i in 0..self.core.len() {
            self.core[i].clock.next = self.clock.val();
            self.core[i].req_x_digits.next = self.pads.q.val().get_bits::<64>(0);
            self.core[i].req_y_digits.next = self.pads.q.val().get_bits::<64>(64);
            self.core[i].req_x_exponent.next = self.pads.q.val().get_bits::<10>(128);
            self.core[i].req_y_exponent.next = self.pads.q.val().get_bits::<10>(138);
            self.core[i].req_x_class.next = self.pads.q.val().get_bits::<2>(148);
            self.core[i].req_y_class.next = self.pads.q.val().get_bits::<2>(150);
            self.core[i].req_x_sign.next = self.pads.q.val().get_bit(152);
            self.core[i].req_y_sign.next = self.pads.q.val().get_bit(153);
            self.core[i].req_op.next = self.pads.q.val().get_bits::<6>(154);
            self.core[i].req_unit.next = self.pads.q.val().get_bits::<2>(160);
            self.core[i].req_mode.next = self.pads.q.val().get_bits::<3>(162);
            self.core[i].req_valid.next = self.pads.q.val().get_bit(165);
            self.core[i].rsp_ready.next = self.pads.q.val().get_bit(166);
            self.core[i].reset.next = self.pads.q.val().get_bit(167);
            self.digits.next = self.core[i].rsp_digits.val();
            self.exponent.next = self.core[i].rsp_exponent.val();
            self.class.next = self.core[i].rsp_class.val();
            self.flags.next = self.core[i].rsp_flags.val();
            self.outputs.next = (bit_cast::<88, 64>(self.digits.val())
                | (bit_cast::<88, 10>(self.exponent.val()) << 64)
                | (bit_cast::<88, 2>(self.class.val()) << 74)
                | (bit_cast::<88, 6>(self.flags.val()) << 76))
                .replace_bit(82, self.core[i].rsp_sign.val())
                .replace_bit(83, self.core[i].rsp_valid.val())
                .replace_bit(84, self.core[i].req_ready.val());
        }
        for i in 0..self.unit.len() {
            self.unit[i].clock.next = self.clock.val();
            self.unit[i].req_x.next = self.pads.q.val().get_bits::<64>(0);
            self.unit[i].req_y.next = self.pads.q.val().get_bits::<64>(64);
            self.unit[i].req_z.next = self.pads.q.val().get_bits::<64>(0);
            self.unit[i].req_op.next = self.pads.q.val().get_bits::<6>(154);
            self.unit[i].req_unit.next = self.pads.q.val().get_bits::<2>(160);
            self.unit[i].req_mode.next = self.pads.q.val().get_bits::<3>(162);
            self.unit[i].req_valid.next = self.pads.q.val().get_bit(165);
            self.unit[i].rsp_ready.next = self.pads.q.val().get_bit(166);
            self.unit[i].reset.next = self.pads.q.val().get_bit(167);
            self.digits.next = self.unit[i].rsp_result.val();
            self.flags.next = self.unit[i].rsp_flags.val();
            self.outputs.next = (bit_cast::<88, 64>(self.digits.val())
                | (bit_cast::<88, 6>(self.flags.val()) << 64))
                .replace_bit(70, self.unit[i].rsp_valid.val())
                .replace_bit(71, self.unit[i].req_ready.val());
        }

        // Neighbours share a parity, so that it does not pull distant cells together.
        self.parity.next = 0.into();
        for i in 0..22 {
            self.parity.next = self
                .parity
                .val()
                .replace_bit(i, self.outputs.val().get_bits::<4>(4 * i).xor());
        }
        self.folded.d.next = self.parity.val();
        self.parities.next = self.folded.q.val();
    }
}
