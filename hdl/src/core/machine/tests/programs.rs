//! The pipeline and the assembler together: whatever the packing and the delays, a program must do
//! what its operations would do one after another.

use super::{seeded, ten_to, tick};
use crate::core::isa::instruction::{Action, ExponentOp, Flag, Left, Shift, Test};
use crate::core::isa::word::{Word, DIGITS, FRACTION, GUARD, UNITS};
use crate::core::machine::Core;
use crate::core::microprogram::assembler::operand::Register::{self, X, Y, Z};
use crate::core::microprogram::assembler::operand::{Label, Slot, Term};
use crate::core::microprogram::assembler::{Assembler, Table};
use crate::core::microprogram::Program;
use crate::parts::memory::Technology;
use dekatron_model::open::Op;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use rand::seq::SliceRandom;
use rand::Rng;
use rust_hdl::prelude::*;

const SLOTS: usize = 3;
const OPERANDS: [u64; 2] = [3_141_592_653_589_793, 2_718_281_828_459_045];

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
        let [x, y] = OPERANDS.map(|digits| ten_to(FRACTION - 15) * digits);
        a.set(Z, X);
        a.set_exponent(0);
        a.count(Action::Count, 0);
        (0..SLOTS).for_each(|at| a.store(Slot::at(at as u8)));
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
        let (slot, register) = (Slot::at(at as u8), *[X, Y, Z].choose(random).unwrap());
        let (z, number) = (self.get(Z), random.gen_range(-50..50));
        match random.gen_range(0..14) {
            0..=4 => self.sum(a, random, register, at),
            5 => {
                a.store_digits(slot, register);
                self.slots[at].0 = self.get(register);
            }
            6 => {
                a.store_exponent(slot);
                self.slots[at].1 = self.exponent;
            }
            7 => {
                a.action(Action::CountExponent);
                self.k = FRACTION.min(self.exponent.unsigned_abs() as usize);
            }
            8 | 9 => self.exponent(a, random, at),
            10 => {
                let (test, holds) = *[
                    (Test::Minus, z.is_negative()),
                    (Test::Zero, z.is_zero()),
                    (Test::Tail, !z.is_multiple_of(&ten_to(GUARD))),
                    (Test::ExponentMinus, self.exponent < 0),
                    (Test::ExponentOdd, self.exponent % 2 != 0),
                ]
                .choose(random)
                .unwrap();
                a.toggle_if(test, Flag::Negative);
                self.toggled ^= holds;
            }
            11 => {
                a.compare(number);
                let (less, mut inside) = (self.exponent < number, self.clone());
                a.when(Test::Less, |a| inside.step(a, random));
                if less {
                    *self = inside;
                }
            }
            12 if !z.is_zero() => {
                a.drop_leading_digits();
                while (-ten_to(UNITS)..ten_to(UNITS)).contains(&self.get(Z)) {
                    self.registers[Z as usize] *= 10;
                    self.exponent -= 1;
                }
            }
            _ => {
                self.k = number.unsigned_abs() as usize % 8;
                a.count(Action::Count, self.k as u8);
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
            None => (Slot::at(at as u8).into(), self.slots[at].0.clone()),
        };
        let shifts = [
            (Shift::Unshifted, 0),
            (Shift::One, 1),
            (Shift::Count, self.k),
        ];
        let (&(shift, digits), subtract) = (shifts.choose(random).unwrap(), random.gen());
        let addend = source.div_floor(&ten_to(digits));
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
                    ..term
                },
            );
            self.registers[register as usize] = sum;
        }
    }

    fn exponent(&mut self, a: &mut Assembler, random: &mut impl Rng, at: usize) {
        let (old, stored) = (self.exponent, self.slots[at].1);
        let (op, new) = *[
            (ExponentOp::Load, stored),
            (ExponentOp::AddStored, old + stored),
            (ExponentOp::SubtractStored, old - stored),
            (ExponentOp::Halve, old.div_euclid(2)),
            (ExponentOp::Negate, -old),
            (ExponentOp::Add, old + random.gen_range(-20..20)),
        ]
        .choose(random)
        .unwrap();
        match op {
            _ if new.abs() > 1000 => return,
            ExponentOp::Add => a.add_exponent(new - old),
            ExponentOp::Halve | ExponentOp::Negate => a.exponent_op(op),
            _ => a.exponent_with(op, Slot::at(at as u8)),
        }
        self.exponent = new;
    }
}

#[test]
fn random_programs_do_what_they_say() {
    let mut random = seeded();
    for _ in 0..12 {
        // Each opcode leads to a program of its own.
        let mut a = Assembler::default();
        a.routine(Label::Routine("request"));
        a.dispatch(Table::Regular);
        a.reserve_tables();
        let expected: Vec<_> = Op::ALL
            .iter()
            .map(|&op| {
                let entry = a.here();
                a.operation(op, entry, entry);
                let mut expected = Expected::start(&mut a);
                (0..18).for_each(|_| expected.step(&mut a, &mut random));
                // Only Z is sure to be written at the response, so let it wait for the others.
                a.set(Z, Z + (X >> Shift::Mute));
                a.set(Z, Z + (Y >> Shift::Mute));
                a.respond();
                expected
            })
            .collect();
        let (code, file) = (a.finish(), Vec::new());
        let mut core = Core::running(&Program { code, file }, Technology::Fpga);
        [core.req_x_digits.next, core.req_y_digits.next] =
            OPERANDS.map(|digits| u64::from_str_radix(&digits.to_string(), 16).unwrap().into());
        (core.req_valid.next, core.rsp_ready.next) = (true, true);
        for (op, expected) in Op::ALL.iter().copied().zip(expected) {
            core.req_op.next = op.code().to_bits();
            tick!(core);
            let answered = (0..Core::MAX_CYCLES).any(|_| {
                tick!(core);
                core.rsp_valid.val()
            });
            let got = core.snapshot();
            assert!(answered);
            assert_eq!([got.x, got.y, got.z].map(Word::integer), expected.registers);
            assert_eq!(
                (got.exponent, got.negative),
                (expected.exponent, expected.toggled)
            );
        }
    }
}
