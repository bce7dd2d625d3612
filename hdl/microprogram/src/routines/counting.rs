//! comb and perm: the ways to take k of n things, which leaves m.
//!
//! Both compute with all digits from the start, since short results must be exact.

use super::exponential::EXP;
use super::gamma::{FACTORIAL, STIRLING, STIRLING_SERIES};
use super::logarithm::{LN, LOG1P};
use super::prelude::*;
use super::products::{most_factors, COUNT, FALLING, STEADY};
use super::whole::{AS_WHOLE, Y_AS_WHOLE};

/// The order does not count, so the ways are divided by k!.
const AS_SET: Flag = Flag::B;
const TAKEN: Slot = T0;
const LEFT: Slot = T1;
const PART: Slot = T2;
/// The factorial of a small accumulator.
const FEW_FACTORIAL: Label = Label::Routine("factorial of a count");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    let [regular, special] = ["ways", "special ways"].map(Label::Routine);
    a.operation(Op::Comb, regular.setting(AS_SET), special.unsigned());
    a.operation(Op::Perm, regular, special.unsigned());
    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.jump_if(XInfinite, INVALID);
    a.jump_if(YInfinite, INVALID);

    a.routine(regular);
    a.set_flag(Wide);
    a.when(!XZero, |a| a.jump_if(XMinus, INVALID));
    a.when(!YZero, |a| a.jump_if(YMinus, INVALID));
    for whole in [AS_WHOLE, Y_AS_WHOLE] {
        a.call(whole);
        a.jump_if(!Zero, INVALID);
    }
    a.jump_if(YZero, ONE);
    a.phase("counting");
    a.copy(SECOND, TAKEN);
    a.load(FIRST);
    a.subtract(SECOND)
        .caption("those that are left: m = {x} - {y}");
    a.jump_if(Minus, ZERO);
    a.store(LEFT);
    a.when(AS_SET, |a| {
        a.jump_if(Zero, ONE);
        a.subtract(SECOND).caption("m - {y}");
        a.when(Minus, |a| {
            a.note("There are as many ways to leave m, which takes fewer factors.");
            a.copy(LEFT, TAKEN);
            a.copy(SECOND, LEFT);
        });
    });
    let many = a.label();
    a.load(TAKEN);
    a.jump_from(most_factors(a.dim), many);
    by_product(a, c);
    a.place(many);
    by_series(a, c);

    a.routine(FEW_FACTORIAL);
    a.call(COUNT);
    a.jump_with(FALLING, c.one);
}

/// n (n - 1) and so on, over k!. For a huge n that is n^k/k! times 1 - k (k - 1)/2n, which can lie
/// nearer to a rounding boundary than a register can show.
fn by_product(a: &mut Assembler, c: &Constants) {
    const HUGE: Flag = STEADY;
    let estimate = a.label();
    a.phase("product");
    a.when(AS_SET, |a| {
        a.call(FEW_FACTORIAL)
            .show("the factorial of the number taken: bottom");
        a.store(PART);
        a.load(TAKEN);
    });
    a.call(COUNT);
    a.load(FIRST);
    a.compare_exponent(a.dim.precision + 7);
    a.assign(HUGE, !Less);
    a.call_with(FALLING, c.one).show("the ways in order: top");
    a.when(AS_SET, |a| {
        a.count(Action::Limit, a.dim.fraction);
        a.call_with(QUOTIENT, PART).caption("top / bottom");
    });
    a.when(HUGE, |a| {
        a.note("Every factor was taken as n. That is too much, by a share of k (k - 1)/2n.");
        a.raise_if(Tail, Sticky);
        a.store(BASE);
        a.load(c.one);
        a.subtract(TAKEN);
        a.multiply(TAKEN);
        a.call(HALVE);
        a.divide(FIRST);
        a.multiply(BASE).caption("correction:");
        a.add(BASE);
        a.jump_if(Sticky, estimate);
        a.jump(ROUND);
    });
    a.compare_exponent(2 * a.dim.precision + 1);
    a.when(Less, |a| {
        a.lemma(Lemma::NearestWhole);
        a.note("That is out by less than 1/2, so the nearest whole number is exact.");
        a.add(c.half);
        a.add(c.all_whole);
        a.subtract(c.all_whole);
        a.mark(Mark::Formula);
        a.clear_flag(Sticky);
        a.jump(ROUND);
    });
    a.place(estimate);
    a.finish_within(a.dim.power_test().into());
}

/// By Stirling's formula, ln(n!/m!) is k (ln n - 1) + (m + 1/2) ln(1 + k/m), and the series for n less
/// that for m. Nothing there cancels, however large n is.
fn by_series(a: &mut Assembler, c: &Constants) {
    const SPREAD: Slot = T3;
    let [many_left, too_many, finish] = [(); 3].map(|()| a.label());
    // From `far` on, e^k overflows as the result does.
    a.compare_exponent(a.dim.range_digits);
    a.jump_if(!Less, too_many);
    a.set_flag(FACTORIAL);
    a.load(LEFT);
    a.jump_from(most_factors(a.dim), many_left);
    a.note("Few are left, so the result is n! over a short product.");
    a.call(FEW_FACTORIAL).show("the factorial of m: bottom");
    a.store(PART);
    a.load(LEFT);
    a.add(TAKEN);
    a.call(STIRLING);
    a.call(EXP);
    a.phase("division");
    a.divide(PART).caption("P / bottom");
    a.jump(finish);

    a.place(many_left);
    a.note("ln(n!/m!) is k (ln n - 1) + (m + 1/2) ln(1 + k/m), with Stirling's series for n and for m.");
    a.add(TAKEN);
    a.store(ARGUMENT);
    a.call(LN);
    a.phase("Stirling's formula");
    a.subtract(c.one);
    a.multiply(TAKEN).caption("the first term:");
    a.store(PART);
    a.call(STIRLING_SERIES);
    a.add(PART);
    a.store(PART);
    a.copy(LEFT, ARGUMENT);
    a.call(STIRLING_SERIES);
    a.make_negative();
    a.add(PART);
    a.store(PART);
    a.load(TAKEN);
    a.divide(LEFT);
    a.call(LOG1P);
    a.phase("Stirling's formula");
    a.store(SPREAD);
    a.load(LEFT);
    a.add(c.half);
    a.multiply(SPREAD).caption("the second term:");
    a.add(PART).caption("the logarithm of the ways in order:");
    a.when(AS_SET, |a| {
        // k is below `far`, so ln k! cannot bring this back into range.
        a.compare_exponent(beyond(a.dim));
        a.jump_if(!Less, too_many);
        a.store(PART);
        a.load(TAKEN);
        a.call(STIRLING);
        a.make_negative();
        a.add(PART).caption("less the logarithm of k!:");
    });
    a.join(too_many);
    a.call(EXP);
    a.join(finish);
    a.finish_within((a.dim.second_test - beyond(a.dim)).into());
}

/// 10 to this power is more than `far` above the logarithm of the factorial of `far`.
fn beyond(dim: Dimensions) -> i32 {
    let far = f64::from(dim.far);
    (far * (far.ln() + 1.0)).log10() as i32 + 1
}
