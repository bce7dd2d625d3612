//! What each part that works on bare digits gives, and how far that can be out.
//!
//! A lemma knows the method of its part. Every threshold, limit and count comes from the way that
//! it is asked about, or from the range that the formula before it has left its operand.

mod circular;
mod exponential;
mod logarithm;
mod polynomial;
mod whole;

use super::estimate::Estimate;
use super::excerpt::Way;
use crate::claim::{require, REGISTER};
use crate::interval::Interval;
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::mark::{Form, Lemma, Mark};
use dekatron_microprogram::Program;

/// What a part starts from.
#[derive(Clone, Copy)]
pub(super) struct Operands<'a> {
    pub program: &'a Program,
    pub accumulator: Option<Estimate>,
    pub operand: Option<Estimate>,
    /// I, if it is known.
    pub index: Option<usize>,
}

/// What the accumulator can be after `way`. None at all if the operands cannot take that way.
type Results = Result<Vec<Estimate>, String>;

/// The results of the part that starts at `mark`, or `None` if nothing is known of them.
pub(super) fn results(
    mark: Mark,
    operands: Operands,
    way: &Way,
) -> Result<Option<Vec<Estimate>>, String> {
    let Operands {
        program,
        accumulator,
        operand,
        index,
    } = operands;
    let dim = way.dim;
    let one = |result: Estimate| Ok(vec![result]);
    let results = match (mark, accumulator, operand) {
        (Mark::Begin(Form::Sum), Some(x), Some(y)) => one(x.plus(dim, y)),
        (Mark::Begin(Form::Difference), Some(x), Some(y)) => one(x.plus(dim, y.scaled(-1.0))),
        (Mark::Begin(Form::Product), Some(x), Some(y)) => {
            one(x.times(dim, y, way.limit(Action::Multiply)?))
        }
        (Mark::Begin(Form::Quotient | Form::QuotientOf(_)), Some(x), Some(y)) => {
            one(x.over(y, program, way)?)
        }
        (Mark::Begin(Form::Negation), Some(x), _) => one(x.scaled(-1.0)),
        (Mark::Begin(Form::Doubling), Some(x), _) => one(x.doubled(dim)),
        (Mark::Begin(Form::Halving), Some(x), _) => one(x.halved(dim)),
        (Mark::Begin(Form::Root) | Mark::Lemma(Lemma::Root), Some(x), _) => one(x.root(way)?),
        (Mark::Lemma(Lemma::Babylonian), ..) => {
            return whole::babylonian(program, way).map(|()| None)
        }
        (Mark::Lemma(Lemma::Factorial), ..) => whole::factorial(way),
        (Mark::Lemma(Lemma::ExponentAsNumber), ..) => whole::exponent(dim),
        // A way with no loop has found a known angle.
        (Mark::Lemma(Lemma::Vectoring), Some(b), Some(a)) if !way.loops.is_empty() => {
            circular::vectoring(program, [a, b], way)
        }
        (Mark::Lemma(Lemma::Falling), Some(top), Some(start)) => whole::falling(top, start, way),
        (Mark::Lemma(lemma), Some(x), _) => match lemma {
            Lemma::Polynomial => polynomial::value(program, index, x, way),
            Lemma::RestOfWhole => whole::rest(dim, x),
            Lemma::NearestWhole | Lemma::Count => whole::nearest(dim, x),
            Lemma::LongProduct => whole::long_product(x, way),
            Lemma::Clamp => exponential::clamp(x, way),
            Lemma::SmallExponential => exponential::small(x, way),
            Lemma::Exponential => exponential::reduced(x, way),
            Lemma::ExponentialLessOne => exponential::less_one(x, way),
            Lemma::FractionTimesLn10 => exponential::fraction_times_ln_10(x, way),
            Lemma::Logarithm => logarithm::reduced(x, way),
            Lemma::LogarithmNearOne => logarithm::near_one(x, way),
            Lemma::RestInRadians => circular::rest_in_radians(dim, x),
            Lemma::RestInDegrees => circular::rest_in_degrees(dim, x),
            Lemma::RestInQuarterTurns => circular::rest_in_quarter_turns(program, x, way),
            Lemma::Rotation => circular::rotation(program, x, false, way),
            Lemma::Tangent => circular::rotation(program, x, true, way),
            Lemma::Arctangent => circular::arctangent(x, way),
            _ => return Ok(None),
        },
        _ => return Ok(None),
    };
    results.map(Some)
}

/// A term that stands for a whole series from there on, in which each is at most `ratio` times the last.
pub(super) fn onward(term: Estimate, ratio: Estimate) -> Result<Estimate, String> {
    let ratio = ratio.value.abs();
    require(ratio.high < 0.5, || {
        format!("a series is summed for a ratio of {:.1e}", ratio.high)
    })?;
    let left_out = ratio / (-ratio + 1.0);
    Ok(Estimate {
        multiple: term.multiple,
        ..Estimate::new(term.value, term.error() + left_out)
    })
}

fn fits(values: Interval) -> Result<(), String> {
    require(REGISTER.contains(values), || {
        format!("{values:?} overflows a register")
    })
}

/// The largest of some errors, unless one of them cannot be found.
fn largest(errors: impl IntoIterator<Item = Result<Interval, String>>) -> Result<Interval, String> {
    let errors: Result<Vec<_>, _> = errors.into_iter().collect();
    errors.map(crate::interval::worst)
}
