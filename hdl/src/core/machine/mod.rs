//! The math core: a microprogrammed shift-and-add datapath. docs/architecture.md has the diagram.

#![allow(unused_braces, reason = "hdl_gen copies a const argument into a call")]

mod adder;
mod annex;
mod carries;
mod control;
pub(crate) mod figures;
mod intake;
pub(crate) mod loops;
mod operand;
mod packing;
mod parallel;
mod planes;
mod serial;
pub(crate) mod snapshot;
#[cfg(test)]
mod tests;
mod window;
mod wires;

use annex::Annex;
use control::condition::Condition;
use control::counters::Counters;
use control::decoder::Decoder;
use control::exponent::Exponent;
use control::flags::Flags;
use control::last_digit::LastDigit;
use control::pipeline::Pipeline;
use control::quanta::Quanta;
use control::sequencer::Sequencer;
use control::status::Status;
use dekatron_microprogram::isa::build::Build;
use dekatron_microprogram::isa::instruction::{CODE_BITS, PROGRAM_BITS};
use dekatron_microprogram::isa::size::Size;
use dekatron_microprogram::Program;
use dekatron_parts::fixed::Has;
use dekatron_parts::lanes::{bits_lanes, Lanes};
use dekatron_parts::memory::{Rom, Technology};
use dekatron_parts::slice::Slice;
use dekatron_parts::{integers, LogicBlock};
use figures::{EXPONENT_BITS, EXPONENT_SIGN, PACKED, PRECISION, QUANTUM_BITS};
use intake::Intake;
use loops::divider::Divider;
use loops::multiplier::Multiplier;
use loops::tally::Tally;
use operand::Operand;
use parallel::Parallel;
use rust_hdl::prelude::*;
use serial::Serial;
use wires::View;

const FIRST_DIGIT: u64 = PRECISION as u64 - 1;

