//! The IEEE unit's library, compiled for this machine under the sanitisers. `processors` has it on RISC-V.

use crate::checkout::in_checkout;
use crate::driver::{GCC, GXX, RISCV_GCC, RISCV_NM, SANITISED, STRICT};
use crate::workspace::{Workspace, DEKATRON};
use dekatron_hdl::{c_header, header_name, Library};
use dekatron_model::Format;
use std::path::Path;
use std::process::{Command, Output};

pub const FORMATS: [Format; 3] = [Format::DECIMAL32, Format::DECIMAL64, Format::DECIMAL128];
const ALL: &str = "#include \"dekatron_ieee32.h\"\n#include \"dekatron_ieee128.h\"\n#include \"dekatron_ieee.h\"\n";

/// A test's source, which is written for decimal64.
fn renamed(source: &str, format: Format) -> String {
    let bits = format.bits();
    let names = ["_d", "_D", "decimal", "_Decimal", "bid", "BID_UINT"];
    let source = (names.iter()).fold(source.to_owned(), |text, it| {
        text.replace(&format!("{it}64"), &format!("{it}{bits}"))
    });
    let source = source.replace("dekatron_ieee.h", &header_name(format));
    match bits {
        64 => source,
        _ => source.replace("DEKATRON_IEEE_", &format!("DEKATRON_IEEE{bits}_")),
    }
}

/// Every header, and these files for `format`.
pub fn with_headers(format: Format, files: &[(&str, &str)]) -> Workspace {
    let has = &|_| true;
    let headers = FORMATS.map(|format| (header_name(format), Library { format, has }.text()));
    let folder = Workspace::with(&[("dekatron.h", &c_header()), ("all.h", ALL)]);
    let shared = [
        ("check.h", include_str!("check.h")),
        ("cases.h", include_str!("cases.h")),
    ];
    let files = shared
        .iter()
        .chain(files)
        .map(|&(name, text)| (name.to_owned(), renamed(text, format)));
    for (name, text) in headers.into_iter().chain(files) {
        std::fs::write(folder.path(&name), text).unwrap();
    }
    folder
}

/// Runs a.out, with nothing on the PATH but `path`.
fn run(folder: &Workspace, path: &Path) -> Output {
    let mut command = Command::new(folder.path("a.out"));
    command.env("PATH", path).output().unwrap()
}

fn run_on_host(folder: &Workspace) -> String {
    let output = run(folder, Path::new(DEKATRON).parent().unwrap());
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert!(output.status.success(), "{printed}");
    printed
}

fn assert_checks(folder: &Workspace, least: u32) {
    let printed = run_on_host(folder);
    let checks = printed.strip_suffix(" checks passed\n").unwrap();
    assert!(checks.parse::<u32>().unwrap() >= least, "{printed}");
}

#[test]
#[ignore = "needs gcc"]
fn each_format_agrees_with_decnumber() {
    let theirs = Workspace::with(&[]);
    let source = theirs.run_program(&in_checkout("scripts/decnumber.sh"), &[""; 0]);
    let names = [
        "decContext",
        "decNumber",
        "decPacked",
        "decimal32",
        "decimal64",
        "decimal128",
    ];
    let sources = names
        .map(|it| format!("{}/{it}.c", source.trim()))
        .join(" ");
    theirs.run_line(GCC, &format!("-w -O1 -r -o all.o {sources}"));
    for format in FORMATS {
        let files = [
            ("stand_in.h", include_str!("stand_in.h")),
            ("against.c", include_str!("against_decnumber.c")),
        ];
        let (folder, objects) = (with_headers(format, &files), theirs.path("all.o"));
        let options = format!(
            "-Wall -Werror {SANITISED} -isystem {} -std=c99",
            source.trim()
        );
        folder.run_line(
            GCC,
            &format!("{options} against.c {} -lm", objects.display()),
        );
        assert_checks(&folder, 5_000_000);
    }
}

#[test]
#[ignore = "needs gcc for x86-64, and libintelrdfpmath-dev"]
fn each_format_agrees_with_gcc_and_intel() {
    for format in FORMATS {
        let folder = with_headers(format, &[("against.c", include_str!("against_bid.c"))]);
        let options = format!(
            "-Wall -Werror {SANITISED} -DDEKATRON_HOST -DWIDTH={}",
            format.bits()
        );
        for (peer, least) in [("-DON_GCC", 30_000), ("-lbidgcc000", 100_000)] {
            folder.run_line(GCC, &format!("{options} against.c {peer} -lm"));
            assert_checks(&folder, least);
        }
    }
}

#[test]
#[ignore = "needs g++"]
fn the_types_work_as_a_program_expects() {
    let folder = with_headers(
        Format::DECIMAL64,
        &[("types.cpp", include_str!("decimal64.cpp"))],
    );
    folder.run_line(
        GXX,
        &format!("-Wall -Werror {SANITISED} -std=c++14 -DDEKATRON_HOST types.cpp"),
    );
    assert_checks(&folder, 60);
}

