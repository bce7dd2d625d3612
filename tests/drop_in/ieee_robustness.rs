//! The IEEE unit under unknown initial state, back-pressure, resets and arbitrary requests.

use crate::bench::{Bench, Trial, Trouble};
use crate::robustness::from_power_up;
use dekatron_hdl::{Size, Technology, Top};
use dekatron_model::ieee::{sweep, Flags, Op, Outcome, Request, Settings, Vector, Word};
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A vector, and the opcode that goes to the port in place of its own.
#[derive(Clone, Copy)]
struct Case(u8, Vector);

impl From<Vector> for Case {
    fn from(vector: Vector) -> Self {
        Self(vector.request.op.code(), vector)
    }
}

impl Trial for Case {
    fn hex(&self) -> String {
        let Request {
            x,
            y,
            z,
            unit,
            mode,
            ..
        } = self.1.request;
        let head = u16::from(self.0) << 5 | u16::from(unit.code() << 3 | mode.code());
        let [x, y, z] = [x, y, z].map(Word::bits);
        format!("{head:03x}{x:016x}{y:016x}{z:016x}")
    }

    fn line(&self) -> String {
        format!("{}  # opcode {}", self.1, self.0)
    }

    fn mismatch(&self, response: u128) -> Option<String> {
        let flags = Flags::from_bits((response >> 64) as u8).unwrap();
        let got = Outcome::new(Word::from_bits(response as u64), flags);
        (got != self.1.expected && !self.1.allows_undecided(got)).then(|| got.to_string())
    }
}

/// These take every way through the unit's own routines.
fn aimed() -> Vec<Case> {
    let parse = |line| Vector::parse_line(line, Settings::default()).unwrap();
    let parsed = include_str!("../ieee/aimed.txt").lines().filter_map(parse);
    parsed.map(|parsed| parsed.item.into()).collect()
}

/// Any opcode, and `fma` often. The operands that the operation ignores are noise.
fn random(random: &mut impl Rng) -> Case {
    let opcode = *[
        random.gen_range(0..64),
        random.gen_range(0..64),
        Op::Fma.code(),
    ]
    .choose(random)
    .unwrap();
    let op = Op::from_code(opcode).filter(|op| op.is_base());
    let mut vector = sweep::vector(op.unwrap_or(Op::Fma), 1, random.gen::<u32>().into());
    let Request { op: own, y, z, .. } = &mut vector.request;
    for ignored in [y, z].into_iter().skip(own.arity() - 1) {
        *ignored = Word::from_bits(random.gen());
    }
    if op.is_none() {
        vector.expected = Outcome::new(Word::NAN, Flags::INVALID);
    }
    Case(opcode, vector)
}

#[test]
#[ignore = "needs verilator"]
fn the_asic_export_survives_random_state_patterns_back_pressure_and_resets() {
    let mut seeded = ChaCha8Rng::seed_from_u64(1);
    for (size, count) in [(Size::Standard, 10_000), (Size::Small, 1_000)] {
        let bench = Bench::in_verilator(Top::Ieee, Technology::Asic, size);
        from_power_up(&bench, &aimed());
        let cases = Vec::from_iter((0..count).map(|_| random(&mut seeded)));
        assert!(bench.run(&cases, 1, Trouble::Resets) > count / 10);
    }
}

#[test]
#[ignore = "needs iverilog"]
fn no_x_reaches_an_output_of_the_asic_export() {
    for (size, step) in [(Size::Standard, 1), (Size::Small, 7)] {
        let cases = Vec::from_iter(aimed().into_iter().step_by(step));
        from_power_up(&Bench::in_icarus(Top::Ieee, Technology::Asic, size), &cases);
    }
}

#[test]
#[ignore = "needs iverilog"]
fn the_fpga_export_waits_while_block_ram_reads_as_zero() {
    for &size in Size::ALL {
        let bench = Bench::in_icarus(Top::Ieee, Technology::Fpga, size);
        let cases = aimed().into_iter().step_by(19);
        for (case, cycles) in cases.zip([1, 2, 3, 150].into_iter().cycle()) {
            bench.run(&[case], cycles, Trouble::BlankMemory { cycles });
        }
    }
}
