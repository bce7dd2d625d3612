//! Unrounded floating-point arithmetic on the accumulator, from which functions are composed.
//!
//! Numbers have 41 digits and a sign. Each routine takes normalised numbers and leaves one.

use super::prelude::*;
use crate::core::isa::word::{FRACTION, GUARD};

pub(super) const NORMALISE: Label = Label::Routine("normalise");
pub(super) const NEGATE: Label = Label::Routine("negate");
pub(super) const DOUBLE: Label = Label::Routine("double");
pub(super) const HALVE: Label = Label::Routine("halve");
const ADD: Label = Label::Routine("float add");
const SUBTRACT: Label = Label::Routine("float subtract");
const MULTIPLY: Label = Label::Routine("float multiply");
const DIVIDE: Label = Label::Routine("float divide");
/// Divides, to the decade L that the caller has set with K = 0.
pub(super) const QUOTIENT: Label = Label::Routine("quotient");
/// Takes the nearest multiple n of the operand from the accumulator, whose exponent must be at
/// least the operand's. The tally is n, and the remainder is left exact but not normalised.
pub(super) const REMAINDER: Label = Label::Routine("remainder");
/// The operand times the whole number in `WHOLE`, which is below 400 in size.
pub(super) const MULTIPLE: Label = Label::Routine("whole multiple");
/// Rounds a positive number to 17 digits.
pub(super) const SEVENTEEN_DIGITS: Label = Label::Routine("to 17 digits");

/// The last decade of a loop that gives `fast` digits after the point, and all in the second pass.
pub(super) const fn places(fast: u8) -> PerPass {
    PerPass {
        fast,
        wide: FRACTION as u8,
    }
}

impl Assembler {
    /// Exact if the sum has at most 41 digits, and rounded down to within 1e-39 if not.
    pub(super) fn add(&mut self, operand: Slot) {
        self.call_with(ADD, operand);
    }

    pub(super) fn subtract(&mut self, operand: Slot) {
        self.call_with(SUBTRACT, operand);
    }

    /// Error 5e-20 | 2.1e-38. Exact if the accumulator has at most 20 digits and the product 41.
    pub(super) fn multiply(&mut self, operand: Slot) {
        self.call_with(MULTIPLY, operand);
    }

    /// By a positive operand. Error 7.5e-20 | 1e-39; `Inexact` is raised unless there is none.
    pub(super) fn divide(&mut self, operand: Slot) {
        self.call_with(DIVIDE, operand);
    }

    /// Negates a positive accumulator. The result can be -1.0, which serves as normalised.
    pub(super) fn make_negative(&mut self) {
        self.set(Z, -Z);
    }

    /// Gives the accumulator, which holds |x|, the sign of x, and takes it from the result.
    pub(super) fn signed_operand(&mut self) {
        self.clear_flag(Flag::Negative);
        self.when(XMinus, Self::make_negative);
    }

    /// Adds Z/X to Y, from decade K to decade L, and leaves the remainder in Z.
    pub(super) fn division_loop(&mut self, c: &Constants) {
        self.divider_loop(
            Method::Division,
            &[
                Some((Z, Left::Residual - X, When::Decide)),
                Some((Y, Y + (c.one >> K), When::Follow)),
            ],
        );
    }

    /// Makes the accumulator a loop's result, which is within one of its last digit. Whether the
    /// remainder in Z is above, at or below zero says on which side, so the two round alike.
    pub(super) fn take_result(
        &mut self,
        result: crate::core::microprogram::assembler::operand::Register,
    ) {
        self.set(Z, result + (Z >> Shift::Sign));
        self.jump(NORMALISE);
    }

