//! The state machines, in the core that they steer.

use super::bench::Bench;
use super::{any_number, seeded, ten_to};
use crate::core::machine::figures::{EXPONENT_BITS, UNITS};
use dekatron_microprogram::assembler::loops::step;
use dekatron_microprogram::assembler::operand::Register::{X, Y, Z};
use dekatron_microprogram::assembler::operand::{twice, TALLY};
use dekatron_microprogram::isa::instruction::{Action, Left, Role, Shift};
use dekatron_microprogram::mark::Method;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use rand::Rng;

#[test]
fn the_multipliers_steps_add_up_to_z_rounded() {
    let (mut bench, mut random) = (Bench::default(), seeded());
    let one = bench.constant(&ten_to(UNITS));
    let cases = (0..24).map(|case| {
        let multiplier = any_number(&mut random).integer().div_floor(&10.into());
        let (slot, limit) = (bench.constant(&multiplier), random.gen_range(1..=UNITS));
        let action = [Action::Multiply, Action::MultiplyOn][case % 2];
        bench.program(|a| {
            a.set(Z, slot);
            a.set(Y, twice(one));
            a.set(X, Left::Zero);
            a.count(Action::Count, 1);
            a.multiplier_loop(
                action,
                Some((limit as i32).into()),
                X,
                X + (one >> Shift::Count),
            );
        });
        (multiplier, limit)
    });
    for ((multiplier, limit), got) in Vec::from_iter(cases).into_iter().zip(bench.run()) {
        let error: BigInt = got.registers[X as usize].integer() * 10 - &multiplier;
        assert!(
            error.abs() * 2 <= ten_to(UNITS + 1 - limit),
            "{multiplier} to {limit}"
        );
    }
}

#[test]
fn steps_of_four_from_x_add_up_as_the_others_do() {
    let (mut bench, mut random) = (Bench::default(), seeded());
    let one = bench.constant(&ten_to(UNITS));
    // Each first digit, as its steps of 4 must wait for X.
    let cases = (-10..10).map(|first| {
        let fraction = any_number(&mut random).integer().mod_floor(&ten_to(UNITS));
        let multiplier: BigInt = ten_to(UNITS) * first + fraction;
        let slot = bench.constant(&multiplier);
        bench.program(|a| {
            a.set(Z, slot);
            a.count(Action::Count, 1);
            a.set(Y, Left::Zero);
            a.set(X, twice(one));
            a.multiplier_loop_with_fours(12.into(), Y + (one >> Shift::Count));
        });
        multiplier
    });
    for (multiplier, got) in Vec::from_iter(cases).into_iter().zip(bench.run()) {
        let error: BigInt = got.registers[Y as usize].integer() * 10 - &multiplier;
        assert!(error.abs() * 2 <= ten_to(UNITS - 11), "{multiplier}");
    }
}

#[test]
fn the_divider_keeps_its_remainder_exact_and_small_and_tallies_the_quotient() {
    let (mut bench, mut random) = (Bench::default(), seeded());
    let one = bench.constant(&ten_to(UNITS));
    let cases = (0..15).map(|_| {
        let dividend = any_number(&mut random).integer() / 10;
        let excess = any_number(&mut random)
            .integer()
            .mod_floor(&(ten_to(UNITS) * 15));
        let (divisor, limit) = (excess + ten_to(UNITS), random.gen_range(0..30));
        let slots = [&dividend, &divisor].map(|it| bench.constant(it));
        bench.program(|a| {
            a.set(Z, slots[0]);
            a.set(X, slots[1]);
            a.set(Y, Left::Zero);
            let turn = [
                step(Z, Left::TenZ - X, Role::Decide),
                step(Y, Y + (one >> Shift::Count), Role::Follow),
            ];
            a.divider_loop(
                Method::Division,
                Action::Divide,
                Some((limit as i32).into()),
                &turn,
            );
            a.load_exponent(TALLY);
        });
        (dividend, divisor, limit)
    });
    for ((dividend, divisor, limit), got) in Vec::from_iter(cases).into_iter().zip(bench.run()) {
        let (quotient, remainder) = (
            got.registers[Y as usize].integer() / ten_to(UNITS - limit),
            got.registers[Z as usize].integer() / 10,
        );
        assert_eq!(&divisor * &quotient + &remainder, &dividend * ten_to(limit));
        assert!(
            BigInt::abs(&remainder) * 4 <= &divisor * 3,
            "{dividend} / {divisor}"
        );
        assert!((quotient - got.exponent).is_multiple_of(&(1 << EXPONENT_BITS).into()));
    }
}
