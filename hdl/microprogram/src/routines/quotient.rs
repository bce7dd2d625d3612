//! Floating-point division of the accumulator.
//!
//! Long division takes over three clocks a digit, and a product less than two. So a *quick quotient*
//! x/y divides for only half of its digits. It divides 1 by y, which gives an r with 1 = r y + e, and
//! the same steps sum x r. Then x/y = x r/(1 - e), which is x r + e x r but for e^2.

use super::prelude::*;

const DIVIDE: Label = Label::Routine("float divide");
/// The same for Z over X, whose exponent is the accumulator's. X must be from 0.95 to 16.
pub(super) const DIVIDE_BY_X: Label = Label::Routine("divide by X");
/// Divides, to the decade L that the caller has set.
pub(super) const DIVIDE_TO_LIMIT: Label = Label::Routine("divide to L");
/// Gives Y + Z/X, with Z/X from decade K to decade L.
pub(super) const DIVIDE_ON: Label = Label::Routine("division tail");
/// Divides to decade L, and sets `Sticky` unless the quotient is exact. It rounds as the true one.
pub(super) const QUOTIENT: Label = Label::Routine("quotient");
pub(super) const QUOTIENT_BY_X: Label = Label::Routine("quotient by X");
/// The same, far enough to be rounded.
pub(super) const SHORT_QUOTIENT: Label = Label::Routine("short quotient");

const DIVIDE_FINELY: Label = Label::Routine("divide finely");

impl Assembler {
    /// By a positive operand.
    pub(super) fn divide(&mut self, operand: Slot) -> &mut Self {
        self.call_with(DIVIDE, operand)
    }

    /// The same by long division, whose error in the first pass is a quarter as large.
    pub(super) fn finely_divide(&mut self, operand: Slot) -> &mut Self {
        self.call_with(DIVIDE_FINELY, operand)
    }

    /// Z becomes the digits of `dividend` over X, with e taken to decade `last`.
    pub(super) fn quick_quotient(&mut self, c: &Constants, dividend: Slot, last: i32) {
        self.set(Z, c.just_over_one);
        let places = reciprocal_places(self.dim);
        let turn = [
            step(Z, Left::TenZ - X, Decide),
            step(Y, Y + (dividend >> K), Follow),
        ];
        self.divider_loop(None, Action::Invert, Some(places.into()), &turn);
        // Y is both the sum and the multiplicand. That changes the product by less than e^2.
        self.set(X, twice(Y));
        self.multiplier_loop_with_fours(last.into(), Y + (Y >> K));
        self.set(Z, Y);
    }

    /// Z becomes Y/X, for the first pass.
    pub(super) fn slope(&mut self, c: &Constants) {
        self.begin(Form::Slope);
        self.store_digits(DIVIDEND, Y);
        self.quick_quotient(c, DIVIDEND, self.dim.first_pass - 1);
    }

    /// Long division of Z by X, which adds the quotient to Y. Every step is exact, so the rest is.
    fn long_division(&mut self, c: &Constants, action: Action) {
        let turn = [
            step(Z, Left::TenZ - X, Decide),
            step(Y, Y + (c.one >> K), Follow),
        ];
        self.divider_loop(Method::Division, action, None, &turn);
    }

    /// X becomes the operand's digits, and the exponent that of the quotient.
    fn take_divisor(&mut self, divisor: Slot) {
        self.set(X, divisor);
        self.subtract_exponent_of(divisor);
    }
}

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    let [wide, long] = [(); 2].map(|()| a.label());
    a.routine(DIVIDE);
    a.begin(Form::Quotient);
    a.take_divisor(OPERAND);
    a.routine(DIVIDE_BY_X);
    a.begin(Form::QuotientByX);
    a.store_digits(DIVIDEND, Z);
    a.jump_if(Wide, wide);
    a.quick_quotient(c, DIVIDEND, a.dim.first_pass - 1);
    a.jump(NORMALISE);

    a.routine(DIVIDE_FINELY);
    a.limit_to_the_pass();
    a.routine(DIVIDE_TO_LIMIT);
    a.begin(Form::Quotient);
    a.take_divisor(OPERAND);
    a.jump(long);

    // The shifts of a quick quotient lose too much for the second pass.
    a.place(wide);
    a.count(Action::Limit, a.dim.fraction);
    a.place(long);
    a.set(Y, Left::Zero);
    a.count(Action::Count, 0);
    a.routine(DIVIDE_ON);
    a.begin(Form::QuotientTail);
    a.long_division(c, Action::DivideOn);
    a.set(Z, Y);
    a.jump(NORMALISE);

    // A quotient is above 0.1, so these places reach its guard digit.
    a.routine(SHORT_QUOTIENT);
    a.count(Action::Limit, a.dim.precision + 1);
    a.routine(QUOTIENT);
    a.begin(Form::Quotient);
    a.take_divisor(OPERAND);
    a.routine(QUOTIENT_BY_X);
    a.begin(Form::QuotientByX);
    a.set(Y, Left::Zero);
    a.long_division(c, Action::Divide);
    a.take_result(Y);
}
