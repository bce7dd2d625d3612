//! The end of every operation: the test against the error bound, and the one rounding.

use super::prelude::*;
use super::request::START;

/// Rounds the accumulator, which is positive and exact but for what `Sticky` says lies below it.
pub(super) const ROUND: Label = Label::Routine("round");
/// The same for one of either sign. If it is zero, the result is +0.
pub(super) const ROUND_SIGNED: Label = Label::Routine("round with sign");
/// The accumulator is positive, and within the error bound of the result.
pub(super) const FINISH: Label = Label::Routine("finish");
/// The same with a power's bound, for what is never exact.
pub(super) const FINISH_AS_POWER: Label = Label::Routine("finish as a power");
pub(super) const FINISH_SIGNED: Label = Label::Routine("finish with sign");
/// The result is the operand plus a correction, which the accumulator holds to within the bound.
/// The operand is positive, at least twice the correction if that is negative, and exact unless
/// `Sticky` is set.
pub(super) const FINISH_SUM: Label = Label::Routine("finish sum");
pub(super) const SECOND_PASS: Label = Label::Routine("second pass");
/// Moves a negative accumulator's sign to the result.
pub(super) const TAKE_SIGN: Label = Label::Routine("take sign");
/// X and Y become the two ends of the accumulator's error interval, for the test `Straddles`.
pub(super) const ENDS: Label = Label::Routine("error interval");
/// The same for a relative error of 10^-K.
const ENDS_BY_K: Label = Label::Routine("ends by K");
/// The accumulator is positive and below 1. Its bound is absolute, as that of a logarithm near its zeros is.
pub(super) const FINISH_NEAR_ZERO: Label = Label::Routine("finish near zero");
/// X and Y are the two ends.
const VERDICT: Label = Label::Routine("verdict");
/// This pass cannot tell how the result rounds.
const UNSETTLED: Label = Label::Routine("unsettled");
const TEST_BOUND: Label = Label::Routine("test the bound");
/// The first pass lies at a rounding boundary. Rounds the boundary if it is the exact result, and
/// starts the second pass if not. It is in `exact_power.rs`.
pub(super) const EXACT_POWER: Label = Label::Routine("exact power");

// With `Power`, these say what the operation is.
pub(super) const ROOT: Flag = Flag::A;
pub const LOGARITHM: Flag = Flag::B;
/// exp2 or log2.
pub(super) const BASE_TWO: Flag = Flag::C;
/// Both together: the operation's second pass looks for an exact result itself.
pub(super) const OWN_TEST: [Flag; 2] = [ROOT, BASE_TWO];

/// The relative errors that results are tested against, as n in 10^-n.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub usual: PerPass,
    /// For a power or a root, whose logarithm's error is multiplied by up to `far`.
    pub power: PerPass,
}

impl Bounds {
    pub fn tested(dim: Dimensions) -> Self {
        Self {
            usual: PerPass::new(dim.first_test, dim.second_test),
            power: PerPass::new(dim.first_test, dim.power_test()),
        }
    }
}

impl Assembler {
    /// Ends a piece of arithmetic that was no call, and finishes with its result.
    pub(super) fn finish_in_line(&mut self) {
        self.normalise();
        self.mark(Mark::Done);
        self.jump(FINISH);
    }

    /// As `FINISH`, with a bound of the routine's own: n in 10^-n.
    pub(super) fn finish_within(&mut self, digits: PerPass) {
        self.phase("error test");
        self.mark(Mark::Estimate);
        self.count(Action::Count, digits);
        self.call(ENDS_BY_K);
        self.jump(VERDICT);
    }
}

pub(super) fn write(a: &mut Assembler, c: &Constants, bounds: Bounds) {
    a.routine(TAKE_SIGN);
    a.set(Z, -Z);
    a.toggle_if(ALWAYS, Negative);
    a.jump(NORMALISE);

    a.routine(FINISH_SIGNED);
    a.jump_if(!Minus, FINISH);
    a.call(TAKE_SIGN);
    a.jump(FINISH);

    a.routine(ROUND_SIGNED);
    a.call_if(Minus, TAKE_SIGN);
    a.jump_if(!Zero, ROUND);
    a.jump(PLUS_ZERO);

    a.routine(FINISH_AS_POWER);
    a.assign(Power, Wide);
    a.jump(FINISH);

    near_zero(a, c);
    test(a, bounds);

    // The first pass is out by less than a tenth of the guard digit, so most results need no more test.
    a.routine(FINISH);
    a.phase("error test");
    a.mark(Mark::Estimate);
    a.respond_if(EasyAndClear);
    a.hurry();
    a.jump_if(Near, TEST_BOUND);
    round(a, c);
}

/// The smaller the result, the fewer of its digits are sure. One after the guard digit must be.
fn near_zero(a: &mut Assembler, c: &Constants) {
    const ESTIMATE: Slot = OTHER;
    a.routine(FINISH_NEAR_ZERO);
    a.phase("error test");
    a.note("Digits have cancelled, so the error bound is absolute.");
    a.store_exponent(ESTIMATE);
    let within = |digits: i32| {
        move |a: &mut Assembler| {
            a.mark(Mark::NearZero);
            a.add_exponent(digits);
        }
    };
    a.either(
        Wide,
        within(a.dim.second_test - 1),
        within(a.dim.first_test),
    );
    a.compare_exponent(a.dim.precision + 1);
    a.act(Action::CountByExponent);
    a.load_exponent(ESTIMATE);
    a.set(X, Z + (c.one >> K));
    a.set(Y, Z - (c.one >> K));
    a.jump_if(!Less, VERDICT);
    a.set_flag(Sticky);
    a.jump(UNSETTLED);
}

