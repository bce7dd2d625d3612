//! The hard places of the families `recommended` and `special`.

use super::draw::{twos, Draw};
use super::whole::{degree, first_factorial_out_of_range, whole};
use crate::any::Number;
use crate::op::core::Op::{self, *};
use num_bigint::BigUint;
use std::f64::consts::{LN_10, PI};

fn near(draw: &Draw, value: f64) -> Number {
    let numeral = format!("{value:.16e}");
    let (digits, exponent) = numeral.split_once('e').unwrap_or(("0", "0"));
    let exponent: i32 = exponent.parse().expect("it is an exponent");
    draw.format.number(digits.replace('.', ""), exponent - 16)
}

fn ln_size(x: Number) -> f64 {
    (x.coefficient().max(1) as f64).ln() + f64::from(x.exponent()) * LN_10
}

/// The first terms of Stirling's series for ln n!.
fn ln_factorial(n: f64) -> f64 {
    (n + 0.5) * n.ln() - n + (2.0 * PI).ln() / 2.0 + 1.0 / (12.0 * n)
}

/// The n from 2 up where that is `value`.
fn with_ln_factorial(value: f64) -> f64 {
    (0..40).fold(2.0, |n: f64, _| {
        (n - (ln_factorial(n) - value) / (n + 0.5).ln()).max(2.0)
    })
}

fn to_whole(draw: &Draw, x: Number) -> Number {
    draw.compute(Round, &[x, draw.format.integer(0)])
}

/// A whole power of `base`, whose logarithm is about `ln_base`: small, or such that the result is anywhere in range.
pub(super) fn whole_power(draw: &mut Draw, ln_base: Number) -> Number {
    let f = draw.format;
    let decades = draw.one_of(&[-f.past(2)..=-1, -1..=1, 1..=f.emax().ilog10() as i32 + 1]);
    let power = draw.full(decades);
    match to_whole(draw, draw.compute(Div, &[power, ln_base])) {
        n if n.is_finite() && !n.is_zero() && draw.chance(2) => n,
        _ => degree(draw),
    }
}

/// n and k: both small, on either side of where the methods change and of overflow, or n huge.
pub(super) fn counts(draw: &mut Draw, x: Number) -> [Number; 2] {
    let f = draw.format;
    let edge = first_factorial_out_of_range(f);
    let most = draw.one_of(&[
        3,
        6,
        f.past(8),
        2 * f.past(8),
        2 * f.past(8),
        f.emax() / f.past(0),
        edge + 5,
    ]);
    let most = if draw.chance(64) { 2 * f.emax() } else { most };
    let (k, rest) = (draw.within(0..=most), draw.within(0..=most));
    let others = match draw.within(0..4) {
        0 => to_whole(draw, x.with_sign(false)),
        1 => {
            let size = draw.full(0..=f.span() / k.max(1) + 1);
            to_whole(draw, size.with_sign(false))
        }
        _ => f.integer(rest),
    };
    let n = draw.compute(Add, &[others, f.integer(k)]);
    match draw.within(0..16) {
        0 => [whole(draw, k), n],
        1..4 => [n, others],
        _ => [n, whole(draw, k)],
    }
}

/// Operands whose result is near `target`.
pub(super) fn aim(draw: &mut Draw, target: Number) -> [Number; 2] {
    let (f, ln_target) = (draw.format, ln_size(target));
    let (size, n) = (target.with_sign(false), degree(draw));
    let of = |op: Op, operands: &[Number]| draw.compute(op, operands);
    let x = match draw.op {
        Rsqrt => of(Pow, &[size, f.integer(-2)]),
        Pown => of(Rootn, &[size, n]),
        Compound => of(Expm1, &[of(Div, &[of(Ln, &[size]), n])]),
        Gamma if target.sign() && ln_target > 0.0 => of(Div, &[f.integer(1), target]),
        Gamma if ln_target > 0.0 => near(draw, with_ln_factorial(ln_target) + 1.0),
        Gamma => near(draw, -with_ln_factorial(1.5 - ln_target)),
        Lgamma if ln_target > 9.0 => of(Div, &[size, near(draw, ln_target - ln_target.ln() - 1.0)]),
        Lgamma => near(draw, with_ln_factorial(ln_target.exp()) + 1.0),
        Erf => of(Mul, &[target, near(draw, PI.sqrt() / 2.0)]),
        Erfc => {
            let better = |x: f64, _| (-ln_target - (x * PI.sqrt()).ln()).max(0.5).sqrt();
            near(draw, (0..6).fold(1.0, better))
        }
        _ => {
            let k = draw.within(1..=2 * f.past(8));
            let more = if draw.op == Comb {
                ln_factorial(k.into())
            } else {
                0.0
            };
            let n = draw.compute(Exp, &[near(draw, (ln_target.abs() + more) / f64::from(k))]);
            let n = draw.compute(Add, &[n, f.integer(k / 2)]);
            return [to_whole(draw, n), f.integer(k)];
        }
    };
    [x, n]
}

