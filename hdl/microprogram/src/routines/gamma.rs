//! gamma and lgamma.
//!
//! x is a whole number and a rest t. Near zero a polynomial gives Γ(1 + t), and a falling product leads
//! from there to Γ(x). Further out, Stirling's series gives the logarithm.

use super::exponential::EXP;
use super::family::{BOTTOM, BY_DIFFERENCE};
use super::logarithm::{LN, LOG1P};
use super::prelude::*;
use super::products::{factors, FALLING};
use super::rounding::{FINISH_AS_POWER, FINISH_NEAR_ZERO, TAKE_SIGN};
use super::whole::AS_WHOLE;
use crate::polynomials::{stirling_from, Function};

/// ln Γ(x) for an accumulator x that is large enough for the series, or with `FACTORIAL` set ln x!.
pub(super) const STIRLING: Label = Label::Routine("Stirling's formula");
pub(super) const FACTORIAL: Flag = Flag::A;
/// What the series adds to either, for the x in `ARGUMENT`.
pub(super) const STIRLING_SERIES: Label = Label::Routine("Stirling's series");

/// Takes the nearest whole number from x. Its size goes to `WHOLE`, and t to `REST` and the accumulator.
const SPLIT: Label = Label::Routine("nearest whole number");
/// Gives t Q(t), which is 1/Γ(1 + t) - 1, and leaves Q in `SLOPE`.
const EXCESS: Label = Label::Routine("inverse gamma less 1");
/// Gives |t|, and puts the sign of Γ(x) in `Negative`, for an x below 1/2.
const FROM_POLE: Label = Label::Routine("distance from the pole");
/// Gives (x - 1) (x - 2) and so on, down to 1 + t.
const RISEN: Label = Label::Routine("factors above 1 + t");
/// |Γ(x)| for an x that is too small for the series, and ln |Γ(x)| for one that is not.
const SIZE: Label = Label::Routine("gamma by a product");
const LOGARITHM: Label = Label::Routine("lgamma by the series");

const REST: Slot = T0;
const SLOPE: Slot = T2;

/// Up to here the factorials include all that are exact, or ties.
const SHORT_FACTORIALS: i32 = 40;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    gamma(a, c);
    lgamma(a, c);
    split(a);
    by_product(a, c);
    by_series(a, c);
}

fn jump_if_large(a: &mut Assembler, target: Label) {
    match stirling_from(a.dim) {
        [first, second] if first == second => a.jump_from(first, target),
        [first, second] => a.either(
            Wide,
            |a| a.jump_from(second, target),
            |a| a.jump_from(first, target),
        ),
    }
}

/// States that the last call has no more factors than an x that is not large gives.
fn has_few_factors(a: &mut Assembler) {
    let [first, second] = stirling_from(a.dim);
    a.at_most(factors(first).in_the_second_pass(second));
}

/// ln of the accumulator, whose own error can only add to the result's.
fn logarithm_of_estimate(a: &mut Assembler) {
    a.mark(Mark::ErrorAside);
    a.call(LN);
    a.mark(Mark::ErrorBack);
}

fn gamma(a: &mut Assembler, c: &Constants) {
    let regular = Label::Routine("gamma");
    let [tiny, large, whole, far, finish] = [(); 5].map(|()| a.label());
    a.operation(Op::Gamma, regular, limits(POLE, PLUS_INFINITY_ONLY));
    a.routine(regular);
    a.compare_exponent(-a.dim.tiny);
    a.jump_if(Less, tiny);
    jump_if_large(a, large);
    a.call(SPLIT);
    a.when(Zero, |a| {
        a.jump_if(!XMinus, whole);
        a.jump(INVALID);
    });
    a.call(SIZE);
    a.jump(finish);

    a.place(large);
    a.call(SPLIT);
    a.when(Zero, |a| {
        a.jump_if(XMinus, INVALID);
        a.load_exponent(FIRST);
        a.compare_exponent(a.dim.range_digits);
        a.jump_if(!Less, far);
        a.load_exponent(WHOLE);
        a.compare_exponent(SHORT_FACTORIALS);
        a.jump_if(!Less, far);
        a.place(whole);
        a.note("For a whole x, the result is (x - 1)!.");
        a.call(RISEN);
        a.at_most(factors(SHORT_FACTORIALS - 1));
        a.jump(ROUND);
    });
    a.place(far);
    a.call(LOGARITHM);
    a.call(EXP);
    a.join(finish);
    a.jump(FINISH_AS_POWER);

    a.place(tiny);
    a.note("The result is 1/x over 1 + q, for a tiny q.");
    a.signed_operand();
    a.show("t");
    a.store(REST);
    a.call(EXCESS);
    a.store(BOTTOM);
    a.load(c.one);
    a.limit_to_the_pass();
    a.call_with(QUOTIENT, FIRST).caption("base = 1/{x}");
    a.store(BASE);
    a.note("That is the base less base × q/(1 + q).");
    a.load(BOTTOM);
    a.call(NEGATE);
    a.jump(BY_DIFFERENCE);
}

