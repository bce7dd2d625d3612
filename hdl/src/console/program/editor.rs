//! The greeting, the prompt and the line editor. It runs on into [`line`](super::line).

use super::*;
use crate::console::serial::SUSPECT;

/// Ends the line on the screen and starts a new one.
pub const NEW_LINE: Label = Label::Named("new line");
pub const PROMPT: Label = Label::Named("prompt");
/// Waits for the next character of the line.
pub const NEXT_KEY: Label = Label::Named("next key");
/// Acts on the character in `KEY`.
pub const HANDLE_KEY: Label = Label::Named("handle key");

/// The message for a line that must not run, or zero.
const FAULT: Variable = TOP;
const PREVIOUS: Variable = T;

const BACKSPACE: u8 = 0x08;
const DELETE: u8 = 0x7f;
/// Ctrl-C. As it also ends a frame, it sweeps away one whose start was damaged.
const CANCEL: u8 = protocol::END;

pub fn assemble(a: &mut Assembler) {
    let (enter, erase) = (a.label(), a.label());

    let greet = a.here();
    a.print(&format!("{}{}", protocol::GREETING, protocol::VERSION));
    a.place(NEW_LINE).print("\r\n");
    a.place(PROMPT).send(b'>').send(b' ');
    a.set(CURSOR, LINE).set(FAULT, 0);

    a.place(NEXT_KEY).set(PREVIOUS, KEY);
    a.input(Input::Serial).store(KEY);
    a.place(HANDLE_KEY).load(KEY).compare(SUSPECT);
    a.when(NotBelow, |a| {
        a.string("input lost or not ASCII").store(FAULT);
        // A break between lines is reported at once and costs the next line nothing.
        a.load(KEY).add(CURSOR);
        a.compare(i32::from(SUSPECT) + LINE).branch(Zero, enter);
        a.load(KEY).sub(SUSPECT);
    });
    a.compare(b'\r').branch(Zero, enter);
    a.compare(b'\n').when(Zero, |a| {
        // LF after CR ends no second line, unless it brings word of a loss.
        a.load(PREVIOUS)
            .and(!SUSPECT)
            .add(KEY)
            .compare(b'\r' + b'\n');
        a.branch(Zero, NEXT_KEY).jump(enter);
    });
    a.compare(protocol::START).branch(Zero, frame::SERVE);
    a.compare(protocol::ENQUIRY).branch(Zero, greet);
    a.compare(CANCEL).branch(Zero, NEW_LINE);
    a.compare(BACKSPACE).branch(Zero, erase);
    a.compare(DELETE).branch(Zero, erase);
    a.compare(b'\t').when(Zero, |a| {
        a.load(b' ');
    });
    a.compare(b' ').branch(Below, NEXT_KEY);

    a.store(U).load(CURSOR).compare(LINE_END);
    a.when(Zero, |a| {
        a.string("line too long").store(FAULT).jump(NEXT_KEY);
    });
    a.load(U).output(Output::Serial);
    a.compare(b'A').when(NotBelow, |a| {
        a.compare(b'Z' + 1).when(Below, |a| {
            a.add(b'a' - b'A');
        });
    });
    a.write(CURSOR).jump(NEXT_KEY);

    a.place(erase).load(CURSOR).compare(LINE);
    a.branch(Zero, NEXT_KEY).decrement(CURSOR);
    a.send(BACKSPACE).send(b' ').send(BACKSPACE).jump(NEXT_KEY);

    a.place(enter).print("\r\n");
    a.load(0).write(CURSOR).set(WORD, CURSOR);
    a.load(FAULT).branch(NotZero, line::REFUSE);
}
