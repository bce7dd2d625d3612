//! Results that are a base plus something tiny.
//!
//! Near zero a function is its first term times 1 + c1 z + c2 z^2 + ..., and can come very near a
//! rounding boundary: exp(9.999999999999995e-16) is within 4e-46 of one. So the correction is
//! computed alone, to full relative accuracy.

use super::prelude::*;
use crate::core::microprogram::maths::TERMS;

/// With z in the accumulator, gives `BASE` (c1 z + ... + c4 z^4) for the series that I names.
/// As |z| <= 1e-10, the terms left out are 1e-40 of that. Error 1e-19 | 5e-38, and that of z.
pub(super) const CORRECTION: Label = Label::Routine("series");
/// The same, with the accumulator t as `BASE`, and z = t^2 or z = -t^2.
pub(super) const ODD_HYPERBOLIC: Label = Label::Routine("odd series");
pub(super) const ODD_CIRCULAR: Label = Label::Routine("odd circular series");

/// Operands with an exponent below these take a series in x, or in x^2.
pub(super) const TINY: i32 = -10;
pub(super) const SMALL: i32 = -5;

impl Assembler {
    pub(super) fn choose(&mut self, series: Series) {
        self.count(Action::Table, series.offset());
    }

    pub(super) fn store_base(&mut self) {
        self.mark(Mark::Base);
        self.store(BASE);
    }
}

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine(ODD_CIRCULAR);
    a.store_base();
    a.multiply(BASE);
    a.make_negative();
    a.jump(CORRECTION);

    a.routine(ODD_HYPERBOLIC);
    a.store_base();
    a.multiply(BASE);

    a.routine(CORRECTION);
    a.phase("series");
    a.store(VARIABLE);
    a.multiply(c.coefficients.plus(TERMS as u8 - 1));
    for term in (0..TERMS as u8 - 1).rev() {
        a.add(c.coefficients.plus(term));
        a.multiply(VARIABLE);
    }
    a.multiply(BASE);
    a.ret();
}
