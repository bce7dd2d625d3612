//! sin, cos, tan, cot, sec and csc, by CORDIC rotation.

use super::prelude::*;
use super::reduction::REDUCE;
use super::series::{CORRECTION, SMALL};
use crate::core::isa::instruction::Test;

// The six circular functions, like the six hyperbolic ones, differ in three flags.
/// cos and sec.
pub(super) const COSINE: (Flag, Test) = (Flag::A, A);
/// tan and cot.
pub(super) const TANGENT: (Flag, Test) = (Flag::B, B);
/// csc, sec and cot.
pub(super) const RECIPROCAL: (Flag, Test) = (Flag::C, C);

/// Finishes with the function's series, for r in `ARGUMENT` and ±r^2 in the accumulator.
pub(super) const NEAR_ZERO: Label = Label::Routine("near zero");
/// Finishes with the accumulator over `BOTTOM`, or the reciprocal of that.
pub(super) const RATIO: Label = Label::Routine("ratio");
pub(super) const BOTTOM: Slot = T0;
const TOP: Slot = T1;
/// Turns the vector (1, 0) by the accumulator. Leaves x in `BOTTOM`, and y in the accumulator.
const ROTATE: Label = Label::Routine("rotation");

/// Enters a family of six, in the order sin, cos, tan, cot, sec, csc, with their special entries.
/// The code that follows is the family's routine.
pub(super) fn family(a: &mut Assembler, name: &'static str, members: [(Op, Label); 6]) {
    let (shared, cosine, tangent) = (Label::Routine(name), a.label(), a.label());
    let [sin, cos, tan, cot, sec, csc] = members;
    a.operation(sin.0, shared, sin.1);
    a.operation(cos.0, cosine, cos.1.unsigned());
    a.operation(tan.0, shared.setting(TANGENT.0), tan.1);
    a.operation(cot.0, tangent.setting(RECIPROCAL.0), cot.1);
    a.operation(sec.0, cosine.setting(RECIPROCAL.0), sec.1.unsigned());
    a.operation(csc.0, shared.setting(RECIPROCAL.0), csc.1);
    a.name_routine(name);
    a.place(tangent);
    a.set_flag(TANGENT.0);
    a.jump(shared);
    a.place(cosine);
    a.set_flag(COSINE.0);
    a.clear_flag(Flag::Negative);
    a.routine(shared);
}

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    let special = limits(a, "special circular", super::request::START, INVALID);
    let members = [Op::Sin, Op::Cos, Op::Tan, Op::Cot, Op::Sec, Op::Csc];
    family(a, "circular", members.map(|op| (op, special)));
    a.call(REDUCE);
    quadrants(a);
    a.load_exponent(ARGUMENT);
    a.call_if(Minus, NEGATE);
    a.when(Degrees, |a| {
        exact_angles(a, c);
        a.multiply(c.radians_per_degree);
        a.show("in radians");
        a.set_flag(Flag::Inexact);
    });
    a.compare(SMALL);
    a.when(Less, |a| {
        a.store(ARGUMENT);
        a.multiply(ARGUMENT);
        a.make_negative();
        a.jump(NEAR_ZERO);
    });

    // The error of r grows by 2.6 at most. With that of y/x, it is 3.6e-19 | 1.6e-37.
    a.when(TANGENT.1, |a| {
        a.call(ROTATE);
        a.jump(RATIO);
    });

    // The vector's length would take a root. After half the angle it takes none:
    // sin r = 2xy/(x^2 + y^2) and cos r = (x^2 - y^2)/(x^2 + y^2). The difference is at least 0.47
    // of the sum. Error 6e-19 | 3e-37.
    const Y_PART: Slot = T2;
    const Y_SQUARED: Slot = T3;
    const X_PART: Slot = T4;
    a.call(HALVE);
    a.show("half the angle");
    a.call(ROTATE);
    a.phase("double-angle formula");
    a.store(Y_PART);
    a.multiply(Y_PART);
    a.store(Y_SQUARED);
    a.load(BOTTOM);
    a.store(X_PART);
    a.multiply(BOTTOM);
    a.store(TOP);
    a.add(Y_SQUARED);
    a.store(BOTTOM);
    a.when(COSINE.1, |a| {
        a.load(TOP);
        a.subtract(Y_SQUARED);
        a.jump(RATIO);
    });
    a.load(Y_PART);
    a.multiply(X_PART);
    a.call(DOUBLE);

    a.routine(RATIO);
    a.phase("division");
    a.when(RECIPROCAL.1, |a| {
        a.store(TOP);
        a.load(BOTTOM);
        a.divide(TOP);
        a.jump(FINISH);
    });
    a.divide(BOTTOM);
    a.jump(FINISH);

    near_zero(a, c);
    rotate(a, c);
}

