//! sin, cos, tan, cot, sec and csc, by CORDIC rotation.

use super::family::{family, COSINE, NEAR_ZERO, RECIPROCAL, TANGENT};
use super::prelude::*;
use super::quick_circular;
use super::reduction::{quadrant, reduce};
use super::rotation::{shrink, side, split, turn, STRETCH};

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    let members = [
        (Op::Sin, ZERO),
        (Op::Cos, ONE),
        (Op::Tan, ZERO),
        (Op::Cot, POLE),
        (Op::Sec, ONE),
        (Op::Csc, POLE),
    ];
    let small = a.label();
    quadrant(a);
    family(
        a,
        Label::Routine("circular"),
        members.map(|(op, zero)| (op, limits(zero, INVALID))),
    );
    reduce(a, c);
    a.routine(Label::Routine("reduced angle"));
    a.show("in radians: r");
    if a.is_roomy {
        quick_circular::write(a, c, small);
    } else {
        a.compare_exponent(-a.dim.small);
        a.store(ARGUMENT);
        a.jump_if(Less, small);
        rotate(a, c);
        a.jump_if(!TANGENT, SINE);
        tangent(a);
        sine(a, c);
    }

    a.place(small);
    a.phase("series");
    a.note("The series are in z, which is -r^2.");
    a.raise_if(!Radians, Sticky);
    a.multiply(ARGUMENT).caption("r^2");
    a.make_negative();
    a.jump(NEAR_ZERO);
}

const SINE: Label = Label::Routine("sine");

/// Leaves (X, Y 10^exponent) at the angle r, as HP's calculators did.
///
/// First r is split into steps of atan(s 10^-J), until what is left, t, is its own tangent. Then
/// the vector (1, t) is turned by the same steps, each of which is two shifts and two additions.
/// Each also stretches it, and the first loop sums the logarithms of those factors.
fn rotate(a: &mut Assembler, c: &Constants) {
    a.routine(Label::Routine("rotation"));
    a.lemma(Lemma::Rotation);
    a.phase("splitting the angle");
    a.set(X, Left::Zero);
    // What is left of the angle, t, must be its own tangent, and for a sine cos t must be 1. The
    // second pass goes to the end of the table.
    let (third, half) = (a.dim.first_test / 3 - 1, up(a.dim.first_test, 2) - 1);
    a.count(Action::Decade, a.places(third));
    a.when(!TANGENT, |a| a.count(Action::Limit, a.places(half)));
    split(a, true);

    // The second pass cannot take the length of (1, t) as 1. Its logarithm is t^2/2.
    a.either(
        Wide,
        |a| {
            a.set(Y, Z + twice(Z));
            a.set(Y, Y + twice(Z));
            a.store_digits(SPARE, Y);
            a.set(Y, Z >> K);
            a.count(Action::Count, 2 * a.dim.angle_decades + 1);
            a.multiplier_loop(Action::MultiplyOn, None, X, X + (SPARE >> K));
            a.show_from(
                Reading::Digits(X, -2),
                "for the length of (1, t): stretch = stretch + t^2/2",
            );
        },
        |a| a.set(Y, Z >> K),
    );

    a.phase("rotation");
    a.set(Z, ARGUMENT);
    a.store_digits(STRETCH, X);
    a.set(X, c.one);
    a.act(Action::Decade);
    turn(a);
}

/// y/x does not see the stretch. X is from 0.5 to 1.2, and is doubled to serve as a divisor.
fn tangent(a: &mut Assembler) {
    a.routine(Label::Routine("tangent"));
    a.phase("division");
    a.either(
        RECIPROCAL,
        |a| {
            a.set(Z, X);
            a.set(X, Y);
            a.caption_next("cot r = X / Y");
            a.act(Action::NegateExponent);
        },
        |a| {
            a.set(X, twice(X));
            a.caption_next("tan r = (2Y) / (2X)");
            a.set(Z, twice(Y));
        },
    );
    a.call(DIVIDE_BY_X);
    a.jump(FINISH);
}

/// The sine is y, and the cosine x, times e^-stretch: one pseudo-multiplication, and no root.
fn sine(a: &mut Assembler, c: &Constants) {
    a.routine(SINE);
    a.phase("pseudo-multiplication");
    a.set(Z, -STRETCH);
    let into_both = |a: &mut Assembler| {
        side(a, false);
        a.set(X, Y);
    };
    a.either(COSINE, |a| side(a, true), into_both);
    a.show_from(Reading::Digits(Z, -2), "rest = -stretch");
    a.count(Action::FixedDecade, 2);
    shrink(a, c);
}
