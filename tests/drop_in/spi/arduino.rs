//! `dekatron project arduino`: its sketches, built with Arduino's tools and run in simavr against the Verilog.

use crate::figures;
use crate::library::FORMATS;
use crate::spi_server::at_pins;
use crate::workspace::{Workspace, DEKATRON};
use dekatron_hdl::{built_verilog, Build, Size, Technology, Top};
use dekatron_model::any::{golden, Arithmetic, Format, Settings};
use dekatron_sim::Tool;
use std::path::{Path, PathBuf};

const BUILDER: Tool = Tool::debian("arduino-builder", "arduino-builder");
/// The timed requests, and what they are as the board's `double`.
const X: &str = "1.234567";
const Y: &str = "7.891011";

fn uno(format: Format) -> PathBuf {
    let build = Build::new(Size::Standard).with_format(format);
    at_pins(&Top::Spi.module(format))
        .file("slave.v", built_verilog(Top::Spi, Technology::Asic, build))
        .file("uno.cpp", include_str!("uno.cpp"))
        .options(["-LDFLAGS", "-lsimavr"])
        .build()
        .unwrap()
}

fn library(format: Format) -> Workspace {
    let folder = Workspace::with(&[]);
    let format = format.to_string();
    let arguments = [
        "project",
        "arduino",
        "--format",
        &format,
        "-o",
        "libraries/Dekatron",
    ];
    folder.run_program(Path::new(DEKATRON), &arguments);
    folder
}

/// Builds a sketch for an Uno, as `name`.elf, and returns its bytes of flash and of RAM.
fn build(folder: &Workspace, sketch: &str) -> [String; 2] {
    let out = folder.path("out");
    std::fs::create_dir_all(&out).unwrap();
    // Debian's avr-gcc leaves out a macro that Arduino's core needs.
    let places = "-hardware /usr/share/arduino/hardware -hardware /usr/share/arduino-builder -tools /usr/bin \
                  -prefs compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__";
    let options = format!("{places} -libraries libraries -fqbn arduino:avr:uno -warnings all");
    let printed = folder.run_line(
        BUILDER,
        &format!("{options} -build-path {} {sketch}", out.display()),
    );
    let ours = printed
        .lines()
        .find(|it| it.contains("warning") && it.contains("libraries/Dekatron"));
    assert_eq!(ours, None, "{printed}");
    ["Sketch uses ", "Global variables use "].map(|start| {
        let (_, rest) = printed.split_once(start).unwrap();
        rest.split(' ').next().unwrap().to_owned()
    })
}

fn example(name: &str) -> String {
    format!("libraries/Dekatron/examples/{name}/{name}.ino")
}

/// The amounts are those of Python's decimal module.
fn check_loan(format: Format, folder: &Workspace) -> [String; 2] {
    let sizes = build(folder, &example("Loan"));
    let run =
        |more: &[&str]| folder.run_program(&uno(format), &[&["out/Loan.ino.elf"], more].concat());
    assert_eq!(
        run(&[]).replace('\r', ""),
        "payment 474.65\ninterest 109.38, owed 24634.73\ninterest 107.78, owed 24267.86\n\
         interest 106.17, owed 23899.38\ndone\n"
    );
    assert_eq!(run(&["alone"]), "The unit does not answer.\r\n");
    sizes
}

#[test]
#[ignore = "needs verilator, arduino-builder, arduino-core-avr and libsimavr-dev"]
fn an_uno_computes_a_loan_or_says_that_no_unit_answers() {
    check_loan(Format::DECIMAL32, &library(Format::DECIMAL32));
}

#[test]
#[ignore = "needs verilator, arduino-builder, arduino-core-avr and libsimavr-dev"]
fn each_format_is_set_beside_the_boards_double() {
    let (mut rows, mut names, mut doubles) = (String::new(), Vec::new(), Vec::new());
    for format in FORMATS {
        let folder = library(format);
        let [flash, ram] = check_loan(format, &folder);
        build(&folder, &example("Timing"));
        let printed = folder.run_program(&uno(format), &["out/Timing.ino.elf"]);
        rows += &format!("| {format} | {flash} | {ram} |");
        (names, doubles) = (Vec::new(), Vec::new());
        for line in printed.strip_suffix("done\r\n").unwrap().lines() {
            let [op, result, ours, theirs] = Vec::from_iter(line.split(' '))[..] else {
                panic!("{line}")
            };
            let operands =
                [X, Y][..op.parse::<dekatron_model::any::Op>().unwrap().arity()].join(" ");
            let request =
                Arithmetic::Ieee(format).request(&format!("{op} {operands}"), Settings::default());
            assert_eq!(
                result,
                golden::evaluate(&request.unwrap().unwrap().item)
                    .value
                    .to_string()
            );
            rows += &format!(" {ours} |");
            names.push(format!("`{op}`"));
            doubles.push(theirs.to_owned());
        }
        rows += "\n";
    }

    // The same loan, with the board's own numbers.
    let loan = library(Format::DECIMAL64).read(&example("Loan"));
    let stand_ins = "typedef double Decimal;\n#define quantize(x, cent) (round((x) / cent) * cent)\n#define decimals(x, places) x, places";
    let loan = loan
        .replace("#include <Dekatron.h>", stand_ins)
        .replace("(\"0.0525\")", "(0.0525)")
        .replace("(\"0.01\")", "(0.01)");
    let loan = loan
        .replace("Dekatron.begin()", "true")
        .replace("Dekatron.ok()", "true");
    let folder = Workspace::with(&[]);
    for name in ["libraries", "Loan"] {
        std::fs::create_dir(folder.path(name)).unwrap();
    }
    std::fs::write(folder.path("Loan/Loan.ino"), loan).unwrap();
    let [flash, ram] = build(&folder, "Loan/Loan.ino");
    assert_eq!(names.len(), 8);
    figures::keep(&format!(
        "| on an Uno | flash, bytes | RAM, bytes | {} |\n| --- |{}\n{rows}| its own `double` | {flash} | {ram} | {} |",
        names.join(" | "),
        " ---: |".repeat(2 + names.len()),
        doubles.join(" | ")
    ));
}