/// The decimal math core. It takes one request at a time and answers it correctly rounded.
///
/// A number on the ports is (-1)^`sign` x `digits` x 10^`exponent`. The codes of operations,
/// units, modes, classes and flags are those of [`dekatron_model`]. A malformed request is
/// answered with NaN and `invalid`.
///
/// # Example
///
/// A design of your own that takes the square root of a whole number:
///
/// ```
/// use dekatron_hdl::Core;
/// use dekatron_model::open::Op;
/// use rust_hdl::prelude::*;
///
/// #[derive(LogicBlock)]
/// struct Root {
///     pub clock: Signal<In, Clock>,
///     pub reset: Signal<In, Bit>,
///     pub number: Signal<In, Bits<64>>,
///     pub done: Signal<Out, Bit>,
///     pub digits: Signal<Out, Bits<64>>,
///     core: Core,
///     sqrt: Constant<Bits<6>>,
/// }
///
/// impl Logic for Root {
///     #[hdl_gen]
///     fn update(&mut self) {
///         self.core.clock.next = self.clock.val();
///         self.core.reset.next = self.reset.val();
///         self.core.req_valid.next = true;
///         self.core.req_op.next = self.sqrt.val();
///         self.core.req_unit.next = 0.into();
///         self.core.req_mode.next = 0.into();
///         self.core.req_x_sign.next = false;
///         self.core.req_x_class.next = 0.into();
///         self.core.req_x_exponent.next = 0.into();
///         self.core.req_x_digits.next = self.number.val();
///         self.core.req_y_sign.next = false;
///         self.core.req_y_class.next = 0.into();
///         self.core.req_y_exponent.next = 0.into();
///         self.core.req_y_digits.next = 0.into();
///         self.core.rsp_ready.next = true;
///         self.done.next = self.core.rsp_valid.val();
///         self.digits.next = self.core.rsp_digits.val();
///     }
/// }
///
/// let mut root = Root {
///     clock: Signal::default(),
///     reset: Signal::default(),
///     number: Signal::default(),
///     done: Signal::default(),
///     digits: Signal::default(),
///     core: Core::default(),
///     sqrt: Constant::new(Op::Sqrt.code().to_bits()),
/// };
/// root.connect_all();
/// root.number.next = 0x2.into();
/// for cycle in 0..Core::MAX_CYCLES {
///     root.reset.next = cycle == 0;
///     for level in [false, true] {
///         root.clock.next = level.into();
///         assert!(simulate(&mut root, 100));
///     }
///     if root.done.val() {
///         break;
///     }
/// }
/// assert_eq!(root.digits.val(), 0x1414_2135_6237_3095);
///
/// // rust-hdl's own `generate_verilog` cannot print the core.
/// let verilog = dekatron_hdl::export(root, "root", dekatron_hdl::Technology::Fpga);
/// assert!(verilog.contains("module root_core_parallel_adder"));
/// ```
#[derive(LogicBlock)]
pub struct Core {
    /// Everything happens at its rising edge.
    pub clock: Signal<In, Clock>,
    /// Synchronous. One clock is enough, and drops any request or response.
    pub reset: Signal<In, Bit>,
    /// A request is on the port. The core copies it at a clock with `req_ready`.
    pub req_valid: Signal<In, Bit>,
    /// The core is idle.
    pub req_ready: Signal<Out, Bit>,
    /// The opcode.
    pub req_op: Signal<In, Bits<6>>,
    /// The angle unit, which operations with no angle ignore.
    pub req_unit: Signal<In, Bits<2>>,
    /// The rounding mode.
    pub req_mode: Signal<In, Bits<3>>,
    /// The first operand is negative.
    pub req_x_sign: Signal<In, Bit>,
    /// 0 finite, 1 infinite, 2 NaN.
    pub req_x_class: Signal<In, Bits<2>>,
    /// Two's complement, from -398 to 369.
    pub req_x_exponent: Signal<In, Bits<QUANTUM_BITS>>,
    /// A whole number in packed BCD. It need not be normalised.
    pub req_x_digits: Signal<In, Bits<PACKED>>,
    /// The second operand, which operations of one operand ignore, is negative.
    pub req_y_sign: Signal<In, Bit>,
    /// As for x.
    pub req_y_class: Signal<In, Bits<2>>,
    /// As for x.
    pub req_y_exponent: Signal<In, Bits<QUANTUM_BITS>>,
    /// As for x.
    pub req_y_digits: Signal<In, Bits<PACKED>>,
    /// The response is there, and holds until a clock with `rsp_ready`.
    pub rsp_valid: Signal<Out, Bit>,
    /// The response is taken.
    pub rsp_ready: Signal<In, Bit>,
    /// The result is negative.
    pub rsp_sign: Signal<Out, Bit>,
    /// 0 finite, 1 infinite, 2 NaN.
    pub rsp_class: Signal<Out, Bits<2>>,
    /// Two's complement, from -398 to 369.
    pub rsp_exponent: Signal<Out, Bits<QUANTUM_BITS>>,
    /// Packed BCD, with no leading zero unless the result is zero or subnormal.
    pub rsp_digits: Signal<Out, Bits<PACKED>>,
    /// From bit 0: invalid, divide-by-zero, overflow, underflow, inexact, undecided.
    pub rsp_flags: Signal<Out, Bits<6>>,
    program: Rom<Bits<CODE_BITS>, PROGRAM_BITS>,
    /// Only where it spares block RAMs.
    annex: Vec<Annex>,
    /// A core has one of these two datapaths.
    parallel: Vec<Parallel>,
    serial: Vec<Serial>,
    x: Operand,
    y: Operand,
    intake: Intake,
    decoder: Decoder,
    status: Status,
    condition: Condition,
    sequencer: Sequencer,
    flags: Flags,
    last_digit: LastDigit,
    counters: Counters,
    multiplier: Multiplier,
    divider: Divider,
    tally: Tally,
    /// Only within the IEEE unit.
    quanta: Vec<Quanta>,
    exponent: Exponent,
    pipeline: Pipeline,
    code: Signal<Local, Bits<CODE_BITS>>,
    view: Signal<Local, View>,
    result: Signal<Local, Lanes<PACKED>>,
    /// The datapath needs this clock to itself.
    stall: Signal<Local, Bit>,
    /// The second operand's digits, if any operation has one.
    y_digits: Signal<Local, Lanes<PACKED>>,
    has_y: Has,
    loaded_at_power_up: Constant<Bit>,
    _program: &'static Program,
}

impl Core {
    /// The standard size's [`Size::max_cycles`].
    pub const MAX_CYCLES: u32 = Size::Standard.max_cycles();

    /// A core of the standard size, whose Verilog suits `technology`.
    pub fn new(technology: Technology) -> Self {
        Self::sized(technology, Size::Standard)
    }

    /// As [`new`](Self::new), of any size.
    pub fn sized(technology: Technology, size: Size) -> Self {
        Self::built(technology, size.into())
    }

    /// As [`new`](Self::new), of any size and with any operations.
    pub fn built(technology: Technology, build: Build) -> Self {
        Self::running(Program::of(build.core()), technology, build.size())
    }

