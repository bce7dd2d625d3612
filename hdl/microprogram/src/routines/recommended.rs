//! The further exponentials, logarithms and powers that IEEE 754 recommends.

use super::exponential::{EXP, EXPM1, EXPM1_OF_INFINITY, FINISH_EXP};
use super::logarithm::{above_minus_one, LOG1P};
use super::power::{POW, SCALE, SPECIAL_POW};
use super::prelude::*;
use super::products::{INVERT, RAISED, WHOLE_POWER};
use super::root::{FINE_ROOT, ROUNDING_ROOT};
use super::rounding::{OWN_TEST, SECOND_PASS};
use super::series::CORRECTION;
use super::whole::Y_AS_WHOLE;
use crate::assembler::Entry;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    exponentials(a, c);
    logarithms(a, c);
    inverse_root(a, c);
    compound(a, c);
    powers(a, c);
}

/// For an operation whose second pass starts by looking for an exact result.
fn with_own_test(entry: Entry) -> Entry {
    OWN_TEST
        .into_iter()
        .fold(entry.setting(Power), Entry::setting)
}

fn exponentials(a: &mut Assembler, c: &Constants) {
    let [if_whole, finish] = ["whole power less 1", "finish with e^w - 1"].map(Label::Routine);
    for (op, base, logarithm, caption) in [
        (
            Op::Exp2m1,
            c.two,
            c.ln_2,
            "2^x is e to this power: w = x ln 2",
        ),
        (
            Op::Exp10m1,
            c.radix,
            c.ln_10,
            "10^x is e to this power: w = x ln 10",
        ),
    ] {
        let regular = Label::Routine(op.name());
        a.operation(
            op,
            with_own_test(regular.unsigned()),
            limits(ZERO, EXPM1_OF_INFINITY),
        );
        a.routine(regular);
        a.when(Wide, |a| {
            a.copy(base, RAISED);
            a.call(if_whole);
        });
        a.phase("change of base");
        a.signed_operand();
        a.multiply(logarithm).caption(caption);
        a.jump(finish);
    }

    a.routine(finish);
    a.compare_exponent(-a.dim.tiny);
    a.when(XMinus, |a| {
        a.when(!ExponentMinus, |a| {
            a.call(EXP);
            a.note("The result's magnitude is 1 - e^w.");
            a.make_negative();
            a.set_flag(Negative);
            a.jump_with(FINISH_SUM, c.one);
        });
    });
    a.when(!Less, |a| {
        a.call(EXPM1);
        a.jump(FINISH_SIGNED);
    });
    a.store(BASE);
    a.choose(c, Series::Expm1);
    a.call(CORRECTION);
    a.add(BASE).caption("e^z - 1 = z + z S");
    a.jump(FINISH_SIGNED);

    a.routine(if_whole);
    a.call_if(XMinus, INVERT);
    a.load(FIRST);
    a.call(WHOLE_POWER);
    a.when(!Sticky, |a| {
        a.subtract(c.one).caption("the exact power, less 1:");
        a.jump(ROUND_SIGNED);
    });
    a.clear_flag(Sticky);
    a.load(FIRST);
    a.ret();
}

/// A whole number n is the result if the base to the power n is 1 + x. If that power is x itself, the
/// result lies just above n, and can be nearer to it than any pass can tell.
fn logarithms(a: &mut Assembler, c: &Constants) {
    const ESTIMATE: Slot = T0;
    const CANDIDATE: Slot = T1;
    let [natural, near] = ["size of ln(1 + x)", "near a whole logarithm"].map(Label::Routine);
    for (op, base, factor, caption) in [
        (Op::Log2p1, c.two, c.log2_e, "times 1/ln 2:"),
        (Op::Log10p1, c.radix, c.log10_e, "times 1/ln 10:"),
    ] {
        let regular = Label::Routine(op.name());
        a.operation(op, regular, limits(ZERO, PLUS_INFINITY_ONLY));
        a.routine(regular);
        a.call(natural);
        a.phase("change of base");
        a.multiply(factor).caption(caption);
        a.jump_if(!Near, FINISH);
        a.jump_with(near, base);
    }

    a.routine(natural);
    a.jump_if(!XMinus, LOG1P);
    above_minus_one(a, c);
    a.call(LOG1P);
    a.jump(NEGATE);

    a.routine(near);
    a.jump_if(Wide, FINISH);
    a.store(ESTIMATE);
    a.call(TO_GUARD_DIGIT);
    a.when(!Short, |a| {
        a.load(ESTIMATE);
        a.jump(FINISH);
    });
    a.show("the result may be exact: n");
    a.store(CANDIDATE);
    a.copy(OPERAND, RAISED);
    a.call_if(XMinus, INVERT);
    a.load(CANDIDATE);
    a.call(WHOLE_POWER);
    a.jump_if(Sticky, SECOND_PASS);
    let less_x = "the power, less x:";
    a.either(
        XMinus,
        |a| a.add(FIRST).caption(less_x),
        |a| a.subtract(FIRST).caption(less_x),
    );
    a.assign(Sticky, Zero);
    a.when(!Sticky, |a| {
        a.subtract(c.one).caption("and less 1:");
        a.jump_if(!Zero, SECOND_PASS);
    });
    a.load(CANDIDATE);
    a.jump(ROUND);
}

