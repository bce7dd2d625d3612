//! The table of words: its format, the search, and the list that `help` prints.

use super::commands::{self, Word};
use super::*;
use std::collections::HashSet;

/// Runs the word from the table, or refuses the line.
pub const LOOK_UP: Label = Label::Named("look up");
/// Prints the name of the word whose [`index`] is in A.
pub const NAME: Label = Label::Named("name");
/// Steps over the entry at `TO`. Its name is left from `FROM` up to `TO`, and its length in A.
const NEXT_ENTRY: Label = Label::Named("next entry");

/// Points `TO` at the table, and clears `INDEX`.
const OPEN_TABLE: Label = Label::Named("open table");

// An entry is a header and a name. A header of zero ends the table.
const LENGTH: u8 = 0x0f;
/// The word takes two operands.
pub const BINARY: u8 = 0x10;
/// The name is another for the word before it.
const SYNONYM: u8 = 0x20;
/// `help` leaves the name out.
const HIDDEN: u8 = 0x40;
/// `help` starts a new line with the name.
const WRAPPED: u8 = 0x80;
const SCREEN_WIDTH: usize = 80;

// A family's routine finds the header in `U`.
const HEADER: Variable = U;
const INDEX: Variable = V;

fn words(further: &[Op]) -> impl Iterator<Item = Word> {
    commands::families(further)
        .into_iter()
        .flat_map(|family| family.words)
}

/// The place in the table, counted from 1, of the word whose first name is `name`.
pub fn index(name: &str) -> i32 {
    let place = words(&[]).position(|word| word.listed.first() == Some(&name));
    place.expect("the word is in the table") as i32 + 1
}

fn table(further: &[Op]) -> Vec<u8> {
    let (mut table, mut known, mut column) = (Vec::new(), HashSet::new(), 0);
    let paragraphs = [Unit::default().name(), commands::sign(Op::Add)[0]];
    for word in words(further) {
        let listed = word.listed.iter().map(|name| (name, 0));
        let hidden = word.hidden.iter().map(|name| (name, HIDDEN));
        // The console reads only ASCII.
        let names = listed.chain(hidden).filter(|(name, _)| name.is_ascii());
        for (count, (name, mut header)) in names.enumerate() {
            assert!(known.insert(*name), "{name} names two words");
            assert!(name.len() <= LENGTH.into(), "the name {name} is too long");
            if header != HIDDEN {
                column += name.len() + 1;
                if column >= SCREEN_WIDTH || paragraphs.contains(name) || table.is_empty() {
                    (column, header) = (name.len() + 1, WRAPPED);
                }
            }
            header |= if count > 0 { SYNONYM } else { 0 };
            header |= if word.is_binary { BINARY } else { 0 };
            table.push(header | name.len() as u8);
            table.extend(name.as_bytes());
        }
    }
    table.push(0);
    table
}

pub fn assemble(a: &mut Assembler, further: &[Op]) {
    search(a.place(LOOK_UP));

    // Each family takes its share of the index, and leaves the rest counted from zero.
    let mut families = commands::families(further);
    let last = families.pop().expect("there are words");
    a.decrement(INDEX);
    for family in families {
        match family.words.len() as i32 {
            1 => a.decrement(INDEX).when(Below, family.run),
            share => (a.sub(share).store(INDEX)).when(Below, |a| (family.run)(a.add(share))),
        }
    }
    (last.run)(a);

    let table = a.constant(&table(further));
    a.place(OPEN_TABLE).set(TO, table).set(INDEX, 0).ret();

    a.place(NEXT_ENTRY).read(TO).store(HEADER);
    a.and(SYNONYM).when(Zero, |a| {
        a.increment(INDEX);
    });
    a.set(FROM, TO).load(HEADER).and(LENGTH);
    a.add(FROM).store(TO).sub(FROM).ret();

    a.place(NAME).store(COUNT).call(OPEN_TABLE);
    let entry = a.here();
    a.call(NEXT_ENTRY).load(INDEX).compare(COUNT);
    a.branch(NotZero, entry).jump(text::SPAN);
}

/// Finds the word's `INDEX` and `HEADER`.
fn search(a: &mut Assembler) {
    const TYPED: Variable = COUNT;
    const WANTED: Variable = FROM;

    // Most of a line's time goes into this loop, so it is `NEXT_ENTRY` cut to the bone.
    let (entry, skip) = (a.label(), a.label());
    a.call(OPEN_TABLE);
    let again = a.here();
    a.load(CURSOR).sub(WORD).store(WANTED).jump(entry);
    a.place(skip).add(TO).store(TO);
    a.place(entry).read(TO).store(HEADER);
    a.and(SYNONYM).when(Zero, |a| {
        a.increment(INDEX);
    });
    a.load(HEADER).and(LENGTH);
    a.when(Zero, |a| a.refuse("unknown word: "));
    a.compare(WANTED).branch(NotZero, skip);

    a.add(TO).store(TO).sub(WANTED).store(FROM).set(TYPED, WORD);
    let letter = a.here();
    a.read(FROM).store(T);
    a.read(TYPED).compare(T).branch(NotZero, again);
    a.load(FROM).compare(TO).branch(NotZero, letter);
}

/// Prints the names, from a new line on, and leaves the last line open.
pub fn list(a: &mut Assembler) {
    a.call(OPEN_TABLE);
    let entry = a.here();
    a.call(NEXT_ENTRY).when(NotZero, |a| {
        a.load(HEADER).and(HIDDEN).branch(NotZero, entry);
        a.load(HEADER).and(WRAPPED).when(NotZero, |a| {
            a.send(b'\r').send(b'\n');
        });
        a.call(text::SPAN).send(b' ').jump(entry);
    });
}
