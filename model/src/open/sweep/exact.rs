//! Operands whose result is exact or halfway between two numbers, and their neighbours.

use super::domain::{role, whole, Role};
use super::draw::{number, scaled, Draw};
use crate::open::{Decimal, Op, Unit};
use num_integer::Roots;

/// A 17-digit number lies between these.
const LONG: std::ops::Range<u64> = 10u64.pow(16)..10u64.pow(17);

pub(super) fn exact_or_tie(draw: &mut Draw) -> [Decimal; 2] {
    use Op::*;
    let op = draw.op;
    let [x, y] = match op {
        Add | Sub => sum(draw),
        Mul => product(draw),
        Div => quotient(draw),
        Sqrt | SqrtBabylonian => [square(draw); 2],
        Hypot => legs(draw),
        Pow => power(draw),
        Exp10 => [Decimal::integer(draw.within(-400..400)); 2],
        Exp2 => {
            let most = draw.one_of(&[25, 60, 1330]);
            [Decimal::integer(draw.within(0..=most)); 2]
        }
        Log2 => {
            let n = Decimal::integer(draw.within(-24..=55));
            [draw.compute(Exp2, &[n]); 2]
        }
        Log10 | Logb | Abs | Nextup | Nextdown => [number(1, draw.within(-398..385)); 2],
        Logbase => powers_of_one_number(draw),
        Cbrt => [radicand(draw, 3); 2],
        // The only ties of a root: 2^-23 and 2^-24 have 17 digits.
        Rootn if draw.chance(8) => {
            let (n, twos) = (draw.within(1..=2), draw.within(23..=24));
            [
                number(1u64 << (twos * n), n * draw.within(-190..180)),
                whole(draw, -n),
            ]
        }
        Rootn => {
            let most = draw.one_of(&[3, 8, 53, 398]);
            let n = draw.within(1..=most);
            [radicand(draw, n), whole(draw, n as i32)]
        }
        Factorial => [Decimal::integer(draw.within(0..=25)); 2],
        Mod if draw.chance(3) => sum(draw),
        Rem | Fmod | Mod => multiple_or_half(draw),
        Round => {
            let x = ending_in_five(draw);
            [x, whole(draw, -1 - x.exponent())]
        }
        Scaleb => {
            let x = ending_in_five(draw);
            let n = Decimal::MIN_EXPONENT - draw.within(0..=1) - x.exponent();
            [x, whole(draw, n)]
        }
        Compare | Min | Max => {
            let digits = draw.integer(1..=16);
            let x = draw.placed(digits, -398..=384);
            draw.one_of(&[[x, x.normalised()], [x.normalised(), x]])
        }
        Atan2 => [draw.full(-398..=384); 2],
        Asin | Acos | Atan => [number(draw.one_of(&[5, 10]), -1); 2],
        Sin | Cos | Tan | Cot | Sec | Csc => [simple_angle(draw); 2],
        // These have no exact result, but `x + x^2/2` and its like come very near to ties.
        Exp | Expm1 | Ln | Log1p | Sinh | Cosh | Tanh | Coth | Sech | Csch | Asinh | Acosh
        | Atanh | Acoth | Asech | Acsch => [draw.short(-17..=-5); 2],
    };
    let x = if draw.chance(4) { draw.moved(x, 1) } else { x };
    // The other sign would move the last digit away from where it is cut.
    let cuts = matches!(role(draw.op), Role::Places | Role::Scale);
    [draw.signed(x), if cuts { y } else { draw.signed(y) }]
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

/// `r^n` for a short `r`.
fn radicand(draw: &mut Draw, n: u32) -> Decimal {
    let most = Decimal::MAX_COEFFICIENT.nth_root(n);
    let twos = draw.one_of(&[1, 2, 3, 10]).min(most.ilog2());
    let roots = [draw.within(1..=most), most, 1 << twos];
    let tens = draw.within(-398..=Decimal::MAX_EXPONENT) / n as i32;
    number(draw.one_of(&roots).pow(n), tens * n as i32)
}

/// `r^p` and `r^q`, whose logarithm is `p/q`.
fn powers_of_one_number(draw: &mut Draw) -> [Decimal; 2] {
    let roots = [1, 2, 5, draw.within(2..20), draw.integer(1..=8)];
    let (r, tens) = (draw.one_of(&roots), draw.one_of(&[0, 0, -1, -2, 1, 7, -7]));
    let most = Decimal::MAX_COEFFICIENT.checked_ilog(r).unwrap_or(384);
    draw.pair(|draw| {
        let p = draw.within(1..=most);
        let power = number(r.pow(p), tens * p as i32);
        if draw.chance(4) {
            draw.compute(Op::Div, &[Decimal::ONE, power])
        } else {
            power
        }
    })
}

/// A whole multiple of the divisor, or one and a half; the quotient may have hundreds of digits.
fn multiple_or_half(draw: &mut Draw) -> [Decimal; 2] {
    let (half, exponent) = (draw.integer(1..=8), draw.within(-398..=360));
    let halves = draw.integer(1..=8);
    let zeros = if draw.chance(4) {
        draw.within(0..=Decimal::MAX_EXPONENT - exponent)
    } else {
        0
    };
    [
        number(half * halves, exponent + zeros),
        number(2 * half, exponent),
    ]
}

/// Its last digit is 5, often after nines, so that rounding up carries.
fn ending_in_five(draw: &mut Draw) -> Decimal {
    let heads = [
        draw.integer(1..=15),
        draw.integer(1..=15),
        10u64.pow(draw.within(0..=15)) - 1,
    ];
    let exponents = draw.one_of(&[-8..=2, Decimal::MIN_EXPONENT..=Decimal::MAX_EXPONENT]);
    number(draw.one_of(&heads) * 10 + 5, draw.within(exponents))
}

/// A multiple of 15 degrees, or of 45 in a unit that cannot hold 15.
fn simple_angle(draw: &mut Draw) -> Decimal {
    let exponent = if draw.chance(4) {
        draw.within(1..370)
    } else {
        0
    };
    let most = draw.one_of(&[2, 14]);
    let (step, places) = match draw.unit {
        Unit::Rad | Unit::Deg => (15, 0),
        Unit::Grad => (50, 0),
        Unit::Pirad => (25, 2),
    };
    number(step * draw.integer(1..=most), exponent - places)
}
