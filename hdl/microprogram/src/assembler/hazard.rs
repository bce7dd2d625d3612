//! When a microinstruction reads and writes what, in clocks after it issues.
//!
//! This is the assembler's whole knowledge of the pipeline. It must agree with the hardware.

use super::body::{Argument, Body};
use super::operand::Register::{self, X, Y, Z};
use super::operand::{Slot, Sum, Test, ALWAYS};
use crate::isa::instruction::{Action, ExponentOp, Flag, Flow, Left, Shape, Shift, Status};

/// What a microinstruction can read or write.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Resource {
    Register(Register),
    Exponent,
    Less,
    /// The mode, and the flags that the rounder reads.
    Rounding,
    Digits(Slot),
    StoredExponent(Slot),
    // A write to these shows in the next clock, so nothing waits for them.
    K,
    J,
    L,
    I,
    Pointer,
    Tally,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Read,
    /// A read as the adder's left operand, which can take a sum as it is made.
    ReadLeft,
    /// The new value can be read from this clock on.
    Write,
    WriteSum,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Access {
    pub resource: Resource,
    pub kind: Kind,
    pub clock: i8,
}

impl Access {
    pub fn is_read(self) -> bool {
        matches!(self.kind, Kind::Read | Kind::ReadLeft)
    }

    pub fn later(self, clocks: i8) -> Self {
        Self {
            clock: self.clock + clocks,
            ..self
        }
    }
}

impl Kind {
    pub fn of(self, resource: impl Into<Resource>, clock: i8) -> Access {
        Access {
            resource: resource.into(),
            kind: self,
            clock,
        }
    }
}

impl From<Register> for Resource {
    fn from(register: Register) -> Self {
        Self::Register(register)
    }
}

use Kind::{Read, ReadLeft, Write, WriteSum};
use Resource::{Digits, Exponent, Less, Rounding, StoredExponent};

/// No access makes a microinstruction wait for one that issued longer ago than this.
pub const LONGEST: i8 = 5;

/// The fewest clocks from the issue of `first` to the issue of `then`.
pub fn distance(first: &[Access], then: &[Access]) -> i8 {
    let pairs = first.iter().flat_map(|a| then.iter().map(move |b| (a, b)));
    let needs = pairs
        .filter(|(a, b)| a.resource == b.resource)
        .map(|(a, b)| match (a.kind, b.kind) {
            _ if a.is_read() && b.is_read() => 0,
            (WriteSum, ReadLeft) => a.clock - b.clock - 1,
            _ if b.is_read() => a.clock - b.clock,
            _ => a.clock - b.clock + 1,
        });
    needs.max().unwrap_or(0)
}

pub fn accesses(body: Body, flow: Flow) -> Vec<Access> {
    let mut all = match body {
        Body::Sum {
            destination,
            sum,
            exponent,
        } => [
            adding(destination, sum),
            with_exponent(exponent, sum.term.slot),
        ]
        .concat(),
        Body::Step {
            destination, sum, ..
        } => adding(destination, sum),
        Body::Store {
            slot,
            digits,
            exponent,
        } => {
            let digits = digits.map(|it| [ReadLeft.of(it, 2), Write.of(Digits(slot), 4)]);
            let exponent =
                exponent.then(|| [Read.of(Exponent, 1), Write.of(StoredExponent(slot), 2)]);
            digits.into_iter().chain(exponent).flatten().collect()
        }
        Body::Branch(condition) => testing(condition.test),
        // Only the caller knows what the pointer points at, so it waits for the subroutine.
        Body::With(slot) => vec![Read.of(Digits(slot), 1), Read.of(StoredExponent(slot), 1)],
        Body::Enter(_) => vec![Write.of(Rounding, 1)],
        Body::Act(action, argument) => acting(action, argument),
    };
    if flow == Flow::Respond {
        // With no test of its own, it waits for `Lost`.
        let surveyed = body == Body::Branch(ALWAYS);
        all.extend([Read.of(Z, -i8::from(surveyed)), Read.of(Exponent, 1)]);
    }
    all
}

