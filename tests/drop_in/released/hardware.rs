//! The Verilog's ports, and the C program and driver on today's slave.

use super::recorded;
use crate::checkout::in_checkout;
use crate::workspace::{Workspace, DEKATRON};
use dekatron_hdl::{verilog, Technology, Top};
use dekatron_model::{golden, Op, Vector};
use dekatron_sim::Tool;
use std::fs;

#[test]
fn the_tops_have_their_ports() {
    let mut ports = Vec::new();
    for (name, top) in [
        ("core", Top::Core),
        ("wishbone", Top::Wishbone),
        ("board", Top::Board),
    ] {
        let text = verilog(top, Technology::Fpga);
        let code = String::from_iter(text.lines().flat_map(|line| line.split("//").take(1)));
        let (_, module) = code
            .split_once(&format!("module dekatron_{name} ("))
            .unwrap();
        for port in module.split_once(");").unwrap().0.split(',') {
            let words = port
                .split_whitespace()
                .filter(|word| !["wire", "reg"].contains(word));
            ports.push(format!("{name} {}", Vec::from_iter(words).join(" ")));
        }
    }
    assert_eq!(ports, Vec::from_iter(recorded(include_str!("ports.txt"))));
}

#[test]
#[ignore = "needs verilator, gcc-riscv64-unknown-elf and pythondata-cpu-picorv32"]
fn the_c_program_runs_with_its_own_driver_and_with_todays() {
    let folder = Workspace::with(&[]);
    for entry in in_checkout("examples/picorv32").read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.is_file() {
            fs::copy(
                &path,
                folder.path(path.file_name().unwrap().to_str().unwrap()),
            )
            .unwrap();
        }
    }
    let run = || {
        fs::write(folder.path("main.c"), include_str!("main.c")).unwrap();
        folder.run(
            Tool::debian("make", "make"),
            &[&format!("DEKATRON={DEKATRON}"), "check"],
        );
        folder.read("build/standard/main/output.txt")
    };
    // A header beside main.c is found before the generated one.
    fs::write(folder.path("dekatron.h"), include_str!("dekatron.h")).unwrap();
    let own = run();
    fs::remove_file(folder.path("dekatron.h")).unwrap();
    let todays = run();

    let vectors = Vec::from_iter(recorded(&own).map(|line| line.parse::<Vector>().unwrap()));
    assert_eq!(vectors.len(), Op::ALL.len() + 6);
    for vector in vectors {
        assert_eq!(vector.expected, golden::evaluate(&vector.request));
    }
    for line in own.lines() {
        assert!(
            todays.lines().any(|now| now == line),
            "today's driver loses {line}"
        );
    }
}
