//! How near an operand can come to a whole number of quarter turns.

use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::{piece_digits, Program};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// No operand is nearer than this, in quarter turns. It is worked out once for each format.
pub(super) fn to_a_quarter_turn(program: &Program) -> f64 {
    static KNOWN: Mutex<BTreeMap<Dimensions, f64>> = Mutex::new(BTreeMap::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    *known
        .entry(program.code.dim)
        .or_insert_with(|| search(program))
}

/// Of all coefficients q, q a is nearest to a whole number for the denominator of the last convergent
/// of a that is one. Euclid's algorithm has those distances as its remainders.
fn search(program: &Program) -> f64 {
    let (dim, ten_to) = (program.code.dim, |power: i32| {
        BigInt::from(10).pow(power as u32)
    });
    let entries = program.file.iter().flatten();
    let pieces = Vec::from_iter(entries.filter(|it| it.name == "2/pi"));
    let places = pieces.len() as i32 * piece_digits(dim) + dim.fraction;
    let placed = pieces
        .iter()
        .map(|it| it.digits.integer() * ten_to(places - dim.fraction + it.exponent));
    let (two_over_pi, limit) = (placed.sum::<BigInt>(), ten_to(dim.precision));

    // The digits of 2/pi that follow these cannot move a distance by a thousandth of itself.
    let kept = 2 * dim.first_pass + dim.exponent_digits;
    let whole = ten_to(kept);
    let distance = |exponent: i32| {
        let a = &two_over_pi / ten_to(places - exponent - kept) % &whole;
        let (mut before, mut last) = ((BigInt::ZERO, whole.clone()), (BigInt::from(1), a));
        loop {
            let (term, distance) = before.1.div_rem(&last.1);
            let denominator = term * &last.0 + &before.0;
            if denominator >= limit {
                return last.1;
            }
            before = std::mem::replace(&mut last, (denominator, distance));
        }
    };
    let least = (1 - dim.precision..=dim.format.max_exponent())
        .map(distance)
        .min();
    least.and_then(|it| it.to_f64()).unwrap_or_default() * 0.999 * 10f64.powi(-kept)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// That of 8.919302781369317e311, by mpmath.
    #[test]
    fn the_nearest_in_decimal64_is_found() {
        let nearest = to_a_quarter_turn(Program::standard());
        assert!((3.84e-20..3.86e-20).contains(&nearest), "{nearest:e}");
    }
}
