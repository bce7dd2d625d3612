//! Horner's rule over a table of the register file.

use super::Results;
use crate::claim::{require, Turns, REGISTER};
use crate::errors::estimate::Estimate;
use crate::errors::excerpt::Way;
use crate::interval::{between, ten_to, ulp, Interval};
use dekatron_microprogram::isa::instruction::Action;
use dekatron_microprogram::{polynomials, Program, Stored};

/// The operand's range is cut into so many pieces, since Horner's rule on a wide interval says little.
const PIECES: u32 = 64;

/// The table starts at `index`. How far it is from its function is taken from its maker.
pub(super) fn value(program: &Program, index: Option<usize>, x: Estimate, way: &Way) -> Results {
    let dim = way.dim;
    let start = index.ok_or("a polynomial needs a known table")?;
    let mut all = polynomials(dim).iter().flatten();
    let made = all.find(|it| Some(&*it.name) == program.name(start));
    let made = made.ok_or("I names no polynomial")?;
    let entries = (start..).map_while(|at| program.entry(at).filter(|it| it.name == made.name));
    let entries = Vec::from_iter(entries);
    let digits = |entry: &&Stored| {
        let entry = Stored {
            exponent: 0,
            ..(*entry).clone()
        };
        Estimate::constant(dim, &[&entry]).value
    };
    let terms = Vec::from_iter(entries.iter().map(digits));
    let [scale, result] =
        [entries[0].exponent - 1, entries[entries.len() - 1].exponent].map(ten_to);

    let domain = between(made.domain[0], made.domain[1]) * between(1.0, 1.0 + 1e-9);
    require(domain.contains(x.value), || {
        format!("{:?} is outside '{}'", x.value, made.name)
    })?;
    let taken = way.limit(Action::Multiply)?;
    let in_t = x.absolute_error() * scale + ten_to(-i32::from(taken)) / 2.0 + ulp(dim);
    let each = ulp(dim) * (2 * Turns::MULTIPLY.over(taken) + 1);
    let Interval { low, high } = x.value * scale;
    let edge = |at: u32| Interval::from(low) + (Interval::from(high) - low) * at / PIECES;

    let (mut values, mut share) = (None, Interval::from(0.0));
    for t in (0..PIECES).map(|at| edge(at).hull(edge(at + 1))) {
        let zero = Interval::from(0.0);
        let (mut sum, mut slope, mut lost) = (zero, zero, zero);
        for &term in &terms {
            (sum, slope, lost) = (sum * t + term, slope * t + sum, lost * t.abs() + each);
            require(REGISTER.contains(sum * 2.0), || {
                format!("'{}' overflows", made.name)
            })?;
        }
        let value = sum * result;
        share = share.max(((lost + slope.abs() * in_t) * result + made.absolute) / value.abs());
        values = Some(value.hull(values.unwrap_or(value)));
    }
    let error = share + made.relative + ulp(dim);
    Ok(Vec::from_iter(values.map(|it| Estimate::new(it, error))))
}
