//! The rule that makes the mutants of a microinstruction. It knows nothing of what is caught.

use super::design::Design;
use dekatron_microprogram::assembler::body::{entered, Argument, Body};
use dekatron_microprogram::assembler::line::Line;
use dekatron_microprogram::assembler::operand::Register::{self, X, Y, Z};
use dekatron_microprogram::assembler::operand::{Label, PerPass, Slot, Sum, NOUGHT};
use dekatron_microprogram::assembler::RESERVED;
use dekatron_microprogram::isa::instruction::{ExponentOp, Flag, Left, Shift};
use dekatron_microprogram::Program;
use std::collections::{BTreeMap, HashMap};

/// The bits of a wrong microinstruction, and its address.
#[derive(Clone, Copy)]
pub struct Plant {
    pub address: usize,
    pub word: u64,
}

impl Plant {
    pub fn new(program: &mut Program, address: usize, line: Line) -> Self {
        let original = std::mem::replace(&mut program.code.lines[address], line);
        let word = program.codes()[address];
        program.code.lines[address] = original;
        Self { address, word }
    }
}

/// Each by its name, with the number of each design that has its word.
pub type Mutants = BTreeMap<String, Vec<(usize, Plant)>>;

pub fn all(designs: &mut [Design]) -> Mutants {
    let mut all = Mutants::new();
    for (at, design) in designs.iter_mut().enumerate() {
        for (name, address) in words(design) {
            for (change, line) in mutants(&design.program, address) {
                let plant = Plant::new(&mut design.program, address, line);
                all.entry(format!("{name} ({change})"))
                    .or_default()
                    .push((at, plant));
            }
        }
    }
    all
}

/// The name and address of all that the design's store holds, but for the gaps in its tables. A name
/// is the routine and the line of the listing, with no address, so two designs name a shared word alike.
pub fn words(design: &Design) -> Vec<(String, usize)> {
    let (code, mut counts) = (&design.program.code, HashMap::<_, u32>::new());
    let rows = design.listing.lines().filter_map(|row| {
        let (address, text) = row.trim_start().split_once(' ')?;
        // A delay, such as `+2`, comes first.
        let text = text.trim_start();
        let text = (text.strip_prefix('+')).map_or(text, |it| it[1..].trim_start());
        Some((address.parse::<usize>().ok()?, text))
    });
    let words = Vec::from_iter(rows.map(|(address, text)| {
        let line = &code.lines[address];
        let mut name = format!("{}: {text}", line.routine);
        if let Some(Label::Local(_)) = line.target {
            let target = code.target(address);
            let (start, routine) = code.routines().filter(|it| it.0 <= target).last().unwrap();
            let place = match routine == line.routine {
                true => format!(" {:+}", target as isize - address as isize),
                false => format!(" {routine} +{}", target - start),
            };
            name = name.replace(&format!(" {target}"), &place);
        }
        let count = counts.entry(name.clone()).or_default();
        *count += 1;
        if *count > 1 {
            name += &format!(" #{count}");
        }
        (name, address)
    }));
    let used = code.lines.iter().filter(|line| line.routine != RESERVED);
    assert_eq!(words.len(), used.count(), "the listing is misread");
    words
}

