//! The loops that the hardware's state machines steer.
//!
//! Their words run clock by clock in step with the machine, so they take no delays. The word that
//! starts the machine waits for all that the loop reads.

use super::flow::branch;
use super::hazard::{self, write, Access, Kind, Resource};
use super::line::Method;
use super::line::{Fields, Immediate, Line, Mark};
use super::operand::{Register, Sum};
use super::{addition, Assembler};
use crate::core::isa::instruction::{Action, ExponentOp, Flag, Flow, Left, Test, When};

impl Assembler {
    /// Shifts Z left until its first digit is in the units' place, and keeps its value.
    pub fn drop_leading_digits(&mut self) {
        self.emit(Fields {
            when: When::Leading,
            exponent: Some(ExponentOp::Add),
            immediate: Some(Immediate::Number(-1)),
            ..branch(Flow::Repeat, Test::Leading, None)
        });
    }

    /// Does `register = sum` once for each unit of each digit of Z, from decade K to decade L.
    /// Z must be from -10 to below 10, and is lost.
    pub fn multiply_loop(&mut self, register: Register, sum: Sum) {
        let word = Fields {
            when: When::Digit,
            flow: Some(Flow::Repeat),
            condition: Some(Test::Running.into()),
            ..addition(register, sum)
        };
        // The first addition issues two clocks after the start, and the last one before the exit.
        self.start(Action::Multiply, &[word], 2);
        let last = hazard::accesses(&word)
            .into_iter()
            .filter(|it| it.kind == Kind::WriteSum);
        let written = last.map(|access| access.later(-1));
        self.pin(
            word,
            written
                .chain([write(Resource::Register(Register::Z), 0)])
                .collect(),
        );
    }

    /// Runs the divider from decade K to decade L, with `turn` as the words of one turn.
    ///
    /// Within a turn a source is read as it was when the turn began. A register can be a source
    /// three words after it is written, and the residual is tested two words after; `None` is a
    /// word that only lets time pass. The loop leaves Z scaled for decade L + 1, and K = L + 1.
    pub fn divider_loop(&mut self, method: Method, turn: &[Option<(Register, Sum, When)>]) {
        let word = |part: &Option<(Register, Sum, When)>| {
            part.map_or_else(Fields::default, |(register, sum, when)| Fields {
                when,
                ..addition(register, sum)
            })
        };
        let words: Vec<_> = turn.iter().map(word).collect();
        let action = match method {
            Method::Division | Method::Root => Action::Divide,
            Method::Logarithm | Method::Vectoring => Action::PseudoDivide,
            Method::Exponential | Method::Rotation => Action::PseudoMultiply,
        };
        self.mark(Mark::Loop(method));
        self.start(action, &words, 1);

        // `Running` falls three clocks after the first word of the last turn issues. That turn
        // only shifts Z, when its word on the residual reaches the add stage.
        let residual = words.iter().position(|it| it.left == Some(Left::Residual));
        let shifted = 1 + residual.expect("a turn works on the residual") as i8;
        let (top, end) = (self.here(), self.label());
        let (watcher, last) = (3 % words.len(), words.len() - 1);
        for (at, word) in words.into_iter().enumerate() {
            let flow = match (at == watcher, at == last) {
                (true, true) => branch(Flow::Jump, Test::Running, Some(top)),
                (true, false) => branch(Flow::Jump, !Test::Running, Some(end)),
                (false, true) => branch(Flow::Jump, Test::Always, Some(top)),
                (false, false) => Fields::default(),
            };
            let word = Fields {
                flow: flow.flow,
                condition: flow.condition,
                immediate: flow.immediate,
                ..word
            };
            let written = (at == watcher).then(|| write(Resource::Register(Register::Z), shifted));
            self.pin(word, written.into_iter().collect());
        }
        self.place(end);
    }

    fn start(&mut self, action: Action, words: &[Fields], first: i8) {
        let fields = Fields {
            action: Some((action, Flag::default())),
            ..Fields::default()
        };
        let mut line = Line::new(fields, self.routine);
        for (word, clock) in words.iter().zip(first..) {
            let reads = hazard::accesses(word).into_iter().filter(|it| it.is_read());
            line.accesses.extend(reads.map(|it| it.later(clock)));
        }
        self.push(line);
    }

    fn pin(&mut self, fields: Fields, accesses: Vec<Access>) {
        self.push(Line {
            accesses,
            pinned: true,
            ..Line::new(fields, self.routine)
        });
    }
}