/// Where gamma has a pole or its logarithm a zero, or where the hardware changes its method.
pub(super) fn singular(draw: &mut Draw) -> Number {
    let f = draw.format;
    match draw.within(0..4) {
        0 => f.integer(draw.within(1..=2)),
        1 if draw.op == Lgamma => zero_of_lgamma(draw),
        2 => f.number(draw.within(-10 * f.past(6)..=10 * f.past(6)), -1),
        _ => {
            let most = draw.one_of(&[f.past(6), first_factorial_out_of_range(f) + f.past(0)]);
            f.integer(-draw.within(1..=most))
        }
    }
}

/// |Γ| is 1 on each side of -n, about 1/n! away. The secant method finds the place.
fn zero_of_lgamma(draw: &mut Draw) -> Number {
    let (n, side) = (
        draw.within(3..=draw.format.past(2)),
        draw.one_of(&[-1.0, 1.0]),
    );
    let start = match draw.chance(8) {
        true => [-2.45, -2.46],
        false => [1.0, 1.2].map(|it| side * it * (-ln_factorial(n.into())).exp() - f64::from(n)),
    };
    let of = |op: Op, x: Number, y: Number| draw.compute(op, &[x, y]);
    let point = |x: Number| (x, draw.compute(Lgamma, &[x]));
    let [mut before, mut last] = start.map(|it| point(near(draw, it)));
    for _ in 0..8 {
        let run = of(Div, of(Sub, last.0, before.0), of(Sub, last.1, before.1));
        match of(Sub, last.0, of(Mul, last.1, run)) {
            next if next.is_finite() => (before, last) = (last, point(next)),
            _ => break,
        }
    }
    last.0
}

/// Operands whose result is exact or a tie, or is so but for something tiny.
pub(super) fn exact(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let most = draw.one_of(&[f.past(2), twos(f.past(2)), f.span()]);
    let count = f.integer(draw.within(-most..=most));
    let few = f.integer(draw.within(-f.past(0)..=f.past(0)) / draw.one_of(&[1, 2, 4]));
    // A number that ends, and whose inverse does.
    let factor = draw
        .one_of(&[2u128, 5])
        .pow(draw.within(0..=p) / draw.one_of(&[1, 2, 4]));
    let factor = if draw.chance(3) {
        draw.integer(1..=2)
    } else {
        factor
    };
    let huge = draw.one_of(&[
        f.past(0)..=f.past(9),
        f.past(0)..=3 * f.past(0),
        f.past(0)..=f.emax(),
    ]);
    let huge = draw.placed(factor, huge).with_sign(false);
    let op = draw.op;
    match op {
        Log10p1 if draw.chance(3) => [draw.compute(Exp10, &[count]); 2],
        Log2p1 => [draw.compute(Exp2m1, &[count]); 2],
        Log10p1 => [draw.compute(Exp10m1, &[count]); 2],
        Rsqrt => {
            [f.number(
                BigUint::from(factor).pow(2),
                2 * draw.within(f.min_exponent() / 2..f.max_exponent() / 2),
            ); 2]
        }
        Compound if draw.chance(3) => [huge, few],
        Compound if draw.chance(3) => [draw.short(-2 * f.past(4)..=-f.past(0) / 3), few],
        Compound => {
            let base = draw.placed(factor, -2..=2).with_sign(false);
            [
                draw.compute(Sub, &[base, f.integer(1)]),
                draw.one_of(&[few, few, count]),
            ]
        }
        Gamma if draw.chance(2) => [draw.compute(Div, &[f.integer(1), huge]); 2],
        Comb | Perm if draw.chance(2) => [huge, few.with_sign(false)],
        Comb | Perm => [
            f.integer(draw.within(0..=5 * p as i32)),
            f.integer(draw.within(0..=2 * p as i32)),
        ],
        Erf | Erfc => [draw.short(-f.past(1)..=1); 2],
        _ => [count; 2],
    }
}
