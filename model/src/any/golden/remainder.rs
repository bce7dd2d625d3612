//! The three remainders, in integers.

use super::arithmetic::aligned;
use super::digits::Digits;
use super::value::Value;
use crate::any::number::Number;
use num_integer::Integer;
use num_traits::Zero;

/// How `x / y` is made whole.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quotient {
    /// A tie goes to the even one.
    Nearest,
    Truncated,
    Floor,
}

/// `x - n y`, where `n` is the whole quotient.
pub(super) fn remainder(x: Number, y: Number, quotient: Quotient) -> Value {
    if x.is_infinite() || y.is_zero() {
        return Value::INVALID;
    }
    let floor = quotient == Quotient::Floor;
    let zero = Value::zero(if floor { y.sign() } else { x.sign() });
    let negative_floor = floor && x.sign() != y.sign();
    if x.is_zero() {
        return zero;
    }
    if y.is_infinite() {
        return if negative_floor { y } else { x }.into();
    }
    let (dividend, divisor, exponent) = aligned(x, y);
    let (count, rest) = dividend.div_rem(&divisor);
    let short_by = divisor - &rest;
    let above_half = rest > short_by || (rest == short_by && count.is_odd());
    if rest.is_zero() {
        zero
    } else if negative_floor || (quotient == Quotient::Nearest && above_half) {
        Digits::exact(!x.sign(), short_by, exponent).into()
    } else {
        Digits::exact(x.sign(), rest, exponent).into()
    }
}
