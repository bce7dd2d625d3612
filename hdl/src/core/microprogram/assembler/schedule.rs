//! Gives each word the shortest delay that is safe on every path to it.

use super::hazard::{self, LONGEST};
use super::line::Immediate;
use super::{Code, Table};
use crate::core::isa::instruction::{Flow, Test, PROGRAM_BITS, STACK_DEPTH};
use dekatron_model::open::Op;
use std::collections::{BTreeMap, BTreeSet};

pub(super) fn run(code: &mut Code) {
    let words = code.lines.len();
    assert!(words <= 1 << PROGRAM_BITS, "{words} words overfill the ROM");
    let mut graph = Graph {
        code,
        returns: BTreeMap::new(),
        before: vec![BTreeSet::new(); words],
    };
    let depth = graph.explore(0).depth;
    assert!(depth <= STACK_DEPTH, "calls nest {depth} deep");
    let before = graph.before;

    // A longer delay on one word lets others shorten theirs. Give that a few rounds to settle,
    // then only lengthen, which ends with every word safe.
    for round in 0.. {
        let mut settled = true;
        for at in (0..words)
            .filter(|&at| !code.lines[at].pinned)
            .collect::<Vec<_>>()
        {
            let needed = shortfall(code, &before, at, at, 1) as u8;
            let line = &mut code.lines[at];
            if needed > line.delay || (needed < line.delay && round < 4) {
                line.delay = needed;
                settled = false;
            }
        }
        if settled {
            break;
        }
    }
}

/// How long `word` must wait for the words that lead to `from`, which issue `gap` clocks earlier.
fn shortfall(code: &Code, before: &[BTreeSet<usize>], word: usize, from: usize, gap: i8) -> i8 {
    if gap >= LONGEST {
        return 0;
    }
    let each = before[from].iter().map(|&earlier| {
        let line = &code.lines[earlier];
        let own = hazard::distance(&line.accesses, &code.lines[word].accesses) - gap;
        own.max(shortfall(
            code,
            before,
            word,
            earlier,
            gap + 1 + line.delay as i8,
        ))
    });
    each.max().unwrap_or(0).max(0)
}

/// What a call to some address leads to.
#[derive(Clone, Default)]
struct Subroutine {
    /// The words at which it returns.
    exits: BTreeSet<usize>,
    /// The return addresses that it stacks itself.
    depth: usize,
}

struct Graph<'a> {
    code: &'a Code,
    returns: BTreeMap<usize, Subroutine>,
    /// For each word, those that can issue just before it.
    before: Vec<BTreeSet<usize>>,
}

impl Graph<'_> {
    fn explore(&mut self, entry: usize) -> Subroutine {
        if let Some(known) = self.returns.get(&entry) {
            return known.clone();
        }
        let (mut found, mut seen) = (Subroutine::default(), BTreeSet::new());
        let mut pending = vec![entry];
        while let Some(at) = pending.pop() {
            if seen.insert(at) {
                for (from, to) in self.edges(at, &mut found) {
                    self.before[to].insert(from);
                    // A dispatch starts afresh, and leaves the stack behind.
                    if entry == 0 || self.code.lines[at].flow() != Flow::Dispatch {
                        pending.push(to);
                    }
                }
            }
        }
        self.returns.insert(entry, found.clone());
        found
    }

    /// The ways on from the word `at` within its subroutine, each with the word it comes from.
    fn edges(&mut self, at: usize, within: &mut Subroutine) -> Vec<(usize, usize)> {
        let line = &self.code.lines[at];
        let target = || self.code.address(line.target().expect("it has a target"));
        let conditional = line
            .fields
            .condition
            .is_some_and(|it| it.test != Test::Always);
        let mut edges = Vec::from_iter(conditional.then_some((at, at + 1)));
        match line.flow() {
            Flow::Next | Flow::Repeat => edges.push((at, at + 1)),
            Flow::Jump => edges.push((at, target())),
            Flow::Call | Flow::CallWith => {
                let target = target();
                self.before[target].insert(at);
                let called = self.explore(target);
                within.depth = within.depth.max(called.depth + 1);
                edges.extend(called.exits.iter().map(|&exit| (exit, at + 1)));
            }
            Flow::Return => drop(within.exits.insert(at)),
            Flow::Dispatch => {
                let regular = Some(Immediate::Number(Table::Regular as i32));
                let table = match line.fields.immediate == regular {
                    true => Table::Regular,
                    false => Table::Special,
                };
                edges = Op::ALL.iter().map(|&op| (at, table.address(op))).collect();
            }
            Flow::Respond => {}
        }
        edges
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::core::microprogram::assembler::operand::Register::{X, Y, Z};
    use crate::core::microprogram::assembler::Assembler;

    /// The words that `write` comes to, as the routine of every operation.
    fn delays(write: impl FnOnce(&mut Assembler)) -> Vec<u8> {
        let mut a = Assembler::default();
        a.dispatch(Table::Regular);
        a.reserve_tables();
        let entry = a.here();
        Op::ALL
            .iter()
            .copied()
            .for_each(|op| a.operation(op, entry, entry));
        write(&mut a);
        a.respond();
        let code = a.finish();
        code.lines[code.address(entry)..]
            .iter()
            .map(|line| line.delay)
            .collect()
    }

    #[test]
    fn a_word_waits_only_as_long_as_its_stage_needs() {
        let waits = delays(|a| {
            a.set(Z, X + Y);
            a.add_exponent(1); // shares the word before
            a.set(Z, Z + Y); // takes the sum as it is made
            a.set(X, Y + Z); // needs it in the shifter
        });
        assert_eq!(waits, [0, 0, 2, 0]);
    }

    #[test]
    #[should_panic(expected = "calls nest 5 deep")]
    fn a_call_that_would_overflow_the_stack_is_refused() {
        delays(|a| {
            for _ in 0..=STACK_DEPTH {
                let deeper = a.label();
                a.call(deeper);
                a.respond();
                a.place(deeper);
            }
        });
    }

    #[test]
    #[should_panic(expected = "overfill the ROM")]
    fn a_program_that_is_too_long_is_refused() {
        delays(|a| (0..1 << PROGRAM_BITS).for_each(|_| a.set(Z, X)));
    }
}
