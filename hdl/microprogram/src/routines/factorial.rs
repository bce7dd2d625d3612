//! factorial.

use super::prelude::*;
use super::whole::AS_WHOLE;

/// n! is the product of 1 to n. That is exact while it fits a register, and after that it is so far
/// from a rounding boundary that no test is needed: there are few operands, and all are tested.
pub(super) fn write(a: &mut Assembler, c: &Constants) {
    /// The last factor, with the first digit of the largest in the units' place.
    const FACTOR: Slot = T0;
    const PRODUCT: Slot = T1;
    let overflows = last_factor(a.dim);
    let digits = overflows.ilog10() as i32 + 1;
    let regular = Label::Routine("factorial");
    a.operation(
        Op::Factorial,
        regular,
        limits(ONE, PLUS_INFINITY_ONLY).unsigned(),
    );

    a.routine(regular);
    a.phase("product");
    a.jump_if(XMinus, INVALID);
    a.call(AS_WHOLE);
    a.jump_if(!Zero, INVALID);
    let counted = a.label();
    a.lemma(Lemma::Factorial);
    a.when(Less, |a| a.compare_exponent(overflows));
    a.jump_if(Less, counted);
    let factors = match a.dim.is_vast() {
        true => {
            a.load(c.one);
            a.set_exponent(a.dim.far);
            a.jump(ROUND);
            Laps::new("factors", overflows)
        }
        false => a.start_counting("factors", overflows),
    };
    a.place(counted);
    a.show_from(
        Reading::Exponent,
        format!(
            "the last factor, or {overflows} for any n from there on, as {overflows}! overflows: n"
        ),
    );
    a.store_exponent(WHOLE);
    a.store_digits(FACTOR, Z);
    a.load(c.one);

    let again = a.here();
    a.store(PRODUCT);
    a.set(Y, twice(Z));
    a.set(Z, FACTOR);
    a.set(Z, Z + c.next_factor);
    a.store_digits(FACTOR, Z);
    a.begin(Form::Factor(PRODUCT, digits - 1));
    a.set(X, Left::Zero);
    a.multiplier_loop(Action::Multiply, Some(digits.into()), X, X + (PRODUCT >> K));
    a.set(Z, X);
    a.add_exponent(digits);
    a.normalise();
    a.mark(Mark::Done);
    a.store_exponent(PRODUCT);
    a.load_exponent(WHOLE);
    a.add_exponent(-1);
    a.store_exponent(WHOLE);
    a.assign(Flag::A, ExponentZero);
    a.load_exponent(PRODUCT);
    a.jump_if(!Flag::A, again);
    a.at_most(factors.after_the_first());
    a.mark(Mark::Formula);
    a.jump(ROUND);
}
