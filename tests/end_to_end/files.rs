//! The vector files.

use crate::checkout::in_checkout;
use dekatron_model::any::{self, Arithmetic, Settings};
use dekatron_model::open::{Op, Vector};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub fn vectors(arithmetic: Arithmetic, path: &Path) -> Vec<any::Vector> {
    let text =
        std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let parsed = text
        .lines()
        .filter_map(|line| arithmetic.vector(line, Settings::default()).expect(line));
    let vectors: Vec<_> = parsed
        .inspect(|parsed| assert!(parsed.rounded.is_empty(), "{}", parsed.item))
        .map(|parsed| parsed.item)
        .collect();
    assert!(!vectors.is_empty(), "{} holds no vector", path.display());
    vectors
}

pub fn read(path: &Path) -> Vec<Vector> {
    let narrowed = vectors(Arithmetic::Core, path)
        .into_iter()
        .map(Vector::try_from);
    let mut vectors = Vec::from_iter(narrowed.map(Result::unwrap));
    let again = vectors
        .iter()
        .filter_map(|vector| vector.for_op(Op::SqrtBabylonian));
    vectors.extend(again.collect::<Vec<_>>());
    vectors
}

/// In the order of their names.
pub fn in_folder(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
}

fn read_all(folder: &Path) -> Vec<Vector> {
    in_folder(folder)
        .iter()
        .flat_map(|path| read(path))
        .collect()
}

/// The operands that people type.
pub fn short() -> Vec<Vector> {
    workload("short")
}

/// Here and below, each `sqrt` vector comes again as `sqrt-babylonian`.
pub fn workload(name: &str) -> Vec<Vector> {
    let read = |part| read(&in_checkout(&format!("tests/vectors/{name}{part}.txt")));
    ["", "-further"].map(read).concat()
}

/// Every vector in `tests/vectors`.
pub fn own() -> Vec<Vector> {
    let vectors = read_all(&in_checkout("tests/vectors"));
    assert!(vectors.len() >= 24_060, "vectors are missing");
    vectors
}

/// Pairs of operands whose result is too near a rounding boundary for the second pass.
pub fn undecided() -> Vec<Vector> {
    read(&in_checkout("tests/undecided.txt"))
}

/// Those of `tests/vectors`, and the General Decimal Arithmetic test cases if they lie beside the
/// checkout.
pub fn all() -> Vec<Vector> {
    let mut vectors = own();
    for name in ["../shared/dectest", "../shared/dectest-general"] {
        if is_beside(name) {
            vectors.extend(read_all(&in_checkout(name)));
        }
    }
    vectors
}

/// Whether these public cases are there. It warns if they are not.
pub fn is_beside(name: &str) -> bool {
    let is_there = in_checkout(name).exists();
    if !is_there {
        // Not `eprintln!`, which the test harness hides when a test passes.
        let warning = format!("warning: {name} is not there, so its cases are not run\n");
        io::stderr().write_all(warning.as_bytes()).unwrap();
    }
    is_there
}
