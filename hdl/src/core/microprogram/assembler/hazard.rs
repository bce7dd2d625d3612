//! When each operation reads and writes what, in clocks after its word issues.
//!
//! This is the assembler's whole knowledge of the pipeline. It must agree with the hardware.

use super::line::Fields;
use super::operand::Register::{self, X, Y, Z};
use super::operand::Slot;
use crate::core::isa::instruction::{
    Action, Destination, ExponentOp, Flag, Flow, Index, Left, Shift, Source, Test, When,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Resource {
    Register(Register),
    Exponent,
    Less,
    Tally,
    K,
    J,
    I,
    Flag(Flag),
    Digits(Slot),
    StoredExponent(Slot),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Read,
    /// A read as the adder's left operand, which can take a sum as it is made.
    ReadLeft,
    /// The new value can be read from this clock on.
    Write,
    WriteSum,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Access {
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

pub(crate) fn read(resource: Resource, clock: i8) -> Access {
    let kind = Kind::Read;
    Access {
        resource,
        kind,
        clock,
    }
}

pub(crate) fn write(resource: Resource, clock: i8) -> Access {
    let kind = Kind::Write;
    Access {
        resource,
        kind,
        clock,
    }
}

/// No access makes a word wait for one that issued longer ago than this.
pub(crate) const LONGEST: i8 = 5;

/// The fewest clocks from the issue of `first` to the issue of `then`.
pub(crate) fn distance(first: &[Access], then: &[Access]) -> i8 {
    let pairs = first.iter().flat_map(|a| then.iter().map(move |b| (a, b)));
    let needs = pairs
        .filter(|(a, b)| a.resource == b.resource)
        .map(|(a, b)| match (a.kind, b.kind) {
            _ if a.is_read() && b.is_read() => 0,
            (Kind::WriteSum, Kind::ReadLeft) => a.clock - b.clock - 1,
            _ if b.is_read() => a.clock - b.clock,
            _ => a.clock - b.clock + 1,
        });
    needs.max().unwrap_or(0)
}

pub(crate) fn writes_accumulator(accesses: &[Access]) -> bool {
    let accumulator = [Resource::Register(Z), Resource::Exponent];
    (accesses.iter()).any(|access| !access.is_read() && accumulator.contains(&access.resource))
}

pub(crate) fn accesses(fields: &Fields) -> Vec<Access> {
    let mut all = digits(fields);
    all.extend(exponent(fields));
    all.extend(
        fields
            .action
            .map_or(Vec::new(), |(it, flag)| action(it, flag)),
    );
    all.extend(fields.condition.map_or(Vec::new(), |it| test(it.test)));
    match fields.slot.map(|slot| slot.index) {
        Some(Index::Table) => all.push(read(Resource::I, 0)),
        Some(Index::Decade) => all.push(read(Resource::J, 0)),
        _ => {}
    }
    if fields.when == When::Leading {
        // The word's last issue does nothing, so its writes are a clock older than they look.
        all.retain(|access| access.is_read());
        all.extend([
            write(Resource::Register(Z), 1),
            write(Resource::Exponent, 1),
        ]);
    }
    if let (Some(Flow::CallWith), Some(slot)) = (fields.flow, fields.slot) {
        // Only the caller knows what the pointer points at, so it waits for the subroutine.
        all.extend([Resource::Digits(slot), Resource::StoredExponent(slot)].map(|it| read(it, 1)));
    }
    if fields.flow == Some(Flow::Respond) {
        all.extend([read(Resource::Register(Z), 1), read(Resource::Exponent, 1)]);
    }
    all
}

fn digits(fields: &Fields) -> Vec<Access> {
    let of = |register, kind, clock| Access {
        resource: Resource::Register(register),
        kind,
        clock,
    };
    let mut all = Vec::from_iter(match fields.left.unwrap_or_default() {
        Left::Zero => None,
        Left::X => Some(of(X, Kind::ReadLeft, 2)),
        Left::Y => Some(of(Y, Kind::ReadLeft, 2)),
        Left::Z => Some(of(Z, Kind::ReadLeft, 2)),
        Left::TenZ | Left::Residual => Some(of(Z, Kind::Read, 2)),
    });
    let stored = fields.slot.filter(|_| fields.store_digits);
    all.extend(stored.map(|slot| write(Resource::Digits(slot), 4)));
    let Some(addition) = fields.addition else {
        return all;
    };
    all.extend(match addition.term.source {
        Source::File => addition.term.slot.map(|it| read(Resource::Digits(it), 0)),
        Source::X => Some(of(X, Kind::Read, 1)),
        Source::Y => Some(of(Y, Kind::Read, 1)),
        Source::Z => Some(of(Z, Kind::Read, 1)),
    });
    match addition.term.shift {
        // The shift takes K as it is being written.
        Shift::Count => all.push(read(Resource::K, 1)),
        Shift::Decade | Shift::Twice => all.push(read(Resource::J, 0)),
        Shift::Cross => all.extend([read(Resource::J, 0), read(Resource::K, 0)]),
        _ => {}
    }
    all.extend(match addition.destination {
        Destination::Nowhere => None,
        Destination::X => Some(of(X, Kind::WriteSum, 4)),
        Destination::Y => Some(of(Y, Kind::WriteSum, 4)),
        Destination::Z => Some(of(Z, Kind::WriteSum, 4)),
    });
    all
}

fn exponent(fields: &Fields) -> Vec<Access> {
    let (old, new) = (read(Resource::Exponent, 1), write(Resource::Exponent, 2));
    let stored = || Resource::StoredExponent(fields.slot.expect("the operation names a slot"));
    let mut all = match fields.exponent.unwrap_or_default() {
        ExponentOp::Keep => vec![],
        ExponentOp::Compare => vec![old, write(Resource::Less, 2)],
        ExponentOp::Set | ExponentOp::LoadTally => vec![new],
        ExponentOp::Load => vec![read(stored(), 0), new],
        ExponentOp::AddStored | ExponentOp::SubtractStored => vec![old, read(stored(), 0), new],
        ExponentOp::Add | ExponentOp::AddTally | ExponentOp::Halve | ExponentOp::Negate => {
            vec![old, new]
        }
    };
    if matches!(
        fields.exponent,
        Some(ExponentOp::LoadTally | ExponentOp::AddTally)
    ) {
        all.push(read(Resource::Tally, 1));
    }
    if fields.store_exponent {
        all.extend([old, write(stored(), 2)]);
    }
    all
}

fn action(action: Action, flag: Flag) -> Vec<Access> {
    let (exponent, pass) = (
        read(Resource::Exponent, 1),
        read(Resource::Flag(Flag::Wide), 1),
    );
    let k = write(Resource::K, 2);
    match action {
        Action::Nothing => vec![],
        Action::Set | Action::Clear | Action::Assign | Action::Raise | Action::Toggle => {
            vec![write(Resource::Flag(flag), 1)]
        }
        // It is followed by `Set(Wide)`, which takes a word of its own before any test.
        Action::Restart => vec![],
        Action::Count | Action::Limit => vec![pass, k],
        Action::CountExponent | Action::LimitExponent => vec![exponent, k],
        Action::CountCross => vec![read(Resource::J, 1), read(Resource::K, 1), k],
        Action::Decade => vec![exponent, write(Resource::J, 2)],
        Action::Extend => vec![pass],
        Action::Table => vec![pass, write(Resource::I, 2)],
        Action::TableExponent => vec![exponent, write(Resource::I, 2)],
        Action::TableDigit => vec![read(Resource::Register(Z), 1), write(Resource::I, 2)],
        Action::Multiply => vec![
            read(Resource::Register(Z), 1),
            write(Resource::Register(Z), 2),
        ],
        Action::Divide | Action::PseudoDivide | Action::PseudoMultiply => vec![
            read(Resource::Register(Z), 0),
            read(Resource::Register(X), 2),
            write(Resource::Tally, 1),
        ],
    }
}

fn test(test: Test) -> Vec<Access> {
    let z = |clock| read(Resource::Register(Z), clock);
    let flag = |flag, clock| read(Resource::Flag(flag), clock);
    match test {
        Test::Minus | Test::Normal | Test::Carried => vec![z(0)],
        Test::Straddles => vec![z(0), read(Resource::Register(Y), 0)],
        Test::Leading | Test::Zero | Test::HeadZero | Test::Tail => vec![z(-1)],
        Test::RoundsUp | Test::Lost => {
            vec![z(-1), flag(Flag::Inexact, -1), flag(Flag::Negative, -1)]
        }
        Test::ExponentMinus | Test::ExponentZero | Test::ExponentOdd => {
            vec![read(Resource::Exponent, 0)]
        }
        Test::Less => vec![read(Resource::Less, 0)],
        Test::Special => vec![flag(Flag::XZero, 0), flag(Flag::YZero, 0)],
        Test::Overflow => vec![flag(Flag::Overflow, 0)],
        Test::Inexact => vec![flag(Flag::Inexact, 0)],
        Test::Wide => vec![flag(Flag::Wide, 0)],
        Test::XZero => vec![flag(Flag::XZero, 0)],
        Test::YZero => vec![flag(Flag::YZero, 0)],
        Test::Power => vec![flag(Flag::Power, 0)],
        Test::A => vec![flag(Flag::A, 0)],
        Test::B => vec![flag(Flag::B, 0)],
        Test::C => vec![flag(Flag::C, 0)],
        Test::Always
        | Test::Running
        | Test::Irregular
        | Test::Malformed
        | Test::Binary
        | Test::Degrees
        | Test::Floor
        | Test::XMinus
        | Test::YMinus
        | Test::SignsDiffer
        | Test::XFinite
        | Test::YFinite
        | Test::XInfinite
        | Test::YInfinite
        | Test::AnyNan => vec![],
    }
}
