//! The core or the IEEE unit between registers, so that place and route measures its size and speed alone.

use super::core::machine::figures::WORD_BITS;
use super::ieee::Ieee;
use crate::core::{Build, Core};
use dekatron_model::any::Arithmetic;
use dekatron_parts::memory::Technology;
use dekatron_parts::{given, integers};
use rust_hdl::prelude::*;

/// The inputs are two words, or the digits of the core's two numbers, and from here on the rest.
const REST: usize = 2 * WORD_BITS;
/// Among the outputs, the flags follow the word.
const WORD_END: u64 = WORD_BITS as u64;
const INPUTS: usize = REST + 40;
const OUTPUTS: usize = WORD_BITS + 24;
const PARITIES: usize = OUTPUTS / 4;

/// The flip-flops inside the iCE40's input pads, which take no logic cell; or only wires.
#[derive(LogicBlock, Default)]
struct PadRegisters {
    pub clock: Signal<In, Clock>,
    pub pins: Signal<In, Bits<INPUTS>>,
    pub q: Signal<Out, Bits<INPUTS>>,
    _are_wires: bool,
}

impl Logic for PadRegisters {
    fn update(&mut self) {
        if self._are_wires || self.clock.pos_edge() {
            self.q.next = self.pins.val();
        }
    }

    fn connect(&mut self) {
        self.q.connect();
    }

    fn hdl(&self) -> Verilog {
        if self._are_wires {
            return Verilog::Custom("always @(*) q = pins;".to_owned());
        }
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
/// the parity that some pin shows, so nothing can be optimised away. It costs a cell for each parity.
///
/// The chip has too few pins for the unit's z, which shares those of x. It goes only to a register,
/// which that cannot simplify.
#[derive(LogicBlock, Default)]
pub(crate) struct Harness {
    pub clock: Signal<In, Clock>,
    pub inputs: Signal<In, Bits<INPUTS>>,
    pub parities: Signal<Out, Bits<PARITIES>>,
    pads: PadRegisters,
    /// It has one of these two.
    core: Vec<Core>,
    unit: Vec<Ieee>,
    /// rust-hdl evaluates what is cast even in a loop that never runs, so these go between.
    digits: Signal<Local, Bits<WORD_BITS>>,
    exponent: Signal<Local, Bits<10>>,
    class: Signal<Local, Bits<2>>,
    flags: Signal<Local, Bits<6>>,
    outputs: Signal<Local, Bits<OUTPUTS>>,
    parity: Signal<Local, Bits<PARITIES>>,
    folded: DFF<Bits<PARITIES>>,
}

impl Harness {
    /// For an iCE40 with a pin for each input.
    pub fn on_pads(arithmetic: Arithmetic, build: Build) -> Self {
        let (has_words, technology) = (arithmetic.has_words(), Technology::Fpga);
        Self {
            core: Vec::from_iter((!has_words).then(|| Core::built(technology, build))),
            unit: Vec::from_iter(has_words.then(|| Ieee::built(technology, build))),
            ..Self::default()
        }
    }
}

#[integers]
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
            self.core[i].req_x_exponent.next = self.pads.q.val().get_bits::<10>(REST);
            self.core[i].req_y_exponent.next = self.pads.q.val().get_bits::<10>(REST + 10);
            self.core[i].req_x_class.next = self.pads.q.val().get_bits::<2>(REST + 20);
            self.core[i].req_y_class.next = self.pads.q.val().get_bits::<2>(REST + 22);
            self.core[i].req_x_sign.next = self.pads.q.val().get_bit(REST + 24);
            self.core[i].req_y_sign.next = self.pads.q.val().get_bit(REST + 25);
            self.core[i].req_op.next = self.pads.q.val().get_bits::<6>(REST + 26);
            self.core[i].req_unit.next = self.pads.q.val().get_bits::<2>(REST + 32);
            self.core[i].req_mode.next = self.pads.q.val().get_bits::<3>(REST + 34);
            self.core[i].req_valid.next = self.pads.q.val().get_bit(REST + 37);
            self.core[i].rsp_ready.next = self.pads.q.val().get_bit(REST + 38);
            self.core[i].reset.next = self.pads.q.val().get_bit(REST + 39);
            self.digits.next = self.core[i].rsp_digits.val().get_bits::<WORD_BITS>(0);
            self.exponent.next = self.core[i].rsp_exponent.val();
            self.class.next = self.core[i].rsp_class.val();
            self.flags.next = self.core[i].rsp_flags.val();
            self.outputs.next = (bit_cast::<OUTPUTS, WORD_BITS>(self.digits.val())
                | (bit_cast::<OUTPUTS, 10>(self.exponent.val()) << 64)
                | (bit_cast::<OUTPUTS, 2>(self.class.val()) << 74)
                | (bit_cast::<OUTPUTS, 6>(self.flags.val()) << 76))
                .replace_bit(82, self.core[i].rsp_sign.val())
                .replace_bit(83, self.core[i].rsp_valid.val())
                .replace_bit(84, self.core[i].req_ready.val());
        }
        for i in 0..self.unit.len() {
            self.unit[i].clock.next = self.clock.val();
            self.unit[i].req_x.next = self.pads.q.val().get_bits::<WORD_BITS>(0);
            self.unit[i].req_y.next = self.pads.q.val().get_bits::<WORD_BITS>(WORD_BITS);
            self.unit[i].req_z.next = self.pads.q.val().get_bits::<WORD_BITS>(0);
            self.unit[i].req_op.next = self.pads.q.val().get_bits::<6>(REST + 26);
            self.unit[i].req_unit.next = self.pads.q.val().get_bits::<2>(REST + 32);
            self.unit[i].req_mode.next = self.pads.q.val().get_bits::<3>(REST + 34);
            self.unit[i].req_valid.next = self.pads.q.val().get_bit(REST + 37);
            self.unit[i].rsp_ready.next = self.pads.q.val().get_bit(REST + 38);
            self.unit[i].reset.next = self.pads.q.val().get_bit(REST + 39);
            self.digits.next = self.unit[i].rsp_result.val();
            self.flags.next = self.unit[i].rsp_flags.val();
            self.outputs.next = (bit_cast::<OUTPUTS, WORD_BITS>(self.digits.val())
                | (bit_cast::<OUTPUTS, 6>(self.flags.val()) << WORD_END))
                .replace_bit(WORD_BITS + 6, self.unit[i].rsp_valid.val())
                .replace_bit(WORD_BITS + 7, self.unit[i].req_ready.val());
        }

