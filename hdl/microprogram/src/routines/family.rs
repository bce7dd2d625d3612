//! What the circular and the hyperbolic functions share: their flags, and their series near zero.

use super::prelude::*;
use super::series::SERIES;
use crate::assembler::Entry;

// The six circular functions, like the six hyperbolic ones, differ in three flags.
/// cos and sec.
pub const COSINE: Flag = Flag::A;
/// tan and cot.
pub const TANGENT: Flag = Flag::B;
/// csc, sec and cot.
pub const RECIPROCAL: Flag = Flag::C;

/// Finishes with the function's series, for r in `ARGUMENT` and z = ±r^2 in the accumulator.
pub(super) const NEAR_ZERO: Label = Label::Routine("near zero");

/// Finishes with `BASE` (1 + p)/(1 + q), for p in the accumulator and q in `BOTTOM`.
pub(super) const RATIO: Label = Label::Routine("ratio of series");
/// The same, for p - q in the accumulator.
pub(super) const BY_DIFFERENCE: Label = Label::Routine("ratio by a difference");
pub(super) const BOTTOM: Slot = T1;

/// Enters a family of six, in the order sin, cos, tan, cot, sec, csc, with their special entries.
pub(super) fn family(a: &mut Assembler, routine: Label, members: [(Op, Entry); 6]) {
    let [sin, cos, tan, cot, sec, csc] = members;
    let (cosine, tangent) = (routine.setting(COSINE).unsigned(), routine.setting(TANGENT));
    a.operation(sin.0, routine, sin.1);
    a.operation(cos.0, cosine, cos.1.unsigned());
    a.operation(tan.0, tangent, tan.1);
    a.operation(cot.0, tangent.setting(RECIPROCAL), cot.1);
    a.operation(sec.0, cosine.setting(RECIPROCAL), sec.1.unsigned());
    a.operation(csc.0, routine.setting(RECIPROCAL), csc.1);
    a.routine(routine);
}

/// With sin r = r (1 + s) and cos r = 1 + c, each function is a base times (1 + p)/(1 + q), where
/// p and q are s, c or 0. The base is 1, r or 1/r, and the correction is base (p - q)/(1 + q).
pub(super) fn write(a: &mut Assembler, c: &Constants) {
    /// p. A reciprocal exchanges it with q.
    const TOP: Slot = T0;
    const DIFFERENCE: Slot = T2;
    a.routine(NEAR_ZERO);
    a.note("The base is 1 for a cosine and r for a sine or a tangent, or the reciprocal of that.");
    a.store(VARIABLE);
    a.load(c.one);
    a.either(
        COSINE,
        |a| a.clear_flag(Sticky),
        |a| {
            a.limit_to_the_pass();
            a.either(
                RECIPROCAL,
                |a| {
                    a.call_with(QUOTIENT, ARGUMENT);
                },
                |a| a.load(ARGUMENT),
            );
        },
    );
    a.show("base");
    a.store(BASE);

    a.note("q is the S of the cosine for a tangent, and else 0.");
    a.load(NOUGHT);
    a.choose(c, Series::Cosh);
    a.call_if(TANGENT, SERIES);
    a.store(BOTTOM);
    a.choose(c, Series::Sinh);
    a.when(COSINE, |a| a.choose(c, Series::Cosh));
    a.call(SERIES).show("p = S");
    a.store(TOP);
    let scale = a.label();
    a.when(!RECIPROCAL, |a| a.jump_if(!TANGENT, scale));
    a.routine(RATIO);
    a.show_from(Reading::Stored(BOTTOM), "q");
    a.note("The function is base (1 + p)/(1 + q), or base (1 + q)/(1 + p) for a reciprocal.");
    a.note("That is the base plus base × (top - bottom)/bottom.");
    a.subtract(BOTTOM).caption("p - q");
    a.call_if(RECIPROCAL, NEGATE);
    a.join(BY_DIFFERENCE);
    a.store(DIFFERENCE);
    a.either(RECIPROCAL, |a| a.load(TOP), |a| a.load(BOTTOM));
    a.add(c.one).caption("bottom");
    a.store(BOTTOM);
    a.load(DIFFERENCE);
    a.divide(BOTTOM);
    a.place(scale);
    a.multiply(BASE).caption("correction:");
    a.jump_with(FINISH_SUM, BASE);
}
