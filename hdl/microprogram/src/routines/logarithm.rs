//! ln, log1p, log10, log2 and logbase, by pseudo-division.

use super::exponential::NEAR_X;
use super::near_one::{ANY_LOGARITHMS, LOGARITHMS_NEAR_ONE};
use super::prelude::*;
use super::rounding::{BASE_TWO, LOGARITHM, TAKE_SIGN};
use super::scaling::LOGB;
use super::series::CORRECTION;
use super::whole::{multiple_places, EXPONENT_AS_NUMBER, MULTIPLE};

/// ln x for a positive accumulator. With `Power` set, the first pass has `range_digits` more digits.
pub(super) const LN: Label = Label::Routine("logarithm");
/// The same for ln(1 + u), with an accumulator above -1.
pub(super) const LOG1P: Label = Label::Routine("logarithm of 1 + u");
/// Gives Z = ln(1 + u) 10^(J - K), for u = Z 10^-J from -0.6 to 3.
const STEPS: Label = Label::Routine("pseudo-division");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    primitives(a, c);
    steps(a, c);

    let special = limits(MINUS_POLE, PLUS_INFINITY_ONLY);
    let [ln, log10, log2] = ["ln", "log10", "log2"].map(Label::Routine);
    a.operation(Op::Ln, ln, special);
    a.operation(Op::Log10, log10, special);
    a.operation(Op::Log2, log2.setting(LOGARITHM).setting(BASE_TWO), special);

    a.routine(ln);
    a.jump_if(XMinus, INVALID);
    a.call(LN);
    if a.dim.is_brief() {
        // The sign is known a clock before the zero is.
        a.jump_if(Minus, FINISH_SIGNED);
        a.jump_if(!Zero, FINISH);
    } else {
        a.jump_if(!Zero, FINISH_SIGNED);
    }
    a.jump(ZERO);

    a.routine(log10);
    a.jump_if(XMinus, INVALID);
    a.jump_if(PowerOfTen, LOGB);
    a.call(LN);
    a.phase("change of base");
    a.multiply(c.log10_e).caption("ln x × (1/ln 10)");
    a.jump(FINISH_SIGNED);

    a.routine(log2);
    a.jump_if(XMinus, INVALID);
    a.call(LN);
    a.phase("change of base");
    a.set_flag(Power);
    a.show("ln x");
    a.jump_if(Zero, ZERO);
    a.multiply(c.log2_e).caption("ln x × (1/ln 2)");
    a.jump(FINISH_SIGNED);

    let log1p = Label::Routine("log1p");
    a.operation(Op::Log1p, log1p, limits(ZERO, PLUS_INFINITY_ONLY));
    a.routine(log1p);
    a.compare_exponent(-a.dim.tiny);
    a.choose(c, Series::Log1p);
    a.jump_if(Less, NEAR_X);
    a.when(XMinus, |a| {
        above_minus_one(a, c);
        a.clear_flag(Negative);
    });
    a.call(LOG1P);
    a.jump(FINISH_SIGNED);

    any_base(a);
}

/// For a negative x, leaves it in the accumulator if ln(1 + x) is finite.
pub(super) fn above_minus_one(a: &mut Assembler, c: &Constants) {
    a.when(!ExponentMinus, |a| {
        a.subtract(c.one).caption("{x} - 1");
        a.jump_if(Zero, POLE);
        a.jump(INVALID);
    });
    a.make_negative();
}

/// ln x / ln b. If both are powers of ten, it is the quotient of their exponents.
fn any_base(a: &mut Assembler) {
    const DIVISOR: Slot = T0;
    const POWERS_OF_TEN: Flag = Flag::A;
    let (regular, special) = (Label::Routine("logbase"), Label::Routine("special logbase"));
    let logarithm = a.label();
    a.operation(Op::Logbase, regular.setting(LOGARITHM), special.unsigned());

    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.jump_if(!YFinite, INVALID);
    a.jump_if(YZero, INVALID);
    let base = a.label();
    a.jump_if(XZero, base);

    a.routine(regular);
    a.jump_if(XMinus, INVALID);
    a.place(base);
    a.jump_if(YMinus, INVALID);
    a.jump_if(Wide, LOGARITHMS_NEAR_ONE);
    a.routine(ANY_LOGARITHMS);
    a.assign(POWERS_OF_TEN, PowerOfTen);
    a.load(SECOND);
    a.when(POWERS_OF_TEN, |a| a.assign(POWERS_OF_TEN, PowerOfTen));
    a.note("The result is the logarithm of x over that of b.");
    a.call(logarithm).show("the logarithm of b: bottom");
    a.jump_if(Zero, INVALID);
    a.call_if(Minus, TAKE_SIGN);
    a.store(DIVISOR);
    a.load(FIRST);
    a.jump_if(XInfinite, INFINITY);
    a.when(XZero, |a| {
        a.toggle_if(ALWAYS, Negative);
        a.jump(POLE);
    });
    a.call(logarithm);
    a.phase("change of base");
    a.show("the logarithm of x: top");
    a.jump_if(Zero, PLUS_ZERO);
    a.call_if(Minus, TAKE_SIGN);
    a.when(POWERS_OF_TEN, |a| {
        a.call_with(SHORT_QUOTIENT, DIVISOR)
            .caption("|top| / |bottom|");
        a.jump(ROUND);
    });
    a.set_flag(Power);
    a.divide(DIVISOR).caption("|top| / |bottom|");
    a.jump(FINISH);

    a.place(logarithm);
    a.jump_if(POWERS_OF_TEN, EXPONENT_AS_NUMBER);
    a.jump(LN);
}

