//! exp, expm1, exp10 and exp2, by pseudo-multiplication.

use super::prelude::*;
use super::rounding::BASE_TWO;
use super::series::{CORRECTION, SERIES};
use super::whole::REMAINDER;
use crate::assembler::body::Body;

/// e^x for the accumulator x.
pub(super) const EXP: Label = Label::Routine("exponential");
/// Finishes the operation with e^x.
pub(super) const FINISH_EXP: Label = Label::Routine("finish with the exponential");
/// e^x - 1 for an x that is not tiny.
pub(super) const EXPM1: Label = Label::Routine("exponential minus 1");
/// Finishes the operation with 10^x, which is exact when x is a whole number. The exponent must
/// be that of |x|: normalising would make -1 into -10 x 10^-1.
pub(super) const POWER_OF_TEN: Label = Label::Routine("power of ten");
/// Finishes expm1 or log1p of a tiny operand with the series that I names.
pub(super) const NEAR_X: Label = Label::Routine("near x");
/// Gives Y + X (e^r - 1) 10^(J - K), for r = Z 10^-J.
pub(super) const GROW: Label = Label::Routine("pseudo-multiplication");
pub(super) const EXPM1_OF_INFINITY: Label = Label::Routine("expm1 of infinity");
const CLAMP: Label = Label::Routine("clamp");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    primitives(a, c);
    a.routine(GROW);
    grow(a, c);
    a.jump(NORMALISE);

    let [exp, exp10, exp2] = ["exp", "exp10", "exp2"].map(Label::Routine);
    let at_infinity = Label::Routine("exp of infinity");
    let special = limits(ONE, at_infinity).unsigned();
    a.operation(Op::Exp, exp.unsigned(), special);
    a.operation(Op::Exp10, exp10.unsigned(), special);
    a.operation(
        Op::Exp2,
        exp2.setting(Power).setting(BASE_TWO).unsigned(),
        special,
    );
    a.routine(at_infinity);
    a.jump_if(XMinus, ZERO);
    a.jump(INFINITY);

    a.routine(exp2);
    a.phase("change of base");
    a.signed_operand();
    a.multiply(c.ln_2)
        .show("2^x is e to this power: w = x ln 2");
    a.jump(FINISH_EXP);

    a.routine(exp);
    match a.dim.is_brief() {
        true => straight(a, c),
        false => a.signed_operand(),
    }
    a.routine(FINISH_EXP);
    let [usual, wide, series] = [(); 3].map(|()| a.label());
    a.compare_exponent(-a.dim.tiny);
    a.jump_if(Wide, wide);
    a.jump_if(Less, series);
    a.place(usual);
    a.call(EXP);
    a.jump(FINISH);

    a.place(wide);
    a.jump_if(Less, series);
    a.compare_exponent(-1);
    a.jump_if(!Less, usual);
    a.note("The result is near 1, so only what it differs by is computed.");
    a.call(EXPM1);
    a.jump_with(FINISH_SUM, c.one);

    a.place(series);
    a.note("The power of e is so small that a series gives the result.");
    a.store(VARIABLE);
    a.choose(c, Series::Exp);
    a.call(SERIES);
    a.jump_with(FINISH_SUM, c.one);

    // 10^(n + r) = 10^n e^(r ln 10).
    a.routine(exp10);
    a.signed_operand();
    a.routine(POWER_OF_TEN);
    a.show("10^w is wanted: w");
    a.phase("range reduction");
    a.when(ExponentMinus, |a| {
        a.multiply(c.ln_10)
            .show("that is e to this power: w = w ln 10");
        a.jump(FINISH_EXP);
    });
    a.compare_exponent(a.dim.range_digits);
    a.call_if(!Less, CLAMP);
    a.lemma(Lemma::FractionTimesLn10);
    a.note("Take a whole number k from w, so that 10^w is 10^k × 10^rest.");
    a.call_with(REMAINDER, c.one);
    a.load_exponent(TALLY);
    a.when(Zero, |a| {
        a.set(Z, c.one);
        a.show("10^k");
        a.jump(ROUND);
    });
    a.show_from(Reading::Exponent, "kept for the end: N = k");
    a.store_exponent(WHOLE);
    a.set_exponent(-1);
    a.multiply(c.ln_10)
        .show("10^rest is e to this power: w = rest × ln 10");
    a.mark(Mark::Formula);
    a.call(EXP);
    a.add_exponent_of(WHOLE);
    a.show("P × 10^N");
    a.jump(FINISH);

    minus_one(a, c);
}

/// The usual ways of `exp`, each with only the tests that it needs, and with work in their waits. Any
/// other runs on, with x in the accumulator.
fn straight(a: &mut Assembler, c: &Constants) {
    let grow = |a: &mut Assembler| {
        a.set(Y, c.one);
        a.count(Action::FixedDecade, 1);
        a.call(GROW);
        a.mark(Mark::Formula);
        a.jump(FINISH);
    };
    a.when(!ExponentMinus, |a| {
        a.compare_exponent(a.dim.range_digits);
        a.signed_operand();
        by_ln_10(a, c);
        a.set(X, c.one);
        grow(a);
    });
    a.compare_exponent(-a.dim.tiny);
    a.signed_operand();
    a.jump_if(Wide, FINISH_EXP);
    a.when(!Less, |a| {
        a.lemma(Lemma::SmallExponential);
        a.add_exponent(1);
        a.set(X, c.one);
        a.set(Z, Z >> Shift::Exponent);
        a.set_exponent(0);
        grow(a);
    });
}

