//! `--ieee`, on each command that takes it.

use crate::program::{feed, run};

#[test]
fn eval_keeps_exponents_and_gives_the_bits() {
    assert_eq!(run("eval --ieee add 1.50 2.50").success(), "4.00\n");
    assert_eq!(run("eval add 1.50 2.50").success(), "4\n");
    let reply = &run("eval --ieee --json --round 05up div 0x2238000000000001 -snan7").json()[0];
    assert_eq!(reply["result"], "-NaN7");
    assert_eq!(reply["bits"], "fc00000000000007");
    assert_eq!(reply["flags"][0], "invalid");
    assert!(run("eval --json abs 1").json()[0].get("bits").is_none());

    let rounded = run("eval --ieee --backend model abs 1.00000000000000001 away");
    assert_eq!(rounded.success(), "1.000000000000001\n");
    assert!(rounded.err.contains("has more than 16 digits"));
}

#[test]
fn what_only_the_unit_has_needs_the_option() {
    for arguments in [
        "eval fma 1 2 3",
        "eval add 1 2 half-down",
        "eval --round away add 1 2",
        "calc quantize(1,1)",
        "batch --op fma",
        "sweep --op quantize",
        "verilog --only money",
    ] {
        run(arguments).assert_failure(2, "with --ieee");
    }
    run("eval --ieee --port /dev/null abs 1").assert_failure(2, "cannot be used with");
    run("verilog --ieee --top board").assert_failure(2, "not the IEEE unit");
}

#[test]
fn calc_keeps_trailing_zeros() {
    let session = [
        ("19.99 * 3", "59.97"),
        ("price = 1.50 + 2.50", "4.00"),
        ("-price", "-4.00"),
        ("fma(price, 1.10, 0.5)", "4.9000"),
        ("round 05up\nquantize(ans + 0.0001, 0.01)", "4.91"),
        ("12e2", "1.2E+3"),
        ("-nan7", "-NaN7"),
        ("-0x22300000000003D0 * 2", "-15.00"),
        ("-1/0", "-Infinity"),
    ];
    let typed = String::from_iter(session.map(|line| format!("{}\n", line.0)));
    let answers = feed("calc --ieee", typed);
    assert_eq!(
        Vec::from_iter(answers.success().lines()),
        session.map(|it| it.1)
    );
    // Without the option these names are free for variables.
    let variables = feed(
        "calc --backend model",
        "fma = 2\nnan7 = 3\naway = fma * nan7",
    );
    assert_eq!(variables.success(), "2\n3\n6\n");
}

#[test]
fn batch_keeps_trailing_zeros_in_lines_and_tables() {
    for (arguments, input, output) in [
        ("", "mul 2.50 4\nmin snan 1.0\n", "10.00\n1.0 invalid\n"),
        ("", "z,op,x,y\n0.10,fma,2,3\n7,add,1.0,1\n", "6.10\n2.0\n"),
        ("--op quantize", "2.175,0.01,half-down\n", "2.17 inexact\n"),
        (
            "--op fma --columns price,count,post",
            "price;count;post\n4,00 €;3;1,50\n",
            "price;count;post;result;flags\n4,00 €;3;1,50;13,50;\n",
        ),
    ] {
        let ran = feed(&format!("batch --ieee --backend model {arguments}"), input);
        assert_eq!(ran.success(), output);
    }
}

#[test]
fn check_compares_all_64_bits() {
    let vectors =
        "add 1.0 1 -> 2.0\nadd 1.0 1 -> 2\nabs -nan1 -> nan\nabs 999 -> 0x22380000000003ff\n\
                   div,1,3,05up,0.3333333333333333,inexact\n";
    let ran = feed("check --ieee --backend model -", vectors);
    assert_eq!(ran.status, 1);
    assert!(ran.out.contains(":2: add 1.0 1 -> 2  # got 2.0"), "{ran:?}");
    assert!(
        ran.out.ends_with("2 of 5 vectors passed, 3 mismatches\n"),
        "{ran:?}"
    );
}

#[test]
fn the_sweep_runs_and_prints_vectors_for_check() {
    let ran = run("sweep --ieee --size small --only fma,quantize --count 8 --json");
    assert_eq!(ran.json()[0]["requests"], 16, "{ran:?}");
    ran.success();
    let printed = run("sweep --ieee --count 8 --print");
    let checked = feed("check --ieee --backend model -", printed.success());
    assert_eq!(checked.success(), "560 of 560 vectors passed\n");
}

#[test]
fn the_other_commands_know_its_operations() {
    let verilog = run("verilog --ieee --asic --only fma,add");
    let (comment, _) = verilog
        .success()
        .split_once("\nmodule dekatron_ieee (")
        .unwrap();
    assert!(comment.contains("\n//   add fma\n") && comment.contains("DEKATRON_MODE_05UP"));
    let bench = &run("bench --ieee --op fma,abs --no-peers --profile --json").json()[0];
    assert_eq!(bench["operations"][0]["op"], "abs");
    assert_eq!(bench["money"]["operations"][0]["requests"], 40);
    assert!(run("operations --ieee").success().contains("\nfma x y z "));
    assert!(!run("operations").success().contains("fma x"));
    assert!(run("microcode --ieee --only quantize")
        .success()
        .contains("\nquantize:"));
    assert!(!run("microcode").success().contains("quantize"));
}
