//! Cycle counts are deterministic, so any change in them is made on purpose.

use crate::{files, run};
use dekatron_model::open::Op;
use dekatron_sim::Verilator;
use std::fmt::Write;

/// The most cycles that an operation may take on everyday operands, as a mean.
fn limit(op: Op) -> f64 {
    match op {
        Op::Add | Op::Sub => 30.0,
        Op::Mul => 100.0,
        Op::Div => 150.0,
        Op::Sqrt => 200.0,
        Op::Exp | Op::Expm1 | Op::Exp10 | Op::Ln | Op::Log1p => 400.0,
        Op::Log10 | Op::Hypot => 500.0,
        Op::Tan | Op::Cot | Op::Atan | Op::Atan2 => 600.0,
        _ => 1000.0,
    }
}

/// Each operation's mean and worst cycles.
fn measure() -> Vec<(Op, f64, u32)> {
    let vectors = files::typical();
    let answers = run::pass(Verilator::new, &vectors);
    Op::ALL
        .iter()
        .map(|&op| {
            let own = vectors
                .iter()
                .zip(&answers)
                .filter(|(vector, _)| vector.request.op == op);
            let cycles: Vec<_> = own.map(|(_, answer)| answer.cycles.unwrap()).collect();
            let worst = *cycles
                .iter()
                .max()
                .expect("every operation has everyday vectors");
            (
                op,
                f64::from(cycles.iter().sum::<u32>()) / cycles.len() as f64,
                worst,
            )
        })
        .collect()
}

#[test]
#[ignore = "needs verilator"]
fn means_are_within_their_limits() {
    let slow: Vec<_> = measure()
        .into_iter()
        .filter(|&(op, mean, _)| mean > limit(op))
        .collect();
    assert!(
        slow.is_empty(),
        "over their limits (operation, mean, worst): {slow:?}"
    );
}

/// After a change that is meant to move them:
/// `INSTA_UPDATE=always cargo test --test end_to_end cycles -- --ignored`
#[test]
#[ignore = "needs verilator"]
fn counts_are_those_on_record() {
    let mut table = String::from("# operation         mean  worst\n");
    for (op, mean, worst) in measure() {
        writeln!(table, "{op:15} {mean:8.2} {worst:6}").unwrap();
    }
    insta::assert_snapshot!(table);
}
