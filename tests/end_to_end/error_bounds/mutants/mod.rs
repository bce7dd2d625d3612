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
use crate::ieee::aimed::{by_the_model, drawn, near_one, rare};
use crate::ieee::formats::FORMATS;
use bench::Bench;
use dekatron_bounds::{guarantees, ieee_guarantees};
use dekatron_hdl::Build;
use dekatron_model::any::{Arithmetic, Format, Request};
use dekatron_sim::{all_cores, in_parallel};
use design::Design;
use mutation::Mutants;
use record::Record;
use std::collections::BTreeSet;
use std::path::PathBuf;
use trials::Trials;

/// A mutant that is right for so many cycles of a design's vectors has survived them.
const BUDGET: u64 = 1_000_000;

#[test]
#[ignore = "needs verilator, and takes minutes"]
fn every_word_is_reached_and_each_mutant_is_caught_or_harmless() {
    let core = (Arithmetic::Core, &["vectors", "undecided.txt"][..]);
    let unit = (Arithmetic::Ieee(Format::DECIMAL64), &["ieee"][..]);
    check(Build::default(), &[core, unit], 97);
}

fn check_unit(format: Format) {
    let folder = format.to_string();
    check(
        Build::default().with_format(format),
        &[(Arithmetic::Ieee(format), &[&folder[..]])],
        95,
    );
}

#[test]
#[ignore = "needs verilator, and takes minutes"]
fn so_it_is_in_decimal32() {
    check_unit(Format::DECIMAL32);
}

#[test]
#[ignore = "needs verilator, and takes minutes"]
fn so_it_is_in_decimal128() {
    check_unit(Format::DECIMAL128);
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

/// Holds a build of the standard size to its format's record. Each design of it comes with the places
/// of its vectors in `tests`. A word that they share counts once.
fn check(build: Build, designs: &[(Arithmetic, &[&str])], least_percent: usize) {
    let record = Record::of(build.format());
    let candidates = std::env::var_os("CANDIDATES").map(PathBuf::from);
    let tests = candidates.clone().unwrap_or(in_checkout("tests"));
    let mut designs = Vec::from_iter(designs.iter().map(|&(arithmetic, places)| {
        let paths = Vec::from_iter(places.iter().map(|place| tests.join(place)));
        let (design, format) = (Design::new(arithmetic, build, &paths), build.format());
        match candidates.is_none() && FORMATS.contains(&format) {
            true => design
                .with_drawn(rare(format), true)
                .with_drawn([drawn(format), near_one(format)].concat(), false),
            // The core has quicker ways to the circular functions, and its tables lie elsewhere. So
            // its vectors must try the unit too.
            false if candidates.is_none() && arithmetic != Arithmetic::Core => {
                let requests = crate::files::own().into_iter().map(|it| it.request);
                let lines = requests
                    .filter(|it| it.op.has_angle() || it.op.name() == "logbase")
                    .map(|it| it.to_string());
                design.with_drawn(by_the_model(format, lines), true)
            }
            false => design,
        }
    }));
    let mut mutants = mutation::all(&mut designs);
    let slips = slips::all(&mut designs[0]);
    let guarantees = match designs[0].arithmetic {
        Arithmetic::Core => guarantees(build).unwrap(),
        Arithmetic::Ieee(_) => ieee_guarantees(build).unwrap(),
    };
    let trials = Vec::from_iter(designs.iter().map(|it| Trials::survey(it, &guarantees)));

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

    // The quick ways repeat loops in line, where two registers are equal and no vector can tell them apart.
    // Their survivors must be explained as any other, but the floor is for the rest.
    let is_shared = |name: &&String| !name.starts_with("quick ") && !name.starts_with("atan: ");
    let (all, left) = (
        mutants.keys().filter(is_shared).count(),
        found.iter().filter(is_shared).count(),
    );
    println!("but for the quick ways, {left} of {all} survive");
    let is_enough = 100 * (all - left) >= least_percent * all;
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
