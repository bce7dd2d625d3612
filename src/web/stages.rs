//! What each stage of an operation is for. Slow motion says this before the stage's own numbers.

/// By the stage's name.
#[rustfmt::skip]
pub const PURPOSES: [(&str, &str); 33] = [
    ("operands", "The core takes the request, and looks for zeros and other special cases."),
    ("addition", "Once the digits are lined up, one sum gives them all."),
    ("multiplication", "Shifted copies of one factor are added up, a few for each digit of the other."),
    ("division", "Shifted copies of the divisor are taken off, and counting them gives the quotient."),
    ("remainder", "The divisor is taken off as often as it goes, and what is left is kept."),
    ("comparison", "The sign of a difference says which number is the larger."),
    ("scaling", "Moving the decimal point changes only the exponent."),
    ("a small step", "The next number is reached by a nudge, and a rounding."),
    ("product", "The factors are multiplied in, one after another."),
    ("square root", "The root is found digit by digit, much as a quotient is."),
    ("guesses", "Each guess at the root is made from the one before."),
    ("squares", "The squares of the two sides are added."),
    ("remainder test", "Squaring the root shows on which side of the true one it lies."),
    ("range reduction", "The loops work only on a small range, so the operand is brought into it."),
    ("splitting the angle", "The angle is split into steps that need only shifts and additions."),
    ("rotation", "A vector is turned by the angle, so that its sides give the cosine and the sine."),
    ("vectoring", "A vector is turned until it is level, and the turns add up to its angle."),
    ("the other side", "The operand is one side of a right triangle, and Pythagoras gives the other."),
    ("placing the angle", "The angle is moved to its quadrant, and to the unit that is set."),
    ("known angle", "This angle is known exactly, and needs no loop."),
    ("pseudo-multiplication", "A power of e is built from factors that need only a shift and an addition."),
    ("pseudo-division", "A number is brought to 1 by simple factors, whose logarithms are known."),
    ("adding k ln 10", "The powers of ten that were set aside come back, as a multiple of ln 10."),
    ("change of base", "The loops work in base e, and a factor leads from one base to another."),
    ("the exponent", "The power that the result needs is worked out."),
    ("hyperbolic formula", "The function follows from a power of e."),
    ("the logarithm's operand", "The function is a logarithm, and this is the number to take it of."),
    ("series", "For so small a number, a few terms of a series are enough."),
    ("binomial series", "So near 1, a few terms of the binomial series give the power."),
    ("error test", "The estimate has a small error. Could that change its last digit?"),
    ("exact power test", "The estimate is so near a round number that it may be exactly that."),
    ("second pass", "The first estimate was too near a rounding boundary to be trusted."),
    ("rounding", "The result is cut to the digits that the calculator keeps."),
];

#[cfg(test)]
mod tests {
    use super::*;
    use dekatron_microprogram::mark::Mark;
    use std::collections::BTreeSet;

    #[test]
    fn every_stage_has_a_purpose() {
        let stages = crate::web::steps::marks().filter_map(|mark| match mark {
            Mark::Phase(name) => Some(name),
            _ => None,
        });
        let stages = BTreeSet::from_iter(stages.chain(["operands"]));
        assert_eq!(stages, BTreeSet::from(PURPOSES.map(|it| it.0)));
    }
}
