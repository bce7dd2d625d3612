//! The console's program, assembled at elaboration.
//!
//! [`editor`] gathers a line, [`line`] runs its words, which are numbers ([`parse`]) or in the
//! table ([`words`]), on the [`stack`], and [`print`] shows the outcome. [`frame`] serves programs.
//! A routine takes its argument in the accumulator, and may change the six scratch variables
//! unless it says otherwise.

mod editor;
mod frame;
mod line;
mod parse;
mod print;
mod stack;
mod text;
mod words;

use super::processor::assembler::{Assembler, Image, Label, Variable};
use super::processor::isa::{Condition::*, Input, Output, WRITABLE};
use super::protocol;
use dekatron_model::open::{Mode, Unit};

// What lasts from line to line.
/// The stack's free end after the last good line.
const KEPT_TOP: Variable = Variable::number(0);
const UNIT: Variable = Variable::number(1);
const MODE: Variable = Variable::number(2);
/// The last character received.
const KEY: Variable = Variable::number(3);

// What lasts for a line.
/// The stack's free end.
const TOP: Variable = Variable::number(4);
/// The end of the text typed so far, and then of the word being run.
const CURSOR: Variable = Variable::number(5);
/// The start of the word being run.
const WORD: Variable = Variable::number(6);
/// The flags that the line has raised; negative while it is only rehearsed.
const RAISED: Variable = Variable::number(7);

// Scratch.
const FROM: Variable = Variable::number(8);
const TO: Variable = Variable::number(9);
const COUNT: Variable = Variable::number(10);
const T: Variable = Variable::number(11);
const U: Variable = Variable::number(12);
const V: Variable = Variable::number(13);

// Data memory. A number takes a cell, with one nibble of `protocol`'s format in each byte.
const CELL: i32 = protocol::NUMBER as i32;
const LINE: i32 = Variable::END;
/// The line's terminator may stand here.
const LINE_END: i32 = LINE + 80;
const STACK: i32 = LINE_END + 1;
const STACK_END: i32 = STACK + 6 * CELL;
/// The cell through which every number enters the stack.
const ENTRY: i32 = STACK_END;
const ENTRY_END: i32 = ENTRY + CELL;
const _: () = assert!(ENTRY_END <= WRITABLE);

pub(super) fn image() -> Image {
    let mut a = Assembler::default();
    a.set(UNIT, Unit::default().code());
    a.set(MODE, Mode::default().code());
    a.set(KEY, 0).output(Output::Lamps);
    a.set(KEPT_TOP, STACK);
    let routines = [
        editor::assemble,
        line::assemble,
        parse::assemble,
        words::assemble,
        stack::assemble,
        print::assemble,
        frame::assemble,
        text::assemble,
    ];
    for assemble in routines {
        assemble(&mut a);
    }
    a.finish()
}
