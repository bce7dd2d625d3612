//! Shorter ways to the circular functions, for a memory that has room for them.
//!
//! They take fewer steps than `circular.rs`, and so leave a larger angle t, whose square one short
//! product gives. They also repeat code to spare calls, and ask their questions where they must wait.

use super::exponential::{by_the_rest, by_the_table};
use super::family::{COSINE, RECIPROCAL, TANGENT};
use super::prelude::*;
use super::rotation::{shrink, side, split, turn, STRETCH};

/// Finishes with the function of the angle in the accumulator. One that needs a series goes to `small`.
pub(super) fn write(a: &mut Assembler, c: &Constants, small: Label) {
    let [tangents, inverse, wide, slowly] = [(); 4].map(|()| a.label());
    a.compare_exponent(-1);
    a.store(ARGUMENT);
    a.jump_if(TANGENT, tangents);
    a.routine(Label::Routine("quick sine"));
    by_decade(a, small, |a, later| sine(a, c, later, [inverse, wide]));
    reciprocal(a, c, inverse);
    a.place(wide);
    shrink(a, c);
    a.place(tangents);
    a.routine(Label::Routine("quick tangent"));
    by_decade(a, small, |a, later| tangent(a, c, later, slowly));
    any_tangent(a, slowly);
}

/// The steps start in the angle's own decade. If that is a later one than the first, `function` gets
/// the way out for an angle that is too `small`, to take once `Less` has had time to say so.
fn by_decade(a: &mut Assembler, small: Label, function: impl Fn(&mut Assembler, Option<Label>)) {
    a.when(!Less, |a| function(a, None));
    a.compare_exponent(-a.dim.small);
    function(a, Some(small));
}

/// So many decades after the angle's own, and in the second pass to the end of the table.
fn decades(a: &Assembler, first: i32, is_later: bool) -> PerPass {
    PerPass::new(first, a.dim.angle_decades - 1 - i32::from(is_later))
}

/// The steps go on until t is its own tangent. The length of (1, t) has the logarithm t^2/2.
fn sine(a: &mut Assembler, c: &Constants, small: Option<Label>, [reciprocal, wide]: [Label; 2]) {
    let (is_later, third) = (small.is_some(), a.dim.first_test / 3 - 1);
    // In a later decade, t^2 and the stretch start with two more zeros.
    let (decades, zeros) = (decades(a, third, is_later), 2 * i32::from(is_later));
    a.set(X, Left::Zero);
    small.inspect(|&small| a.jump_if(Less, small));
    a.lemma(Lemma::Rotation);
    a.phase("splitting the angle");
    a.count(Action::Decade, decades);
    split(a, true);
    let rest = |a: &mut Assembler, is_cosine: bool| {
        // Z is t at the scale of decade J. The product's shifts must add up to 2J - 1.
        let passes = [
            (a.dim.first_test - 3, third),
            (a.dim.fraction, a.dim.angle_decades),
        ];
        let (start, digits) = if is_later {
            a.set(Y, twice(Z >> Shift::Twice));
            a.set(Y, Y + twice(Z >> Shift::Twice));
            a.set(Y, Y + (Z >> Shift::Twice));
            let [first, second] = passes.map(|(places, last)| places - 2 * last - zeros);
            (0.into(), PerPass::new(first, second))
        } else {
            a.set(Y, Z + twice(Z));
            a.set(Y, Y + twice(Z));
            let start = PerPass::new(2 * third + 3, 2 * a.dim.angle_decades + 1);
            (start, a.places(a.dim.first_test))
        };
        a.store_digits(SPARE, Y);
        a.set(Y, Z >> K);
        a.count(Action::Count, start);
        a.multiplier_loop(Action::MultiplyOn, Some(digits), X, X + (SPARE >> K));
        a.show_from(
            Reading::Digits(X, -2),
            "for the length of (1, t): stretch = stretch + t^2/2",
        );
        a.phase("rotation");
        a.set(Z, ARGUMENT);
        a.store_digits(STRETCH, X);
        a.set(X, c.one);
        a.count(Action::Decade, decades);
        turn(a);
        a.phase("pseudo-multiplication");
        if is_later {
            a.count(Action::Count, (1 << a.dim.count_bits) - zeros);
            a.set(Z, Left::Zero - (STRETCH >> K));
        } else {
            a.set(Z, -STRETCH);
        }
        side(a, is_cosine);
        // X must end as Y does. Each step copies it, but a small angle's stretch may take no step.
        if is_later && !is_cosine {
            a.set(X, Y);
        }
        a.show_from(Reading::Digits(Z, -2 - zeros), "rest = -stretch");
        a.count(Action::FixedDecade, 2 + zeros);
        let steps = [step(X, Y + NOUGHT, Lead), step(Y, Y + (Y >> J), Follow)];
        by_the_table(a, up(a.dim.first_test, 2).into(), steps);
        a.jump_if(Wide, wide);
        // Only a sine of the first decade feels much of t^3/3, and so needs the last digit here.
        let places = a.dim.first_test + i32::from(!is_later && !is_cosine);
        by_the_rest(a, places.into());
        a.jump_if(RECIPROCAL, reciprocal);
        a.finish_in_line();
    };
    a.when(COSINE, |a| rest(a, true));
    rest(a, false);
}

