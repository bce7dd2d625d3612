//! Results that are a base plus something tiny.
//!
//! Near zero a function is its first term times 1 + c1 z + c2 z^2 + ..., and can come very near a
//! rounding boundary: exp(9.999999999999995e-16) is within 4e-46 of one. So the correction is
//! computed alone, to full relative accuracy.

use super::prelude::*;
use crate::maths::TERMS;

/// Gives c1 z + c2 z^2 + ... for the series that I names, with z in `VARIABLE`.
pub(super) const SERIES: Label = Label::Routine("series");
/// Gives `BASE` times that, with z in the accumulator.
pub(super) const CORRECTION: Label = Label::Routine("correction");
/// The same, with the accumulator t as `BASE`, and z = t^2 or z = -t^2.
pub(super) const ODD_HYPERBOLIC: Label = Label::Routine("odd series");
pub(super) const ODD_CIRCULAR: Label = Label::Routine("odd circular series");

/// The terms that each pass takes.
const SERIES_TERMS: PerPass = PerPass {
    first: 2,
    second: TERMS as u8,
};

impl Assembler {
    pub(super) fn choose(&mut self, c: &Constants, series: Series) {
        self.mark(Mark::Chosen(formula(series)));
        self.act_with(Action::Index, c.series[series as usize]);
    }
}

fn formula(series: Series) -> &'static str {
    match series {
        Series::Exp => "e^z is 1 + S, where S is z + z^2/2 + z^3/6 and so on.",
        Series::Expm1 => "e^z - 1 is z + z S, where S is z/2 + z^2/6 + z^3/24 and so on.",
        Series::Log1p => "ln(1 + z) is z + z S, where S is -z/2 + z^2/3 - z^3/4 and so on.",
        Series::Sinh => "sin r or sinh r is r (1 + S), where S is z/3! + z^2/5! and so on.",
        Series::Cosh => "cos r or cosh r is 1 + S, where S is z/2! + z^2/4! and so on.",
        Series::Asinh => "asin t or asinh t is t + t S, where S is -z/6 + 3z^2/40 and so on.",
        Series::Atanh => "atan t or atanh t is t + t S, where S is z/3 + z^2/5 and so on.",
    }
}

pub(super) fn write(a: &mut Assembler) {
    let base = [Resource::Digits(BASE), Resource::StoredExponent(BASE)];
    a.routine_giving(ODD_CIRCULAR, &base);
    a.show("t");
    a.phase("series");
    a.store(BASE);
    a.multiply(BASE).caption("t^2");
    a.make_negative();
    a.show("z = -t^2");
    a.jump(CORRECTION);

    a.routine_giving(ODD_HYPERBOLIC, &base);
    a.show("t");
    a.phase("series");
    a.store(BASE);
    a.multiply(BASE).caption("z = t^2");

    a.routine(CORRECTION);
    a.store(VARIABLE);
    a.call(SERIES);
    a.multiply(BASE).caption("correction:");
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
    a.show_from(Reading::Stored(VARIABLE), "z");
    a.mark(Mark::Series);
    a.note("Horner's rule sums it, from the last coefficient that counts.");
    a.load(AT_I);
    a.mark(Mark::Onward(VARIABLE));
    a.when(Wide, |a| (0..skipped).for_each(|_| term(a)));
    (1..SERIES_TERMS.first).for_each(|_| term(a));
    a.multiply(VARIABLE).caption("S");
    a.ret();
}
