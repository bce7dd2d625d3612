//! Each block against plain arithmetic.

mod arithmetic;
mod bench;
mod choices;
mod loops;
mod programs;
mod requests;
mod room;

use super::machine::figures::{DIGITS, DIM, SIGN};
use super::machine::planes::Digits;
use dekatron_microprogram::isa::digits;
use num_bigint::BigInt;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rust_hdl::prelude::*;

fn settle(block: &mut impl Block) {
    assert!(simulate(block, 100));
}

/// One clock of a block whose clock input is `clock`.
macro_rules! tick {
    ($block:expr) => {
        for level in [false, true] {
            $block.clock.next = level.into();
            $crate::core::tests::settle(&mut $block);
        }
    };
}
use tick;

fn seeded() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1961)
}

fn ten_to(power: usize) -> BigInt {
    BigInt::from(10).pow(power as u32)
}

impl Digits {
    fn from_integer(units: &BigInt) -> Self {
        digits::Digits::from_integer(DIM, units).into()
    }

    fn integer(self) -> BigInt {
        digits::Digits::from(self).integer()
    }
}

/// A number of either sign, with runs of 0 and 9 that carries must cross.
fn any_number(random: &mut impl Rng) -> Digits {
    let runs = random.gen_range(0.0..1.0);
    let filler = [0, 9][random.gen_range(0..2)];
    let mut digits: [u8; DIGITS] = std::array::from_fn(|_| match random.gen_bool(runs) {
        true => filler,
        false => random.gen_range(0..10),
    });
    digits[SIGN] = [0, 9][random.gen_range(0..2)];
    Digits::of(|at| digits[at])
}
