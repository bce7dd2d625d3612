//! The machine: a microprogrammed shift-and-add datapath. docs/architecture.md has the diagram.
//!
//! This one source is compiled for each format, whose figures come from `figures`.

#![allow(unused_braces, reason = "hdl_gen copies a const argument into a call")]

pub(super) mod adder;
mod annex;
mod carries;
pub(super) mod control;
pub(crate) mod figures;
mod intake;
pub(crate) mod loops;
pub(super) mod operand;
pub(super) mod packing;
pub(super) mod parallel;
pub(super) mod planes;
mod serial;
mod snapshot;
mod window;
pub(crate) mod wires;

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
use dekatron_microprogram::isa::instruction::PROGRAM_BITS;
use dekatron_microprogram::isa::size::Size;
use dekatron_microprogram::Program;
use dekatron_parts::fixed::Has;
use dekatron_parts::memory::{Rom, Technology};
use dekatron_parts::prelude::*;
use figures::{Lanes, CODE_BITS, DIM, EXPONENT_SIGN, PACKED, PRECISION, QUANTUM_BITS};
use intake::Intake;
use loops::divider::Divider;
use loops::multiplier::Multiplier;
use loops::tally::Tally;
use operand::Operand;
use parallel::Parallel;
use serial::Serial;
use wires::{Number, View};

/// From the exponent of a result's first digit down to that of its last.
const TO_LAST_DIGIT: u64 = PRECISION as u64 - 1;

/// Takes one request at a time, and runs the microprogram for it. Its ports are those of the core.
#[given(program, intake, exponent, _program)]
#[derive(LogicBlock)]
pub(crate) struct Machine {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub req_valid: Signal<In, Bit>,
    pub req_ready: Signal<Out, Bit>,
    pub req_op: Signal<In, Bits<6>>,
    pub req_unit: Signal<In, Bits<2>>,
    pub req_mode: Signal<In, Bits<3>>,
    pub req_x: Signal<In, Number>,
    pub req_y: Signal<In, Number>,
    pub rsp_valid: Signal<Out, Bit>,
    pub rsp_ready: Signal<In, Bit>,
    pub rsp: Signal<Out, Number>,
    pub rsp_flags: Signal<Out, Bits<6>>,
    program: Rom<Bits<CODE_BITS>, PROGRAM_BITS>,
    /// Only where it spares block RAMs.
    annex: Vec<Annex>,
    /// It has one of these two datapaths.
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
    /// Only with cohorts.
    quanta: Vec<Quanta>,
    exponent: Exponent,
    pipeline: Pipeline,
    code: Signal<Local, Bits<CODE_BITS>>,
    view: Signal<Local, View>,
    result: Signal<Local, Lanes<PACKED>>,
    /// The datapath needs this clock to itself.
    stall: Signal<Local, Bit>,
    /// On a chip, a reset gives the registers that need none a value all the same. In a simulation of gates, which
    /// is part of a shuttle's sign-off, an unknown one would spread even from where it is not chosen.
    flush: Signal<Local, Bit>,
    /// The operands are taken in.
    loads: Signal<Local, Bit>,
    has_y: Has,
    loaded_at_power_up: Has,
    _program: &'static Program,
}

