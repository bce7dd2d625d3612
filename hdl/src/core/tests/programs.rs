//! The pipeline and the assembler together: whatever the packing and the delays, a program must do
//! what its operations would do one after another.

use super::bench::{Bench, OPERANDS};
use super::{seeded, ten_to};
use crate::core::machine::figures::{DIGITS, GUARD, UNITS};
use dekatron_microprogram::assembler::operand::Register::{self, X, Y, Z};
use dekatron_microprogram::assembler::operand::{Slot, Term};
use dekatron_microprogram::assembler::Assembler;
use dekatron_microprogram::isa::digits::Digits;
use dekatron_microprogram::isa::instruction::{Action, Flag, Left, Shape, Shift, Status};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use rand::seq::SliceRandom;
use rand::Rng;

const SLOTS: usize = 3;

/// The state that the operations written so far should leave.
#[derive(Clone)]
struct Expected {
    registers: [BigInt; 3],
    exponent: i32,
    slots: [(BigInt, i32); SLOTS],
    k: usize,
    toggled: bool,
}

impl Expected {
    fn start(a: &mut Assembler) -> Self {
        let [x, y] = OPERANDS.map(|digits| ten_to(UNITS - 15) * digits);
        a.set(Z, X);
        a.set_exponent(0);
        a.count(Action::Count, 0);
        (0..SLOTS).for_each(|at| a.store(Slot(at as u8)));
        Self {
            slots: std::array::from_fn(|_| (x.clone(), 0)),
            registers: [x.clone(), y, x],
            exponent: 0,
            k: 0,
            toggled: false,
        }
    }

    fn get(&self, register: Register) -> BigInt {
        self.registers[register as usize].clone()
    }

    /// Writes one operation, unless its result would be out of range.
    fn step(&mut self, a: &mut Assembler, random: &mut impl Rng) {
        let at = random.gen_range(0..SLOTS);
        let (slot, register) = (Slot(at as u8), *[X, Y, Z].choose(random).unwrap());
        let (z, number) = (self.get(Z), random.gen_range(-50..50));
        match random.gen_range(0..14) {
            0..=4 | 7 => self.sum(a, random, register, at),
            5 => {
                a.store_digits(slot, register);
                self.slots[at].0 = self.get(register);
            }
            6 => {
                a.store_exponent(slot);
                self.slots[at].1 = self.exponent;
            }
            8 | 9 => self.exponent(a, random, at),
            10 => {
                let (test, holds) = *[
                    (Status::Minus, z.is_negative()),
                    (Status::Zero, z.is_zero()),
                    (Status::Tail, !z.is_multiple_of(&ten_to(GUARD))),
                    (Status::ExponentMinus, self.exponent < 0),
                    (Status::ExponentOdd, self.exponent % 2 != 0),
                ]
                .choose(random)
                .unwrap();
                a.toggle_if(test, Flag::Negative);
                self.toggled ^= holds;
            }
            11 => {
                a.compare_exponent(number);
                let (less, mut inside) = (self.exponent < number, self.clone());
                a.when(Status::Less, |a| inside.step(a, random));
                if less {
                    *self = inside;
                }
            }
            12 if !z.is_zero() => {
                a.when(Shape::Normal, |_| ());
                while (-ten_to(UNITS)..ten_to(UNITS)).contains(&self.get(Z)) {
                    self.registers[Z as usize] *= 10;
                    self.exponent -= 1;
                }
            }
            _ => {
                self.k = number.unsigned_abs() as usize % 8;
                a.count(Action::Count, self.k as i32);
            }
        }
    }

    fn sum(&mut self, a: &mut Assembler, random: &mut impl Rng, register: Register, at: usize) {
        let lefts = [X, Y, Z].map(|it| (Left::from(it), self.get(it)));
        let others = [(Left::Zero, BigInt::zero()), (Left::TenZ, self.get(Z) * 10)];
        let (left, augend) = [&lefts[..], &others]
            .concat()
            .choose(random)
            .unwrap()
            .clone();
        let (term, source) = match [X, Y, Z].get(random.gen_range(0..5)) {
            Some(&source) => (Term::from(source), self.get(source)),
            None => (Slot(at as u8).into(), self.slots[at].0.clone()),
        };
        let shifts = [
            (Shift::Unshifted, 0),
            (Shift::One, 1),
            (Shift::Count, self.k),
            (Shift::Sign, DIGITS),
            (
                Shift::Exponent,
                UNITS.min(self.exponent.unsigned_abs() as usize),
            ),
        ];
        let (&(shift, digits), subtract) = (shifts.choose(random).unwrap(), random.gen());
        let double = random.gen();
        let addend = source.div_floor(&ten_to(digits)) * (1 + u8::from(double));
        let sum = if subtract {
            augend - addend
        } else {
            augend + addend
        };
        if sum.abs() < ten_to(DIGITS - 1) {
            a.set(
                register,
                left + Term {
                    shift,
                    subtract,
                    double,
                    ..term
                },
            );
            self.registers[register as usize] = sum;
        }
    }

    fn exponent(&mut self, a: &mut Assembler, random: &mut impl Rng, at: usize) {
        let (old, stored, slot) = (self.exponent, self.slots[at].1, Slot(at as u8));
        let number = random.gen_range(-20..20);
        type Write<'a> = &'a dyn Fn(&mut Assembler);
        let choices: [(i32, Write); 6] = [
            (stored, &|a| a.load_exponent(slot)),
            (old + stored, &|a| a.add_exponent_of(slot)),
            (old - stored, &|a| a.subtract_exponent_of(slot)),
            (old.div_euclid(2), &|a| a.act(Action::HalveExponent)),
            (-old, &|a| a.act(Action::NegateExponent)),
            (old + number, &|a| a.add_exponent(number)),
        ];
        let (new, write) = choices.choose(random).unwrap();
        if new.abs() <= 1000 {
            write(a);
            self.exponent = *new;
        }
    }
}

#[test]
fn random_programs_do_what_they_say() {
    let mut random = seeded();
    for _ in 0..6 {
        let mut bench = Bench::default();
        let expected = Vec::from_iter((0..50).map(|_| {
            bench.program(|a| {
                let mut expected = Expected::start(a);
                (0..18).for_each(|_| expected.step(a, &mut random));
                expected
            })
        }));
        for (expected, got) in expected.into_iter().zip(bench.run()) {
            assert_eq!(got.registers.map(Digits::integer), expected.registers);
            assert_eq!(got.exponent, expected.exponent);
            assert_eq!(got.flag(Flag::Negative), expected.toggled);
        }
    }
}