fn lgamma(a: &mut Assembler, c: &Constants) {
    let regular = Label::Routine("lgamma");
    let [large, near_zero, signed, relative] = [(); 4].map(|()| a.label());
    a.operation(
        Op::Lgamma,
        regular.unsigned(),
        limits(POLE, INFINITY).unsigned(),
    );
    a.routine(regular);
    jump_if_large(a, large);
    a.call(SPLIT);
    a.either(
        XMinus,
        |a| a.jump_if(Zero, POLE),
        |a| {
            a.load_exponent(WHOLE);
            a.compare_exponent(3);
            a.when(Less, |a| a.jump_if(!ExponentZero, near_zero));
        },
    );
    a.call(SIZE);
    logarithm_of_estimate(a);
    a.jump(signed);

    a.place(large);
    a.when(XMinus, |a| {
        a.call(SPLIT);
        a.jump_if(Zero, POLE);
    });
    a.call(LOGARITHM);
    a.join(signed);
    a.clear_flag(Power);
    a.clear_flag(Negative);
    a.call_if(Minus, TAKE_SIGN);
    a.jump_if(ExponentMinus, FINISH_NEAR_ZERO);
    a.place(relative);
    a.finish_within(PerPass::new(a.dim.first_test, a.dim.second_test - 1));

    // Γ(1 + t) - 1 is -t Q/(1 + t Q), and Γ(2 + t) - 1 is t (1 - Q)/(1 + t Q).
    const DIVISOR: Slot = T1;
    a.place(near_zero);
    a.load_exponent(REST);
    a.jump_if(Zero, ZERO);
    a.mark(Mark::BySize);
    a.note("Near 1 and 2 the result is small, so only what gamma differs from 1 by is computed.");
    a.call(EXCESS);
    a.add(c.one).caption("bottom = q + 1");
    a.store(DIVISOR);
    a.load_exponent(WHOLE);
    a.either(
        ExponentOdd,
        |a| {
            a.load(SLOPE);
            a.call(NEGATE);
        },
        |a| {
            a.load(c.one);
            a.subtract(SLOPE);
        },
    );
    a.show("near 1 this is -Q, and near 2 it is 1 - Q: slope");
    a.store(SLOPE);
    a.load(REST);
    a.multiply(SLOPE).caption("top = t × slope");
    a.finely_divide(DIVISOR).caption("top / bottom");
    a.call(LOG1P);
    a.call_if(Minus, TAKE_SIGN);
    a.jump(relative);
}

fn split(a: &mut Assembler) {
    use Resource::{Digits, StoredExponent};
    a.routine_giving(
        SPLIT,
        &[Digits(REST), StoredExponent(REST), StoredExponent(WHOLE)],
    );
    a.phase("range reduction");
    a.note("Take the nearest whole number from x, which leaves t.");
    a.compare_exponent(-1);
    a.either(
        Less,
        |a| {
            a.set_exponent(0);
            a.store_exponent(WHOLE);
            a.load_exponent(FIRST);
        },
        |a| {
            a.lemma(Lemma::RestOfWhole);
            a.when(ExponentMinus, |a| {
                a.set(Z, Z >> Shift::One);
                a.set_exponent(0);
            });
            a.call(AS_WHOLE);
            a.store_exponent(WHOLE);
            a.set_exponent(-1);
            a.normalise();
        },
    );
    a.mark(Mark::Formula);
    a.call_if(XMinus, NEGATE);
    a.show("t");
    a.store(REST);
    a.ret();

    a.routine(FROM_POLE);
    a.load_exponent(WHOLE);
    a.assign(Negative, ExponentOdd);
    a.load(REST);
    a.jump_if(Minus, TAKE_SIGN);
    a.ret();
}

