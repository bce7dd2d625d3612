//! The hard sums of `fma`: those that cancel, and those that one far digit decides.

use super::draw::{scaled, Draw};
use crate::any::golden::fused;
use crate::any::{Mode, Number};
use crate::op::core::Op;

/// An addend that makes trouble for x y, or other factors too.
pub(super) fn operands(draw: &mut Draw, x: Number, y: Number) -> [Number; 3] {
    let (f, p) = draw.format_and_digits();
    let [x, y] = match draw.chance(2) {
        true => long_run(draw),
        false => [x, y],
    };
    let product = draw.compute(Op::Mul, &[x, y]);
    let top = x.decade() + y.decade();
    let z = match draw.within(0..6) {
        0 => draw.nudged(-product),
        // All but the product's rounded digits cancel, or nearly, or leave a tie.
        1 => {
            let excess = fused(-x, y, product, Mode::HalfEven).value;
            let half = f.number(draw.one_of(&[-5, 0, 0, 5]), product.decade() - f.past(0));
            let z = draw.compute(Op::Add, &[excess, half]);
            draw.nudged(z)
        }
        // The product's first digit is about the addend's last.
        2 | 3 => {
            let nines = f.max_coefficient();
            let any = draw.integer(p..=p);
            let digits = draw.one_of(&[1, nines, nines - 4, any, any]);
            draw.placed(digits, top + f.past(2) / 2..=top + f.past(2))
        }
        4 => draw.short(top - 4 * f.past(-1)..=top + 4 * f.past(-1)),
        _ => draw.full(f.wide(top)),
    };
    [x, y, z]
}

/// Factors (m + a)(n + b), for round m and n and small a and b. Their product has long runs of
/// zeros or nines, and the longest if m b + n a is zero.
fn long_run(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let [m, n] = [(); 2].map(|()| draw.one_of(&[1, 1, 2, 4, 5, 8]));
    let units: i64 = draw.within(-3..=3);
    let (a, b) = match draw.chance(2) {
        true => (units * m, -units * n),
        false => (units, draw.within(-9..=9)),
    };
    let scale = draw.one_of(&[0, 0, 0, f.min_exponent() / 2, (f.max_exponent() + 1) / 2]);
    [(m, a), (n, b)].map(|(round, small)| {
        let size = f.number(
            i128::from(round) * 10i128.pow(p - 1) + i128::from(small),
            -f.past(-1),
        );
        let size = scaled(size, scale + draw.within(-f.past(0) / 2..=f.past(0) / 2));
        draw.signed(size)
    })
}

#[cfg(test)]
mod tests {
    use crate::ieee::{golden, sweep, Op, Request, Word};
    use crate::open;

    #[test]
    fn rounding_twice_would_fail_often() {
        let differs = |index: &u64| {
            let vector = sweep::vector(Op::Fma, 3, *index);
            let apply = |op: open::Op, x: Word, y: Word| {
                let op = op.into();
                golden::evaluate(&Request {
                    op,
                    x,
                    y,
                    ..vector.request
                })
                .value
            };
            let Request { x, y, z, .. } = vector.request;
            let twice = apply(open::Op::Add, apply(open::Op::Mul, x, y), z);
            twice.value() != vector.expected.value.value()
        };
        assert!((0..800).filter(differs).count() > 80);
    }
}
