//! The microprogram as text.

use super::assembler::line::{Addition, Fields, Immediate, Line};
use super::assembler::operand::{Condition, Label, Slot};
use super::assembler::Table;
use super::Program;
use crate::core::isa::instruction::{
    Action, ExponentOp, Flow, Index, Left, Shift, Source, Test, When,
};
use std::fmt::Write;

const LEGEND: &str = "\
# The microprogram, one word a line: its address, the clocks that it waits, and what it does.
# The accumulator is Z x 10^E. [name] is in the register file, [*] is the subroutine's operand,
# >> shifts by digits, and a|b is a in the first pass and b in the second.
# In a loop, ± is the sign of the step and R is the residual Z, times 10 in a new decade.
";

/// The microprogram that the core runs, for people to read. The layout may change.
pub fn listing() -> String {
    let program = Program::standard();
    let (mut text, mut routine) = (LEGEND.to_owned(), "");
    for (address, line) in program.code.lines.iter().enumerate() {
        if line.routine == "unused" {
            continue;
        }
        if line.routine != routine {
            routine = line.routine;
            let _ = writeln!(text, "\n{routine}:");
        }
        let wait = match line.delay {
            0 => String::new(),
            delay => format!("+{delay}"),
        };
        let op = Table::op_at(address).map_or(String::new(), |(table, op)| match table {
            Table::Regular => format!("{}: ", op.name()),
            Table::Special => format!("special {}: ", op.name()),
        });
        let parts = Describer { program, line }.parts().join("; ");
        let _ = writeln!(text, "{address:5} {wait:3} {op}{parts}");
    }
    text
}

struct Describer<'a> {
    program: &'a Program,
    line: &'a Line,
}

