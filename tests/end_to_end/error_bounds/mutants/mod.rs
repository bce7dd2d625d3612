//! Tests the vectors: every microinstruction is made wrong in turn, and one of them must notice.
//! docs/accuracy.md has the rule and the result.
//!
//! To find vectors that catch the record's survivors, lay out candidates in a folder as they would be
//! in `tests`, and name the folder in `CANDIDATES`. The check then prints those that catch one.

mod bench;
mod design;
mod mutation;
mod record;
mod slips;
mod trials;

use crate::checkout::in_checkout;
use crate::further;
use crate::ieee::aimed::{by_the_model, drawn, near_one, rare};
use bench::Bench;
use dekatron_hdl::Build;
use dekatron_model::any::{Arithmetic, Format, Request};
use dekatron_sim::{all_cores, in_parallel};
use design::Design;
use mutation::Mutants;
use record::Record;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use trials::Trials;

/// A mutant that is right for so many cycles of a design's vectors has survived them.
const BUDGET: u64 = 1_000_000;

#[test]
#[ignore = "needs verilator, and takes minutes"]
fn every_word_is_reached_and_each_mutant_is_caught_or_harmless() {
    check(Format::DECIMAL64, 97);
}

#[test]
#[ignore = "needs verilator, and takes minutes"]
fn so_it_is_in_decimal32() {
    check(Format::DECIMAL32, 95);
}

#[test]
#[ignore = "needs verilator, and takes minutes"]
fn so_it_is_in_decimal128() {
    check(Format::DECIMAL128, 95);
}

#[test]
fn the_manual_gives_the_figures_on_record() {
    let manual = std::fs::read_to_string(in_checkout("docs/accuracy.md")).unwrap();
    let records = Vec::from_iter(Format::ALL.iter().map(|&format| Record::of(format)));
    let rows = records[0].kinds.iter().enumerate().map(|(at, (kind, _))| {
        assert!(records.iter().all(|it| it.kinds[at].0 == *kind), "{kind}");
        let counts = records
            .iter()
            .map(|it| format!(" {} |", it.kinds[at].1.len()));
        format!("| {kind} |{}", String::from_iter(counts))
    });
    for figure in rows.chain(records.iter().map(|it| it.counts.clone())) {
        assert!(manual.contains(&figure), "accuracy.md lacks `{figure}`");
    }
}

/// The designs of the standard size that have all of a format's words between them, with their vectors
/// in `tests`. Only with `is_own` do they also get those that are derived.
fn designs(format: Format, tests: &Path, is_own: bool) -> Vec<Design> {
    let (base, unit) = (
        Build::default().with_format(format),
        Arithmetic::Ieee(format),
    );
    let design = |arithmetic, build, places: &[&str]| {
        let paths = Vec::from_iter(places.iter().map(|place| tests.join(place)));
        Design::new(arithmetic, build, &paths)
    };
    let (mut all, mut folder) = (Vec::new(), format.to_string());
    let (mut aimed, mut others) = (Vec::new(), Vec::new());
    if format == Format::DECIMAL64 {
        all.push(design(
            Arithmetic::Core,
            base,
            &["vectors", "undecided.txt"],
        ));
        folder = "ieee".to_owned();
        // The unit has other ways to the circular functions, and its tables lie elsewhere.
        let requests = crate::files::own().into_iter().map(|it| it.request);
        let differing = requests.filter(|it| it.op.has_angle() || it.op.name() == "logbase");
        aimed = by_the_model(
            format,
            differing.filter(|_| is_own).map(|it| it.to_string()),
        );
    } else if is_own {
        (aimed, others) = (rare(format), [drawn(format), near_one(format)].concat());
    }
    let further = format!("further/{format}.txt");
    for build in [base, base.with_all()] {
        let design = design(unit, build, &[&folder, &further]);
        let design = design.with_drawn(aimed.clone(), true);
        all.push(design.with_drawn(others.clone(), false));
    }
    if is_own {
        let whole = all.pop().unwrap();
        all.push(
            whole
                .with_drawn(further::aimed(format), false)
                .with_drawn(further::huge_counts(format), false)
                .with_drawn(further::rare(format), true),
        );
    }
    all
}

/// Holds a format to its record. A word that its designs share counts once.
fn check(format: Format, least_percent: usize) {
    let record = Record::of(format);
    let candidates = std::env::var_os("CANDIDATES").map(PathBuf::from);
    let tests = candidates.clone().unwrap_or(in_checkout("tests"));
    let mut designs = designs(format, &tests, candidates.is_none());
    let mut mutants = mutation::all(&mut designs);
    let slips = slips::all(&mut designs);
    let trials = Vec::from_iter(designs.iter().map(Trials::survey));

    if candidates.is_some() {
        mutants.retain(|name, _| record.survivors().any(|it| it == name));
        for (name, catcher) in hunt(&trials, &mutants, u64::MAX) {
            catcher.inspect(|request| println!("{request}  # {name}"));
        }
        panic!("CANDIDATES is set, so nothing was checked");
    }

    let (mut missed, mut reached) = (BTreeSet::new(), BTreeSet::new());
    for (design, trials) in designs.iter().zip(&trials) {
        for (name, address) in mutation::words(design) {
            match trials.reach(address) {
                true => reached.insert(name),
                false => missed.insert(name),
            };
        }
    }
    let survivors = |mutants| {
        let verdicts = hunt(&trials, mutants, BUDGET).into_iter();
        BTreeSet::from_iter(verdicts.filter_map(|(name, it)| it.is_none().then_some(name)))
    };
    let (found, known) = (survivors(&mutants), record.survivors().cloned().collect());
    let counts = record::counts(reached.len(), mutants.len(), found.len());
    println!("{counts}");

    let is_enough = 100 * (mutants.len() - found.len()) >= least_percent * mutants.len();
    let counts_unless = |is_well: bool| BTreeSet::from_iter((!is_well).then(|| counts.clone()));
    let faults = [
        ("no vector reaches", &(&missed - &reached) - &record.dead()),
        ("these slips pass", survivors(&slips)),
        ("no kind explains", &found - &known),
        ("these are no survivors", &known - &found),
        ("the counts are now", counts_unless(counts == record.counts)),
        ("too few are caught", counts_unless(is_enough)),
    ];
    let faults = faults.into_iter().filter(|(_, names)| !names.is_empty());
    let report =
        String::from_iter(faults.map(|(fault, names)| {
            format!("\n{fault}:\n    {}", Vec::from_iter(names).join("\n    "))
        }));
    assert!(
        report.is_empty(),
        "against {}:{report}",
        record.path.display()
    );
}

/// The request that catches each mutant, if any does. A design gets those that the ones before it miss.
fn hunt(trials: &[Trials], mutants: &Mutants, budget: u64) -> Vec<(String, Option<Request>)> {
    let (mutants, mut verdicts) = (Vec::from_iter(mutants), Vec::new());
    let start = || Ok(Vec::from_iter(trials.iter().map(Trials::bench)));
    let work = |benches: &mut Vec<Bench>, job| {
        let (name, plants) = mutants[job as usize];
        let catcher = plants
            .iter()
            .find_map(|&(design, plant)| trials[design].catch(&mut benches[design], plant, budget));
        Ok((name.clone(), catcher))
    };
    let take = |verdict| {
        verdicts.push(verdict);
        Ok::<(), ()>(())
    };
    in_parallel(all_cores(), mutants.len() as u64, start, work, take).unwrap();
    verdicts
}
