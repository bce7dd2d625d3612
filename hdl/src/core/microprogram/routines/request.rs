//! From a request's acceptance to its operation's routine.

use super::prelude::*;

/// Starts the operation again from its operands, with the flags as they are.
pub(super) const START: Label = Label::Routine("start");
const TIDY: Label = Label::Routine("tidy operands");

/// An infinite operand is kept as 10^1000, so that it compares as it should. So is a NaN, which
/// then passes for neither 0 nor 1.
const INFINITE_EXPONENT: i32 = 1000;

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    // The digits of x and y are in X and Y. The exponent is y's, and x's is in the tally.
    a.routine(Label::Routine("request"));
    a.store_digits(SECOND, Y);
    a.store_exponent(SECOND);
    a.exponent_op(ExponentOp::LoadTally);
    a.jump_if(Irregular, TIDY);
    a.set(Z, X);
    a.store_digits(FIRST, X);
    a.store_exponent(FIRST);
    a.assign(Flag::Negative, XMinus);
    a.dispatch(Table::Regular);

    a.routine(TIDY);
    a.set(Z, X);
    a.jump_if(Malformed, INVALID);
    let tidy = |a: &mut Assembler, slot, not_finite, zero| {
        a.call(NORMALISE);
        a.when(not_finite, |a| {
            a.set(Z, c.one);
            a.set_exponent(INFINITE_EXPONENT);
            a.settle();
        });
        a.store(slot);
        a.assign(zero, Zero);
    };
    tidy(a, FIRST, !XFinite, Flag::XZero);
    a.either(
        Binary,
        |a| {
            a.load(SECOND);
            tidy(a, SECOND, !YFinite, Flag::YZero);
        },
        |a| a.jump_if(AnyNan, NAN),
    );
    a.when(Special, |a| enter(a, Table::Special));

    a.routine(START);
    enter(a, Table::Regular);
}

fn enter(a: &mut Assembler, table: Table) {
    a.load(FIRST);
    a.assign(Flag::Negative, XMinus);
    a.dispatch(table);
}
