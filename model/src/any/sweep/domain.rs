//! What an operation asks of its operands, where random digits would seldom give it.

use super::draw::Draw;
use crate::any::{Format, Number};
use crate::op::core::Op;

/// What the last operand is to the operation.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// The only one.
    Argument,
    /// A number like the first, with which it may cancel.
    Peer,
    Power,
    Base,
    Places,
    Scale,
    Degree,
    /// The only one, and whole.
    Count,
}

pub(super) fn role(op: Op) -> Role {
    use Op::*;
    match op {
        Add | Sub | Mul | Div | Hypot | Atan2 | Rem | Fmod | Mod | Compare | Min | Max => {
            Role::Peer
        }
        Pow => Role::Power,
        Logbase => Role::Base,
        Round => Role::Places,
        Scaleb => Role::Scale,
        Rootn => Role::Degree,
        Factorial => Role::Count,
        Sqrt | SqrtBabylonian | Cbrt | Exp | Expm1 | Exp10 | Exp2 | Ln | Log1p | Log10 | Log2
        | Sin | Cos | Tan | Cot | Sec | Csc | Asin | Acos | Atan | Sinh | Cosh | Tanh | Coth
        | Sech | Csch | Asinh | Acosh | Atanh | Acoth | Asech | Acsch | Abs | Logb | Nextup
        | Nextdown => Role::Argument,
    }
}

/// The operands, as a rule moved into the domain. Zeros, infinities and NaN stay, and so does a
/// whole number where one is wanted.
pub(super) fn fitted(draw: &mut Draw, [x, y]: [Number; 2]) -> [Number; 2] {
    let f = draw.format;
    let is_broken = |n: Number| n.is_finite() && n.whole().is_none();
    match role(draw.op) {
        Role::Argument | Role::Peer | Role::Power => [x, y],
        Role::Places | Role::Scale | Role::Degree if !is_broken(y) => [x, y],
        _ if draw.chance(16) => [x, y],
        Role::Base => [x, y].map(|n| n.with_sign(n.sign() && (n.is_zero() || n.is_infinite()))),
        Role::Places => {
            let kept = draw.within(-2..=f.past(2));
            [x, whole(draw, kept - 1 - x.decade())]
        }
        Role::Scale => {
            let to = draw.one_of(&[
                -f.span()..=f.emax() + 2,
                -f.span()..=f.emin() + 1,
                f.emax() - 1..=f.emax() + 2,
                x.decade() - f.past(4)..=x.decade() + f.past(4),
            ]);
            let n = draw.within(to) - x.decade();
            [x, whole(draw, n)]
        }
        Role::Degree => [x, degree(draw)],
        Role::Count if is_broken(x) => {
            let edge = first_factorial_out_of_range(f);
            let counts = draw.one_of(&[
                0..=f.past(9),
                0..=edge + 5,
                0..=edge + 5,
                edge - 5..=edge + 5,
            ]);
            let n = draw.within(counts);
            [whole(draw, n), y]
        }
        Role::Count => [x, y],
    }
}

fn first_factorial_out_of_range(format: Format) -> i32 {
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
