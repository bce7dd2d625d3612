use crate::program::{command, feed, finish, run};
use serde_json::json;
use std::io::{BufRead, BufReader, Write};

const BATCH: &str = "batch --backend model";

#[test]
fn an_untidy_file_gives_the_clean_files_answers() {
    let clean = feed(
        BATCH,
        "atan 1 deg\nadd -0.5 100000\nasin 0.5 floor\nexp -inf\n",
    );
    assert_eq!(
        clean.success(),
        "45\n99999.5\n0.5235987755982988 inexact\n0\n"
    );
    let untidy = "\u{feff}# Größen\r\nArcTan\t+1\u{a0}DEG\r\n\r\n  ADD \u{2212}.5 1E+05 -> 7\r\narcsin .5 Floor\r\nexp -Infinity";
    let utf16: Vec<_> = untidy.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [untidy.as_bytes(), &utf16] {
        assert_eq!(feed(BATCH, bytes).transcript(), clean.transcript());
    }
}

#[test]
fn a_bad_line_costs_only_itself() {
    let long = format!("sqrt {}", "1".repeat(70_000));
    let lines = [
        "sqrt 4",
        "log 10",
        "",
        "sqrt 1,5",
        &long,
        "add 1",
        "sqrt 1.00000000000000000001 ceiling",
        "sqrt 9",
    ];
    insta::assert_snapshot!(feed(BATCH, lines.join("\n")).transcript());
}

#[test]
fn json_has_one_object_for_each_request() {
    let ran = feed(
        "batch --backend model --json --angle deg",
        "sin 30\n\nsine 1\n",
    );
    ran.assert_failure(1, "line 3");
    let error = json!({"error": "line 3: unknown operation 'sine'; did you mean 'sin'?"});
    assert_eq!(
        ran.json(),
        [json!({"result": "0.5", "flags": [], "cycles": null}), error]
    );
}

#[test]
fn each_answer_comes_before_the_next_request_and_a_closed_pipe_is_quiet() {
    let mut child = command(BATCH).spawn().unwrap();
    let (mut requests, answers) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut answers = BufReader::new(answers).lines();
    for n in 1..4 {
        writeln!(requests, "mul {n} 2").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), (2 * n).to_string());
    }
    drop(answers);
    while writeln!(requests, "mul 4 2").is_ok() {}
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    run("batch absent.txt").assert_failure(1, "cannot read absent.txt");
    run("batch tests").assert_failure(1, "cannot read tests");
}

#[test]
fn the_waveform_never_replaces_the_input() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "add 1 1").unwrap();
    finish(command("batch --vcd").args([file.path(); 2]), "").assert_failure(2, "would write over");
    assert_eq!(std::fs::read(&file).unwrap(), b"add 1 1");
}

#[test]
fn a_spreadsheets_file_gives_the_plain_files_answers() {
    for file in [
        &b"op,x,y\r\nadd,1.5,2\r\nsin,30,,deg\r\n,,\r\n"[..],
        b"\"op\",\"x\",\"y\"\n\"add\",\"1.5\",\"2\"\n\"sin\",\"30\",\"deg\"\n",
        b"Operation;Gr\xf6\xdfe;\r\nadd;1,5;2\r\nsin;30\xb0;\r\n",
    ] {
        let ran = feed(BATCH, file);
        assert_eq!(ran.success(), "3.5\n0.5\n");
        assert!(ran.err.contains("line 1: skipped as a header"), "{ran:?}");
    }
    let vectors = feed(
        "check - --backend model",
        "op;x;y;result\ndiv;1;8;0,125\nln;0;;-inf;divide-by-zero\n",
    );
    assert_eq!(vectors.success(), "2 of 2 vectors passed\n");
}

#[test]
fn the_answers_to_a_column_stay_beside_their_rows() {
    let ran = feed(
        "batch --backend model --op sqrt",
        "area\n4\n\n2,25\n#N/A\n2,25;\n",
    );
    ran.assert_failure(1, "line 4: the comma in '2,25' is ambiguous");
    assert_eq!(ran.out, "2\n\nerror\nerror\n1.5\n");
    assert_eq!(
        feed("batch --backend model --op add", "1,2\n1,5;2\n3 4\n").success(),
        "3\n3.5\n7\n"
    );
}

#[test]
fn a_space_that_may_mark_thousands_is_warned_of() {
    for ran in [
        feed(BATCH, "add 1\u{a0}234"),
        finish(command("eval --backend model add").arg("1\u{a0}234"), ""),
    ] {
        assert_eq!(ran.success(), "235\n");
        assert!(
            ran.err.contains("if it is one number, write 1234"),
            "{ran:?}"
        );
    }
}
