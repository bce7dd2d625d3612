//! Operands whose result is exact or halfway between two numbers, and their neighbours.

use super::draw::{number, scaled, Draw};
use crate::open::{Decimal, Op};

/// A 17-digit number lies between these.
const LONG: std::ops::Range<u64> = 10u64.pow(16)..10u64.pow(17);

pub(super) fn exact_or_tie(draw: &mut Draw) -> [Decimal; 2] {
    let [x, y] = match draw.op {
        Op::Add | Op::Sub => sum(draw),
        Op::Mul => product(draw),
        Op::Div => quotient(draw),
        Op::Sqrt | Op::SqrtBabylonian => [square(draw); 2],
        Op::Hypot => legs(draw),
        Op::Pow => power(draw),
        Op::Exp10 => [Decimal::integer(draw.within(-400..400)); 2],
        Op::Log10 => [number(1, draw.within(-398..385)); 2],
        Op::Atan2 => [draw.full(-398..=384); 2],
        Op::Asin | Op::Acos | Op::Atan => [number(draw.one_of(&[5, 10]), -1); 2],
        op if op.has_angle() => [multiple_of_fifteen(draw); 2],
        // The others have no exact result, but `x + x^2/2` and its like come very near to ties.
        _ => [draw.short(-17..=-5); 2],
    };
    let x = if draw.chance(4) { draw.moved(x, 1) } else { x };
    [draw.signed(x), draw.signed(y)]
}

/// One operand ends at half a unit in the last place of the other.
fn sum(draw: &mut Draw) -> [Decimal; 2] {
    let x = if draw.chance(4) {
        draw.placed(1, -20..=20)
    } else {
        draw.full(-20..=20)
    }
    .normalised();
    let units = if draw.chance(2) {
        0
    } else {
        draw.integer(1..=15)
    };
    let y = number(units * 10 + 5, x.exponent() - draw.one_of(&[1, 1, 2]));
    draw.one_of(&[[x, y], [y, x]])
}

/// An odd multiple of five times an odd number, with 17 digits.
fn product(draw: &mut Draw) -> [Decimal; 2] {
    let x = (draw.integer(1..=15) | 1) * 5;
    let y = (draw.within(LONG) / x) | 1;
    [x, y].map(|digits| draw.placed(digits, -20..=20))
}

/// A divisor made of twos or fives, or one that is a factor of the dividend.
fn quotient(draw: &mut Draw) -> [Decimal; 2] {
    let factor = draw.integer(1..=8);
    let digits = match draw.within(0..3) {
        0 => [draw.integer(16..=16), draw.one_of(&[2, 4, 5, 8, 25])],
        1 => [draw.integer(1..=12), 1 << draw.within(1..30)],
        _ => [factor * draw.integer(1..=8), factor],
    };
    digits.map(|digits| draw.placed(digits, -20..=20))
}

/// A square, or the number nearest to that of a halfway point; no root is itself halfway.
fn square(draw: &mut Draw) -> Decimal {
    let root = u128::from(match draw.within(0..3) {
        0 => draw.integer(16..=16) * 10 + 5,
        1 => draw.one_of(&[LONG.start + 5, LONG.end - 5]),
        _ => draw.integer(1..=8),
    });
    number(root * root, 2 * draw.within(-199..175))
}

/// The legs of a right triangle with whole sides; often its third has 17 digits and ends in 5.
fn legs(draw: &mut Draw) -> [Decimal; 2] {
    let (m, n) = if draw.chance(2) {
        (draw.integer(1..=7), draw.integer(1..=7))
    } else {
        (2, 1)
    };
    let (a, b, c) = ((m * m).abs_diff(n * n), 2 * m * n, m * m + n * n);
    let factor = if draw.chance(2) {
        draw.within(LONG.start..LONG.start / 4 * 5) / c / 10 * 10 + 5
    } else {
        draw.integer(1..=2)
    };
    let exponent = draw.within(-398..=Decimal::MAX_EXPONENT);
    draw.one_of(&[[a, b], [b, a]])
        .map(|leg| number(leg * factor, exponent))
}

/// `r^q` to the power `p/q`, where `r^p` has up to 16 digits, or a few more.
fn power(draw: &mut Draw) -> [Decimal; 2] {
    let q = draw.one_of(&[1, 1, 1, 2, 2, 4, 5, 8, 10, 16, 20, 25, 32, 50]);
    // The greatest power of `r` with at most this many digits.
    let most = |r: u64, digits| (10u64.pow(digits) - 1).checked_ilog(r).unwrap_or(40);
    let roots = [
        1,
        2,
        5,
        1 << draw.within(1..9),
        5u64.pow(draw.within(1..5)),
        draw.integer(1..=8),
        (draw.integer(1..=7) | 1) * 5,
    ];
    let r = Some(draw.one_of(&roots))
        .filter(|&r| q <= most(r, 16))
        .unwrap_or(2);
    let p = if draw.chance(2) {
        most(r, 17)
    } else {
        draw.within(1..=most(r, 19) + 1)
    };
    let tens = if draw.chance(8) {
        draw.within(-400..400) / p.max(q) as i32
    } else {
        draw.within(-3..=1)
    };
    [
        scaled(number(r.pow(q), 0), tens * q as i32),
        number(p * 100_000 / q, -5),
    ]
}

fn multiple_of_fifteen(draw: &mut Draw) -> Decimal {
    let exponent = if draw.chance(4) {
        draw.within(1..370)
    } else {
        0
    };
    let most = draw.one_of(&[2, 14]);
    number(15 * draw.integer(1..=most), exponent)
}
