//! comb and perm: the ways to take k of n things, which leaves m.
//!
//! Both compute with all digits from the start, since short results must be exact.

use super::exponential::EXP;
use super::gamma::{FACTORIAL, STIRLING, STIRLING_SERIES};
use super::logarithm::{LN, LOG1P};
use super::prelude::*;
use super::products::{factors, most_factors, COUNT, FALLING};
use super::quotient::DIVIDE_TO_LIMIT;
use super::whole::{AS_WHOLE, Y_AS_WHOLE};

/// The order does not count, so the ways are divided by k!.
const AS_SET: Flag = Flag::B;
const TAKEN: Slot = T0;
const LEFT: Slot = T1;
const PART: Slot = T2;
/// The factorial of a small accumulator.
const FEW_FACTORIAL: Label = Label::Routine("factorial of a count");
/// What a factor of a long product lacks of n. It falls from k - 1 to 1.
const LACK: Slot = T4;
/// The largest k for which a long product is divided by k!. That has at most 15 significant digits, and
/// 6 for any k that decimal32's range allows. A larger k! has so many primes that n^k/k! is never short.
const MOST_IN_SET: i32 = 20;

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
    let [many, plain] = [(); 2].map(|()| a.label());
    a.load(TAKEN);
    a.jump_from(most_factors(a.dim), many);
    a.phase("product");
    a.subtract(c.one).caption("the factors after the first:");
    a.when(Zero, |a| {
        a.load(FIRST);
        a.jump(ROUND);
    });
    a.store(LACK);
    if huge_factors(a.dim) > MOST_IN_SET {
        a.when(AS_SET, |a| {
            a.call(HALVE);
            a.jump_from(MOST_IN_SET / 2, plain);
        });
    }
    a.load(FIRST);
    a.compare_exponent(huge_from(a.dim));
    a.jump_if(Less, plain);
    by_long_product(a, c);
    a.place(plain);
    by_product(a, c);
    a.place(many);
    by_series(a, c);

    a.routine(FEW_FACTORIAL);
    a.call(COUNT);
    a.jump_with(FALLING, c.one);
}

/// n (n - 1) and so on, over k!.
fn by_product(a: &mut Assembler, c: &Constants) {
    a.when(AS_SET, |a| {
        a.load(TAKEN);
        a.call(FEW_FACTORIAL)
            .show("the factorial of the number taken: bottom");
        a.store(PART);
    });
    a.load(TAKEN);
    a.call(COUNT);
    a.load(FIRST);
    a.call_with(FALLING, c.one).show("the ways in order: top");
    a.when(AS_SET, |a| a.divide(PART).caption("top / bottom"));
    a.compare_exponent(2 * a.dim.precision + 1);
    a.when(Less, |a| {
        a.lemma(Lemma::NearestWhole);
        a.note("That is out by less than 1/2, so the nearest whole number is exact.");
        a.add(c.half);
        a.add(c.all_whole);
        a.subtract(c.all_whole);
        a.mark(Mark::Formula);
        a.jump(ROUND);
    });
    a.finish_within(a.dim.power_test().into());
}

/// From an n of 10 to this power on, a result can lie nearer to a rounding boundary than a power's test
/// can tell: within a share of 1/n if n is short, and of n^-1.5 if it is r^2 ± r for a short r.
fn huge_from(dim: Dimensions) -> i32 {
    2 * dim.power_test() / 3
}

/// No k! brings a long product of 10 to this power back into range: 20! is below 10^19.
fn far_product(dim: Dimensions) -> i32 {
    dim.format.emax() + MOST_IN_SET
}

/// The most factors of a long product. It ends with the one that takes it to `far_product`.
fn huge_factors(dim: Dimensions) -> i32 {
    (far_product(dim) / huge_from(dim) + 1).min(most_factors(dim) - 1)
}

/// The same product for a huge n in the accumulator, in two parts. The high one is n^k/k!, cut so
/// short that its product with n or k! is exact. The low one has what is cut off, and what the
/// factors lack of n.
fn by_long_product(a: &mut Assembler, c: &Constants) {
    const IS_CUT: Flag = Flag::A;
    const HIGH: Slot = T1;
    const LOW: Slot = T5;
    const WHOLE_PRODUCT: Slot = T3;
    let most = huge_factors(a.dim);
    let add_to_low = |a: &mut Assembler| {
        a.raise_if(!Zero, IS_CUT);
        a.add(LOW);
    };

    a.note("With so large an n the product is kept in two parts, of which the high one is exact.");
    a.lemma(Lemma::LongProduct);
    a.store(HIGH);
    a.subtract(HIGH);
    a.store(LOW);

    // (high + low)(n - i) is high n + low (n - i) - high i.
    let again = a.here();
    a.load(FIRST);
    a.subtract(LACK);
    a.multiply(LOW);
    a.store(LOW);
    // i and n are short, and a product by the first pass keeps the cycle bound within its limit.
    a.clear_flag(Wide);
    a.load(LACK);
    a.multiply(HIGH);
    a.store(PART);
    a.load(FIRST);
    a.multiply(HIGH);
    a.set_flag(Wide);
    a.compare_exponent(far_product(a.dim));
    a.jump_if(!Less, ROUND);
    a.store(WHOLE_PRODUCT);
    a.count(Action::Count, a.dim.precision);
    a.add_exponent(a.dim.precision);
    a.set(Z, Z >> K);
    a.normalise();
    a.store(HIGH);
    a.load(WHOLE_PRODUCT);
    a.subtract(HIGH);
    add_to_low(a);
    a.subtract(PART);
    a.store(LOW);
    a.load(LACK);
    a.subtract(c.one);
    a.store(LACK);
    a.jump_if(!Zero, again);
    a.at_most(factors(most - 2));

    a.when(AS_SET, |a| {
        a.load(TAKEN);
        a.call(FEW_FACTORIAL);
        a.at_most(factors(most.min(MOST_IN_SET + 1) - 1));
        a.store(PART);
        a.copy(HIGH, BASE);
        a.count(Action::Limit, a.dim.fraction - a.dim.precision);
        a.call_with(DIVIDE_TO_LIMIT, PART);
        a.store(HIGH);
        a.make_negative();
        a.multiply(PART);
        a.add(BASE);
        add_to_low(a);
        a.divide(PART);
        a.store(LOW);
    });

    // What is cut off can cancel the rest of the low part, so that gains a term larger than both.
    a.load(HIGH);
    a.when(IS_CUT, |a| {
        a.set(Z, Z - (c.last_place >> Shift::One));
        a.normalise();
    });
    a.store(BASE);
    a.load(HIGH);
    a.subtract(BASE);
    a.add(LOW).caption("correction:");
    a.mark(Mark::Formula);
    a.mark(Mark::Base(BASE));
    a.set_flag(Power);
    a.jump_with(FINISH_SUM, BASE);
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
