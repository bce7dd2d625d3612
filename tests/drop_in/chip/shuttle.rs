//! `dekatron project tiny-tapeout`

use super::{cells, Mapped};
use crate::workspace::{Workspace, DEKATRON};
use dekatron_sim::Tool;
use std::fs;
use std::process::{Command, Output};

const MAKE: Tool = Tool::debian("make", "make");

fn write(folder: &Workspace, options: &str) -> Output {
    let mut command = Command::new(DEKATRON);
    command
        .args(["project", "tiny-tapeout", "-o"])
        .arg(folder.path(""));
    command.args(options.split_whitespace()).output().unwrap()
}

fn project(options: &str) -> Workspace {
    let folder = Workspace::with(&[]);
    assert!(write(&folder, options).status.success());
    folder
}

/// The slot that a build is given, and the area in mm² that it is thought to have.
pub fn slot(options: &str) -> (String, f64) {
    let printed = String::from_utf8(write(&Workspace::with(&[]), options).stdout).unwrap();
    let word_after = |start| {
        printed
            .split_once(start)
            .unwrap()
            .1
            .split(' ')
            .next()
            .unwrap()
    };
    (
        word_after("It takes ").to_owned(),
        word_after("are about ").parse().unwrap(),
    )
}

fn passes(folder: &Workspace, variables: &str) -> bool {
    let mut command = MAKE.command();
    command
        .current_dir(folder.path("test"))
        .args(["clean", "sim"])
        .args(variables.split_whitespace());
    let output = command.output().unwrap();
    let results = fs::read_to_string(folder.path("test/results.xml"));
    let results = results.unwrap_or_else(|_| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    results.contains("<testcase") && !results.contains("<failure") && !results.contains("<error")
}

/// Runs the project's own test on its Verilog, and then with the slave's netlist in the slave's place.
fn check(options: &str, variables: &str) {
    let folder = project(&format!("{options} --name tt_um_mine"));
    assert!(passes(&folder, variables));

    let gates = Mapped::new(cells(), &format!("--top spi {options}")).gates();
    let slave = gates
        .split_once("module ")
        .unwrap()
        .1
        .split('(')
        .next()
        .unwrap();
    let tile = folder
        .read("src/project.v")
        .replace("module tt_um_mine_slave (", "module unused (");
    let netlist = tile + &gates.replacen(slave, "tt_um_mine_slave", 1);
    fs::write(folder.path("test/gate_level_netlist.v"), netlist).unwrap();
    assert!(passes(
        &folder,
        &format!("{variables} GATES=yes POWER= CELLS=")
    ));

    // The first vector's flags are now wrong.
    let vectors = folder.read("test/vectors.txt").replacen("  #", "f  #", 1);
    fs::write(folder.path("test/vectors.txt"), vectors).unwrap();
    assert!(!passes(&folder, variables));
}

#[test]
#[ignore = "needs cocotb, iverilog, yosys, opensta and qflow-tech-osu018"]
fn its_test_passes_on_the_verilog_and_on_the_gates() {
    check("--format decimal32 --only div,quantize --latches", "");
}

#[test]
#[ignore = "needs cocotb, iverilog, yosys, opensta and qflow-tech-osu018"]
fn so_it_does_with_every_operation() {
    check("--format decimal32", "");
}

#[test]
fn it_takes_the_smallest_slot_or_says_what_to_leave_out() {
    for (options, tiles) in [
        ("--format decimal32", "6x2"),
        ("--only money", "6x2"),
        ("--latches", "8x2"),
        ("", "8x4"),
    ] {
        assert_eq!(slot(options).0, tiles, "{options}");
    }
    let folder = Workspace::with(&[]);
    for (options, cause) in [
        ("--tiles 6x2", "--only"),
        ("--tiles 1x1", "8x2"),
        ("--name mine", "tt_um_"),
    ] {
        let output = write(&folder, options);
        assert_eq!(output.status.code(), Some(2));
        assert!(
            String::from_utf8_lossy(&output.stderr).contains(cause),
            "{options}"
        );
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 0);
}

#[test]
fn no_file_is_overwritten_unasked() {
    let options = "--format decimal32 --only add";
    let folder = project(options);
    assert!(write(&folder, options).status.success());
    fs::write(folder.path("info.yaml"), "mine").unwrap();
    fs::remove_file(folder.path("README.md")).unwrap();
    let output = write(&folder, options);
    assert!(
        !output.status.success() && String::from_utf8_lossy(&output.stderr).contains("info.yaml")
    );
    assert!(folder.read("info.yaml") == "mine" && !folder.path("README.md").exists());
    assert!(write(&folder, &format!("{options} --force"))
        .status
        .success());
    assert!(folder
        .read("info.yaml")
        .contains("top_module: \"tt_um_dekatron\""));
}
