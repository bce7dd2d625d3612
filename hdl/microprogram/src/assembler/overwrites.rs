//! Refuses a routine that reads what a call may have overwritten.
//!
//! A subroutine gives its caller the accumulator, and the results that it declares. Whatever else
//! it can write is *spoiled* after the call, until the caller writes it again.

use super::body::{Argument, Body};
use super::code::Code;
use super::hazard::Resource::{self, *};
use super::line::Line;
use super::operand::Register::{X, Y};
use super::operand::{Label, Slot, ALWAYS, OPERAND, TALLY};
use crate::isa::file::{self, REGISTER_BITS};
use crate::isa::instruction::{Action, ExponentOp, Flow, Shift};
use std::collections::HashMap;

/// One bit for each resource that a call can spoil.
type Set = u128;

const PLAIN: [Resource; 9] = [Register(X), Register(Y), Less, K, J, L, I, Pointer, Tally];
const SLOTS: u8 = 1 << REGISTER_BITS;

fn bit(resource: Resource) -> Set {
    match resource {
        Digits(Slot(at @ ..SLOTS)) => 1 << at,
        StoredExponent(Slot(at @ ..SLOTS)) => 1 << (SLOTS + at),
        Digits(_) | StoredExponent(_) => 0,
        _ => (PLAIN.iter().position(|&it| it == resource))
            .map_or(0, |at| 1 << (2 * usize::from(SLOTS) + at)),
    }
}

fn set(resources: &[Resource]) -> Set {
    resources.iter().fold(0, |set, &it| set | bit(it))
}

fn names(set: Set) -> Vec<Resource> {
    let slots = (0..SLOTS).flat_map(|at| [Digits(Slot(at)), StoredExponent(Slot(at))]);
    Vec::from_iter(slots.chain(PLAIN).filter(|&it| set & bit(it) != 0))
}

/// What a microinstruction or a subroutine reads before it writes it, and what it can write.
#[derive(Clone, Copy, Default)]
struct Effect {
    reads: Set,
    writes: Set,
}

/// What holds at some address, over all the ways to it from the start of its subroutine.
#[derive(Clone, Copy, Default, PartialEq)]
struct Known {
    spoiled: Set,
    maybe_written: Set,
    surely_written: Set,
}

struct Checker<'a> {
    code: &'a Code,
    results: &'a HashMap<Label, Vec<Resource>>,
    subroutines: HashMap<Label, Effect>,
}

/// # Panics
/// If a microinstruction reads what is spoiled.
pub(super) fn check(code: &Code, results: &HashMap<Label, Vec<Resource>>) {
    let mut checker = Checker {
        code,
        results,
        subroutines: HashMap::new(),
    };
    checker.follow((0..code.tables.binary_entry()).chain(code.starts()), 0);
}

impl Checker<'_> {
    fn results(&self, subroutine: Label) -> Set {
        self.results.get(&subroutine).map_or(0, |it| set(it))
    }

    fn subroutine(&mut self, label: Label) -> Effect {
        if !self.subroutines.contains_key(&label) {
            let effect = self.follow([self.code.address(label)], self.results(label));
            self.subroutines.insert(label, effect);
        }
        self.subroutines[&label]
    }

    /// The effect of all that `starts` lead to, which must leave `results` unspoiled at a return.
    fn follow(&mut self, starts: impl IntoIterator<Item = usize>, results: Set) -> Effect {
        let (mut whole, mut seen) = (Effect::default(), HashMap::<usize, Known>::new());
        let mut pending = Vec::from_iter(starts.into_iter().map(|at| (at, Known::default())));
        while let Some((at, mut known)) = pending.pop() {
            if let Some(&earlier) = seen.get(&at) {
                known.spoiled |= earlier.spoiled;
                known.maybe_written |= earlier.maybe_written;
                known.surely_written &= earlier.surely_written;
                if known == earlier {
                    continue;
                }
            }
            seen.insert(at, known);
            let line = &self.code.lines[at];
            let mut read = |known: Known, reads: Set| {
                whole.reads |= reads & !known.surely_written;
                assert!(
                    known.spoiled & reads == 0,
                    "'{}' reads {:?} after a call that may have overwritten it: {:?}",
                    line.routine,
                    names(known.spoiled & reads),
                    line.body
                );
            };
            let own = effect(line);
            read(known, own.reads);
            known.write(own.writes, own.writes);
            if line.condition() != ALWAYS {
                pending.push((at + 1, known));
            }
            match line.flow {
                Flow::Next | Flow::Repeat => pending.push((at + 1, known)),
                Flow::Jump => pending.push((self.code.target(at), known)),
                Flow::Call => {
                    let label = line.target.expect("a call has a target");
                    let called = self.subroutine(label);
                    read(known, called.reads);
                    known.spoiled |= called.writes;
                    known.write(called.writes, self.results(label));
                    pending.push((at + 1, known));
                }
                Flow::Return => {
                    read(known, results);
                    whole.writes |= known.maybe_written;
                }
                Flow::Respond => {}
                // An operation starts from its operands, which are the first two registers.
                _ => read(known, set(&[0, 1].map(|at| Digits(Slot(at))))),
            }
        }
        whole
    }
}