/// Every rounding boundary, in any mode and for subnormals too, is a multiple of 5 in the guard
/// digit. The two ends of the error interval are far closer than that, so they have a boundary
/// between them exactly when their guard digits lie on different sides of 5.
fn test(a: &mut Assembler, bounds: Bounds) {
    const CORRECTION: Slot = SPARE;
    const ESTIMATE: Slot = OTHER;

    // A sum rounds down, so a correction of any size puts each end on its true side of the base.
    a.routine(FINISH_SUM);
    a.when(Sticky, |a| {
        a.add(OPERAND).caption("with the base:");
        a.jump(FINISH);
    });
    a.phase("error test");
    a.mark(Mark::Correction);
    a.store(CORRECTION);
    a.add(OPERAND).caption("with the exact base:");
    a.jump_if(!Near, ROUND);
    a.store(ESTIMATE);
    a.count(Action::Count, bounds.usual);
    a.when(Power, |a| a.count(Action::Count, bounds.power));
    for (end, bound) in [(Y, Z - (CORRECTION >> K)), (X, Z + (CORRECTION >> K))] {
        a.load(CORRECTION);
        a.set(Z, bound);
        a.add(OPERAND);
        a.set(end, Z);
    }
    a.load(ESTIMATE);
    a.jump(VERDICT);

    a.routine_giving(ENDS, &[X.into(), Y.into()]);
    a.count(Action::Count, bounds.usual);
    a.when(Power, |a| {
        a.when(!LOGARITHM, |a| a.count(Action::Count, bounds.power))
    });
    a.routine_giving(ENDS_BY_K, &[X.into(), Y.into()]);
    a.set(X, Z + (Z >> K));
    a.set(Y, Z - (Z >> K));
    a.ret();

    a.routine(TEST_BOUND);
    a.call(ENDS);
    a.place(VERDICT);
    a.set_flag(Sticky);
    a.jump_if(!Straddles, ROUND);

    a.routine(Label::Routine("near a boundary"));
    let straddled = |a: &mut Assembler, target| {
        a.mark(Mark::Straddled);
        a.jump(target);
    };
    a.when(!Wide, |a| a.when(Power, |a| straddled(a, EXACT_POWER)));
    // A subnormal result has its halfway points elsewhere.
    a.when(!ExponentFar, |a| a.jump_if(FarFromTie, ROUND));
    a.place(UNSETTLED);
    a.when(Wide, |a| {
        // No boundary matters to what overflows by a decade. The square of the largest number is this
        // near to one in the formats whose second test is no finer than a product's last digit.
        if a.has_further && a.dim.power_test() <= 2 * a.dim.precision {
            a.compare_exponent(a.dim.format.emax() + 2);
            a.jump_if(!Less, ROUND);
        }
        a.set_flag(Flag::Undecided);
        straddled(a, ROUND);
    });
    straddled(a, SECOND_PASS);

    a.routine(SECOND_PASS);
    a.phase("second pass");
    let digits = a.dim.fraction + 1;
    a.note(format!(
        "The operation starts again from its operands, with all {digits} digits."
    ));
    a.act(Action::Restart);
    a.jump(START);
}

fn round(a: &mut Assembler, c: &Constants) {
    let [far, subnormal, decide, overflow] = [(); 4].map(|()| a.label());
    let (lowest, highest) = (a.dim.format.emin(), a.dim.format.emax());

    a.routine(ROUND);
    a.phase("rounding");
    a.mark(Mark::Rounding);
    if a.features.cohorts {
        a.jump_if(ExponentFar, far);
        a.place(decide);
        a.jump_if(!Lost, EXACT);
        a.hurry();
        a.respond_if(Easy);
        a.hurry();
    } else {
        a.respond_if(Easy);
        a.hurry();
        a.jump_if(ExponentFar, far);
        a.place(decide);
    }
    a.respond_if(!RoundsUp);
    a.hurry();
    a.mark(Mark::RoundedUp);
    a.set(Z, Z + c.last_place);
    a.respond_if(!Carried);
    a.set(Z, Z >> Shift::One);
    a.add_exponent(1);
    a.set_flag(Flag::Inexact);
    a.compare_exponent(highest + 1);
    a.respond_if(Less);

    // What is too large rounds as does a number just under 10^(emax + 1): down, or up to infinity.
    a.place(overflow);
    a.set(Z, c.nines);
    a.set_exponent(highest);
    a.set_flag(Flag::Overflow);
    a.respond_if(!RoundsUp);
    a.mark(Mark::RoundedUp);
    a.set_flag(Flag::Inexact);
    a.jump(INFINITY);

    a.place(far);
    a.compare_exponent(lowest);
    a.jump_if(Less, subnormal);
    a.compare_exponent(highest + 1);
    a.jump_if(Less, decide);
    a.jump(overflow);

    a.place(subnormal);
    a.raise_if(Tail, Sticky);
    a.add_exponent(-lowest);
    a.set(Z, Z >> Shift::Exponent);
    a.set_exponent(lowest);
    a.assign(Flag::Underflow, Lost);
    if a.features.cohorts {
        // There a result that rounds to zero keeps this exponent.
        return a.jump(decide);
    }
    a.jump_if(RoundsUp, decide);
    a.set(Z, Z - c.last_place);
    a.when(Minus, |a| {
        a.set_flag(Flag::Inexact);
        a.jump(ZERO);
    });
    a.set(Z, Z + c.last_place);
    a.respond_if(ALWAYS);
}
