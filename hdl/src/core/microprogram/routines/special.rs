//! Results that need no computing. Each has the sign in `Negative`, unless it says otherwise.

use super::prelude::*;

pub(super) const ZERO: Label = Label::Routine("zero");
pub(super) const ONE: Label = Label::Routine("one");
pub(super) const INFINITY: Label = Label::Routine("infinity");
/// Infinity, with `divide-by-zero`.
pub(super) const POLE: Label = Label::Routine("pole");
pub(super) const NAN: Label = Label::Routine("nan");
/// NaN, with `invalid`.
pub(super) const INVALID: Label = Label::Routine("invalid");
/// For a function that takes +inf to +inf, and has no value at -inf.
pub(super) const PLUS_INFINITY_ONLY: Label = Label::Routine("plus infinity only");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine(PLUS_INFINITY_ONLY);
    a.jump_if(!XMinus, INFINITY);
    a.routine(INVALID);
    a.set_flag(Flag::Invalid);
    a.routine(NAN);
    a.set_flag(Flag::Nan);
    a.clear_flag(Flag::Negative);
    a.jump(ZERO);

    a.routine(POLE);
    a.set_flag(Flag::DivideByZero);
    a.routine(INFINITY);
    a.set_flag(Flag::Infinite);
    a.routine(ZERO);
    a.set(Z, Left::Zero);
    a.set_exponent(0);
    a.respond();

    a.routine(ONE);
    a.load(c.one);
    a.jump(ROUND);
}

/// The special entry of a function of one operand: where it goes at zero, and at infinity.
pub(super) fn limits(a: &mut Assembler, name: &'static str, zero: Label, infinite: Label) -> Label {
    a.routine(Label::Routine(name));
    a.jump_if(XInfinite, infinite);
    a.jump(zero);
    Label::Routine(name)
}
