//! Labels, branches and subroutines.

use super::body::Body;
use super::hazard::{Kind, Resource};
use super::line::Line;
use super::operand::{Condition, Label, Laps, Register, Slot, ALWAYS};
use super::state::Assembler;
use crate::isa::instruction::Flow;

impl Assembler {
    /// Starts a routine. The one before runs on into it, unless it has left.
    pub fn routine(&mut self, label: Label) {
        let Label::Routine(name) = label else {
            panic!("a routine needs a name")
        };
        self.routine = name;
        self.place(label);
    }

    /// The same for a subroutine that gives its caller `results`, besides the accumulator. The
    /// caller may read nothing else that the subroutine can overwrite.
    pub fn routine_giving(&mut self, label: Label, results: &[Resource]) {
        self.routine(label);
        self.results.insert(label, results.to_vec());
    }

    /// A label that is yet to be placed.
    pub fn label(&mut self) -> Label {
        self.locals += 1;
        Label::Local(self.locals)
    }

    pub fn place(&mut self, label: Label) {
        assert!(self.marks.is_empty(), "a mark stands before {label:?}");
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
        self.jump_if(ALWAYS, target);
    }

    pub fn jump_if(&mut self, condition: impl Into<Condition>, target: Label) {
        self.transfer(Body::Branch(condition.into()), Flow::Jump, Some(target));
    }

    /// A call that `ret` follows becomes a jump.
    pub fn call(&mut self, target: Label) -> &mut Self {
        self.call_if(ALWAYS, target);
        self
    }

    pub fn call_if(&mut self, condition: impl Into<Condition>, target: Label) {
        self.transfer(Body::Branch(condition.into()), Flow::Call, Some(target));
    }

    /// Calls a subroutine that finds `operand` at [`OPERAND`](super::operand::OPERAND).
    pub fn call_with(&mut self, target: Label, operand: Slot) -> &mut Self {
        self.transfer(Body::With(operand), Flow::Call, Some(target));
        self
    }

    pub fn jump_with(&mut self, target: Label, operand: Slot) {
        self.transfer(Body::With(operand), Flow::Jump, Some(target));
    }

    pub fn ret(&mut self) {
        self.ret_if(ALWAYS);
    }

    pub fn ret_if(&mut self, condition: impl Into<Condition>) {
        self.transfer(Body::Branch(condition.into()), Flow::Return, None);
    }

    /// Returns no sooner than a normalising return would, so that no caller has to allow for a
    /// rare way.
    pub fn ret_settled(&mut self) {
        self.ret();
        self.wait_for(Register::Z, 1);
    }

    /// Delays what was last written until `resource` is ready within `clocks` of its issue.
    pub fn wait_for(&mut self, resource: impl Into<Resource>, clocks: i8) {
        self.last().accesses.push(Kind::Read.of(resource, clocks));
    }

    /// Where ways join, a delay allows for the slowest of them. This moves the delay of what was
    /// last written back to the jumps that need it.
    pub fn hurry(&mut self) {
        self.last().hurried = true;
    }

    /// Sets the exponent to `count`. The bound that this gives is read from the microinstruction.
    pub fn start_counting(&mut self, counting: &'static str, count: i32) -> Laps {
        let counter = Some(self.here());
        self.set_exponent(count);
        Laps {
            counter,
            ..Laps::new(counting, 0)
        }
    }

    /// States the bound on the loop that the last jump closes. After a call, it states a lower
    /// bound on a loop of the subroutine.
    pub fn at_most(&mut self, laps: Laps) {
        self.last().laps = Some(laps);
    }

    /// Ends the request. `Inexact` is raised if `Lost` holds, which must have had time to settle.
    pub fn respond_if(&mut self, condition: impl Into<Condition>) {
        self.transfer(Body::Branch(condition.into()), Flow::Respond, None);
    }

    /// Responds once the digits that were stored in `slot` are there, for the next request to read.
    pub fn respond_having_stored(&mut self, slot: Slot) {
        self.respond_if(ALWAYS);
        self.wait_for(Resource::Digits(slot), 0);
    }

    /// Runs `body` only if `condition` holds.
    pub fn when(&mut self, condition: impl Into<Condition>, body: impl FnOnce(&mut Self)) {
        let end = self.label();
        self.jump_if(!condition.into(), end);
        body(self);
        self.join(end);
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
        self.join(end);
    }

    /// Places `label`, with any marks that are waiting left on the way that comes from above.
    pub fn join(&mut self, label: Label) {
        let runs_on = |it: &&mut Line| matches!(it.flow, Flow::Next | Flow::Call);
        if let Some(last) = self.lines.last_mut().filter(runs_on) {
            last.marks_after.append(&mut self.marks);
        }
        self.place(label);
    }
}
