//! The table of words, and what each does.

use super::*;
use crate::console::protocol::{number_nibbles, tag};
use dekatron_model::open::{golden, Class, Op};

/// Runs the word from the table, or refuses the line.
pub const LOOK_UP: Label = Label::Named("look up");
/// Pushes the entry cell and goes on to the next word.
pub const PUSH_ENTRY: Label = Label::Named("push entry");

/// The signs of the first four operations, in the order of their opcodes.
const SIGNS: [&str; 4] = ["+", "-", "*", "/"];
/// In the order of their tags.
const SPECIALS: [&str; 3] = ["inf", "-inf", "nan"];
type Routine = fn(&mut Assembler);
const COMMANDS: [(&str, Routine); 6] = [
    ("swap", swap),
    ("drop", drop),
    ("clear", clear),
    ("dup", dup),
    ("help", help),
    ("pi", pi),
];

/// An entry is a header and the name. The header holds the name's length, and this bit for an
/// operation with two operands. A header of zero ends the table.
const BINARY: u8 = 0x10;
const HEADER: Variable = U;
/// The word's place in the table, counted from the first operation's name.
const INDEX: Variable = V;

fn table() -> Vec<u8> {
    let entry = |name: &str, arity: usize| {
        let mut entry = text::counted(name);
        assert!(entry[0] < BINARY, "the word {name} is too long");
        entry[0] |= if arity == 2 { BINARY } else { 0 };
        entry
    };
    let signs = SIGNS.into_iter().zip(Op::ALL.iter().copied());
    let operations = signs.chain(Op::ALL.iter().map(|&op| (op.name(), op)));
    let others = (Unit::names().into_iter())
        .chain(Mode::ALL.map(Mode::name))
        .chain(SPECIALS)
        .chain(COMMANDS.map(|(name, _)| name));
    operations
        .map(|(name, op)| entry(name, op.arity()))
        .chain(others.map(|name| entry(name, 0)))
        .flatten()
        .chain([0])
        .collect()
}

pub fn assemble(a: &mut Assembler) {
    a.place(LOOK_UP);
    search(a);

    // Each kind of word takes its share of the index, and leaves the rest counted from zero.
    a.load(INDEX).when(Below, |a| {
        a.add(SIGNS.len() as i32).store(INDEX);
    });
    a.sub(Op::ALL.len() as i32).when(Below, operate);
    for (setting, choices) in [(UNIT, Unit::ALL.len()), (MODE, Mode::ALL.len())] {
        a.store(INDEX).sub(choices as i32).when(Below, |a| {
            a.load(RAISED).branch(Below, line::NEXT_WORD);
            a.set(setting, INDEX).jump(line::NEXT_WORD);
        });
    }
    a.sub(SPECIALS.len() as i32).when(Below, |a| {
        let first = tag(Class::Infinite, false);
        a.add(first + SPECIALS.len() as u8).jump(parse::SPECIAL);
    });
    let [earlier @ .., (_, last)] = COMMANDS;
    a.store(INDEX);
    for (_, command) in earlier {
        a.decrement(INDEX).when(Below, command);
    }
    last(a);
    a.place(PUSH_ENTRY).call(stack::PUSH).jump(line::NEXT_WORD);
}

/// Finds the word's `INDEX` and `HEADER`.
fn search(a: &mut Assembler) {
    const TYPED: Variable = COUNT;

    let table = a.constant(&table());
    a.set(TO, table).set(INDEX, -1 - SIGNS.len() as i32);
    let entry = a.here();
    a.increment(INDEX).set(FROM, TO).read(FROM);
    a.when(Zero, |a| a.refuse("unknown word: "));
    a.store(HEADER).and(BINARY - 1).add(FROM).store(TO);
    a.sub(FROM).add(WORD).compare(CURSOR).branch(NotZero, entry);
    a.set(TYPED, WORD);
    let letter = a.here();
    a.read(FROM).store(T);
    a.read(TYPED).compare(T).branch(NotZero, entry);
    a.load(FROM).compare(TO).branch(NotZero, letter);
}

/// The operands lie in the stack in the order that the chain wants. For one operand, the cell
/// above it serves as y, which the core ignores.
fn operate(a: &mut Assembler) {
    a.call(stack::POP).load(HEADER).and(BINARY);
    a.when(NotZero, |a| {
        a.call(stack::POP);
    });
    a.load(RAISED).branch(Below, PUSH_ENTRY);
    a.set(FROM, TOP).set(COUNT, 2 * CELL);
    let nibble = a.here();
    a.read(FROM).output(Output::Chain);
    a.decrement(COUNT).branch(NotZero, nibble);
    a.rotate(INDEX).rotate(INDEX);
    a.rotate(INDEX).output(Output::Chain);
    a.rotate(INDEX).output(Output::Chain);
    a.load(UNIT).output(Output::Chain);
    a.load(MODE).output(Output::Chain);
    a.call(stack::COMPUTE).jump(PUSH_ENTRY);
}

fn swap(a: &mut Assembler) {
    a.call(stack::POP).call(stack::FETCH);
    a.call(stack::POP).store(FROM);
    a.add(CELL).call(stack::COPY_CELL).call(stack::PUSH);
    a.load(TOP).add(CELL).store(TOP).jump(line::NEXT_WORD);
}

fn drop(a: &mut Assembler) {
    a.call(stack::POP).jump(line::NEXT_WORD);
}

fn clear(a: &mut Assembler) {
    a.set(TOP, STACK).jump(line::NEXT_WORD);
}

fn dup(a: &mut Assembler) {
    a.call(stack::POP).call(stack::FETCH);
    a.call(stack::PUSH).jump(PUSH_ENTRY);
}

/// Lists the words.
fn help(a: &mut Assembler) {
    let table = a.constant(&table());
    a.load(RAISED).branch(Below, line::NEXT_WORD).set(TO, table);
    let entry = a.here();
    a.set(FROM, TO).read(FROM).when(NotZero, |a| {
        a.and(BINARY - 1).add(FROM).store(TO);
        a.call(text::SPAN).send(b' ').jump(entry);
    });
    a.print("\r\n").jump(line::NEXT_WORD);
}

/// The nearest number to pi. As the last command, it runs on into `PUSH_ENTRY`.
fn pi(a: &mut Assembler) {
    let half_turn = "acos -1".parse().expect("a request");
    let pi = a.constant(&number_nibbles(golden::evaluate(&half_turn).value));
    a.load(pi).call(stack::FETCH);
}