/// The result is rational only if the root is exact.
fn inverse_root(a: &mut Assembler, c: &Constants) {
    const ROOT: Slot = T0;
    const ESTIMATE: Slot = T1;
    const EXACT_ROOT: Slot = T2;
    let [regular, at_infinity] = ["rsqrt", "rsqrt of infinity"].map(Label::Routine);
    a.operation(Op::Rsqrt, regular, limits(POLE, at_infinity));
    a.routine(at_infinity);
    a.jump_if(!XMinus, ZERO);

    a.routine(regular);
    a.jump_if(XMinus, INVALID);
    let inverted = |a: &mut Assembler, root| {
        a.phase("division");
        a.store(root);
        a.load(c.one);
    };
    a.call(FINE_ROOT).show("root");
    inverted(a, ROOT);
    a.divide(ROOT).caption("1/root");
    a.jump_if(!Near, FINISH);
    a.note("That is near a rounding boundary. It can be right on it only if the root is exact.");
    a.store(ESTIMATE);
    a.load(FIRST);
    a.call(ROUNDING_ROOT);
    a.when(Sticky, |a| {
        a.load(ESTIMATE);
        a.jump(FINISH);
    });
    inverted(a, EXACT_ROOT);
    a.call_with(SHORT_QUOTIENT, EXACT_ROOT).caption("1/root");
    a.jump(ROUND);
}

/// e^(n ln(1 + x)), in which a tiny rate keeps all its digits.
fn compound(a: &mut Assembler, c: &Constants) {
    let [regular, special] = ["compound", "special compound"].map(Label::Routine);
    a.operation(
        Op::Compound,
        regular.setting(Power).unsigned(),
        special.unsigned(),
    );
    a.routine(special);
    a.when(AnyNan, |a| {
        a.jump_if(YZero, ONE);
        a.jump(NAN);
    });
    a.jump_if(YInfinite, INVALID);

    a.routine(regular);
    a.call(Y_AS_WHOLE);
    a.jump_if(!Zero, INVALID);
    a.load(FIRST);
    let [vanishes, grows] = [(); 2].map(|()| a.label());
    a.when(XMinus, |a| {
        a.when(!ExponentMinus, |a| {
            a.subtract(c.one).caption("{x} - 1");
            a.jump_if(!Zero, INVALID);
            a.jump_if(YZero, ONE);
            a.jump_if(YMinus, POLE);
            a.place(vanishes);
            a.jump(ZERO);
        });
        a.make_negative();
    });
    a.jump_if(!Special, grows);
    a.jump_if(YZero, ONE);
    a.jump_if(XZero, ONE);
    a.jump_if(YMinus, vanishes);
    a.jump(INFINITY);

    a.place(grows);
    a.when(Wide, |a| exact_compound(a, c));
    a.note("The result is e^(n ln(1 + x)).");
    a.call(LOG1P);
    a.phase("the exponent");
    a.call(SCALE);
    OWN_TEST.into_iter().for_each(|flag| a.set_flag(flag));
    a.jump(FINISH_EXP);
}

/// For a huge x, the result lies just beyond x^n.
fn exact_compound(a: &mut Assembler, c: &Constants) {
    const HUGE: Flag = OWN_TEST[1];
    a.compare_exponent(a.dim.first_pass);
    a.assign(HUGE, !Less);
    a.when(!HUGE, |a| a.add(c.one).caption("the base: x + 1"));
    a.store(RAISED);
    a.call_if(YMinus, INVERT);
    a.load(SECOND);
    a.call(WHOLE_POWER);
    a.when(!Sticky, |a| {
        a.jump_if(!HUGE, ROUND);
        a.note("That is x^n, from which (1 + x)^n differs by far less than the guard digit.");
        a.set_flag(Sticky);
        a.jump_if(!YMinus, ROUND);
        a.set(Z, Z - c.least);
        a.normalise();
        a.jump(ROUND);
    });
    a.clear_flag(Sticky);
    a.load(FIRST);
    a.signed_operand();
}

/// Each is `pow` on a part of its domain.
fn powers(a: &mut Assembler, c: &Constants) {
    let [regular, special] = ["pown", "special pown"].map(Label::Routine);
    let not_whole = a.label();
    a.operation(Op::Pown, regular.setting(Power), special.unsigned());
    a.routine(special);
    a.jump_if(!YFinite, not_whole);
    a.routine(regular);
    a.call(Y_AS_WHOLE);
    a.jump_if(!Zero, not_whole);
    a.load(FIRST);
    a.jump_if(!Special, POW);
    a.jump(SPECIAL_POW);
    a.place(not_whole);
    a.jump_if(AnyNan, NAN);
    a.jump(INVALID);

    let [regular, special] = ["powr", "special powr"].map(Label::Routine);
    a.operation(Op::Powr, regular.setting(Power), special.unsigned());
    a.routine(regular);
    a.jump_if(!XMinus, POW);
    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.when(XZero, |a| {
        a.jump_if(YZero, INVALID);
        a.jump_if(!YMinus, ZERO);
        a.jump_if(YInfinite, INFINITY);
        a.jump(POLE);
    });
    a.jump_if(XMinus, INVALID);
    a.when(XInfinite, |a| a.jump_if(YZero, INVALID));
    a.jump_if(!YInfinite, SPECIAL_POW);
    a.subtract(c.one).caption("{x} - 1");
    a.jump_if(Zero, INVALID);
    a.load(FIRST);
    a.jump(SPECIAL_POW);
}
