//! ln, log1p and log10, by pseudo-division.

use super::exponential::NEAR_X;
use super::prelude::*;
use super::rounding::TAKE_SIGN;
use super::series::{CORRECTION, TINY};

/// ln x for a positive accumulator. Error 1.3e-19 | 4e-38, and 1e-22 in the first pass of `pow`.
pub(super) const LN: Label = Label::Routine("logarithm");
/// ln(1 + u) for an accumulator above -1, with the same error.
pub(super) const LOG1P: Label = Label::Routine("logarithm of 1 + u");
/// The same for u from -0.7 to 2.
const NEAR_ONE: Label = Label::Routine("pseudo-division");
/// Puts the exponent in `WHOLE`, and answers `Zero`: whether the accumulator is a power of ten.
/// The accumulator is lost.
pub(super) const SPLIT: Label = Label::Routine("is a power of ten");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    primitives(a, c);

    let minus_pole = Label::Routine("minus pole");
    a.routine(minus_pole);
    a.set_flag(Flag::Negative);
    a.jump(POLE);
    let special = limits(a, "special ln", minus_pole, PLUS_INFINITY_ONLY);

    let (ln, signed) = (Label::Routine("ln"), a.label());
    a.operation(Op::Ln, ln, special);
    a.routine(ln);
    a.jump_if(XMinus, INVALID);
    a.call(LN);
    a.jump_if(Zero, ZERO);
    a.place(signed);
    a.call_if(Minus, TAKE_SIGN);
    a.jump(FINISH);

    // Error 1.8e-19 | 6e-38.
    let log10 = Label::Routine("log10");
    a.operation(Op::Log10, log10, special);
    a.routine(log10);
    a.jump_if(XMinus, INVALID);
    a.call(SPLIT);
    a.when(!Zero, |a| {
        a.load(FIRST);
        a.call(LN);
        a.phase("change of base");
        a.multiply(c.log10_e);
        a.jump(signed);
    });
    a.call_with(MULTIPLE, c.one);
    a.jump_if(Zero, ZERO);
    a.call_if(Minus, TAKE_SIGN);
    a.jump(ROUND);

    let log1p = Label::Routine("log1p");
    let special = limits(a, "special log1p", ZERO, PLUS_INFINITY_ONLY);
    a.operation(Op::Log1p, log1p, special);
    a.routine(log1p);
    a.compare(TINY);
    a.choose(Series::Log1p);
    a.jump_if(Less, NEAR_X);
    a.when(XMinus, |a| {
        a.when(!ExponentMinus, |a| {
            a.subtract(c.one);
            a.jump_if(Zero, POLE);
            a.jump(INVALID);
        });
        a.make_negative();
    });
    a.clear_flag(Flag::Negative);
    a.call(LOG1P);
    a.jump(signed);
}

fn primitives(a: &mut Assembler, c: &Constants) {
    a.routine(SPLIT);
    a.store_exponent(WHOLE);
    a.set(Z, Z - c.one);
    a.ret();

    a.routine(LOG1P);
    a.compare(-1);
    a.jump_if(Less, NEAR_ONE);
    a.add(c.one);

    // x = (1 + u) 10^n with 1 + u from 0.3 to 3, so that n ln 10 + ln(1 + u) cannot cancel.
    a.routine(LN);
    a.phase("range reduction");
    a.set(Z, Z - c.three);
    a.store_exponent(WHOLE);
    a.either(
        Minus,
        |a| {
            a.set(Z, Z + c.two);
            a.set_exponent(0);
        },
        |a| {
            a.set(Z, Z - c.seven);
            a.add_exponent(1);
            a.store_exponent(WHOLE);
            a.set_exponent(-1);
        },
    );
    a.call(NORMALISE);
    a.call(NEAR_ONE);
    a.store(OTHER);
    a.load_exponent(WHOLE);
    a.when(ExponentZero, |a| {
        a.load_exponent(OTHER);
        a.ret();
    });
    a.phase("adding n ln 10");
    a.call_with(MULTIPLE, c.ln_10);
    a.show("n ln 10");
    a.add(OTHER);
    a.ret();

    // X goes from 4 to 4(1 + u) by factors of 1 ± 10^-J, and Y sums their logarithms. Z is what X
    // lacks, scaled by 10^J. Starting from 4 keeps X from 1.2 to 12, where the divider judges
    // steps well. Past half the digits ln(1 + Z/X) is Z/X, and the rest is one division.
    //
    // That leaves out 3e-20 of the result, and the division 8e-20. `pow` multiplies the logarithm
    // by up to 1000 before it matters, so it takes 3e-24 and 8e-23. In the second pass at most
    // 165 steps each lose 1.5e-40 of Y, which is above 0.95.
    a.routine(NEAR_ONE);
    a.show("u, the distance from 1");
    a.compare(TINY);
    a.when(Less, |a| {
        a.store(BASE);
        a.choose(Series::Log1p);
        a.ret_if(Zero);
        a.call(CORRECTION);
        a.add(BASE);
        a.ret();
    });
    a.phase("pseudo-division");
    a.first_decade();
    a.set(Z, Z + Z);
    a.set(X, c.four);
    a.count(Action::Limit, PerPass { fast: 9, wide: 19 });
    a.set(Y, Left::Zero);
    a.set(Z, Z + Z);
    a.when(Power, |a| {
        a.count(Action::Extend, PerPass { fast: 11, wide: 19 })
    });
    a.divider_loop(
        Method::Logarithm,
        &[
            Some((X, X + (X >> J), When::Decide)),
            Some((Z, Left::Residual - X, When::Follow)),
            Some((Y, Y + (c.logarithm_step >> K), When::Follow)),
        ],
    );
    a.phase("linear tail");
    a.count(Action::Extend, places(19));
    a.when(Power, |a| a.count(Action::Extend, places(22)));
    a.division_loop(c);
    a.set(Z, Y);
    a.jump(NORMALISE);
}
