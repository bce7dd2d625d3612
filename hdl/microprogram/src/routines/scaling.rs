//! scaleb, round, logb, nextup and nextdown: the operations on a number's places.

use super::prelude::*;
use super::whole::{EXPONENT_AS_NUMBER, Y_AS_WHOLE};
use crate::assembler::Entry;
use dekatron_model::Mode;

/// Finishes with the accumulator's exponent.
pub(super) const LOGB: Label = Label::Routine("logb");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.operation(
        Op::Logb,
        LOGB.unsigned(),
        limits(MINUS_POLE, INFINITY).unsigned(),
    );
    a.routine(LOGB);
    a.phase("the exponent");
    a.call(EXPONENT_AS_NUMBER)
        .show("the first digit of x is in the place of 10^k: k");
    a.jump(ROUND_SIGNED);

    by_places(a, c);
    neighbour(a, c);
}

fn by_places(a: &mut Assembler, c: &Constants) {
    const ROUNDING: Flag = Flag::A;
    let (regular, special) = (Label::Routine("scaleb"), Label::Routine("special scaleb"));
    a.operation(Op::Scaleb, regular, special);
    a.operation(
        Op::Round,
        regular.setting(ROUNDING),
        special.setting(ROUNDING),
    );

    let [several, signed] = [(); 2].map(|()| a.label());

    a.routine(special);
    a.jump_if(AnyNan, NAN);
    a.jump_if(!YFinite, INVALID);
    a.place(several);
    a.call(Y_AS_WHOLE);
    a.jump_if(!Zero, INVALID);
    a.jump_if(XZero, ZERO);
    a.jump_if(XInfinite, INFINITY);
    a.jump_if(Less, signed);
    let far = a.dim.far;
    a.note(format!(
        "Every shift of {far} places or more gives what that one gives."
    ));
    a.set_exponent(far);
    a.jump(signed);

    a.routine(regular);
    a.phase("scaling");
    a.load(SECOND);
    a.when(!ExponentZero, |a| a.jump_if(!YZero, several));
    a.act(Action::ExponentByDigit);
    a.jump_if(!Whole, INVALID);
    a.place(signed);
    a.when(YMinus, |a| a.act(Action::NegateExponent));
    a.set(Z, FIRST);
    a.add_exponent_of(FIRST);
    a.show("moved by n places: m");
    a.when(!ROUNDING, |a| a.jump(ROUND));
    to_places(a, c);
}

/// The units of |x| 10^n move right to a result's last place, where the rounder looks. What is
/// kept then moves back.
fn to_places(a: &mut Assembler, c: &Constants) {
    let to_last = 1 - a.dim.precision;
    let [whole, below_one] = [(); 2].map(|()| a.label());
    a.routine(Label::Routine("round to places"));
    a.add_exponent(to_last);
    a.compare_exponent(to_last);
    a.jump_if(!ExponentMinus, whole);
    a.set(Z, FIRST >> Shift::Exponent);
    a.act(Action::CountByExponent);
    a.jump_if(Less, below_one);
    a.load_exponent(FIRST);
    a.set(Y, Left::Head);
    a.set(X, Y + c.last_place);
    a.raise_if(Lost, Flag::Inexact);
    a.when(!RoundsUp, |a| {
        a.set(Z, Y >> K);
        a.show("cut off after the units, and moved back: r");
        a.jump(ROUND);
    });
    a.set(Z, X >> K);
    a.normalise();
    a.show("raised to the next whole number, and moved back: r");
    a.jump(ROUND);

    a.place(below_one);
    a.set_flag(Flag::Inexact);
    a.note("That is below 1, so it rounds to 0, or to 1 and so to 10^-n.");
    a.jump_if(!RoundsUp, ZERO);
    a.add_exponent(-to_last);
    a.act(Action::NegateExponent);
    a.add_exponent_of(FIRST);
    a.set(Z, c.one);
    a.jump(ROUND);

    a.place(whole);
    a.note("That is a whole number, so x stays as it is.");
    a.load_exponent(FIRST);
    a.jump(ROUND);
}

/// The neighbour is x, moved a little toward it and then rounded that way.
fn neighbour(a: &mut Assembler, c: &Constants) {
    /// At first the operation is `nextdown`, and later the result is nearer to zero than x.
    const DOWN: Flag = Flag::A;
    let (regular, zero) = (
        Label::Routine("nextup and nextdown"),
        Label::Routine("next to zero"),
    );
    for (op, down) in [(Op::Nextup, None), (Op::Nextdown, Some(DOWN))] {
        let [regular, special] = [regular.into(), limits(zero, regular)].map(|entry| {
            down.into_iter()
                .fold(entry.setting(Flag::Quiet), Entry::setting)
        });
        a.operation(op, regular, special);
    }

    a.routine(zero);
    a.note("Zero takes the sign of its neighbour.");
    a.assign(Negative, DOWN);

    a.routine(regular);
    a.phase("a small step");
    a.note("x moves a little toward its neighbour, and is then rounded in that direction.");
    a.act_with(Action::Mode, Mode::Ceiling.code().into());
    a.when(DOWN, |a| {
        a.act_with(Action::Mode, Mode::Floor.code().into())
    });
    a.set_flag(Sticky);
    a.toggle_if(Negative, DOWN);
    a.jump_if(!DOWN, ROUND);
    a.note("The neighbour is nearer to zero, so one is taken from the register's last digit.");
    a.set(Z, Z - c.least);
    a.normalise();
    a.jump(ROUND);
}
