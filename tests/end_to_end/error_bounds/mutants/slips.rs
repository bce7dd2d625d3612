//! Slips in a formula that the computed bounds let pass. Each must be caught; none is in the figure.

use super::design::Design;
use super::mutation::{words, Mutants, Plant};
use dekatron_microprogram::assembler::body::Body;
use dekatron_microprogram::assembler::operand::Register::X;
use dekatron_microprogram::assembler::operand::{Slot, Term, NOUGHT};
use dekatron_microprogram::isa::file::DIRECT;
use dekatron_microprogram::isa::instruction::Shift;

enum Edit {
    /// The operand becomes the constant of this name.
    Constant(&'static str),
    Term(fn(&mut Term)),
}

const NEGATED: Edit = Edit::Term(|it| it.subtract ^= true);

/// Each is an edit of the word that has this name.
const SLIPS: [(&str, Edit); 8] = [
    ("acosh and asech: call float add [2]", Edit::Constant("1")),
    ("acosh and asech: call float add [t0]", Edit::Constant("0")),
    (
        "log10: call float multiply [1/ln 10]",
        Edit::Constant("1/ln 2"),
    ),
    (
        "pseudo-multiplication: X = X + s X>>J; repeat the loop",
        Edit::Term(|it| it.shift = Shift::Count),
    ),
    ("tangent: Z = 2 Y", Edit::Term(|it| it.slot = X.into())),
    // The squares in the second passes of ln and exp.
    ("pseudo-division: X = X - s Y>>K; repeat the loop", NEGATED),
    ("pseudo-multiplication: Z = Z + [s^2/2]>>J", NEGATED),
    (
        "ends by K: Y = Z - Z>>K; return",
        Edit::Term(|it| it.slot = NOUGHT),
    ),
];

/// As mutants of the first design that has the word.
pub fn all(designs: &mut [Design]) -> Mutants {
    let words = Vec::from_iter(designs.iter().map(words));
    let each = SLIPS.map(|(name, edit)| {
        let mut places = words
            .iter()
            .enumerate()
            .filter_map(|(design, words)| Some((design, words.iter().find(|it| it.0 == name)?.1)));
        let (design, address) = places.next().expect(name);
        let program = &mut designs[design].program;
        let mut line = program.code.lines[address].clone();
        match (&mut line.body, edit) {
            (Body::With(slot), Edit::Constant(name)) => {
                let at = (0..DIRECT).find(|&at| program.name(at.into()) == Some(name));
                *slot = Slot(at.unwrap());
            }
            (Body::Sum { sum, .. } | Body::Step { sum, .. }, Edit::Term(edit)) => {
                edit(&mut sum.term)
            }
            _ => panic!("the edit does not suit {name}"),
        }
        (
            name.to_owned(),
            vec![(design, Plant::new(program, address, line))],
        )
    });
    each.into()
}
