//! asinh, acosh, atanh, acoth, asech and acsch.
//!
//! Each is ln(1 + u) for a positive u in which nothing cancels. The logarithm does not magnify the
//! error of u, which is 2.8e-19 | 3e-38 at most. Error 4.1e-19 | 8e-38.

use super::logarithm::{LN, LOG1P};
use super::prelude::*;
use super::root::SQUARE_ROOT;
use super::series::{ODD_HYPERBOLIC, SMALL};

const SMALL_ODD: Label = Label::Routine("small inverse");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine(SMALL_ODD);
    a.call(ODD_HYPERBOLIC);
    a.jump(FINISH_SUM);
    sine(a, c);
    cosine(a, c);
    tangent(a, c);
}

/// asinh t = ln(t + s) = ln(1 + t + t^2/(1 + s)) with s = sqrt(1 + t^2), and acsch x = asinh(1/x).
fn sine(a: &mut Assembler, c: &Constants) {
    const T: Slot = T0;
    const T_SQUARED: Slot = T1;
    const BOTTOM: Slot = T2;
    let (asinh, acsch) = (Label::Routine("asinh"), Label::Routine("acsch"));
    let special = limits(a, "special acsch", POLE, ZERO);
    a.operation(Op::Acsch, acsch, special);
    let special = limits(a, "special asinh", ZERO, INFINITY);
    a.operation(Op::Asinh, asinh, special);

    a.routine(acsch);
    a.phase("the logarithm's operand");
    a.load(c.one);
    a.divide(FIRST);
    a.routine(asinh);
    a.phase("the logarithm's operand");
    a.compare(SMALL);
    a.choose(Series::Asinh);
    a.jump_if(Less, SMALL_ODD);
    a.store(T);
    a.assign(Flag::A, ExponentMinus);
    a.multiply(T);
    a.store(T_SQUARED);
    a.add(c.one);
    a.call(SQUARE_ROOT);
    a.phase("the logarithm's operand");
    a.when(!A, |a| {
        a.add(T);
        a.call(LN);
        a.jump(FINISH);
    });
    a.add(c.one);
    a.store(BOTTOM);
    a.load(T_SQUARED);
    a.divide(BOTTOM);
    a.add(T);
    a.call(LOG1P);
    a.jump(FINISH);
}

/// acosh(1 + t) = ln(1 + t + sqrt(t(t + 2))). For acosh t = x - 1, and for asech t = (1 - x)/x.
fn cosine(a: &mut Assembler, c: &Constants) {
    const T: Slot = T0;
    let acosh = Label::Routine("acosh and asech");
    let special = limits(a, "special asech", POLE, INVALID);
    a.operation(Op::Asech, acosh.setting(Flag::A), special.unsigned());
    let special = limits(a, "special acosh", INVALID, PLUS_INFINITY_ONLY);
    a.operation(Op::Acosh, acosh, special);

    a.routine(acosh);
    a.phase("the logarithm's operand");
    a.jump_if(XMinus, INVALID);
    a.subtract(c.one);
    a.call_if(A, NEGATE);
    a.jump_if(Minus, INVALID);
    a.jump_if(Zero, ZERO);
    a.when(A, |a| a.divide(FIRST));
    a.store(T);
    a.add(c.two);
    a.multiply(T);
    a.call(SQUARE_ROOT);
    a.add(T);
    a.call(LOG1P);
    a.jump(FINISH);
}

/// atanh x = ln(1 + 2x/(1 - x))/2 and acoth x = ln(1 + 2/(x - 1))/2.
fn tangent(a: &mut Assembler, c: &Constants) {
    const GAP: Slot = T0;
    let (atanh, acoth) = (Label::Routine("atanh"), Label::Routine("acoth"));
    let special = limits(a, "special atanh", ZERO, INVALID);
    a.operation(Op::Atanh, atanh, special);
    let special = limits(a, "special acoth", INVALID, ZERO);
    a.operation(Op::Acoth, acoth, special);
    let shared = a.label();

    a.routine(acoth);
    a.phase("the logarithm's operand");
    a.compare(-SMALL);
    a.choose(Series::Atanh);
    a.when(!Less, |a| {
        a.load(c.one);
        a.divide(FIRST);
        a.jump(SMALL_ODD);
    });
    a.subtract(c.one);
    a.set_flag(Flag::A);
    a.jump(shared);

    a.routine(atanh);
    a.phase("the logarithm's operand");
    a.compare(SMALL);
    a.choose(Series::Atanh);
    a.jump_if(Less, SMALL_ODD);
    a.make_negative();
    a.add(c.one);
    a.place(shared);
    a.jump_if(Minus, INVALID);
    a.jump_if(Zero, POLE);
    a.store(GAP);
    a.either(A, |a| a.load(c.one), |a| a.load(FIRST));
    a.divide(GAP);
    a.call(DOUBLE);
    a.call(LOG1P);
    a.call(HALVE);
    a.jump(FINISH);
}
