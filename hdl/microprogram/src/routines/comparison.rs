//! compare, min, max and abs.

use super::prelude::*;
use super::request::START;

/// At first the operation is `max`, and at last the result is x.
pub(super) const TAKE_X: Flag = Flag::A;

pub(super) fn write(a: &mut Assembler) {
    // An entry cannot wait for its own change of sign, so `ROUND` would wait for every caller.
    let abs = Label::Routine("abs");
    a.operation(Op::Abs, abs.unsigned(), limits(ZERO, INFINITY).unsigned());
    a.routine(abs);
    a.jump(ROUND);

    compare(a);
    extreme(a);
}

fn compare(a: &mut Assembler) {
    let (regular, special) = (Label::Routine("compare"), Label::Routine("special compare"));
    a.operation(Op::Compare, regular, special);

    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.when(XZero, |a| a.jump_if(YZero, PLUS_ZERO));

    a.routine(regular);
    a.phase("comparison");
    a.note("Unlike signs settle it. With like signs, the magnitudes are compared.");
    a.jump_if(SignsDiffer, ONE);
    a.subtract(SECOND).show("{x} - {y}");
    a.toggle_if(Minus, Negative);
    a.jump_if(!Zero, ONE);
    a.jump(PLUS_ZERO);
}

fn extreme(a: &mut Assembler) {
    let (regular, special) = (
        Label::Routine("min and max"),
        Label::Routine("special min and max"),
    );
    let (take_y, take) = (a.label(), a.label());
    a.operation(Op::Min, regular, special);
    a.operation(Op::Max, regular.setting(TAKE_X), special);

    a.routine(special);
    if a.features.own_starts {
        // The operation's start has dealt with a NaN.
        a.jump(START);
    } else {
        a.jump_if(!AnyNan, START);
        a.note("One NaN is ignored.");
        a.jump_if(XFinite, take);
        a.jump_if(XInfinite, take);
        a.jump_if(YFinite, take_y);
        a.jump_if(YInfinite, take_y);
        a.jump(NAN);
    }

    a.routine(regular);
    a.phase("comparison");
    a.note("Unlike signs settle it. With like signs, the magnitudes are compared.");
    a.toggle_if(XMinus, TAKE_X);
    a.when(!SignsDiffer, |a| {
        a.subtract(SECOND).show("{x} - {y}");
        a.toggle_if(Minus, TAKE_X);
        if a.features.cohorts {
            // Of equal magnitudes, that with the lower exponent comes first in the total order.
            a.load_exponent(QX);
            a.subtract_exponent_of(QY);
            a.when(Zero, |a| a.toggle_if(ExponentMinus, TAKE_X));
        }
    });
    a.load(FIRST);
    a.jump_if(TAKE_X, take);
    a.place(take_y);
    a.note("The result is y.");
    a.load(SECOND);
    a.assign(Negative, YMinus);
    a.place(take);
    a.jump_if(!Special, ROUND);
    a.compare_exponent(a.dim.far);
    a.jump_if(!Less, INFINITY);
    a.jump_if(Zero, ZERO);
    a.jump(ROUND);
}
