//! Builds the console's program. Each method adds what [`Opcode`] says of its namesake.

use super::isa::{
    Condition, Input, Opcode, Output, Transfer, BYTE_LITERAL, CALL_DEPTH, PROGRAM_SIZE,
    WORD_LITERAL, WRITABLE,
};
use rust_hdl::prelude::Bits;
use std::collections::{HashMap, HashSet};

/// What the processor's memories hold at power-up.
pub struct Image {
    pub(super) program: Vec<u8>,
    pub(super) constants: Vec<u8>,
}

/// One of the processor's variables.
#[derive(Clone, Copy)]
pub struct Variable(u8);

impl Variable {
    /// The first data address above the variables.
    pub const END: i32 = 16 + BYTE_LITERAL as i32;

    pub const fn number(number: u8) -> Self {
        assert!(number < BYTE_LITERAL);
        Self(number)
    }
}

pub enum Operand {
    Variable(Variable),
    Literal(i32),
}

impl From<Variable> for Operand {
    fn from(variable: Variable) -> Self {
        Self::Variable(variable)
    }
}

impl From<i32> for Operand {
    fn from(value: i32) -> Self {
        Self::Literal(value)
    }
}

impl From<u8> for Operand {
    fn from(character: u8) -> Self {
        Self::Literal(character.into())
    }
}

/// A place in the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    Named(&'static str),
    Numbered(usize),
}

/// Where control can go from an instruction.
#[derive(Clone, Copy)]
enum Flow {
    Jump(Label),
    Branch(Label),
    Call(Label),
    Return,
}

#[derive(Default)]
pub struct Assembler {
    program: Vec<u8>,
    constants: Vec<u8>,
    labels: usize,
    places: HashMap<Label, usize>,
    flows: HashMap<usize, Flow>,
}

macro_rules! instructions {
    ($operand:ty: $($method:ident $opcode:ident),+) => {
        $(pub fn $method(&mut self, operand: $operand) -> &mut Self {
            self.operate(Opcode::$opcode, operand.into())
        })+
    };
}

impl Assembler {
    instructions!(impl Into<Operand>: add Add, sub Subtract, compare Compare, and And, xor Xor);
    instructions!(Variable: store Store, increment Increment, decrement Decrement);
    instructions!(Variable: rotate Rotate, read Read, write Write);

    pub fn load(&mut self, operand: impl Into<Operand>) -> &mut Self {
        match operand.into() {
            Operand::Literal(small @ 0..16) => self.emit(Opcode::Small, small as u8),
            operand => self.operate(Opcode::Load, operand),
        }
    }

    /// A load and a store.
    pub fn set(&mut self, variable: Variable, value: impl Into<Operand>) -> &mut Self {
        self.load(value).store(variable)
    }

    pub fn input(&mut self, port: Input) -> &mut Self {
        self.emit(Opcode::Port, port as u8)
    }

    pub fn output(&mut self, port: Output) -> &mut Self {
        self.emit(Opcode::Port, port as u8)
    }

    pub fn jump(&mut self, target: Label) {
        self.transfer(Opcode::Jump, Transfer::Jump as u8, Flow::Jump(target));
    }

    pub fn call(&mut self, target: Label) -> &mut Self {
        self.transfer(Opcode::Jump, Transfer::Call as u8, Flow::Call(target))
    }

    pub fn ret(&mut self) {
        self.transfer(Opcode::Jump, Transfer::Return as u8, Flow::Return);
    }

    pub fn branch(&mut self, condition: Condition, target: Label) -> &mut Self {
        self.transfer(Opcode::Branch, condition as u8, Flow::Branch(target))
    }

    /// Runs `body` if `condition` holds.
    pub fn when<T>(&mut self, condition: Condition, body: impl FnOnce(&mut Self) -> T) {
        let end = self.label();
        self.transfer(Opcode::Branch, condition as u8 ^ 1, Flow::Branch(end));
        body(self);
        self.place(end);
    }

    /// A label to [`place`](Self::place) later.
    pub fn label(&mut self) -> Label {
        self.labels += 1;
        Label::Numbered(self.labels)
    }

    pub fn place(&mut self, label: Label) -> &mut Self {
        let earlier = self.places.insert(label, self.program.len());
        assert!(earlier.is_none(), "{label:?} is placed twice");
        self
    }

