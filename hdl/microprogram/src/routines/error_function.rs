//! erf and erfc: erf by a polynomial below 1, and erfc by another from 1 on.

use super::exponential::EXP;
use super::prelude::*;
use super::rounding::FINISH_AS_POWER;
use crate::polynomials::Function;

/// Each takes |x| in the accumulator.
const ERF: Label = Label::Routine("erf below 1");
const ERFC: Label = Label::Routine("erfc from 1 on");
const PART: Slot = T0;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    let [erf, erfc, at_infinity] = ["erf", "erfc", "erfc of infinity"].map(Label::Routine);
    a.operation(Op::Erf, erf, limits(ZERO, ONE));
    a.operation(
        Op::Erfc,
        erfc.unsigned(),
        limits(ONE, at_infinity).unsigned(),
    );

    a.routine(erf);
    a.when(ExponentMinus, |a| {
        a.call(ERF);
        a.jump(FINISH);
    });
    a.call(ERFC);
    a.note("erf is 1 less that.");
    a.make_negative();
    a.jump_with(FINISH_SUM, c.one);

    a.routine(at_infinity);
    a.jump_if(!XMinus, ZERO);
    a.load(c.two);
    a.jump(ROUND);

    const SMALL: Flag = Flag::A;
    let sum = a.label();
    a.routine(erfc);
    a.when(!ExponentMinus, |a| {
        a.call(ERFC);
        a.jump_if(!XMinus, FINISH);
        a.note("erfc(-x) is 2 - erfc(x).");
        a.make_negative();
        a.jump_with(FINISH_SUM, c.two);
    });
    a.compare_exponent(-1);
    a.assign(SMALL, Less);
    a.call(ERF);
    a.note("erfc(x) is 1 - erf(x), and erfc(-x) is 1 + erf(x).");
    a.jump_if(XMinus, sum);
    a.make_negative();
    a.when(!SMALL, |a| {
        a.add(c.one);
        a.jump(FINISH_AS_POWER);
    });
    a.place(sum);
    a.jump_with(FINISH_SUM, c.one);

    a.routine(ERF);
    a.mark(Mark::BySize);
    a.phase("polynomial");
    a.multiply(FIRST).caption("z = {x}^2");
    a.polynomial(c, Function::Erf);
    a.show("erf({x})/{x} is a polynomial in z: E");
    a.store(PART);
    a.load(FIRST);
    a.multiply(PART).caption("erf: {x} E");
    a.ret();

    a.routine(ERFC);
    a.phase("polynomial");
    a.note("erfc is e^(-x^2) v G, where v falls as 1/x does, and G changes slowly.");
    a.add(c.erfc_offset).caption("a constant is added: bottom");
    a.store(PART);
    a.load(c.erfc_top);
    a.finely_divide(PART)
        .caption("and another is divided by that: v");
    a.store(PART);
    a.subtract(c.one).caption("t = v - 1");
    a.polynomial(c, Function::Erfc);
    a.show("a polynomial in t: G");
    a.multiply(PART).caption("factor = G v");
    a.store(PART);
    a.load(FIRST);
    a.multiply(FIRST).caption("{x}^2");
    a.make_negative();
    a.call(EXP);
    a.phase("product");
    a.multiply(PART).caption("erfc: P × factor");
    a.assign(Power, Wide);
    a.ret();
}
