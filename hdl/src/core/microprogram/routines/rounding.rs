//! The end of every operation: the test against the error bound, and the one rounding.

use super::power::EXACT_POWER;
use super::prelude::*;
use super::request::START;
use dekatron_model::Decimal;

/// Rounds the accumulator, which is positive and exact but for what `Inexact` says lies below it.
pub(super) const ROUND: Label = Label::Routine("round");
/// The accumulator is within the error bound of the result.
pub(super) const FINISH: Label = Label::Routine("finish");
/// The same for a positive accumulator, with the bound as 10^-K.
pub(super) const FINISH_WITHIN: Label = Label::Routine("test the bound");
/// The result is `BASE` plus a correction, which the accumulator holds to within the bound.
/// `BASE` is positive, and exact unless `Inexact` is set.
pub(super) const FINISH_SUM: Label = Label::Routine("finish sum");
pub(super) const SECOND_PASS: Label = Label::Routine("second pass");
/// Moves a negative accumulator's sign to the result.
pub(super) const TAKE_SIGN: Label = Label::Routine("take sign");
const STRADDLED: Label = Label::Routine("near a boundary");

/// The relative errors that results are tested against, as n in 10^-n. The derivations stand
/// beside the routines, and docs/accuracy.md sums them up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    pub usual: PerPass,
    pub power: PerPass,
}

impl Bounds {
    pub const DERIVED: Self = Self {
        usual: PerPass { fast: 18, wide: 36 },
        power: PerPass { fast: 18, wide: 34 },
    };
}

impl Assembler {
    /// Finishes with the constant `base` plus the correction in the accumulator.
    pub(super) fn finish_on(&mut self, base: Slot) {
        self.store(SPARE);
        self.load(base);
        self.store_base();
        self.load(SPARE);
        self.clear_flag(Flag::Inexact);
        self.jump(FINISH_SUM);
    }
}

pub(super) fn write(a: &mut Assembler, c: &Constants, bounds: Bounds) {
    a.routine(TAKE_SIGN);
    a.toggle_if(Always, Flag::Negative);
    a.jump(NEGATE);

    finish(a, bounds);
    round(a, c);
}

/// Every rounding boundary, in any mode and for subnormals too, is a multiple of 5 in the guard
/// digit. The two ends of the error interval are far closer than that, so they have a boundary
/// between them exactly when their guard digits lie on different sides of 5.
fn finish(a: &mut Assembler, bounds: Bounds) {
    let (rough, verdict) = (a.label(), a.label());

    // A sum rounds down, so a correction of any size puts each end on its true side of `BASE`.
    a.routine(FINISH_SUM);
    a.phase("error test");
    a.jump_if(Inexact, rough);
    a.count(Action::Count, bounds.usual);
    a.mark(Mark::Correction);
    a.set(Y, Z + (Z >> K));
    a.set(Z, Z - (Z >> K));
    a.store_digits(SPARE, Y);
    a.store_exponent(SPARE);
    a.add(BASE);
    a.set(Y, Z);
    a.load(SPARE);
    a.add(BASE);
    a.jump(verdict);
    a.place(rough);
    a.add(BASE);

    a.routine(FINISH);
    a.phase("error test");
    a.count(Action::Count, bounds.usual);
    a.routine(FINISH_WITHIN);
    a.mark(Mark::Estimate);
    a.set(Y, Z - (Z >> K));
    a.set(Z, Z + (Z >> K));
    a.place(verdict);
    a.set_flag(Flag::Inexact);
    a.jump_if(!Straddles, ROUND);

    a.routine(STRADDLED);
    a.mark(Mark::Straddled);
    a.when(Wide, |a| {
        a.set_flag(Flag::Undecided);
        a.call(NORMALISE);
        a.jump(ROUND);
    });
    a.jump_if(Power, EXACT_POWER);
    a.routine(SECOND_PASS);
    a.phase("second pass");
    a.action(Action::Restart);
    a.set_flag(Flag::Wide);
    a.jump(START);
}

/// The exponent changes here from that of the first digit to that of the last.
fn round(a: &mut Assembler, c: &Constants) {
    let [subnormal, decide, done, overflow] = [(); 4].map(|()| a.label());
    let too_large = Decimal::MAX_EXPONENT + 1;

    a.routine(ROUND);
    a.phase("rounding");
    a.mark(Mark::Rounding);
    a.compare(Decimal::MIN_EXPONENT + 15);
    a.add_exponent(-15);
    a.jump_if(Less, subnormal);
    a.place(decide);
    a.compare(too_large);
    a.when(RoundsUp, |a| {
        a.mark(Mark::RoundedUp);
        a.set(Z, Z + c.last_place);
        a.set_flag(Flag::Inexact);
        a.jump_if(!Carried, done);
        a.set(Z, Z >> Shift::One);
        a.add_exponent(1);
        a.compare(too_large);
        a.jump_if(!Less, overflow);
        a.respond();
    });
    a.raise_if(Lost, Flag::Inexact);
    a.place(done);
    a.jump_if(!Less, overflow);
    a.respond();

    // What is too large rounds as does a number just under 10^385: down, or up to infinity.
    a.place(overflow);
    a.set_flag(Flag::Inexact);
    a.jump_if(Overflow, INFINITY);
    a.set(Z, c.nines);
    a.set_exponent(Decimal::MAX_EXPONENT);
    a.set_flag(Flag::Overflow);
    a.settle();
    a.jump(decide);

    a.place(subnormal);
    a.raise_if(Tail, Flag::Inexact);
    a.add_exponent(-Decimal::MIN_EXPONENT);
    a.action(Action::CountExponent);
    a.set_exponent(Decimal::MIN_EXPONENT);
    a.set(Z, Z >> K);
    a.assign(Flag::Underflow, Lost);
    a.jump_if(RoundsUp, decide);
    a.jump_if(!HeadZero, decide);
    a.set_flag(Flag::Inexact);
    a.jump(ZERO);
}
