//! exp, expm1 and exp10, by pseudo-multiplication.

use super::prelude::*;
use super::rounding::TAKE_SIGN;
use super::series::{CORRECTION, TINY};

/// e^x for the accumulator x. Error 1.8e-19 | 8e-38.
const EXP: Label = Label::Routine("exponential");
/// The same, except that for a tiny x it finishes the operation and does not return.
pub(super) const EXP_OR_FINISH: Label = Label::Routine("exponential or series");
/// e^x - 1 for |x| >= 1e-10. Error 5.5e-19 | 1.3e-37.
pub(super) const EXPM1: Label = Label::Routine("exponential minus 1");
/// Finishes the operation with 10^x, which is exact when x is a whole number. The exponent must
/// be that of |x|: `NORMALISE` would make -1 into -10 x 10^-1.
pub(super) const POWER_OF_TEN: Label = Label::Routine("power of ten");
/// Finishes expm1 or log1p of a tiny operand with the series that I names.
pub(super) const NEAR_X: Label = Label::Routine("near x");
const STEPS: Label = Label::Routine("pseudo-multiplication");
const CLAMP: Label = Label::Routine("clamp");

/// From 10^3 on, every exponential rounds as it does at 10^3.
const HUGE: i32 = 3;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    primitives(a, c);

    let (exp, exp10) = (Label::Routine("exp"), Label::Routine("exp10"));
    let special = Label::Routine("special exp");
    a.operation(Op::Exp, exp, special.unsigned());
    a.operation(Op::Exp10, exp10, special.unsigned());
    a.routine(special);
    a.jump_if(XZero, ONE);
    a.jump_if(XMinus, ZERO);
    a.jump(INFINITY);

    a.routine(exp);
    a.signed_operand();
    let natural = a.here();
    a.call(EXP_OR_FINISH);
    a.jump(FINISH);

    // 10^(n + r) = 10^n e^(r ln 10). Error 3e-19 | 1.3e-37.
    a.routine(exp10);
    a.signed_operand();
    a.routine(POWER_OF_TEN);
    a.phase("range reduction");
    a.when(ExponentMinus, |a| {
        a.multiply(c.ln_10);
        a.jump(natural);
    });
    a.compare(HUGE);
    a.call_if(!Less, CLAMP);
    a.call_with(REMAINDER, c.one);
    a.exponent_op(ExponentOp::LoadTally);
    a.when(Zero, |a| {
        a.set(Z, c.one);
        a.jump(ROUND);
    });
    a.store_exponent(WHOLE);
    a.set_exponent(-1);
    a.call(NORMALISE);
    a.multiply(c.ln_10);
    a.call(EXP);
    a.exponent_with(ExponentOp::AddStored, WHOLE);
    a.jump(FINISH);

    minus_one(a, c);
}

fn minus_one(a: &mut Assembler, c: &Constants) {
    let (regular, special) = (Label::Routine("expm1"), Label::Routine("special expm1"));
    a.operation(Op::Expm1, regular, special);
    a.routine(special);
    a.jump_if(XZero, ZERO);
    a.jump_if(XMinus, ONE);
    a.jump(INFINITY);

    a.routine(regular);
    a.compare(TINY);
    a.choose(Series::Expm1);
    a.jump_if(Less, NEAR_X);
    a.when(XMinus, |a| {
        a.make_negative();
        // From -1 down, the result is -(1 - e^x).
        a.when(!ExponentMinus, |a| {
            a.call(EXP);
            a.make_negative();
            a.finish_on(c.one);
        });
    });
    a.clear_flag(Flag::Negative);
    a.call(EXPM1);
    a.call_if(Minus, TAKE_SIGN);
    a.jump(FINISH);

    a.routine(NEAR_X);
    a.store_base();
    a.when(XMinus, Assembler::make_negative);
    a.call(CORRECTION);
    a.jump(FINISH_SUM);
}

fn primitives(a: &mut Assembler, c: &Constants) {
    a.routine(CLAMP);
    a.set_exponent(HUGE);
    a.either(Minus, |a| a.set(Z, -c.one), |a| a.set(Z, c.one));
    a.settle();
    a.ret();

    a.routine(EXPM1);
    a.when(!ExponentMinus, |a| {
        a.call(EXP);
        a.subtract(c.one);
        a.ret();
    });
    a.action(Action::Decade);
    a.set(Y, Left::Zero);
    a.count(Action::Limit, PerPass { fast: 9, wide: 19 });
    a.jump(STEPS);

    a.routine(EXP_OR_FINISH);
    a.compare(TINY);
    a.jump_if(!Less, EXP);
    a.store(SPARE);
    a.load(c.one);
    a.store_base();
    a.choose(Series::Exp);
    a.load(SPARE);
    a.call(CORRECTION);
    a.jump(FINISH_SUM);

    // x = n ln 10 + r with |r| <= 1.31. As |n| <= 435, r is within 2.2e-38.
    a.routine(EXP);
    a.phase("range reduction");
    a.either(
        ExponentMinus,
        |a| {
            a.add_exponent(1);
            a.action(Action::CountExponent);
            a.set_exponent(-1);
            a.set(Z, Z >> K);
            a.action(Action::Decade);
        },
        |a| {
            a.compare(HUGE);
            a.call_if(!Less, CLAMP);
            a.call_with(REMAINDER, c.ln_10);
            a.show("x - n ln 10");
            a.action(Action::Decade);
            a.exponent_op(ExponentOp::AddTally);
        },
    );
    a.set(Y, c.ten);
    a.count(Action::Limit, PerPass { fast: 8, wide: 19 });

    // Z is r, scaled by 10^J. Each step takes ln(1 ± 10^-J) from r and multiplies X by
    // 1 ± 10^-J. Y gains what X gains, at the first decade's scale, so a small e^r - 1 keeps all
    // its digits. Past half the digits e^r is 1 + r, and the rest is one multiplication.
    //
    // That leaves out r^2/2: 1.3e-19 of e^r after 9 decades, or 1.4e-20 of e^r - 1 after 10. The
    // multiplication stops within 5e-20 of e^r, or 5.3e-19 of e^r - 1. In the second pass at most
    // 115 steps and 105 additions each lose 1e-40 of X, which is above 0.26.
    a.routine(STEPS);
    a.phase("pseudo-multiplication");
    a.set(X, c.one);
    a.divider_loop(
        Method::Exponential,
        &[
            Some((Z, Left::Residual - c.logarithm_step, When::Decide)),
            Some((X, X + (X >> J), When::Follow)),
            Some((Y, Y + (X >> K), When::Follow)),
        ],
    );
    a.phase("linear tail");
    a.count(Action::Extend, places(18));
    a.multiply_loop(Y, Y + (X >> K));
    a.set(Z, Y);
    a.jump(NORMALISE);
}