fn primitives(a: &mut Assembler, c: &Constants) {
    let (near_one, own_decade) = (a.label(), a.label());
    a.routine(LOG1P);
    a.show("ln(1 + u) is wanted: u");
    a.compare_exponent(-1);
    a.jump_if(Less, own_decade);
    a.add(c.one).caption("v = 1 + u");

    // x = (1 + u) 10^n with 1 + u from 0.4 to 4, so that n ln 10 + ln(1 + u) cannot cancel.
    a.routine(LN);
    a.lemma(Lemma::Logarithm);
    a.show("ln v is wanted: v");
    a.phase("range reduction");
    a.note("v is m × 10^k, with m from 0.4 to 4. So ln v is k ln 10 + ln m.");
    a.either(
        Large,
        |a| {
            a.show_from(Reading::Digits(Z, -1), "m");
            a.add_exponent(1);
            a.set(Z, Z - c.ten);
        },
        |a| {
            a.show_from(Reading::Digits(Z, 0), "m");
            a.set(Z, Left::TenZ - c.ten);
        },
    );
    a.show_from(Reading::Exponent, "k");
    a.show_from(Reading::Digits(Z, -1), "u = m - 1");
    a.jump_if(ExponentZero, near_one);
    a.count(Action::FixedDecade, 1);
    a.call(STEPS);
    a.phase("adding k ln 10");
    a.call_with(MULTIPLE, c.ln_10);
    a.show_from(Reading::Digits(X, multiple_places(a.dim)), "k ln 10");
    a.set(Z, X + (Z >> K));
    a.set_exponent(multiple_places(a.dim));
    a.show("ln v = k ln 10 + L");
    a.jump(NORMALISE);

    // With n = 0 the steps start in u's own decade, so a small result keeps its digits.
    a.place(near_one);
    a.set_exponent(-1);
    a.jump_if(Normal, own_decade);
    a.place(own_decade);
    a.mark(Mark::Formula);
    a.compare_exponent(-a.dim.tiny);
    a.act(Action::Decade);
    a.when(!Less, |a| {
        a.lemma(Lemma::LogarithmNearOne);
        a.call(STEPS);
        a.jump(NORMALISE);
    });
    a.store(BASE);
    a.choose(c, Series::Log1p);
    a.call(CORRECTION);
    a.add(BASE).caption("ln(1 + z) = z + z S");
    a.ret();
}

/// Each step s multiplies 1 + u by 1 - s 10^-J, which takes s (1 + u) from Z, and X sums the
/// logarithms of the inverse factors. Past half the digits ln(1 + u) is u, which is simply added.
fn steps(a: &mut Assembler, c: &Constants) {
    a.routine(STEPS);
    a.phase("pseudo-division");
    a.set(X, Left::Zero);
    // The second pass goes to the end of the table.
    let [usual, power] = [0, a.dim.range_digits].map(|more| up(a.dim.first_test + more, 2));
    a.count(Action::Limit, a.places(usual));
    a.when(Power, |a| a.count(Action::Limit, a.places(power)));
    let turn = [
        step(X, X + (OPPOSITE_LOGARITHM_STEP >> K), Follow),
        step(Z, Left::TenZ - c.one, Decide),
        step(Z, Z - (Z >> J), Prompt),
    ];
    a.divider_loop(Method::Logarithm, Action::PseudoDivide, None, &turn);

    // The table ends before half the digits of the second pass, so that takes u - u^2/2.
    let square = a.label();
    a.jump_if(Wide, square);
    a.set(Z, X + (Z >> K));
    a.mark(Mark::Total("ln(1 + u) is now u: L = L + u"));
    a.ret();
    a.place(square);
    a.set(X, X + (Z >> K));
    a.set(Y, twice(Z >> J));
    a.set(Y, Y + twice(Z >> J));
    a.set(Y, Y + (Z >> J));
    a.set(Y, Y >> Shift::One);
    // Y is as small as the last step, so the product needs that many places fewer.
    let last = a.dim.fraction - a.dim.logarithm_decades;
    a.multiplier_loop(Action::MultiplyOn, Some(last.into()), X, X - (Y >> K));
    a.set(Z, X);
    a.mark(Mark::Total("ln(1 + u) is now u - u^2/2: L = L + u - u^2/2"));
    a.ret();
}
