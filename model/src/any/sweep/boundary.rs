//! Operands whose result is all but on a rounding boundary: a number, or halfway between two.
//!
//! With two operands there is freedom enough to come nearer than the second pass can tell.

use super::draw::{digits_of, scaled, Draw};
use super::exact::exact_or_tie;
use super::whole::degree;
use crate::any::{golden, Format, Number, Unit};
use crate::op::core::Op;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

pub(super) fn near_boundary(draw: &mut Draw) -> [Number; 2] {
    use Op::*;
    let f = draw.format;
    let (op, unit) = (draw.op, draw.unit);
    match op {
        Pow | Powr => match draw.within(0..4) {
            0 => {
                let [x, y, _] = cancelled_square(draw);
                [x, y]
            }
            1 => cancelled_cube(draw),
            2 => short_power_of_a_long_base(draw),
            _ => tiny_power_of_a_long_base(draw),
        },
        Logbase if draw.chance(3) => logarithms_in_ratio(draw),
        Logbase if draw.chance(2) => {
            let [base, _, power] = cancelled_square(draw);
            [power, base]
        }
        Logbase => {
            let (base, result) = (draw.full(f.normal()).with_sign(false), draw.short(-1..=-1));
            [draw.compute(Pow, &[base, result]), base]
        }
        Rootn => {
            let (root, n) = (near_one(draw), degree(draw));
            [draw.compute(Pow, &[root, n]), n]
        }
        Atan2 => {
            let pair = match unit {
                Unit::Rad if !draw.chance(8) => small_angle(draw),
                _ => any_angle(draw),
            };
            let power = draw.within(2 * f.past(1) - f.emax()..=f.emax() - 2 * f.past(1));
            let [y, x] = pair.map(|operand| scaled(operand, power));
            [draw.signed(y), x]
        }
        _ => exact_or_tie(draw),
    }
}

/// 1 and so many units of its last place.
fn one_plus(f: Format, units: impl Into<i128>) -> Number {
    f.number(10i128.pow(f.digits() - 1) + units.into(), -f.past(-1))
}

fn near_one(draw: &mut Draw) -> Number {
    let (f, p) = draw.format_and_digits();
    let units = draw.integer(1..=p / 2 - 1) as i128;
    one_plus(f, units * draw.one_of(&[-1, 1]))
}

/// `[x, y, z]` with `x^y` some `e^3` from `z`, for `x = 1 + e` and `z = 1 + r e`. The series of
/// `(1 + e)^y` has no term in `e^2` if `y = r - r (r - 1) e / 2`; here `r = n/q`.
fn cancelled_square(draw: &mut Draw) -> [Number; 3] {
    let (f, p) = draw.format_and_digits();
    let q: i64 = draw.one_of(&[1, 2, 4, 5]);
    let n = draw.within(1..=3 * q) * draw.one_of(&[-1, 1]);
    let m = draw.within(1..=150 / (q * q)) * draw.one_of(&[-1, 1]);
    let ratio = i128::from(n) * 10i128.pow(p - 1) / i128::from(q);
    let y = f.number(ratio - i128::from(n * (n - q) * m), -f.past(-1));
    [one_plus(f, 2 * q * q * m), y, one_plus(f, 2 * n * q * m)]
}

/// `1 + a` and `-(1 + 5a/8)/4`. That is `r = -1/4` above, where the term in `a^3` cancels too.
fn cancelled_cube(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    let sixteenths = draw.integer(1..=3) as i128 * draw.one_of(&[1, 5, 25, 125, 625, 6250]);
    let m = sixteenths * draw.one_of(&[-1, 1]);
    let y = f.number(-25 * (10i128.pow(p - 2) + m), -f.past(0));
    [one_plus(f, 16 * m), y]
}

/// `1 + a` and `1 - 4a`. The quotient of their logarithms is `-1/4 + 5a/8`, with no term in `a^2`.
fn logarithms_in_ratio(draw: &mut Draw) -> [Number; 2] {
    let f = draw.format;
    let a = draw.integer(1..=3) as i128 * draw.one_of(&[-1, 1, -1, 1, -10, 10, -1000, 1000]);
    [one_plus(f, a), one_plus(f, -4 * a)]
}

