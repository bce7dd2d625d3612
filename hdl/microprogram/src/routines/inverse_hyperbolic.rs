//! asinh, acosh, atanh, acoth, asech and acsch. Each is a logarithm in which nothing cancels.

use super::logarithm::{LN, LOG1P};
use super::prelude::*;
use super::root::{FINE_ROOT, SQUARE_ROOT};
use super::series::ODD_HYPERBOLIC;

const SMALL_ODD: Label = Label::Routine("small inverse");
const OPERAND_PHASE: &str = "the logarithm's operand";
/// asech or acoth.
const RECIPROCAL: Flag = Flag::A;

/// From this exponent of t up, the first pass of asinh gets by with two more digits in its root.
const PLAIN_ASINH: i32 = -2;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine(SMALL_ODD);
    a.call(ODD_HYPERBOLIC);
    a.jump_with(FINISH_SUM, BASE);
    sine(a, c);
    cosine(a, c);
    tangent(a, c);
}

impl Assembler {
    /// The accumulator becomes 1/|x|, and `Sticky` is set unless that is exact.
    fn reciprocal_operand(&mut self, c: &Constants) {
        self.load(c.one);
        self.limit_to_the_pass();
        self.call_with(QUOTIENT, FIRST).caption("t = 1/{x}");
    }
}

/// asinh t = ln(t + s) = ln(1 + t + t^2/(1 + s)) with s = sqrt(1 + t^2), and acsch x = asinh(1/x).
/// The second form keeps the digits of a small t.
fn sine(a: &mut Assembler, c: &Constants) {
    const T: Slot = T0;
    const T_SQUARED: Slot = T1;
    const BOTTOM: Slot = T2;
    let (asinh, acsch) = (Label::Routine("asinh"), Label::Routine("acsch"));
    a.operation(Op::Acsch, acsch, limits(POLE, ZERO));
    a.operation(Op::Asinh, asinh, limits(ZERO, INFINITY));
    let [plain, careful] = [(); 2].map(|()| a.label());

    a.routine(acsch);
    a.reciprocal_operand(c);
    a.routine(asinh);
    a.mark(Mark::BySize);
    a.compare_exponent(-a.dim.small);
    a.choose(c, Series::Asinh);
    a.jump_if(Less, SMALL_ODD);
    a.show("asinh t is wanted: t");
    a.phase(OPERAND_PHASE);
    a.store(T);
    a.compare_exponent(PLAIN_ASINH);
    a.assign(Flag::A, ExponentMinus);
    a.multiply(T).caption("t^2");
    a.store(T_SQUARED);
    a.add(c.one).caption("t^2 + 1");
    a.when(Flag::A, |a| {
        a.jump_if(Less, careful);
        a.jump_if(Wide, careful);
        a.call(FINE_ROOT);
        a.jump(plain);
    });
    a.call(SQUARE_ROOT);
    a.place(plain);
    a.show("q = sqrt(t^2 + 1)");
    a.add(T).caption("asinh t is ln v: v = q + t");
    a.call(LN);
    a.jump(FINISH);

    a.place(careful);
    a.call(SQUARE_ROOT).show("q = sqrt(t^2 + 1)");
    a.add(c.one).caption("q + 1");
    a.store(BOTTOM);
    a.load(T_SQUARED);
    a.divide(BOTTOM).caption("t^2/(q + 1)");
    a.add(T)
        .caption("asinh t is ln(1 + u): u = t^2/(q + 1) + t");
    a.call(LOG1P);
    a.jump(FINISH);
}

/// acosh(1 + t) = ln(1 + t + sqrt(t(t + 2))). For acosh t = x - 1, and for asech t = (1 - x)/x.
fn cosine(a: &mut Assembler, c: &Constants) {
    const T: Slot = T0;
    let acosh = Label::Routine("acosh and asech");
    a.operation(
        Op::Asech,
        acosh.setting(RECIPROCAL),
        limits(POLE, INVALID).unsigned(),
    );
    a.operation(Op::Acosh, acosh, limits(INVALID, PLUS_INFINITY_ONLY));

    a.routine(acosh);
    a.phase(OPERAND_PHASE);
    a.jump_if(XMinus, INVALID);
    a.note("The result is acosh(1 + t), with t as x - 1 for acosh and (1 - x)/x for asech.");
    a.subtract(c.one);
    a.call_if(RECIPROCAL, NEGATE);
    a.jump_if(Minus, INVALID);
    a.jump_if(Zero, ZERO);
    a.when(RECIPROCAL, |a| {
        a.divide(FIRST);
    });
    a.mark(Mark::BySize);
    a.show("t");
    a.store(T);
    a.add(c.two).caption("t + 2");
    a.multiply(T).caption("(t + 2) t");
    a.call(SQUARE_ROOT).caption("q = sqrt((t + 2) t)");
    a.add(T).caption("the result is ln(1 + u): u = q + t");
    a.call(LOG1P);
    a.jump(FINISH);
}

/// atanh x = ln(1 + 2x/(1 - x))/2 and acoth x = ln(1 + 2/(x - 1))/2.
fn tangent(a: &mut Assembler, c: &Constants) {
    const GAP: Slot = T0;
    let (atanh, acoth) = (Label::Routine("atanh"), Label::Routine("acoth"));
    a.operation(Op::Atanh, atanh, limits(ZERO, INVALID));
    a.operation(Op::Acoth, acoth.setting(RECIPROCAL), limits(INVALID, ZERO));
    let shared = a.label();

    a.routine(acoth);
    a.compare_exponent(a.dim.small);
    a.choose(c, Series::Atanh);
    a.when(!Less, |a| {
        a.reciprocal_operand(c);
        a.jump(SMALL_ODD);
    });
    a.phase(OPERAND_PHASE);
    a.note("acoth {x} is ln(1 + u)/2, with u as 2/({x} - 1).");
    a.subtract(c.one).caption("{x} - 1");
    a.jump(shared);

    a.routine(atanh);
    a.compare_exponent(-a.dim.small);
    a.choose(c, Series::Atanh);
    a.jump_if(Less, SMALL_ODD);
    a.phase(OPERAND_PHASE);
    a.note("atanh {x} is ln(1 + u)/2, with u as 2 {x}/(1 - {x}).");
    a.load(c.one);
    a.subtract(FIRST).caption("1 - {x}");
    a.place(shared);
    a.jump_if(Minus, INVALID);
    a.jump_if(Zero, POLE);
    a.store(GAP);
    a.either(
        RECIPROCAL,
        |a| a.load(c.two),
        |a| {
            a.load(FIRST);
            a.call(DOUBLE).caption("2 {x}");
        },
    );
    a.divide(GAP);
    a.mark(Mark::BySize);
    a.call(LOG1P);
    a.call(HALVE).caption("half of the logarithm:");
    a.jump(FINISH);
}
