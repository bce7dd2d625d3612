//! Takes whole quarter turns from an angle.

use super::prelude::*;

/// Splits |x| into n quarter turns and a remainder r, of at most 1.08 rad or 45 degrees. Leaves r
/// in `ARGUMENT` and its digits in Z, and n, right modulo 4, as the exponent.
///
/// In degrees r is exact. In radians `Inexact` is raised unless it is, and its error is
/// 5e-20 | 3e-38.
pub(super) const REDUCE: Label = Label::Routine("quarter turns");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    let [whole, reduced, windowed] = [(); 3].map(|()| a.label());
    a.routine(REDUCE);
    a.phase("range reduction");
    a.when(Degrees, |a| {
        a.compare(1);
        a.jump_if(Less, whole);
        // 10^k is 280 modulo 360 for every k from 3 on, so 16 digits need no exponent above 18.
        a.compare(18);
        a.when(!Less, |a| a.set_exponent(18));
        a.call_with(REMAINDER, c.ninety);
        a.call(NORMALISE);
        a.jump(reduced);
    });
    a.jump_if(ExponentMinus, whole);

    // The stored pi/2 is within 5e-41. With n below 1e8 and r at least 1e-12, that is 5e-21 of r.
    a.set_flag(Flag::Inexact);
    a.compare(8);
    a.jump_if(Wide, windowed);
    a.jump_if(!Less, windowed);
    a.call_with(REMAINDER, c.half_pi);
    a.call(NORMALISE);
    a.compare(-12);
    a.jump_if(Less, windowed);
    a.place(reduced);
    a.show("angle less whole quarter turns");
    a.store(ARGUMENT);
    a.exponent_op(ExponentOp::LoadTally);
    a.ret();

    a.place(whole);
    a.store(ARGUMENT);
    a.set_exponent(0);
    a.ret();

    a.place(windowed);
    window(a, c);
}

/// Payne and Hanek's reduction: x times those digits of 2/pi that matter modulo 4.
///
/// A piece of 2/pi times x is exact, and is a multiple of 100 for the pieces that are passed over.
/// Each product joins a sum from which whole numbers are then taken. The sum is exact while it
/// can still cancel. After six pieces less than 1e-63 is left, and no operand comes nearer than
/// 3.8e-20 to a whole number of quarter turns.
fn window(a: &mut Assembler, c: &Constants) {
    const SUM: Slot = ARGUMENT;
    const PIECE: Slot = SPARE;
    const LEFT: Slot = OTHER;
    a.load_exponent(FIRST);
    a.add_exponent(-17);
    a.when(ExponentMinus, |a| a.set_exponent(0));
    (0..PIECE_DIGITS.ilog2()).for_each(|_| a.exponent_op(ExponentOp::Halve));
    a.store_exponent(PIECE);
    a.set(Z, Left::Zero);
    a.set_exponent(ZERO_EXPONENT);
    a.store(SUM);
    a.set_exponent(0);
    a.store_exponent(WHOLE);
    a.set_exponent(6);

    let again = a.here();
    a.store_exponent(LEFT);
    a.load_exponent(PIECE);
    a.action(Action::TableExponent);
    a.add_exponent(1);
    a.store_exponent(PIECE);
    a.load(FIRST);
    a.multiply(c.two_over_pi);
    a.add(SUM);
    a.compare(-1);
    a.when(!Less, |a| {
        a.when(ExponentMinus, |a| {
            a.set(Z, Z >> Shift::One);
            a.set_exponent(0);
        });
        a.call_with(REMAINDER, c.one);
        a.load_exponent(WHOLE);
        a.exponent_op(ExponentOp::AddTally);
        a.store_exponent(WHOLE);
        a.set_exponent(-1);
        a.call(NORMALISE);
    });
    a.store(SUM);
    a.load_exponent(LEFT);
    a.add_exponent(-1);
    a.jump_if(!ExponentZero, again);

    a.load_exponent(SUM);
    a.multiply(c.half_pi);
    a.show("angle less whole quarter turns");
    a.store(ARGUMENT);
    a.load_exponent(WHOLE);
    a.ret();
}
