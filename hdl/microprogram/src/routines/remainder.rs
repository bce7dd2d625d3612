//! rem, fmod and mod. Each starts from r, the exact remainder of |x| by |y|, with 0 <= r < |y|.

use super::prelude::*;
use super::rounding::TAKE_SIGN;
use super::whole::MODULO;

/// The operation is `rem`, or `mod`.
const NEAREST: Flag = Flag::A;
const FLOORED: Flag = Flag::B;

pub(super) fn write(a: &mut Assembler) {
    const REST: Slot = T0;
    let (regular, special) = (
        Label::Routine("rem, fmod and mod"),
        Label::Routine("special rem"),
    );
    a.operation(Op::Rem, regular.setting(NEAREST), special);
    a.operation(Op::Fmod, regular, special);
    a.operation(Op::Mod, regular.setting(FLOORED), special.setting(FLOORED));

    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.jump_if(XInfinite, INVALID);
    a.jump_if(YZero, INVALID);
    a.when(FLOORED, |a| {
        a.assign(Negative, YMinus);
        a.when(!XZero, |a| a.jump_if(SignsDiffer, INFINITY));
    });
    // What is left is a finite x over an infinite y, which goes no times.
    a.jump_if(XZero, ZERO);

    a.routine(regular);
    a.phase("remainder");
    a.call_with(MODULO, SECOND).show("what is left of {x}: r");
    a.when(FLOORED, |a| a.assign(Negative, YMinus));
    a.jump_if(Zero, ZERO);
    a.when(FLOORED, |a| {
        a.jump_if(!SignsDiffer, ROUND);
        a.make_negative();
        a.add(SECOND)
            .caption("the signs differ, so mod goes one further: -r + {y}");
    });
    a.jump_if(!NEAREST, ROUND);

    // One more y is taken if 2r > |y|, or 2r = |y| and an odd number have been.
    a.store(REST);
    a.call(DOUBLE).caption("2r");
    a.subtract(SECOND).show("2r - {y}");
    a.note(
        "{y} is taken once more if that is above 0, or is 0 and {y} went an odd number of times.",
    );
    a.load_exponent(WHOLE);
    a.assign(NEAREST, !Minus);
    a.when(Zero, |a| a.assign(NEAREST, ExponentOdd));
    a.load(REST);
    a.jump_if(!NEAREST, ROUND);
    a.subtract(SECOND).caption("r - {y}");
    a.call(TAKE_SIGN);
    a.jump(ROUND);
}
