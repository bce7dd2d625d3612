//! Results that are a base plus something tiny.
//!
//! Near zero a function is its first term times 1 + c1 z + c2 z^2 + ..., and can come very near a
//! rounding boundary: exp(9.999999999999995e-16) is within 4e-46 of one. So the correction is
//! computed alone, to full relative accuracy.

use super::prelude::*;
use crate::core::microprogram::maths::TERMS;

/// Gives c1 z + c2 z^2 + ... for the series that I names, with z in `VARIABLE`.
pub(super) const SERIES: Label = Label::Routine("series");
/// Gives `BASE` times that, with z in the accumulator.
pub(super) const CORRECTION: Label = Label::Routine("correction");
/// The same, with the accumulator t as `BASE`, and z = t^2 or z = -t^2.
pub(super) const ODD_HYPERBOLIC: Label = Label::Routine("odd series");
pub(super) const ODD_CIRCULAR: Label = Label::Routine("odd circular series");

/// Operands with an exponent below these take a series in x, or in x^2, so |z| <= 1e-10.
pub(super) const TINY: i32 = -10;
pub(super) const SMALL: i32 = -5;
/// The terms that each pass takes.
pub(super) const SERIES_TERMS: PerPass = PerPass {
    first: 2,
    second: TERMS as u8,
};

impl Assembler {
    pub(super) fn choose(&mut self, c: &Constants, series: Series) {
        self.act_with(Action::Index, c.series[series as usize]);
    }
}

pub(super) fn write(a: &mut Assembler) {
    a.routine(ODD_CIRCULAR);
    a.store(BASE);
    a.multiply(BASE);
    a.make_negative();
    a.jump(CORRECTION);

    a.routine(ODD_HYPERBOLIC);
    a.store(BASE);
    a.multiply(BASE);

    a.routine(CORRECTION);
    a.store(VARIABLE);
    a.call(SERIES);
    a.multiply(BASE);
    a.ret();

    // By Horner's rule.
    let term = |a: &mut Assembler| {
        a.multiply(VARIABLE);
        a.act_with(Action::IndexOn, 1);
        a.add(AT_I);
    };
    let skipped = SERIES_TERMS.second - SERIES_TERMS.first;
    a.routine(SERIES);
    a.phase("series");
    a.when(!Wide, |a| a.act_with(Action::IndexOn, skipped.into()));
    a.load(AT_I);
    a.when(Wide, |a| (0..skipped).for_each(|_| term(a)));
    (1..SERIES_TERMS.first).for_each(|_| term(a));
    a.multiply(VARIABLE);
    a.ret();
}
