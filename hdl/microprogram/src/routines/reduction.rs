//! Takes whole quarter turns from an angle, and finds what that does to a circular function.

use super::family::{COSINE, RECIPROCAL, TANGENT};
use super::prelude::*;
use super::rounding::SECOND_PASS;
use super::whole::REMAINDER;

/// Changes the function's flags and the sign, given r's digits in Z and the number of quarter turns,
/// modulo 4, as the exponent.
const QUADRANT: Label = Label::Routine("quadrant");

/// Turns the function of |x| into one of an angle r from 0 to 1 rad, in the accumulator, and runs on.
/// In radians, `Sticky` is set unless r is exact. Where the result is rational, it finishes the operation.
pub(super) fn reduce(a: &mut Assembler, c: &Constants) {
    let [in_degrees, windowed, reduced] = [(); 3].map(|()| a.label());
    // In radians, the first pass takes the remainder by pi/2 itself. Half of the digits that it has
    // to spare can go to the size of x, and the rest to cancellation.
    let large = a.dim.precision / 2;
    let cancelled = large - (a.dim.fraction - a.dim.first_pass);
    a.routine(Label::Routine("quarter turns"));
    a.phase("range reduction");
    a.jump_if(!Radians, in_degrees);
    a.jump_if(ExponentMinus, reduced);
    a.compare_exponent(large);
    a.jump_if(Wide, windowed);
    a.jump_if(!Less, windowed);
    a.lemma(Lemma::RestInRadians);
    a.note("Take k quarter turns of pi/2 from the angle.");
    a.call_with(REMAINDER, c.quarter_turn);
    a.load_exponent(TALLY);
    a.call(QUADRANT);
    a.set_exponent(-1);
    a.set_flag(Sticky);
    a.normalise();
    a.show("r = |rest|");
    a.mark(Mark::Formula);
    a.compare_exponent(cancelled);
    a.jump_if(!Less, reduced);
    let digits = a.dim.fraction + 1;
    a.note(format!(
        "So many digits have cancelled that pi/2 is needed to more than {digits}."
    ));
    a.jump(SECOND_PASS);

    a.place(windowed);
    window(a, c);
    a.jump(reduced);

    a.place(in_degrees);
    degrees(a, c);
    a.join(reduced);
}

/// An angle in grads or half turns is an exact number of degrees, of two more digits at most.
fn degrees(a: &mut Assembler, c: &Constants) {
    a.when(!Degrees, |a| {
        a.multiply(c.degrees_per_unit).show("in degrees: d");
    });
    // An angle below 40 degrees needs no reduction.
    let [reduce, near, convert] = [(); 3].map(|()| a.label());
    a.compare_exponent(1);
    a.jump_if(Less, convert);
    a.compare_exponent(2);
    a.jump_if(Large, reduce);
    a.jump_if(Less, near);

    // 10^k is 280 modulo 360 for every k from 3 on, so exponents from p + 4 up are alike.
    a.place(reduce);
    a.lemma(Lemma::RestInDegrees);
    a.when(ExponentFar, |a| {
        a.set_exponent(a.dim.precision + 4);
        a.note("Every power of ten from 1000 on is 280 more than a multiple of 360.");
        a.show("so the exponent is cut: d");
    });
    a.note("Take k quarter turns of 90 degrees from the angle.");
    a.call_with(REMAINDER, c.ninety);
    a.load_exponent(TALLY);
    a.call(QUADRANT);
    a.set_exponent(0);
    a.normalise();
    a.show("d = |rest|");
    a.join(near);
    a.mark(Mark::Formula);
    a.jump_if(COSINE, convert);
    a.jump_if(!Short, convert);
    rational(a, c);
    a.place(convert);
    a.multiply(c.radians_per_degree).show("times pi/180: r");
}

/// By Niven's theorem, only sin 30 and tan 45 are rational for a rational r up to 45 degrees.
fn rational(a: &mut Assembler, c: &Constants) {
    a.set(X, Z);
    a.either(
        TANGENT,
        |a| a.set(Z, Z - c.forty_five),
        |a| a.set(Z, Z - c.thirty),
    );
    a.compare_exponent(1);
    let other = a.label();
    a.jump_if(Less, other);
    a.jump_if(!Zero, other);
    a.note("In degrees, sin 30 is exactly 1/2 and tan 45 is exactly 1.");
    a.jump_if(TANGENT, ONE);
    a.load(c.two);
    a.jump_if(RECIPROCAL, ROUND);
    a.load(c.half);
    a.jump(ROUND);
    a.place(other);
    a.set(Z, X);
}

