//! The math core: a microprogrammed shift-and-add datapath. docs/architecture.md has the diagram.

pub(crate) mod adder;
mod condition;
mod counters;
mod datapath;
mod digits;
pub(crate) mod divider;
mod exponent;
mod flags;
mod intake;
mod multiplier;
mod pipeline;
pub(crate) mod rounder;
mod sequencer;
pub(crate) mod shifter;
pub(crate) mod snapshot;
mod status;
#[cfg(test)]
mod tests;

use crate::core::isa::instruction::{Action, Instruction, PROGRAM_BITS};
use crate::core::microprogram::Program;
use crate::core::Size;
use crate::parts::memory::{Rom, Technology};
use crate::parts::slice::Slice;
use condition::Condition;
use counters::Counters;
use datapath::Datapath;
use digits::Pack;
use divider::Divider;
use exponent::Exponent;
use flags::Flags;
use intake::{Intake, Operand};
use multiplier::Multiplier;
use pipeline::Pipeline;
use rust_hdl::prelude::*;
use sequencer::Sequencer;
use status::Status;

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
/// assert!(verilog.contains("module root_core_datapath_adder"));
/// ```
#[derive(LogicBlock)]
pub struct Core {
    pub clock: Signal<In, Clock>,
    /// Synchronous. One clock is enough, and drops any request or response.
    pub reset: Signal<In, Bit>,
    /// The core copies the request at a clock with `req_valid` and `req_ready`.
    pub req_valid: Signal<In, Bit>,
    pub req_ready: Signal<Out, Bit>,
    pub req_op: Signal<In, Bits<6>>,
    pub req_unit: Signal<In, Bits<2>>,
    pub req_mode: Signal<In, Bits<3>>,
    /// The first operand.
    pub req_x_sign: Signal<In, Bit>,
    /// 0 finite, 1 infinite, 2 NaN.
    pub req_x_class: Signal<In, Bits<2>>,
    /// Two's complement, from -398 to 369.
    pub req_x_exponent: Signal<In, Bits<10>>,
    /// A whole number in packed BCD. It need not be normalised.
    pub req_x_digits: Signal<In, Bits<64>>,
    /// The second operand, which operations of one operand ignore.
    pub req_y_sign: Signal<In, Bit>,
    pub req_y_class: Signal<In, Bits<2>>,
    pub req_y_exponent: Signal<In, Bits<10>>,
    pub req_y_digits: Signal<In, Bits<64>>,
    /// The response holds from here until a clock with `rsp_ready`.
    pub rsp_valid: Signal<Out, Bit>,
    pub rsp_ready: Signal<In, Bit>,
    pub rsp_sign: Signal<Out, Bit>,
    pub rsp_class: Signal<Out, Bits<2>>,
    pub rsp_exponent: Signal<Out, Bits<10>>,
    pub rsp_digits: Signal<Out, Bits<64>>,
    /// From bit 0: invalid, divide-by-zero, overflow, underflow, inexact, undecided.
    pub rsp_flags: Signal<Out, Bits<6>>,
    x: Operand,
    y: Operand,
    intake: Intake,
    program: Rom<Instruction, PROGRAM_BITS>,
    sequencer: Sequencer,
    condition: Condition,
    flags: Flags,
    counters: Counters,
    multiplier: Multiplier,
    divider: Divider,
    pipeline: Pipeline,
    exponent: Exponent,
    datapath: Datapath,
    status: Status,
    result: Pack,
}

impl Core {
    /// The standard size's [`Size::max_cycles`].
    pub const MAX_CYCLES: u32 = 20_000;

    /// A core of the standard size, whose Verilog suits `technology`.
    pub fn new(technology: Technology) -> Self {
        Self::sized(technology, Size::Standard)
    }

    /// As [`new`](Self::new), of any size.
    pub fn sized(technology: Technology, _size: Size) -> Self {
        Self::running(Program::standard(), technology)
    }

    pub(crate) fn running(program: &Program, technology: Technology) -> Self {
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
            x: Operand::default(),
            y: Operand::default(),
            intake: Intake::default(),
            program: Rom::new(technology, program.instructions()),
            sequencer: Sequencer::default(),
            condition: Condition::default(),
            flags: Flags::default(),
            counters: Counters::default(),
            multiplier: Multiplier::default(),
            divider: Divider::default(),
            pipeline: Pipeline::default(),
            exponent: Exponent::new(technology, &program.constant_exponents()),
            datapath: Datapath::new(technology, &program.constant_digits()),
            status: Status::default(),
            result: Pack::default(),
        }
    }
}

impl Default for Core {
    fn default() -> Self {
        Self::new(Technology::default())
    }
}

