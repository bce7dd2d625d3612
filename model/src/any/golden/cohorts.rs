//! The IEEE unit's golden model: the core's value, in the right member of its cohort.
//!
//! A *cohort* is the ways to write one value, such as 1.5 and 1.50. An inexact result is the member
//! with the least exponent, and an exact one that nearest to the operation's *preferred exponent*.

use super::value::Value;
use super::{arithmetic, value_of};
use crate::any::outcome::Outcome;
use crate::any::round::Unrounded;
use crate::any::{Arithmetic, Class, Datum, Flags, Mode, Number, Op, Request, Word};
use crate::op::core::{self, Op::*};
use num_bigint::BigInt;
use num_integer::Integer;
use std::cmp::Ordering;

/// As a preferred exponent, this is as good as infinity.
const FAR: i32 = 1_000_000;

/// The result of `request` to the bit, with its flags.
pub(super) fn evaluate(request: &Request) -> Outcome<Word> {
    let [x, y, z] = [request.x, request.y, request.z].map(Datum::value);
    let invalid = || invalid(x);
    let nan = propagated(request);
    let (outcome, preferred) = match (request.op, nan) {
        (Op::Core(Abs), _) => return exact(request.x.word().canonical().with_sign(false)),
        (Op::Core(op @ (Min | Max)), _) => return extreme(request, op, nan),
        (Op::Fma, _) if x.is_zero() && y.is_infinite() => return invalid(),
        (Op::Fma, _) if x.is_infinite() && y.is_zero() => return invalid(),
        (Op::Core(Pow | Pown | Compound | Hypot), Some(nan)) if !nan.flags.is_empty() => {
            return nan
        }
        (Op::Core(op @ (Pow | Pown | Compound | Hypot)), _) | (Op::Core(op), None) => (
            value_of(op, [x, y], request.unit, request.mode),
            preferred(op, x, y),
        ),
        (_, Some(nan)) => return nan,
        (Op::Quantize, None) => return quantize(x, y, request.mode),
        (Op::Fma, None) => (
            fused(x, y, z, request.mode),
            (quantum(x) + quantum(y)).min(quantum(z)),
        ),
    };
    let Outcome { value, flags } = outcome;
    let is_rounded = match request.op {
        Op::Core(Round) => flags.contains(Flags::OVERFLOW),
        _ => flags.contains(Flags::INEXACT),
    };
    match value.class() {
        Class::Nan => nan.unwrap_or_else(invalid),
        Class::Infinite => outcome.map(Word::from),
        Class::Finite if is_rounded => Outcome::new(member(value, -FAR), flags),
        Class::Finite => Outcome::new(member(value, preferred), flags),
    }
}

fn exact(value: impl Into<Word>) -> Outcome<Word> {
    Outcome::exact(value.into())
}

/// In the format of `x`.
fn invalid(x: Number) -> Outcome<Word> {
    Arithmetic::Ieee(x.format()).invalid().map(Datum::word)
}

/// x y + z, rounded once.
pub(in crate::any) fn fused(x: Number, y: Number, z: Number, mode: Mode) -> Outcome<Number> {
    let value = match [x, y, z].into_iter().any(Number::is_nan) {
        true => Value::NAN,
        false => arithmetic::fused(x, y, z, mode),
    };
    value.round(x.format(), mode).expect("a sum is exact")
}

/// The first signalling NaN made quiet, or else the first quiet one.
fn propagated(request: &Request) -> Option<Outcome<Word>> {
    let mut operands = request.operands().map(Datum::word);
    match operands.clone().find(|it| it.is_signalling()) {
        Some(nan) => Some(Outcome::new(nan.quiet(), Flags::INVALID)),
        None => operands
            .find(|it| it.is_nan())
            .map(|nan| exact(nan.quiet())),
    }
}

/// The exponent as written.
fn quantum(x: Number) -> i32 {
    if x.is_finite() {
        x.exponent()
    } else {
        FAR
    }
}

/// It matters only where the result is finite.
fn preferred(op: core::Op, x: Number, y: Number) -> i32 {
    let (qx, qy, n) = (quantum(x), quantum(y), y.whole().unwrap_or(0));
    match op {
        Add | Sub | Rem | Fmod | Mod | Hypot => qx.min(qy),
        Mul => qx + qy,
        Div => qx - qy,
        Sqrt | SqrtBabylonian => qx.div_euclid(2),
        Cbrt => qx.div_euclid(3),
        Rootn if x.is_finite() && n != 0 => Integer::div_floor(&qx, &n),
        Rsqrt if x.is_finite() => -qx.div_euclid(2),
        Pow | Pown | Powr if x.is_finite() && y.is_finite() => floor_of_product(qx, y),
        Compound if x.is_finite() && y.is_finite() => floor_of_product(qx.min(0), y),
        Scaleb => qx.saturating_add(n),
        Round => qx.max(-n),
        Nextup | Nextdown => -FAR,
        _ => 0,
    }
}

/// Held to ±[`FAR`].
fn floor_of_product(n: i32, y: Number) -> i32 {
    let digits = BigInt::from(if y.sign() { -n } else { n }) * y.coefficient();
    let scale = BigInt::from(10).pow(y.exponent().unsigned_abs());
    let floor = match y.exponent() {
        ..0 => digits.div_floor(&scale),
        _ => digits * scale,
    };
    let held = floor.clamp((-FAR).into(), FAR.into());
    held.try_into().expect("it is small")
}

/// The member of a finite value's cohort whose exponent is nearest to `wanted`.
pub(in crate::any) fn member(value: Number, wanted: i32) -> Word {
    let format = value.format();
    let wanted = wanted.clamp(format.min_exponent(), format.max_exponent());
    let longest = value.normalised();
    let (mut coefficient, mut exponent) = match longest.coefficient() {
        0 => (0, wanted),
        digits => (digits, longest.exponent()),
    };
    while exponent < wanted && coefficient % 10 == 0 {
        (coefficient, exponent) = (coefficient / 10, exponent + 1);
    }
    Number::finite(format, value.sign(), exponent, coefficient).into()
}

/// One of the operands as it is written. Numbers are in IEEE 754's total order.
fn extreme(request: &Request, op: core::Op, nan: Option<Outcome<Word>>) -> Outcome<Word> {
    let (x, y) = (request.x.value(), request.y.value());
    let rank = |it: Number| match it.sign() {
        true => (false, -it.exponent()),
        false => (true, it.exponent()),
    };
    let takes_x = match (x.compare(y), nan) {
        (Some(order), _) => (order.then(rank(x).cmp(&rank(y))) == Ordering::Less) == (op == Min),
        (None, Some(nan)) if x.is_nan() && y.is_nan() => return nan,
        (None, _) => y.is_nan(),
    };
    let flags = nan.map_or(Flags::NONE, |nan| nan.flags);
    Outcome::new(if takes_x { x } else { y }.into(), flags)
}

fn quantize(x: Number, y: Number, mode: Mode) -> Outcome<Word> {
    match (x.is_infinite(), y.is_infinite()) {
        (true, true) => return exact(x),
        (false, false) => {}
        _ => return invalid(x),
    }
    let rounded = match y.exponent() > x.exponent() {
        true => Unrounded::from(x).rounded_at(y.exponent().into(), mode),
        false => None,
    };
    let Some(count) = rounded else {
        let same = member(x, y.exponent());
        let fits = same.value().exponent() == y.exponent();
        return if fits { exact(same) } else { invalid(x) };
    };
    let value = Number::finite(x.format(), x.sign(), y.exponent(), count);
    Outcome::new(value.into(), Flags::INEXACT)
}
