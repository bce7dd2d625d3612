//! The microprogram as text.

use super::assembler::body::{Argument, Body};
use super::assembler::line::Line;
use super::assembler::operand::{
    Condition, Label, PerPass, Register, Slot, Sum, Test, ALWAYS, NOUGHT, QX, QY, TALLY,
};
use super::assembler::{Table, RESERVED};
use crate::isa::build::Build;
use crate::isa::file::{self, FILE_BITS, REGISTER_BITS};
use crate::isa::instruction::{Action, ExponentOp, Flag, Flow, Left, Role, Shift, PROGRAM_BITS};
use crate::isa::opcodes::operation;
use crate::isa::size::Size;
use crate::program::Program;
use std::fmt::Write;

const LEGEND: &str = "\
# The microprogram, one microinstruction a line: its address, the clocks that it waits, and what it does.
# The accumulator is Z x 10^E. [name] is in the register file, [*] is the subroutine's operand,
# >> shifts by digits, and a|b is a in the first pass and b in the second.
# In a loop, s is the step, and R is the residual Z, times 10 in a new decade.
";

/// The microprogram that a core runs, for people to read. The layout may change.
pub fn listing(build: Build) -> String {
    listed(Program::of(build.core()), build.size())
}

/// The same for an IEEE unit.
pub fn ieee_listing(build: Build) -> String {
    listed(Program::of(build.ieee()), build.size())
}

fn listed(program: &Program, size: Size) -> String {
    let (mut text, mut routine, tables) = (LEGEND.to_owned(), "", program.code.tables);
    let lines = program.code.lines.iter().enumerate();
    for (address, line) in lines.filter(|(_, line)| line.routine != RESERVED) {
        if line.routine != routine {
            routine = line.routine;
            let _ = writeln!(text, "\n{routine}:");
        }
        let wait = match line.delay {
            0 => String::new(),
            delay => format!("+{delay}"),
        };
        let mut entries = tables.entries();
        let entry = entries.find(|&(table, opcode)| tables.address(table, opcode) == address);
        let op = entry.map_or(String::new(), |(table, opcode)| {
            let name = operation(opcode).map_or(opcode.to_string(), |op| op.to_string());
            match table {
                Table::Regular => format!("{name}: "),
                Table::Special => format!("special {name}: "),
                Table::Exact => format!("exact {name}: "),
            }
        });
        let parts = Describer { program, line }.parts().join("; ");
        let _ = writeln!(text, "{address:5} {wait:3} {op}{parts}");
    }
    text + &room(program, size)
}

/// How full each memory is as the linker has made it, and how large it would let it grow.
fn room(program: &Program, size: Size) -> String {
    let line = |name: &str, used: usize, built: usize, most: usize| {
        format!("{name}: {used} of {built} used; the linker allows {most}\n")
    };
    let (words, registers) = (program.code.lines.len(), program.map.registers);
    let constants = program.file[registers..].iter().flatten().count();
    let name = format!("microinstructions of {} bits", program.width());
    format!("\nThe {size} core's memories\n")
        + &line(&name, words, program.capacity(size), 1 << PROGRAM_BITS)
        + &line(
            "constants",
            constants,
            program.file_capacity() - registers,
            (1 << FILE_BITS) - registers,
        )
        + &line(
            "working registers",
            program.registers_written(),
            registers,
            1 << REGISTER_BITS,
        )
        + &format!("return stack: {} deep\n", program.code.depth)
}

struct Describer<'a> {
    program: &'a Program,
    line: &'a Line,
}

