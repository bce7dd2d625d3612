//! `mul` and `fma`, from the exact product of up to 2p digits.
//!
//! Each has a short way for a result that fits in p digits at the preferred exponent, where it is
//! exact, and a long way through the rounder.

use super::super::arithmetic::infinite_terms;
use super::super::prelude::*;
use super::super::rounding::TAKE_SIGN;
use super::as_written::SIGNED_DIFFERENCE;
use super::cohort::PREFER;
use crate::assembler::operand::twice;

pub(super) const PRODUCT: Label = Label::Routine("mul as written");
/// The two halves of `fma`, which are two requests. The first leaves the product in `FIRST`. The
/// second has the product's sign and class as those of x, and z as its y.
pub(super) const FIRST_HALF: Label = Label::Routine("fma: the product");
pub(super) const SECOND_HALF: Label = Label::Routine("fma: the sum");
/// The rule for the exponent of both operations.
pub(super) const AT_PREFERRED: Label = Label::Routine("prefer the product's");

const NOT_FINITE: Label = Label::Routine("product that is not finite");
/// Rounds the accumulator, which is normalised or zero.
const LONG_WAY: Label = Label::Routine("round a long result");

/// As an exponent.
const PREFERRED: Slot = T1;

pub(super) fn write(a: &mut Assembler) {
    product(a);

    a.routine(FIRST_HALF);
    multiply(a);
    a.store_digits(FIRST, Y);
    a.respond_having_stored(FIRST);

    sum(a);

    a.routine(NOT_FINITE);
    a.jump_if(AnyNan, OPERAND_NAN);
    a.jump_if(XZero, INVALID);
    a.jump_if(YZero, INVALID);
    a.jump(INFINITY);

    a.routine(LONG_WAY);
    a.jump_if(Zero, ZERO);
    a.jump(ROUND);

    a.routine(AT_PREFERRED);
    a.load_exponent(PREFERRED);
    a.jump(PREFER);
}

/// Leaves the product's digits in Y, below 100, and their exponent in `FIRST`. E and `PREFERRED` are
/// Qx + Qy. K starts as the shift that normalises x, so X is multiplied where it stands.
fn multiply(a: &mut Assembler) {
    a.set(Z, Y >> J);
    a.assign(Negative, SignsDiffer);
    a.jump_if(!XFinite, NOT_FINITE);
    a.jump_if(!YFinite, NOT_FINITE);
    a.add_exponent_of(X_EXPONENT);
    a.store_digits(FIRST, X);
    a.store_exponent(FIRST);
    a.set(X, twice(X));
    a.set(Y, Left::Zero);
    a.load_exponent(QX);
    a.add_exponent_of(QY);
    a.multiplier_loop_with_fours((a.dim.precision - 1).into(), Y + (FIRST >> K));
    a.store_exponent(PREFERRED);
}

/// From the preferred exponent in E to the shift that brings the product there, if there is one.
/// Only an exponent near zero is known to be in range.
fn product_shift(a: &mut Assembler, long: Label) {
    a.add_exponent(a.dim.precision - 1);
    a.jump_if(ExponentFar, long);
    a.subtract_exponent_of(FIRST);
    a.jump_if(ExponentMinus, long);
}

fn product(a: &mut Assembler) {
    let long = a.label();
    a.routine(PRODUCT);
    multiply(a);
    product_shift(a, long);
    a.set(Z, Y >> Shift::Exponent);
    a.add_exponent_of(FIRST);
    a.jump_if(Carried, long);
    a.respond_if(ALWAYS);

    a.place(long);
    a.set(Z, Y >> Shift::One);
    a.load_exponent(FIRST);
    a.add_exponent(1);
    a.jump_if(Normal, ROUND);
    a.jump(ZERO);
}

fn sum(a: &mut Assembler) {
    let [finite, long] = [(); 2].map(|()| a.label());
    a.routine(SECOND_HALF);
    a.set(Y, Y >> J);
    a.store_digits(SECOND, Y);
    a.store_exponent(SECOND);
    a.when(XFinite, |a| a.jump_if(YFinite, finite));
    infinite_terms(a);

    a.place(finite);
    a.load_exponent(PREFERRED);
    a.subtract_exponent_of(QY);
    a.when(!ExponentMinus, |a| a.set_exponent(0));
    a.add_exponent_of(QY);
    a.store_exponent(PREFERRED);
    product_shift(a, long);
    a.set(Z, FIRST >> Shift::Exponent);
    a.add_exponent_of(FIRST);
    a.subtract_exponent_of(SECOND);
    // A sum from 100 to 110 wraps round to one that has carried as well.
    let combine = |a: &mut Assembler, sum| {
        a.jump_if(ExponentMinus, long);
        a.set(Z, sum);
        a.add_exponent_of(SECOND);
        a.jump_if(Carried, long);
    };
    a.when(SignsDiffer, |a| {
        combine(a, Z - (SECOND >> Shift::Exponent));
        a.jump(SIGNED_DIFFERENCE);
    });
    combine(a, Z + (SECOND >> Shift::Exponent));
    a.respond_if(ALWAYS);

    a.place(long);
    long_sum(a);
}

/// The exact sum can have hundreds of digits, and the accumulator has 2p + 9.
///
/// The term with the lower exponent gets its sign and is then shifted, which rounds it down. So the
/// true sum is the computed one plus less than one in the last place, and `Sticky` says whether that
/// is more than nothing. A term has 2p digits at most, so it loses some only in a shift of over nine
/// places. The sum is then above 0.99, and normalising moves the doubt by one place at most: far below
/// the guard digit. The cap on a shift changes only how far below the last but one place a term lies.
fn long_sum(a: &mut Assembler) {
    let aligned = Label::Routine("fma: a long sum");
    a.when(YZero, |a| {
        a.set_exponent(-a.dim.far);
        a.store_exponent(SECOND);
    });
    a.load(FIRST);
    a.normalise();
    a.store(FIRST);
    a.set(X, SECOND);
    a.subtract_exponent_of(SECOND);
    a.when(ExponentMinus, |a| {
        a.set(X, Z);
        a.assign(Negative, YMinus);
        a.jump_with(aligned, SECOND);
    });
    a.jump_with(aligned, FIRST);

    // X is the lesser term. Its floor and that of its negative cancel only if they are exact.
    a.routine(aligned);
    a.set(Y, -X);
    a.set(Z, X >> Shift::Exponent);
    a.set(Z, Z + (Y >> Shift::Exponent));
    a.raise_if(Minus, Sticky);
    a.when(SignsDiffer, |a| a.set(X, Y));
    a.set(Z, OPERAND);
    a.set(Z, Z + (X >> Shift::Exponent));
    a.load_exponent(OPERAND);
    // After a carry, normalising drops the last digit.
    a.when(Carried, |a| a.raise_if(Tail, Sticky));
    a.normalise();
    a.call_if(Minus, TAKE_SIGN);
    a.when(SignsDiffer, |a| a.when(Zero, |a| a.assign(Negative, Floor)));
    a.jump(LONG_WAY);
}
