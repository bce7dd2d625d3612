//! The core under unknown initial state, back-pressure, resets and arbitrary requests.

use crate::bench::{Bench, Case};
use crate::patterns::Pattern;
use crate::workspace::source;
use dekatron_hdl::Technology;
use dekatron_model::open::{Op, Settings, Vector};
use rand::seq::IteratorRandom;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// From each of these vector files, `count` vectors of each operation.
fn sample(files: &[&str], count: usize) -> Vec<Case> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut cases = Vec::new();
    for name in files {
        let text = std::fs::read_to_string(source(&format!("tests/vectors/{name}.txt"))).unwrap();
        let parse = |line| Vector::parse_line(line, Settings::default()).unwrap();
        let vectors: Vec<_> = text
            .lines()
            .filter_map(parse)
            .map(|parsed| parsed.item)
            .collect();
        for &op in Op::ALL {
            let all = vectors.iter().filter_map(|vector| vector.for_op(op));
            for Vector {
                request, expected, ..
            } in all.choose_multiple(&mut random, count)
            {
                cases.push((request.into(), expected));
            }
        }
    }
    cases
}

/// Each case gets a power-up of its own, as only the first request meets the unknown state.
fn from_power_up(bench: &Bench, cases: &[Case]) {
    assert!(cases.len() >= Op::ALL.len());
    for (seed, case) in (1..).zip(cases) {
        bench.run(&[*case], seed, false);
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_asic_export_works_from_random_state_after_one_reset() {
    let cases = sample(&["typical", "exact", "hard", "special", "wide"], 10);
    from_power_up(&Bench::in_verilator(Technology::Asic), &cases);
}

#[test]
#[ignore = "needs iverilog"]
fn no_x_reaches_an_output_of_the_asic_export() {
    let cases = sample(&["typical", "exact", "special", "wide"], 1);
    from_power_up(&Bench::in_icarus(Technology::Asic), &cases);
}

/// Half of the 100,000 patterns.
fn survives_anything(technology: Technology, seed: u32) {
    let mut random = ChaCha8Rng::seed_from_u64(seed.into());
    let patterns = (0..50_000).map(|_| Pattern::random(&mut random));
    let cases: Vec<_> = patterns
        .map(|pattern| (pattern, pattern.expected()))
        .collect();
    let well_formed = cases
        .iter()
        .filter(|(pattern, _)| pattern.request().is_some())
        .count();
    let resets = Bench::in_verilator(technology).run(&cases, seed, true);
    println!(
        "{well_formed} of {} patterns were well formed; {resets} resets",
        cases.len()
    );
    assert!((20_000..40_000).contains(&well_formed) && resets > 5_000);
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
