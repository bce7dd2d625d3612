//! Gives an exact result its exponent: the one nearest to that which its operation prefers.
//!
//! A *cohort* is the ways to write one value, such as 1.5 and 1.50. A finite result that is exact
//! comes here through a third table, which leads to its operation's rule. Any other result has the
//! least exponent already, and never comes.

use super::super::comparison::TAKE_X;
use super::super::prelude::*;
use super::super::whole::{modulo_laps, EXPONENT_AS_NUMBER, MODULO, Y_AS_WHOLE};

/// Responds with the member of `RESULT`'s cohort whose exponent is nearest to E.
pub(super) const PREFER: Label = Label::Routine("nearest member");

// The rules, by the exponent that they prefer.
pub(super) const LESSER: Label = Label::Routine("prefer min(Qx, Qy)");
pub(super) const DIFFERENCE: Label = Label::Routine("prefer Qx - Qy");
pub(super) const HALF: Label = Label::Routine("prefer Qx / 2");
pub(super) const MINUS_HALF: Label = Label::Routine("prefer -(Qx / 2)");
pub(super) const GROWN: Label = Label::Routine("prefer n min(Qx, 0)");
pub(super) const THIRD: Label = Label::Routine("prefer Qx / 3");
pub(super) const NTH: Label = Label::Routine("prefer Qx / n");
pub(super) const MULTIPLE: Label = Label::Routine("prefer y Qx");
pub(super) const SCALED: Label = Label::Routine("prefer Qx + n");
pub(super) const PLACES: Label = Label::Routine("prefer max(Qx, -n)");
pub(super) const CHOSEN: Label = Label::Routine("prefer the operand's");

const AT_X: Label = Label::Routine("at Qx");
const AT_Y: Label = Label::Routine("at Qy");
pub(super) const AT_ZERO: Label = Label::Routine("at 0");

const RESULT: Slot = T0;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine(PLUS_ZERO);
    a.clear_flag(Negative);
    a.routine(ZERO);
    a.set(Z, Left::Zero);
    a.set_exponent(a.dim.format.emin());
    a.routine(EXACT);
    a.store(RESULT);
    a.dispatch(Table::Exact);

    by_exponents(a);
    by_places(a);
    by_powers(a, c);

    a.routine(AT_X);
    a.load_exponent(QX);
    nearest_member(a);
}

/// It shifts all the way to the preferred exponent, and comes back a digit at a time for as long as
/// that has cut something off. Money never comes back at all.
fn nearest_member(a: &mut Assembler) {
    a.routine(PREFER);
    a.add_exponent(a.dim.precision - 1);
    a.compare_exponent(a.dim.format.emax() + 1);
    a.when(!Less, |a| a.set_exponent(a.dim.format.emax()));
    a.subtract_exponent_of(RESULT);
    a.compare_exponent(a.dim.precision);
    a.when(ExponentMinus, |a| a.set_exponent(0));
    a.when(!Less, |a| {
        a.set(Z, RESULT);
        a.when(!Zero, |a| a.set_exponent(a.dim.precision - 1));
    });
    a.set(Z, RESULT >> Shift::Exponent);
    a.add_exponent_of(RESULT);
    let again = a.here();
    a.respond_if(!Lost);
    a.set(Z, Left::TenZ);
    a.add_exponent(-1);
    a.jump(again);
    a.at_most(Laps::new("digits to take back", a.dim.precision - 1));
}

fn by_exponents(a: &mut Assembler) {
    a.routine(LESSER);
    a.load_exponent(QX);
    a.subtract_exponent_of(QY);
    a.jump_if(YInfinite, AT_X);
    a.jump_if(ExponentMinus, AT_X);
    a.routine(AT_Y);
    a.load_exponent(QY);
    a.jump(PREFER);

    a.routine(CHOSEN);
    a.jump_if(TAKE_X, AT_X);
    a.jump(AT_Y);

    a.routine(DIFFERENCE);
    a.load_exponent(QX);
    a.subtract_exponent_of(QY);
    a.jump_if(!YInfinite, PREFER);
    a.set_exponent(-a.dim.far);
    a.jump(PREFER);

    a.routine(HALF);
    a.load_exponent(QX);
    a.act(Action::HalveExponent);
    a.jump(PREFER);

    a.routine(MINUS_HALF);
    a.jump_if(!XFinite, AT_ZERO);
    a.load_exponent(QX);
    a.act(Action::HalveExponent);
    a.act(Action::NegateExponent);
    a.jump(PREFER);

    a.routine(GROWN);
    a.load_exponent(QX);
    a.jump_if(ExponentMinus, MULTIPLE);
    a.routine(AT_ZERO);
    a.set_exponent(0);
    a.jump(PREFER);
}

fn by_places(a: &mut Assembler) {
    const SCALED_EXPONENT: Label = Label::Routine("Qx + n");
    a.routine(SCALED);
    a.call(SCALED_EXPONENT);
    a.jump(PREFER);

    // max(Qx, -n) is Qx - min(Qx + n, 0).
    a.routine(PLACES);
    a.call(SCALED_EXPONENT);
    a.jump_if(!ExponentMinus, AT_X);
    a.act(Action::NegateExponent);
    a.add_exponent_of(QX);
    a.jump(PREFER);

    a.routine(SCALED_EXPONENT);
    a.call(Y_AS_WHOLE);
    a.when(!Less, |a| a.set_exponent(a.dim.far));
    a.when(YMinus, |a| a.act(Action::NegateExponent));
    a.add_exponent_of(QX);
    a.ret();
}

/// These need floor(y Qx) or floor(Qx / n). The size is divided out, and the sign comes last.
fn by_powers(a: &mut Assembler, c: &Constants) {
    const BELOW_ZERO: Flag = Flag::A;
    const SIZE_OF_QX: Label = Label::Routine("the size of Qx");
    const FLOOR: Label = Label::Routine("at the floor");
    let signed = a.label();

    a.routine(MULTIPLE);
    a.jump_if(!XFinite, AT_ZERO);
    a.jump_if(!YFinite, AT_ZERO);
    a.call(SIZE_OF_QX);
    a.multiply(SECOND);
    a.compare_exponent(a.dim.range_digits);
    a.when(!Less, |a| {
        a.set_exponent(a.dim.far);
        a.jump(signed);
    });
    a.jump_with(FLOOR, c.one);

    a.routine(THIRD);
    a.call(SIZE_OF_QX);
    a.jump_with(FLOOR, c.three);

    a.routine(NTH);
    a.jump_if(!XFinite, AT_ZERO);
    a.call(SIZE_OF_QX);
    a.jump_with(FLOOR, SECOND);

    a.routine(FLOOR);
    a.call(MODULO);
    a.at_most(modulo_laps(a.dim, a.dim.range_digits));
    a.load_exponent(WHOLE);
    a.when(BELOW_ZERO, |a| a.when(!Zero, |a| a.add_exponent(1)));
    a.place(signed);
    a.when(BELOW_ZERO, |a| a.act(Action::NegateExponent));
    a.jump(PREFER);

    a.routine(SIZE_OF_QX);
    a.load_exponent(QX);
    a.assign(BELOW_ZERO, YMinus);
    a.when(ExponentMinus, |a| {
        a.toggle_if(ALWAYS, BELOW_ZERO);
        a.act(Action::NegateExponent);
    });
    a.jump(EXPONENT_AS_NUMBER);
}
