//! Prints a number and flags, in the same spelling as the host.

use super::*;
use crate::console::protocol::{tag, EXPONENT_BIAS};
use dekatron_model::{Class, Decimal, Flags};

/// Prints the cell at A.
pub const NUMBER: Label = Label::Named("print number");
/// Takes from `DECADE` as many of the power of ten in A as it holds, and prints how many, unless
/// that would be a leading zero.
const DECIMAL_PLACE: Label = Label::Named("decimal place");

/// Decades that print with no exponent.
const PLAIN: std::ops::Range<i32> = -6..16;
/// The power of ten of the first digit that is not zero, and then the one to print after `e`.
const DECADE: Variable = V;

pub fn assemble(a: &mut Assembler) {
    a.place(NUMBER).store(FROM).add(CELL).store(TO);
    a.read(FROM).store(T).and(tag(Class::Finite, true));
    a.when(NotZero, |a| {
        a.send(b'-');
    });
    for (class, name) in [(Class::Nan, "nan"), (Class::Infinite, "inf")] {
        a.load(T).and(tag(class, false));
        a.when(NotZero, |a| a.string(name).jump(text::PRINT));
    }

    a.read(FROM).store(DECADE);
    for _ in 0..2 {
        a.read(FROM).store(T).rotate(DECADE).add(T).store(DECADE);
    }
    a.sub(EXPONENT_BIAS - Decimal::DIGITS as i32).store(DECADE);
    trim_zeros(a);
    digits(a);
    exponent(a);
}

/// Narrows `FROM` and `TO` to the significant digits. Zero is printed here.
fn trim_zeros(a: &mut Assembler) {
    let leading = a.here();
    a.decrement(DECADE).load(FROM).compare(TO);
    a.when(Zero, |a| a.send(b'0').ret());
    a.read(FROM).branch(Zero, leading).decrement(FROM);
    let trailing = a.here();
    a.decrement(TO).store(T).read(T).branch(Zero, trailing);
    a.increment(TO);
}

/// Prints from the higher of the first digit and the units to the lower of the last digit and the
/// units, with zeros where there is no digit.
fn digits(a: &mut Assembler) {
    /// The power of ten that the first digit is printed at.
    const FIRST: Variable = U;
    const PLACE: Variable = COUNT;
    let (zero, done) = (a.label(), a.label());

    a.set(FIRST, 0).store(PLACE);
    a.load(DECADE).compare(PLAIN.end).when(Below, |a| {
        a.compare(PLAIN.start).when(NotBelow, |a| {
            a.store(FIRST).when(NotBelow, |a| {
                a.store(PLACE);
            });
            a.set(DECADE, 0);
        });
    });

    let next = a.here();
    a.load(FIRST).compare(PLACE).branch(Below, zero);
    a.load(FROM).compare(TO).branch(Zero, zero).read(FROM);
    let emit = a.here();
    a.add(b'0').output(Output::Serial);
    a.decrement(PLACE).branch(NotBelow, next);
    a.load(FROM).compare(TO).branch(Zero, done);
    a.load(PLACE).add(1).branch(NotZero, next);
    a.send(b'.').jump(next);
    a.place(zero).load(0).jump(emit);
    a.place(done);
}

fn exponent(a: &mut Assembler) {
    /// The sum of the digits so far.
    const PRINTED: Variable = U;
    const POWER: Variable = T;
    let done = a.label();

    a.load(DECADE).branch(Zero, done).send(b'e');
    a.load(DECADE).when(Below, |a| {
        a.send(b'-').load(0).sub(DECADE).store(DECADE);
    });
    a.set(PRINTED, 0).load(100).call(DECIMAL_PLACE);
    a.load(10).call(DECIMAL_PLACE).load(1);

    a.place(DECIMAL_PLACE).store(POWER).set(COUNT, 0);
    let take = a.here();
    a.load(DECADE).sub(POWER).when(NotBelow, |a| {
        a.store(DECADE)
            .increment(COUNT)
            .increment(PRINTED)
            .jump(take);
    });
    a.load(PRINTED).branch(Zero, done);
    a.load(COUNT).add(b'0').output(Output::Serial);
    a.place(done).ret();
}

/// Prints the name of each flag in `RAISED`, after a space.
pub fn flags(a: &mut Assembler) {
    const FLAG: Variable = T;

    let names = a.constant(&Flags::ALL.map(|(_, name)| text::counted(name)).concat());
    a.set(TO, names).load(1);
    let next = a.here();
    a.store(FLAG).set(FROM, TO).read(FROM).add(FROM).store(TO);
    a.load(FLAG).and(RAISED).when(NotZero, |a| {
        a.send(b' ').call(text::SPAN);
    });
    a.load(FLAG).add(FLAG).compare(1 << Flags::ALL.len());
    a.branch(NotZero, next);
}
