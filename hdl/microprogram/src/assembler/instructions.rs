//! The microinstructions that compute: sums, stores, the exponent, flags and counters.

use super::body::{Argument, Body};
use super::operand::{Condition, PerPass, Register, Slot, Sum, ALWAYS};
use super::state::Assembler;
use crate::isa::file::REGISTER_BITS;
use crate::isa::instruction::{Action, ExponentOp, Flag};

impl Assembler {
    // Digits.

    pub fn set(&mut self, register: Register, sum: impl Into<Sum>) {
        self.emit(Body::Sum {
            destination: Some(register),
            sum: sum.into(),
            exponent: ExponentOp::Keep,
        });
    }

    pub fn store_digits(&mut self, slot: Slot, register: Register) {
        self.storing(slot, Some(register));
    }

    fn storing(&mut self, slot: Slot, digits: Option<Register>) {
        assert!(slot.0 < 1 << REGISTER_BITS, "{slot:?} cannot be written");
        self.emit(Body::Store {
            slot,
            digits,
            exponent: digits.is_none(),
        });
    }

    // The exponent.

    pub fn set_exponent(&mut self, value: i32) {
        self.act_with(Action::SetExponent, value);
    }

    pub fn add_exponent(&mut self, value: i32) {
        self.act_with(Action::AddExponent, value);
    }

    /// Answers `Less`: whether the exponent is below `value`.
    pub fn compare_exponent(&mut self, value: i32) {
        self.act_with(Action::CompareExponent, -value);
    }

    pub fn load_exponent(&mut self, slot: impl Into<Slot>) {
        self.emit(Body::exponent(ExponentOp::Load, slot.into()));
    }

    pub fn add_exponent_of(&mut self, slot: Slot) {
        self.emit(Body::exponent(ExponentOp::AddStored, slot));
    }

    pub fn subtract_exponent_of(&mut self, slot: Slot) {
        self.emit(Body::exponent(ExponentOp::SubtractStored, slot));
    }

    pub fn store_exponent(&mut self, slot: Slot) {
        self.storing(slot, None);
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

    fn on_flag(&mut self, action: Action, flag: Flag, condition: impl Into<Condition>) {
        self.emit(Body::Act(action, Argument::Flag(flag, condition.into())));
    }

    pub fn set_flag(&mut self, flag: Flag) {
        self.assign(flag, ALWAYS);
    }

    pub fn clear_flag(&mut self, flag: Flag) {
        self.assign(flag, !ALWAYS);
    }

    pub fn assign(&mut self, flag: Flag, condition: impl Into<Condition>) {
        self.on_flag(Action::Assign, flag, condition);
    }

    pub fn raise_if(&mut self, condition: impl Into<Condition>, flag: Flag) {
        self.on_flag(Action::Raise, flag, condition);
    }

    pub fn toggle_if(&mut self, condition: impl Into<Condition>, flag: Flag) {
        self.on_flag(Action::Toggle, flag, condition);
    }

    /// An action that needs no argument.
    pub fn act(&mut self, action: Action) {
        self.emit(Body::Act(action, Argument::Nothing));
    }

    pub fn act_with(&mut self, action: Action, number: i32) {
        assert!(number.max(!number) >> (self.dim.number_bits() - 1) == 0);
        self.emit(Body::Act(action, Argument::Number(number)));
    }

    /// An action that loads a counter with `count`.
    pub fn count(&mut self, action: Action, count: impl Into<PerPass>) {
        let count = count.into();
        assert!(count.first.max(count.second) >> self.dim.count_bits == 0);
        self.emit(Body::Act(action, Argument::Count(count)));
    }
}
