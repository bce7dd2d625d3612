use crate::program::{command, feed, finish, run};

#[test]
fn the_summary_counts_what_the_hardware_did() {
    let ran = run("sweep --op mul,add --count 60 --json");
    ran.success();
    let report = &ran.json()[0];
    assert_eq!(
        (report["requests"].as_u64(), report["mismatches"].as_u64()),
        (Some(120), Some(0))
    );
    let add = &report["operations"][0];
    assert_eq!(add["op"], "add");
    assert!(add["mean_cycles"].as_f64().unwrap() < add["worst_cycles"].as_f64().unwrap());
}

#[test]
fn only_the_seed_decides_the_requests() {
    let jobs = |jobs| run(&format!("sweep --op add --count 120 --jobs {jobs}")).out;
    assert_eq!(jobs(1), jobs(3));
    let printed = |seed| run(&format!("sweep --print --count 14 --seed {seed}")).out;
    assert_eq!(printed(5), printed(5));
    assert_ne!(printed(5), printed(6));
    assert_eq!(
        feed("check - --backend model", printed(5)).success(),
        "952 of 952 vectors passed\n"
    );
}

#[test]
fn wrong_choices_are_refused() {
    run("sweep --op sine").assert_failure(2, "did you mean 'sin'?");
    run("sweep --count 0").assert_failure(2, "--count");
}

#[test]
fn the_plot_shows_an_operation_that_has_an_error_to_show() {
    let folder = tempfile::tempdir().unwrap();
    let plot = |op| {
        finish(
            command(&format!("sweep --op {op} --count 26 --svg plot.svg")).current_dir(&folder),
            "",
        )
    };
    plot("add").assert_failure(1, "no error to plot");
    plot("exp,ln").assert_failure(2, "only one");
    plot("ln").success();
    let picture = std::fs::read_to_string(folder.path().join("plot.svg")).unwrap();
    assert!(
        picture.contains("ln: error") && picture.matches("h0").count() > 20,
        "{picture}"
    );
}
