//! The second pass of `pow` and `logbase`, for operands near 1.
//!
//! In the series of (1 + a)^-((1 + 5a/8)/4), and of ln(1 + a)/ln(1 - 4a), the term in a^2 cancels,
//! and in the first the term in a^3 too. So in decimal64 such a result can lie within 1e-57 of a short number.
//! It is found as an exact base and a correction, which is tested against its own size.

use super::family::{BOTTOM, RATIO};
use super::prelude::*;
use super::rounding::TAKE_SIGN;
use super::series::SERIES;

/// Each takes |x| in the accumulator, and finishes the operation if its operands are of this kind.
pub(super) const POWER_NEAR_ONE: Label = Label::Routine("power near 1");
pub(super) const LOGARITHMS_NEAR_ONE: Label = Label::Routine("logarithms near 1");
/// Where each goes if not. The operation places these.
pub(super) const RAISE_X: Label = Label::Routine("raise x");
pub(super) const ANY_LOGARITHMS: Label = Label::Routine("any logarithms");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    power(a, c);
    logarithms(a, c);
}

/// By the binomial series, (1 - a)^-y = 1 + y a (1 + (y + 1) a/2 (1 + (y + 2) a/3 (1 + ...))).
fn power(a: &mut Assembler, c: &Constants) {
    const A: Slot = T0;
    const FIRST_TERM: Slot = T1;
    const N: Slot = T2;
    const N_LESS_ONE: Slot = T3;
    /// The innermost bracket so far, and that less 1.
    const BRACKET: Slot = T4;
    const EXCESS: Slot = T5;
    a.routine(POWER_NEAR_ONE);
    a.jump_if(!YMinus, RAISE_X);
    a.phase("binomial series");
    a.load(c.one);
    a.subtract(FIRST).caption("a = 1 - {x}");
    // Six brackets leave out a^6, which must be below a register's last place.
    a.compare_exponent(-up(a.dim.fraction + 1, 6));
    a.jump_if(!Less, RAISE_X);
    a.store(A);
    a.load(SECOND);
    // With a smaller y, the base would not be exact.
    a.compare_exponent(2 * a.dim.precision - a.dim.fraction);
    a.jump_if(!ExponentMinus, RAISE_X);
    a.jump_if(Less, RAISE_X);
    a.note("The result is 1 + t (1 + ({y} + 1) a/2 (1 + ({y} + 2) a/3 (1 + and so on))).");
    a.multiply(A).caption("t = {y} a");
    a.store(FIRST_TERM);
    a.load(c.one);
    a.mark(Mark::Onward(A));
    a.store(BRACKET);
    a.load(c.six);
    a.add(c.one);

    let again = a.here();
    a.store(N);
    a.subtract(c.one);
    a.store(N_LESS_ONE);
    a.add(SECOND);
    a.multiply(A);
    a.multiply(BRACKET);
    a.divide(N);
    a.store(EXCESS);
    a.add(c.one).caption("bracket");
    a.store(BRACKET);
    a.load(N_LESS_ONE);
    a.jump_if(!PowerOfTen, again);
    a.at_most(Laps::new("brackets", 6).after_the_first());

    a.load(FIRST_TERM);
    a.add(c.one).caption("base = t + 1");
    a.store(BASE);
    a.load(EXCESS);
    a.multiply(FIRST_TERM).caption("correction:");
    a.jump_with(FINISH_SUM, BASE);
}

/// With ln(1 + a) = a (1 + p) and ln(1 + b) = b (1 + q), the result is a/b times (1 + p)/(1 + q).
/// For a and b of opposite signs, p - q cannot cancel.
fn logarithms(a: &mut Assembler, c: &Constants) {
    const A: Slot = T3;
    const SIZE_OF_B: Slot = T4;
    let usual = a.label();
    let excess = |a: &mut Assembler, caption, [signed, size]: [Slot; 2]| {
        a.subtract(c.one).caption(caption);
        a.compare_exponent(-a.dim.tiny);
        a.jump_if(!Less, usual);
        a.store(signed);
        a.call_if(Minus, TAKE_SIGN);
        a.store(size);
    };
    a.routine(LOGARITHMS_NEAR_ONE);
    a.phase("series");
    excess(a, "a = {x} - 1", [A, BASE]);
    a.load(SECOND);
    excess(a, "b = {y} - 1", [VARIABLE, SIZE_OF_B]);
    a.jump_if(!Negative, usual);
    a.load(BASE);
    a.limit_to_the_pass();
    a.call_with(QUOTIENT, SIZE_OF_B).caption("base = |a| / |b|");
    a.store(BASE);
    a.choose(c, Series::Log1p);
    a.call(SERIES);
    a.store(BOTTOM);
    a.copy(A, VARIABLE);
    a.choose(c, Series::Log1p);
    a.call(SERIES).show("p = S");
    a.jump(RATIO);

    a.place(usual);
    a.clear_flag(Negative);
    a.load(FIRST);
    a.jump(ANY_LOGARITHMS);
}