impl Describer<'_> {
    fn parts(&self) -> Vec<String> {
        let fields = &self.line.fields;
        let parts: Vec<_> = [
            self.store(fields),
            fields.addition.map(|it| self.addition(it)),
            self.action(),
            fields.exponent.map(|op| self.exponent(op)),
            self.flow(),
        ]
        .into_iter()
        .flatten()
        .collect();
        match parts.is_empty() {
            true => vec!["wait".to_owned()],
            false => parts,
        }
    }

    fn slot(&self) -> String {
        let Slot { address, index } = self.line.fields.slot.expect("the word has an address");
        // A table's address may be that of an entry 0 which it does not have.
        let name = |skip: usize| &self.program.file[usize::from(address) + skip].name;
        let first = self.program.file.iter().position(|it| it.name == *name(1));
        let entry = first.and_then(|first| usize::from(address).checked_sub(first));
        match (index, entry) {
            (Index::Direct, _) => format!("[{}]", name(0)),
            (Index::Pointer, _) => "[*]".to_owned(),
            (Index::Decade, _) => format!("[{} J]", name(2)),
            (Index::Table, Some(entry @ 1..)) => format!("[{} I+{entry}]", name(1)),
            (Index::Table, _) if name(0) == "0" => format!("[I x {}]", name(1)),
            (Index::Table, _) => format!("[{} I]", name(1)),
        }
    }

    fn number(&self) -> i32 {
        match self.line.fields.immediate {
            Some(Immediate::Number(number)) => number,
            _ => 0,
        }
    }

    fn store(&self, fields: &Fields) -> Option<String> {
        let left = fields.left.unwrap_or_default();
        let what = match (fields.store_digits, fields.store_exponent) {
            (true, true) => format!("{left:?}, E"),
            (true, false) => format!("{left:?}"),
            (false, true) => "E".to_owned(),
            (false, false) => return None,
        };
        Some(format!("{} = {what}", self.slot()))
    }

    fn addition(&self, Addition { destination, term }: Addition) -> String {
        let left = match self.line.fields.left.unwrap_or_default() {
            Left::Zero => "0".to_owned(),
            Left::TenZ => "10 Z".to_owned(),
            Left::Residual => "R".to_owned(),
            register => format!("{register:?}"),
        };
        let shift = match term.shift {
            Shift::Mute => return format!("{destination:?} = {left}"),
            Shift::Unshifted => "",
            Shift::One => ">>1",
            Shift::Count => ">>K",
            Shift::Decade => ">>J",
            Shift::Twice => ">>2J",
            Shift::Cross => ">>(2J-K)",
            Shift::Sign => ">>63",
        };
        let source = match term.source {
            Source::File => self.slot(),
            register => format!("{register:?}"),
        };
        let steered = matches!(
            self.line.fields.when,
            When::Digit | When::Decide | When::Follow
        );
        match (left.as_str(), steered, term.subtract) {
            ("0", false, false) => format!("{destination:?} = {source}{shift}"),
            ("0", false, true) => format!("{destination:?} = -{source}{shift}"),
            (_, false, false) => format!("{destination:?} = {left} + {source}{shift}"),
            (_, false, true) => format!("{destination:?} = {left} - {source}{shift}"),
            (_, true, false) => format!("{destination:?} = {left} ± {source}{shift}"),
            (_, true, true) => format!("{destination:?} = {left} ∓ {source}{shift}"),
        }
    }

    fn exponent(&self, op: ExponentOp) -> String {
        match op {
            _ if self.line.fields.when == When::Leading => "Z = 10 Z; E += -1".to_owned(),
            ExponentOp::Keep => String::new(),
            ExponentOp::Set => format!("E = {}", self.number()),
            ExponentOp::Add => format!("E += {}", self.number()),
            ExponentOp::Compare => format!("Less = E < {}", -self.number()),
            ExponentOp::Load => format!("E = {}", self.slot()),
            ExponentOp::AddStored => format!("E += {}", self.slot()),
            ExponentOp::SubtractStored => format!("E -= {}", self.slot()),
            ExponentOp::LoadTally => "E = tally".to_owned(),
            ExponentOp::AddTally => "E += tally".to_owned(),
            ExponentOp::Halve => "E = E/2".to_owned(),
            ExponentOp::Negate => "E = -E".to_owned(),
        }
    }

    fn action(&self) -> Option<String> {
        let (action, flag) = self.line.fields.action?;
        let count = match (self.number() & 63, self.number() >> 6) {
            (fast, wide) if fast == wide => fast.to_string(),
            (fast, wide) => format!("{fast}|{wide}"),
        };
        Some(match action {
            Action::Nothing => return None,
            Action::Set => format!("set {flag:?}"),
            Action::Clear => format!("clear {flag:?}"),
            Action::Assign => format!("{flag:?} = {}", self.condition()),
            Action::Raise => format!("set {flag:?}{}", self.clause("if")),
            Action::Toggle => format!("invert {flag:?}{}", self.clause("if")),
            Action::Restart => "clear all flags".to_owned(),
            Action::Count => format!("K = {count}"),
            Action::CountExponent => "K = |E|".to_owned(),
            Action::CountCross => "K = 2J-K".to_owned(),
            Action::Decade => "J = |E|".to_owned(),
            Action::Limit => format!("K = 0; L = {count}"),
            Action::LimitExponent => "K = 0; L = |E|".to_owned(),
            Action::Extend => format!("L = {count}"),
            Action::Table => format!("I = {count}"),
            Action::TableExponent => "I = E".to_owned(),
            Action::TableDigit => "I = first digit of Z".to_owned(),
            Action::Multiply => "start multiplying".to_owned(),
            Action::Divide => "start dividing".to_owned(),
            Action::PseudoDivide => "start pseudo-dividing".to_owned(),
            Action::PseudoMultiply => "start pseudo-multiplying".to_owned(),
        })
    }

    fn condition(&self) -> String {
        match self.line.fields.condition.unwrap_or(Test::Always.into()) {
            Condition { test, invert: true } => format!("not {test:?}"),
            Condition { test, .. } => format!("{test:?}"),
        }
    }

    fn clause(&self, word: &str) -> String {
        match self.condition().as_str() {
            "Always" => String::new(),
            condition => format!(" {word} {condition}"),
        }
    }

    fn flow(&self) -> Option<String> {
        let target = match self.line.target() {
            Some(Label::Routine(name)) => name.to_owned(),
            Some(local) => self.program.code.address(local).to_string(),
            None => String::new(),
        };
        Some(match self.line.flow() {
            Flow::Next => return None,
            Flow::Jump => format!("go to {target}{}", self.clause("if")),
            Flow::Call => format!("call {target}{}", self.clause("if")),
            Flow::CallWith => format!("call {target} {}", self.slot()),
            Flow::Return => format!("return{}", self.clause("if")),
            Flow::Repeat => format!("repeat{}", self.clause("while")),
            Flow::Dispatch if self.number() == Table::Special as i32 => "dispatch special".into(),
            Flow::Dispatch => "dispatch".to_owned(),
            Flow::Respond => "respond".to_owned(),
        })
    }
}