    pub(crate) fn running(program: &'static Program, technology: Technology, size: Size) -> Self {
        let (uses, opcodes) = (program.uses(), program.code.tables.opcodes);
        let (is_ieee, is_fast) = (program.code.features.cohorts, size == Size::Standard);
        let mut codes = Vec::from_iter(program.codes().into_iter().map(Bits::from));
        let start = program
            .annex(size)
            .filter(|_| technology == Technology::Fpga);
        let annex = start.map(|start| Annex::new(start, &codes.split_off(start), &program.code));
        let rom = Rom::of_length(technology, codes, start.unwrap_or(program.capacity(size)));
        let constants = program.constants(|it| it.digits.into());
        let (parallel, serial) = match size {
            Size::Small => (vec![], vec![Serial::new(technology, &constants)]),
            _ => (vec![Parallel::new(technology, &constants)], vec![]),
        };
        Self {
            clock: Signal::default(),
            reset: Signal::default(),
            req_valid: Signal::default(),
            req_ready: Signal::default(),
            req_op: Signal::default(),
            req_unit: Signal::default(),
            req_mode: Signal::default(),
            req_x_sign: Signal::default(),
            req_x_class: Signal::default(),
            req_x_exponent: Signal::default(),
            req_x_digits: Signal::default(),
            req_y_sign: Signal::default(),
            req_y_class: Signal::default(),
            req_y_exponent: Signal::default(),
            req_y_digits: Signal::default(),
            rsp_valid: Signal::default(),
            rsp_ready: Signal::default(),
            rsp_sign: Signal::default(),
            rsp_class: Signal::default(),
            rsp_exponent: Signal::default(),
            rsp_digits: Signal::default(),
            rsp_flags: Signal::default(),
            program: rom.labelled(program.code.routines()),
            annex: Vec::from_iter(annex),
            parallel,
            serial,
            x: Operand::new(is_ieee, is_fast),
            y: Operand::new(is_ieee, is_fast && Intake::takes_y(opcodes)),
            intake: Intake::new(opcodes, is_ieee),
            decoder: Decoder::new(is_ieee),
            status: Status::new(uses, is_ieee),
            condition: Condition::new(uses),
            sequencer: Sequencer::new(&program.code),
            flags: Flags::new(uses, is_fast),
            last_digit: LastDigit::default(),
            counters: Counters::new(uses, is_fast),
            multiplier: Multiplier::new(uses),
            divider: Divider::new(uses),
            tally: Tally::new(uses),
            quanta: Vec::from_iter(is_ieee.then(Quanta::default)),
            exponent: Exponent::new(
                technology,
                &program
                    .constants(|it| (it.exponent.rem_euclid(1 << EXPONENT_BITS) as u32).to_bits()),
                uses,
            ),
            pipeline: Pipeline::new(uses),
            code: Signal::default(),
            view: Signal::default(),
            result: Signal::default(),
            stall: Signal::default(),
            y_digits: Signal::default(),
            has_y: Has::given(Intake::takes_y(opcodes)),
            loaded_at_power_up: Constant::new(technology == Technology::Fpga),
            _program: program,
        }
    }
}

impl Default for Core {
    fn default() -> Self {
        Self::new(Technology::default())
    }
}

