//! Operands near the places where range reduction cancels.

use super::draw::{number, Draw, NORMAL};
use crate::open::{golden, Decimal, Op, Request, Settings};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;
use std::sync::OnceLock;

/// Enough digits of pi to reduce the largest operand.
const PI_DIGITS: u32 = 450;

/// For the circular functions, near multiples of a right angle or a simple part of one. For the
/// exponentials, where the result is near a power of ten. For the rest, near powers of ten.
pub(super) fn near_poles(draw: &mut Draw) -> [Decimal; 2] {
    use Op::*;
    let op = draw.op;
    draw.pair(|draw| {
        let count = if draw.chance(2) {
            draw.within(1..=8)
        } else {
            draw.integer(1..=14)
        };
        let centre = match op {
            Sin | Cos | Tan | Cot | Sec | Csc => {
                let parts = draw.one_of(&[1, 1, 1, 2, 3]);
                match draw.unit.half_turn() {
                    Some(half) => number(
                        u128::from(count * u64::from(half)) * 10u128.pow(20)
                            / u128::from(2 * parts),
                        -20,
                    ),
                    None if draw.chance(2) => right_angles(count, parts),
                    None => {
                        let size =
                            nearest_to_a_right_angle(draw.within(-15..=Decimal::MAX_EXPONENT));
                        return draw.signed(size);
                    }
                }
            }
            Exp | Expm1 | Exp2 | Sinh | Cosh | Tanh | Coth | Sech | Csch => {
                let most = draw.one_of(&[40, 384]);
                let power = number(1, draw.within(1..=most));
                draw.compute(if op == Exp2 { Log2 } else { Ln }, &[power])
            }
            Log2 if draw.chance(2) => {
                let n = Decimal::integer(draw.within(-1320..1278));
                draw.compute(Exp2, &[n])
            }
            Add | Sub | Mul | Div | Sqrt | SqrtBabylonian | Hypot | Exp10 | Ln | Log1p | Log10
            | Log2 | Logbase | Pow | Cbrt | Rootn | Asin | Acos | Atan | Atan2 | Asinh | Acosh
            | Atanh | Acoth | Asech | Acsch | Rem | Fmod | Mod | Round | Compare | Min | Max
            | Abs | Scaleb | Logb | Nextup | Nextdown | Factorial => {
                let decades = draw.one_of(&[-1..=2, -20..=20, NORMAL]);
                draw.placed(1, decades)
            }
        };
        let size = draw.nudged(centre);
        draw.signed(size)
    })
}

/// pi/2 as `m * 10^e`.
fn right_angle() -> &'static (BigInt, i32) {
    static VALUE: OnceLock<(BigInt, i32)> = OnceLock::new();
    VALUE.get_or_init(|| {
        let request = Request::new(Op::Asin, &[Decimal::ONE], Settings::default());
        golden::approximate(&request, PI_DIGITS).expect("pi/2 is a number")
    })
}

fn right_angles(count: u64, parts: u64) -> Decimal {
    let (m, e) = right_angle();
    number(m * count / parts, *e)
}

/// Of all operands with this exponent, the one nearest to a multiple of pi/2. Its coefficient is
/// the last denominator that fits among the convergents of `10^exponent / (pi/2)`.
fn nearest_to_a_right_angle(exponent: i32) -> Decimal {
    let (m, e) = right_angle();
    let (mut divisor, mut rest) = (m.clone(), BigInt::from(10).pow(exponent.abs_diff(*e)) % m);
    let (mut before, mut coefficient) = (BigInt::ZERO, BigInt::from(1));
    while !rest.is_zero() {
        let (term, remainder) = divisor.div_rem(&rest);
        let next = term * &coefficient + before;
        if next > Decimal::MAX_COEFFICIENT.into() {
            break;
        }
        (before, coefficient, divisor, rest) = (coefficient, next, rest, remainder);
    }
    number(coefficient, exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_finds_the_known_worst_operand() {
        assert_eq!(
            nearest_to_a_right_angle(296),
            number(8919302781369317u64, 296)
        );
    }
}
