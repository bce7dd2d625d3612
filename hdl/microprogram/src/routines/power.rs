//! pow, rootn and cbrt: e^(y ln x) and e^(ln x / n).

use super::exponential::{FINISH_EXP, POWER_OF_TEN};
use super::logarithm::LN;
use super::near_one::{POWER_NEAR_ONE, RAISE_X};
use super::prelude::*;
use super::rounding::ROOT;
use super::whole::{EXPONENT_AS_NUMBER, Y_AS_WHOLE};

/// Finishes with |x|^y, or |x|^(1/y), for the accumulator |x|.
const RAISE: Label = Label::Routine("raise");
/// Multiplies the accumulator by y, or divides it.
pub(super) const SCALE: Label = Label::Routine("times or over y");
pub(super) const POW: Label = Label::Routine("pow");
pub(super) const SPECIAL_POW: Label = Label::Routine("special pow");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    root(a, c);
    power(a, c);

    a.routine(RAISE);
    a.when(!PowerOfTen, |a| {
        a.note("A power is e^(y ln {x}), and an n-th root is e^((ln {x})/n).");
        a.call(LN);
        a.phase("the exponent");
        a.show("ln {x}");
        a.call(SCALE);
        a.jump(FINISH_EXP);
    });
    // For x = 10^n the logarithm to base 10 is at hand, and exact.
    a.call(EXPONENT_AS_NUMBER);
    a.phase("the exponent");
    a.show("{x} is 10^k: k");
    a.jump_if(Zero, ONE);
    a.call(SCALE);
    a.jump_if(!Minus, POWER_OF_TEN);
    a.call(NEGATE);
    a.make_negative();
    a.jump(POWER_OF_TEN);

    a.routine(SCALE);
    a.when(ROOT, |a| {
        // ln x / n has `range_digits` digits before the point.
        a.count(
            Action::Limit,
            a.places(a.dim.first_pass + a.dim.range_digits),
        );
        a.call_with(DIVIDE_TO_LIMIT, SECOND)
            .caption("over the root's degree: w");
        a.jump_if(YMinus, NEGATE);
        a.ret();
    });
    // y goes first, as it has the fewer digits.
    a.store(T0);
    a.either(YMinus, |a| a.set(Z, -SECOND), |a| a.set(Z, SECOND));
    a.load_exponent(SECOND);
    a.multiply(T0).caption("y times that: w");
    a.ret();
}

/// Runs on into `RAISE`.
fn power(a: &mut Assembler, c: &Constants) {
    /// The result is zero, and not infinite.
    const VANISHES: Flag = Flag::B;
    a.operation(Op::Pow, POW.setting(Power), SPECIAL_POW.unsigned());

    a.routine(SPECIAL_POW);
    a.jump_if(YZero, ONE);
    a.subtract(c.one).caption("is {x} below 1, or above:");
    a.when(Zero, |a| {
        a.jump_if(YInfinite, ONE);
        a.jump_if(!XMinus, ONE);
    });
    a.jump_if(AnyNan, NAN);
    a.assign(VANISHES, Minus);
    a.when(!YInfinite, |a| {
        a.call(Y_AS_WHOLE);
        a.when(XMinus, |a| {
            a.when(Zero, |a| a.assign(Negative, ExponentOdd))
        });
        a.when(XZero, |a| a.jump_if(YMinus, POLE));
    });
    a.toggle_if(YMinus, VANISHES);
    a.jump_if(VANISHES, ZERO);
    a.jump(INFINITY);

    a.routine(POW);
    a.when(!XMinus, |a| {
        a.jump_if(!Wide, RAISE);
        a.jump(POWER_NEAR_ONE);
    });
    a.call(Y_AS_WHOLE);
    a.jump_if(!Zero, INVALID);
    a.assign(Negative, ExponentOdd);
    a.routine(RAISE_X);
    a.load(FIRST);
}

fn root(a: &mut Assembler, c: &Constants) {
    let [cbrt, regular, special] = ["cbrt", "rootn", "special rootn"].map(Label::Routine);
    a.operation(
        Op::Cbrt,
        cbrt.setting(Power).setting(ROOT),
        limits(ZERO, INFINITY),
    );
    a.operation(Op::Rootn, regular.setting(Power).setting(ROOT), special);

    a.routine(cbrt);
    a.copy(c.three, SECOND);
    a.jump(RAISE_X);

    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.jump_if(!YFinite, INVALID);
    a.jump_if(YZero, INVALID);

    a.routine(regular);
    a.call(Y_AS_WHOLE);
    a.jump_if(!Zero, INVALID);
    a.when(!ExponentOdd, |a| {
        a.when(!XZero, |a| a.jump_if(XMinus, INVALID));
        a.clear_flag(Negative);
    });
    a.load(FIRST);
    a.jump_if(!Special, RAISE);
    a.when(YMinus, |a| {
        a.jump_if(XZero, POLE);
        a.jump(ZERO);
    });
    a.jump_if(XZero, ZERO);
    a.jump(INFINITY);
}
