//! asin, acos, atan and atan2, by CORDIC vectoring.

use super::prelude::*;
use super::root::SQUARE_ROOT;
use super::series::{ODD_CIRCULAR, SMALL};
use crate::core::isa::instruction::Test;

// Each is the angle of a point. It is found as an angle t of at most 45 degrees, and two flags.
/// t is measured from the y axis.
const STEEP: (Flag, Test) = (Flag::A, A);
/// The point is left of the y axis.
const BEHIND: (Flag, Test) = (Flag::B, B);

const OPPOSITE: Slot = T0;
const ADJACENT: Slot = T1;

/// Finishes with the angle of the point (`ADJACENT`, accumulator).
const ANGLE: Label = Label::Routine("angle of a point");
/// atan(accumulator / operand) for a ratio below 1. Error 9e-20 | 2e-37.
const VECTOR: Label = Label::Routine("vectoring");
/// Finishes for a t of 0, or of as many degrees as the accumulator holds.
const ON_AXIS: Label = Label::Routine("on an axis");
const KNOWN: Label = Label::Routine("known angle");
const DIAGONAL: Label = Label::Routine("on a diagonal");
/// Gives t the sign that it has in 90 ± t or 180 - t, and I the number of right angles.
const ORIENT: Label = Label::Routine("orient");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    let upright = Label::Routine("upright");
    a.routine(upright);
    a.set_flag(STEEP.0);
    a.jump(ON_AXIS);
    sine_and_cosine(a, c, upright);

    let atan = Label::Routine("atan");
    let special = limits(a, "special atan", ZERO, upright);
    a.operation(Op::Atan, atan, special);
    a.routine(atan);
    a.load(c.one);
    let adjacent = a.label();
    a.jump(adjacent);

    // The first operand is y and the second x.
    let (atan2, special) = (Label::Routine("atan2"), Label::Routine("special atan2"));
    a.operation(Op::Atan2, atan2, special);
    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.assign(BEHIND.0, YMinus);
    a.jump_if(XZero, ON_AXIS);
    a.jump_if(!YInfinite, upright);
    a.jump_if(XInfinite, DIAGONAL);
    a.jump(ON_AXIS);
    a.routine(atan2);
    a.load(SECOND);
    a.assign(BEHIND.0, YMinus);
    a.place(adjacent);
    a.store(ADJACENT);
    a.load(FIRST);

    angle(a, c);
    vector(a, c);
    known(a, c);
}

/// The point is (s, x) or (x, s), with s = sqrt((1 - x)(1 + x)) to within 1e-19 | 2e-38.
fn sine_and_cosine(a: &mut Assembler, c: &Constants, upright: Label) {
    const REST: Slot = T2;
    let (asin, acos) = (Label::Routine("asin"), Label::Routine("acos"));
    let special = limits(a, "special asin", ZERO, INVALID);
    a.operation(Op::Asin, asin, special);
    let special = limits(a, "special acos", upright, INVALID);
    a.operation(Op::Acos, acos.unsigned(), special.unsigned());
    let shared = a.label();

    a.routine(acos);
    a.assign(BEHIND.0, XMinus);
    a.set_flag(STEEP.0);
    a.jump(shared);

    a.routine(asin);
    a.compare(SMALL);
    a.jump_if(Degrees, shared);
    a.when(Less, |a| {
        a.choose(Series::Asinh);
        a.call(ODD_CIRCULAR);
        a.jump(FINISH_SUM);
    });
    a.place(shared);
    a.phase("the other side");
    a.make_negative();
    a.add(c.one);
    a.jump_if(Minus, INVALID);
    a.when(Zero, |a| {
        a.toggle_if(Always, STEEP.0);
        a.jump(ON_AXIS);
    });
    a.store(REST);
    a.when(Degrees, |a| {
        a.subtract(FIRST);
        a.when(Zero, |a| {
            a.load(c.thirty);
            a.jump(KNOWN);
        });
    });
    a.load(FIRST);
    a.add(c.one);
    a.multiply(REST);
    a.call(SQUARE_ROOT);
    a.show("sqrt(1 - x^2)");
    a.set_flag(Flag::Inexact);
    a.store(ADJACENT);
    a.load(FIRST);
    a.jump(ANGLE);
}

