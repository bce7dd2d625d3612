//! The example system and the FuseSoC core, run as the manual says.

use crate::workspace::{source, Workspace, DEKATRON};
use dekatron_model::open::{golden, Op, Vector};
use dekatron_sim::Tool;

#[test]
#[ignore = "needs verilator, gcc-riscv64-unknown-elf and pythondata-cpu-picorv32"]
fn picorv32_prints_the_right_result_of_every_operation() {
    let folder = Workspace::with(&[]);
    let arguments = [
        format!("--directory={}", source("examples/picorv32").display()),
        format!("BUILD={}", folder.path("build").display()),
        format!("DEKATRON={DEKATRON}"),
        "check".to_owned(),
    ];
    folder.run(Tool::debian("make", "make"), &arguments);
    let output = folder.read("build/output.txt");
    let (first, rest) = output.split_once('\n').unwrap();
    assert_eq!(first, "# the golden ratio is 1.618033988749895");
    let vectors: Vec<Vector> = rest.lines().map(|line| line.parse().unwrap()).collect();
    for vector in &vectors {
        assert_eq!(
            vector.expected,
            golden::evaluate(&vector.request),
            "{vector}"
        );
    }
    for &op in Op::ALL {
        let computed =
            |vector: &Vector| vector.request.op == op && vector.expected.value.is_finite();
        assert!(vectors.iter().any(computed), "no result of {op}");
    }
}

#[test]
#[ignore = "needs fusesoc, verilator and iverilog"]
fn the_fusesoc_targets_pass() {
    let root = source("fusesoc").display().to_string();
    let core = format!("::dekatron:{}", env!("CARGO_PKG_VERSION"));
    for flag in ["--flag=-dekatron_asic", "--flag=dekatron_asic"] {
        let folder = Workspace::with(&[("fusesoc.conf", "[main]\ncache_root = cache\n")]);
        let run = |target| {
            let arguments = [
                "--cores-root",
                &root,
                "run",
                flag,
                "--target",
                target,
                &core,
            ];
            folder.run(Tool::pypi("fusesoc", "fusesoc"), &arguments)
        };
        run("lint");
        assert!(run("sim").contains("All results are right."));
    }
}
