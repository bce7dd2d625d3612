//! Reads a numeral into the entry cell. One that decimal64 cannot hold exactly is refused.

use super::*;
use crate::console::protocol::EXPONENT_BIAS;
use dekatron_model::Decimal;

/// Pushes the word as a number, or else goes on to look it up.
pub const NUMBER: Label = Label::Named("parse number");
/// Pushes the number with no digits whose tag is in A: an infinity or NaN.
pub const SPECIAL: Label = Label::Named("special number");

/// Steps over a sign at `FROM`, and gives 1 if it was a minus, else 0.
const SIGN: Label = Label::Named("sign");
/// Writes the tag in A, and points `TO` at the first digit.
const BEGIN: Label = Label::Named("begin number");

const DIGITS: i32 = ENTRY_END - Decimal::DIGITS as i32;
/// Biased, and of the last of the sixteen digits.
const EXPONENT: Variable = V;
const DIGIT: Variable = T;

/// Reads a character so that only a digit comes out below ten, and compares it with ten.
fn next_digit(a: &mut Assembler) -> &mut Assembler {
    a.read(FROM).xor(b'0').store(DIGIT).compare(10)
}

pub fn assemble(a: &mut Assembler) {
    let finish = a.label();

    a.place(NUMBER).set(FROM, WORD).call(SIGN).call(BEGIN);
    mantissa(a);
    a.load(DIGIT).compare(b'e' ^ b'0').when(Zero, power);
    a.decrement(FROM).compare(CURSOR);
    a.branch(Zero, finish).jump(words::LOOK_UP);

    a.place(SPECIAL).call(BEGIN);
    a.place(finish).load(TO).compare(DIGITS).when(Zero, |a| {
        a.set(EXPONENT, EXPONENT_BIAS);
    });
    let pad = a.here();
    a.load(TO).compare(ENTRY_END);
    a.when(NotZero, |a| a.load(0).write(TO).jump(pad));
    fit_range(a);

    a.set(TO, ENTRY + 1).rotate(EXPONENT);
    let nibble = a.here();
    a.rotate(EXPONENT).and(15).write(TO);
    a.load(TO).compare(DIGITS).branch(NotZero, nibble);
    a.jump(words::PUSH_ENTRY);

    a.place(BEGIN).store(T).set(TO, ENTRY);
    a.load(T).write(TO).set(TO, DIGITS).ret();

    a.place(SIGN).read(FROM).compare(b'-');
    a.when(Zero, |a| a.load(1).ret());
    a.compare(b'+').when(NotZero, |a| {
        a.decrement(FROM);
    });
    a.load(0).ret();
}

/// Stores the digits from the first that is not zero, and leaves the next character in `DIGIT`.
fn mantissa(a: &mut Assembler) {
    /// What a digit adds to the exponent: 1 before the point, 0 after it.
    const STEP: Variable = U;

    a.set(EXPONENT, EXPONENT_BIAS - Decimal::DIGITS as i32);
    a.set(STEP, 1).set(COUNT, 0);
    let next = a.here();
    next_digit(a).when(Below, |a| {
        a.increment(COUNT);
        a.load(EXPONENT).add(STEP).store(EXPONENT);
        a.load(TO).compare(ENTRY_END).when(Zero, |a| {
            a.load(DIGIT).branch(Zero, next).refuse("over 16 digits: ");
        });
        let leading_zero = |a: &mut Assembler| a.decrement(EXPONENT).jump(next);
        a.sub(DIGITS).add(DIGIT).when(Zero, leading_zero);
        a.load(DIGIT).write(TO).jump(next);
    });
    a.compare(b'.' ^ b'0').when(Zero, |a| {
        a.decrement(STEP).branch(Zero, next);
    });
    a.load(COUNT).branch(Zero, words::LOOK_UP);
}

/// Adds the number after the `e` to the exponent.
fn power(a: &mut Assembler) {
    const NEGATIVE: Variable = U;
    const POWER: Variable = COUNT;
    /// Out of range whatever digits a line puts before it, so the power stops growing here.
    const FAR: i32 = 1000;

    a.call(SIGN).store(NEGATIVE).set(POWER, 0);
    next_digit(a).branch(NotBelow, words::LOOK_UP);
    let next = a.here();
    a.load(POWER).compare(FAR).when(Below, |a| {
        a.add(POWER).add(POWER).add(POWER).add(POWER);
        a.store(POWER).add(POWER).add(DIGIT).store(POWER);
    });
    next_digit(a).branch(Below, next);
    a.load(NEGATIVE).when(NotZero, |a| {
        a.load(0).sub(POWER).store(POWER);
    });
    a.load(EXPONENT).add(POWER).store(EXPONENT);
}

/// Shifts a subnormal's digits right until its exponent is in range, if only zeros fall off.
fn fit_range(a: &mut Assembler) {
    const CARRIED: Variable = U;
    let (outside, fits) = (a.label(), a.label());

    let check = a.here();
    a.load(EXPONENT)
        .compare(EXPONENT_BIAS + Decimal::MAX_EXPONENT + 1);
    a.branch(NotBelow, outside);
    a.compare(EXPONENT_BIAS + Decimal::MIN_EXPONENT);
    a.branch(NotBelow, fits).increment(EXPONENT);
    a.set(TO, DIGITS).store(FROM).load(0);
    let shift = a.here();
    a.store(CARRIED).read(FROM).store(DIGIT);
    a.load(CARRIED).write(TO);
    a.load(TO).compare(ENTRY_END);
    a.when(NotZero, |a| a.load(DIGIT).jump(shift));
    a.load(DIGIT).branch(Zero, check);
    a.place(outside).refuse("out of range: ");
    a.place(fits);
}