fn adding(destination: Option<Register>, Sum { left, term }: Sum) -> Vec<Access> {
    let Some(destination) = destination else {
        return Vec::new();
    };
    let left = match left {
        Left::Zero => None,
        Left::X => Some(ReadLeft.of(X, 2)),
        Left::Y => Some(ReadLeft.of(Y, 2)),
        Left::Z => Some(ReadLeft.of(Z, 2)),
        Left::TenZ | Left::Head => Some(Read.of(Z, 2)),
    };
    let right = match term.slot.register() {
        Some(register) => Read.of(register, 1),
        None => Read.of(Digits(term.slot), 0),
    };
    let distance = (term.shift == Shift::Exponent).then(|| Read.of(Exponent, 0));
    let always = [right, WriteSum.of(destination, 4)];
    always.into_iter().chain(left).chain(distance).collect()
}

fn with_exponent(op: ExponentOp, slot: Slot) -> Vec<Access> {
    match op {
        ExponentOp::Keep => vec![],
        _ => vec![Read.of(StoredExponent(slot), 0), Write.of(Exponent, 2)],
    }
}

fn acting(action: Action, argument: Argument) -> Vec<Access> {
    if let Argument::Flag(flag, condition) = argument {
        let rounding = matches!(flag, Flag::Negative | Flag::Sticky).then(|| Write.of(Rounding, 1));
        return testing(condition.test)
            .into_iter()
            .chain(rounding)
            .collect();
    }
    match action {
        Action::SetExponent
        | Action::AddExponent
        | Action::HalveExponent
        | Action::NegateExponent => {
            vec![Write.of(Exponent, 2)]
        }
        Action::CompareExponent => vec![Write.of(Less, 2)],
        Action::Restart | Action::Mode => vec![Write.of(Rounding, 1)],
        Action::IndexByExponent
        | Action::Decade
        | Action::CountByExponent
        | Action::MultiplyByExponent
        | Action::DivideByExponent => vec![Read.of(Exponent, 0)],
        Action::IndexByDigit => vec![Read.of(Z, 0)],
        Action::ExponentByDigit => vec![Read.of(Z, 0), Write.of(Exponent, 2)],
        Action::Multiply | Action::MultiplyOn => vec![Read.of(Z, 0), Write.of(Z, 2)],
        // `loops` knows what the divider reads.
        _ => vec![],
    }
}

fn testing(test: Test) -> Vec<Access> {
    match test {
        // The last slide of Z, and its change of the exponent, end a clock after the issue.
        Test::Shape(Shape::Normal) => vec![Read.of(Z, 0), Write.of(Z, 1), Write.of(Exponent, 1)],
        Test::Shape(Shape::Easy | Shape::EasyAndClear) => [Status::RoundsUp, Status::ExponentFar]
            .map(|status| testing(Test::Status(status)))
            .concat(),
        Test::Shape(_) => vec![Read.of(Z, -1)],
        Test::Fact(_) | Test::Flag(_) => vec![],
        Test::Status(status) => match status {
            Status::Always => vec![],
            Status::Minus | Status::Carried | Status::Large => vec![Read.of(Z, 0)],
            Status::Zero | Status::PowerOfTen | Status::Tail | Status::Near => vec![Read.of(Z, -1)],
            Status::Straddles => vec![Read.of(X, 0), Read.of(Y, 0)],
            Status::RoundsUp | Status::Lost => vec![Read.of(Z, -1), Read.of(Rounding, -1)],
            Status::ExponentMinus
            | Status::ExponentZero
            | Status::ExponentOdd
            | Status::ExponentFar => {
                vec![Read.of(Exponent, 0)]
            }
            Status::Less => vec![Read.of(Less, 0)],
        },
    }
}
