//! Cycle counts are deterministic, so any change in them is made on purpose.

use crate::{files, run};
use dekatron_model::open::{Op, Vector};
use dekatron_sim::open::Backend;
use dekatron_sim::{Error, Verilator};
use std::collections::BTreeMap;
use std::fmt::Write;

/// Each operation's mean and worst cycles.
fn measure<B: Backend>(
    open: fn() -> Result<B, Error>,
    vectors: &[Vector],
) -> BTreeMap<Op, (f64, u32)> {
    let answers = run::pass(open, vectors);
    let each = Op::ALL.iter().map(|&op| {
        let own = vectors
            .iter()
            .zip(&answers)
            .filter(|(it, _)| it.request.op == op);
        let cycles: Vec<_> = own.map(|(_, answer)| answer.cycles.unwrap()).collect();
        let worst = *cycles
            .iter()
            .max()
            .expect("every operation has everyday vectors");
        (
            op,
            (
                f64::from(cycles.iter().sum::<u32>()) / cycles.len() as f64,
                worst,
            ),
        )
    });
    each.collect()
}

fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|it| it.ln()).sum::<f64>() / values.len() as f64).exp()
}

#[test]
#[ignore = "needs verilator"]
fn at_its_recorded_clock_the_core_is_faster_than_the_first_release() {
    let record: serde_json::Value =
        serde_json::from_str(include_str!("../../bitstreams/core.json")).unwrap();
    let clock_ratio = record["fmax_mhz"].as_f64().unwrap() / 58.45;
    for (column, vectors, least) in [(1, files::typical(), 1.7), (2, files::short(), 1.8)] {
        let now = measure(Verilator::new, &vectors);
        let rows = include_str!("first-release.txt")
            .lines()
            .filter(|it| !it.starts_with('#'));
        let gains = Vec::from_iter(rows.map(|row| {
            let cells = Vec::from_iter(row.split_whitespace());
            let (op, before): (Op, f64) =
                (cells[0].parse().unwrap(), cells[column].parse().unwrap());
            let gain = before / now[&op].0 * clock_ratio;
            assert!(gain >= 1.0, "{op} has become slower: {gain:.2}");
            gain
        }));
        let gain = geometric_mean(&gains);
        println!("{gain:.2} times as fast, over {} operations", gains.len());
        assert!(gain >= least, "{gain:.2} is below {least}");
        assert!(now[&Op::Add].0 <= 35.0);
    }
}

#[test]
#[ignore = "needs verilator"]
fn no_operation_takes_much_longer_than_its_kin() {
    use Op::*;
    let means = measure(Verilator::new, &files::typical());
    let kinds: [(&[Op], f64, Op); 4] = [
        (
            &[Compare, Min, Max, Abs, Logb, Scaleb, Nextup, Nextdown],
            2.0,
            Add,
        ),
        (&[Exp2], 1.2, Exp10),
        (&[Log2], 1.2, Log10),
        (&[Cbrt, Rootn, Logbase], 1.5, Pow),
    ];
    for (ops, most, kin) in kinds {
        for op in ops {
            let ratio = means[op].0 / means[&kin].0;
            assert!(
                ratio <= most,
                "{op} takes {ratio:.2} times as long as {kin}"
            );
        }
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_small_core_takes_at_most_16_times_the_cycles() {
    let vectors = files::typical();
    let (standard, small) = (
        measure(Verilator::new, &vectors),
        measure(run::small, &vectors),
    );
    let ratio = geometric_mean(&Vec::from_iter(
        Op::ALL.iter().map(|op| small[op].0 / standard[op].0),
    ));
    println!("{ratio:.1} times the cycles");
    assert!(ratio <= 16.0, "{ratio:.1}");
}

/// After a change that is meant to move them:
/// `INSTA_UPDATE=always cargo test --test end_to_end cycles -- --ignored`
#[test]
#[ignore = "needs verilator"]
fn counts_are_those_on_record() {
    let mut table = String::from("# operation         mean  worst\n");
    for (op, (mean, worst)) in measure(Verilator::new, &files::typical()) {
        writeln!(table, "{op:15} {mean:8.2} {worst:6}").unwrap();
    }
    insta::assert_snapshot!(table);
}
