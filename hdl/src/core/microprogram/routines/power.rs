//! pow.

use super::exponential::{EXP_OR_FINISH, POWER_OF_TEN};
use super::logarithm::{LN, SPLIT};
use super::prelude::*;
use super::rounding::{Bounds, FINISH_WITHIN, SECOND_PASS};

/// The first pass lies on a rounding boundary. Rounds the boundary if it is the exact power.
pub(super) const EXACT_POWER: Label = Label::Routine("exact power");
/// Sets `Negative` if x is negative and y odd, and `A` if x is negative and y not whole.
const PARITY: Label = Label::Routine("parity");

pub(super) fn write(a: &mut Assembler, c: &Constants, bounds: Bounds) {
    let (regular, special) = (Label::Routine("pow"), Label::Routine("special pow"));
    a.operation(Op::Pow, regular.unsigned(), special.unsigned());

    // x^y = e^t with t = y ln x. A result in range has |t| < 1000, which multiplies the error of
    // t: 1e-22 | 5e-38. With that of the exponential, the error is 2.8e-19 | 5.1e-35.
    a.routine(regular);
    a.when(XMinus, |a| {
        a.call(PARITY);
        a.jump_if(A, INVALID);
        a.load(FIRST);
    });
    a.call(SPLIT);
    a.when(Zero, |a| {
        // (10^n)^y = 10^(n y), and n y is exact.
        a.call_with(MULTIPLE, SECOND);
        a.jump_if(Zero, ONE);
        a.assign(Flag::B, Minus);
        a.toggle_if(YMinus, Flag::B);
        a.call_if(Minus, NEGATE);
        a.when(B, Assembler::make_negative);
        a.jump(POWER_OF_TEN);
    });
    a.load(FIRST);
    a.set_flag(Flag::Power);
    a.call(LN);
    a.show("ln x");
    a.phase("multiplication");
    a.store(T0);
    a.load(SECOND);
    a.when(YMinus, Assembler::make_negative);
    a.multiply(T0);
    a.show("y ln x");
    a.call(EXP_OR_FINISH);
    a.phase("error test");
    a.count(Action::Count, bounds.power);
    a.jump(FINISH_WITHIN);

    a.routine(special);
    specials(a, c);
    parity(a, c);
    exact(a, c);
}

fn specials(a: &mut Assembler, c: &Constants) {
    a.jump_if(YZero, ONE);
    a.subtract(c.one);
    a.when(Zero, |a| {
        a.jump_if(YInfinite, ONE);
        a.jump_if(!XMinus, ONE);
    });
    a.jump_if(AnyNan, NAN);
    // `B` says that |x| < 1.
    a.assign(Flag::B, Minus);
    a.when(!YInfinite, |a| {
        a.call_if(XMinus, PARITY);
        a.when(XZero, |a| a.jump_if(YMinus, POLE));
    });
    a.toggle_if(YMinus, Flag::B);
    a.jump_if(B, ZERO);
    a.jump(INFINITY);
}

fn parity(a: &mut Assembler, c: &Constants) {
    a.routine(PARITY);
    a.load(SECOND);
    // From 10^16 on, every y is a multiple of ten.
    a.compare(16);
    a.ret_if(!Less);
    a.set_flag(Flag::A);
    a.ret_if(ExponentMinus);
    a.call_with(REMAINDER, c.one);
    a.exponent_op(ExponentOp::LoadTally);
    a.ret_if(!Zero);
    a.clear_flag(Flag::A);
    a.assign(Flag::Negative, ExponentOdd);
    a.ret();
}

/// Decides whether x^y is the boundary c, by Euclid's algorithm on the exponents.
///
/// With s >= t, u^s = v^t holds exactly when u^(s-t) = (v/u)^t does; for a negative y, u^s v^t = 1
/// holds exactly when u^(s-t) (u v)^t = 1 does. Start from u = x, s = |y|, v = c, t = 1. When s
/// reaches 0, the power is exact if v is 1.
///
/// If it is exact and y = p/q, then x = r^q and c = r^±p for a decimal r that is no power of ten.
/// So p and q are at most 56, as is the number of rounds, and each u and v is a lower power of r,
/// with at most 17 digits. Anything else shows that the power is not exact.
fn exact(a: &mut Assembler, c: &Constants) {
    const BOUNDARY: Slot = T0;
    const U: Slot = T1;
    const V: Slot = T2;
    const S: Slot = T3;
    const T: Slot = T4;
    const ROUNDS: i32 = 56;
    let reduce = |a: &mut Assembler, reduced: Slot, by: Slot| {
        a.load(reduced);
        a.either(YMinus, |a| a.multiply(by), |a| a.divide(by));
        a.show("what is left");
        a.store(reduced);
    };
    a.routine(EXACT_POWER);
    a.phase("exact power test");
    a.store(BOUNDARY);
    // Such a p/q has at most 7 digits. A longer y reaches the tail when it moves 10 to the right.
    a.count(Action::Count, 10);
    a.set(Z, SECOND >> K);
    a.jump_if(Tail, SECOND_PASS);
    a.load(BOUNDARY);
    a.call(SEVENTEEN_DIGITS);
    a.show("candidate");
    a.store(BOUNDARY);
    a.store(V);
    for (from, to) in [(FIRST, U), (SECOND, S), (c.one, T)] {
        a.load(from);
        a.store(to);
    }
    a.clear_flag(Flag::Inexact);
    a.set_exponent(ROUNDS);

    let again = a.here();
    a.store_exponent(WHOLE);
    a.jump_if(ExponentMinus, SECOND_PASS);
    a.load(S);
    a.subtract(T);
    a.assign(Flag::A, Zero);
    a.either(
        Minus,
        |a| {
            a.call(NEGATE);
            a.store(T);
            reduce(a, U, V);
        },
        |a| {
            a.store(S);
            reduce(a, V, U);
        },
    );
    a.jump_if(Inexact, SECOND_PASS);
    a.jump_if(Tail, SECOND_PASS);
    a.when(!A, |a| {
        a.load_exponent(WHOLE);
        a.add_exponent(-1);
        a.jump(again);
    });
    a.subtract(c.one);
    a.jump_if(!Zero, SECOND_PASS);
    a.load(BOUNDARY);
    a.jump(ROUND);
}