    /// A label for the next instruction.
    pub fn here(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    /// The data address of `bytes`. New constants follow each other with no gap.
    pub fn constant(&mut self, bytes: &[u8]) -> i32 {
        let known = self
            .constants
            .windows(bytes.len())
            .position(|run| run == bytes);
        let offset = known.unwrap_or_else(|| {
            self.constants.extend(bytes);
            self.constants.len() - bytes.len()
        });
        WRITABLE + offset as i32
    }

    /// # Panics
    /// If the program does not fit, lacks a label, or nests its calls too deep.
    pub fn finish(mut self) -> Image {
        let size = self.program.len();
        assert!(
            size <= PROGRAM_SIZE,
            "{size} bytes overfill the program memory"
        );
        self.check_calls();
        for (&at, flow) in &self.flows {
            if let Flow::Jump(label) | Flow::Branch(label) | Flow::Call(label) = flow {
                let [high, low] = (self.address(*label) as u16).to_be_bytes();
                self.program[at] |= high;
                self.program[at + 1] = low;
            }
        }
        Image {
            program: self.program,
            constants: self.constants,
        }
    }

    /// Follows every path from reset with the return addresses that the hardware would hold. A
    /// routine may jump out for good; the address that it leaves behind falls off in time.
    fn check_calls(&self) {
        let mut seen = HashSet::new();
        let mut open = vec![(0, Vec::new())];
        while let Some((at, mut returns)) = open.pop() {
            assert!(at < self.program.len(), "the program runs off its end");
            if !seen.insert((at, returns.clone())) {
                continue;
            }
            let next = match self.flows.get(&at) {
                // A literal is stepped over like an instruction, as it has no flow.
                None => at + 1,
                Some(&Flow::Jump(label)) => self.address(label),
                Some(&Flow::Branch(label)) => {
                    open.push((at + 2, returns.clone()));
                    self.address(label)
                }
                Some(&Flow::Call(label)) => {
                    returns.insert(0, at + 2);
                    returns.truncate(CALL_DEPTH);
                    self.address(label)
                }
                Some(Flow::Return) => {
                    assert!(!returns.is_empty(), "the return at {at} has no address");
                    returns.remove(0)
                }
            };
            open.push((next, returns));
        }
    }

    fn address(&self, label: Label) -> usize {
        let place = self.places.get(&label);
        *place.unwrap_or_else(|| panic!("{label:?} is never placed"))
    }

    fn emit(&mut self, opcode: Opcode, argument: u8) -> &mut Self {
        let code: Bits<4> = opcode.into();
        self.program.push(code.to_u8() << 4 | argument);
        self
    }

    fn operate(&mut self, opcode: Opcode, operand: Operand) -> &mut Self {
        let (argument, literal) = match operand {
            Operand::Variable(Variable(number)) => (number, vec![]),
            Operand::Literal(byte @ 0..256) => (BYTE_LITERAL, vec![byte as u8]),
            Operand::Literal(word) => {
                let word = i16::try_from(word).expect("a literal fits sixteen bits");
                (WORD_LITERAL, word.to_le_bytes().to_vec())
            }
        };
        self.emit(opcode, argument).program.extend(literal);
        self
    }

    fn transfer(&mut self, opcode: Opcode, kind: u8, flow: Flow) -> &mut Self {
        self.flows.insert(self.program.len(), flow);
        self.emit(opcode, kind << 2);
        if !matches!(flow, Flow::Return) {
            self.program.push(0);
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A loop that calls a routine, which calls another, and so on to `depth`.
    fn nested(depth: usize) -> Image {
        let mut a = Assembler::default();
        let (start, mut routine) = (a.here(), a.label());
        a.call(routine).jump(start);
        for _ in 1..depth {
            let inner = a.label();
            a.place(routine).call(inner).ret();
            routine = inner;
        }
        a.place(routine).ret();
        a.finish()
    }

    #[test]
    fn calls_are_linked() {
        assert_eq!(nested(2).program, [0xe4, 4, 0xe0, 0, 0xe4, 7, 0xe8, 0xe8]);
    }

    #[test]
    #[should_panic(expected = "has no address")]
    fn calls_deeper_than_the_hardware_are_refused() {
        nested(CALL_DEPTH + 1);
    }
}
