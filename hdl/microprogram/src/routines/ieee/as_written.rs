//! Operations on the operands as they are written, before the core has normalised them.
//!
//! X and Y then hold all p places of the coefficients, with the first in the units' place. A result
//! is in the same form when E is its exponent plus p - 1.

use super::super::prelude::*;
use super::super::request::BINARY;
use crate::assembler::operand::Register;

pub(super) const SUM: Label = Label::Routine("add as written");
pub(super) const QUANTIZE: Label = Label::Routine("quantize");
pub(super) const ABS: Label = Label::Routine("abs as written");
/// `min` and `max`, which pass over a NaN even if it signals.
pub(super) const EXTREME: Label = Label::Routine("min and max as written");
/// Responds with Z, a difference of magnitudes in the form of a result, whatever its sign.
pub(super) const SIGNED_DIFFERENCE: Label = Label::Routine("signed difference");

/// Responds with the coefficient in Z and the exponent E.
const AS_WRITTEN: Label = Label::Routine("as written");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    sum(a);
    quantize(a, c);
    operand(a);
}

/// Terms with one exponent, as amounts of money have, need no shift. Their sum is started at once,
/// and the tests fill its latency. Otherwise the term with the higher exponent is padded with zeros.
/// If that takes over p digits it is the larger term, and the other is shifted right. The core's sum is
/// needed only if that shift would lose digits, or for a term that is not finite.
fn sum(a: &mut Assembler) {
    let [differ, added, carried, unlike, general] = [(); 5].map(|()| a.label());
    let [x_is_long, y_is_long, shifted, cancelled] = [(); 4].map(|()| a.label());
    let alike = |a: &mut Assembler, sum| {
        a.set(Z, sum);
        a.load_exponent(QY);
        a.subtract_exponent_of(QX);
        a.jump_if(!XFinite, general);
        a.jump_if(!YFinite, general);
        a.jump_if(!ExponentZero, unlike);
        a.load_exponent(QY);
        a.add_exponent(a.dim.precision - 1);
    };
    // `first` has the exponent of the term's first digit, and `wanted` that of the other term.
    let pad = |a: &mut Assembler, term: Register, normalising, [first, wanted]: [Slot; 2], long| {
        a.set(Z, term >> normalising);
        a.load_exponent(wanted);
        a.add_exponent(a.dim.precision - 1);
        a.subtract_exponent_of(first);
        a.compare_exponent(-a.dim.last);
        a.jump_if(ExponentMinus, long);
        a.set(term, Z >> Shift::Exponent);
        a.add_exponent_of(first);
    };
    // Z is the larger term, normalised. A sum of p digits has the least exponent that it can have.
    let shift = |a: &mut Assembler, other: Register, first: Slot| {
        a.when(SignsDiffer, |a| {
            a.set(Z, Z - (other >> Shift::Exponent));
            a.load_exponent(first);
            a.jump(cancelled);
        });
        a.set(Z, Z + (other >> Shift::Exponent));
        a.load_exponent(first);
    };
    a.routine(SUM);
    a.store_exponent(SECOND);
    a.jump_if(SignsDiffer, differ);
    alike(a, X + Y);
    a.place(added);
    a.jump_if(Carried, carried);
    a.hurry();
    a.respond_if(ALWAYS);

    a.place(y_is_long);
    a.jump_if(Less, general);
    a.jump_if(YZero, general);
    a.assign(Negative, YMinus);
    shift(a, X, SECOND);
    a.jump(shifted);
    a.place(x_is_long);
    a.jump_if(Less, general);
    a.jump_if(XZero, general);
    shift(a, Y, X_EXPONENT);
    a.place(shifted);
    a.jump_if(Carried, carried);
    a.respond_if(Easy);
    a.place(cancelled);
    a.jump_if(Normal, ROUND);
    a.place(carried);
    a.set(Z, Z >> Shift::One);
    a.add_exponent(1);
    a.jump(ROUND);

    a.place(general);
    a.load_exponent(SECOND);
    a.jump(BINARY);

    a.place(unlike);
    a.either(
        ExponentMinus,
        |a| pad(a, X, K, [X_EXPONENT, QY], x_is_long),
        |a| pad(a, Y, J, [SECOND, QX], y_is_long),
    );
    a.when(SignsDiffer, |a| {
        a.set(Z, X - Y);
        a.jump(SIGNED_DIFFERENCE);
    });
    a.set(Z, X + Y);
    a.jump(added);

    a.place(differ);
    alike(a, X - Y);
    a.routine(SIGNED_DIFFERENCE);
    let negative = a.label();
    a.jump_if(Minus, negative);
    a.hurry();
    a.respond_if(!Zero);
    a.assign(Negative, Floor);
    a.respond_if(ALWAYS);
    a.place(negative);
    a.set(Z, -Z);
    a.toggle_if(ALWAYS, Negative);
    a.respond_if(ALWAYS);
}

/// x is normalised, and shifted right until y's exponent is that of a result's last place. The shift
/// stops at the register's last, where the first digit still shows that something is lost.
fn quantize(a: &mut Assembler, c: &Constants) {
    let [regular, special] = [(); 2].map(|()| a.label());
    a.routine(QUANTIZE);
    a.set(Z, X >> K);
    a.load_exponent(QY);
    a.jump_if(Special, special);
    a.place(regular);
    a.subtract_exponent_of(X_EXPONENT);
    a.add_exponent(a.dim.precision - 1);
    a.jump_if(ExponentMinus, INVALID);
    a.set(Z, Z >> Shift::Exponent);
    a.add_exponent_of(X_EXPONENT);
    a.respond_if(Easy);
    a.respond_if(!RoundsUp);
    // A digit was cut off, so there is room for the carry.
    a.set(Z, Z + c.last_place);
    a.respond_if(ALWAYS);

    a.place(special);
    a.jump_if(AnyNan, OPERAND_NAN);
    a.when(XInfinite, |a| a.jump_if(YInfinite, INFINITY));
    a.jump_if(XInfinite, INVALID);
    a.jump_if(YInfinite, INVALID);
    a.jump_if(!XZero, regular);
    a.jump(AS_WRITTEN);
}

fn operand(a: &mut Assembler) {
    const X_AS_WRITTEN: Label = Label::Routine("x as written");
    a.routine(EXTREME);
    a.jump_if(!AnyNan, BINARY);
    a.jump_if(XFinite, X_AS_WRITTEN);
    a.jump_if(XInfinite, INFINITY);
    a.assign(Negative, YMinus);
    a.jump_if(YInfinite, INFINITY);
    a.jump_if(!YFinite, OPERAND_NAN);
    a.set(Z, Left::Zero + Y);
    a.load_exponent(QY);
    a.jump(AS_WRITTEN);

    // It only changes the sign, so even a signalling NaN passes, and stays one.
    a.routine(ABS);
    a.clear_flag(Flag::Invalid);
    a.clear_flag(Negative);
    a.assign(Flag::Nan, AnyNan);
    a.jump_if(XInfinite, INFINITY);
    a.routine(X_AS_WRITTEN);
    a.set(Z, X);
    a.load_exponent(QX);
    a.routine(AS_WRITTEN);
    a.add_exponent(a.dim.precision - 1);
    a.respond_if(ALWAYS);
}
