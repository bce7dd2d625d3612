//! Unrounded floating-point arithmetic on the accumulator, from which functions are composed.
//!
//! Numbers have a sign and all of a register's digits. Each routine takes normalised numbers and leaves one.

use super::prelude::*;
use crate::assembler::operand::Register;

/// Normalises the accumulator, and returns.
pub(super) const NORMALISE: Label = Label::Routine("normalise");
/// The same for one that has no leading zero to lose: it is zero, or has grown past 10.
const MEND: Label = Label::Routine("normalise further");
pub(super) const NEGATE: Label = Label::Routine("negate");
pub(super) const DOUBLE: Label = Label::Routine("double");
pub(super) const HALVE: Label = Label::Routine("halve");
const ADD: Label = Label::Routine("float add");
const SUBTRACT: Label = Label::Routine("float subtract");
const MULTIPLY: Label = Label::Routine("float multiply");
/// Rounds a positive number to its guard digit.
pub(super) const TO_GUARD_DIGIT: Label = Label::Routine("to the guard digit");

impl Assembler {
    /// The last decade of a loop that gives `first` digits after the point, and all in the second pass.
    pub(super) fn places(&self, first: i32) -> PerPass {
        PerPass::new(first, self.dim.fraction)
    }

    /// Sets L to the last decade of a product or a quotient that has all the digits of its pass.
    pub(super) fn limit_to_the_pass(&mut self) {
        self.count(Action::Limit, self.places(self.dim.first_pass));
    }

    /// Exact if the sum fits a register, and rounded down if not.
    pub(super) fn add(&mut self, operand: Slot) -> &mut Self {
        self.call_with(ADD, operand)
    }

    /// Exact if the difference fits a register.
    pub(super) fn subtract(&mut self, operand: Slot) -> &mut Self {
        self.call_with(SUBTRACT, operand)
    }

    /// Exact if the accumulator has no more digits than the first pass, and the product fits a register.
    /// The fewer digits the accumulator has, the quicker it is.
    pub(super) fn multiply(&mut self, operand: Slot) -> &mut Self {
        self.call_with(MULTIPLY, operand)
    }

    pub(super) fn normalise(&mut self) {
        self.call_if(!Normal, MEND);
    }

    /// Negates a positive accumulator. The result can be -1.0, which serves as normalised.
    pub(super) fn make_negative(&mut self) {
        self.set(Z, -Z);
    }

    /// Gives the accumulator, which holds |x|, the sign of x.
    pub(super) fn signed_operand(&mut self) {
        self.when(XMinus, Self::make_negative);
    }

    pub(super) fn copy(&mut self, from: Slot, to: Slot) {
        self.load(from);
        self.store(to);
    }

    /// Makes the accumulator a loop's result, which is within one of its last digit. Whether the
    /// remainder in Z is above, at or below zero says on which side, so the two round alike.
    pub(super) fn take_result(&mut self, result: Register) {
        self.raise_if(!Zero, Sticky);
        self.set(Z, result + (Z >> Shift::Sign));
        self.jump(NORMALISE);
    }
}

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine(NORMALISE);
    a.ret_if(Normal);
    a.routine(MEND);
    a.when(Carried, |a| {
        a.set(Z, Z >> Shift::One);
        a.add_exponent(1);
        a.ret_settled();
    });
    a.set_exponent(-a.dim.far);
    a.ret_settled();

    a.routine(NEGATE);
    a.begin(Form::Negation);
    a.set(Z, -Z);
    a.jump(NORMALISE);

    a.routine(DOUBLE);
    a.begin(Form::Doubling);
    a.set(Z, twice(Z));
    a.jump(NORMALISE);

    a.routine(HALVE);
    a.begin(Form::Halving);
    a.set(X, twice(Z >> Shift::One));
    a.set(X, X + twice(Z >> Shift::One));
    a.set(Z, X + (Z >> Shift::One));
    a.jump(NORMALISE);

    sum(a);
    product(a);

    a.routine(TO_GUARD_DIGIT);
    a.set(Z, Z + c.half_guard);
    a.count(Action::Count, a.dim.guard);
    a.add_exponent(a.dim.guard);
    a.set(Z, Z >> K);
    a.jump(NORMALISE);
}

/// The shift stops at the last place, so a term that is far smaller still leaves its mark on the last
/// digit. Y is kept.
fn sum(a: &mut Assembler) {
    let smaller = a.label();
    for (routine, form) in [(SUBTRACT, Form::Difference), (ADD, Form::Sum)] {
        let signed = |left: Left, shift: Shift| match form == Form::Difference {
            true => left - (OPERAND >> shift),
            false => left + (OPERAND >> shift),
        };
        a.routine(routine);
        a.begin(form);
        a.set(X, signed(Left::Zero, Shift::Unshifted));
        a.subtract_exponent_of(OPERAND);
        a.jump_if(ExponentMinus, smaller);
        a.set(Z, signed(Left::Z, Shift::Exponent));
        a.add_exponent_of(OPERAND);
        a.jump(NORMALISE);
    }
    a.place(smaller);
    a.set(Z, X + (Z >> Shift::Exponent));
    a.load_exponent(OPERAND);
    a.jump(NORMALISE);
}

/// X sums a tenth of the product, which so stays below 10.
fn product(a: &mut Assembler) {
    a.routine(MULTIPLY);
    a.begin(Form::Product);
    a.set(Y, twice(OPERAND));
    a.add_exponent_of(OPERAND);
    a.set(X, Left::Zero);
    a.mark(Mark::Loop(Method::Product));
    let digits = a.places(a.dim.first_pass);
    a.multiplier_loop(Action::Multiply, Some(digits), X, X + (OPERAND >> K));
    a.set(Z, X);
    a.add_exponent(1);
    a.jump(NORMALISE);
}