        // Neighbours share a parity, so that it does not pull distant cells together.
        self.parity.next = 0.into();
        for i in 0..PARITIES {
            self.parity.next = self
                .parity
                .val()
                .replace_bit(i, self.outputs.val().get_bits::<4>(4 * i).xor());
        }
        self.folded.d.next = self.parity.val();
        self.parities.next = self.folded.q.val();
    }
}

/// The harness on any chip. Its inputs are a chain of flip-flops from one pin, and its parities are
/// summed along another chain to a second pin.
#[given(harness)]
#[derive(LogicBlock)]
pub(crate) struct Chained {
    pub clock: Signal<In, Clock>,
    pub usb_rx: Signal<In, Bit>,
    pub usb_tx: Signal<Out, Bit>,
    harness: Harness,
    inputs: DFF<Bits<INPUTS>>,
    sums: DFF<Bits<PARITIES>>,
}

impl Chained {
    pub fn new(arithmetic: Arithmetic, build: Build) -> Self {
        let mut harness = Harness::on_pads(arithmetic, build);
        harness.pads._are_wires = true;
        Self::given(harness)
    }
}

#[integers]
impl Logic for Chained {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, harness, inputs, sums);
        self.inputs.d.next = (self.inputs.q.val() << 1).replace_bit(0, self.usb_rx.val());
        self.harness.inputs.next = self.inputs.q.val();
        self.sums.d.next = (self.sums.q.val() >> 1) ^ self.harness.parities.val();
        self.usb_tx.next = self.sums.q.val().get_bit(0);
    }
}
