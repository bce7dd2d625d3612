//! Operands near the places where range reduction cancels.

use super::draw::{digits_of, twos, Draw};
use super::further;
use crate::any::{Format, Number, Unit};
use crate::op::core::Op;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

/// For the circular functions, near multiples of a right angle or a simple part of one. For the
/// exponentials, where the result is near a power of ten. For the rest, near powers of ten.
pub(super) fn near_poles(draw: &mut Draw) -> [Number; 2] {
    use Op::*;
    let (f, p) = draw.format_and_digits();
    let op = draw.op;
    draw.pair(|draw| {
        let count = if draw.chance(2) {
            draw.long(1..=8)
        } else {
            draw.integer(1..=p - 2)
        };
        let centre = match op {
            Sin | Cos | Tan | Cot | Sec | Csc => {
                let parts = draw.one_of(&[1, 1, 1, 2, 3]);
                match draw.unit.half_turn() {
                    Some(half) => f.number(
                        BigInt::from(10).pow(p + 4) * count * half / (2 * parts),
                        -f.past(4),
                    ),
                    None if draw.chance(2) => right_angles(f, count, parts),
                    None => {
                        let size = nearest_to_a_right_angle(
                            f,
                            draw.within(-f.past(-1)..=f.max_exponent()),
                        );
                        return draw.signed(size);
                    }
                }
            }
            Gamma | Lgamma => {
                let centre = further::singular(draw);
                return draw.nudged(centre);
            }
            Exp | Expm1 | Exp2 | Exp2m1 | Sinh | Cosh | Tanh | Coth | Sech | Csch => {
                let most = draw.one_of(&[2 * f.past(4), f.emax()]);
                let power = f.number(1, draw.within(1..=most));
                draw.compute(
                    if matches!(op, Exp2 | Exp2m1) {
                        Log2
                    } else {
                        Ln
                    },
                    &[power],
                )
            }
            Log2 if draw.chance(2) => {
                let n = f.integer(draw.within(twos(f.min_exponent() + 2)..twos(f.emax()) - 2));
                draw.compute(Exp2, &[n])
            }
            _ => {
                let decades = draw.one_of(&[-1..=2, f.around(4), f.normal()]);
                draw.placed(1, decades)
            }
        };
        let size = draw.nudged(centre);
        draw.signed(size)
    })
}

/// pi/2 as `m * 10^e`, with enough digits to reduce the largest operand.
fn right_angle(f: Format) -> (BigInt, i32) {
    let digits = f.emax() as u32 + 4 * f.digits() + 2;
    digits_of(Op::Asin, f.integer(1), Unit::Rad, digits)
}

fn right_angles(f: Format, count: u128, parts: u8) -> Number {
    let (m, e) = right_angle(f);
    f.number(m * count / parts, e)
}

/// Of all operands with this exponent, the one nearest to a multiple of pi/2. Its coefficient is
/// the last denominator that fits among the convergents of `10^exponent / (pi/2)`.
fn nearest_to_a_right_angle(f: Format, exponent: i32) -> Number {
    let (m, e) = right_angle(f);
    let (mut divisor, mut rest) = (m.clone(), BigInt::from(10).pow(exponent.abs_diff(e)) % m);
    let (mut before, mut coefficient) = (BigInt::ZERO, BigInt::from(1));
    while !rest.is_zero() {
        let (term, remainder) = divisor.div_rem(&rest);
        let next = term * &coefficient + before;
        if next > f.max_coefficient().into() {
            break;
        }
        (before, coefficient, divisor, rest) = (coefficient, next, rest, remainder);
    }
    f.number(coefficient, exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_finds_the_known_worst_operand() {
        for (f, digits, exponent) in [
            (Format::DECIMAL32, 4327189, 42),
            (Format::DECIMAL64, 8919302781369317, 296),
            (
                Format::DECIMAL128,
                9308532438209917461067659354862169u128,
                4639,
            ),
        ] {
            assert_eq!(
                nearest_to_a_right_angle(f, exponent),
                f.number(digits, exponent)
            );
        }
    }
}