/// A small, short `y`, and the `x` that brings `x^y` nearest to a short number. Such a power looks
/// exact for as long as any can.
fn short_power_of_a_long_base(draw: &mut Draw) -> [Number; 2] {
    let f = draw.format;
    let power = if draw.chance(2) {
        f.number(1, draw.one_of(&[-2, -1, 1, 2]))
    } else {
        draw.short(-1..=1).with_sign(false)
    };
    let digits = draw.integer(1..=6);
    let y = draw.placed(digits, -3..=-1);
    with_nearest_base(power, y)
}

fn with_nearest_base(power: Number, y: Number) -> [Number; 2] {
    let base = golden::base_for(power, y).map(|(m, e)| y.format().number(m, e));
    [base.unwrap_or(power), y]
}

/// The same with a number next to 1 for the power, where an error in `x` counts only `y` times.
/// Of a run of neighbouring `y` it takes the best: a long run, now and then, comes nearer than
/// the second pass can tell.
fn tiny_power_of_a_long_base(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    // The most that ln x can be.
    let most = (f.emax() - 1) * 23 / 10;
    let (power, least, run) = if draw.chance(16) {
        let tenth = 10i64.pow(p / 3 - 1);
        let units = draw.within(10 * tenth..13 * tenth);
        (one_plus(f, units), most * 4 / 5 - 4, 1 << 23)
    } else {
        (near_one(draw), 1, 1 << 10)
    };
    let ln_x = f.number(draw.within(least..most), 0);
    let ln_x = draw.signed(ln_x);
    let first = draw.compute(Op::Div, &[draw.compute(Op::Ln, &[power]), ln_x]);
    let y = |step: u32| {
        f.number(first.coefficient() + u128::from(step), first.exponent())
            .with_sign(first.sign())
    };
    let last_place = with_nearest_base(power, first)[0].exponent();
    // What lies below the last place of the exact x, in units of 2^-128 of that place.
    let mut tails = [0, 1, 2, 3, 4].map(|step| {
        let (m, e) = golden::base_for(power, y(step)).expect("x is in range");
        let scaled: BigInt = (m << 128) / BigInt::from(10).pow(last_place.abs_diff(e));
        u128::try_from(scaled & BigInt::from(u128::MAX)).expect("it is masked")
    });
    // Along the run, x is a polynomial of degree four in the step: add up its differences.
    for at in (1..5).flat_map(|order| (order..5).rev()) {
        tails[at] = tails[at].wrapping_sub(tails[at - 1]);
    }
    let misses = (0..run).map(|step| {
        let miss = (tails[0] as i128).unsigned_abs();
        (0..4).for_each(|at| tails[at] = tails[at].wrapping_add(tails[at + 1]));
        (miss, step)
    });
    with_nearest_base(power, y(misses.min().map_or(0, |best| best.1)))
}

/// The sides of a small angle `c`: by the Padé approximant `c (15 - c^2) / (15 - 6 c^2)` of its
/// tangent, or with the ratio `c` itself where `c^3` is too small to see.
fn small_angle(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    if draw.chance(2) {
        let (x, c) = (draw.integer(1..=p / 2), draw.integer(1..=p / 2 - 1) * 5);
        let exponent = draw.within(-2 * f.past(4)..=-f.past(10));
        return [f.number(x * c, exponent), f.number(x, 0)];
    }
    // c = a * 10^-k, for those a that leave few enough digits when the fraction is reduced.
    let k = p / 2 - 1;
    let a: u128 = draw.one_of(&[1, 2, 3, 4, 5, 6, 9, 10, 12, 15, 18, 20, 30]);
    let fifteen = 15 * 10u128.pow(2 * k);
    let (y, x) = (a * (fifteen - a * a), fifteen - 6 * a * a);
    let common = num_integer::gcd(y, x);
    [f.number(y / common, -(k as i32)), f.number(x / common, 0)]
}

