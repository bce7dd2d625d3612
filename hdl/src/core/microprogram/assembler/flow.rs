//! Labels, branches and subroutines.

use super::hazard::{read, Resource};
use super::line::{Fields, Immediate, Line};
use super::operand::{Condition, Label, Register, Slot};
use super::Assembler;
use crate::core::isa::instruction::{Flow, Test};

impl Assembler {
    /// Starts a routine. The one before runs on into it, unless it has left.
    pub fn routine(&mut self, label: Label) {
        let Label::Routine(name) = label else {
            panic!("a routine needs a name")
        };
        self.name_routine(name);
        self.place(label);
    }

    /// Counts what follows as part of the routine `name`, whose label comes later.
    pub fn name_routine(&mut self, name: &'static str) {
        self.routine = name;
    }

    /// A label that is yet to be placed.
    pub fn label(&mut self) -> Label {
        self.locals += 1;
        Label::Local(self.locals)
    }

    pub fn place(&mut self, label: Label) {
        let earlier = self.labels.insert(label, self.lines.len());
        assert!(earlier.is_none(), "{label:?} is placed twice");
        self.open = false;
    }

    /// A label for this place.
    pub fn here(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    pub fn jump(&mut self, target: Label) {
        self.jump_if(Test::Always, target);
    }

    pub fn jump_if(&mut self, condition: impl Into<Condition>, target: Label) {
        self.emit(branch(Flow::Jump, condition, Some(target)));
    }

    pub fn call(&mut self, target: Label) {
        self.call_if(Test::Always, target);
    }

    pub fn call_if(&mut self, condition: impl Into<Condition>, target: Label) {
        self.emit(branch(Flow::Call, condition, Some(target)));
    }

    /// Calls a subroutine that finds `operand` at [`OPERAND`](super::operand::OPERAND).
    pub fn call_with(&mut self, target: Label, operand: Slot) {
        self.emit(Fields {
            slot: Some(operand),
            ..branch(Flow::CallWith, Test::Always, Some(target))
        });
    }

    pub fn ret(&mut self) {
        self.ret_if(Test::Always);
    }

    pub fn ret_if(&mut self, condition: impl Into<Condition>) {
        self.emit(branch(Flow::Return, condition, None));
    }

    /// Waits here until any test of Z could be answered. Where ways join, the delay allows for the
    /// slowest of them, so a rare way should do its own waiting.
    pub fn settle(&mut self) {
        let mut line = Line::new(Fields::default(), self.routine);
        line.accesses.push(read(Resource::Register(Register::Z), 0));
        self.push(line);
    }

    pub fn respond(&mut self) {
        self.emit(branch(Flow::Respond, Test::Always, None));
    }

    /// Runs `body` only if `condition` holds.
    pub fn when(&mut self, condition: impl Into<Condition>, body: impl FnOnce(&mut Self)) {
        let end = self.label();
        self.jump_if(!condition.into(), end);
        body(self);
        self.place(end);
    }

    /// Runs `then` if `condition` holds, and `otherwise` if not.
    pub fn either(
        &mut self,
        condition: impl Into<Condition>,
        then: impl FnOnce(&mut Self),
        otherwise: impl FnOnce(&mut Self),
    ) {
        let end = self.label();
        self.when(condition, |a| {
            then(a);
            a.jump(end);
        });
        otherwise(self);
        self.place(end);
    }
}

pub(super) fn branch(flow: Flow, condition: impl Into<Condition>, target: Option<Label>) -> Fields {
    Fields {
        flow: Some(flow),
        condition: Some(condition.into()),
        immediate: target.map(Immediate::Target),
        ..Fields::default()
    }
}