    /// Sets J for a loop on the accumulator, which is below 10. The first decade is 1 at least.
    pub(super) fn first_decade(&mut self) {
        self.when(!ExponentMinus, |a| {
            a.set(Z, Left::TenZ);
            a.set_exponent(-1);
        });
        self.action(Action::Decade);
    }
}

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine(NEGATE);
    a.set(Z, -Z);
    // At most 40 shifts.
    a.routine(NORMALISE);
    a.ret_if(Normal);
    a.when(Carried, |a| {
        a.set(Z, Z >> Shift::One);
        a.add_exponent(1);
        a.settle();
        a.ret();
    });
    a.drop_leading_digits();
    a.ret_if(Normal);
    a.set_exponent(ZERO_EXPONENT);
    a.settle();
    a.ret();

    a.routine(DOUBLE);
    a.set(Z, Z + Z);
    a.jump(NORMALISE);

    a.routine(HALVE);
    a.set(X, Z);
    a.add_exponent(-1);
    a.set(Z, Z + Z);
    (0..3).for_each(|_| a.set(Z, Z + X));
    a.jump(NORMALISE);

    sum(a);
    products(a, c);
    whole_multiple(a);

    a.routine(SEVENTEEN_DIGITS);
    a.set(Z, Z + c.half_guard);
    a.count(Action::Count, GUARD as u8);
    a.add_exponent(GUARD as i32);
    a.set(Z, Z >> K);
    a.jump(NORMALISE);
}

/// The shift stops at 40 digits, so a term that is far smaller still leaves its mark on the last
/// digit. Y is kept.
fn sum(a: &mut Assembler) {
    let align = a.label();
    a.routine(SUBTRACT);
    a.set(X, -OPERAND);
    a.exponent_with(ExponentOp::SubtractStored, OPERAND);
    a.jump(align);
    a.routine(ADD);
    a.set(X, OPERAND);
    a.exponent_with(ExponentOp::SubtractStored, OPERAND);
    a.place(align);
    a.action(Action::CountExponent);
    a.when(!ExponentMinus, |a| {
        a.set(Z, Z + (X >> K));
        a.exponent_with(ExponentOp::AddStored, OPERAND);
        a.jump(NORMALISE);
    });
    a.set(Z, X + (Z >> K));
    a.load_exponent(OPERAND);
    a.jump(NORMALISE);
}

fn products(a: &mut Assembler, c: &Constants) {
    // The digits left out are worth half of the last one taken. Each of up to 210 additions of
    // the second pass loses less than 1e-40.
    a.routine(MULTIPLY);
    a.set(X, OPERAND);
    a.exponent_with(ExponentOp::AddStored, OPERAND);
    a.count(Action::Limit, places(19));
    a.set(Y, Left::Zero);
    a.multiply_loop(Y, Y + (X >> K));
    a.set(Z, Y);
    a.jump(NORMALISE);

    // Every step is exact. The quotient is above 0.1, and 0.75 of its last digit is left at most.
    a.routine(DIVIDE);
    a.count(Action::Limit, places(20));
    a.routine(QUOTIENT);
    a.set(X, OPERAND);
    a.exponent_with(ExponentOp::SubtractStored, OPERAND);
    a.set(Y, Left::Zero);
    a.division_loop(c);
    a.raise_if(!Zero, Flag::Inexact);
    a.take_result(Y);

    a.routine(REMAINDER);
    a.set(X, OPERAND);
    a.exponent_with(ExponentOp::SubtractStored, OPERAND);
    a.set(Y, Left::Zero);
    a.action(Action::LimitExponent);
    a.load_exponent(OPERAND);
    a.add_exponent(-1);
    a.division_loop(c);
    a.ret();
}

/// Counts the exponent down by hundreds, tens and units, in 24 rounds at most. Error 5e-39.
fn whole_multiple(a: &mut Assembler) {
    let count_down = |a: &mut Assembler, weight: i32, shift: Shift| {
        let again = a.here();
        a.set(Z, Z + (OPERAND >> shift));
        a.add_exponent(-weight);
        a.jump_if(!ExponentMinus, again);
        a.set(Z, Z - (OPERAND >> shift));
        a.add_exponent(weight);
    };
    a.routine(MULTIPLE);
    a.set(Z, Left::Zero);
    a.load_exponent(WHOLE);
    a.count(Action::Count, 2);
    a.when(ExponentMinus, |a| a.exponent_op(ExponentOp::Negate));
    a.compare(10);
    a.when(!Less, |a| {
        count_down(a, 100, Shift::Unshifted);
        count_down(a, 10, Shift::One);
    });
    count_down(a, 1, K);
    a.load_exponent(WHOLE);
    a.when(ExponentMinus, Assembler::make_negative);
    a.load_exponent(OPERAND);
    a.add_exponent(2);
    a.jump(NORMALISE);
}
