//! Operands whose result is exact or halfway between two numbers, and their neighbours.

use super::domain::{role, Role};
use super::draw::{scaled, twos, Draw};
use super::further;
use super::whole::whole;
use crate::any::number::Number;
use crate::op::core::Op;
use crate::unit::Unit;
use num_bigint::BigUint;
use num_integer::Roots;
use std::ops::RangeInclusive;

/// A number with one digit too many lies in this range.
fn long(p: u32) -> RangeInclusive<u128> {
    10u128.pow(p)..=10u128.pow(p + 1) - 1
}

/// About how many factors of five make so many decades.
fn fives(decades: i32) -> i32 {
    decades * 10 / 7
}

pub(super) fn exact_or_tie(draw: &mut Draw) -> [Number; 2] {
    use Op::*;
    let (f, p) = draw.format_and_digits();
    let op = draw.op;
    let [x, y] = match op {
        Add | Sub => sum(draw),
        Mul => product(draw),
        Div => quotient(draw),
        Sqrt | SqrtBabylonian => [square(draw); 2],
        Hypot => legs(draw),
        Pow | Pown | Powr => power(draw),
        Exp2m1 | Exp10m1 | Log2p1 | Log10p1 | Rsqrt | Compound | Gamma | Lgamma | Erf | Erfc
        | Comb | Perm => further::exact(draw),
        Exp10 => [f.integer(draw.within(-f.span()..f.span())); 2],
        Exp2 => {
            let most = draw.one_of(&[
                fives(f.past(2)),
                twos(f.past(2)),
                twos(1 - f.min_exponent()),
            ]);
            [f.integer(draw.within(0..=most)); 2]
        }
        Log2 => {
            let n = f.integer(draw.within(-fives(f.past(1))..=twos(f.past(0)) + 2));
            [draw.compute(Exp2, &[n]); 2]
        }
        Log10 | Logb | Abs | Nextup | Nextdown => [f.number(1, draw.within(f.decades())); 2],
        Logbase => powers_of_one_number(draw),
        Cbrt => [radicand(draw, 3); 2],
        // The only ties of a root: the powers of 1/2 that have one digit too many.
        Rootn if draw.chance(8) => {
            let most = fives(f.past(1));
            let (n, halves) = (draw.within(1..=2), draw.within(most - 1..=most));
            let tens = draw.within(f.min_exponent() / 2 + 9..f.max_exponent() / 2 - 4);
            [f.number(1u128 << (halves * n), n * tens), whole(draw, -n)]
        }
        Rootn => {
            let most = draw.one_of(&[
                3,
                p / 2,
                twos(f.past(0)) as u32,
                f.min_exponent().unsigned_abs(),
            ]);
            let n = draw.within(1..=most);
            [radicand(draw, n), whole(draw, n as i32)]
        }
        Factorial => [f.integer(draw.within(0..=f.past(9))); 2],
        Mod if draw.chance(3) => sum(draw),
        Rem | Fmod | Mod => multiple_or_half(draw),
        Round => {
            let x = ending_in_five(draw);
            [x, whole(draw, -1 - x.exponent())]
        }
        Scaleb => {
            let x = ending_in_five(draw);
            let n = f.min_exponent() - draw.within(0..=1) - x.exponent();
            [x, whole(draw, n)]
        }
        Compare | Min | Max => {
            let digits = draw.integer(1..=p);
            let x = draw.placed(digits, f.decades());
            draw.one_of(&[[x, x.normalised()], [x.normalised(), x]])
        }
        Atan2 => [draw.full(f.decades()); 2],
        Asin | Acos | Atan => [f.number(draw.one_of(&[5, 10]), -1); 2],
        Sin | Cos | Tan | Cot | Sec | Csc => [simple_angle(draw); 2],
        // The rest have no exact result, but `x + x^2/2` and its like come very near to ties.
        _ => [draw.short(-f.past(1)..=-f.past(0) / 3); 2],
    };
    let x = if draw.chance(4) { draw.moved(x, 1) } else { x };
    // The other sign would move the last digit away from where it is cut.
    let cuts = matches!(role(draw.op), Role::Places | Role::Scale);
    [draw.signed(x), if cuts { y } else { draw.signed(y) }]
}

/// One operand ends at half a unit in the last place of the other.
fn sum(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let x = if draw.chance(4) {
        draw.placed(1, f.around(4))
    } else {
        draw.full(f.around(4))
    }
    .normalised();
    let units = if draw.chance(2) {
        0
    } else {
        draw.integer(1..=p - 1)
    };
    let y = f.number(units * 10 + 5, x.exponent() - draw.one_of(&[1, 1, 2]));
    draw.one_of(&[[x, y], [y, x]])
}

/// An odd multiple of five times an odd number, with one digit too many.
fn product(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let x = (draw.integer(1..=p - 1) | 1) * 5;
    let y = (draw.long(long(p)) / x) | 1;
    [x, y].map(|digits| draw.placed(digits, f.around(4)))
}

/// A divisor made of twos or fives, or one that is a factor of the dividend.
fn quotient(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let factor = draw.integer(1..=p / 2);
    let digits = match draw.within(0..3) {
        0 => [draw.integer(p..=p), draw.one_of(&[2, 4, 5, 8, 25])],
        1 => [
            draw.integer(1..=p * 3 / 4),
            1 << draw.within(1..2 * f.past(-1)),
        ],
        _ => [factor * draw.integer(1..=p / 2), factor],
    };
    digits.map(|digits| draw.placed(digits, f.around(4)))
}