/// Turns the function of n quarter turns plus r into one of |r|, and answers at once if r is 0.
/// Zeros and poles take the signs of sinPi, cosPi and their quotients.
fn quadrants(a: &mut Assembler) {
    let (axis, done) = (a.label(), a.label());
    a.when(TANGENT.1, |a| {
        a.toggle_if(ExponentOdd, RECIPROCAL.0);
        a.when(!Zero, |a| {
            a.toggle_if(ExponentOdd, Flag::Negative);
            a.toggle_if(Minus, Flag::Negative);
            a.jump(done);
        });
        a.exponent_op(ExponentOp::Halve);
        a.toggle_if(ExponentOdd, Flag::Negative);
        a.place(axis);
        a.jump_if(RECIPROCAL.1, POLE);
        a.jump(ZERO);
    });
    // A cosine is the sine of a quarter turn more.
    a.when(COSINE.1, |a| a.add_exponent(1));
    a.assign(COSINE.0, ExponentOdd);
    a.exponent_op(ExponentOp::Halve);
    a.when(!COSINE.1, |a| {
        a.jump_if(Zero, axis);
        a.toggle_if(Minus, Flag::Negative);
    });
    a.toggle_if(ExponentOdd, Flag::Negative);
    a.jump_if(Zero, ONE);
    a.place(done);
}

/// By Niven's theorem, only sin 30 and tan 45 are rational for a rational r up to 45 degrees.
fn exact_angles(a: &mut Assembler, c: &Constants) {
    a.when(!COSINE.1, |a| {
        a.store(ARGUMENT);
        a.either(
            TANGENT.1,
            |a| {
                a.subtract(c.forty_five);
                a.jump_if(Zero, ONE);
            },
            |a| {
                a.subtract(c.thirty);
                a.when(Zero, |a| {
                    a.load(c.two);
                    a.jump_if(RECIPROCAL.1, ROUND);
                    a.load(c.half);
                    a.jump(ROUND);
                });
            },
        );
        a.load(ARGUMENT);
    });
}

/// The base is 1, r or 1/r. If it is not exact, `Inexact` says so, and its error is that of r
/// and one division.
fn near_zero(a: &mut Assembler, c: &Constants) {
    let pick = |a: &mut Assembler, test: Test, chosen: Series, otherwise: Series| {
        a.choose(otherwise);
        a.when(test, |a| a.choose(chosen));
    };
    let based = a.label();
    a.routine(NEAR_ZERO);
    a.store(VARIABLE);
    a.load(c.one);
    a.when(COSINE.1, |a| {
        pick(a, RECIPROCAL.1, Series::Sech, Series::Cosh);
        a.clear_flag(Flag::Inexact);
        a.jump(based);
    });
    a.when(RECIPROCAL.1, |a| {
        pick(a, TANGENT.1, Series::Coth, Series::Csch);
        a.divide(ARGUMENT);
        a.jump(based);
    });
    pick(a, TANGENT.1, Series::Tanh, Series::Sinh);
    a.load(ARGUMENT);
    a.place(based);
    a.store_base();
    a.load(VARIABLE);
    a.call(CORRECTION);
    a.jump(FINISH_SUM);
}

/// Z is the angle still to turn, scaled by 10^J, and Y is y at the first decade's scale. Each step
/// turns by atan(10^-J) and stretches the vector, which y/x does not see. Past a third of the
/// digits the angle is its own tangent, and the last turn is two multiplications.
///
/// That leaves out 5e-22 of y/x, and the multiplications 1.5e-19. In the second pass at most 80
/// steps and 135 additions each lose 1e-40 of X and of Y, which are above 0.47 and 0.99.
fn rotate(a: &mut Assembler, c: &Constants) {
    const DECADES: PerPass = PerPass { fast: 6, wide: 13 };
    const ANGLE: Slot = SPARE;
    const OLD_X: Slot = OTHER;
    a.routine(ROTATE);
    a.phase("rotation");
    a.first_decade();
    a.set(X, c.one);
    a.count(Action::Limit, DECADES);
    a.set(Y, Left::Zero);
    a.divider_loop(
        Method::Rotation,
        &[
            Some((Z, Left::Residual - c.angle_step, When::Decide)),
            Some((Y, Y + (X >> K), When::Follow)),
            Some((X, X - (Y >> Shift::Cross), When::Follow)),
            None,
        ],
    );
    a.phase("linear tail");
    a.store_digits(OLD_X, X);
    a.action(Action::CountCross);
    a.store_digits(ANGLE, Z);
    a.store_exponent(ANGLE);
    a.count(Action::Extend, places(20));
    a.multiply_loop(X, X - (Y >> K));
    a.set(Z, ANGLE);
    a.count(
        Action::Count,
        PerPass {
            fast: DECADES.fast + 1,
            wide: DECADES.wide + 1,
        },
    );
    a.count(Action::Extend, places(19));
    a.multiply_loop(Y, Y + (OLD_X >> K));
    a.set(Z, X);
    a.set_exponent(0);
    a.call(NORMALISE);
    a.show("x");
    a.store(BOTTOM);
    a.set(Z, Y);
    a.load_exponent(ANGLE);
    a.call(NORMALISE);
    a.show("y");
    a.ret();
}
