//! Whole numbers, for the operations that want one.

use super::draw::Draw;
use crate::any::{Format, Number};

pub(super) fn first_factorial_out_of_range(format: Format) -> i32 {
    let (mut n, mut decades) = (1, 0.0);
    while decades < f64::from(format.emax() + 1) {
        n += 1;
        decades += f64::from(n).log10();
    }
    n
}

/// The degree of a root: mostly small, but up to where the root is 1 to all digits, and beyond.
pub(super) fn degree(draw: &mut Draw) -> Number {
    let (f, p) = draw.format_and_digits();
    let size = match draw.within(0..8) {
        0..4 => {
            let n = draw.within(1..=12);
            return whole(draw, n).with_sign(draw.chance(3));
        }
        4 | 5 => f.number(draw.integer(1..=4), 0),
        6 => f.number(draw.integer(1..=p), 0),
        _ => {
            let most = draw.one_of(&[2 * f.past(-1), f.max_exponent()]);
            f.number(draw.integer(1..=p), draw.within(0..=most))
        }
    };
    draw.signed(size)
}

/// `n` with any number of zeros after the point; now and then it misses by a unit in the last place.
pub(super) fn whole(draw: &mut Draw, n: i32) -> Number {
    let (f, p) = draw.format_and_digits();
    let zeros = draw.one_of(&[0, 0, 1, p / 3, p * 3 / 4, p - 1]);
    let padded = f.number(i128::from(n) * 10i128.pow(zeros), -(zeros as i32));
    if draw.chance(32) {
        draw.moved(padded, 1)
    } else {
        padded
    }
}
