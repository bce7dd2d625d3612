//! sqrt, sqrt-babylonian and hypot. A remainder settles the rounding of each.

use super::prelude::*;

/// The square root of a positive accumulator. Error 7.5e-20 | 2e-40.
pub(super) const SQUARE_ROOT: Label = Label::Routine("float root");
/// The same to decade L. `Inexact` is raised if there is a remainder.
const ROOT: Label = Label::Routine("root");

/// The guard digit of a root from 1 to 10.
const GUARD_DECADE: u8 = 16;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    digit_by_digit(a, c);
    let (sqrt, newton) = (Label::Routine("sqrt"), Label::Routine("sqrt-babylonian"));
    let special = limits(a, "special sqrt", ZERO, PLUS_INFINITY_ONLY);
    a.operation(Op::Sqrt, sqrt, special);
    a.operation(Op::SqrtBabylonian, newton, special);

    a.routine(sqrt);
    a.jump_if(XMinus, INVALID);
    a.count(Action::Extend, GUARD_DECADE);
    a.call(ROOT);
    a.jump(ROUND);

    a.routine(newton);
    babylonian(a, c);
    hypot(a);
}

/// X is the root so far and Z is 10^K (x - X^2)/2, so a step of X by ±10^-K takes ±X + 10^-K/2
/// from Z. The divider decides before the second part is in. From K = 1 on that is too small to
/// matter, so X starts with two digits from a table.
fn digit_by_digit(a: &mut Assembler, c: &Constants) {
    let [(even, even_squared), (odd, odd_squared)] = c.root_seeds;
    a.routine(SQUARE_ROOT);
    a.count(Action::Extend, places(19));
    a.routine(ROOT);
    a.phase("square root");
    a.action(Action::TableDigit);
    a.either(
        ExponentOdd,
        |a| {
            a.set(Y, Left::TenZ - odd_squared);
            a.set(X, odd);
        },
        |a| {
            a.set(Y, Z - even_squared);
            a.set(X, even);
        },
    );
    a.exponent_op(ExponentOp::Halve);
    a.count(Action::Count, 1);
    a.set(Z, Y + Y);
    (0..3).for_each(|_| a.set(Z, Z + Y));
    a.divider_loop(
        Method::Root,
        &[
            Some((X, X + (c.one >> K), When::Decide)),
            Some((Z, Left::Residual - X, When::Follow)),
            Some((Z, Z - (c.point_five >> K), When::Stepping)),
        ],
    );
    a.raise_if(!Zero, Flag::Inexact);
    a.take_result(X);
}

/// g = (g + x/g)/2, six times, each to the digits that it can get right. From a guess within a
/// factor of 2 the errors are at most 0.3, 0.04, 7e-4, 7e-7, 5e-12 and 5e-20. The last guess,
/// cut to 17 digits, is then within one of them, and the sign of x - g^2 says on which side.
fn babylonian(a: &mut Assembler, c: &Constants) {
    const GUESS: Slot = T0;
    let improve = Label::Routine("next guess");
    a.phase("guesses");
    a.jump_if(XMinus, INVALID);
    a.either(ExponentOdd, |a| a.set(Z, c.six), |a| a.set(Z, c.two));
    a.exponent_op(ExponentOp::Halve);
    for places in [2, 3, 5, 7, 12, 20] {
        a.count(Action::Limit, places);
        a.call(improve);
    }
    a.show("guess");
    a.phase("remainder test");
    a.call(SEVENTEEN_DIGITS);
    a.show("last guess, to 17 digits");
    a.store(GUESS);
    a.multiply(GUESS);
    a.make_negative();
    a.add(FIRST);
    a.show("x - guess^2");
    a.assign(Flag::Inexact, !Zero);
    a.set(Y, GUESS);
    a.load_exponent(GUESS);
    a.set(Z, Y + (Z >> Shift::Sign));
    a.call(NORMALISE);
    a.jump(ROUND);

    a.routine(improve);
    a.show("guess");
    a.store(GUESS);
    a.load(FIRST);
    a.call_with(QUOTIENT, GUESS);
    a.add(GUESS);
    a.jump(HALVE);
}

/// The squares are exact and their sum is rounded down to 41 digits. The square of a rounding
/// boundary has 34, so the sum's root rounds as the true one does, unless it is that boundary.
fn hypot(a: &mut Assembler) {
    const X_SQUARED: Slot = T0;
    const Y_SQUARED: Slot = T1;
    const RESULT: Slot = T2;
    let (regular, special) = (Label::Routine("hypot"), Label::Routine("special hypot"));
    a.operation(Op::Hypot, regular.unsigned(), special.unsigned());

    a.routine(special);
    a.jump_if(XInfinite, INFINITY);
    a.jump_if(YInfinite, INFINITY);
    a.jump_if(AnyNan, NAN);
    a.when(XZero, |a| a.jump_if(YZero, ZERO));

    a.routine(regular);
    a.phase("squares");
    a.multiply(FIRST);
    a.store(X_SQUARED);
    a.load(SECOND);
    a.multiply(SECOND);
    a.store(Y_SQUARED);
    a.add(X_SQUARED);
    a.show("x^2 + y^2");
    a.count(Action::Extend, GUARD_DECADE);
    a.call(ROOT);
    a.jump_if(Inexact, ROUND);
    a.phase("remainder test");
    a.store(RESULT);
    a.multiply(RESULT);
    a.subtract(X_SQUARED);
    a.subtract(Y_SQUARED);
    a.assign(Flag::Inexact, !Zero);
    a.load(RESULT);
    a.jump(ROUND);
}
