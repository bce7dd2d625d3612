//! What the registers hold, on one way through a formula.

use super::control::Control;
use super::estimate::{Estimate, Multiple};
use crate::interval::{between, ten_to};
use dekatron_microprogram::assembler::operand::{Register, Slot, Sum, Test, NOUGHT, OPERAND};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_microprogram::isa::file::{self, REGISTER_BITS};
use dekatron_microprogram::isa::instruction::{Fact, Left, Shape, Shift, Status};
use dekatron_microprogram::Program;
use dekatron_model::open::Unit;

/// The digits of one of the numbers, times ±1 or ±2.
#[derive(Clone, Copy)]
pub(super) struct Digits {
    number: usize,
    factor: f64,
}

/// Digits, and the number whose exponent goes with them. `None` is for anything else.
#[derive(Clone, Copy, Default)]
pub(super) struct Held {
    pub digits: Option<Digits>,
    pub exponent: Option<usize>,
}

impl Held {
    fn of(number: usize) -> Self {
        Self {
            digits: Some(Digits {
                number,
                factor: 1.0,
            }),
            exponent: Some(number),
        }
    }

    /// Its digits, if its exponent is theirs.
    fn whole(self) -> Option<Digits> {
        self.digits.filter(|it| Some(it.number) == self.exponent)
    }
}

#[derive(Clone, Default)]
pub(super) struct State {
    pub at: usize,
    pub returns: Vec<usize>,
    pub control: Control,
    /// X, Y and Z, and the exponent.
    pub registers: [Option<Digits>; 3],
    pub exponent: Option<usize>,
    pub file: [Held; 1 << REGISTER_BITS],
    pub less: Option<bool>,
    /// The error that `Mark::ErrorAside` has taken.
    pub aside: f64,
    /// The jumps back that have been taken.
    pub laps: i32,
    /// Every number that has come up, and the addresses of those that are constants.
    numbers: Vec<Estimate>,
    constants: Vec<(usize, usize)>,
}

impl State {
    /// A new number. If it is no known multiple of another, it is one of itself.
    pub fn number(&mut self, mut number: Estimate) -> Held {
        let id = self.numbers.len();
        number
            .multiple
            .get_or_insert(Multiple::itself(id, number.value));
        self.numbers.push(number);
        Held::of(id)
    }

    pub fn accumulator(&self) -> Held {
        Held {
            digits: self.registers[Register::Z as usize],
            exponent: self.exponent,
        }
    }

    pub fn load(&mut self, held: Held) {
        (self.registers[Register::Z as usize], self.exponent) = (held.digits, held.exponent);
    }

    pub fn value(&self, held: Held) -> Option<Estimate> {
        let digits = held.whole()?;
        Some(self.numbers[digits.number].scaled(digits.factor))
    }

    pub fn read(&mut self, program: &Program, slot: Slot) -> Held {
        let (map, dim) = (program.map, program.code.dim);
        let address = match slot.0 {
            code if usize::from(code) < map.registers => return self.file[usize::from(code)],
            code if map.constant(code).is_some() => map.constant(code),
            file::INDEXED => self.control.i,
            _ if slot == OPERAND => {
                return (self.control.pointer).map_or(Held::default(), |it| self.read(program, it))
            }
            code @ file::BY_UNIT..file::POINTER => {
                let radians = self.control.answer(Test::Fact(Fact::Radians));
                let units = Unit::ALL
                    .iter()
                    .filter(|&&it| radians != Some(it != Unit::Rad));
                let entries = units.filter_map(|it| {
                    program.entry(map.first_address(code)? + usize::from(it.code()))
                });
                return self.number(Estimate::constant(dim, &Vec::from_iter(entries)));
            }
            _ => {
                let digits = slot.register().and_then(|it| self.registers[it as usize]);
                return Held {
                    digits,
                    exponent: None,
                };
            }
        };
        let Some((address, entry)) = address.and_then(|at| Some((at, program.entry(at)?))) else {
            return Held::default();
        };
        if let Some(&(_, number)) = self.constants.iter().find(|it| it.0 == address) {
            return Held::of(number);
        }
        self.constants.push((address, self.numbers.len()));
        self.number(Estimate::constant(dim, &[entry]))
    }

