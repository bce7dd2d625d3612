//! What has been written so far.

use super::body::Body;
use super::code::Table;
use super::hazard::Resource;
use super::line::Line;
use super::mark::Mark;
use super::operand::Label;
use crate::isa::contents::{Contents, Features};
use crate::isa::dimensions::Dimensions;
use crate::isa::instruction::Flow;
use std::collections::{BTreeMap, HashMap};

/// What is written first is the entry for requests of two operands. Those of one start at its
/// third microinstruction.
pub struct Assembler {
    pub dim: Dimensions,
    pub features: Features,
    pub is_roomy: bool,
    /// Some operation beyond `base` is wanted.
    pub has_further: bool,
    pub(super) lines: Vec<Line>,
    pub(super) labels: HashMap<Label, usize>,
    pub(super) locals: usize,
    pub(super) routine: &'static str,
    /// For the next microinstruction.
    pub(super) marks: Vec<Mark>,
    /// The next operation may join the last microinstruction.
    pub(super) open: bool,
    /// By table and opcode, the microinstruction that enters an operation.
    pub(super) entries: BTreeMap<(Table, u8), Line>,
    /// By opcode, where the IEEE unit starts a request.
    pub(super) starts: BTreeMap<u8, Label>,
    /// What each subroutine gives its caller, besides the accumulator.
    pub(super) results: HashMap<Label, Vec<Resource>>,
    /// By the targets for zero and for infinity, the place that chooses between them.
    pub(super) forks: Vec<([Label; 2], Label)>,
}

impl Assembler {
    pub fn new(contents: Contents) -> Self {
        Self {
            dim: contents.dim,
            features: contents.features,
            is_roomy: contents.is_roomy,
            has_further: contents.opcodes.has_made(),
            lines: Vec::new(),
            labels: HashMap::new(),
            locals: 0,
            routine: "",
            marks: Vec::new(),
            open: false,
            entries: BTreeMap::new(),
            starts: BTreeMap::new(),
            results: HashMap::new(),
            forks: Vec::new(),
        }
    }

    pub(super) fn emit(&mut self, body: Body) {
        self.transfer(body, Flow::Next, None);
    }

    pub(super) fn transfer(&mut self, body: Body, flow: Flow, target: Option<Label>) {
        self.push(Line::new(body, flow, target, self.routine));
    }

    pub(super) fn push(&mut self, mut line: Line) {
        line.marks = std::mem::take(&mut self.marks);
        let last = self.lines.last_mut().filter(|_| self.open);
        if !last.is_some_and(|last| last.absorb(&line)) {
            self.lines.push(line);
        }
        self.open = true;
    }

    pub(super) fn last(&mut self) -> &mut Line {
        self.lines.last_mut().expect("something has been written")
    }
}
