//! sinh, cosh, tanh, coth, sech and csch.
//!
//! With w = e^x and u = w - 1, these are formulas in which nothing cancels:
//!
//! | | x < 1 | x >= 1 |
//! | --- | --- | --- |
//! | sinh | (u + u/w)/2 | (w - 1/w)/2 |
//! | cosh | (w + 1/w)/2 | the same |
//! | csch | 2w/(u (u + 2)) | 2w/(w^2 - 1) |
//! | sech | 2w/(w^2 + 1) | the same |
//! | tanh | v/(v + 2), with v = e^2x - 1 | 1 - 2/(e^2x + 1) |
//! | coth | (v + 2)/v | 1 + 2/(e^2x - 1) |

use super::exponential::{EXP, EXPM1};
use super::family::{family, COSINE, NEAR_ZERO, RECIPROCAL, TANGENT};
use super::prelude::*;

const U: Slot = T0;
const W: Slot = T1;
const V: Slot = T2;
const DIVISOR: Slot = T3;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    let members = [
        (Op::Sinh, limits(ZERO, INFINITY)),
        (Op::Cosh, limits(ONE, INFINITY)),
        (Op::Tanh, limits(ZERO, ONE)),
        (Op::Coth, limits(POLE, ONE)),
        (Op::Sech, limits(ONE, ZERO)),
        (Op::Csch, limits(POLE, ZERO)),
    ];
    let [small, tangent, below_one] = [(); 3].map(|()| a.label());
    family(a, Label::Routine("hyperbolic"), members);
    a.mark(Mark::BySize);
    a.compare_exponent(-a.dim.small);
    a.jump_if(TANGENT, tangent);
    a.jump_if(Less, small);
    a.when(!COSINE, |a| a.jump_if(ExponentMinus, below_one));
    from_w(a, c);
    a.place(below_one);
    from_u(a, c);

    a.place(tangent);
    a.jump_if(Less, small);
    tangent_and_cotangent(a, c);

    a.place(small);
    a.phase("series");
    a.show("r = {x}");
    a.store(ARGUMENT);
    a.multiply(ARGUMENT).caption("z = r^2");
    a.jump(NEAR_ZERO);
}

/// Finishes with 2w over the accumulator.
fn twice_w_over(a: &mut Assembler) {
    a.show("bottom");
    a.store(DIVISOR);
    a.set(Z, twice(W));
    a.load_exponent(W);
    a.divide(DIVISOR).caption("2w / bottom");
    a.jump(FINISH);
}

/// Finishes with half of `term` plus the accumulator over w.
fn half_sum(a: &mut Assembler, term: Slot) {
    a.divide(W);
    a.add(term);
    a.call(HALVE);
    a.jump(FINISH);
}

fn from_w(a: &mut Assembler, c: &Constants) {
    a.call(EXP);
    a.phase("hyperbolic formula");
    a.show("w = e^{x}");
    a.store(W);
    a.when(RECIPROCAL, |a| {
        a.note("sech is 2w/(w^2 + 1), and csch is 2w/(w^2 - 1).");
        a.multiply(W).caption("w^2");
        a.either(
            COSINE,
            |a| {
                a.add(c.one);
            },
            |a| {
                a.subtract(c.one);
            },
        );
        twice_w_over(a);
    });
    a.note("cosh is (1/w + w)/2, and sinh is (-1/w + w)/2.");
    a.load(c.one);
    a.when(!COSINE, |a| a.set(Z, -c.one));
    half_sum(a, W);
}

fn from_u(a: &mut Assembler, c: &Constants) {
    a.call(EXPM1);
    a.phase("hyperbolic formula");
    a.show("u = e^{x} - 1");
    a.store(U);
    a.add(c.one).caption("w = u + 1");
    a.store(W);
    a.when(RECIPROCAL, |a| {
        a.note("csch is 2w/(u (u + 2)).");
        a.add(c.one).caption("u + 2");
        a.multiply(U);
        twice_w_over(a);
    });
    a.note("sinh is (u/w + u)/2.");
    a.load(U);
    half_sum(a, U);
}

fn tangent_and_cotangent(a: &mut Assembler, c: &Constants) {
    a.when(ExponentMinus, |a| {
        a.call(DOUBLE).caption("2 {x}");
        a.call(EXPM1);
        a.phase("hyperbolic formula");
        a.show("v = e^(2 {x}) - 1");
        a.store(V);
        a.add(c.two).caption("v + 2");
        a.when(RECIPROCAL, |a| {
            a.divide(V).caption("coth {x} = (v + 2)/v");
            a.jump(FINISH);
        });
        a.store(DIVISOR);
        a.load(V);
        a.divide(DIVISOR).caption("tanh {x} = v/(v + 2)");
        a.jump(FINISH);
    });
    a.call(DOUBLE).caption("2 {x}");
    a.call(EXP);
    a.phase("hyperbolic formula");
    a.show("w = e^(2 {x})");
    a.note("tanh is 1 - 2/(w + 1), and coth is 1 + 2/(w - 1).");
    a.either(
        RECIPROCAL,
        |a| {
            a.subtract(c.one);
        },
        |a| {
            a.add(c.one);
        },
    );
    a.store(DIVISOR);
    a.load(c.two);
    a.when(!RECIPROCAL, |a| a.set(Z, -c.two));
    a.divide(DIVISOR).caption("correction:");
    a.jump_with(FINISH_SUM, c.one);
}