fn by_product(a: &mut Assembler, c: &Constants) {
    const DIVISOR: Slot = T1;
    a.routine_giving(
        EXCESS,
        &[Resource::Digits(SLOPE), Resource::StoredExponent(SLOPE)],
    );
    a.phase("polynomial");
    a.polynomial(c, Function::InverseGamma);
    a.show("1/gamma(1 + t) is 1 + t Q, for a polynomial in t: Q");
    a.store(SLOPE);
    a.load(REST);
    a.multiply(SLOPE).caption("q = t Q");
    a.ret();

    a.routine(RISEN);
    a.phase("product");
    a.load_exponent(WHOLE);
    a.add_exponent(-1);
    a.store_exponent(WHOLE);
    a.load(FIRST);
    a.subtract(c.one)
        .caption("the factors fall by 1, from x - 1 to 1 + t:");
    a.jump_with(FALLING, c.one);

    let [below, divide] = [(); 2].map(|()| a.label());
    a.routine(SIZE);
    a.load_exponent(REST);
    a.call(EXCESS);
    a.add(c.one).caption("bottom = q + 1");
    a.store(DIVISOR);
    a.jump_if(XMinus, below);
    a.load_exponent(WHOLE);
    a.jump_if(ExponentZero, below);
    a.call(RISEN);
    has_few_factors(a);
    a.jump(divide);

    a.place(below);
    a.phase("product");
    a.note("gamma(x) is gamma(1 + t) over x (x + 1) and so on, up to t.");
    a.call(FROM_POLE);
    a.multiply(DIVISOR).caption("bottom = |t| × bottom");
    a.store(DIVISOR);
    a.load(FIRST);
    a.call_with(FALLING, DIVISOR);
    has_few_factors(a);
    a.store(DIVISOR);
    a.load(c.one);
    a.place(divide);
    a.finely_divide(DIVISOR).caption("the size of gamma(x):");
    a.ret();
}

fn by_series(a: &mut Assembler, c: &Constants) {
    const OF_FACTORIAL: Slot = T1;
    const SINC: Slot = T2;
    const PART: Slot = T3;
    const INVERSE: Slot = T4;
    a.routine(LOGARITHM);
    a.load(FIRST);
    a.mark(Mark::BySize);
    a.assign(FACTORIAL, XMinus);
    a.set_flag(Power);
    a.jump_if(!XMinus, STIRLING);
    a.call(STIRLING);
    a.phase("reflection");
    a.note("For a negative x, the size of gamma(x) is 1 over |x|! |sin(pi t)|/pi.");
    a.store(OF_FACTORIAL);
    a.load(REST);
    a.multiply(REST).caption("z = t^2");
    a.polynomial(c, Function::Sinc);
    a.show("sin(pi t)/(pi t) is a polynomial in z: S");
    a.store(SINC);
    a.call(FROM_POLE);
    a.multiply(SINC).caption("|t| S");
    logarithm_of_estimate(a);
    a.phase("reflection");
    a.add(OF_FACTORIAL).caption("with the logarithm of |x|!:");
    a.jump(NEGATE);

    let and_a_half =
        |a: &mut Assembler| a.either(FACTORIAL, |a| _ = a.add(c.half), |a| _ = a.subtract(c.half));
    a.routine(STIRLING);
    a.note("ln gamma(v) is (v - 1/2)(ln v - 1) + a series in 1/v + ln sqrt(2 pi) - 1/2.");
    a.note("In ln v!, each - 1/2 is a + 1/2.");
    a.store(ARGUMENT);
    a.call(LN);
    a.phase("Stirling's formula");
    a.subtract(c.one);
    a.store(PART);
    a.load(ARGUMENT);
    and_a_half(a);
    a.multiply(PART).caption("the first term:");
    a.store(PART);
    a.call(STIRLING_SERIES);
    a.add(c.ln_root_2_pi);
    and_a_half(a);
    a.add(PART).caption("with the first term:");
    a.ret();

    a.routine(STIRLING_SERIES);
    a.load(c.one);
    a.divide(ARGUMENT).caption("the inverse: u");
    a.store(INVERSE);
    a.multiply(INVERSE).caption("z = u^2");
    a.polynomial(c, Function::Stirling);
    a.show("a polynomial in z: S");
    a.multiply(INVERSE).caption("the series: S u");
    a.ret();
}
