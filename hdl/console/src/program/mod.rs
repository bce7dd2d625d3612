//! The console's program, assembled at elaboration.
//!
//! [`editor`] gathers a line, and [`line`] runs its words on the [`stack`]. A word is a numeral
//! ([`parse`]) or is in the table of [`words`], whose routines are [`commands`]. [`frame`] serves
//! programs.

mod commands;
mod editor;
mod escape;
mod frame;
mod line;
mod stack;
mod words;

use crate::processor::assembler::{Assembler, Label, Variable};
use crate::processor::isa::{Condition::*, Input, Output, RAM_SIZE};
use crate::protocol;
use crate::routines::*;
use dekatron_model::open::{Class, Decimal, Flags, Mode, Op, Unit};

/// The stack's free end after the last good line.
const KEPT_TOP: Variable = OWN[0];
/// The last character received.
const KEY: Variable = OWN[1];
/// The stack's free end while a line runs.
const TOP: Variable = OWN[2];

const STACK_DEPTH: i32 = 6;
const MEMORY_COUNT: i32 = 10;

// The RAM.
const STACK: i32 = OWN_RAM;
const STACK_END: i32 = STACK + STACK_DEPTH * CELL;
const LAST_X: i32 = STACK_END;
const MEMORIES: i32 = LAST_X + CELL;
/// The last line, with its terminator.
const HISTORY: i32 = MEMORIES + MEMORY_COUNT * CELL;
const _: () = assert!(HISTORY + LINE_LENGTH < RAM_SIZE);

/// Numbers are spelled as the command line spells them.
const STYLE: print::Style = print::Style {
    least_plain: -6,
    pads: true,
    before_rounding: |_| {},
};

/// The contents of the processor's ROM, for a core that has these operations beyond the family `base`.
pub fn rom(further: &[Op]) -> Vec<u8> {
    Assembler::assemble(|a| {
        start(a);
        editor::assemble(a);
        line::assemble(a);
        words::assemble(a, further);
        commands::assemble(a, further);
        escape::assemble(a);
        stack::assemble(a);
        frame::assemble(a);
        shared(a, line::EXITS, STYLE);
    })
}

/// Clears everything after a reset, and runs on into the [`editor`].
fn start(a: &mut Assembler) {
    reset_settings(a).store(KEY).output(Output::Control);
    a.set(KEPT_TOP, STACK).set(TO, LAST_X);
    a.load(HISTORY).call(cells::CLEAR).load(0).write(TO);
}