    /// The digits that `sum` gives, if it only copies, negates or doubles. `operand` is its operand's.
    pub fn sum(&self, Sum { left, term }: Sum, operand: Option<Digits>) -> Option<Digits> {
        let factor = f64::from(1 + u8::from(term.double)) * if term.subtract { -1.0 } else { 1.0 };
        match left {
            Left::Zero if term.shift == Shift::Unshifted => {
                let scaled = operand.map(|it| Digits {
                    factor: it.factor * factor,
                    ..it
                });
                scaled.filter(|it| it.factor.abs() <= 2.0)
            }
            Left::X | Left::Y | Left::Z if term.slot == NOUGHT => self.registers[left as usize - 1],
            _ => None,
        }
    }

    /// The same state, for the case that a number is only `part` of itself.
    fn narrowed(&self, number: usize, mut part: Estimate) -> Self {
        part.multiple = Some(Multiple::itself(number, part.value));
        let mut state = self.clone();
        state.numbers[number] = part;
        state
    }

    /// The cases that the exponent of `held` is below `exponent`, and that it is not.
    pub fn split(&self, held: Held, exponent: i32) -> Vec<(bool, Self)> {
        let Some(number) = held.exponent else {
            return vec![(true, self.clone()), (false, self.clone())];
        };
        let parts = [true, false]
            .into_iter()
            .zip(self.numbers[number].split(exponent));
        Vec::from_iter(
            parts.filter_map(|(below, part)| Some((below, self.narrowed(number, part?)))),
        )
    }

    /// One case for each cell of the accumulator's size.
    pub fn by_size(&self, dim: Dimensions) -> Vec<Self> {
        let Some(number) = self.exponent else {
            return vec![self.clone()];
        };
        Vec::from_iter(
            self.numbers[number]
                .cells(dim)
                .map(|part| self.narrowed(number, part)),
        )
    }

    /// Each answer that `test` can have, and the state in that case.
    pub fn ways(&self, test: Test) -> Vec<(bool, Self)> {
        let (held, value) = (self.accumulator(), self.value(self.accumulator()));
        let is_normal = held.whole().is_some_and(|it| it.factor.abs() == 1.0);
        let answer = match (test, value) {
            (Test::Status(Status::ExponentMinus), _) => return self.split(held, 0),
            (Test::Status(Status::ExponentZero), Some(_)) => {
                let from_zero = |(is_minus, state): (bool, Self)| match is_minus {
                    true => vec![(false, state)],
                    false => state.split(held, 1),
                };
                return Vec::from_iter(self.split(held, 0).into_iter().flat_map(from_zero));
            }
            (Test::Status(Status::Less), _) => self.less,
            (Test::Status(Status::Minus), Some(it)) => Some(it.value.low < 0.0),
            (Test::Status(Status::Zero), Some(it)) if it.is_zero() => Some(true),
            (Test::Status(Status::Zero), Some(it)) if it.value.abs().low > 0.0 => Some(false),
            // What is exact and not zero has a digit at its last place, or above.
            (
                Test::Status(Status::Zero),
                Some(Estimate {
                    exact: Some(exact), ..
                }),
            ) if is_normal && exact.last > -300 => {
                let number = held.exponent.expect("the accumulator is a number");
                let part =
                    self.numbers[number].sized(between(ten_to(exact.last).low, f64::INFINITY));
                let others = part.map(|part| (false, self.narrowed(number, part)));
                return Vec::from_iter(others.into_iter().chain([(true, self.clone())]));
            }
            (Test::Status(Status::PowerOfTen), Some(it)) if it.value.first_unit().high < 0.99 => {
                Some(false)
            }
            (Test::Status(Status::Large), Some(it)) if is_normal && it.value.low >= 0.0 => {
                let below_four = between(0.0, (ten_to(it.span()[1].min(300)) * 4.0).high);
                let number = held.exponent.expect("the accumulator is a number");
                let part = self.numbers[number]
                    .sized(below_four)
                    .filter(|_| it.span()[1] < 300);
                let from_four = between((ten_to(it.span()[0].max(-300)) * 4.0).low, f64::INFINITY);
                let large = (self.numbers[number].sized(from_four)).filter(|_| it.span()[0] > -300);
                let state = |part: Option<_>| {
                    part.map_or_else(|| self.clone(), |it| self.narrowed(number, it))
                };
                return vec![(true, state(large)), (false, state(part))];
            }
            // Normalising changes no value.
            (Test::Shape(Shape::Normal), _) if is_normal => Some(true),
            _ => None,
        };
        let ways = self.control.ways(test).filter(|way| answer != Some(!way.0));
        Vec::from_iter(ways.map(|(answer, control)| {
            (
                answer,
                Self {
                    control,
                    ..self.clone()
                },
            )
        }))
    }
}