impl Describer<'_> {
    fn parts(&self) -> Vec<String> {
        let work = match self.line.body {
            Body::Sum {
                destination,
                sum,
                exponent,
            } => vec![
                destination.map(|to| self.sum(to, sum, None)),
                self.exponent(exponent, sum.term.slot),
            ],
            Body::Step {
                destination,
                sum,
                role,
            } => {
                vec![destination.map(|to| self.sum(to, sum, Some(role)))]
            }
            Body::Store {
                slot,
                digits,
                exponent,
            } => {
                let digits = digits.map(|register| format!("{register:?}"));
                let what = Vec::from_iter(digits.into_iter().chain(exponent.then(|| "E".into())));
                vec![Some(format!("{} = {}", self.slot(slot), what.join(", ")))]
            }
            Body::Enter(bits) => (Flag::ALL[Flag::Negative as usize..].iter().enumerate())
                .filter(|(bit, _)| bits >> bit & 1 == 1)
                .map(|(bit, flag)| Some(format!("{} {flag:?}", ["clear", "set"][bit.min(1)])))
                .collect(),
            Body::Act(action, argument) => vec![Some(self.action(action, argument))],
            Body::Branch(_) | Body::With(_) => vec![],
        };
        let parts: Vec<_> = work.into_iter().chain([self.flow()]).flatten().collect();
        match parts.is_empty() {
            true => vec!["wait".to_owned()],
            false => parts,
        }
    }

    fn name_at(&self, address: usize) -> &str {
        self.program.name(address).unwrap_or("unused")
    }

    fn slot(&self, slot: Slot) -> String {
        if let Some(register) = slot.register() {
            return format!("{register:?}");
        }
        let name = match slot.0 {
            file::POINTER => "*",
            file::LOGARITHM => "ln(1 + s)",
            file::OPPOSITE_LOGARITHM => "ln(1 - s)",
            file::ANGLE => "atan s",
            file::STRETCH => "stretch of s",
            file::HALF_SQUARE => "s^2/2",
            file::INDEXED => "I",
            file::SECOND_OF_PAIR => "I + 1",
            code => (self.program.map.first_address(code)).map_or("unused", |at| self.name_at(at)),
        };
        format!("[{name}]")
    }

    fn sum(&self, to: Register, Sum { left, term }: Sum, role: Option<Role>) -> String {
        let dim = self.program.code.dim;
        let left = match (left, role) {
            (Left::Zero, _) => "0".to_owned(),
            (Left::TenZ, None) => "10 Z".to_owned(),
            (Left::TenZ, Some(_)) => "R".to_owned(),
            (Left::Head, _) => format!("the first {} digits of Z", dim.precision),
            (register, _) => format!("{register:?}"),
        };
        let shift = match term.shift {
            Shift::Unshifted => "",
            Shift::One => ">>1",
            Shift::Count => ">>K",
            Shift::Decade => ">>J",
            Shift::Twice => ">>2J",
            Shift::Cross => ">>(2J-K)",
            Shift::Sign => &format!(">>{}", dim.left_shifts - 1),
            Shift::Exponent => ">>|E|",
        };
        let factor = match role {
            None if term.double => "2 ",
            None | Some(Role::Even) => "",
            Some(_) if term.slot.0 & file::STEP_MASK == file::LOGARITHM => "sign(s) ",
            Some(_) => "s ",
        };
        let right = format!("{factor}{}{shift}", self.slot(term.slot));
        match (left.as_str(), term.subtract) {
            _ if term.slot == NOUGHT => format!("{to:?} = {left}"),
            ("0", false) => format!("{to:?} = {right}"),
            ("0", true) => format!("{to:?} = -{right}"),
            (_, false) => format!("{to:?} = {left} + {right}"),
            (_, true) => format!("{to:?} = {left} - {right}"),
        }
    }

    fn exponent(&self, op: ExponentOp, slot: Slot) -> Option<String> {
        let operand = match slot {
            TALLY => "tally".to_owned(),
            QX => "Qx".to_owned(),
            QY => "Qy".to_owned(),
            _ => self.slot(slot),
        };
        match op {
            ExponentOp::Load => Some(format!("E = {operand}")),
            ExponentOp::AddStored => Some(format!("E += {operand}")),
            ExponentOp::SubtractStored => Some(format!("E -= {operand}")),
            _ => None,
        }
    }

    fn action(&self, action: Action, argument: Argument) -> String {
        let (number, count) = match argument {
            Argument::Flag(flag, condition) => return on_flag(action, flag, condition),
            Argument::Number(number) => (number, None),
            Argument::Count(PerPass { first, second }) if first == second => {
                (first.into(), Some(first.to_string()))
            }
            Argument::Count(PerPass { first, second }) => (0, Some(format!("{first}|{second}"))),
            Argument::Nothing => (0, None),
        };
        let limit = count
            .as_ref()
            .map_or(String::new(), |it| format!("; L = {it}"));
        let count = count.unwrap_or_default();
        let table = || format!("I = {number} ({})", self.name_at(number as usize));
        match action {
            Action::Index => table(),
            Action::IndexOn => format!("I += {number}"),
            Action::IndexByExponent => table() + " + E",
            Action::IndexByDigit => table() + " + the even part of Z's first digit",
            Action::SetExponent => format!("E = {number}"),
            Action::AddExponent => format!("E += {number}"),
            Action::CompareExponent => format!("Less = E < {}", -number),
            Action::HalveExponent => "E = E/2".to_owned(),
            Action::NegateExponent => "E = -E".to_owned(),
            Action::Restart => "reset the flags; set Wide".to_owned(),
            Action::Mode => format!("mode = {number}"),
            Action::Count => format!("K = {count}"),
            Action::CountByExponent => "K = E".to_owned(),
            Action::ExponentByDigit => "E = Z's first digit".to_owned(),
            Action::Limit => format!("L = {count}"),
            Action::Decade => format!("J = |E|; K = 0{limit}"),
            Action::FixedDecade => format!("J = K = {count}"),
            loop_ => format!("start {loop_:?}{limit}"),
        }
    }

    fn flow(&self) -> Option<String> {
        let mut target = match self.line.target {
            Some(Label::Routine(name)) => name.to_owned(),
            Some(local) => self.program.code.address(local).to_string(),
            None => String::new(),
        };
        if let Body::With(slot) = self.line.body {
            target += &format!(" {}", self.slot(slot));
        }
        let clause = clause(self.line.condition());
        Some(match self.line.flow {
            Flow::Next => return None,
            Flow::Jump => format!("go to {target}{clause}"),
            Flow::Call => format!("call {target}{clause}"),
            Flow::Return => format!("return{clause}"),
            Flow::Respond => format!("respond{clause}"),
            Flow::Repeat => "repeat the loop".to_owned(),
            Flow::Dispatch => "dispatch".to_owned(),
            Flow::DispatchSpecial => "dispatch special".to_owned(),
            Flow::DispatchExact => "dispatch exact".to_owned(),
        })
    }
}

fn on_flag(action: Action, flag: Flag, condition: Condition) -> String {
    match action {
        Action::Assign if condition == ALWAYS => format!("set {flag:?}"),
        Action::Assign if condition == !ALWAYS => format!("clear {flag:?}"),
        Action::Assign => format!("{flag:?} = {}", test(condition)),
        Action::Raise => format!("set {flag:?}{}", clause(condition)),
        _ => format!("invert {flag:?}{}", clause(condition)),
    }
}

fn test(Condition { test, invert }: Condition) -> String {
    let name = match test {
        Test::Status(status) => format!("{status:?}"),
        Test::Fact(fact) => format!("{fact:?}"),
        Test::Flag(flag) => format!("{flag:?}"),
        Test::Shape(shape) => format!("{shape:?}"),
    };
    format!("{}{name}", if invert { "not " } else { "" })
}

fn clause(condition: Condition) -> String {
    match condition {
        ALWAYS => String::new(),
        _ => format!(" if {}", test(condition)),
    }
}
