//! The core against the vector files and the golden model.

use crate::{files, run};
use dekatron_hdl::Size;
use dekatron_model::open::{Op, Vector};
use dekatron_sim::open::sweep;
use dekatron_sim::{Answer, Verilator};

fn assert_within_cycle_bounds(vectors: &[Vector], answers: &[Answer]) {
    let guarantees = dekatron_hdl::bounds::guarantees().unwrap();
    for (vector, answer) in vectors.iter().zip(answers) {
        let bound = guarantees[usize::from(vector.request.op.code())].max_cycles(Size::Standard);
        assert!(answer.cycles.unwrap() <= bound, "{vector}: {answer:?}");
    }
}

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
    assert_within_cycle_bounds(&vectors, &run::pass(Verilator::new, &vectors));
}

#[test]
#[ignore = "needs verilator"]
fn the_verilog_passes_a_short_sweep() {
    let vectors = swept(2, 2100);
    assert_within_cycle_bounds(&vectors, &run::pass_or_flag(Verilator::new, &vectors));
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
