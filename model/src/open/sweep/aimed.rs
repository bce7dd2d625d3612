//! Operands found by aiming at a result.

use super::draw::{number, Draw, NORMAL};
use crate::open::{Decimal, Op};

/// The result is near a short number, so that it is likely to carry into another decade, or to be
/// taken for exact when it is not.
pub(super) fn short_result(draw: &mut Draw) -> [Decimal; 2] {
    let decades = draw.one_of(&[-1..=2, -20..=20]);
    let target = if draw.chance(3) {
        draw.placed(1, decades)
    } else {
        draw.short(decades)
    };
    aim(draw, target)
}

/// The result is near the largest number, the least normal one or the least of all.
pub(super) fn edge_of_range(draw: &mut Draw) -> [Decimal; 2] {
    let edges = [
        Decimal::MAX,
        Decimal::MAX,
        number(1, *NORMAL.start()),
        number(1, Decimal::MIN_EXPONENT),
        draw.full(-398..=-384),
    ];
    let size = draw.one_of(&edges);
    let target = draw.signed(size);
    let [x, y] = aim(draw, target);
    // Half of the least number cannot be aimed at, so step past the aim instead.
    let factor = number(draw.within(9990..10010), -4);
    [
        if draw.chance(8) {
            draw.compute(Op::Mul, &[x, factor])
        } else {
            x
        },
        y,
    ]
}

/// Operands whose result is near `target`; where there are none, operands near `target` itself.
fn aim(draw: &mut Draw, target: Decimal) -> [Decimal; 2] {
    let size = target.with_sign(false);
    let fraction = draw.full(-3..=-1);
    let part = draw.compute(Op::Mul, &[target, fraction]);
    let other = draw.full(-3..=3);
    let of = |op, x| draw.compute(op, &[x]);
    let reciprocal = draw.compute(Op::Div, &[Decimal::ONE, target]);
    let [x, y] = match draw.op {
        Op::Add => [draw.compute(Op::Sub, &[target, part]), part],
        Op::Sub => [draw.compute(Op::Add, &[target, part]), part],
        Op::Mul => [draw.compute(Op::Div, &[target, other]), other],
        Op::Div => [draw.compute(Op::Mul, &[target, other]), other],
        Op::Sqrt | Op::SqrtBabylonian => [draw.compute(Op::Mul, &[size, size]), other],
        Op::Hypot => [
            draw.compute(Op::Mul, &[size, of(Op::Cos, of(Op::Asin, fraction))]),
            part,
        ],
        Op::Pow => {
            let base = other.with_sign(false);
            [
                base,
                draw.compute(Op::Div, &[of(Op::Ln, size), of(Op::Ln, base)]),
            ]
        }
        Op::Atan2 => [draw.compute(Op::Mul, &[of(Op::Tan, target), other]), other],
        Op::Cot => [of(Op::Atan, reciprocal), other],
        Op::Sec => [of(Op::Acos, reciprocal), other],
        Op::Csc => [of(Op::Asin, reciprocal), other],
        op => {
            let solutions = op
                .inverse()
                .into_iter()
                .flat_map(|inverse| [of(inverse, target), of(inverse, size)]);
            [
                solutions
                    .into_iter()
                    .find(|x| x.is_finite())
                    .unwrap_or(target),
                other,
            ]
        }
    };
    [draw.nudged(if x.is_finite() { x } else { target }), y]
}