/// The microinstruction at `address` with each of its fields changed in turn, and what is changed.
fn mutants(program: &Program, address: usize) -> Vec<(String, Line)> {
    let (code, line) = (&program.code, &program.code.lines[address]);
    let mut all = Vec::new();
    let mut add = |change: &str, body| {
        all.push((
            change.to_owned(),
            Line {
                body,
                ..line.clone()
            },
        ))
    };
    match line.body {
        Body::Sum {
            destination,
            sum,
            exponent,
        } => {
            let body = |destination, sum, exponent| Body::Sum {
                destination,
                sum,
                exponent,
            };
            if destination.is_some() || exponent == ExponentOp::Keep {
                for (change, destination, sum) in sums(program, destination, sum) {
                    add(change, body(Some(destination), sum, exponent));
                }
            } else {
                // In the core, X, Y and Z all stand for one exponent: the tally.
                let slot = sum.term.slot;
                let other = slot
                    .register()
                    .map_or(next_operand(program, slot), |_| Slot(0));
                add("operand", body(None, other.into(), exponent));
            }
            let signs = [ExponentOp::AddStored, ExponentOp::SubtractStored];
            if signs.contains(&exponent) {
                let other = next(&signs, exponent);
                add("exponent's sign", body(destination, sum, other));
            }
        }
        Body::Step {
            destination,
            sum,
            role,
        } => {
            for (change, destination, sum) in sums(program, destination, sum) {
                let destination = Some(destination);
                add(
                    change,
                    Body::Step {
                        destination,
                        sum,
                        role,
                    },
                );
            }
        }
        Body::Store {
            slot,
            digits,
            exponent,
        } => {
            let body = |slot, digits| Body::Store {
                slot,
                digits,
                exponent,
            };
            add("destination", body(next_operand(program, slot), digits));
            if let Some(register) = digits {
                add("left", body(slot, Some(next(&[X, Y, Z], register))));
            }
        }
        Body::With(slot) => add("operand", Body::With(next_operand(program, slot))),
        Body::Branch(condition) => add("sense", Body::Branch(!condition)),
        Body::Act(action, Argument::Flag(flag, condition)) => {
            let body = |flag, condition| Body::Act(action, Argument::Flag(flag, condition));
            add("sense", body(flag, !condition));
            add("destination", body(next(Flag::ALL, flag), condition));
        }
        Body::Act(action, Argument::Number(number)) => {
            add("number", Body::Act(action, Argument::Number(number - 1)));
        }
        Body::Act(action, Argument::Count(PerPass { first, second })) => {
            let body =
                |first, second| Body::Act(action, Argument::Count(PerPass { first, second }));
            // A count of 0 becomes 1.
            if first == second {
                add("number", body(first.abs_diff(1), second.abs_diff(1)));
            } else {
                add("first number", body(first.abs_diff(1), second));
                add("second number", body(first, second.abs_diff(1)));
            }
        }
        Body::Act(_, Argument::Nothing) => add("left out", Body::wait()),
        Body::Enter(bits) => {
            for bit in (0..u8::BITS)
                .map(|at| 1 << at)
                .filter(|bit| bits & bit != 0)
            {
                let flag = entered(bit).next().unwrap_or(Flag::Negative);
                add(&format!("{flag:?} left out"), Body::Enter(bits ^ bit));
            }
            let others = code.lines[address..].iter().chain(&code.lines);
            let entries = others.filter(|it| matches!(it.body, Body::Enter(_)));
            let mut targets = entries.filter_map(|it| it.target);
            if let Some(other) = targets.find(|&it| code.address(it) != code.target(address)) {
                let target = Some(other);
                all.push((
                    "target".to_owned(),
                    Line {
                        target,
                        ..line.clone()
                    },
                ));
            }
        }
    }
    all
}

fn sums(program: &Program, to: Option<Register>, sum: Sum) -> Vec<(&'static str, Register, Sum)> {
    // One that only waits has nothing else that could be wrong.
    let Some(to) = to else {
        return vec![("destination", Z, sum)];
    };
    let changed = |change: &dyn Fn(&mut Sum)| {
        let mut sum = sum;
        change(&mut sum);
        sum
    };
    let left = match sum.left {
        Left::TenZ | Left::Head => Left::Z,
        left => next(&[Left::Zero, Left::X, Left::Y, Left::Z], left),
    };
    let (slot, shift) = (
        next_operand(program, sum.term.slot),
        next(Shift::ALL, sum.term.shift),
    );
    let mut all = vec![
        ("destination", next(&[X, Y, Z], to), sum),
        ("left", to, changed(&|it| it.left = left)),
        ("operand", to, changed(&|it| it.term.slot = slot)),
    ];
    // Zero has no sign, and no shift moves it.
    if sum.term.slot != NOUGHT {
        all.push(("sign", to, changed(&|it| it.term.subtract ^= true)));
        all.push(("shift", to, changed(&|it| it.term.shift = shift)));
    }
    all
}

/// The next of its kind that the program names: of X, Y and Z, the working registers, or the rest.
fn next_operand(program: &Program, slot: Slot) -> Slot {
    let registers = program.map.registers as u8;
    // Zero has a code of its own, but is the first constant.
    let place = |it: Slot| if it == NOUGHT { registers } else { it.0 };
    let kind = |it: Slot| (it.register().is_some(), it.0 < registers);
    let named = program
        .code
        .lines
        .iter()
        .filter_map(|line| line.body.slot());
    let others = named.filter(|&it| kind(it) == kind(slot) && it != slot);
    let nearest = others.min_by_key(|&it| (place(it) < place(slot), place(it)));
    nearest.expect("a program names two of each kind")
}

/// After the last comes the first.
fn next<T: Copy + PartialEq>(all: &[T], one: T) -> T {
    let at = all.iter().position(|&it| it == one).unwrap();
    all[(at + 1) % all.len()]
}