/// The sine has used most of the error bound, so this is no quick quotient.
fn reciprocal(a: &mut Assembler, c: &Constants, start: Label) {
    a.place(start);
    a.normalise();
    a.mark(Mark::Done);
    a.mark(Mark::Formula);
    a.phase("division");
    a.store(T1);
    a.load(c.one);
    a.finely_divide(T1).caption("1/P");
    a.jump(FINISH);
}

/// The first pass splits for a fifth of its digits, since the angle of (3 - t^2, 3t) is within t^5/45 of t.
fn tangent(a: &mut Assembler, c: &Constants, small: Option<Label>, slowly: Label) {
    let (is_later, fifth) = (small.is_some(), up(a.dim.first_test, 5).max(3));
    let decades = decades(a, (fifth - 1 - i32::from(is_later)).max(2), is_later);
    a.count(Action::Decade, decades);
    small.inspect(|&small| a.jump_if(Less, small));
    a.lemma(Lemma::Tangent);
    a.phase("splitting the angle");
    split(a, false);
    a.set(X, c.three);
    a.set(Y, Z >> Shift::Cross);
    a.store_digits(SPARE, Y);
    a.set(Y, twice(Z >> K));
    a.set(Y, Y + (Z >> K));
    let last = PerPass::new(
        (a.dim.first_test - 2 * fifth - 1).max(fifth),
        a.dim.angle_decades,
    );
    a.multiplier_loop(Action::MultiplyOn, Some(last), X, X - (SPARE >> K));
    a.phase("rotation");
    a.show_from(Reading::Digits(X, 0), "X = 3 - t^2");
    a.show_from(Reading::Scaled(Y), "Y = 3 t");
    a.set(Z, ARGUMENT);
    a.count(Action::Decade, decades);
    a.jump_if(RECIPROCAL, slowly);
    a.jump_if(Wide, slowly);
    turn(a);
    a.phase("division");
    a.caption_next("tan r = Y / X");
    a.slope(c);
    a.finish_in_line();
}

/// The same from the rotation on, in either pass and either way up.
fn any_tangent(a: &mut Assembler, start: Label) {
    a.place(start);
    turn(a);
    a.phase("division");
    a.either(
        RECIPROCAL,
        |a| {
            // Y can be too large for a divisor.
            for (to, from) in [(Z, X), (X, Y)] {
                a.set(to, twice(from >> Shift::One));
                a.set(to, to + twice(from >> Shift::One));
            }
            a.caption_next("cot r = (0.4 X) / (0.4 Y)");
            a.act(Action::NegateExponent);
        },
        |a| {
            a.caption_next("tan r = Y / X");
            a.set(Z, Y);
        },
    );
    a.call(DIVIDE_BY_X);
    a.jump(FINISH);
}
