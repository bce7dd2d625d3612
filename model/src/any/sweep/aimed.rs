//! Operands found by aiming at a result.

use super::draw::Draw;
use super::further;
use super::whole::degree;
use crate::any::number::Number;
use crate::op::core::Op;

/// The result is near a short number, so that it is likely to carry into another decade, or to be
/// taken for exact when it is not.
pub(super) fn short_result(draw: &mut Draw) -> [Number; 2] {
    let f = draw.format;
    let decades = draw.one_of(&[-1..=2, f.around(4)]);
    let target = if draw.chance(3) {
        draw.placed(1, decades)
    } else {
        draw.short(decades)
    };
    aim(draw, target)
}

/// The result is near the largest number, the least normal one or the least of all.
pub(super) fn edge_of_range(draw: &mut Draw) -> [Number; 2] {
    let f = draw.format;
    let edges = [
        Number::largest(f),
        Number::largest(f),
        f.number(1, f.emin()),
        f.number(1, f.min_exponent()),
        draw.full(f.min_exponent()..=f.emin() - 1),
    ];
    let size = draw.one_of(&edges);
    let target = draw.signed(size);
    let [x, y] = aim(draw, target);
    // Half of the least number cannot be aimed at, so step past the aim instead.
    let factor = f.number(draw.within(9990..10010), -4);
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
fn aim(draw: &mut Draw, target: Number) -> [Number; 2] {
    use Op::*;
    let f = draw.format;
    let size = target.with_sign(false);
    let fraction = draw.full(-3..=-1);
    let part = draw.compute(Mul, &[target, fraction]);
    let other = draw.full(-3..=3);
    let degree = degree(draw);
    let of = |op, x| draw.compute(op, &[x]);
    let reciprocal = draw.compute(Div, &[f.integer(1), target]);
    let [x, y] = match draw.op {
        Add => [draw.compute(Sub, &[target, part]), part],
        Sub => [draw.compute(Add, &[target, part]), part],
        Mul => [draw.compute(Div, &[target, other]), other],
        Div => [draw.compute(Mul, &[target, other]), other],
        Sqrt | SqrtBabylonian => [draw.compute(Mul, &[size, size]), other],
        Hypot => [
            draw.compute(Mul, &[size, of(Cos, of(Asin, fraction))]),
            part,
        ],
        Pow | Powr => {
            let base = other.with_sign(false);
            [base, draw.compute(Div, &[of(Ln, size), of(Ln, base)])]
        }
        Atan2 => [draw.compute(Mul, &[of(Tan, target), other]), other],
        Cot => [of(Atan, reciprocal), other],
        Sec => [of(Acos, reciprocal), other],
        Csc => [of(Asin, reciprocal), other],
        Logbase => {
            let base = other.with_sign(false);
            [draw.compute(Pow, &[base, target]), base]
        }
        Cbrt => [draw.compute(Pow, &[target, f.integer(3)]), other],
        Rootn => [draw.compute(Pow, &[target, degree]), degree],
        Rem | Fmod | Mod => {
            let divisor = draw.compute(Div, &[target, fraction]);
            [draw.compute(Add, &[target, divisor]), divisor]
        }
        Rsqrt | Compound | Pown | Gamma | Lgamma | Erf | Erfc | Comb | Perm => {
            further::aim(draw, target)
        }
        Scaleb => [other, f.integer(target.decade() - other.decade())],
        Logb => [of(Exp10, target), other],
        Compare | Min | Max => [target; 2],
        Round | Abs | Nextup | Nextdown | Factorial => [target, fraction],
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
