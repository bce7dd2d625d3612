//! A library for Arduino's tools.

use super::Project;
use dekatron_hdl::{header_name, Build, Library};
use dekatron_model::any::{Format, Op};

macro_rules! files {
    ($($path:literal)+) => {
        [$(($path, include_str!(concat!("arduino/", $path)))),+]
    };
}

const FILES: [(&str, &str); 4] =
    files!("README.md" "library.properties" "src/Dekatron.h" "src/Dekatron.cpp");

/// Each sketch, and the operations that it needs.
const SKETCHES: [(&str, &str, &[&str]); 2] = [
    (
        "Loan",
        include_str!("arduino/Loan.ino"),
        &["add", "sub", "mul", "div", "quantize"],
    ),
    (
        "Timing",
        include_str!("arduino/Timing.ino"),
        &["add", "mul", "div", "sqrt", "exp", "ln", "pow", "sin"],
    ),
];

const ADVICE: &str =
    "Put that folder in your sketchbook's `libraries`; its README.md has the wiring.\n\
                      The unit for it is `dekatron verilog --top spi --format @FORMAT@`.";

pub fn project(build: Build) -> Project {
    let (format, has) = (build.format(), &|op| build.has(op));
    let can_run = |needs: &[&str]| needs.iter().all(|name| name.parse::<Op>().is_ok_and(has));
    let sketches = SKETCHES.iter().filter(|it| can_run(it.2));
    let sketches = Vec::from_iter(sketches.map(|it| (format!("examples/{0}/{0}.ino", it.0), it.1)));
    let sketches = sketches.iter().map(|(path, text)| (&**path, *text));
    let (header, unit) = (
        header_name(format),
        format!("DEKATRON_IEEE{}", format.bits()),
    );
    let values = [
        ("VERSION", env!("CARGO_PKG_VERSION")),
        ("LICENSE", env!("CARGO_PKG_LICENSE")),
        ("FORMAT", &format.to_string()),
        ("DIGITS", &format.digits().to_string()),
        ("BITS", &format.bits().to_string()),
        ("HEADER", &header),
        (
            "UNIT",
            if format == Format::DECIMAL64 {
                "DEKATRON_IEEE"
            } else {
                &unit
            },
        ),
    ];
    let mut project = Project::filled(
        &Vec::from_iter(FILES.into_iter().chain(sketches)),
        &values,
        ADVICE,
    );
    project
        .files
        .push((format!("src/{header}"), Library { format, has }.text()));
    project
}
