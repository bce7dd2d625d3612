//! The room that no program of today's takes, in both sizes.

use super::bench::Bench;
use super::{any_number, seeded};
use dekatron_microprogram::assembler::operand::Register::{X, Z};
use dekatron_microprogram::assembler::operand::{Slot, AT_I};
use dekatron_microprogram::isa::file::{FILE_BITS, FURTHER, REGISTER_BITS};
use dekatron_microprogram::isa::instruction::Action;
use dekatron_model::any::ports::CORE_INDICES;
use num_bigint::BigInt;

#[test]
fn every_operation_register_constant_and_address_can_be_used() {
    let (mut bench, mut random) = (Bench::with(1 << REGISTER_BITS), seeded());
    let mut number = || -> BigInt { any_number(&mut random).integer() / 4 };
    let named = Vec::from_iter(
        (0..CORE_INDICES)
            .map(|_| number())
            .map(|it| (bench.constant(&it), it)),
    );
    assert!(named.last().unwrap().0 .0 > FURTHER + 60);

    let cases = named
        .into_iter()
        .enumerate()
        .map(|(case, (constant, value))| {
            let (address, other) = (
                (1 << FILE_BITS) - 1 - 9 * (usize::from(CORE_INDICES) - 1 - case),
                number(),
            );
            let register = case as u8 % (1 << REGISTER_BITS);
            bench.put(address, &other);
            bench.program(|a| {
                let [start, fill] = [(); 2].map(|()| a.label());
                a.jump(start);
                a.place(fill);
                (0..32).for_each(|_| a.act(Action::Nothing));
                a.ret();
                a.place(start);
                a.set(Z, constant);
                a.store(Slot(register));
                a.call(fill);
                a.act_with(Action::Index, address as i32);
                a.load(AT_I);
                // This one has the same low bits.
                a.store(Slot(register ^ 16));
                a.set(X, Slot(register));
                a.set(Z, Z + X);
            });
            (value + other, address as i32)
        });
    let (expected, (states, words)) = (Vec::from_iter(cases), bench.run_counted());
    let got = states
        .iter()
        .map(|it| (it.registers[Z as usize].integer(), it.exponent));
    assert_eq!(Vec::from_iter(got), expected);
    assert!(words > 3500, "{words}");
}
