//! The example systems and the FuseSoC core, run as the manual says.

use crate::checkout::in_checkout;
use crate::workspace::{Workspace, DEKATRON};
use dekatron_model::open::{golden, Vector};
use dekatron_sim::Tool;

/// Makes a target of an example, in `folder`, and returns all that was printed. Variables may follow
/// the target, with spaces between them.
pub fn make(folder: &Workspace, example: &str, target: &str) -> String {
    let mut arguments = vec![
        format!(
            "--directory={}",
            in_checkout("examples").join(example).display()
        ),
        format!("BUILD={}", folder.path("build").display()),
        format!("DEKATRON={DEKATRON}"),
    ];
    arguments.extend(target.split(' ').map(String::from));
    folder.run(Tool::debian("make", "make"), &arguments)
}

/// The vector lines of a program's output, each checked against the golden model.
pub fn right_vectors(output: &str) -> Vec<Vector> {
    let lines = output.lines().filter(|line| !line.starts_with('#'));
    let vectors: Vec<Vector> = lines.map(|line| line.parse().unwrap()).collect();
    for vector in &vectors {
        assert_eq!(
            vector.expected,
            golden::evaluate(&vector.request),
            "{vector}"
        );
    }
    vectors
}

/// This variant caches most of the addresses that LiteX takes to be uncached.
#[test]
#[ignore = "needs verilator, RISC-V GCC and LiteX"]
fn vexriscv_in_litex_computes_by_polling_and_by_interrupt() {
    let folder = Workspace::with(&[]);
    make(&folder, "litex", "run VARIANT=linux");
    let output = folder.read("build/gateware/output.txt");
    assert_eq!(right_vectors(&output).len(), 3);
    assert!(output.ends_with("# one interrupt for each\n"), "{output}");
}

#[test]
#[ignore = "needs LiteX"]
fn litex_gets_an_address_that_is_uncached_and_free() {
    let folder = Workspace::with(&[
        (
            "dekatron_litex.py",
            include_str!("../../litex/dekatron_litex.py"),
        ),
        ("origins.py", include_str!("litex_origins.py")),
    ]);
    let printed = folder.run(Tool::debian("python3", "python3"), &["origins.py"]);
    let lines = Vec::from_iter(printed.lines());
    let origins = [
        "0x80000000 0x80000040",
        "0xb0000000 0xb0000040",
        "0x1020000 0x1020040",
        "0x90000000",
    ];
    assert_eq!(lines[..4], origins);
    assert!(lines[4].contains("caches 0x90000000") && lines[4].contains("0xb0000000 is uncached"));
    assert!(lines[5].contains("the CPU is picorv32"), "{printed}");
    assert_eq!(lines[6], "0x80000000 0x80000080");
    assert!(lines[7].contains("not decimal32"), "{printed}");
}

#[test]
#[ignore = "needs iverilog"]
fn readings_become_decibels() {
    let printed = make(&Workspace::with(&[]), "decibels", "run");
    assert!(printed.contains(" 1 -138.47 dB\n"), "{printed}");
    assert!(printed.contains("All 28 levels are right."), "{printed}");
}

#[test]
#[ignore = "needs fusesoc, verilator and iverilog"]
fn the_fusesoc_targets_pass() {
    let root = in_checkout("fusesoc").display().to_string();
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

#[test]
#[ignore = "needs python3"]
fn the_fusesoc_generator_needs_no_python_package() {
    let input = "gapi: '1.0'\nparameters:\n  asic: true\n  top: core\nvlnv: ::mine:1.0\n";
    let folder = Workspace::with(&[("input.yml", input)]);
    let generator = in_checkout("fusesoc/generate.py").display().to_string();
    // Isolated, and without site-packages.
    folder.run(
        Tool::debian("python3", "python3"),
        &["-I", "-S", &generator, "input.yml"],
    );
    assert!(folder.read("dekatron_core.v").contains("For ASICs"));
    assert!(folder.read("dekatron_core.core").contains("::mine:1.0"));

    std::fs::write(
        folder.path("input.yml"),
        input.replace("core", "cfu\n  only: fma"),
    )
    .unwrap();
    folder.run(
        Tool::debian("python3", "python3"),
        &[&generator, "input.yml"],
    );
    assert!(folder.read("dekatron_cfu.v").contains("//   fma\n"));
    assert!(folder.read("dekatron_cfu.core").contains("dekatron_ieee.h"));

    let input = input.replace("core", "axi\n  only: add\n  format: decimal128");
    std::fs::write(folder.path("input.yml"), input).unwrap();
    folder.run(
        Tool::debian("python3", "python3"),
        &[&generator, "input.yml"],
    );
    assert!(folder
        .read("dekatron_ieee128_axi.v")
        .contains("module dekatron_ieee128_axi ("));
}
