//! asin, acos, atan and atan2, by CORDIC vectoring.

use super::prelude::*;
use super::root::SQUARE_ROOT;
use super::series::ODD_CIRCULAR;

// Each is the angle of a point. It is found as an angle t of at most 45 degrees, and two flags.
/// t is measured from the y axis.
const STEEP: Flag = Flag::A;
/// The point is left of the y axis.
const BEHIND: Flag = Flag::B;

/// Finishes with the angle of the point (operand, accumulator).
const ANGLE: Label = Label::Routine("angle of a point");
/// Finishes for a t of 0, or of as many degrees as the accumulator holds.
const ON_AXIS: Label = Label::Routine("on an axis");
const UPRIGHT: Label = Label::Routine("upright");
const DIAGONAL: Label = Label::Routine("on a diagonal");
const KNOWN: Label = Label::Routine("known angle");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    sine_and_cosine(a, c);

    let atan = Label::Routine("atan");
    a.operation(Op::Atan, atan, limits(ZERO, UPRIGHT));
    a.routine(atan);
    if a.is_roomy {
        quick_arctangent(a, c);
    }
    a.jump_with(ANGLE, c.one);

    // The first operand is y and the second x.
    let (atan2, special) = (Label::Routine("atan2"), Label::Routine("special atan2"));
    a.operation(Op::Atan2, atan2, special);
    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.assign(BEHIND, YMinus);
    a.jump_if(XZero, ON_AXIS);
    a.jump_if(!YInfinite, UPRIGHT);
    a.jump_if(XInfinite, DIAGONAL);
    a.jump(ON_AXIS);
    a.routine(atan2);
    a.assign(BEHIND, YMinus);
    a.jump_with(ANGLE, SECOND);

    nearer_axis(a);
    vector(a, c);
    known(a, c);
}

/// The point is (s, x) or (x, s), with s = sqrt(1 - x^2). The square is exact.
fn sine_and_cosine(a: &mut Assembler, c: &Constants) {
    const SQUARE: Slot = T0;
    const OTHER_SIDE: Slot = T1;
    let (asin, acos) = (Label::Routine("asin"), Label::Routine("acos"));
    a.operation(Op::Asin, asin, limits(ZERO, INVALID));
    a.operation(
        Op::Acos,
        acos.setting(STEEP).unsigned(),
        limits(UPRIGHT, INVALID).unsigned(),
    );
    let shared = a.label();

    a.routine(asin);
    a.compare_exponent(-a.dim.small);
    a.jump_if(!Radians, shared);
    a.jump_if(!Less, shared);
    a.choose(c, Series::Asinh);
    a.call(ODD_CIRCULAR);
    a.jump_with(FINISH_SUM, BASE);

    a.routine(acos);
    a.assign(BEHIND, XMinus);
    a.place(shared);
    a.phase("the other side");
    a.note("asin {x} is the angle of the point (sqrt(1 - x^2), {x}) from the x axis.");
    a.note("acos {x} is its angle from the y axis.");
    a.multiply(FIRST).caption("x^2");
    a.store(SQUARE);
    // Only x = 1/2 gives a whole number of degrees, and its square is short.
    a.when(!Radians, |a| {
        a.when(!Tail, |a| {
            a.load(FIRST);
            a.subtract(c.half)
                .caption("an exact case if this is 0: {x} - 1/2");
            a.when(Zero, |a| {
                a.load(c.thirty);
                a.jump(KNOWN);
            });
        })
    });
    a.load(c.one);
    a.subtract(SQUARE).caption("1 - x^2");
    a.jump_if(Minus, INVALID);
    a.when(Zero, |a| {
        a.toggle_if(ALWAYS, STEEP);
        a.jump(ON_AXIS);
    });
    a.call(SQUARE_ROOT).show("sqrt(1 - x^2)");
    a.store(OTHER_SIDE);
    a.load(FIRST);
    a.set_flag(Sticky);
    a.jump_with(ANGLE, OTHER_SIDE);
}

