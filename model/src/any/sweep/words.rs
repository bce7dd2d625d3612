//! Requests for the IEEE unit: the core's, in every cohort, and what only it has.

use super::draw::Draw;
use super::fused;
use crate::any::golden::member;
use crate::any::{Class, Datum, Format, Mode, Number, Op, Request, Settings, Unit, Word};
use crate::op::core;

/// A way to draw operands. An operation ignores those that it has no use for.
type Distribution = fn(&mut Draw, Op) -> [Word; 3];

/// The distributions, which take turns.
const DISTRIBUTIONS: [Distribution; 8] =
    [hard, hard, hard, hard, amounts, amounts, special, any_bits];

pub(super) fn request(format: Format, op: Op, seed: u64, index: u64) -> Request {
    // `fma` and `quantize` start from the operands of the core's nearest operation.
    let like = match op {
        Op::Core(op) => op,
        Op::Fma => core::Op::Mul,
        Op::Quantize => core::Op::Round,
    };
    let mut draw = Draw::new(format, super::series(op, 1), seed, index, like);
    draw.unit = draw.one_of(Unit::ALL);
    let settings = Settings::new(draw.unit, draw.one_of(Mode::ALL));
    let operands = DISTRIBUTIONS[(index % DISTRIBUTIONS.len() as u64) as usize](&mut draw, op);
    Request::new(op, &operands.map(Datum::Word)[..op.arity()], settings)
}

/// Any member of the cohort of `x`, and often the shortest.
fn disguised(draw: &mut Draw, x: Number) -> Word {
    let f = draw.format;
    let wanted = match x.is_zero() {
        true => exponent(draw),
        false => x.trimmed().1 + 3 - draw.within(0..f.past(0)),
    };
    match x.is_finite() {
        true => member(x, wanted),
        false => x.into(),
    }
}

/// Mostly an everyday one. The others lie where the short ways end, and where the format does.
fn exponent(draw: &mut Draw) -> i32 {
    let f = draw.format;
    let (least, most) = (f.min_exponent(), f.max_exponent());
    match draw.within(0..10) {
        0 => draw.within(f.exponents()),
        1 => draw.one_of(&[least, least / 2, (most + 1) / 2, most]) + draw.within(f.around(2)),
        2 => draw.within(-3 * f.past(0) - 2..=f.past(4)),
        _ => draw.within(-6..=1),
    }
}

/// What the core's sweep aims at.
fn hard(draw: &mut Draw, op: Op) -> [Word; 3] {
    let f = draw.format;
    let [x, y] = super::operands(draw);
    let operands = match op {
        Op::Core(_) => [x, y, f.integer(0)],
        Op::Fma => fused::operands(draw, x, y),
        Op::Quantize => {
            let aimed = y.whole().filter(|_| draw.chance(2)).map(|places| -places);
            let place =
                aimed.unwrap_or_else(|| x.decade() + draw.within(-f.past(2)..=*f.wide(0).end()));
            return [disguised(draw, x), amount(draw, place), f.integer(0).into()];
        }
    };
    operands.map(|it| disguised(draw, it))
}

/// A number that is written with this exponent, or with the nearest there is.
fn amount(draw: &mut Draw, exponent: i32) -> Word {
    let (f, p) = draw.format_and_digits();
    let digits = match draw.within(0..8) {
        0 => draw.long(0..=10),
        1 => 10u128.pow(draw.within(1..=p)) - draw.long(1..=2),
        2 => draw.integer(1..=2).pow(draw.within(1..=3)) * 10u128.pow(draw.within(0..=p - 6)),
        3 => draw.integer(p - 2..=p),
        _ => draw.integer(1..=p / 2 + 1),
    };
    let exponent = exponent.clamp(f.min_exponent(), f.max_exponent());
    let amount = f.number(digits, exponent);
    amount.with_sign(draw.chance(3)).into()
}

/// Numbers as in accounts: they often share an exponent, and most results are exact.
fn amounts(draw: &mut Draw, _: Op) -> [Word; 3] {
    let f = draw.format;
    let shared = exponent(draw);
    let [x, y, z] = [(); 3].map(|()| {
        let exponent = if draw.chance(3) {
            exponent(draw)
        } else {
            shared
        };
        amount(draw, exponent)
    });
    let y = match draw.within(0..8) {
        0 => draw.signed(x.value()),
        1 => f.number(draw.within(-9..=9), 0),
        2 => f.number(25 * draw.within(-20..=20), -2),
        _ => return [x, y, z],
    };
    [x, disguised(draw, y), z]
}

/// Zeros of any exponent, infinities, NaNs of both kinds, and the ones that ignore a NaN.
fn special(draw: &mut Draw, op: Op) -> [Word; 3] {
    let (f, p) = draw.format_and_digits();
    amounts(draw, op).map(|amount| {
        let size = match draw.within(0..8) {
            0 | 1 => disguised(draw, f.integer(0)),
            2 => Number::bare(f, Class::Infinite).into(),
            3 => {
                let payload = draw.integer(1..=p) % f.payload_limit();
                Word::nan(f, payload, draw.chance(2)).expect("it is below the limit")
            }
            4 => disguised(draw, f.integer(1)),
            _ => amount,
        };
        size.with_sign(draw.chance(2))
    })
}

/// About one in six of these is not canonical.
fn any_bits(draw: &mut Draw, _: Op) -> [Word; 3] {
    let f = draw.format;
    [(); 3].map(|()| Word::from_bits(f, draw.long(0..=Word::from_bits(f, u128::MAX).bits())))
}

#[cfg(test)]
mod tests {
    use crate::ieee::{sweep::vector, Flags, Mode, Op, Vector, Word};
    use crate::open;

    #[test]
    fn it_reaches_what_only_the_unit_has() {
        let cores = [open::Op::Add, open::Op::Div, open::Op::Pow, open::Op::Rootn];
        for op in cores
            .map(Op::Core)
            .into_iter()
            .chain([Op::Fma, Op::Quantize])
        {
            let series = Vec::from_iter((0..800).map(|index| vector(op, 7, index)));
            let count =
                |test: &dyn Fn(&Vector) -> bool| series.iter().filter(|it| test(it)).count();
            let has_zeros = |word: Word| word.value().coefficient().is_multiple_of(10);
            let is_cohort = |it: &Vector| {
                let value = it.expected.value;
                has_zeros(value) && !value.value().is_normalised() && !value.is_nan()
            };
            assert!(count(&is_cohort) > 10, "{op}");
            assert!(
                count(&|it| it.expected.flags == Flags::INEXACT) > 50,
                "{op}"
            );
            assert!(count(&|it| it.request.y.is_signalling()) > 2, "{op}");
            assert!(
                count(&|it| it.request.x != it.request.x.canonical()) > 5,
                "{op}"
            );
            for &mode in Mode::ALL {
                assert!(count(&|it| it.request.mode == mode) > 50, "{op}");
            }
            for vector in series {
                assert_eq!(vector.to_string().parse(), Ok(vector));
            }
        }
    }
}
