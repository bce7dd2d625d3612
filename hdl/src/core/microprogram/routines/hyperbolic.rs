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

use super::circular::{family, COSINE, NEAR_ZERO, RECIPROCAL, TANGENT};
use super::exponential::{EXP, EXPM1};
use super::prelude::*;
use super::series::SMALL;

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
    a.compare_exponent(SMALL);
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
    a.store(ARGUMENT);
    a.multiply(ARGUMENT);
    a.jump(NEAR_ZERO);
}

/// Finishes with 2w over the accumulator.
fn twice_w_over(a: &mut Assembler) {
    a.store(DIVISOR);
    a.set(Z, twice(W));
    a.load_exponent(W);
    a.divide(DIVISOR);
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
    a.show("w = e^x");
    a.phase("hyperbolic formula");
    a.store(W);
    a.when(RECIPROCAL, |a| {
        a.multiply(W);
        a.either(COSINE, |a| a.add(c.one), |a| a.subtract(c.one));
        twice_w_over(a);
    });
    a.load(c.one);
    a.when(!COSINE, |a| a.set(Z, -c.one));
    half_sum(a, W);
}

fn from_u(a: &mut Assembler, c: &Constants) {
    a.call(EXPM1);
    a.show("u = e^x - 1");
    a.phase("hyperbolic formula");
    a.store(U);
    a.add(c.one);
    a.store(W);
    a.when(RECIPROCAL, |a| {
        a.add(c.one);
        a.multiply(U);
        twice_w_over(a);
    });
    a.load(U);
    half_sum(a, U);
}

fn tangent_and_cotangent(a: &mut Assembler, c: &Constants) {
    a.when(ExponentMinus, |a| {
        a.call(DOUBLE);
        a.call(EXPM1);
        a.show("v = e^2x - 1");
        a.phase("hyperbolic formula");
        a.store(V);
        a.add(c.two);
        a.when(RECIPROCAL, |a| {
            a.divide(V);
            a.jump(FINISH);
        });
        a.store(DIVISOR);
        a.load(V);
        a.divide(DIVISOR);
        a.jump(FINISH);
    });
    a.call(DOUBLE);
    a.call(EXP);
    a.show("e^2x");
    a.phase("hyperbolic formula");
    a.either(RECIPROCAL, |a| a.subtract(c.one), |a| a.add(c.one));
    a.store(DIVISOR);
    a.load(c.two);
    a.when(!RECIPROCAL, |a| a.set(Z, -c.two));
    a.divide(DIVISOR);
    a.jump_with(FINISH_SUM, c.one);
}
