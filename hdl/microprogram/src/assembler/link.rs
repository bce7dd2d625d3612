//! Makes a microprogram of what has been written, with only what some opcodes can reach.

use super::body::Body;
use super::code::{Code, Tables};
use super::graph::Graph;
use super::line::Line;
use super::operand::{Test, ALWAYS};
use super::state::Assembler;
use super::{overwrites, schedule};
use crate::isa::instruction::{Flow, Shape};
use crate::isa::opcodes::{Opcodes, OPCODE_BITS, UNASSIGNED_CODE};

impl Assembler {
    /// # Panics
    /// If an opcode has no routine, a routine reads what a call may have overwritten, or the
    /// result is too long.
    pub fn link(mut self, opcodes: Opcodes) -> Code {
        self.write_forks();
        let tables = Tables::new(opcodes, self.features.cohorts);
        let mut lines = vec![Line::reserved(); tables.binary_entry()];
        for entry @ (table, opcode) in tables.entries() {
            let line = self.entries.remove(&entry);
            lines[tables.address(table, opcode)] =
                line.unwrap_or_else(|| panic!("opcode {opcode} has no routine"));
        }
        self.labels.values_mut().for_each(|at| *at += lines.len());
        lines.append(&mut self.lines);
        let start = |opcode| match opcodes.has(opcode) {
            true => self.starts.get(&opcode),
            false => self.starts.get(&UNASSIGNED_CODE),
        };
        let mut code = Code {
            dim: self.dim,
            features: self.features,
            starts: (0..1 << OPCODE_BITS).filter_map(start).copied().collect(),
            lines,
            tables,
            depth: 0,
            labels: self.labels,
        };
        prune(&mut code);
        overwrites::check(&code, &self.results);
        schedule::run(&mut code);
        code
    }
}

/// Leaves out what is never reached, each branch that is never taken, and each jump to the next
/// microinstruction. A branch that is always taken loses its test.
fn prune(code: &mut Code) {
    let answers = Graph::of(code).answers;
    // The tables and the entries stay where the hardware looks for them.
    let fixed = code.tables.unary_entry();
    let mut kept = vec![true; code.lines.len()];
    for at in (fixed..code.lines.len()).rev() {
        let [fails, holds] = answers[at];
        kept[at] = fails || holds;
        let Body::Branch(condition) = code.lines[at].body else {
            continue;
        };
        let goes_on = kept[at] && code.lines[at].flow == Flow::Jump && {
            let target = code.target(at);
            let slides = condition.test == Test::Shape(Shape::Normal);
            target > at && !kept[at + 1..target].contains(&true) && !slides
        };
        kept[at] = holds && !goes_on;
        if !fails {
            code.lines[at].body = Body::Branch(ALWAYS);
        }
    }

    let (mut lines, mut moved, mut marks) = (Vec::new(), Vec::new(), Vec::new());
    for (at, mut line) in std::mem::take(&mut code.lines).into_iter().enumerate() {
        let is_reached = answers[at] != [false; 2];
        moved.push((is_reached || kept[at]).then_some(lines.len()));
        if kept[at] {
            line.marks.splice(0..0, marks.drain(..));
            lines.push(line);
        } else if is_reached {
            marks.append(&mut line.marks);
        }
    }
    code.lines = lines;
    code.labels.retain(|_, at| {
        let new = moved.get(*at).copied().flatten();
        new.inspect(|new| *at = *new).is_some()
    });
    // With no way to it, an entry of a table leads nowhere.
    for (table, opcode) in code.tables.entries() {
        let at = code.tables.address(table, opcode);
        if answers[at] == [false; 2] {
            code.lines[at] = Line::reserved();
        }
    }
}
