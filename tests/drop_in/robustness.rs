//! The core under unknown initial state, back-pressure, resets and arbitrary requests.

use crate::bench::{Bench, Case, Trial, Trouble};
use crate::checkout::in_checkout;
use crate::patterns::Pattern;
use dekatron_hdl::{Size, Technology, Top};
use dekatron_model::open::{Op, Settings, Vector};
use rand::seq::IteratorRandom;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use std::collections::BTreeSet;

/// For each operation, up to `count` vectors from each vector file, and of those at most `most`.
fn sample(count: usize, most: usize) -> Vec<Case> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let folder = std::fs::read_dir(in_checkout("tests/vectors")).unwrap();
    let paths = BTreeSet::from_iter(folder.map(|entry| entry.unwrap().path()));
    let vectors = |path| -> Vec<Vector> {
        let parse = |line| Vector::parse_line(line, Settings::default()).unwrap();
        let text = std::fs::read_to_string(path).unwrap();
        let parsed = text.lines().filter_map(parse);
        parsed.map(|parsed| parsed.item).collect()
    };
    let files: Vec<_> = paths.into_iter().map(vectors).collect();
    let mut cases = Vec::new();
    for &op in Op::ALL.iter().filter(|op| op.is_base()) {
        let mut chosen = Vec::new();
        for file in &files {
            let all = file.iter().filter_map(|vector| vector.for_op(op));
            chosen.extend(all.choose_multiple(&mut random, count));
        }
        let kept = chosen.into_iter().choose_multiple(&mut random, most);
        cases.extend(
            kept.iter()
                .map(|vector| (vector.request.into(), vector.expected)),
        );
    }
    cases
}

/// Each case gets a power-up of its own, as only the first request meets the unknown state.
pub fn from_power_up(bench: &Bench, cases: &[impl Trial + Copy]) {
    assert!(cases.len() >= 5);
    for (seed, case) in (1..).zip(cases) {
        bench.run(&[*case], seed, Trouble::None);
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_asic_export_works_from_random_state_after_one_reset() {
    for (size, most) in [(Size::Standard, 40), (Size::Small, 10)] {
        from_power_up(
            &Bench::in_verilator(Top::Core, Technology::Asic, size),
            &sample(10, most),
        );
    }
}

#[test]
#[ignore = "needs iverilog"]
fn no_x_reaches_an_output_of_the_asic_export() {
    // These have one operand, and share the test for exact powers with operations that have two.
    let exact = ["exp2 -3 -> 0.125", "log2 0.125 -> -3", "cbrt 27 -> 3"].map(|line| {
        let vector: Vector = line.parse().unwrap();
        (vector.request.into(), vector.expected)
    });
    from_power_up(
        &Bench::in_icarus(Top::Core, Technology::Asic, Size::Standard),
        &[&exact[..], &sample(1, 3)].concat(),
    );
    let fewer: Vec<_> = sample(1, 1).into_iter().step_by(2).collect();
    from_power_up(
        &Bench::in_icarus(Top::Core, Technology::Asic, Size::Small),
        &fewer,
    );
}

/// On an iCE40 that lasts about 3 us, or 150 cycles at 50 MHz. It may end in any cycle.
#[test]
#[ignore = "needs verilator"]
fn the_fpga_export_waits_while_block_ram_reads_as_zero() {
    let cases = sample(1, 2);
    for &size in Size::ALL {
        let bench = Bench::in_verilator(Top::Core, Technology::Fpga, size);
        let lengths = (1..20).chain([150, 151, 1000]).cycle();
        for ((seed, case), cycles) in (1..).zip(&cases).zip(lengths) {
            bench.run(&[*case], seed, Trouble::BlankMemory { cycles });
        }
    }
}

fn survives_anything(technology: Technology, seed: u32) {
    let mut random = ChaCha8Rng::seed_from_u64(seed.into());
    for (size, count) in [(Size::Standard, 50_000), (Size::Small, 4_000)] {
        let patterns = (0..count).map(|_| Pattern::random(&mut random));
        let cases: Vec<_> = patterns
            .map(|pattern| (pattern, pattern.expected()))
            .collect();
        let well_formed = cases
            .iter()
            .filter(|(pattern, _)| pattern.request().is_some())
            .count();
        let resets =
            Bench::in_verilator(Top::Core, technology, size).run(&cases, seed, Trouble::Resets);
        println!("{size}: {well_formed} of {count} patterns were well formed; {resets} resets");
        assert!((40..80).contains(&(100 * well_formed / count)) && resets > count / 10);
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_fpga_export_survives_random_patterns_back_pressure_and_resets() {
    survives_anything(Technology::Fpga, 1);
}

#[test]
#[ignore = "needs verilator"]
fn the_asic_export_survives_random_patterns_back_pressure_and_resets() {
    survives_anything(Technology::Asic, 2);
}
