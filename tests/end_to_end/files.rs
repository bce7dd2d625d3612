//! The vector files.

use dekatron_model::open::{Op, Settings, Vector};
use std::path::{Path, PathBuf};

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn read(path: &Path) -> Vec<Vector> {
    let text =
        std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let parsed = text
        .lines()
        .filter_map(|line| Vector::parse_line(line, Settings::default()).expect(line));
    let mut vectors: Vec<_> = parsed
        .inspect(|parsed| assert!(parsed.rounded.is_empty(), "{}", parsed.item))
        .map(|parsed| parsed.item)
        .collect();
    assert!(!vectors.is_empty(), "{} holds no vector", path.display());

    let again = vectors
        .iter()
        .filter_map(|vector| vector.for_op(Op::SqrtBabylonian));
    vectors.extend(again.collect::<Vec<_>>());
    vectors
}

fn read_all(folder: &Path) -> Vec<Vector> {
    let mut paths: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths.iter().flat_map(|path| read(path)).collect()
}

/// The everyday operands. Here and below, each `sqrt` vector comes again as `sqrt-babylonian`.
pub fn typical() -> Vec<Vector> {
    read(&in_checkout("tests/vectors/typical.txt"))
}

/// Every vector in `tests/vectors`.
pub fn own() -> Vec<Vector> {
    let vectors = read_all(&in_checkout("tests/vectors"));
    assert!(vectors.len() >= 11_744, "vectors are missing");
    vectors
}

/// Those, and the General Decimal Arithmetic test cases if they lie beside the checkout.
pub fn all() -> Vec<Vector> {
    let (mut vectors, dectest) = (own(), in_checkout("../shared/dectest"));
    if dectest.is_dir() {
        vectors.extend(read_all(&dectest));
    } else {
        eprintln!(
            "{} is not there, so its cases are not run",
            dectest.display()
        );
    }
    vectors
}
