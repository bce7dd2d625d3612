//! The example system with PicoRV32. Its cycles are simulated, and so the same on any machine.

use crate::figures;
use crate::processors::{numbers, pass_cohorts, pass_vectors};
use crate::systems::{make, right_vectors};
use crate::workspace::Workspace;
use dekatron_model::open::{Op, Unit, Vector};

/// The tables that a target prints.
fn tables(folder: &Workspace, target: &str) -> String {
    let printed = make(folder, "picorv32", target);
    let rows = printed
        .lines()
        .filter(|it| it.is_empty() || it.starts_with('|'));
    Vec::from_iter(rows).join("\n")
}

/// The last cell of the row of `make compare` that names this call.
fn most_cycles(tables: &str, call: &str) -> u32 {
    let row = tables.lines().find(|row| row.contains(call)).unwrap();
    let most = row.rsplit('|').nth(1).unwrap().trim().replace(',', "");
    most.parse().unwrap()
}

/// Keeps the size of the system that was routed in `run`, which must meet 50 MHz.
fn assert_fits(folder: &Workspace, run: &str) {
    let read = |file: &str| folder.read(&format!("build/{run}/{file}"));
    assert!(read("routed.asc").contains(".device 8k"));
    let log = read("nextpnr.log");
    let routed = log.lines().rfind(|line| line.contains("Max frequency"));
    assert!(routed.unwrap().contains("PASS at 50.00 MHz"), "{log}");
    let used = |cell: &str| {
        let (_, rest) = log.split_once(&format!(" {cell}:")).unwrap();
        rest.split('/').next().unwrap().trim()
    };
    figures::keep(&format!(
        "| {} | {} |",
        used("ICESTORM_LC"),
        used("ICESTORM_RAM")
    ));
}

/// One test, so that both programs share a build of the simulator.
#[test]
#[ignore = "needs verilator, RISC-V GCC, picolibc and pythondata-cpu-picorv32"]
fn the_driver_is_lean_and_gets_the_right_result_of_every_operation() {
    let folder = Workspace::with(&[]);
    make(&folder, "picorv32", "check");
    let output = folder.read("build/standard/main/output.txt");
    assert!(output.starts_with("# the golden ratio is 1.618033988749895\n"));
    let vectors = right_vectors(&output);
    for &op in Op::ALL.iter().filter(|op| op.is_base()) {
        let computed = |v: &Vector| v.request.op == op && v.expected.value.is_finite();
        assert!(vectors.iter().any(computed), "no result of {op}");
    }
    for &unit in Unit::ALL {
        assert!(vectors.iter().any(|v| v.request.unit == unit), "no {unit}");
    }

    let tables = tables(&folder, "compare");
    for (call, limit) in [("dekatron_compute", 200), ("dekatron_from_string", 1500)] {
        assert!(
            (50..=limit).contains(&most_cycles(&tables, call)),
            "{tables}"
        );
    }
    figures::keep(&tables);
}

#[test]
#[ignore = "needs verilator, RISC-V GCC, yosys, nextpnr-ice40 and pythondata-cpu-picorv32"]
fn the_small_core_fits_beside_it_on_an_hx8k() {
    let folder = Workspace::with(&[]);
    make(&folder, "picorv32", "fit");
    assert_eq!(
        right_vectors(&folder.read("build/small/fit/output.txt")).len(),
        6
    );
    assert_fits(&folder, "small/fit");
}

/// One test, so that the programs share a build of the simulator.
#[test]
#[ignore = "needs verilator, RISC-V GCC, picolibc and pythondata-cpu-picorv32"]
fn the_library_is_right_under_interrupts_and_far_faster_than_software() {
    let folder = Workspace::with(&[]);
    pass_cohorts(&folder, "picorv32", "pcpi", 1);

    let telco = numbers(&make(&folder, "picorv32", "telco"), "cycles a call");
    assert!(telco[1] <= 650 && telco[0] >= 15 * telco[1], "{telco:?}");

    let tables = tables(&folder, "compare-ieee");
    assert!(
        most_cycles(&tables, "beyond the unit's own") <= 45,
        "{tables}"
    );
    for call in ["from_int64", "to_int64"] {
        assert!(most_cycles(&tables, call) <= 250, "{tables}");
    }
    let row = tables
        .lines()
        .find(|row| row.contains("IEEE unit"))
        .unwrap();
    let cells = row.split(['(', '×']).filter_map(|cell| cell.parse().ok());
    // They follow add, mul, div and sqrt.
    let functions: Vec<f64> = cells.skip(4).collect();
    assert!(
        functions.len() == 6 && functions.iter().all(|&it| it >= 70.0),
        "{tables}"
    );
    figures::keep(&format!(
        "| Telco | decNumber | the standard IEEE unit | integer cents, by hand |\n\
         | --- | ---: | ---: | ---: |\n| cycles a call | {} | {} | {} |\n\n{tables}",
        telco[0], telco[1], telco[2]
    ));
}

/// Their codes take the bits of the angle's unit too.
#[test]
#[ignore = "needs verilator, RISC-V GCC and pythondata-cpu-picorv32"]
fn the_library_issues_the_operations_beyond_base_as_instructions() {
    let vectors = include_str!("../further/decimal64.txt");
    pass_vectors(&Workspace::with(&[]), "picorv32", "ONLY=all", vectors, 4);
}

/// The amounts are those of Python's decimal module.
#[test]
#[ignore = "needs verilator, RISC-V GCC, yosys, nextpnr-ice40 and pythondata-cpu-picorv32"]
fn a_unit_for_money_writes_an_invoice_on_an_hx8k() {
    let folder = Workspace::with(&[]);
    make(&folder, "picorv32", "billing");
    assert_eq!(
        folder.read("build/small-pcpi-billing/billing/output.txt"),
        "tubes 59.97\nsockets 4.20\nresistors 47.25\ndiscount 2.79\n\
         with 19% tax 129.27\neach of 7 instalments 18.47\n"
    );
    assert_fits(&folder, "small-pcpi-billing/billing");
}
