//! The core against the vector files and the golden model.

use crate::{files, run};
use dekatron_hdl::Size;
use dekatron_model::open::{Op, Vector};
use dekatron_sim::any::{Answer, Rtl, Verilator};
use dekatron_sim::open::sweep;

/// The worst that a known request may take on the standard core. A remainder takes time by the
/// difference of its operands' exponents, and a factorial by its operand.
fn most_cycles(op: Op, size: Size) -> u32 {
    let long = [Op::Rem, Op::Fmod, Op::Mod, Op::Factorial].contains(&op);
    match size == Size::Standard && !long {
        true => 4_000,
        false => size.max_cycles(),
    }
}

fn assert_within_cycle_bounds(size: Size, vectors: &[Vector], answers: &[Answer]) {
    let guarantees = dekatron_bounds::guarantees(size.into()).unwrap();
    for (vector, answer) in vectors.iter().zip(answers) {
        let op = vector.request.op;
        let bound = guarantees[op.index()].max_cycles;
        let most = bound.min(most_cycles(op, size));
        assert!(answer.cycles.unwrap() <= most, "{vector}: {answer:?}");
    }
}

fn swept(seed: u64, count: u64) -> Vec<Vector> {
    let series = |op| (0..count).map(move |index| sweep::vector(op, seed, index));
    Op::ALL
        .iter()
        .copied()
        .filter(|op| op.is_base())
        .flat_map(series)
        .collect()
}

#[test]
fn the_rtl_passes_a_sample_of_every_file() {
    let sample: Vec<_> = files::own().into_iter().step_by(43).collect();
    assert!(Op::ALL
        .iter()
        .filter(|op| op.is_base())
        .all(|&op| sample.iter().any(|vector| vector.request.op == op)));
    run::pass(run::rtl, &sample);
}

#[test]
#[ignore = "needs verilator"]
fn the_verilog_passes_every_vector_in_time() {
    let vectors = files::all();
    assert_within_cycle_bounds(
        Size::Standard,
        &vectors,
        &run::pass(Verilator::new, &vectors),
    );
}

#[test]
fn the_small_rtl_passes_a_sample_of_every_file() {
    let sample: Vec<_> = files::own().into_iter().step_by(401).collect();
    run::pass(|| Ok(Rtl::sized(Size::Small)), &sample);
}

#[test]
#[ignore = "needs verilator"]
fn the_small_verilog_passes_every_vector() {
    let vectors = files::all();
    assert_within_cycle_bounds(Size::Small, &vectors, &run::pass(run::small, &vectors));
}

#[test]
#[ignore = "needs verilator"]
fn both_sizes_give_the_same_answers_bit_for_bit() {
    let vectors = swept(3, 140).into_iter().chain(files::undecided());
    let requests = Vec::from_iter(vectors.map(|vector| vector.request));
    let standard = run::answers(Verilator::new, &requests);
    for ((request, standard), small) in requests
        .iter()
        .zip(standard)
        .zip(run::answers(run::small, &requests))
    {
        assert_eq!(standard.outcome, small.outcome, "{request}");
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_verilog_passes_a_short_sweep() {
    let vectors = swept(2, 2100);
    assert_within_cycle_bounds(
        Size::Standard,
        &vectors,
        &run::pass_or_flag(Verilator::new, &vectors),
    );
}

#[test]
#[ignore = "needs verilator"]
fn what_the_second_pass_cannot_settle_is_flagged_and_has_the_right_value() {
    let vectors = files::undecided();
    let answers = run::pass_or_flag(Verilator::new, &vectors);
    for (vector, answer) in vectors.iter().zip(answers) {
        assert_eq!(
            answer.outcome.value,
            vector.expected.value.into(),
            "{vector}"
        );
    }
}
