use crate::program::{command, feed, finish, run};

#[test]
fn the_hardware_computes_each_operation() {
    assert_eq!(run("calc atan(tan(1.23))").success(), "1.23\n");
    assert_eq!(
        finish(
            command("calc --angle deg").arg("tan(1.234e10) - tan(-80)"),
            ""
        )
        .success(),
        "0\n"
    );
    let cycles = |arguments| run(arguments).json()[0]["cycles"].as_u64().unwrap();
    assert_eq!(
        cycles("calc --json -sqrt(4)"),
        cycles("eval --json sqrt 4") + cycles("eval --json mul 2.000000000000000 -1")
    );
}

#[test]
fn lines_share_ans_and_the_settings() {
    let ran = feed(
        "calc --backend model",
        "2^10\nans/3\n\nDEG floor\nsin(30) + 2/3\nround ceiling\n1/3\nquit\n5\n",
    );
    assert_eq!(
        ran.success(),
        "1024\n341.3333333333333\n1.166666666666666\n0.3333333333333334\n"
    );
}

#[test]
fn a_variable_serves_the_following_lines() {
    let lines = "r = 2.5\nR = 2r\nangle = 30\nangle / R\nround (r)\nr = 1 +\nr\n";
    let ran = feed("calc --backend model", lines);
    ran.assert_failure(1, "line 7: column 1: unknown name 'r'");
    assert_eq!(ran.out, "2.5\n5\n30\n6\n2\n");
}

#[test]
fn a_failed_line_leaves_no_stale_ans_to_a_script() {
    let ran = feed("calc --backend model", "5\n6 +\nans\n");
    ran.assert_failure(1, "line 3: column 1: there is no earlier result");
    assert_eq!(ran.out, "5\n");
}

#[test]
fn an_error_points_at_its_place() {
    let far = format!("{}oops{}", "1 + ".repeat(30), " + 1".repeat(30));
    let faulty = [
        "1 + sine(3)",
        "log(10)",
        "2 * (3 + 4",
        "1 + 2)",
        "sqrt(1,5)",
        "1,5",
        "pow(2)",
        "sin 30",
        "30°",
        "1/2pi",
        "100+20%",
        "5 % 2",
        "1 +",
        "* 2",
        "1.2.3",
        &far,
    ];
    insta::assert_snapshot!(feed("calc --backend model", faulty.join("\n")).transcript());
    run("calc 1+").assert_failure(2, "column 3");
}