/// A square, or the number nearest to that of a halfway point; no root is itself halfway.
fn square(draw: &mut Draw) -> Number {
    let (f, p) = draw.format_and_digits();
    let root = BigUint::from(match draw.within(0..3) {
        0 => draw.integer(p..=p) * 10 + 5,
        1 => draw.one_of(&[long(p).start() + 5, long(p).end() - 4]),
        _ => draw.integer(1..=p / 2),
    });
    f.number(
        root.pow(2),
        2 * draw.within(f.min_exponent() / 2..f.emax() / 2 - f.past(1)),
    )
}

/// The legs of a right triangle with whole sides; often its third has one digit too many and ends in 5.
fn legs(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let (m, n) = if draw.chance(2) {
        (draw.integer(1..=p / 2 - 1), draw.integer(1..=p / 2 - 1))
    } else {
        (2, 1)
    };
    let (a, b, c) = ((m * m).abs_diff(n * n), 2 * m * n, m * m + n * n);
    let factor = if draw.chance(2) {
        draw.long(10u128.pow(p)..=10u128.pow(p) / 4 * 5 - 1) / c / 10 * 10 + 5
    } else {
        draw.integer(1..=2)
    };
    let exponent = draw.within(f.exponents());
    draw.one_of(&[[a, b], [b, a]])
        .map(|leg| f.number(leg * factor, exponent))
}

/// `r^q` to the power `n/q`, where `r^n` fits the format, or has a few digits more.
fn power(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let q = draw.one_of(&[1, 1, 1, 2, 2, 4, 5, 8, 10, 16, 20, 25, 32, 50]);
    // The greatest power of `r` with at most this many digits.
    let most = |r: u128, digits| (10u128.pow(digits) - 1).checked_ilog(r).unwrap_or(40);
    let roots = [
        1,
        2,
        5,
        1 << draw.within(1..9),
        5u128.pow(draw.within(1..5)),
        draw.integer(1..=p / 2),
        (draw.integer(1..=p / 2 - 1) | 1) * 5,
    ];
    let r = Some(draw.one_of(&roots))
        .filter(|&r| q <= most(r, p))
        .unwrap_or(2);
    let n = if draw.chance(2) {
        most(r, p + 1)
    } else {
        draw.within(1..=most(r, p + 3) + 1)
    };
    let tens = if draw.chance(8) {
        draw.within(-f.span()..f.span()) / n.max(q) as i32
    } else {
        draw.within(-3..=1)
    };
    [
        scaled(f.number(r.pow(q), 0), tens * q as i32),
        f.number(n * 100_000 / q, -5),
    ]
}

/// `r^n` for a short `r`.
fn radicand(draw: &mut Draw, n: u32) -> Number {
    let f = draw.format;
    let most = f.max_coefficient().nth_root(n);
    let doublings = draw.one_of(&[1, 2, 3, 10]).min(most.ilog2());
    let roots = [draw.long(1..=most), most, 1 << doublings];
    let tens = draw.within(f.exponents()) / n as i32;
    f.number(draw.one_of(&roots).pow(n), tens * n as i32)
}

/// `r^m` and `r^n`, whose logarithm is `m/n`.
fn powers_of_one_number(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let roots = [1, 2, 5, draw.long(2..=19), draw.integer(1..=p / 2)];
    let (r, tens) = (draw.one_of(&roots), draw.one_of(&[0, 0, -1, -2, 1, 7, -7]));
    let most = f
        .max_coefficient()
        .checked_ilog(r)
        .unwrap_or(f.emax() as u32);
    draw.pair(|draw| {
        let n = draw.within(1..=most);
        let power = f.number(r.pow(n), tens * n as i32);
        if draw.chance(4) {
            draw.compute(Op::Div, &[f.integer(1), power])
        } else {
            power
        }
    })
}

/// A whole multiple of the divisor, or one and a half; the quotient may have hundreds of digits.
fn multiple_or_half(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let (half, exponent) = (
        draw.integer(1..=p / 2),
        draw.within(f.min_exponent()..=f.max_exponent() - f.past(2) / 2),
    );
    let halves = draw.integer(1..=p / 2);
    let zeros = if draw.chance(4) {
        draw.within(0..=f.max_exponent() - exponent)
    } else {
        0
    };
    [
        f.number(half * halves, exponent + zeros),
        f.number(2 * half, exponent),
    ]
}

/// Its last digit is 5, often after nines, so that rounding up carries.
fn ending_in_five(draw: &mut Draw) -> Number {
    let (f, p) = draw.format_and_digits();
    let heads = [
        draw.integer(1..=p - 1),
        draw.integer(1..=p - 1),
        10u128.pow(draw.within(0..=p - 1)) - 1,
    ];
    let exponents = draw.one_of(&[-8..=2, f.exponents()]);
    f.number(draw.one_of(&heads) * 10 + 5, draw.within(exponents))
}

/// A multiple of 15 degrees, or of 45 in a unit that cannot hold 15.
fn simple_angle(draw: &mut Draw) -> Number {
    let (f, p) = draw.format_and_digits();
    let exponent = if draw.chance(4) {
        draw.within(1..=f.max_exponent())
    } else {
        0
    };
    let most = draw.one_of(&[2, p - 2]);
    let (step, places) = match draw.unit {
        Unit::Rad | Unit::Deg => (15, 0),
        Unit::Grad => (50, 0),
        Unit::Pirad => (25, 2),
    };
    f.number(step * draw.integer(1..=most), exponent - places)
}