#[integers]
impl Logic for Core {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, intake, program, status, sequencer, flags, counters, multiplier, divider,
            tally, exponent, pipeline, last_digit
        );

        self.y_digits.next = 0.into();
        self.y.exponent.next = 0.into();
        if self.has_y.val() {
            self.y_digits.next = bits_lanes::<PACKED, PACKED>(self.req_y_digits.val());
            self.y.exponent.next = self.req_y_exponent.val();
        }

        self.stall.next = false;
        for i in 0..self.parallel.len() {
            self.parallel[i].clock.next = self.clock.val();
            self.parallel[i].reset.next = self.reset.val();
            self.parallel[i].accept.next = self.sequencer.accept.val();
            self.parallel[i].x_operand.next = bits_lanes::<PACKED, PACKED>(self.req_x_digits.val());
            self.parallel[i].y_operand.next = self.y_digits.val();
            self.parallel[i].orders.next = self.pipeline.orders.val();
            self.view.next = self.parallel[i].view.val();
            self.result.next = self.parallel[i].result.val();
        }
        for i in 0..self.serial.len() {
            self.serial[i].clock.next = self.clock.val();
            self.serial[i].reset.next = self.reset.val();
            self.serial[i].halt.next = self.sequencer.halt.val();
            self.serial[i].accept.next = self.sequencer.accept.val();
            self.serial[i].x_operand.next = bits_lanes::<PACKED, PACKED>(self.req_x_digits.val());
            self.serial[i].y_operand.next = self.y_digits.val();
            self.serial[i].orders.next = self.pipeline.orders.val();
            self.stall.next = self.serial[i].stall.val();
            self.view.next = self.serial[i].view.val();
            self.result.next = self.serial[i].result.val();
        }

        self.x.sign.next = self.req_x_sign.val();
        self.x.class.next = self.req_x_class.val();
        self.x.exponent.next = self.req_x_exponent.val();
        self.x.digits.next = bits_lanes::<PACKED, PACKED>(self.req_x_digits.val());
        self.y.sign.next = self.req_y_sign.val();
        self.y.class.next = self.req_y_class.val();
        self.y.digits.next = self.y_digits.val();

        self.intake.accept.next = self.sequencer.accept.val();
        self.intake.op.next = self.req_op.val();
        self.intake.unit.next = self.req_unit.val();
        self.intake.mode.next = self.req_mode.val();
        self.intake.x.next = self.x.summary.val();
        self.intake.y.next = self.y.summary.val();
        self.intake.instruction.next = self.decoder.decoded.val();
        self.intake.issue.next = self.sequencer.issue.val();

        self.program.address.next = self.sequencer.fetch.val();
        self.code.next = self.program.data.val();
        for i in 0..self.annex.len() {
            self.annex[i].pc.next = self.sequencer.address.val();
            if self.annex[i].has_it.val() {
                self.code.next = self.annex[i].code.val();
            }
        }
        self.decoder.code.next = self.code.val();

        self.status.stall.next = self.stall.val();
        self.status.view.next = self.view.val();
        self.status.writing.next = self.pipeline.orders.val().write_z;
        self.status.sliding.next = self.pipeline.sliding.val();
        self.status.mode.next = self.intake.facts.val().mode;
        self.status.negative.next = self.flags.negative.val();
        self.status.sticky.next = self.flags.sticky.val();

        self.condition.instruction.next = self.decoder.decoded.val();
        self.condition.facts.next = self.intake.facts.val();
        self.condition.flags.next = self.flags.all.val();
        self.condition.view.next = self.view.val();
        self.condition.survey.next = self.status.survey.val();
        self.condition.carried.next = self.status.carried.val();
        self.condition.exponent.next = self.exponent.value.val();
        self.condition.less.next = self.exponent.less.val();

        self.sequencer.reset.next = self.reset.val();
        self.sequencer.stall.next = self.stall.val();
        self.sequencer.slow_to_wake.next = self.loaded_at_power_up.val();
        self.sequencer.req_valid.next = self.req_valid.val();
        self.sequencer.rsp_ready.next = self.rsp_ready.val();
        self.sequencer.binary.next = self.intake.binary.val();
        self.sequencer.req_op.next = self.req_op.val();
        self.sequencer.op.next = self.intake.facts.val().op;
        self.sequencer.code.next = self.code.val();
        self.sequencer.instruction.next = self.decoder.decoded.val();
        self.sequencer.holds.next = self.condition.holds.val();
        self.sequencer.normalises.next = self.condition.normalises.val();
        self.sequencer.leading.next = self.status.leading.val();
        self.sequencer.running.next = self.multiplier.running.val() | self.divider.running.val();

        self.flags.reset.next = self.reset.val();
        self.flags.accept.next = self.sequencer.accept.val();
        self.flags.malformed.next = self.intake.malformed.val();
        self.flags.x_sign.next = self.req_x_sign.val();
        self.flags.x_minus.next = self.intake.facts.val().x_minus;
        self.flags.instruction.next = self.decoder.decoded.val();
        self.flags.issue.next = self.sequencer.issue.val();
        self.flags.holds.next = self.condition.holds.val();
        self.flags.halt.next = self.sequencer.halt.val();
        self.flags.lost.next = self.status.survey.val().lost;

        self.last_digit.reset.next = self.reset.val();
        self.last_digit.halt.next = self.sequencer.halt.val();
        self.last_digit.instruction.next = self.decoder.decoded.val();
        self.last_digit.rounds_up.next = self.status.survey.val().rounds_up;
        self.last_digit.cut.next = self.result.val();

        self.counters.accept.next = self.sequencer.accept.val();
        self.counters.x_shift.next = self.x.summary.val().shift;
        self.counters.y_shift.next = self.y.summary.val().shift;
        self.counters.instruction.next = self.decoder.decoded.val();
        self.counters.issue.next = self.sequencer.issue.val();
        self.counters.wide.next = self.flags.wide.val();
        self.counters.unit.next = self.intake.facts.val().unit;
        self.counters.exponent.next = self.exponent.value.val();
        self.counters.units_digit.next = self.view.val().units;
        self.counters.turn.next = self.divider.turn.val();
        self.counters.divided.next = self.divider.advance.val();
        self.counters.multiplied.next = self.multiplier.advance.val();

        self.multiplier.stall.next = self.stall.val();
        self.multiplier.halt.next = self.sequencer.halt.val();
        self.multiplier.issue.next = self.sequencer.issue.val();
        self.multiplier.action.next = self.decoder.decoded.val().action;
        self.multiplier.role.next = self.decoder.decoded.val().role;
        self.multiplier.view.next = self.view.val();
        self.multiplier.sliding.next = self.pipeline.sliding.val();
        self.multiplier.whole.next = self.status.survey.val().whole;
        self.multiplier.exponent_size.next = self.counters.size.val();
        self.multiplier.exponent_negative.next = self.exponent.value.val().get_bit(EXPONENT_SIGN);
        self.multiplier.at_limit.next = self.counters.at_limit.val();

        self.divider.stall.next = self.stall.val();
        self.divider.halt.next = self.sequencer.halt.val();
        self.divider.issue.next = self.sequencer.issue.val();
        self.divider.action.next = self.decoder.decoded.val().action;
        self.divider.decide_early.next = self.pipeline.decide_early.val();
        self.divider.decide.next = self.pipeline.decide.val();
        self.divider.view.next = self.view.val();
        self.divider.z.next = self.status.magnitude.val();
        self.divider.zero.next = self.status.survey.val().zero;
        self.divider.at_limit.next = self.counters.at_limit.val();
        self.divider.decade.next = self.counters.decade.val();

        self.tally.accept.next = self.sequencer.accept.val();
        self.tally.x_exponent.next = self.x.summary.val().scale;
        self.tally.clear.next = self.divider.starts.val();
        self.tally.counts.next = self.divider.counts.val();
        self.tally.turn.next = self.divider.turn.val();

        self.exponent.reset.next = self.reset.val();
        self.exponent.stall.next = self.stall.val();
        self.exponent.accept.next = self.sequencer.accept.val();
        self.exponent.operand.next = self.y.summary.val().scale;
        self.exponent.instruction.next = self.decoder.decoded.val();
        self.exponent.address.next = self.counters.address.val();
        self.exponent.source.next = self.counters.source.val();
        self.exponent.issue.next = self.sequencer.issue.val();
        self.exponent.slide.next = self.sequencer.slide.val();
        self.exponent.units_digit.next = self.view.val().units;
        self.exponent.tally.next = self.tally.value.val();
        for i in 0..self.quanta.len() {
            self.quanta[i].clock.next = self.clock.val();
            self.quanta[i].stall.next = self.stall.val();
            self.quanta[i].accept.next = self.sequencer.accept.val();
            self.quanta[i].x_exponent.next = self.req_x_exponent.val();
            self.quanta[i].y_exponent.next = self.req_y_exponent.val();
            self.quanta[i].source.next = self.counters.source.val();
            self.quanta[i].tally.next = self.tally.value.val();
            self.exponent.tally.next = self.quanta[i].value.val();
        }

        self.pipeline.stall.next = self.stall.val();
        self.pipeline.halt.next = self.sequencer.halt.val();
        self.pipeline.instruction.next = self.decoder.decoded.val();
        self.pipeline.issue.next = self.sequencer.issue.val();
        self.pipeline.address.next = self.counters.address.val();
        self.pipeline.source.next = self.counters.source.val();
        self.pipeline.tabled.next = self.counters.tabled.val();
        self.pipeline.distance.next = self.counters.distance.val();
        self.pipeline.last_choice.next = self.divider.turn.val();
        self.pipeline.fresh.next = self.divider.fresh.val();
        self.pipeline.four.next = self.multiplier.four.val();
        self.pipeline.twice_in_x.next = self.multiplier.twice_in_x.val();
        self.pipeline.slide.next = self.sequencer.slide.val() | self.multiplier.slide.val();
        self.pipeline.early.next = self.divider.turn.val();
        if self.multiplier.active.val() {
            self.pipeline.early.next = self.multiplier.turn.val();
        }

        self.req_ready.next = self.sequencer.req_ready.val();
        self.rsp_valid.next = self.sequencer.rsp_valid.val();
        self.rsp_sign.next = self.flags.negative.val();
        self.rsp_class.next = self.flags.class.val();
        // From the exponent of the first digit to that of the last.
        self.rsp_exponent.next =
            self.exponent.value.val().get_bits::<QUANTUM_BITS>(0) - FIRST_DIGIT;
        self.rsp_digits.next = self.last_digit.rounded.val().into();
        self.rsp_flags.next = self.flags.raised.val();
    }
}
