//! The handheld's program. It waits for a key, acts on it, and draws the whole screen again.
//!
//! The ROM gives each key a [`code`]. Those of [`entry`] edit the numeral that is being typed. Any
//! other first turns that numeral into X, and then runs one of the [`actions`] on the [`stack`],
//! or gives a [`prompt`] for a digit.

mod actions;
mod code;
mod entry;
mod prompt;
mod screen;
mod stack;

use super::keys::{self, Action};
use crate::processor::assembler::{Assembler, Label, Variable};
use crate::processor::isa::{Condition::*, Input, Output, RAM_SIZE};
use crate::routines::*;
use code::code;
use dekatron_model::open::{Decimal, Flags};

/// The code of the key that waits for another, which is a shift or wants a digit; or else zero.
const PREFIX: Variable = OWN[0];
/// The code of the key that is being acted on.
const ACTION: Variable = OWN[1];
/// Zero if the next number replaces X, as after ENTER. Otherwise it lifts the stack.
const LIFTS: Variable = OWN[2];

// The RAM. The stack's four levels follow each other.
const X: i32 = OWN_RAM;
const Y: i32 = X + CELL;
const Z: i32 = Y + CELL;
const TOP: i32 = Z + CELL;
const LAST_X: i32 = TOP + CELL;
const MEMORIES: i32 = LAST_X + CELL;
const MEMORIES_END: i32 = MEMORIES + 10 * CELL;
/// A copy of X that `%` may change.
const SPARE: i32 = MEMORIES_END;
const _: () = assert!(SPARE + CELL <= RAM_SIZE);

// The bits of `RAISED` beside the core's flags. Each is a reason to refuse the typed numeral.
const OUT_OF_RANGE: i32 = 1 << Flags::ALL.len();
const NOT_A_NUMBER: i32 = OUT_OF_RANGE << 1;
const TOO_LONG: i32 = NOT_A_NUMBER << 1;

const NEXT_KEY: Label = Label::Named("next key");

/// The contents of the processor's ROM.
pub fn rom() -> Vec<u8> {
    let routines = [
        start,
        screen::assemble,
        read_key,
        entry::assemble,
        actions::assemble,
        prompt::assemble,
        stack::assemble,
    ];
    Assembler::assemble(|a| {
        routines.iter().for_each(|routine| routine(a));
        shared(a, entry::EXITS, screen::STYLE);
    })
}

/// Clears everything after a reset, and runs on into the [`screen`].
fn start(a: &mut Assembler) {
    reset_settings(a).store(PREFIX).store(LIFTS).store(CURSOR);
    a.set(TO, X).load(MEMORIES_END).call(cells::CLEAR);
}

/// Waits for a key, and deals with prefixes and messages. It runs on into [`entry`].
fn read_key(a: &mut Assembler) {
    let layer = |layer: usize| keys::in_scan_order().map(move |key| code(key[layer].action));
    let codes = a.constant(&Vec::from_iter((0..3).flat_map(layer)));
    a.place(NEXT_KEY).input(Input::Serial).store(T);
    a.load(PREFIX).and(code::LAYER).add(T).add(codes);
    a.store(FROM).read(FROM).store(ACTION);

    // Any key clears a message, and backspace does nothing else.
    let messages = !i32::from(Flags::INEXACT.bits());
    a.load(RAISED).and(messages).store(U);
    a.set(T, PREFIX).set(PREFIX, 0).store(RAISED);
    a.load(U).when(NotZero, |a| {
        a.load(ACTION).compare(code(Action::Backspace));
        a.branch(Zero, screen::DRAW);
    });

    a.load(T).when(NotZero, |a| {
        a.and(code::LAYER).branch(Zero, prompt::ANSWER);
    });
    // A second press of a shift key takes it back.
    a.load(ACTION);
    for layer in [1, 2] {
        a.compare(code(Action::Shift(layer))).when(Zero, |a| {
            a.compare(T).branch(NotZero, actions::WAIT);
            a.jump(screen::DRAW);
        });
    }
    a.compare(code(Action::Nothing)).branch(Zero, screen::DRAW);
}
