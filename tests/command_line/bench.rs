use crate::checkout::in_checkout;
use crate::figures;
use crate::program::{command, finish, run};
use serde_json::Value;

#[test]
fn the_core_is_measured_even_with_no_peer_installed() {
    let empty = tempfile::tempdir().unwrap();
    let ran = finish(
        command("bench --op mul --json --profile").env("PATH", empty.path()),
        "",
    );
    ran.success();
    let report = &ran.json()[0];
    let figure = |name: &str| report["operations"][0][name].as_f64().unwrap();
    assert_eq!((figure("requests"), figure("misrounded")), (40.0, 0.0));
    assert!((figure("mean_us") * 50.0 - figure("mean_cycles")).abs() < 1e-9);
    let routines = report["operations"][0]["routines"]
        .as_object()
        .unwrap()
        .values();
    assert!(
        (routines.map(|cycles| cycles.as_f64().unwrap()).sum::<f64>() - figure("mean_cycles"))
            .abs()
            < 1e-9
    );
    let short = &report["short"]["operations"][0];
    assert!(short["op"] == "mul" && short["misrounded"] == 0, "{short}");
    assert_ne!(short["mean_cycles"], figure("mean_cycles"));
    assert!(report["peers"][0]["unavailable"]
        .as_str()
        .unwrap()
        .contains("python3 is not installed"));
}

#[test]
fn the_small_size_has_its_own_cycles_and_no_profile() {
    let cycles = |size: &str| {
        let report = &run(&format!("bench --op abs --no-peers --json --size {size}")).json()[0];
        report["operations"][0]["mean_cycles"].as_f64().unwrap()
    };
    assert!(cycles("small") > 2.0 * cycles("standard"));
    run("bench --size small --profile").assert_failure(2, "for the standard size");
}

#[test]
#[ignore = "needs python3, cc and libintelrdfpmath-dev"]
fn both_peers_are_timed_and_their_results_checked() {
    let report = &run("bench --op div,rem,max,nextup --json").json()[0];
    for peer in [&report["peers"][0], &report["peers"][1]] {
        assert!(peer["unavailable"].is_null(), "{peer}");
        let contests = peer["operations"].as_array().unwrap();
        assert_eq!(contests.len(), 4);
        for contest in contests {
            assert!(
                contest["peer_us"].as_f64().unwrap() > 0.0 && contest["misrounded"] == 0,
                "{contest}"
            );
        }
    }
}

#[test]
#[ignore = "needs python3, cc and libintelrdfpmath-dev"]
fn the_peers_race_the_core_and_libmpdec_misrounds_nothing() {
    let all =
        "add,mul,div,sqrt,exp,ln,log10,pow,sin,tan,atan,sinh,atanh,cbrt,gamma,lgamma,erf,erfc";
    let some = "div,exp,ln,log10,pow,sin";
    let record = std::fs::read_to_string(in_checkout("records/software.md")).unwrap_or_default();
    let mut before = record.split("\n\n");
    let races = [
        ("typical operands", "", all),
        ("decimal32", "--format decimal32", some),
        ("decimal128", "--format decimal128", some),
    ];
    let tables =
        races.map(|(title, options, ops)| race(title, options, ops, before.next().unwrap_or("")));
    figures::keep(&tables.join("\n"));
}

/// The table that takes the place of `record`.
fn race(title: &str, options: &str, ops: &str, record: &str) -> String {
    let ran = run(&format!("bench --op {ops} --json {options}"));
    ran.success();
    let peers = &ran.json()[0]["peers"];
    let number = |contest: &Value, key: &str| contest[key].as_f64().unwrap();
    // A busy host would flatter the core, so a peer keeps its time on record unless it beats that.
    let times = |it: &Value, column: usize| {
        let start = format!("| {} |", it["op"].as_str().unwrap());
        let row = record.lines().find(|row| row.starts_with(&start));
        let before = row.and_then(|row| row.split('|').nth(column)?.trim().parse().ok());
        let best = number(it, "peer_us").min(before.unwrap_or(f64::INFINITY));
        format!("{best:.4} | {:.2}", number(it, "core_us") / best)
    };
    let mut table = format!(
        "| {title} | core µs | libmpdec {} µs | ratio | Intel µs | ratio | Intel misrounds |\n\
         | --- | ---: | ---: | ---: | ---: | ---: | ---: |\n",
        peers[0]["version"].as_str().unwrap()
    );
    for op in ops.split(',') {
        let [mpdec, intel] = [0, 1].map(|peer| {
            let mut contests = peers[peer]["operations"].as_array().unwrap().iter();
            contests.find(|contest| contest["op"] == op)
        });
        assert!(mpdec.is_none_or(|it| it["misrounded"] == 0), "{op}");
        let (mpdec, intel) = (
            mpdec.map_or("|".to_owned(), |it| times(it, 3)),
            intel.unwrap(),
        );
        let (core, wrong, all) = (
            number(intel, "core_us"),
            &intel["misrounded"],
            &intel["requests"],
        );
        table += &format!(
            "| {op} | {core:.4} | {mpdec} | {} | {wrong} of {all} |\n",
            times(intel, 5)
        );
    }
    table
}
