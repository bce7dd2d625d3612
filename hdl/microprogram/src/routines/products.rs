//! Products of many factors: a whole power that is exact, and a falling product.

use super::prelude::*;
use super::whole::AS_WHOLE;
use crate::isa::dimensions::bits_for;

/// Gives `RAISED` to the power of the positive accumulator, if that power is whole and the result has no
/// digit after its guard digit. If not, it sets `Sticky`.
pub(super) const WHOLE_POWER: Label = Label::Routine("whole power");
/// Inverts `RAISED`, and sets `Sticky` unless that is exact.
pub(super) const INVERT: Label = Label::Routine("invert the base");
pub(super) const RAISED: Slot = T5;

/// Gives the operand times `WHOLE` factors, which fall from the accumulator by 1 and stay positive.
/// It stops once the product is far out of range.
pub(super) const FALLING: Label = Label::Routine("falling product");
/// Puts the accumulator, which is whole, in `WHOLE`.
pub(super) const COUNT: Label = Label::Routine("count");

const FACTOR: Slot = T3;
const PRODUCT: Slot = T4;

pub(super) fn factors(most: i32) -> Laps {
    Laps::new("factors", most)
}

/// The most factors of a falling product. A number of ways that takes more is too long to be exact.
pub(super) fn most_factors(dim: Dimensions) -> i32 {
    match 2 * dim.precision + 2 {
        ..=40 => 40,
        _ => 100,
    }
}

impl Assembler {
    /// Jumps if the accumulator is `least` or more, which is 1 or 4 times a power of ten.
    pub(super) fn jump_from(&mut self, least: i32, target: Label) {
        let exponent = least.ilog10() as i32;
        let has_four = least > 10i32.pow(exponent as u32);
        self.compare_exponent(exponent + i32::from(has_four));
        self.jump_if(!Less, target);
        if has_four {
            self.compare_exponent(exponent);
            self.when(!Less, |a| a.jump_if(Large, target));
        }
    }
}

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    whole_power(a, c);

    a.routine_giving(COUNT, &[Resource::StoredExponent(WHOLE)]);
    a.lemma(Lemma::Count);
    a.store(FACTOR);
    a.call(AS_WHOLE);
    a.store_exponent(WHOLE);
    a.load(FACTOR);
    a.ret();

    let (again, done) = (a.label(), a.label());
    a.routine(FALLING);
    a.lemma(Lemma::Falling);
    a.store(FACTOR);
    a.copy(OPERAND, PRODUCT);
    a.place(again);
    a.load_exponent(WHOLE);
    a.jump_if(ExponentZero, done);
    a.add_exponent(-1);
    a.store_exponent(WHOLE);
    a.load(FACTOR);
    a.multiply(PRODUCT);
    a.store(PRODUCT);
    a.compare_exponent(a.dim.far);
    a.ret_if(!Less);
    a.load(FACTOR);
    a.subtract(c.one);
    a.store(FACTOR);
    a.jump(again);
    a.at_most(factors(most_factors(a.dim) - 1));
    a.place(done);
    a.load(PRODUCT);
    a.ret();
}

/// By squaring. No power on the way has more digits than the last.
fn whole_power(a: &mut Assembler, c: &Constants) {
    a.routine_giving(
        INVERT,
        &[Resource::Digits(RAISED), Resource::StoredExponent(RAISED)],
    );
    a.load(c.one);
    a.call_with(SHORT_QUOTIENT, RAISED)
        .caption("the exponent is negative, so invert the base:");
    a.store(RAISED);
    a.ret();

    let inexact = a.label();
    a.routine(WHOLE_POWER);
    a.lemma(Lemma::WholePower);
    a.phase("exact power test");
    let digits = a.dim.precision + 1;
    a.note(format!(
        "A whole power is found by squaring, unless it has over {digits} digits."
    ));
    a.call(AS_WHOLE);
    a.jump_if(!Zero, inexact);
    a.jump_if(!Less, inexact);
    a.store_exponent(WHOLE);
    a.copy(c.one, PRODUCT);
    a.load(RAISED);

    let bit = a.here();
    a.jump_if(Tail, inexact);
    a.compare_exponent(a.dim.far);
    a.jump_if(!Less, inexact);
    a.compare_exponent(-a.dim.far);
    a.jump_if(Less, inexact);
    a.load_exponent(WHOLE);
    a.when(ExponentOdd, |a| {
        a.load_exponent(RAISED);
        a.multiply(PRODUCT).caption("the power so far:");
        a.jump_if(Tail, inexact);
        a.store(PRODUCT);
        a.load_exponent(WHOLE);
    });
    a.act(Action::HalveExponent);
    a.store_exponent(WHOLE);
    a.when(!ExponentZero, |a| {
        a.load(RAISED);
        a.multiply(RAISED).caption("the next square of the base:");
        a.store(RAISED);
        a.jump(bit);
        a.at_most(Laps::new("squares", bits_for(a.dim.far)).after_the_first());
    });
    a.load_exponent(PRODUCT);
    a.ret();

    a.place(inexact);
    a.set_flag(Sticky);
    a.ret();
}
