//! The blocks that have no clock.

use super::{any_number, seeded, settle, ten_to};
use crate::core::machine::adder::{Adder, Prepare};
use crate::core::machine::control::rounder::Rounder;
use crate::core::machine::figures::{DIGITS, LAST};
use crate::core::machine::packing::{Pack, Unpack};
use crate::core::machine::parallel::shifter::Shifter;
use crate::core::machine::planes::Digits;
use dekatron_model::Mode;
use num_bigint::BigInt;
use num_integer::Integer;
use rand::Rng;
use rust_hdl::prelude::*;

#[derive(Default)]
struct BothHalves(Prepare<DIGITS>, Adder<DIGITS, { DIGITS + 3 }>);

impl BothHalves {
    fn check(&mut self, a: &BigInt, b: &BigInt, factor: i32) {
        let Self(prepare, adder) = self;
        prepare.b.next = Digits::from_integer(b);
        (prepare.double.next, prepare.negate.next) = (factor.abs() == 2, factor < 0);
        settle(prepare);
        (adder.a.next, adder.carry_in.next) = (Digits::from_integer(a), factor < 0);
        adder.biased.next = prepare.biased.val();
        settle(adder);
        let expected = Digits::from_integer(&(a + b * factor));
        assert_eq!(
            adder.sum.val().digits(),
            expected.digits(),
            "{a} + {factor} x {b}"
        );
    }
}

const FACTORS: [i32; 4] = [1, -1, 2, -2];

#[test]
fn every_digit_adds_and_subtracts_every_pair_with_and_without_a_carry() {
    let mut adder = BothHalves::default();
    for place in (0..DIGITS).map(ten_to) {
        // With these below the digit, a carry or a borrow comes all the way up, or none does.
        let (nines, one) = (&place - 1, BigInt::from(u8::from(place > 1.into())));
        let zero = BigInt::default();
        for (a, b) in (0..10).flat_map(|a| (0..10).map(move |b| (a, b))) {
            for (below_a, below_b) in [(&zero, &zero), (&nines, &one), (&zero, &one)] {
                for factor in FACTORS {
                    adder.check(&(&place * a + below_a), &(&place * b + below_b), factor);
                }
            }
        }
    }
}

#[test]
fn whole_numbers_add_and_subtract() {
    let (mut adder, mut random) = (BothHalves::default(), seeded());
    for _ in 0..5_000 {
        let [a, b] = [(); 2].map(|()| any_number(&mut random).integer());
        adder.check(&a, &b, FACTORS[random.gen_range(0..4)]);
    }
}

#[test]
fn the_shifter_divides_by_every_power_of_ten_and_rounds_down_or_multiplies() {
    let (mut shifter, mut random) = (Shifter::default(), seeded());
    for distance in (0..64).cycle().take(64 * 40) {
        let number = any_number(&mut random);
        (shifter.number.next, shifter.distance.next) = (number, distance.to_bits());
        settle(&mut shifter);
        let expected = match distance {
            ..48 => number.integer().div_floor(&ten_to(distance)),
            _ => number.integer() * ten_to(64 - distance),
        };
        assert_eq!(shifter.shifted.val(), Digits::from_integer(&expected));
    }
}

#[test]
fn the_rounder_rounds_every_case_as_arithmetic_does() {
    let mut rounder = Rounder::default();
    // The last digit kept, the guard digit, and a quarter of that for anything after it.
    for fortieths in (0..80u8).filter(|fortieths| fortieths % 4 < 2) {
        for (mode, negative) in Mode::ALL
            .into_iter()
            .flat_map(|it| [(it, false), (it, true)])
        {
            rounder.mode.next = mode.code().to_bits();
            rounder.negative.next = negative;
            rounder.odd.next = fortieths >= 40;
            rounder.guard.next = (fortieths % 40 / 4).to_bits();
            rounder.sticky.next = fortieths % 4 == 1;
            settle(&mut rounder);
            let value = f64::from(fortieths) / if negative { -40.0 } else { 40.0 };
            let rounded = match mode {
                Mode::HalfEven => value.round_ties_even(),
                Mode::HalfAway => value.round(),
                Mode::TowardZero => value.trunc(),
                Mode::Ceiling => value.ceil(),
                _ => value.floor(),
            };
            assert_eq!(rounder.up.val(), rounded != value.trunc(), "{value} {mode}");
            assert_eq!(rounder.lost.val(), value != value.trunc(), "{value}");
        }
    }
}

#[test]
fn packed_digits_become_the_same_number_and_back() {
    let (mut unpack, mut pack, mut random) = (Unpack::default(), Pack::default(), seeded());
    for _ in 0..200 {
        let number = random.gen_range(0..10u64.pow(16));
        let bcd = u64::from_str_radix(&number.to_string(), 16).unwrap();
        unpack.packed.next = bcd.into();
        settle(&mut unpack);
        assert_eq!(unpack.number.val().integer(), ten_to(LAST) * number);
        pack.number.next = unpack.number.val();
        settle(&mut pack);
        assert_eq!(pack.packed.val(), bcd.into());
    }
}