impl Machine {
    pub fn new(program: &'static Program, technology: Technology, size: Size) -> Self {
        assert_eq!(program.code.dim, DIM, "the program is for another format");
        let (uses, code, is_fast) = (program.uses(), &program.code, size == Size::Standard);
        let (features, takes_y) = (code.features, Intake::takes_y(code.tables.opcodes));
        let mut codes = program.codes();
        let start = program
            .annex(size)
            .filter(|_| technology == Technology::Fpga);
        let annex = start.map(|start| Annex::new(start, &codes.split_off(start), code));
        let codes = Vec::from_iter(codes.into_iter().map(Bits::from));
        let rom = Rom::of_length(technology, codes, start.unwrap_or(program.capacity(size)));
        let rom = rom.narrowed(program.width()).labelled(code.routines());
        // Block RAM has room to spare, but a chip pays for each word.
        let homes = (technology != Technology::Fpga).then(|| program.homes());
        let (digits, exponents) = homes.map(|it| (it.digits, it.exponents)).unzip();
        let intake = Intake::new(code.tables.opcodes, features);
        Self {
            annex: Vec::from_iter(annex),
            parallel: Vec::from_iter(
                is_fast.then(|| Parallel::new(technology, program, digits.clone())),
            ),
            serial: Vec::from_iter((!is_fast).then(|| Serial::new(technology, program, digits))),
            x: Operand::new(features.checks_operands, is_fast),
            y: Operand::new(features.checks_operands, is_fast && takes_y),
            decoder: Decoder::new(code.tables.has_exact),
            status: Status::new(uses, features.eight_modes),
            condition: Condition::new(uses),
            sequencer: Sequencer::new(code),
            flags: Flags::new(uses, is_fast),
            counters: Counters::new(program, uses, is_fast),
            multiplier: Multiplier::new(uses),
            divider: Divider::new(uses),
            tally: Tally::new(uses),
            quanta: Vec::from_iter(features.cohorts.then(Quanta::default)),
            pipeline: Pipeline::new(uses),
            has_y: Has::given(takes_y),
            loaded_at_power_up: Has::given(technology == Technology::Fpga),
            ..Self::given(
                rom,
                intake,
                Exponent::new(technology, program, uses, exponents),
                program,
            )
        }
    }
}

#[integers]
impl Logic for Machine {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, intake, program, status, sequencer, flags, counters, multiplier, divider,
            tally, exponent, pipeline, last_digit
        );

        self.x.number.next = self.req_x.val();
        self.y.number.next = self.req_y.val();
        if !self.has_y.val() {
            self.y.number.next.exponent = 0.into();
            self.y.number.next.digits = 0.into();
        }

        self.flush.next = self.reset.val() & !self.loaded_at_power_up.val();
        self.loads.next = self.sequencer.accept.val() | self.flush.val();
        self.sequencer.flush.next = self.flush.val();
        self.counters.flush.next = self.flush.val();
        self.divider.flush.next = self.flush.val();
        self.exponent.flush.next = self.flush.val();

        self.stall.next = false;
        for i in 0..self.parallel.len() {
            self.parallel[i].clock.next = self.clock.val();
            self.parallel[i].reset.next = self.reset.val();
            self.parallel[i].flush.next = self.flush.val();
            self.parallel[i].accept.next = self.loads.val();
            self.parallel[i].x_operand.next = self.req_x.val().digits;
            self.parallel[i].y_operand.next = self.y.number.val().digits;
            self.parallel[i].orders.next = self.pipeline.orders.val();
            self.view.next = self.parallel[i].view.val();
            self.result.next = self.parallel[i].result.val();
        }
        for i in 0..self.serial.len() {
            self.serial[i].clock.next = self.clock.val();
            self.serial[i].reset.next = self.reset.val();
            self.serial[i].halt.next = self.sequencer.halt.val();
            self.serial[i].accept.next = self.sequencer.accept.val();
            self.serial[i].x_operand.next = self.req_x.val().digits;
            self.serial[i].y_operand.next = self.y.number.val().digits;
            self.serial[i].orders.next = self.pipeline.orders.val();
            self.stall.next = self.serial[i].stall.val();
            self.view.next = self.serial[i].view.val();
            self.result.next = self.serial[i].result.val();
        }

        self.intake.accept.next = self.loads.val();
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
        self.sequencer.req_op.next = self.intake.opcode.val();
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
        self.flags.x_sign.next = self.req_x.val().sign;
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

        self.counters.accept.next = self.loads.val();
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

        self.tally.accept.next = self.loads.val();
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
            self.quanta[i].accept.next = self.loads.val();
            self.quanta[i].x_exponent.next = self.req_x.val().exponent;
            self.quanta[i].y_exponent.next = self.req_y.val().exponent;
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
        self.rsp.next.sign = self.flags.negative.val();
        self.rsp.next.class = self.flags.class.val();
        self.rsp.next.exponent =
            self.exponent.value.val().get_bits::<QUANTUM_BITS>(0) - TO_LAST_DIGIT;
        self.rsp.next.digits = self.last_digit.rounded.val();
        self.rsp_flags.next = self.flags.raised.val();
    }
}