impl Known {
    fn write(&mut self, maybe: Set, surely: Set) {
        self.maybe_written |= maybe;
        self.surely_written |= surely;
        self.spoiled &= !surely;
    }
}

fn effect(line: &Line) -> Effect {
    let mut effect = counters(line.body);
    // A loop's last Step repeats its reads, which are checked at its start.
    for access in &line.accesses {
        match access.is_read() {
            true if line.is_pinned() => {}
            true => effect.reads |= bit(access.resource),
            false => effect.writes |= bit(access.resource),
        }
    }
    effect
}

/// What `body` does with K, J, L, I, the pointer and the tally.
fn counters(body: Body) -> Effect {
    use Action::*;
    let operand = match body.slot().map(|slot| slot.0) {
        Some(file::POINTER) => bit(Pointer),
        Some(file::INDEXED | file::SECOND_OF_PAIR) => bit(I),
        Some(file::LOGARITHM..=file::STRETCH) => bit(J),
        _ => 0,
    };
    let (reads, writes) = match body {
        Body::Sum { sum, .. } | Body::Step { sum, .. } => {
            let shift = match sum.term.shift {
                Shift::Count => bit(K),
                Shift::Decade | Shift::Twice => bit(J),
                Shift::Cross => set(&[J, K]),
                _ => 0,
            };
            let tallies =
                matches!(body, Body::Sum { exponent, .. } if exponent != ExponentOp::Keep);
            let tallies = tallies && sum.term.slot == TALLY;
            (shift | (bit(Tally) * Set::from(tallies)), 0)
        }
        Body::With(slot) if slot != OPERAND => (0, bit(Pointer)),
        Body::Act(action, argument) => {
            let (reads, writes): (&[_], &[_]) = match action {
                Index | IndexByExponent | IndexByDigit => (&[], &[I]),
                IndexOn => (&[I], &[I]),
                Count | CountByExponent | Multiply => (&[], &[K]),
                Decade | FixedDecade => (&[], &[J, K]),
                MultiplyByExponent => (&[K], &[]),
                MultiplyOn => (&[K], &[K]),
                Divide | Invert | DivideByExponent => (&[], &[J, K, Tally]),
                _ if action.starts_divider() => (&[K], &[J, K, Tally]),
                _ => (&[], &[]),
            };
            let is_loop = action.starts_divider() || action.starts_multiplier();
            let limit = match (action, argument) {
                (DivideByExponent, _) => (0, bit(L)),
                (Count | MultiplyByExponent, _) => (0, 0),
                (_, Argument::Count(_)) => (0, bit(L)),
                _ => (bit(L) * Set::from(is_loop), 0),
            };
            (set(reads) | limit.0, set(writes) | limit.1)
        }
        _ => (0, 0),
    };
    Effect {
        reads: reads | operand,
        writes,
    }
}
