//! `--format`, on each command that takes it, and `screen`.

use crate::program::{feed, run};

#[test]
fn each_format_has_its_digits_and_its_bits() {
    for (format, pi, length) in [
        ("decimal32", "3.141593", 8),
        ("DECIMAL64", "3.141592653589793", 16),
        ("decimal128", "3.141592653589793238462643383279503", 32),
    ] {
        assert_eq!(
            run(&format!("calc --format {format} 4*atan(1)")).success(),
            format!("{pi}\n")
        );
        let reply = &run(&format!(
            "eval --format {format} --backend model --json div 1 3"
        ))
        .json()[0];
        assert_eq!(reply["bits"].as_str().unwrap().len(), length);
        let vector = format!("div 1 3 -> 0x{} inexact\n", reply["bits"].as_str().unwrap());
        let checked = feed(
            &format!("check --ieee --format {format} --backend model -"),
            vector,
        );
        assert_eq!(checked.success(), "1 of 1 vector passed\n");
    }
}

#[test]
fn tables_keep_34_digits_and_warn_of_an_eighth() {
    let table = "price,qty\n1234567890123456789012.34,3\n";
    let formula = "--backend model --formula price*qty";
    let long = feed(&format!("batch --format decimal128 {formula}"), table);
    assert!(long.success().contains(",3703703670370370367037.02,"));
    let short = feed(&format!("batch --format decimal32 {formula}"), table);
    assert!(short.success().contains(",3.703704E+21,") && short.err.contains("more than 7 digits"));
}

#[test]
fn what_lacks_a_format_refuses_it_by_name() {
    for what in [
        "verilog --top pcpi",
        "verilog --top cfu",
        "verilog --top convert",
        "verilog --top board",
        "verilog --top handheld",
        "synth --top board",
    ] {
        run(&format!("{what} --format decimal32"))
            .assert_failure(2, "only decimal64, not decimal32");
    }
    run("eval --format decimal128 --port /dev/null abs 1").assert_failure(2, "cannot be used with");
    run("eval --format decimal96 abs 1").assert_failure(2, "decimal32, decimal64, decimal128");
    run("eval --format decimal32 abs 0x2238000000000001")
        .assert_failure(2, "would be a word of decimal64");
    run("sin 1 + --format decimal128").assert_failure(2, "is no command");
}

#[test]
fn the_other_commands_know_it() {
    let verilog = run("verilog --format decimal128 --top axi --only add");
    for part in [
        "module dekatron_ieee128_axi (",
        "DEKATRON_IEEE128_REG_RESULT",
        "[6:0] s_axi_awaddr",
    ] {
        assert!(verilog.success().replace("  ", "").contains(part), "{part}");
    }
    let listing = run("microcode --format decimal32 --only div");
    assert!(listing.success().contains("Less = E < -95"));
    let bounds = &run("bounds --format decimal32 --only exp --json").json()[0];
    assert!((1e-12..1e-9).contains(&bounds["first_pass"].as_f64().unwrap()));
    let bench = &run("bench --format decimal32 --op abs --no-peers --json").json()[0];
    assert_eq!(bench["format"], "decimal32");
    let swept = run("sweep --format decimal128 --only quantize --count 4 --json");
    assert_eq!(swept.json()[0]["mismatches"], 0);
}

#[test]
fn the_screen_is_for_decimal32s_functions() {
    run("screen --ieee").assert_failure(2, "give --format decimal32");
    run("screen --format decimal32 --op add").assert_failure(2, "function of one operand");
    // By mpmath, exp(-0.008340082) is 0.99169460000000226.
    let row =
        &run("screen --format decimal32 --backend model --op exp --decade -3 --json").json()[0];
    assert_eq!(row["hardest"], "-0.008340082");
}