impl Logic for Core {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, intake, program, sequencer, flags, counters, multiplier, divider,
            pipeline, exponent, datapath, status
        );

        self.x.class.next = self.req_x_class.val();
        self.x.exponent.next = self.req_x_exponent.val();
        self.x.digits.next = self.req_x_digits.val();
        self.y.class.next = self.req_y_class.val();
        self.y.exponent.next = self.req_y_exponent.val();
        self.y.digits.next = self.req_y_digits.val();

        self.intake.accept.next = self.sequencer.accept.val();
        self.intake.op.next = self.req_op.val();
        self.intake.unit.next = self.req_unit.val();
        self.intake.mode.next = self.req_mode.val();
        self.intake.x_sign.next = self.req_x_sign.val();
        self.intake.y_sign.next = self.req_y_sign.val();
        self.intake.x_infinite.next = self.x.infinite.val();
        self.intake.y_infinite.next = self.y.infinite.val();
        self.intake.x_nan.next = self.x.nan.val();
        self.intake.y_nan.next = self.y.nan.val();
        self.intake.x_malformed.next = self.x.malformed.val();
        self.intake.y_malformed.next = self.y.malformed.val();
        self.intake.x_irregular.next = self.x.irregular.val();
        self.intake.y_irregular.next = self.y.irregular.val();

        self.program.address.next = self.sequencer.fetch.val();
        self.sequencer.reset.next = self.reset.val();
        self.sequencer.req_valid.next = self.req_valid.val();
        self.sequencer.rsp_ready.next = self.rsp_ready.val();
        self.sequencer.op.next = self.intake.facts.val().op;
        self.sequencer.word.next = self.program.data.val();
        self.sequencer.holds.next = self.condition.holds.val();

        self.condition.word.next = self.program.data.val();
        self.condition.facts.next = self.intake.facts.val();
        self.condition.flags.next = self.flags.set.val();
        self.condition.head.next = self.status.head.val();
        self.condition.survey.next = self.status.survey.val();
        self.condition.normal.next = self.status.normal.val();
        self.condition.leading.next = self.status.leading.val();
        self.condition.straddles.next = self.status.straddles.val();
        self.condition.running.next = self.multiplier.running.val() | self.divider.running.val();
        self.condition.exponent.next = self.exponent.value.val();
        self.condition.less.next = self.exponent.less.val();

        self.flags.clear.next = self.reset.val() | self.sequencer.req_ready.val();
        self.flags.word.next = self.program.data.val();
        self.flags.issue.next = self.sequencer.issue.val();
        self.flags.holds.next = self.condition.holds.val();

        self.counters.word.next = self.program.data.val();
        self.counters.issue.next = self.sequencer.issue.val();
        self.counters.acting.next = self.pipeline.shifting.val();
        self.counters.wide.next = self.flags.set.val().wide;
        self.counters.exponent.next = self.exponent.value.val();
        self.counters.digit.next = self.status.head.val().units;
        self.counters.divided.next = self.divider.advance.val();
        self.counters.multiplied.next = self.multiplier.advance.val();
        self.counters.stepping_down.next = self.divider.negative.val();

        self.multiplier.halt.next = self.sequencer.halt.val();
        self.multiplier.start.next =
            self.sequencer.issue.val() & (self.program.data.val().action == Action::Multiply);
        self.multiplier.z.next = self.status.head.val();
        self.multiplier.spent.next = self.status.survey.val().spent;
        self.multiplier.at_limit.next = self.counters.at_limit.val();
        self.multiplier.near_limit.next = self.counters.near_limit.val();

        self.divider.halt.next = self.sequencer.halt.val();
        self.divider.issue.next = self.sequencer.issue.val();
        self.divider.action.next = self.program.data.val().action;
        self.divider.decide.next = self.pipeline.decide.val();
        self.divider.z.next = self.status.head.val();
        self.divider.x_rounded.next = self.status.x_rounded.val();
        self.divider.at_limit.next = self.counters.at_limit.val();
        self.divider.preset.next = self.sequencer.accept.val();
        self.divider.presetting.next = self.x.scale.val();

        self.pipeline.halt.next = self.sequencer.halt.val();
        self.pipeline.word.next = self.program.data.val();
        self.pipeline.issue.next = self.sequencer.issue.val();
        self.pipeline.digit_step.next = self.multiplier.step.val();
        self.pipeline.digit_negative.next = self.multiplier.negative.val();
        self.pipeline.dividing.next = self.divider.running.val();
        self.pipeline.turn.next = self.divider.turn.val();
        self.pipeline.leading.next = self.status.leading.val();

        self.exponent.reset.next = self.reset.val();
        self.exponent.accept.next = self.sequencer.accept.val();
        self.exponent.operand.next = self.y.scale.val();
        self.exponent.address.next = self.counters.address.val();
        self.exponent.word.next = self.pipeline.shifting.val();
        self.exponent.tally.next = self.divider.tally.val();

        self.datapath.reset.next = self.reset.val();
        self.datapath.accept.next = self.sequencer.accept.val();
        self.datapath.x_operand.next = self.x.word.val();
        self.datapath.y_operand.next = self.y.word.val();
        self.datapath.address.next = self.counters.address.val();
        self.datapath.digits.next = self.counters.shift.val();
        self.datapath.shifting.next = self.pipeline.shifting.val();
        self.datapath.biasing.next = self.pipeline.bias.val();
        self.datapath.adding.next = self.pipeline.add.val();
        self.datapath.take_digit.next = self.multiplier.take.val();

        self.status.x.next = self.datapath.x.val();
        self.status.y.next = self.datapath.y.val();
        self.status.z.next = self.datapath.z.val();
        self.status.shifting.next = self.pipeline.add.val().shift_z;
        self.status.mode.next = self.intake.facts.val().mode;
        self.status.flags.next = self.flags.set.val();

        self.result.word.next = self.datapath.z.val();
        self.req_ready.next = self.sequencer.req_ready.val();
        self.rsp_valid.next = self.sequencer.rsp_valid.val();
        self.rsp_sign.next = self.flags.set.val().negative;
        self.rsp_class.next = bit_cast::<2, 1>(self.flags.set.val().infinite.into())
            .replace_bit(1, self.flags.set.val().nan);
        self.rsp_exponent.next = self.exponent.value.val().get_bits::<10>(0);
        self.rsp_digits.next = self.result.packed.val().into();
        self.rsp_flags.next = self.flags.raised.val();
    }
}