/// Walks from boundary to boundary until the tangent of one has a fraction very near it. About one
/// in 20,000 has, so as a rule the walk is cut short and takes the best so far.
fn any_angle(draw: &mut Draw) -> [Number; 2] {
    let (f, p) = draw.format_and_digits();
    // Bits after the point of a tangent, and those of them that a fraction is sought in.
    let (bits, kept) = (12 * p, 8 * p - 1);
    let slope = f.number(draw.within(500_000..990_000), -6);
    let start = draw.compute(Op::Atan, &[slope]);
    let [mut tangent, step] = [start, f.number(5, start.exponent() - 1)].map(|angle| {
        let (m, e) = digits_of(Op::Tan, angle, draw.unit, 4 * p - 4);
        (m << bits) / BigInt::from(10).pow(e.unsigned_abs())
    });
    let (one, steps) = (
        BigInt::from(1) << bits,
        if draw.chance(16) { 1 << 17 } else { 64 },
    );
    let nearest = |tangent: &BigInt| {
        let (one, head) = (BigInt::from(1) << kept, tangent >> (bits - kept));
        match one.to_u128().zip(head.to_u128()) {
            Some((one, head)) => Fraction::nearest(head, one, f),
            None => Fraction::nearest(head, one, f),
        }
    };
    let mut best = nearest(&tangent);
    for _ in 0..steps {
        if best.error < 10f64.powi(-2 * f.past(2)) {
            break;
        }
        tangent = ((&tangent + &step) << bits) / (&one - ((&tangent * &step) >> bits));
        let next = nearest(&tangent);
        if next.error < best.error {
            best = next;
        }
    }
    best.terms.map(|term| f.number(term, 0))
}

struct Fraction {
    terms: [u128; 2],
    /// Relative to the number that it stands for.
    error: f64,
}

impl Fraction {
    /// The last convergent of `top / one`, which is below 1, whose terms fit the format.
    fn nearest<T: Integer + Clone + From<u128> + ToPrimitive>(
        top: T,
        one: T,
        format: Format,
    ) -> Self {
        let most = T::from(format.max_coefficient());
        // Each is [p, q, |q top - p one|].
        let mut before = [T::one(), T::zero(), one.clone()];
        let mut last = [T::zero(), T::one(), top];
        while !last[2].is_zero() {
            let (term, rest) = before[2].div_rem(&last[2]);
            let [p, q] = [0, 1].map(|at| term.clone() * last[at].clone() + before[at].clone());
            if q > most {
                break;
            }
            before = std::mem::replace(&mut last, [p, q, rest]);
        }
        let size = |term: &T| term.to_f64().expect("an integer has a size");
        Self {
            terms: [0, 1].map(|at| last[at].to_u128().expect("it fits the format")),
            error: size(&last[2]) / (size(&last[0]) * size(&one)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::any::{Datum, Mode, Request, Settings};

    /// The digits from the 17th to the 36th are those of a boundary, and the result is not on it.
    fn is_within_1e_36(request: &Request) -> bool {
        let Some((m, _)) = golden::approximate(request, 60) else {
            return false;
        };
        let digits = m.magnitude().to_string();
        let [size, tail] =
            [&digits[..20], &digits[16..45]].map(|part| part.parse::<u128>().unwrap());
        let half = 5 * 10u128.pow(28);
        let distance = (tail % half).min(half - tail % half) as f64 / (size as f64 * 1e25);
        distance < 1e-36 && !golden::evaluate(request).flags.is_empty()
    }

    #[test]
    fn each_kind_comes_within_1e_36() {
        type Kind = fn(&mut Draw) -> [Number; 2];
        let kinds: [(Op, Unit, Kind, usize); 7] = [
            (Op::Pow, Unit::Rad, cancelled_cube, 40),
            (Op::Logbase, Unit::Rad, logarithms_in_ratio, 24),
            (Op::Pow, Unit::Rad, tiny_power_of_a_long_base, 8),
            (Op::Pow, Unit::Rad, near_boundary, 10),
            (Op::Atan2, Unit::Rad, small_angle, 55),
            (Op::Atan2, Unit::Rad, any_angle, 1),
            (Op::Atan2, Unit::Grad, any_angle, 1),
        ];
        for (op, unit, kind, least) in kinds {
            let mut draw = Draw::new(Format::DECIMAL64, [0; 3], 1, 0, op);
            draw.unit = unit;
            let settings = Settings::new(unit, Mode::HalfEven);
            let mut request = || Request::new(op, &kind(&mut draw).map(Datum::Value), settings);
            let near = (0..64).filter(|_| is_within_1e_36(&request()));
            let count = near.count();
            assert!(count >= least, "{op} {unit}: {count}");
        }
    }
}
