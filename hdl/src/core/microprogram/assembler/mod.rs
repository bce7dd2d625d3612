//! A typed assembler for the microprogram.
//!
//! A routine is written as operations that happen one after another. The assembler packs
//! neighbours into one word where that changes nothing, and delays each word until what it reads
//! is ready.
//!
//! The accumulator is Z with the exponent: its value is Z x 10^exponent.

mod flow;
mod hazard;
pub(crate) mod line;
mod loops;
pub(crate) mod operand;
mod schedule;
mod tables;

use crate::core::isa::instruction::{Action, ExponentOp, Flag, Index, Left, REGISTER_BITS};
use line::{Addition, Fields, Immediate, Line, Mark};
use operand::{Condition, Label, PerPass, Register, Slot, Sum};
use std::collections::HashMap;
pub(crate) use tables::{Entry, Table};

#[derive(Default)]
pub(crate) struct Assembler {
    lines: Vec<Line>,
    labels: HashMap<Label, usize>,
    locals: usize,
    routine: &'static str,
    marks: Vec<Mark>,
    /// The next operation may share the last word.
    open: bool,
    entries: Vec<(Table, dekatron_model::open::Op, Entry)>,
}

/// An assembled microprogram.
pub(crate) struct Code {
    pub lines: Vec<Line>,
    labels: HashMap<Label, usize>,
}

impl Code {
    pub fn address(&self, label: Label) -> usize {
        let found = self.labels.get(&label);
        *found.unwrap_or_else(|| panic!("{label:?} is used but never placed"))
    }
}

impl Assembler {
    pub fn finish(mut self) -> Code {
        self.fill_tables();
        let mut code = Code {
            lines: self.lines,
            labels: self.labels,
        };
        schedule::run(&mut code);
        code
    }

    fn emit(&mut self, fields: Fields) {
        self.push(Line::new(fields, self.routine));
    }

    fn push(&mut self, mut line: Line) {
        line.marks = std::mem::take(&mut self.marks);
        let last = self.lines.last_mut().filter(|_| self.open);
        if !last.is_some_and(|last| last.absorb(&line)) {
            self.lines.push(line);
        }
        self.open = true;
    }

    /// Notes something about the next operation, for traces.
    pub fn mark(&mut self, mark: Mark) {
        self.marks.push(mark);
    }

    pub fn phase(&mut self, name: &'static str) {
        self.mark(Mark::Phase(name));
    }

    pub fn show(&mut self, caption: &'static str) {
        self.mark(Mark::Value(caption));
    }

    // Digits.

    pub fn set(&mut self, register: Register, sum: impl Into<Sum>) {
        self.emit(addition(register, sum.into()));
    }

    pub fn store_digits(&mut self, slot: Slot, register: Register) {
        self.emit(Fields {
            left: Some(Left::from(register)),
            store_digits: true,
            ..writing(slot)
        });
    }

    // The exponent.

    fn exponent(&mut self, op: ExponentOp, slot: Option<Slot>, number: Option<i32>) {
        assert!(number.is_none_or(|number| (-2048..2048).contains(&number)));
        self.emit(Fields {
            exponent: Some(op),
            slot,
            immediate: number.map(Immediate::Number),
            ..Fields::default()
        });
    }

    pub fn set_exponent(&mut self, value: i32) {
        self.exponent(ExponentOp::Set, None, Some(value));
    }

    pub fn add_exponent(&mut self, value: i32) {
        self.exponent(ExponentOp::Add, None, Some(value));
    }

    /// Answers `Less`: whether the exponent is below `value`.
    pub fn compare(&mut self, value: i32) {
        self.exponent(ExponentOp::Compare, None, Some(-value));
    }

    /// An operation on the exponent and that of `slot`.
    pub fn exponent_with(&mut self, op: ExponentOp, slot: Slot) {
        self.exponent(op, Some(slot), None);
    }

    /// An operation on the exponent that needs no constant and no slot.
    pub fn exponent_op(&mut self, op: ExponentOp) {
        self.exponent(op, None, None);
    }

    pub fn load_exponent(&mut self, slot: Slot) {
        self.exponent_with(ExponentOp::Load, slot);
    }

    pub fn store_exponent(&mut self, slot: Slot) {
        self.emit(Fields {
            store_exponent: true,
            ..writing(slot)
        });
    }

    // The accumulator.

    pub fn load(&mut self, slot: Slot) {
        self.set(Register::Z, slot);
        self.load_exponent(slot);
    }

    pub fn store(&mut self, slot: Slot) {
        self.store_digits(slot, Register::Z);
        self.store_exponent(slot);
    }

    // Flags and counters.

    fn act(&mut self, action: Action, flag: Flag, condition: Option<Condition>) {
        self.emit(Fields {
            action: Some((action, flag)),
            condition,
            ..Fields::default()
        });
    }

    pub fn set_flag(&mut self, flag: Flag) {
        self.act(Action::Set, flag, None);
    }

    pub fn clear_flag(&mut self, flag: Flag) {
        self.act(Action::Clear, flag, None);
    }

    pub fn assign(&mut self, flag: Flag, condition: impl Into<Condition>) {
        self.act(Action::Assign, flag, Some(condition.into()));
    }

    pub fn raise_if(&mut self, condition: impl Into<Condition>, flag: Flag) {
        self.act(Action::Raise, flag, Some(condition.into()));
    }

    pub fn toggle_if(&mut self, condition: impl Into<Condition>, flag: Flag) {
        self.act(Action::Toggle, flag, Some(condition.into()));
    }

    /// An action that needs no flag and no constant.
    pub fn action(&mut self, action: Action) {
        self.act(action, Flag::default(), None);
    }

    /// An action that loads a counter with `count`.
    pub fn count(&mut self, action: Action, count: impl Into<PerPass>) {
        let PerPass { fast, wide } = count.into();
        assert!(fast < 64 && wide < 64);
        self.emit(Fields {
            action: Some((action, Flag::default())),
            immediate: Some(Immediate::Number(i32::from(wide) << 6 | i32::from(fast))),
            ..Fields::default()
        });
    }
}

fn addition(register: Register, sum: Sum) -> Fields {
    Fields {
        addition: Some(Addition {
            destination: register.into(),
            term: sum.term,
        }),
        left: Some(sum.left),
        slot: sum.term.slot,
        ..Fields::default()
    }
}

fn writing(slot: Slot) -> Fields {
    let writable = slot.index == Index::Direct && slot.address < 1 << REGISTER_BITS;
    assert!(writable, "{slot:?} cannot be written");
    Fields {
        slot: Some(slot),
        ..Fields::default()
    }
}
