use crate::program::{command, finish, run};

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
        .contains("apt install python3"));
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
