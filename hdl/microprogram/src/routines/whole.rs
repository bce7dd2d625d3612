//! Whole numbers: as quotients, and on their way between the digits and the binary exponent.

use super::prelude::*;

/// Takes a near multiple n of the operand from the accumulator, whose exponent must be from the
/// operand's to `fraction` above it. The tally is n. Z is the exact remainder, for an exponent one below
/// the operand's; it is not normalised, and the exponent is lost.
pub(super) const REMAINDER: Label = Label::Routine("remainder");
/// Takes the operand from a positive accumulator as often as it goes, and leaves the count, as far
/// as an exponent holds it, in `WHOLE`. It is exact.
pub(super) const MODULO: Label = Label::Routine("modulo");
/// Answers `Zero` if the accumulator, which must not be negative, is whole. The exponent is then
/// the low bits of that number, and `Less` says that it is below `far`.
pub(super) const AS_WHOLE: Label = Label::Routine("as a whole number");
/// The same for |y|.
pub(super) const Y_AS_WHOLE: Label = Label::Routine("y as a whole number");
/// X = the exponent times the operand's digits, over 10^K, with K as `multiple_places`. Z is kept.
pub(super) const MULTIPLE: Label = Label::Routine("whole multiple");
/// The accumulator becomes its own exponent.
pub(super) const EXPONENT_AS_NUMBER: Label = Label::Routine("exponent as a number");

/// So many places down, any exponent times ln 10 fits a register.
pub(super) fn multiple_places(dim: Dimensions) -> i32 {
    dim.exponent_digits - 1
}

/// How often `MODULO` goes round again, for exponents that differ by `gap` at most.
pub(super) fn modulo_laps(dim: Dimensions, gap: i32) -> Laps {
    Laps::new("further runs of the divider", gap / (dim.fraction + 1))
}

impl Assembler {
    /// Divides Z by X, to as many places as the exponent says, and `fraction` at most.
    fn remainder_loop(&mut self, method: Method) {
        let turn = [step(Z, Left::TenZ - X, Decide), idle(Follow)];
        self.divider_loop(method, Action::DivideByExponent, None, &turn);
    }
}

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine_giving(REMAINDER, &[Resource::Tally]);
    a.set(X, OPERAND);
    a.subtract_exponent_of(OPERAND);
    a.remainder_loop(Method::Remainder);
    a.ret();

    a.routine_giving(Y_AS_WHOLE, &[Resource::Less]);
    a.load(SECOND);
    a.routine_giving(AS_WHOLE, &[Resource::Less]);
    a.set(X, c.one);
    a.compare_exponent(a.dim.range_digits);
    let below_one = a.label();
    a.jump_if(ExponentMinus, below_one);
    a.remainder_loop(Method::Wholeness);
    a.load_exponent(TALLY);
    a.ret();
    a.place(below_one);
    a.set_exponent(0);
    a.ret();

    modulo(a);
    multiple(a);

    a.routine(EXPONENT_AS_NUMBER);
    a.lemma(Lemma::ExponentAsNumber);
    a.call_with(MULTIPLE, c.one);
    a.set(Z, X);
    a.set_exponent(multiple_places(a.dim));
    a.jump(NORMALISE);
}

fn modulo(a: &mut Assembler) {
    a.routine_giving(MODULO, &[Resource::StoredExponent(WHOLE)]);
    a.set(X, OPERAND);
    a.subtract_exponent_of(OPERAND);
    a.when(ExponentMinus, |a| {
        a.note("The divisor is the larger, so it goes 0 times.");
        a.add_exponent_of(OPERAND);
        a.store_exponent(SPARE);
        a.set_exponent(0);
        a.store_exponent(WHOLE);
        a.load_exponent(SPARE);
        a.jump(NORMALISE);
    });
    let again = a.here();
    a.remainder_loop(Method::Remainder);
    a.add_exponent(-1 - a.dim.fraction);
    a.jump_if(!ExponentMinus, again);
    let widest_gap = a.dim.format.emax() - a.dim.format.min_exponent();
    a.at_most(modulo_laps(a.dim, widest_gap));
    a.set(Z, Z >> Shift::One);
    a.load_exponent(TALLY);
    a.when(Minus, |a| {
        a.note("The rest is below 0, so the divisor is added back, and goes one time less.");
        a.set(Z, Z + X);
        a.add_exponent(-1);
    });
    a.store_exponent(WHOLE);
    a.load_exponent(OPERAND);
    a.jump(NORMALISE);
}

/// An exponent that is too far from zero for the multiplier is first counted off in forties, or in
/// twenties where few exponents are near. In a wide range, four hundreds come first.
fn multiple(a: &mut Assembler) {
    let (far, places) = (a.label(), multiple_places(a.dim));
    a.routine_giving(MULTIPLE, &[X.into(), Resource::K]);
    a.set(Y, twice(OPERAND));
    a.set(X, Left::Zero);
    let again = a.here();
    a.jump_if(ExponentFar, far);
    a.count(Action::Count, places);
    a.multiplier_loop(Action::MultiplyByExponent, None, X, X + (OPERAND >> K));
    a.ret();

    // An exponent is that of an operand, or of twice an operand's inverse, or one more.
    let widest = 2 - a.dim.format.min_exponent();
    let double = a.dim.near >= 20;
    let step = |decade: i32| (2 << u8::from(double)) * 10i32.pow(decade as u32);
    let most = widest / step(places - 1) + 10 * (places - 2);
    let count_off = |a: &mut Assembler, decade: i32, sign: i32| {
        let shift = match places - decade {
            1 => Shift::One,
            more => {
                a.count(Action::Count, more);
                K
            }
        };
        let term = if double {
            twice(Y >> shift)
        } else {
            Y >> shift
        };
        a.add_exponent(-sign * step(decade));
        a.set(X, if sign < 0 { X - term } else { X + term });
        a.jump(again);
        a.at_most(Laps::new("steps off an exponent", most));
    };
    let toward_zero = |a: &mut Assembler, sign: i32| {
        for decade in (2..places).rev() {
            a.compare_exponent(sign * step(decade));
            let reaches = if sign < 0 { Less.into() } else { !Less };
            a.when(reaches, |a| count_off(a, decade, sign));
        }
        count_off(a, 1, sign);
    };
    a.place(far);
    a.when(ExponentMinus, |a| toward_zero(a, -1));
    toward_zero(a, 1);
}
