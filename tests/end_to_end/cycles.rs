//! Cycle counts are deterministic, so any change in them is made on purpose.

use crate::checkout::in_checkout;
use crate::{files, records, run};
use dekatron_model::open::{golden, Op, Vector};
use dekatron_sim::any::Backend;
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

/// Of every operation.
fn workload(name: &str) -> Vec<Vector> {
    let further = files::read(&in_checkout(&format!("tests/further/{name}.txt")));
    [files::workload(name), further].concat()
}

/// After a change that is meant to move them:
/// `INSTA_UPDATE=always cargo test --test end_to_end cycles -- --ignored`
#[test]
#[ignore = "needs verilator"]
fn counts_are_those_on_record() {
    let short = measure(Verilator::new, &workload("short"));
    let small = measure(run::small, &workload("typical"));
    let mut table = String::from("# operation         mean  worst    short    small\n");
    for (op, (mean, worst)) in measure(Verilator::new, &workload("typical")) {
        let (short, small) = (short[&op].0, small[&op].0);
        writeln!(
            table,
            "{op:15} {mean:8.2} {worst:6} {short:8.2} {small:8.2}"
        )
        .unwrap();
    }
    insta::assert_snapshot!(table);
}

#[test]
fn short_sums_roundings_and_exact_quotients_are_quick() {
    let cycles = records::cycles();
    assert!(cycles[&Op::Add].short <= 35.0);
    let short = files::short().into_iter();
    let roundings = Vec::from_iter(short.filter(|it| it.request.op == Op::Round));
    let answers = run::pass(run::rtl, &roundings);
    let worst = answers.iter().map(|it| it.cycles.unwrap()).max();
    assert!(worst.unwrap() <= 35, "round takes {worst:?} cycles");
    let limits = [
        ("round 2.675 2", 35),
        ("round 2.5 0", 35),
        ("round 2.5 0e300 ceiling", 37),
        ("div 1 4", 45),
        ("div 6 3", 45),
        ("div 10 8", 45),
    ];
    for (line, limit) in limits {
        let request = line.parse().unwrap();
        let vector = Vector::new(request, golden::evaluate(&request));
        let cycles = run::pass(run::rtl, &[vector])[0].cycles.unwrap();
        assert!(cycles <= limit, "{line} takes {cycles} cycles");
    }
}

#[test]
fn no_operation_on_record_takes_much_longer_than_its_kin() {
    use Op::*;
    let cycles = records::cycles();
    let kinds: [(&[Op], f64, Op); 7] = [
        (
            &[Compare, Min, Max, Abs, Logb, Scaleb, Nextup, Nextdown],
            2.0,
            Add,
        ),
        (&[Exp2], 1.2, Exp10),
        (&[Log2], 1.2, Log10),
        (&[Exp2m1, Exp10m1], 1.3, Exp10),
        (&[Log2p1, Log10p1], 1.3, Log10),
        (&[Rsqrt, Compound, Pown, Powr], 1.3, Pow),
        (&[Cbrt, Rootn, Logbase], 1.5, Pow),
    ];
    for (ops, most, kin) in kinds {
        for op in ops {
            let ratio = cycles[op].mean / cycles[&kin].mean;
            assert!(
                ratio <= most,
                "{op} takes {ratio:.2} times as long as {kin}"
            );
        }
    }
}

#[test]
fn the_small_core_on_record_takes_at_most_16_times_the_cycles() {
    assert!(records::small_ratio() <= 16.0);
}

#[test]
fn the_circular_and_special_functions_on_record_are_within_their_limits() {
    use Op::*;
    let limits = [(Sin, 232), (Tan, 185), (Atan, 146)].into_iter();
    for (op, most) in limits.chain([Gamma, Lgamma, Erf, Erfc].map(|op| (op, 1500))) {
        assert!(records::cycles()[&op].mean <= most.into(), "{op}");
    }
}
