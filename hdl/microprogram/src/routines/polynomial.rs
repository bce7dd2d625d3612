//! Horner's rule in fixed point, over a table of coefficients.
//!
//! A table runs from the highest coefficient down, and holds each times 10. Its first entry's exponent
//! scales the operand. Its last has the exponent -1, which ends the loop and is the result's.

use super::prelude::*;
use crate::polynomials::{polynomials, Function};

const POLYNOMIAL: Label = Label::Routine("polynomial");

fn terms(count: usize) -> Laps {
    Laps::new("terms", count as i32 - 2)
}

impl Assembler {
    /// The function of the accumulator, to the digits of the pass.
    pub(super) fn polynomial(&mut self, c: &Constants, function: Function) {
        let of_pass = |pass: usize| {
            move |a: &mut Assembler| {
                a.act_with(Action::Index, c.polynomials[function as usize][pass]);
                a.call(POLYNOMIAL);
                a.at_most(terms(
                    polynomials(a.dim)[function as usize][pass]
                        .coefficients
                        .len(),
                ));
            }
        };
        self.either(Wide, of_pass(1), of_pass(0));
    }
}

/// The variable's digits drive the multiplier, so a short operand is quick, and the sum keeps all its own.
pub(super) fn write(a: &mut Assembler) {
    const SUM: Slot = SPARE;
    a.routine(POLYNOMIAL);
    a.lemma(Lemma::Polynomial);
    a.set(X, AT_I);
    a.add_exponent_of(AT_I);
    a.set(Z, Z >> Shift::Exponent);
    a.store_digits(VARIABLE, Z);
    a.limit_to_the_pass();

    let again = a.here();
    a.act_with(Action::IndexOn, 1);
    a.store_digits(SUM, X);
    a.set(Y, twice(X));
    a.set(Z, VARIABLE);
    a.set(X, AT_I);
    a.load_exponent(AT_I);
    a.multiplier_loop(Action::Multiply, None, X, X + (SUM >> K));
    a.jump_if(!ExponentMinus, again);
    let longest = polynomials(a.dim)
        .iter()
        .flatten()
        .map(|it| it.coefficients.len())
        .max();
    a.at_most(terms(longest.unwrap_or_default()));
    a.set(Z, X);
    a.jump(NORMALISE);
}
