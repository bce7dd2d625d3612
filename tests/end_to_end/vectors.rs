//! The core against the vector files and the golden model.

use crate::{files, run};
use dekatron_model::open::{Op, Vector};
use dekatron_sim::open::sweep;
use dekatron_sim::Verilator;

/// The worst that any vector may take.
const MOST_CYCLES: u32 = 10_000;

fn swept(seed: u64, count: u64) -> Vec<Vector> {
    let series = |op| (0..count).map(move |index| sweep::vector(op, seed, index));
    Op::ALL.iter().copied().flat_map(series).collect()
}

#[test]
fn the_rtl_passes_a_sample_of_every_file() {
    let sample: Vec<_> = files::own().into_iter().step_by(43).collect();
    assert!(Op::ALL
        .iter()
        .all(|&op| sample.iter().any(|vector| vector.request.op == op)));
    run::pass(run::rtl, &sample);
}

#[test]
#[ignore = "needs verilator"]
fn the_verilog_passes_every_vector_in_time() {
    let vectors = files::all();
    for (vector, answer) in vectors.iter().zip(run::pass(Verilator::new, &vectors)) {
        assert!(
            answer.cycles.unwrap() <= MOST_CYCLES,
            "{vector} takes {:?} cycles",
            answer.cycles
        );
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_verilog_passes_a_short_sweep() {
    run::pass_or_flag(Verilator::new, &swept(2, 2100));
}

#[test]
#[ignore = "needs verilator"]
fn what_the_second_pass_cannot_settle_is_right_or_flagged() {
    let vectors = files::undecided();
    let answers = run::pass_or_flag(Verilator::new, &vectors);
    let paired = vectors.iter().zip(answers);
    let right = paired.filter(|(vector, answer)| answer.outcome.value == vector.expected.value);
    println!(
        "{} of {} have the right value",
        right.count(),
        vectors.len()
    );
}
