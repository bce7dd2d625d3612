//! The keys that want a digit: the memories and the notations.

use super::actions::{self, APPLY, PUSH, WAIT};
use super::screen::DRAW;
use super::*;
use dekatron_model::open::Op;

/// Gives the key in `ACTION` to the prefix in `T`. A key that it does not want only takes it back.
pub const ANSWER: Label = Label::Named("answer prompt");

const OPERATORS: i32 = code::OPERATORS.len() as i32;

pub fn assemble(a: &mut Assembler) {
    a.place(ANSWER).load(ACTION);
    a.xor(code(Action::Operate(Op::Add))).compare(OPERATORS);
    a.when(Below, operator);
    a.load(ACTION).xor(code(Action::Digit(0))).compare(10);
    a.branch(NotBelow, DRAW).store(U);
    a.load(T).compare(code::STORE_ARITHMETIC).when(Below, |a| {
        a.sub(code(Action::Fix)).when(NotBelow, notation);
    });
    memory(a);
}

/// With the opcode in A. Only a plain `STO` or `RCL` takes it.
fn operator(a: &mut Assembler) {
    a.add(code::STORE_ARITHMETIC).store(U);
    a.load(T).compare(code(Action::Store));
    a.when(Zero, |a| a.load(U).jump(WAIT));
    a.compare(code(Action::Recall)).branch(NotZero, DRAW);
    a.load(U).add(OPERATORS).jump(WAIT);
}

/// With the notation's place after `FIX` in A, and its digit in `U`.
fn notation(a: &mut Assembler) {
    const _: () = assert!(print::FIX == 1 << 4);
    a.store(T).increment(T).rotate(T).add(U);
    a.store(DISPLAY).jump(DRAW);
}

/// With the memory's digit in `U`.
fn memory(a: &mut Assembler) {
    /// The memory's address, where a request leaves it alone.
    const MEMORY: Variable = WORD;

    a.load(U).call(parse::TIMES_TEN).add(MEMORIES);
    a.store(MEMORY).store(U).set(FROM, X);
    a.load(T).compare(code(Action::Recall));
    a.when(Zero, |a| a.load(MEMORY).jump(PUSH));
    a.sub(code::STORE_ARITHMETIC).when(NotBelow, |a| {
        // `ACTION` is a digit, so the stack does not drop.
        a.store(T).sub(OPERATORS).branch(NotBelow, APPLY);
        a.set(FROM, MEMORY).set(U, X).load(T).call(request::OFFER);
        actions::compute(a.load(SETTINGS));
        a.set(FROM, ENTRY);
    });
    a.load(MEMORY).call(cells::COPY_CELL);
    a.set(LIFTS, 1).jump(DRAW);
}
