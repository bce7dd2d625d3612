//! The numeral that is being typed.
//!
//! It is text from `LINE` up to `CURSOR`, such as `+12.5e-3`, and `CURSOR` is zero while there is
//! none. It starts as `+0`, and an exponent as `e+`. No key that is typed is dropped: the parser
//! rounds what is too long for X, and a message refuses what is no number.

use super::screen::DRAW;
use super::*;
use crate::handheld::{display, font};
use dekatron_model::open::Op;

/// Draws the numeral, and a cursor after it.
pub const SHOW: Label = Label::Named("show entry");

/// Begins a numeral unless there is one, and leaves for `REFUSE` if the line is full. The result is
/// zero if the numeral is a lone zero.
const OPEN: Label = Label::Named("open entry");
/// Leaves the address of the last sign in `U`, and the sign in `T`. The result is zero if nothing
/// follows it, which means an exponent with no digit yet.
const LAST_SIGN: Label = Label::Named("last sign");
const FLIP_SIGN: Label = Label::Named("flip sign");
/// Points `FROM` at the longest end of the numeral that fits in A columns of the display. The
/// result is below zero if that is not all of it.
const FIT: Label = Label::Named("fit entry");
/// Gives the message in A. The numeral stays open, so that it can be corrected.
const REFUSE: Label = Label::Named("refuse entry");

const MANTISSA: i32 = LINE + 1;
/// A numeral that reaches this place may have lost keys, and is refused.
const FULL: i32 = LINE_END - 1;
/// Stands for the start of a numeral that is wider than the display.
const ELLIPSIS: &str = "...";

const MALFORMED: Label = Label::Named("entry malformed");
pub const EXITS: parse::Exits = parse::Exits {
    parsed: Label::Named("entry parsed"),
    out_of_range: Label::Named("entry out of range"),
    no_numeral: MALFORMED,
    comma: MALFORMED,
};

/// With the key's code in A, edits the numeral, or else ends it and runs on into [`actions`].
pub fn assemble(a: &mut Assembler) {
    let run = actions::RUN;
    a.compare(code(Action::Digit(0))).when(NotBelow, digit);
    a.compare(code(Action::Point)).when(Zero, |a| {
        a.call(OPEN).load(b'.').write(CURSOR).jump(DRAW);
    });
    a.compare(code(Action::Exponent)).when(Zero, exponent);
    // What is about to be cleared need not be a number.
    a.compare(code(Action::ClearStack)).when(Zero, |a| {
        a.set(CURSOR, 0);
    });
    a.load(CURSOR).branch(Zero, run);
    a.call(LAST_SIGN).when(Zero, after_eex);
    a.load(ACTION);
    a.compare(code(Action::ChangeSign)).branch(Zero, FLIP_SIGN);
    a.compare(code(Action::Backspace)).when(Zero, backspace);

    refuse_if_full(a).set(TO, CURSOR).load(0).write(TO);
    a.set(WORD, LINE).store(FROM).jump(parse::NUMERAL);
    a.place(EXITS.out_of_range).load(OUT_OF_RANGE).jump(REFUSE);
    a.place(MALFORMED).load(NOT_A_NUMBER);
    a.place(REFUSE).store(RAISED).jump(DRAW);
    a.place(EXITS.parsed).set(CURSOR, 0);
    a.call(stack::SET_X).jump(run);

    a.place(FLIP_SIGN).load(T).xor(b'+' ^ b'-');
    a.write(U).jump(DRAW);
    open(a.place(OPEN));
    last_sign(a.place(LAST_SIGN));
    show(a.place(SHOW));
    fit(a.place(FIT));
}

fn refuse_if_full(a: &mut Assembler) -> &mut Assembler {
    a.load(CURSOR).compare(FULL);
    a.when(NotBelow, |a| a.load(TOO_LONG).jump(REFUSE));
    a
}