/// Leaves r in Z and n as the exponent, for x = n ln 10 + r. `Less` says that x is below `far`.
fn by_ln_10(a: &mut Assembler, c: &Constants) {
    a.call_if(!Less, CLAMP);
    a.lemma(Lemma::Exponential);
    a.call_with(REMAINDER, c.ln_10);
    a.load_exponent(TALLY);
}

fn minus_one(a: &mut Assembler, c: &Constants) {
    let regular = Label::Routine("expm1");
    a.operation(Op::Expm1, regular, limits(ZERO, EXPM1_OF_INFINITY));
    a.routine(EXPM1_OF_INFINITY);
    a.jump_if(XMinus, ONE);
    a.jump(INFINITY);

    a.routine(regular);
    a.compare_exponent(-a.dim.tiny);
    a.choose(c, Series::Expm1);
    a.jump_if(Less, NEAR_X);
    a.when(XMinus, |a| {
        a.make_negative();
        // From -1 down, the result is -(1 - e^x).
        a.when(!ExponentMinus, |a| {
            a.call(EXP);
            a.note("The result's magnitude is 1 - e^x.");
            a.make_negative();
            a.jump_with(FINISH_SUM, c.one);
        });
        a.clear_flag(Negative);
    });
    a.call(EXPM1);
    a.jump(FINISH_SIGNED);

    a.routine(NEAR_X);
    a.store(BASE);
    a.signed_operand();
    a.call(CORRECTION);
    a.jump_with(FINISH_SUM, BASE);
}

fn primitives(a: &mut Assembler, c: &Constants) {
    a.routine(CLAMP);
    a.lemma(Lemma::Clamp);
    a.set_exponent(a.dim.range_digits);
    a.either(Minus, |a| a.set(Z, -c.one), |a| a.set(Z, c.one));
    a.show(format!("every power from {} on rounds alike: w", a.dim.far));
    a.ret_settled();

    // The steps start in x's own decade, and Y is scaled for it, so a small result keeps its digits.
    a.routine(EXPM1);
    a.when(!ExponentMinus, |a| {
        a.call(EXP);
        a.subtract(c.one).caption("P - 1");
        a.ret();
    });
    a.lemma(Lemma::ExponentialLessOne);
    a.show("e^rest - 1 is wanted: rest");
    a.set(X, c.one);
    a.set(Y, Left::Zero);
    a.act(Action::Decade);
    a.jump(GROW);

    // e^x = 10^n e^r, with x = n ln 10 + r.
    a.routine(EXP);
    a.show("e^w is wanted: w");
    a.phase("range reduction");
    a.note("Take k times ln 10 from w, so that e^w is 10^k × e^rest.");
    a.either(
        ExponentMinus,
        |a| {
            a.lemma(Lemma::SmallExponential);
            a.add_exponent(1);
            a.set(Z, Z >> Shift::Exponent);
            a.set_exponent(0);
        },
        |a| {
            a.compare_exponent(a.dim.range_digits);
            by_ln_10(a, c);
        },
    );
    a.set(X, c.one);
    a.set(Y, c.one);
    a.show_from(Reading::Exponent, "k");
    a.show_from(Reading::Digits(Z, -1), "rest");
    a.show_from(Reading::Scaled(Y), "P = 10^k");
    a.count(Action::FixedDecade, 1);
}

/// Each step s takes ln(1 + s 10^-J) from r and multiplies X by 1 + s 10^-J, and Y gains what X
/// gains. Past half the digits e^r is 1 + r, and the rest is one multiplication.
fn grow(a: &mut Assembler, c: &Constants) {
    let (gain, product) = (step(Y, Y + (X >> K), Lead), step(X, X + (X >> J), Follow));
    let half = PerPass::new(up(a.dim.first_test, 2), a.dim.fraction / 2);
    by_the_table(a, half, [gain, product]);
    // Past the end of the table, ln(1 + t) is t - t^2/2.
    a.when(Wide, |a| {
        let turn = [
            gain,
            step(Z, Left::TenZ - c.one, Follow),
            step(Z, Z + (HALF_SQUARE_STEP >> J), Even),
            product,
        ];
        a.divider_loop(Method::Exponential, Action::PseudoMultiply, None, &turn);
    });
    by_the_rest(a, a.places(a.dim.first_test + 1));
}

/// The steps of `GROW` up to decade `last`, with what each does before and after it takes from r.
pub(super) fn by_the_table(a: &mut Assembler, last: PerPass, [before, after]: [Body; 2]) {
    a.phase("pseudo-multiplication");
    let turn = [before, step(Z, Left::TenZ - LOGARITHM_STEP, Follow), after];
    let method = Method::Exponential;
    a.divider_loop(method, Action::PseudoMultiply, Some(last), &turn);
}

/// The multiplication that ends `GROW`.
pub(super) fn by_the_rest(a: &mut Assembler, places: PerPass) {
    a.caption_next("e^rest is now 1 + rest: P");
    a.begin(Form::ProductTail);
    a.multiplier_loop(Action::MultiplyOn, Some(places), Y, Y + (X >> K));
    a.set(Z, Y);
}
