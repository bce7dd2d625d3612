//! What the keys do once the number in X is complete.

use super::screen::DRAW;
use super::*;
use dekatron_model::open::{Class, Mode, Op};

/// Acts on the code in `ACTION`.
pub const RUN: Label = Label::Named("run action");
/// Makes the code in A the prefix of the next key.
pub const WAIT: Label = Label::Named("wait");
/// Runs the opcode in A on the cells at `FROM` and `U`, and makes the result the new X.
pub const APPLY: Label = Label::Named("apply");
/// Puts the cell at A on the stack.
pub const PUSH: Label = Label::Named("push");

/// `APPLY`, with X as the cell at `U`.
const WITH_X: Label = Label::Named("with x");
/// `APPLY`, for a request that is in the chain but for the settings in A.
const FINISH: Label = Label::Named("finish request");
/// Makes the entry cell the new X.
const REPLACE: Label = Label::Named("replace x");

/// After these flags the stack stays as it was.
const ERRORS: u8 = Flags::INVALID.bits() | Flags::DIVIDE_BY_ZERO.bits() | Flags::OVERFLOW.bits();

/// It never runs off its end.
type Routine = fn(&mut Assembler);

pub fn assemble(a: &mut Assembler) {
    a.place(RUN).load(ACTION);
    a.compare(code::OPERATIONS_END).when(Below, operate);
    a.compare(code::UNITS).branch(Below, WAIT);
    a.compare(code::OTHERS_START).when(Below, set_unit);
    let others: [(Action, Routine); 17] = [
        (Action::ChangeSign, change_sign),
        (Action::Backspace, |a| clear(a.set(LIFTS, 0), X, Y)),
        (Action::Enter, |a| {
            a.call(stack::LIFT).set(LIFTS, 0).jump(DRAW)
        }),
        (Action::Swap, |a| {
            stack::copy(a.load(Y).call(cells::FETCH), X, Y).jump(REPLACE)
        }),
        (Action::RollDown, roll_down),
        (Action::RollUp, |a| {
            (a.load(TOP).call(cells::FETCH).call(stack::LIFT)).jump(REPLACE)
        }),
        (Action::LastX, |a| a.load(LAST_X).jump(PUSH)),
        (Action::Pi, |a| push(a, cells::pi())),
        (Action::E, |a| push(a, cells::e())),
        (Action::ClearStack, |a| clear(a, X, LAST_X)),
        (Action::ClearMemories, |a| clear(a, MEMORIES, MEMORIES_END)),
        (Action::All, |a| a.set(DISPLAY, 0).jump(DRAW)),
        (Action::NextMode, next_mode),
        (Action::Square, |a| {
            a.set(FROM, X).load(Op::Mul.code()).jump(WITH_X)
        }),
        (Action::Reciprocal, |a| {
            let one = a.cell(Decimal::ONE);
            a.set(FROM, one).load(Op::Div.code()).jump(WITH_X)
        }),
        (Action::WholePart, whole_part),
        (Action::FractionalPart, |a| {
            let one = a.cell(Decimal::ONE);
            (a.set(FROM, X).set(U, one).load(Op::Fmod.code())).jump(APPLY)
        }),
    ];
    for (action, run) in others {
        a.compare(code(action)).when(Zero, run);
    }
    percent(a);

    a.place(WITH_X).store(T).set(U, X).load(T);
    a.place(APPLY).call(request::OFFER).load(SETTINGS);
    compute(a.place(FINISH));
    stack::copy(a, X, LAST_X).load(ACTION).and(code::BINARY);
    a.when(NotZero, |a| {
        stack::drop_onto(a, Y);
    });
    a.place(REPLACE).call(stack::SET_X).jump(DRAW);

    a.place(PUSH).call(cells::FETCH).call(stack::MAKE_ROOM);
    a.jump(REPLACE);

    a.place(WAIT).store(PREFIX).jump(DRAW);
}

/// Ends the request in the chain with the settings in A, and runs it. It goes on, with the result
/// in the entry cell, only if there is no error.
pub fn compute(a: &mut Assembler) {
    a.output(Output::Chain).call(request::COMPUTE);
    a.call(request::RAISE).and(ERRORS).branch(NotZero, DRAW);
}

fn operate(a: &mut Assembler) {
    a.set(FROM, X).load(ACTION).and(code::BINARY);
    a.when(NotZero, |a| {
        a.set(FROM, Y);
    });
    a.load(ACTION).and(code::BINARY - 1).jump(WITH_X);
}

fn whole_part(a: &mut Assembler) {
    let zero = a.cell(Decimal::ZERO);
    a.set(FROM, X).set(U, zero).load(Op::Round.code());
    a.call(request::OFFER);
    a.load(Mode::TowardZero.code()).jump(FINISH);
}

/// X percent of Y, which stays. It is the last action, so it needs no test of its code.
fn percent(a: &mut Assembler) {
    stack::copy(a, X, SPARE).load(Y).call(cells::FETCH);
    request::percent(a.set(U, SPARE), APPLY);
}

fn change_sign(a: &mut Assembler) {
    a.load(X).call(cells::FETCH).set(FROM, ENTRY).store(TO);
    a.read(FROM).xor(head(Class::Finite, true) >> 8);
    a.write(TO).jump(REPLACE);
}

fn roll_down(a: &mut Assembler) {
    stack::drop_onto(a.load(X).call(cells::FETCH), X);
    stack::copy(a, ENTRY, TOP).set(LIFTS, 1).jump(DRAW);
}

fn push(a: &mut Assembler, number: Decimal) {
    let cell = a.cell(number);
    a.load(cell).jump(PUSH);
}

fn clear(a: &mut Assembler, start: i32, end: i32) {
    a.set(TO, start).load(end).call(cells::CLEAR).jump(DRAW);
}

fn set_unit(a: &mut Assembler) {
    a.sub(code::UNITS).store(T).rotate(T).load(SETTINGS);
    a.and(MODE_BITS).add(T).store(SETTINGS).jump(DRAW);
}

fn next_mode(a: &mut Assembler) {
    let count = Mode::ALL.len() as i32;
    a.increment(SETTINGS).and(MODE_BITS).compare(count);
    a.branch(NotZero, DRAW).load(SETTINGS).sub(count);
    a.store(SETTINGS).jump(DRAW);
}
