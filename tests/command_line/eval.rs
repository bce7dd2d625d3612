use crate::program::{command, finish, run};
use serde_json::json;

#[test]
fn the_result_stands_alone_and_comes_from_the_hardware() {
    let ran = run("eval tan 32 deg");
    assert_eq!(
        (ran.success(), &*ran.err),
        ("0.6248693519093275\n", "flags: inexact\n")
    );
    let reply = &run("eval sin -30 deg --json").json()[0];
    assert_eq!(
        (&reply["result"], &reply["flags"]),
        (&json!("-0.5"), &json!([]))
    );
    assert!(reply["cycles"].as_u64().unwrap() > 1);
}

#[test]
fn either_size_gives_the_same_result_and_a_board_has_no_choice() {
    for size in ["standard", "small", "Small"] {
        let ran = run(&format!("eval --size {size} div 2 -3"));
        assert_eq!(ran.success(), "-0.6666666666666667\n");
    }
    run("eval add 1 1 --size tiny").assert_failure(2, "standard, small");
    run("eval add 1 1 --size small --port none").assert_failure(2, "cannot be used with");
}

#[test]
fn operands_may_look_like_options_and_options_stand_anywhere() {
    for (arguments, result) in [
        ("eval add -1e-5 -.5 --backend model", "-0.50001"),
        ("eval --backend model atan -inf --angle deg", "-90"),
        (
            "--backend model --round floor eval div -1 3",
            "-0.3333333333333334",
        ),
        (
            "eval --backend model --round floor --angle deg -- atan -1 rad ceiling",
            "-0.7853981633974483",
        ),
    ] {
        assert_eq!(run(arguments).success().trim_end(), result, "{arguments}");
    }
}

#[test]
fn a_flag_is_no_failure() {
    let ran = run("eval ln 0 --json --backend model");
    assert_eq!(
        ran.success(),
        "{\"result\":\"-inf\",\"flags\":[\"divide-by-zero\"],\"cycles\":null}\n"
    );
}

#[test]
fn an_operand_that_does_not_fit_is_rounded_with_a_warning() {
    let ran = run("eval mul 1e999999999999 1 toward-zero --backend model");
    assert_eq!(ran.success(), "9.999999999999999e384\n");
    assert!(
        ran.err
            .starts_with("warning: '1e999999999999' is too large"),
        "{ran:?}"
    );
}

#[test]
fn wrong_usage_is_status_two() {
    let ran = run("eval sine 1 --json");
    ran.assert_failure(2, "did you mean 'sin'?");
    assert_eq!(
        ran.json(),
        [json!({"error": "unknown operation 'sine'; did you mean 'sin'?"})]
    );
    run("eval").assert_failure(2, "<REQUEST>");
    run("eval sin 1 --round sideways").assert_failure(2, "half-even");
    run("eval sin 1 --backend model --vcd wave.vcd").assert_failure(2, "no waveform");
}

#[test]
fn a_missing_verilator_is_named() {
    let empty = tempfile::tempdir().unwrap();
    let ran = finish(
        command("eval add 1 1 --backend verilator").env("PATH", empty.path()),
        "",
    );
    ran.assert_failure(1, "verilator is not installed");
}

fn assert_waveform_has_every_cycle(backend: &str) {
    let folder = tempfile::tempdir().unwrap();
    let save_to = |path| {
        finish(
            command(&format!(
                "eval mul 3 7 --json --backend {backend} --vcd {path}"
            ))
            .current_dir(&folder),
            "",
        )
    };
    let cycles = save_to("wave.vcd").json()[0]["cycles"].as_u64().unwrap();
    let waveform = std::fs::read_to_string(folder.path().join("wave.vcd")).unwrap();
    assert!(
        waveform
            .lines()
            .filter(|line| line.starts_with('#'))
            .count() as u64
            > 2 * cycles
    );
    let result = format!("{:b} ", 0x21u64 << 56);
    assert!(waveform.contains("rsp_digits") && waveform.contains(&result));
    save_to("absent/wave.vcd").assert_failure(1, "cannot write absent/wave.vcd");
}

#[test]
fn the_rtl_saves_its_waveform() {
    assert_waveform_has_every_cycle("rtl");
}

#[test]
#[ignore = "needs verilator"]
fn verilator_saves_its_waveform() {
    assert_waveform_has_every_cycle("verilator");
}

#[test]
#[ignore = "needs verilator"]
fn simultaneous_first_uses_share_one_build() {
    let cache = tempfile::Builder::new()
        .prefix("with space")
        .tempdir()
        .unwrap();
    let start = || {
        command("eval sqrt 16 --backend verilator")
            .env("DEKATRON_CACHE", cache.path())
            .spawn()
            .unwrap()
    };
    for child in [start(), start(), start()] {
        assert_eq!(child.wait_with_output().unwrap().stdout, b"4\n");
    }
    let programs = cache
        .path()
        .read_dir()
        .unwrap()
        .filter(|entry| entry.as_ref().unwrap().path().extension().is_none());
    assert_eq!(programs.count(), 1);
}

#[test]
#[cfg(unix)]
#[ignore = "needs verilator"]
fn an_interrupted_build_leaves_nothing_and_a_damaged_one_is_made_again() {
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::process::{CommandExt, ExitStatusExt};

    let [cache, temporary] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let eval = || {
        let mut eval = command("eval add 1 3 --backend verilator --size small --only add");
        eval.env("DEKATRON_CACHE", cache.path())
            .env("TMPDIR", temporary.path());
        eval
    };
    let files = |folder: &tempfile::TempDir| {
        folder
            .path()
            .read_dir()
            .unwrap()
            .map(|it| it.unwrap().path())
    };

    let mut building = eval().process_group(0).spawn().unwrap();
    while !files(&temporary).any(|folder| folder.join("obj_dir").exists()) {
        assert_eq!(building.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    let ctrl_c = format!("kill -INT -{}", building.id());
    std::process::Command::new("sh")
        .args(["-c", &ctrl_c])
        .status()
        .unwrap();
    assert_eq!(
        building.wait_with_output().unwrap().status.signal(),
        Some(2)
    );
    assert_eq!(files(&temporary).count(), 0);

    assert_eq!(finish(&mut eval(), "").success(), "4\n");
    let program = files(&cache).find(|it| it.extension().is_none()).unwrap();
    let whole = std::fs::read(&program).unwrap();
    std::fs::write(&program, &whole[..whole.len() / 2]).unwrap();
    assert_eq!(finish(&mut eval(), "").success(), "4\n");
    std::fs::set_permissions(&program, PermissionsExt::from_mode(0o644)).unwrap();
    assert_eq!(finish(&mut eval(), "").success(), "4\n");
    assert_eq!(files(&temporary).count(), 0);
}
