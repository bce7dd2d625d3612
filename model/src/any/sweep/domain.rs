//! What an operation asks of its operands, where random digits would seldom give it.

use super::draw::Draw;
use super::further;
use super::whole::{degree, first_factorial_out_of_range, whole};
use crate::any::Number;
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
    /// A whole power.
    Times,
    /// Both are whole, and it is no more than the first.
    Taken,
}

pub(super) fn role(op: Op) -> Role {
    use Op::*;
    match op {
        Pow | Powr => Role::Power,
        Pown | Compound => Role::Times,
        Comb | Perm => Role::Taken,
        Logbase => Role::Base,
        Round => Role::Places,
        Scaleb => Role::Scale,
        Rootn => Role::Degree,
        Factorial => Role::Count,
        _ if op.arity() == 1 => Role::Argument,
        _ => Role::Peer,
    }
}

/// The operands, as a rule moved into the domain. Zeros, infinities and NaN stay, and so does a
/// whole number where one is wanted.
pub(super) fn fitted(draw: &mut Draw, [x, y]: [Number; 2]) -> [Number; 2] {
    let f = draw.format;
    let is_broken = |n: Number| n.is_finite() && n.whole().is_none();
    match role(draw.op) {
        Role::Argument | Role::Peer | Role::Power => [x, y],
        Role::Places | Role::Scale | Role::Degree | Role::Times if !is_broken(y) => [x, y],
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
        Role::Times => {
            let logarithm = if draw.op == Op::Pown {
                Op::Ln
            } else {
                Op::Log1p
            };
            let size = draw.compute(logarithm, &[x.with_sign(false)]);
            [x, further::whole_power(draw, size)]
        }
        Role::Taken if is_broken(x) || is_broken(y) => further::counts(draw, x),
        Role::Taken => [x, y].map(|n| n.with_sign(n.sign() && draw.chance(8))),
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
