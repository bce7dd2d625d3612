//! Drawing the screen.

use super::*;
use crate::handheld::display::{END_LINE, OPEN_LINE, PAGES, SET_UP, SWITCH_ON, TALL};
use crate::handheld::{MESSAGE_PAGE, STATUS_PAGE, X_PAGE, Y_PAGE};
use crate::routines::digits::{FIRST, POINT};
use dekatron_model::open::{Mode, Unit};

/// Draws every line, and waits for the next key.
pub const DRAW: Label = Label::Named("draw");

/// Starts a line on the page in A.
const SHORT_LINE: Label = Label::Named("short line");
/// Starts a tall one, on that page and the next.
const TALL_LINE: Label = Label::Named("tall line");
/// Sends the string at A as commands.
const COMMANDS: Label = Label::Named("commands");
/// Draws the string whose place is A in the list at `TO`.
const CHOICE: Label = Label::Named("choice");

pub const STYLE: print::Style = print::Style {
    // The line has room for "-0.000" and sixteen digits.
    least_plain: -4,
    pads: false,
    before_rounding: fix_or_sci,
};

/// What is said for each bit of `RAISED`, from `invalid` to `TOO_LONG`.
const MESSAGES: [&str; 9] = [
    "invalid input ",
    "divide by zero ",
    "overflow ",
    "underflow ",
    "",
    "undecided ",
    "out of range ",
    "not a number ",
    "too many digits ",
];

/// Wakes the display after a reset, and runs on into `DRAW`.
pub fn assemble(a: &mut Assembler) {
    // Its memory is unknown until it is cleared.
    commands(a, &SET_UP).load(0);
    let pages = a.here();
    a.store(U).call(TALL_LINE).send(END_LINE);
    a.load(U).add(2).compare(PAGES).branch(NotZero, pages);
    a.load(SWITCH_ON).output(Output::Control);

    let x_drawn = a.label();
    a.place(DRAW).load(X_PAGE).call(TALL_LINE);
    a.load(CURSOR)
        .when(NotZero, |a| a.call(entry::SHOW).jump(x_drawn));
    a.load(X).call(print::NUMBER).place(x_drawn).send(END_LINE);
    a.load(Y_PAGE).call(SHORT_LINE);
    a.load(Y).call(print::NUMBER).send(END_LINE);
    message(a.load(MESSAGE_PAGE).call(SHORT_LINE));
    status(a.send(END_LINE).load(STATUS_PAGE).call(SHORT_LINE));
    a.send(END_LINE).jump(NEXT_KEY);

    a.place(SHORT_LINE).store(T);
    commands(a, &OPEN_LINE).load(T);
    a.output(Output::Control).output(Output::Control).ret();
    a.place(TALL_LINE).store(T);
    commands(a, &OPEN_LINE).load(T).output(Output::Control);
    a.add(1).output(Output::Control).send(TALL).ret();

    a.place(COMMANDS).store(TO).call(text::NEXT);
    let byte = a.here();
    a.read(FROM).output(Output::Control);
    a.load(FROM).compare(TO).branch(NotZero, byte).ret();

    a.place(CHOICE).store(COUNT);
    let string = a.here();
    a.call(text::NEXT).decrement(COUNT).branch(NotBelow, string);
    a.jump(text::SPAN);
}

fn commands<'a>(a: &'a mut Assembler, bytes: &[u8]) -> &'a mut Assembler {
    a.string(bytes).call(COMMANDS)
}

/// Points `TO` at a list for `CHOICE`.
fn among<S: AsRef<[u8]>>(a: &mut Assembler, list: impl IntoIterator<Item = S>) -> &mut Assembler {
    let list = a.strings(list);
    a.set(TO, list)
}

/// The flags that were raised, or the question of a prefix that wants a digit.
fn message(a: &mut Assembler) {
    text::flags(a, &MESSAGES);
    a.load(PREFIX).xor(code::OPERATIONS_END);
    let (plain, operators) = (code::PROMPTS.len() as i32, code::OPERATORS.len() as i32);
    a.compare(plain + 2 * operators).when(Below, |a| {
        // `V` becomes the prompt, and `U` its operator, or less than zero.
        a.store(V).sub(plain).store(U).when(NotBelow, |a| {
            a.set(V, 0).load(U).sub(operators).when(NotBelow, |a| {
                a.store(U).increment(V);
            });
        });
        among(a, code::PROMPTS.map(|(_, name)| name));
        a.load(V).call(CHOICE);
        among(a, code::OPERATORS).load(U).when(NotBelow, |a| {
            a.call(CHOICE);
        });
        a.print(" _");
    });
}

/// The unit, the notation, the rounding mode and the shift.
fn status(a: &mut Assembler) {
    const GAP: &str = "  ";
    among(a, Unit::ALL.iter().map(|unit| unit.name()));
    high_digit(a, SETTINGS).call(CHOICE).print(GAP);
    among(a, ["all", "fix ", "sci ", "eng "]);
    high_digit(a, DISPLAY).call(CHOICE);
    a.load(DISPLAY).when(NotZero, |a| {
        a.and(print::PLACES).add(b'0').output(Output::Serial);
    });
    among(a.print(GAP), Mode::ALL.map(Mode::name));
    a.load(SETTINGS).and(MODE_BITS).call(CHOICE).print(GAP);
    for (layer, name) in [(1, b'f'), (2, b'g')] {
        a.load(PREFIX).compare(code(Action::Shift(layer)));
        a.when(Zero, |a| {
            a.send(name);
        });
    }
}

/// Loads bits 7:4 of `variable`.
fn high_digit(a: &mut Assembler, variable: Variable) -> &mut Assembler {
    a.set(T, variable).rotate(T).rotate(T).rotate(T).and(15)
}

/// Where FIX would round a number to zero, SCI with as many places stands in for it.
fn fix_or_sci(a: &mut Assembler) {
    let as_set = print::ROUNDED;
    a.call(digits::TRIM).load(DISPLAY).xor(print::FIX);
    a.compare(print::PLACES + 1).branch(NotBelow, as_set);
    // The place of the last digit that FIX shows, and then the digit that rounds it.
    a.add(POINT).sub(1).compare(FIRST).branch(NotBelow, as_set);
    a.add(1).call(digits::DIGIT_AT).compare(5);
    a.branch(NotBelow, as_set);
    a.load(DISPLAY).add(print::SCI - print::FIX).store(DISPLAY);
    a.call(as_set).load(DISPLAY);
    a.sub(print::SCI - print::FIX).store(DISPLAY).ret();
}
