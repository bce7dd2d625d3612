//! From a request's acceptance to its operation's routine.

use super::prelude::*;
use crate::isa::instruction::Fact;

/// Starts the operation's regular routine from its operands, with the flags as they are.
pub(super) const START: Label = Label::Routine("start");
/// Where the core starts a request of two operands, and one of one.
pub(super) const BINARY: Label = Label::Routine("request");
pub(super) const UNARY: Label = Label::Routine("request of one operand");
const TIDY: Label = Label::Routine("special operands");

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    // The digits of x and y are in X and Y, and K and J are the shifts that normalise them. The
    // exponent is y's. A request of one operand skips the first two.
    a.routine(BINARY);
    a.set(Y, Y >> J);
    a.store_digits(SECOND, Y);
    a.store_exponent(SECOND);
    a.place(UNARY);
    a.set(Z, X >> K);
    a.load_exponent(X_EXPONENT);
    a.jump_if(Special, TIDY);
    a.store(FIRST);
    a.dispatch(Table::Regular);

    // An infinite operand gets the exponent `far`, so that it compares as it should. So does a NaN,
    // which then passes for neither 0 nor 1.
    let (far, payloads) = (a.dim.far, a.features.payloads);
    a.routine(TIDY);
    a.jump_if(Flag::Invalid, if payloads { OPERAND_NAN } else { NAN });
    let tidy = |a: &mut Assembler, slot, [zero, finite, infinite]: [Fact; 3]| {
        a.when(zero, |a| a.set_exponent(-far));
        a.when(!finite, |a| {
            a.note(format!("An operand that is not finite is held as 1e{far}."));
            match payloads {
                // A NaN keeps the digits of its payload, and so is up to twice as large.
                true => a.when(infinite, |a| a.set(Z, c.one)),
                false => a.set(Z, c.one),
            }
            a.set_exponent(far);
        });
        a.store(slot);
    };
    tidy(a, FIRST, [XZero, XFinite, XInfinite]);
    a.either(
        Binary,
        |a| {
            a.load(SECOND);
            tidy(a, SECOND, [YZero, YFinite, YInfinite]);
        },
        |a| a.jump_if(AnyNan, NAN),
    );
    a.load(FIRST);
    a.dispatch(Table::Special);

    a.routine(START);
    a.load(FIRST);
    // This way is rare, so it waits, and no operation has to allow for a later accumulator.
    a.store(FIRST);
    a.wait_for(Z, 2);
    a.dispatch(Table::Regular);
}
