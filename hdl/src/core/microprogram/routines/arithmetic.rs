//! add, sub, mul and div. Each is exact, or knows on which side of its digits the rest lies.

use super::prelude::*;
use super::request::START;
use super::rounding::TAKE_SIGN;

pub(super) fn write(a: &mut Assembler) {
    sum(a);
    product(a);
    quotient(a);
}

/// The request's intake has turned the sign of y for `sub`.
fn sum(a: &mut Assembler) {
    let (regular, special) = (Label::Routine("add"), Label::Routine("special add"));
    a.operation(Op::Add, regular, special);
    a.operation(Op::Sub, regular, special);

    a.routine(regular);
    a.phase("addition");
    a.when(!SignsDiffer, |a| {
        a.add(SECOND);
        a.jump(ROUND);
    });
    a.subtract(SECOND);
    let negative = a.label();
    a.jump_if(Minus, negative);
    a.jump_if(!Zero, ROUND);
    a.assign(Flag::Negative, Floor);
    a.jump(ZERO);
    a.place(negative);
    a.call(TAKE_SIGN);
    a.jump(ROUND);

    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.when(YInfinite, |a| {
        a.assign(Flag::Negative, YMinus);
        a.jump_if(!XInfinite, INFINITY);
        a.jump_if(SignsDiffer, INVALID);
    });
    a.jump_if(XInfinite, INFINITY);
    a.jump_if(SignsDiffer, START);
    a.jump_if(!XZero, START);
    a.jump_if(!YZero, START);
    a.jump(ZERO);
}

fn product(a: &mut Assembler) {
    let (regular, special) = (Label::Routine("mul"), Label::Routine("special mul"));
    a.operation(Op::Mul, regular, special);

    a.routine(regular);
    a.phase("multiplication");
    a.multiply(SECOND);
    a.assign(Flag::Negative, SignsDiffer);
    a.jump(ROUND);

    a.routine(special);
    a.assign(Flag::Negative, SignsDiffer);
    a.jump_if(AnyNan, NAN);
    a.when(!XInfinite, |a| a.jump_if(!YInfinite, ZERO));
    a.jump_if(XZero, INVALID);
    a.jump_if(YZero, INVALID);
    a.jump(INFINITY);
}

fn quotient(a: &mut Assembler) {
    let (regular, special) = (Label::Routine("div"), Label::Routine("special div"));
    a.operation(Op::Div, regular, special);

    // The quotient is above 0.1, so 17 places reach its guard digit.
    a.routine(regular);
    a.phase("division");
    a.count(Action::Limit, 17);
    a.assign(Flag::Negative, SignsDiffer);
    a.call_with(QUOTIENT, SECOND);
    a.jump(ROUND);

    a.routine(special);
    a.assign(Flag::Negative, SignsDiffer);
    a.jump_if(AnyNan, NAN);
    a.when(XInfinite, |a| {
        a.jump_if(YInfinite, INVALID);
        a.jump(INFINITY);
    });
    a.jump_if(!YZero, ZERO);
    a.jump_if(XZero, INVALID);
    a.jump(POLE);
}
