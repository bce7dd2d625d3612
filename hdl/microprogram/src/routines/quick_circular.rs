//! Shorter ways to the circular functions, for a memory that has room for them.
//!
//! They take fewer steps than `circular.rs`, and so leave a larger angle t, whose square one short
//! product gives. They also repeat code to spare calls, and ask their questions where they must wait.

use super::exponential::grow_in_line;
use super::family::{COSINE, RECIPROCAL, TANGENT};
use super::prelude::*;
use super::rotation::{side, split, turn, STRETCH};

/// Finishes with the function of the angle in the accumulator. One that needs a series goes to `small`.
pub(super) fn write(a: &mut Assembler, c: &Constants, small: Label) {
    let [tangents, inverse, slowly] = [(); 3].map(|()| a.label());
    // From the angle's own decade on, which is the first or a later one.
    let by_decade = |a: &mut Assembler, function: &dyn Fn(&mut Assembler, bool)| {
        a.when(!Less, |a| function(a, false));
        a.compare_exponent(-a.dim.small);
        a.set(X, Left::Zero);
        a.jump_if(Less, small);
        function(a, true);
    };
    a.compare_exponent(-1);
    a.store(ARGUMENT);
    a.jump_if(TANGENT, tangents);
    a.routine(Label::Routine("quick sine"));
    by_decade(a, &|a, is_later| sine(a, c, is_later, inverse));
    reciprocal(a, c, inverse);
    a.place(tangents);
    a.routine(Label::Routine("quick tangent"));
    by_decade(a, &|a, is_later| tangent(a, c, is_later, slowly));
    any_tangent(a, slowly);
}

/// The steps go on until t is its own tangent. The length of (1, t) has the logarithm t^2/2.
fn sine(a: &mut Assembler, c: &Constants, is_later: bool, reciprocal: Label) {
    let third = a.dim.first_test / 3 - 1;
    // In a later decade, t^2 and the stretch start with two more zeros.
    let (decades, zeros) = (a.places(third), 2 * i32::from(is_later));
    a.lemma(Lemma::Rotation);
    a.phase("splitting the angle");
    if !is_later {
        a.set(X, Left::Zero);
    }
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
        a.show_from(Reading::Digits(Z, -2 - zeros), "rest = -stretch");
        a.count(Action::FixedDecade, 2 + zeros);
        // Only a sine of the first decade feels much of t^3/3, and so needs the last digit here.
        grow_in_line(a, c, a.dim.first_test + i32::from(!is_later && !is_cosine));
        a.jump_if(RECIPROCAL, reciprocal);
        a.finish_in_line();
    };
    a.when(COSINE, |a| rest(a, true));
    rest(a, false);
}

/// The sine has used most of the error bound, so this quotient takes one more decade.
fn reciprocal(a: &mut Assembler, c: &Constants, start: Label) {
    a.place(start);
    a.normalise();
    a.mark(Mark::Done);
    a.mark(Mark::Formula);
    a.phase("division");
    a.store(T1);
    a.load(c.one);
    a.when(Wide, |a| {
        a.divide(T1).caption("1/P");
        a.jump(FINISH);
    });
    a.caption_next("1/P");
    a.invert_finely(c, T1);
    a.finish_in_line();
}

/// The first pass splits for a fifth of its digits, since the angle of (3 - t^2, 3t) is within t^5/45 of t.
fn tangent(a: &mut Assembler, c: &Constants, is_later: bool, slowly: Label) {
    let fifth = up(a.dim.first_test, 5).max(3);
    let decades = a.places((fifth - 1 - i32::from(is_later)).max(2));
    a.lemma(Lemma::Tangent);
    a.phase("splitting the angle");
    a.count(Action::Decade, decades);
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
