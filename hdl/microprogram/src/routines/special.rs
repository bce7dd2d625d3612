//! Results that need no computing. Each has the sign in `Negative`, unless it says otherwise.

use super::prelude::*;

pub(super) const ZERO: Label = Label::Routine("zero");
pub(super) const PLUS_ZERO: Label = Label::Routine("plus zero");
pub(super) const ONE: Label = Label::Routine("one");
pub(super) const INFINITY: Label = Label::Routine("infinity");
/// Infinity, with `divide-by-zero`.
pub(super) const POLE: Label = Label::Routine("pole");
pub(super) const MINUS_POLE: Label = Label::Routine("minus pole");
/// For an operand that is NaN.
pub(super) const NAN: Label = Label::Routine("nan");
/// In the IEEE unit, the same while the operands are still in X and Y.
pub(super) const OPERAND_NAN: Label = Label::Routine("nan operand");
/// In the IEEE unit, takes an exact result: normalised, subnormal, or zero at the least exponent.
pub(super) const EXACT: Label = Label::Routine("exact result");
/// NaN, with `invalid`.
pub(super) const INVALID: Label = Label::Routine("invalid");
/// For a function that takes +inf to +inf, and has no value at -inf.
pub(super) const PLUS_INFINITY_ONLY: Label = Label::Routine("plus infinity only");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine(PLUS_INFINITY_ONLY);
    a.jump_if(!XMinus, INFINITY);
    a.routine(INVALID);
    a.set_flag(Flag::Invalid);
    // The IEEE unit has its own routines for zeros and NaN operands.
    let no_digits = match a.features.cohorts {
        true => Label::Routine("no digits"),
        false => ZERO,
    };
    if !a.features.payloads {
        a.routine(NAN);
    }
    a.set_flag(Flag::Nan);
    if !a.features.cohorts {
        a.routine(PLUS_ZERO);
    }
    a.clear_flag(Negative);
    a.jump(no_digits);

    a.routine(MINUS_POLE);
    a.set_flag(Negative);
    a.routine(POLE);
    a.set_flag(Flag::DivideByZero);
    a.routine(INFINITY);
    a.set_flag(Flag::Infinite);
    a.routine(no_digits);
    a.set(Z, Left::Zero);
    // The response's exponent is that of the last digit, which is to be 0. A word has none here.
    if !a.features.cohorts {
        a.set_exponent(a.dim.precision - 1);
    }
    a.respond_if(ALWAYS);

    a.routine(ONE);
    a.note("The result's magnitude is exactly 1.");
    a.load(c.one);
    a.jump(ROUND);
}
