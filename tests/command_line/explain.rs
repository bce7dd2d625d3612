use crate::program::{command, finish, run};

#[test]
fn each_method_is_explained() {
    for (name, request) in [
        ("rotation", "tan 58 deg"),
        ("sine", "sin 1"),
        ("product", "mul 12 -38"),
        ("pseudo_division", "ln 4.4"),
        ("babylonian", "sqrt-babylonian 5.71"),
        ("vectoring", "atan2 3 4"),
        ("root", "sqrt 2"),
        ("second_pass", "exp 0.09407822313572878"),
        ("series", "cos 1e-8 floor"),
        ("exact_power", "pow 25 1.5"),
    ] {
        insta::assert_snapshot!(name, run(&format!("explain {request}")).success());
    }
}

#[test]
fn the_microprogram_is_listed() {
    insta::assert_snapshot!(run("microcode").success());
}

#[test]
fn an_explanation_ends_with_the_result_and_cycles_of_eval() {
    compare_with_eval(9);
}

#[test]
#[ignore = "slow"]
fn so_it_does_for_every_operation() {
    compare_with_eval(1);
}

#[test]
fn an_operation_that_is_left_out_is_refused() {
    run("explain --only base gamma 5").assert_failure(2, "--only leaves out gamma");
}

fn compare_with_eval(stride: usize) {
    for op in dekatron_model::open::Op::ALL.iter().step_by(stride) {
        let request = format!("{op} {}", ["0.75", "2.5 -3"][op.arity() - 1]);
        let evaluated = run(&format!("eval --json {request}")).json().remove(0);
        let explained = run(&format!("explain {request}"));
        let last = explained.success().lines().last().unwrap();
        let result = format!("= {} ", evaluated["result"].as_str().unwrap());
        assert!(last.starts_with(&result), "{request}: {last}");
        assert!(
            last.ends_with(&format!(" {} cycles)", evaluated["cycles"])),
            "{request}: {last}"
        );
    }
}

#[test]
fn the_manuals_picture_is_what_explain_draws() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |request: &str| {
        let mut explain = command(&format!("explain {request} --svg steps.svg"));
        finish(explain.current_dir(&folder), "")
    };
    for (request, parts) in [
        ("add 1 2", &["add 1 2 = 3", "cycles go"][..]),
        (
            "atan2 -3 -4",
            &["= -2.498091544796509", "is mirrored", "the answer"],
        ),
        ("sin 150 deg", &["sin x = sin r", "no rotation"]),
        (
            "tan 58 deg",
            &["tan x = cot r", "aim: r = 0.5585 rad", "a step below 0"],
        ),
        ("pow 2 0.7", &["pseudo-division:", "pseudo-multiplication:"]),
        ("sqrt-babylonian 5.71", &["from each guess"]),
    ] {
        draw(request).success();
        let picture = std::fs::read_to_string(folder.path().join("steps.svg")).unwrap();
        assert!(parts.iter().all(|it| picture.contains(it)), "{request}");
    }
    draw("tan 32 deg").success();
    let picture = std::fs::read_to_string(folder.path().join("steps.svg")).unwrap();
    assert!(
        picture == include_str!("../../docs/tan-32-deg.svg"),
        "run `dekatron explain tan 32 deg --svg docs/tan-32-deg.svg`"
    );
}
