//! sqrt, sqrt-babylonian and hypot.

use super::prelude::*;
use crate::assembler::operand::AFTER_I;

/// The square root of a positive accumulator.
pub(super) const SQUARE_ROOT: Label = Label::Routine("float root");
/// The same with two more digits in the first pass.
pub(super) const FINE_ROOT: Label = Label::Routine("fine root");
/// A root that rounds as the true one does. `Sticky` is set unless it is exact.
pub(super) const ROUNDING_ROOT: Label = Label::Routine("root to be rounded");
/// Finds X, a root to decade L, and its remainder in Z.
const DIGITS: Label = Label::Routine("root");

/// The last decade of each Babylonian quotient. Once a guess is near, the next has about twice its digits.
fn guess_places(dim: Dimensions) -> impl Iterator<Item = i32> {
    let doubling = std::iter::successors(Some(12), |places| Some(2 * places - 4));
    let all = [2, 3, 5, 7].into_iter().chain(doubling);
    let short = all.take_while(move |&places| places < dim.first_pass);
    short.chain([dim.first_pass])
}

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    digit_by_digit(a, c);
    // Once half the digits are known, the square of the rest does not count, and the rest is Z/X.
    for (routine, more) in [(SQUARE_ROOT, 0), (FINE_ROOT, 2)] {
        let right = a.dim.first_test + more;
        a.routine(routine);
        a.begin(Form::Root);
        a.count(
            Action::Limit,
            PerPass::new(up(right, 2), a.dim.fraction / 2),
        );
        a.call(DIGITS);
        a.set(Y, X);
        a.count(Action::Limit, a.places(right + 1));
        a.jump(DIVIDE_ON);
    }
    to_be_rounded(a);

    let (sqrt, newton) = (Label::Routine("sqrt"), Label::Routine("sqrt-babylonian"));
    a.operation(Op::Sqrt, sqrt, limits(ZERO, PLUS_INFINITY_ONLY));
    a.operation(Op::SqrtBabylonian, newton, limits(ZERO, PLUS_INFINITY_ONLY));
    a.routine(sqrt);
    a.jump_if(XMinus, INVALID);
    a.call(ROUNDING_ROOT);
    a.jump(ROUND);

    a.routine(newton);
    babylonian(a, c);
    hypot(a);
}

/// X is the root so far and Z is 10^K (x - X^2)/2, so a step of X by s 10^-K takes
/// s X + 10^-K s^2/2 from Z. The next step is chosen before the second part is in. From K = 1 on
/// that is too small to matter, so X starts as a seed of two digits from a table.
fn digit_by_digit(a: &mut Assembler, c: &Constants) {
    let [even, odd] = c.root_seeds;
    a.routine_giving(DIGITS, &[X.into(), Resource::K]);
    a.phase("square root");
    a.show("sqrt v is wanted: v");
    a.either(
        ExponentOdd,
        |a| {
            a.act_with(Action::IndexByDigit, odd);
            a.set(Y, Left::TenZ - AFTER_I);
        },
        |a| {
            a.act_with(Action::IndexByDigit, even);
            a.set(Y, Z - AFTER_I);
        },
    );
    a.set(X, AT_I);
    a.set(Z, Y + twice(Y));
    a.set(Z, Z + twice(Y));
    a.act(Action::HalveExponent);
    a.count(Action::Count, 1);
    let turn = [
        step(Z, Left::TenZ - X, DecideEarly),
        step(X, X + (c.one >> K), Follow),
        step(Z, Z - (HALF_SQUARE_STEP >> K), Even),
        idle(Follow),
    ];
    a.divider_loop(Method::Root, Action::DivideOn, None, &turn);
    a.ret();
}

/// A root near a boundary is found again digit by digit, and its remainder settles it.
fn to_be_rounded(a: &mut Assembler) {
    const RADICAND: Slot = SPARE;
    let exact = a.label();
    a.routine(ROUNDING_ROOT);
    a.store(RADICAND);
    a.lemma(Lemma::Root);
    a.count(Action::Limit, up(a.dim.first_test, 2));
    a.call(DIGITS);
    a.jump_if(Zero, exact);
    a.set(Y, X);
    // A tenth of the guard digit settles any root that is not `Near` a boundary.
    a.count(Action::Limit, a.dim.precision + 1);
    a.call(DIVIDE_ON)
        .caption("the second half of the digits: root = root + (rest/2)/root");
    a.mark(Mark::Formula);
    a.assign(Sticky, !Near);
    a.ret_if(Sticky);
    a.note("That is too near a rounding boundary, so all the digits are found step by step.");
    a.load(RADICAND);
    a.lemma(Lemma::Root);
    a.count(Action::Limit, a.dim.precision);
    a.call(DIGITS);
    a.place(exact);
    a.take_result(X);
}

/// g = (g + x/g)/2, each time to the digits that it can get right. The last guess,
/// cut to its guard digit, is then within one of that, and the sign of x - g^2 says on which side.
fn babylonian(a: &mut Assembler, c: &Constants) {
    const GUESS: Slot = T0;
    let improve = Label::Routine("next guess");
    a.phase("guesses");
    a.jump_if(XMinus, INVALID);
    a.note(
        "The first guess g is 2 or 6, times 10 to half of x's exponent. The next is (x/g + g)/2.",
    );
    a.note(
        "A guess doubles the right digits, so each division stops at the digits it can get right.",
    );
    a.lemma(Lemma::Babylonian);
    a.either(ExponentOdd, |a| a.set(Z, c.six), |a| a.set(Z, c.two));
    a.act(Action::HalveExponent);
    for places in guess_places(a.dim) {
        a.count(Action::Limit, places);
        a.call(improve);
    }
    a.phase("remainder test");
    a.mark(Mark::Formula);
    a.call(TO_GUARD_DIGIT);
    a.show(format!("to {} digits: g", a.dim.precision + 1));
    a.store(GUESS);
    a.multiply(GUESS).caption("g^2");
    a.make_negative();
    a.add(FIRST).show("rest = -g^2 + x");
    a.note("The root is within one in g's last digit. The rest's sign says on which side.");
    a.set(Y, GUESS);
    a.load_exponent(GUESS);
    let settle = a.label();
    a.call(settle);
    a.jump(ROUND);
    a.place(settle);
    a.take_result(Y);

    a.routine(improve);
    a.show("g");
    a.store(GUESS);
    a.load(FIRST);
    a.call_with(DIVIDE_TO_LIMIT, GUESS).caption("q = x/g");
    a.add(GUESS).caption("q + g");
    a.caption_next("g = (q + g)/2");
    a.jump(HALVE);
}

/// The squares are exact and their sum is rounded down to a register's digits. The square of a rounding
/// boundary has fewer, so the sum's root rounds as the true one does, unless it is that boundary.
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
    a.multiply(FIRST).caption("x^2");
    a.store(X_SQUARED);
    a.load(SECOND);
    a.multiply(SECOND).caption("y^2");
    a.store(Y_SQUARED);
    a.add(X_SQUARED).show("v = y^2 + x^2");
    a.call(ROUNDING_ROOT);
    a.jump_if(Sticky, ROUND);
    a.phase("remainder test");
    a.store(RESULT);
    a.note("The root is exact only if its square, less x^2 and y^2, is 0.");
    a.multiply(RESULT);
    a.subtract(X_SQUARED);
    a.subtract(Y_SQUARED);
    a.assign(Sticky, !Zero);
    a.load(RESULT);
    a.jump(ROUND);
}
