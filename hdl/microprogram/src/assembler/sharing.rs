//! Which working registers can share storage, as no request needs both at once.
//!
//! On a chip every bit of a register is paid for. A register is *live* from a write to the last read
//! that can follow. Two conflict if one is written while the other is live.

use super::body::Body;
use super::code::{Code, Table};
use super::hazard::{accesses, Resource};
use super::operand::{Slot, OPERAND};
use super::steering::Steering;
use crate::isa::file::REGISTER_BITS;
use crate::isa::instruction::Flow;
use crate::isa::opcodes::{ADDEND_CODE, OPCODE_BITS};
use dekatron_model::ieee::Op;
use std::collections::HashMap;

const SLOTS: usize = 1 << REGISTER_BITS;

/// A bit for each register's digits, and then one for each register's exponent.
type Set = u64;

/// For each working register, the word that holds it, unless it is never written.
#[derive(Debug)]
pub struct Homes {
    pub digits: Vec<Option<usize>>,
    pub exponents: Vec<Option<usize>>,
}

/// All that decides where a request can go next, and which register it names there.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Place {
    opcode: u8,
    address: usize,
    returns: Vec<usize>,
    flags: Steering,
    pointer: Option<u8>,
}

#[derive(Default)]
struct Node {
    reads: Set,
    writes: Set,
    next: Vec<usize>,
}

impl Homes {
    pub fn of(code: &Code, registers: usize) -> Self {
        let nodes = explore(code);
        // What is live just before each node.
        let mut live = vec![0; nodes.len()];
        let after = |node: &Node, live: &[Set]| node.next.iter().fold(0, |all, &at| all | live[at]);
        let mut settled = false;
        while !std::mem::replace(&mut settled, true) {
            for (at, node) in nodes.iter().enumerate().rev() {
                let before = node.reads | (after(node, &live) & !node.writes);
                settled &= std::mem::replace(&mut live[at], before) == before;
            }
        }
        // A register that is written conflicts with itself.
        let mut conflicts = [0; 2 * SLOTS];
        for node in &nodes {
            for at in (0..2 * SLOTS).filter(|at| node.writes >> at & 1 == 1) {
                conflicts[at] |= node.writes | after(node, &live);
            }
        }
        let homes = |first: usize| {
            let holds = |a: usize, b: usize| conflicts[first + a] >> (first + b) & 1 == 1;
            fewest_words(registers, &|a, b| holds(a, b) || holds(b, a))
        };
        Self {
            digits: homes(0),
            exponents: homes(SLOTS),
        }
    }
}

/// Every place that some request can come to.
fn explore(code: &Code) -> Vec<Node> {
    let mut places = Vec::from_iter((0..1 << OPCODE_BITS).map(|opcode| start(code, opcode)));
    let mut numbers = HashMap::<Place, usize>::from_iter(places.iter().cloned().zip(0..));
    let mut nodes = Vec::new();
    while let Some(place) = places.get(nodes.len()).cloned() {
        let mut node = Node::default();
        let line = &code.lines[place.address];
        // `With` only waits for the register that it points at.
        let points = matches!(line.body, Body::With(_));
        for access in accesses(line.body, line.flow)
            .into_iter()
            .filter(|_| !points)
        {
            match access.is_read() {
                true => node.reads |= place.bit(access.resource),
                false => node.writes |= place.bit(access.resource),
            }
        }
        for next in place.successors(code) {
            node.next
                .push(*numbers.entry(next).or_insert_with_key(|next| {
                    places.push(next.clone());
                    places.len() - 1
                }));
        }
        nodes.push(node);
    }
    nodes
}

fn start(code: &Code, opcode: u8) -> Place {
    Place {
        opcode,
        address: code.start(opcode),
        ..Place::default()
    }
}

impl Place {
    fn bit(&self, resource: Resource) -> Set {
        let (slot, first) = match resource {
            Resource::Digits(slot) => (slot, 0),
            Resource::StoredExponent(slot) => (slot, SLOTS),
            _ => return 0,
        };
        let Slot(at) = match slot {
            OPERAND => Slot(self.pointer.expect("the pointer is set before it is used")),
            _ => slot,
        };
        match usize::from(at) < SLOTS {
            true => 1 << (first + usize::from(at)),
            false => 0,
        }
    }

    fn successors(&self, code: &Code) -> Vec<Self> {
        let line = &code.lines[self.address];
        let after = |&holds: &bool| {
            let mut next = Self {
                address: self.address + 1,
                flags: self.flags.after(line.body, holds),
                ..self.clone()
            };
            match line.body {
                Body::With(slot) if slot != OPERAND => next.pointer = Some(slot.0),
                _ => {}
            }
            match line.flow_if(holds) {
                Flow::Next | Flow::Repeat => {}
                Flow::Jump => next.address = code.target(self.address),
                Flow::Call => {
                    // A second pass leaves the return addresses of the first behind.
                    next.returns.push(next.address);
                    next.returns
                        .drain(..next.returns.len().saturating_sub(code.depth));
                    next.address = code.target(self.address);
                }
                Flow::Return => next.address = next.returns.pop()?,
                // Only `fma` leaves something for the next request, which is its second half.
                Flow::Respond if self.opcode == Op::Fma.code() => next = start(code, ADDEND_CODE),
                Flow::Respond => return None,
                _ if !code.tables.opcodes.has(self.opcode) => return None,
                dispatch => {
                    let table = Table::of(dispatch).expect("no other flow is left");
                    next.address = code.tables.address(table, self.opcode);
                    next.returns.clear();
                }
            }
            Some(next)
        };
        Vec::from_iter(self.flags.answers(line.body).iter().filter_map(after))
    }
}

/// Gives each register a word that none in conflict with it has, of as few words as will do.
fn fewest_words(registers: usize, conflict: &dyn Fn(usize, usize) -> bool) -> Vec<Option<usize>> {
    fn place(
        homes: &mut [Option<usize>],
        at: usize,
        words: usize,
        conflict: &dyn Fn(usize, usize) -> bool,
    ) -> bool {
        let Some(at) = (at..homes.len()).find(|&it| conflict(it, it)) else {
            return true;
        };
        let taken = homes[..at].iter().flatten().max().map_or(0, |it| it + 1);
        (0..words.min(taken + 1)).any(|word| {
            homes[at] = Some(word);
            (0..at).all(|other| homes[other] != Some(word) || !conflict(at, other))
                && place(homes, at + 1, words, conflict)
        })
    }
    let mut homes = vec![None; registers];
    let fits = (0..=registers).any(|words| place(&mut homes, 0, words, conflict));
    assert!(fits, "a word for each is enough");
    homes
}
