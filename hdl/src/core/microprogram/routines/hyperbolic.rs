//! sinh, cosh, tanh, coth, sech and csch.
//!
//! With u = e^x - 1 and v = u(u + 2), sinh, cosh and 1 are as v, v + 2 and 2(u + 1). Each function
//! is a ratio of two of these, and nothing cancels. The error of u is 5.5e-19 | 1.3e-37 below
//! x = 1 and grows by 1.4 at most, but by 1.06 where it is largest. Error 7.1e-19 | 3e-37.

use super::circular::{family, BOTTOM, COSINE, NEAR_ZERO, RATIO, RECIPROCAL, TANGENT};
use super::exponential::EXPM1;
use super::prelude::*;
use super::series::SMALL;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    const U: Slot = T2;
    const V: Slot = T3;
    let members = [
        (Op::Sinh, limits(a, "special sinh", ZERO, INFINITY)),
        (Op::Cosh, limits(a, "special cosh", ONE, INFINITY)),
        (Op::Tanh, limits(a, "special tanh", ZERO, ONE)),
        (Op::Coth, limits(a, "special coth", POLE, ONE)),
        (Op::Sech, limits(a, "special sech", ONE, ZERO)),
        (Op::Csch, limits(a, "special csch", POLE, ZERO)),
    ];
    family(a, "hyperbolic", members);
    a.compare(SMALL);
    a.when(Less, |a| {
        a.store(ARGUMENT);
        a.multiply(ARGUMENT);
        a.jump(NEAR_ZERO);
    });
    a.call(EXPM1);
    a.show("e^x - 1");
    a.phase("hyperbolic formula");
    a.store(U);
    a.add(c.two);
    a.multiply(U);
    a.store(V);
    a.when(!TANGENT.1, |a| {
        a.load(U);
        a.add(c.one);
        a.call(DOUBLE);
        a.store(BOTTOM);
        a.load(V);
        a.jump_if(!COSINE.1, RATIO);
        a.add(c.two);
        a.jump(RATIO);
    });
    a.add(c.two);
    a.store(BOTTOM);
    a.load_exponent(FIRST);
    a.when(ExponentMinus, |a| {
        a.load(V);
        a.jump(RATIO);
    });

    // From x = 1 on, coth = 1 + 2/v and tanh = 1 - 2/(v + 2).
    a.phase("division");
    a.load(c.two);
    a.either(
        RECIPROCAL.1,
        |a| a.divide(V),
        |a| {
            a.divide(BOTTOM);
            a.make_negative();
        },
    );
    a.finish_on(c.one);
}
