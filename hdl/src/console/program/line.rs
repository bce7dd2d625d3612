//! Runs a line. It is first rehearsed with every change held back, so that a line with an error
//! anywhere leaves the stack, the unit and the mode as they were.

use super::*;
use dekatron_model::Flags;

pub const NEXT_WORD: Label = Label::Named("next word");
/// Gives up the line with the message at A, followed by the word.
pub const REFUSE: Label = Label::Named("refuse");

const ERROR_LAMP: i32 = 1 << Flags::ALL.len();

impl Assembler {
    pub(super) fn refuse(&mut self, message: &str) {
        self.string(message).jump(REFUSE);
    }
}

pub fn assemble(a: &mut Assembler) {
    let end = a.label();

    a.load(-1);
    let pass = a.here();
    a.store(RAISED).set(TOP, KEPT_TOP).set(CURSOR, LINE);

    a.place(NEXT_WORD).set(WORD, CURSOR);
    a.read(CURSOR).branch(Zero, end);
    a.compare(b' ').branch(Zero, NEXT_WORD);
    a.compare(b'#').branch(Zero, end);
    let scan = a.here();
    a.read(CURSOR).compare(b' ' + 1).branch(NotBelow, scan);
    a.decrement(CURSOR).jump(parse::NUMBER);

    // A rehearsal's -1 becomes the real pass's empty set of flags.
    a.place(end).load(RAISED).add(1).branch(Zero, pass);
    a.load(RAISED).output(Output::Lamps);
    a.set(KEPT_TOP, TOP)
        .compare(STACK)
        .branch(Zero, editor::PROMPT);
    a.sub(CELL).call(print::NUMBER);
    print::flags(a);
    a.jump(editor::NEW_LINE);

    a.place(REFUSE).store(T).print("error: ");
    a.load(T).call(text::PRINT);
    a.set(FROM, WORD).set(TO, CURSOR).call(text::SPAN);
    a.load(ERROR_LAMP).output(Output::Lamps);
    a.jump(editor::NEW_LINE);
}