#[test]
#[ignore = "needs gcc"]
fn a_pc_passes_the_vectors_or_says_that_the_program_is_missing() {
    let files = [
        (
            "vectors.c",
            include_str!("../../../examples/vectors/vectors.c"),
        ),
        (
            "console.h",
            "#include <stdio.h>\n#define print(text) fputs(text, stdout)\n",
        ),
        // The handler is called once, when all is done.
        (
            "timer.h",
            "#define start_timer(cycles) (void)0\n#define IDLE() on_timer()\n",
        ),
    ];
    let base = ["decimal32/typical", "ieee/cohorts", "decimal128/typical"].map(String::from);
    let further = FORMATS.map(|format| (format, format!("further/{format}")));
    for (format, file) in FORMATS.into_iter().zip(base).chain(further) {
        let (folder, vectors) = (
            with_headers(format, &files),
            in_checkout(&format!("tests/{file}.txt")),
        );
        folder.run_line(
            GCC,
            &format!("-Wall -Werror -DDEKATRON_HOST -DVECTORS={vectors:?} vectors.c"),
        );
        let lines = std::fs::read_to_string(vectors)
            .unwrap()
            .matches(" -> ")
            .count();
        assert_eq!(
            run_on_host(&folder),
            format!("{lines} right, 0 wrong; 1 interrupts, 0 disturbed\n")
        );

        let output = run(&folder, &folder.path("nowhere"));
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(
            message.contains("`dekatron`, which must be on the PATH"),
            "{message}"
        );
    }
}

#[test]
#[ignore = "needs g++"]
fn what_cannot_work_does_not_compile() {
    let folder = Workspace::with(&[]);
    let arguments = ["c-header", "--ieee", "--only", "money", "-o", "money.h"];
    folder.run_program(Path::new(DEKATRON), &arguments);
    let compile = |program: &str, way: &str| {
        let program = format!("#include \"money.h\"\n{program}\n");
        std::fs::write(folder.path("program.cpp"), program).unwrap();
        let mut command = GXX.command();
        command
            .args([way, "-c", "program.cpp"])
            .current_dir(folder.path(""));
        String::from_utf8(command.output().unwrap().stderr).unwrap()
    };
    let on_bus = "-DDEKATRON_IEEE_BASE=64";
    assert_eq!(
        compile("auto x = fmax(round(1.5_dd), abs(floor(-1.5_dd)));", on_bus),
        ""
    );
    for (program, cause) in [
        ("auto x = 1e385_dd;", "outside the range"),
        ("auto x = 4e-399_dd;", "outside the range"),
        ("auto x = 0x10_dd;", "in base ten"),
        ("auto x = 1_dd * 0.07;", "operator*"),
        ("auto x = sin(1_dd);", "deleted function"),
        (
            "auto x = dekatron_d64_sqrt(1_dd);",
            "dekatron_only_leaves_out_sqrt",
        ),
        ("auto x = log(2_dd);", "leaves out ln"),
        ("auto x = 5_dd % 2;", "leaves out fmod"),
    ] {
        let message = compile(program, on_bus);
        assert!(message.contains(cause), "{program}{message}");
    }
    assert!(compile("", "-w").contains("define DEKATRON_IEEE_BASE"));
}

/// The headers may come in any order, and the program keeps every function of each. Optimising for size, GCC
/// copies a decimal128 with memcpy.
#[test]
#[ignore = "needs gcc-riscv64-unknown-elf"]
fn it_needs_nothing_but_the_compilers_integer_arithmetic() {
    let folder = with_headers(Format::DECIMAL64, &[]);
    for options in [
        "-xc -std=c99 -O0 -include dekatron.h all.h",
        "-xc -std=c99 -Os -include dekatron_ieee.h -include dekatron_ieee32.h dekatron.h -DDEKATRON_IEEE_BASE=0x20000000",
        "-xc++ -std=c++14 -O2 -include all.h dekatron.h",
    ] {
        let target = "-march=rv32i -mabi=ilp32 -ffreestanding -fno-exceptions";
        let others = "-DDEKATRON_IEEE32_BASE=0x30000000 -DDEKATRON_IEEE128_BASE=0x40000000";
        let keep = "-fkeep-inline-functions -c -o all.o";
        folder.run_line(
            RISCV_GCC,
            &format!("{STRICT} {target} {others} {keep} {options}"),
        );
        let symbols = folder.run_line(RISCV_NM, "all.o");
        assert!(symbols.contains("dekatron_d64_to_double"), "{options}");
        let needs = folder.run_line(RISCV_NM, "-u -j all.o");
        let is_integer = |name: &str| name.ends_with("si3") || name.ends_with("di3");
        assert!(needs.lines().all(is_integer), "{options}: {needs}");
    }
}
