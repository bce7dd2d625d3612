//! Moving numbers between the stack, the entry cell and the core. None of these changes `U` or `V`.

use super::*;

/// Removes the top number, and gives the address where it still lies.
pub const POP: Label = Label::Named("pop");
/// Pushes the entry cell. A full stack loses its oldest number.
pub const PUSH: Label = Label::Named("push");
/// Copies the cell at A to the entry cell.
pub const FETCH: Label = Label::Named("fetch");
/// Copies the cell at `FROM` to the address in A.
pub const COPY_CELL: Label = Label::Named("copy cell");
/// Runs the request in the chain, with its result to the entry cell and its flags into `RAISED`.
pub const COMPUTE: Label = Label::Named("compute");

/// Copies A bytes from `FROM` to `TO`. The stack is written nowhere else, so this is where a
/// rehearsal holds back.
const COPY: Label = Label::Named("copy");

pub fn assemble(a: &mut Assembler) {
    a.place(POP).load(TOP).sub(CELL).store(TOP).compare(STACK);
    a.when(Below, |a| a.refuse("too few numbers: "));
    a.ret();

    a.place(FETCH).store(FROM).load(ENTRY).jump(COPY_CELL);

    a.place(PUSH).load(TOP).compare(STACK_END).when(Zero, |a| {
        a.set(TO, STACK).add(CELL).store(FROM);
        a.load(STACK_END - STACK - CELL).call(COPY).call(POP);
    });
    a.set(FROM, ENTRY).load(TOP).add(CELL).store(TOP).sub(CELL);
    a.place(COPY_CELL).store(TO).load(CELL);
    a.place(COPY).store(COUNT).load(RAISED).when(NotBelow, |a| {
        let byte = a.here();
        a.read(FROM).write(TO);
        a.decrement(COUNT).branch(NotZero, byte);
    });
    a.ret();

    // With no OR instruction: a | b = (a & b) ^ a ^ b.
    a.place(COMPUTE).input(Input::Run).store(T);
    a.and(RAISED).xor(RAISED).xor(T).store(RAISED);
    a.output(Output::Lamps).set(TO, ENTRY);
    let nibble = a.here();
    a.input(Input::Chain).write(TO);
    a.load(TO).compare(ENTRY_END).branch(NotZero, nibble);
    a.ret();
}
