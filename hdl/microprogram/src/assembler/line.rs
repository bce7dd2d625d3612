//! One microinstruction while it is being assembled, and its encoding.

use super::body::{Argument, Body};
use super::hazard::{self, Access};
use super::mark::Mark;
use super::operand::{Condition, Label, Laps, PerPass, Register, Slot, Sum, ALWAYS, NOUGHT};
use crate::isa::dimensions::Dimensions;
use crate::isa::file::{Map, FURTHER};
use crate::isa::instruction::{
    Destination, ExponentOp, Flow, Layout, Left, BASE_BITS, FURTHER_BIT,
};

/// The routine of the places in the tables that no request comes to.
pub const RESERVED: &str = "reserved";

#[derive(Clone, Debug)]
pub struct Line {
    pub body: Body,
    pub flow: Flow,
    pub target: Option<Label>,
    pub routine: &'static str,
    /// What holds before it, and what holds once it has done its work or its call returned.
    pub marks: Vec<Mark>,
    pub marks_after: Vec<Mark>,
    /// It was a call and a return, and has become a jump.
    pub tail_call: bool,
    pub accesses: Vec<Access>,
    /// It is on a common way, so the jumps that lead to it do its waiting.
    pub hurried: bool,
    pub delay: u8,
    /// The bound on the loop that it closes, or a lower one on a loop in what it calls.
    pub laps: Option<Laps>,
}

impl Line {
    pub fn new(body: Body, flow: Flow, target: Option<Label>, routine: &'static str) -> Self {
        Self {
            body,
            flow,
            target,
            routine,
            marks: Vec::new(),
            marks_after: Vec::new(),
            tail_call: false,
            accesses: hazard::accesses(body, flow),
            hurried: false,
            delay: 0,
            laps: None,
        }
    }

    /// For a place in the tables that no request comes to.
    pub fn reserved() -> Self {
        Self {
            accesses: Vec::new(),
            ..Self::new(Body::Branch(ALWAYS), Flow::Respond, None, RESERVED)
        }
    }

    /// The flow is taken only if this holds.
    pub fn condition(&self) -> Condition {
        match self.body {
            Body::Branch(condition) => condition,
            _ => ALWAYS,
        }
    }

    /// Where it goes, if its test has the answer `holds`.
    pub fn flow_if(&self, holds: bool) -> Flow {
        match self.body {
            Body::Branch(_) if !holds => Flow::Next,
            _ => self.flow,
        }
    }

    /// A state machine follows a Step clock by clock, so it can have no delay.
    pub fn is_pinned(&self) -> bool {
        matches!(self.body, Body::Step { .. })
    }

    /// Takes `later` into this microinstruction, if its format has room for both.
    pub fn absorb(&mut self, later: &Line) -> bool {
        let returns = later.flow == Flow::Return && later.body == Body::Branch(ALWAYS);
        let leaves = returns || matches!(later.flow, Flow::Dispatch | Flow::DispatchSpecial);
        let is_call = self.flow == Flow::Call && self.condition() == ALWAYS;
        if returns && is_call {
            (self.flow, self.tail_call) = (Flow::Jump, true);
            self.marks_after.extend(&later.marks);
            return true;
        }
        if self.flow != Flow::Next {
            return false;
        }
        match (&mut self.body, later.body) {
            (Body::Sum { .. } | Body::Store { .. }, _) if leaves => self.flow = later.flow,
            (Body::Act(..), _) if returns => self.flow = later.flow,
            (
                Body::Sum { sum, exponent, .. },
                Body::Sum {
                    destination: None,
                    sum: other,
                    exponent: op,
                },
            ) if *exponent == ExponentOp::Keep
                && op != ExponentOp::Keep
                && sum.term.slot == other.term.slot =>
            {
                *exponent = op
            }
            (
                Body::Store { slot, exponent, .. },
                Body::Store {
                    slot: other,
                    digits: None,
                    ..
                },
            ) if *slot == other => *exponent = true,
            _ => return false,
        }
        self.marks_after.extend(&later.marks);
        self.accesses.extend(&later.accesses);
        true
    }

    /// Its bits, as `isa/instruction.rs` draws them. `target` is the address of its target.
    pub fn encode(&self, dim: Dimensions, map: Map, target: usize) -> u64 {
        let at = |bit: u32, value: u8| u64::from(value) << bit;
        let operand = |slot: Slot| match slot {
            NOUGHT => at(4, map.registers as u8),
            Slot(code) => at(4, code % FURTHER) | u64::from(code / FURTHER) << FURTHER_BIT,
        };
        let number = |number: i32| {
            let bits = number as u64 % (1 << dim.number_bits());
            (bits & 63) << 4 | (bits >> 6 & 63) << 13 | bits >> 12 << BASE_BITS
        };
        let test = |it: Condition| at(4, it.test.code()) | at(10, it.invert.into());
        let adding = |destination: Option<Register>, Sum { left, term }| {
            let destination = destination.map_or(Destination::Nowhere, Destination::from);
            operand(term.slot)
                | at(10, destination as u8)
                | at(12, left as u8)
                | at(15, term.shift as u8)
                | at(18, term.subtract.into())
                | at(19, term.double.into())
        };
        let (layout, fields) = match self.body {
            Body::Sum {
                destination,
                sum,
                exponent,
            } => (
                Layout::Sum,
                adding(destination, sum) | at(20, exponent as u8) | at(22, self.flow as u8),
            ),
            Body::Store {
                slot,
                digits,
                exponent,
            } => (
                Layout::Sum,
                adding(None, digits.map_or(Left::Zero, Left::from) + slot)
                    | at(18, exponent.into())
                    | at(19, digits.is_some().into())
                    | at(22, self.flow as u8),
            ),
            Body::Step {
                destination,
                sum,
                role,
            } => (
                Layout::Step,
                adding(destination, sum)
                    | at(19, role as u8)
                    | at(22, (self.flow == Flow::Repeat).into()),
            ),
            Body::Branch(condition) if self.flow == Flow::DispatchExact => {
                (Layout::Branch, test(condition) | at(11, 3) | at(13, 1))
            }
            Body::Branch(condition) => {
                let kinds = [Flow::Jump, Flow::Call, Flow::Return, Flow::Respond];
                let kind = kinds.iter().position(|&it| it == self.flow);
                let kind = kind.expect("a branch has one of these flows") as u8;
                (Layout::Branch, test(condition) | at(11, kind))
            }
            Body::With(slot) => (
                Layout::Other,
                operand(slot) | at(10, (self.flow == Flow::Call).into()),
            ),
            Body::Enter(flags) => (Layout::Other, at(4, flags) | at(11, 1)),
            Body::Act(action, argument) => {
                let argument = match argument {
                    Argument::Nothing => at(10, 1),
                    Argument::Number(signed) => number(signed),
                    Argument::Count(PerPass { first, second }) => {
                        number(i32::from(second) << dim.count_bits | i32::from(first))
                    }
                    Argument::Flag(flag, condition) => test(condition) | at(13, flag as u8),
                };
                let kind = 2 + u8::from(self.flow == Flow::Return);
                (
                    Layout::Other,
                    argument | at(11, kind) | at(19, action as u8),
                )
            }
        };
        at(0, self.delay) | at(2, layout as u8) | fields | (target as u64) << 13
    }
}