fn open(a: &mut Assembler) {
    a.load(CURSOR).when(Zero, |a| {
        a.call(stack::MAKE_ROOM).set(CURSOR, LINE);
        a.load(b'+').write(CURSOR).load(b'0').write(CURSOR);
    });
    refuse_if_full(a).compare(MANTISSA + 1).when(Zero, |a| {
        a.set(FROM, MANTISSA).read(FROM).compare(b'0');
    });
    a.ret();
}

/// Of a numeral's characters, only the signs come before the point in ASCII.
fn last_sign(a: &mut Assembler) {
    a.set(U, CURSOR);
    let earlier = a.here();
    a.decrement(U).store(FROM).read(FROM).store(T);
    a.compare(b'.').branch(NotBelow, earlier);
    a.load(FROM).compare(CURSOR).ret();
}

/// A digit replaces a lone zero.
fn digit(a: &mut Assembler) {
    a.call(OPEN).when(Zero, |a| {
        a.decrement(CURSOR);
    });
    a.load(ACTION).sub(code::TYPED).write(CURSOR).jump(DRAW);
}

/// A lone zero becomes one.
fn exponent(a: &mut Assembler) {
    a.call(OPEN).when(Zero, |a| {
        a.decrement(CURSOR).load(b'1').write(CURSOR);
    });
    a.load(b'e').write(CURSOR);
    a.load(b'+').write(CURSOR).jump(DRAW);
}

/// While the exponent has no digit, `+` and `−` are its sign, so that a number can be typed as it
/// is written. Backspace takes back a minus first, and any other key drops the `e`.
fn after_eex(a: &mut Assembler) {
    let (plus, minus) = (Action::Operate(Op::Add), Action::Operate(Op::Sub));
    a.load(ACTION).compare(code(plus)).branch(Zero, DRAW);
    for flips in [minus, Action::ChangeSign] {
        a.compare(code(flips)).branch(Zero, FLIP_SIGN);
    }
    a.compare(code(Action::Backspace)).when(Zero, |a| {
        a.load(T).compare(b'-').branch(Zero, FLIP_SIGN);
        a.decrement(CURSOR).decrement(CURSOR).jump(DRAW);
    });
    refuse_if_full(a).sub(2).store(CURSOR);
}

/// The mantissa's only digit goes by clearing X.
fn backspace(a: &mut Assembler) {
    a.decrement(CURSOR).compare(MANTISSA).branch(NotZero, DRAW);
    a.set(CURSOR, 0).jump(actions::RUN);
}

/// A plus sign is not drawn. Of a numeral that is too wide, the sign and the end are.
fn show(a: &mut Assembler) {
    // The cursor's blank column may fall off the edge.
    let room = i32::from(display::WIDTH) - (font::width("_") - 1);
    a.load(room).call(FIT).when(Below, |a| {
        a.set(FROM, LINE).read(FROM).compare(b'-').when(Zero, |a| {
            a.output(Output::Serial);
        });
        a.print(ELLIPSIS);
        a.load(room - font::width("-") - font::width(ELLIPSIS));
        a.call(FIT);
    });
    let next = a.here();
    a.read(FROM).compare(b'+').when(NotZero, |a| {
        a.output(Output::Serial);
    });
    a.load(FROM).compare(CURSOR).branch(NotZero, next);
    a.send(b'_').ret();
}

fn fit(a: &mut Assembler) {
    const ROOM: Variable = COUNT;
    const WIDTH: Variable = V;
    let done = a.label();

    a.store(ROOM).set(U, CURSOR);
    let earlier = a.here();
    a.decrement(U).store(FROM).read(FROM).store(T);
    a.set(WIDTH, font::width("0"));
    for (character, drawn) in [(b'+', ""), (b'-', "-"), (b'.', "."), (b'e', "e")] {
        a.load(T).compare(character).when(Zero, |a| {
            a.set(WIDTH, font::width(drawn));
        });
    }
    a.load(ROOM).sub(WIDTH).branch(Below, done).store(ROOM);
    a.load(U).compare(LINE).branch(NotZero, earlier);
    a.set(FROM, LINE).place(done).ret();
}
