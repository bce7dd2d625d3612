//! `dekatron verilog`, and what other tools make of its file.

use crate::workspace::{Workspace, DEKATRON, ICARUS, YOSYS};
use dekatron_model::open::{Op, Unit};
use dekatron_sim::Tool;
use std::process::Command;
use std::sync::LazyLock;

const VERILATOR: Tool = Tool::debian("verilator", "verilator");

fn written(arguments: &str) -> String {
    let mut command = Command::new(DEKATRON);
    let output = command
        .arg("verilog")
        .args(arguments.split(' '))
        .output()
        .unwrap();
    let warns = String::from_utf8_lossy(&output.stderr).contains("pays only with RAM macros");
    assert_eq!(
        warns,
        arguments.contains("small") && arguments.contains("--asic")
    );
    assert!(output.status.success(), "{arguments}");
    String::from_utf8(output.stdout).unwrap()
}

static EXPORTS: LazyLock<Vec<(String, bool, String)>> = LazyLock::new(|| exports().collect());

/// The top module, whether it is for an ASIC, and the text. Each top, size and technology is in one.
fn exports() -> impl Iterator<Item = (String, bool, String)> {
    let all = [
        "core",
        "core --asic",
        "core --size small",
        "wishbone",
        "axi --size small --asic",
        "convert",
        "convert --asic",
        "wishbone --ieee --only fma",
        "axi --ieee --size small --only fma --asic",
        "pcpi --size small --only money",
        "cfu --only fma --asic",
        "spi --only fma --asic",
        "wishbone --format decimal32 --only fma",
        "axi --format decimal128 --only fma --asic",
        "spi --format decimal128 --size small --only fma,sin",
    ];
    all.into_iter().map(|options| {
        let families = [
            ("--ieee", "_ieee"),
            ("decimal32", "_ieee32"),
            ("decimal128", "_ieee128"),
        ];
        let family = families
            .iter()
            .find(|it| options.contains(it.0))
            .map_or("", |it| it.1);
        let top = format!("dekatron{family}_{}", options.split(' ').next().unwrap());
        (
            top,
            options.contains("--asic"),
            written(&format!("--top {options}")),
        )
    })
}

#[test]
fn the_text_is_plain_prefixed_and_the_same_every_time() {
    for ((top, asic, text), (.., again)) in exports().zip(EXPORTS.clone()) {
        assert!(text == again, "{top}");
        let odd = |line: &&str| !line.is_ascii() || line.contains('$');
        assert_eq!(text.lines().find(odd), None, "{top}");
        let modules: Vec<_> = text
            .lines()
            .filter_map(|line| line.strip_prefix("module "))
            .collect();
        assert_eq!(modules[0], format!("{top} ("));
        assert!(
            modules[1..]
                .iter()
                .all(|name| name.starts_with(&format!("{top}_"))),
            "{modules:?}"
        );
        assert_eq!(
            text.lines().any(|line| line.trim().starts_with("initial")),
            !asic,
            "{top}"
        );
        // Latches are there only where the user asks for them.
        let waived = text.matches("lint_off").count() - text.matches("lint_off LATCH").count();
        assert_eq!(waived, 2, "only the file's name and the timescale");
    }
}

#[test]
fn each_module_has_its_job_and_the_top_a_table_of_its_ports() {
    const ADVICE: &str = "give the Rust struct or field a doc comment";
    let board = ("dekatron_board".to_owned(), false, written("--top board"));
    for (top, _, text) in EXPORTS.iter().chain([&board]) {
        let lines: Vec<_> = text
            .lines()
            .filter(|line| !line.starts_with("(*"))
            .collect();
        let bare = |pair: &&[&str]| pair[1].starts_with("module ") && !pair[0].starts_with("// ");
        let without_job: Vec<_> = lines.windows(2).filter(bare).map(|pair| pair[1]).collect();
        assert!(without_job.is_empty(), "{without_job:?}: {ADVICE}");

        let (table, rest) = text.split_once(&format!("\nmodule {top} (\n")).unwrap();
        for declaration in rest.lines().take_while(|&line| line != ");") {
            let port = declaration
                .rsplit(' ')
                .next()
                .unwrap()
                .trim_end_matches(',');
            let row = table
                .lines()
                .find(|row| row.starts_with(&format!("// {port}  ")));
            let has_meaning = |row: &str| row.split_whitespace().count() > 4;
            assert!(row.is_some_and(has_meaning), "{top}.{port}: {ADVICE}");
        }
    }
}

#[test]
fn every_code_has_a_named_constant() {
    let constants = written("--constants");
    assert!(written("--top axi").contains(&constants));
    let value = |name: &str| {
        let name = format!(
            "`define DEKATRON_{} ",
            name.to_uppercase().replace('-', "_")
        );
        constants
            .split_once(&name)
            .unwrap()
            .1
            .split_whitespace()
            .next()
            .unwrap()
    };
    for op in Op::ALL {
        assert_eq!(value(&format!("op_{op}")), format!("6'd{}", op.code()));
    }
    for unit in Unit::ALL {
        assert_eq!(
            value(&format!("unit_{unit}")),
            format!("2'd{}", unit.code())
        );
    }
    let others = [
        "mode_floor",
        "class_nan",
        "flag_inexact",
        "reg_y_head",
        "bits_flags",
    ];
    assert_eq!(
        others.map(value),
        ["3'd4", "2'd2", "6'b010000", "6'h28", "13:8"]
    );
}

#[test]
fn a_file_that_cannot_be_written_is_named() {
    let path = Workspace::with(&[]).path("missing/core.v");
    let output = Command::new(DEKATRON)
        .args(["verilog", "-o"])
        .arg(&path)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr)
        .contains(&format!("cannot write {}", path.display())));
}

#[test]
#[ignore = "needs verilator, iverilog and yosys"]
fn no_tool_has_a_warning() {
    for (top, asic, text) in EXPORTS.clone() {
        let folder = Workspace::with(&[("design.v", &text)]);
        assert_eq!(
            folder.run(VERILATOR, &["--lint-only", "-Wall", "design.v"]),
            ""
        );
        assert_eq!(folder.run(ICARUS, &["-g2001", "-Wall", "design.v"]), "");
        // `check` finds loops, undriven wires and multiple drivers.
        let mut script = format!(
            "read_verilog design.v; hierarchy -check -top {top}; proc -norom; flatten; check -assert; \
             select -assert-none t:$*latch*"
        );
        if asic {
            script += " a:init t:$meminit*";
        }
        if top.ends_with("_axi") {
            // AXI allows no path from an input to an output but through a flip-flop, reset apart.
            script += "; select -assert-none i:* i:aresetn %d %co*:-$dff o:* %i";
        }
        assert_eq!(folder.run(YOSYS, &["-q", "-p", &script]), "");
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_users_own_file_may_have_a_timescale_or_none_and_come_first_or_last() {
    let slave = written("--top wishbone");
    for timescale in ["", "`timescale 1ns/1ps\n"] {
        let top = format!(
            "{timescale}module top (input wire clock, go, output wire ack, irq, output wire [31:0] data);
                 dekatron_wishbone slave (clock, go, go, go, go, data[3:0], 4'hF, data, data, ack, irq);
             endmodule\n"
        );
        let folder = Workspace::with(&[("dekatron_wishbone.v", &slave), ("top.v", &top)]);
        for files in ["dekatron_wishbone.v top.v", "top.v dekatron_wishbone.v"] {
            assert_eq!(
                folder.run_line(VERILATOR, &format!("--lint-only -Wall {files}")),
                ""
            );
        }
    }
}