/// Leaves the smaller coordinate in Z and the larger in X, with the exponent of their quotient.
fn nearer_axis(a: &mut Assembler) {
    let [level, steep, sorted] = [(); 3].map(|()| a.label());
    a.routine(ANGLE);
    a.lemma(Lemma::Vectoring);
    a.phase("range reduction");
    a.show_from(Reading::Operand, "the point is (a, b): a");
    a.show("b");
    a.set(X, OPERAND);
    a.subtract_exponent_of(OPERAND);
    a.jump_if(ExponentMinus, sorted);
    a.jump_if(ExponentZero, level);
    a.place(steep);
    a.note("b is the larger, so the two change places, and the angle is from the other axis.");
    a.set(X, Z);
    a.set(Z, OPERAND);
    a.act(Action::NegateExponent);
    a.toggle_if(ALWAYS, STEEP);
    a.jump_if(!ExponentZero, sorted);
    let tenfold = a.here();
    a.set(Z, Left::TenZ);
    a.set_exponent(-1);
    a.jump(sorted);

    a.place(level);
    a.set(Z, Z - OPERAND);
    a.assign(Flag::C, Minus);
    a.jump_if(Zero, DIAGONAL);
    a.set(Z, Z + OPERAND);
    a.jump_if(Flag::C, tenfold);
    a.jump(steep);
    a.place(sorted);
}

/// The vector (X, Z 10^-J) is turned onto the x axis by steps of atan(s 10^-J), which Y sums at the
/// first decade's scale. Past a third of the digits the angle is Z/X, and the rest is one division.
fn vector(a: &mut Assembler, c: &Constants) {
    let (small, found) = (a.label(), a.label());
    a.routine(Label::Routine("vectoring"));
    a.show_from(
        Reading::Digits(X, 0),
        "the larger, with its decimal point moved: X",
    );
    a.show("the smaller, moved alike: Y");
    a.compare_exponent(-a.dim.small);
    // The second pass's steps go to the end of the table.
    a.count(Action::Decade, a.places(a.dim.first_test / 3));
    a.jump_if(Less, small);
    a.set(Y, Left::Zero);
    onto_the_axis(a);
    a.count(Action::Limit, a.places(a.dim.first_test + 1));
    // For `asin` and `acos`, a square root has already used a part of the error bound.
    a.when(Sticky, Assembler::limit_to_the_pass);
    a.call(DIVIDE_ON);

    // The result is t, a quarter turn ± t, or a half turn - t.
    a.place(found);
    a.mark(Mark::Formula);
    a.show("t");
    a.when(!Radians, |a| {
        a.phase("placing the angle");
        a.multiply(c.units_per_radian)
            .caption("from radians to the unit: t");
    });
    a.when(!STEEP, |a| a.jump_if(!BEHIND, FINISH));
    a.phase("placing the angle");
    a.assign(Sticky, Radians);
    a.when(STEEP, |a| {
        a.note("The angle is a quarter turn less t, or plus t if x is negative.");
        a.when(!BEHIND, Assembler::make_negative);
        a.jump_with(FINISH_SUM, c.quarter_turn);
    });
    a.note("x is negative, so the angle is a half turn less t.");
    a.make_negative();
    a.jump_with(FINISH_SUM, c.half_turn);

    a.place(small);
    a.limit_to_the_pass();
    a.call(QUOTIENT_BY_X).caption("t = Y/X");
    a.mark(Mark::Formula);
    a.choose(c, Series::Atanh);
    a.call(ODD_CIRCULAR);
    a.when(Radians, |a| {
        a.when(!STEEP, |a| {
            a.when(!BEHIND, |a| a.jump_with(FINISH_SUM, BASE))
        })
    });
    a.add(BASE).caption("t = t + t S");
    a.jump(found);
}