/// Zeros and poles take the signs of sinPi, cosPi and their quotients.
pub(super) fn quadrant(a: &mut Assembler) {
    let [axis, odd, positive] = [(); 3].map(|()| a.label());
    a.routine(QUADRANT);
    a.note("Each quarter turn makes sin into cos, cos into -sin, and tan into -cot.");
    a.when(TANGENT, |a| {
        a.toggle_if(ExponentOdd, RECIPROCAL);
        a.jump_if(!Zero, odd);
        a.act(Action::HalveExponent);
        a.toggle_if(ExponentOdd, Negative);
        a.place(axis);
        a.mark(Mark::Function);
        a.jump_if(RECIPROCAL, POLE);
        a.jump(ZERO);
    });
    // A cosine is the sine of a quarter turn more.
    a.when(COSINE, |a| a.add_exponent(1));
    a.assign(COSINE, ExponentOdd);
    a.act(Action::HalveExponent);
    a.when(COSINE, |a| {
        a.toggle_if(ExponentOdd, Negative);
        a.jump_if(!Zero, positive);
        a.mark(Mark::Function);
        a.jump(ONE);
    });
    a.jump_if(Zero, axis);
    a.place(odd);
    a.toggle_if(ExponentOdd, Negative);
    a.toggle_if(Minus, Negative);
    a.place(positive);
    a.mark(Mark::Function);
    a.ret_if(!Minus);
    a.set(Z, -Z);
    a.ret();
}

/// Payne and Hanek's reduction: x times those digits of 2/pi that matter modulo 4.
///
/// A piece of 2/pi times x is exact, and is a multiple of 100 for the pieces that are passed over.
/// Each product joins a sum from which whole numbers are then taken. The sum is exact while it
/// can still cancel. What the pieces leave out is far less than the nearest that an operand comes
/// to a whole number of quarter turns.
fn window(a: &mut Assembler, c: &Constants) {
    const SUM: Slot = ARGUMENT;
    const PIECES_LEFT: Slot = OTHER;
    a.lemma(Lemma::RestInQuarterTurns);
    let length = piece_digits(a.dim);
    a.note(format!(
        "The angle is {{x}} × 2/pi quarter turns. 2/pi is taken in pieces of {length} digits."
    ));
    a.note(
        "Pieces that would add only whole turns are passed over. Whole numbers k leave the sum.",
    );
    a.add_exponent(-1 - a.dim.precision);
    a.when(ExponentMinus, |a| a.set_exponent(0));
    (0..length.ilog2()).for_each(|_| a.act(Action::HalveExponent));
    a.act_with(Action::IndexByExponent, c.two_over_pi);
    a.copy(NOUGHT, SUM);
    a.set_exponent(0);
    a.store_exponent(WHOLE);
    let pieces = a.start_counting("pieces of 2/pi", window_pieces(a.dim));

    let again = a.here();
    a.store_exponent(PIECES_LEFT);
    a.load(FIRST);
    a.multiply(AT_I).caption("{x} times a piece:");
    a.act_with(Action::IndexOn, 1);
    a.add(SUM).caption("sum");
    a.compare_exponent(-1);
    a.when(!Less, |a| {
        a.when(ExponentMinus, |a| {
            a.set(Z, Z >> Shift::One);
            a.set_exponent(0);
        });
        a.call_with(REMAINDER, c.one);
        a.load_exponent(WHOLE);
        a.add_exponent_of(TALLY);
        a.store_exponent(WHOLE);
        a.set_exponent(-1);
        a.normalise();
    });
    a.show("sum");
    a.store(SUM);
    a.load_exponent(PIECES_LEFT);
    a.add_exponent(-1);
    a.jump_if(!ExponentZero, again);
    a.at_most(pieces.after_the_first());

    a.load_exponent(WHOLE);
    let total = format!("the total of the k, modulo {}: k", 1 << a.dim.exponent_bits);
    a.show_from(Reading::Exponent, total);
    a.call(QUADRANT);
    a.load_exponent(SUM);
    a.normalise();
    a.mark(Mark::Formula);
    a.set_flag(Sticky);
    a.multiply(c.quarter_turn).show("r = |sum| × pi/2");
}