/// The error is that of the point and of t, and one multiplication for degrees: 2.4e-19 | 2.5e-37.
fn angle(a: &mut Assembler, c: &Constants) {
    a.routine(ANGLE);
    a.phase("range reduction");
    a.store(OPPOSITE);
    a.subtract(ADJACENT);
    a.jump_if(Zero, DIAGONAL);
    a.either(
        Minus,
        |a| {
            a.load(OPPOSITE);
            a.call_with(VECTOR, ADJACENT);
        },
        |a| {
            a.load(ADJACENT);
            a.toggle_if(Always, STEEP.0);
            a.call_with(VECTOR, OPPOSITE);
        },
    );
    a.show("angle from the nearer axis");
    a.phase("placing the angle");
    a.when(Degrees, |a| a.multiply(c.degrees_per_radian));
    a.when(!STEEP.1, |a| a.jump_if(!BEHIND.1, FINISH));
    a.call(ORIENT);
    a.when(Degrees, |a| a.finish_on(c.degrees));
    a.add(c.radians);
    a.jump(FINISH);

    a.routine(ORIENT);
    a.when(STEEP.1, |a| {
        a.count(Action::Table, 1);
        a.ret_if(BEHIND.1);
        a.jump(NEGATE);
    });
    a.count(Action::Table, 0);
    a.ret_if(!BEHIND.1);
    a.count(Action::Table, 2);
    a.jump(NEGATE);
}

/// The vector (X, Z / 10^J) is turned onto the x axis by steps of atan(10^-J), which Y sums at the
/// first decade's scale. Past a third of the digits the angle is Z/X, and the rest is one division.
///
/// That leaves out 1.5e-20 of the angle, and the division 7.5e-20. In the second pass at most 115
/// steps each lose 1.5e-40 of Y, which is above 0.099.
fn vector(a: &mut Assembler, c: &Constants) {
    a.routine(VECTOR);
    a.set(X, OPERAND);
    a.exponent_with(ExponentOp::SubtractStored, OPERAND);
    a.compare(SMALL);
    a.when(Less, |a| {
        a.exponent_with(ExponentOp::AddStored, OPERAND);
        a.divide(OPERAND);
        a.choose(Series::Atanh);
        a.call(ODD_CIRCULAR);
        a.when(!Degrees, |a| {
            a.when(!STEEP.1, |a| a.jump_if(!BEHIND.1, FINISH_SUM))
        });
        a.add(BASE);
        a.ret();
    });
    a.phase("vectoring");
    a.first_decade();
    a.set(Y, Left::Zero);
    a.count(Action::Limit, PerPass { fast: 6, wide: 13 });
    a.divider_loop(
        Method::Vectoring,
        &[
            Some((Z, Left::Residual - X, When::Decide)),
            Some((X, X + (Z >> Shift::Twice), When::Follow)),
            Some((Y, Y + (c.angle_step >> K), When::Follow)),
            None,
        ],
    );
    a.phase("linear tail");
    a.count(Action::Extend, places(20));
    a.division_loop(c);
    a.set(Z, Y);
    a.jump(NORMALISE);
}

/// A whole number of degrees is exact. In radians it takes one multiplication.
fn known(a: &mut Assembler, c: &Constants) {
    a.routine(DIAGONAL);
    a.load(c.forty_five);
    a.jump(KNOWN);
    a.routine(ON_AXIS);
    a.set(Z, Left::Zero);
    a.set_exponent(ZERO_EXPONENT);
    a.routine(KNOWN);
    a.phase("known angle");
    a.call(ORIENT);
    a.add(c.degrees);
    a.jump_if(Zero, ZERO);
    a.jump_if(Degrees, ROUND);
    a.multiply(c.radians_per_degree);
    a.jump(FINISH);
}