fn onto_the_axis(a: &mut Assembler) {
    a.phase("vectoring");
    let turn = [
        step(Z, Left::TenZ - X, DecideEarly),
        step(X, X + (Z >> Shift::Twice), Follow),
        step(Y, Y + (ANGLE_STEP >> K), Follow),
        idle(Follow),
    ];
    a.divider_loop(Method::Vectoring, Action::Vector, None, &turn);
    a.caption_next("atan(Y/X) is now Y/X: t = t + Y/X");
}

/// The first pass of `atan`, whose point is (1, x). Its Z/X can be made 1 or more, so that the first
/// digit of the angle is no zero. It runs on where it does not apply.
fn quick_arctangent(a: &mut Assembler, c: &Constants) {
    let [general, steep, tenths, turn] = [(); 4].map(|()| a.label());
    let third = up(a.dim.first_test, 3);
    a.set(X, c.one);
    a.set(Y, Left::Zero);
    a.jump_if(Wide, general);
    a.compare_exponent(-1);
    a.jump_if(!ExponentMinus, steep);
    a.jump_if(!Less, tenths);
    a.compare_exponent(-a.dim.small);
    a.jump_if(Less, general);
    a.lemma(Lemma::Arctangent);
    a.count(Action::Decade, third - 1);
    a.place(turn);
    a.phase("range reduction");
    a.show_from(Reading::Digits(X, 0), "the larger coordinate: X");
    a.show("the smaller: Y");
    onto_the_axis(a);
    a.count(Action::Limit, a.dim.first_test);
    a.call(DIVIDE_ON);
    a.mark(Mark::Formula);
    a.show("t");
    a.when(STEEP, |a| {
        a.phase("placing the angle");
        a.make_negative();
        a.add(c.half_pi).caption("from the other axis: t");
    });
    a.jump_if(Radians, FINISH);
    a.phase("placing the angle");
    a.multiply(c.units_per_radian)
        .caption("from radians to the unit: t");
    a.jump(FINISH);

    a.place(tenths);
    a.lemma(Lemma::Arctangent);
    a.count(Action::Decade, third);
    a.jump(turn);

    a.place(steep);
    a.compare_exponent(a.dim.small);
    a.jump_if(PowerOfTen, general);
    a.jump_if(!Less, general);
    a.lemma(Lemma::Arctangent);
    a.set(X, Z);
    a.set(Z, c.ten);
    a.act(Action::NegateExponent);
    a.add_exponent(-1);
    a.set_flag(STEEP);
    a.count(Action::Decade, third - 1);
    a.jump(turn);
    a.place(general);
}

/// The angle is a whole number of degrees, so in any unit but radians it is a quotient of two.
fn known(a: &mut Assembler, c: &Constants) {
    a.routine(DIAGONAL);
    a.mark(Mark::Formula);
    a.load(c.forty_five);
    a.jump(KNOWN);
    a.routine(UPRIGHT);
    a.set_flag(STEEP);
    a.routine(ON_AXIS);
    a.load(NOUGHT);
    a.routine(KNOWN);
    a.phase("known angle");
    a.show("the angle from the nearer axis, in degrees: t");
    a.clear_flag(Sticky);
    a.when(STEEP, |a| {
        a.make_negative();
        a.add(c.ninety).caption("from the x axis: t = 90 - t");
    });
    a.when(BEHIND, |a| {
        a.make_negative();
        a.note("x is negative, so the angle is 180 - t.");
        a.add(c.ninety);
        a.add(c.ninety);
    });
    a.show("t");
    a.jump_if(Zero, ZERO);
    a.jump_if(Degrees, ROUND);
    a.when(Radians, |a| {
        a.multiply(c.radians_per_degree)
            .caption("in radians: t × pi/180");
        a.jump(FINISH);
    });
    a.call_with(SHORT_QUOTIENT, c.degrees_per_unit)
        .caption("over the degrees in one unit:");
    a.jump(ROUND);
}
