//! The recorded cycles and sizes, which other tests hold to the design.

use crate::checkout::in_checkout;
use dekatron_model::open::Op;
use serde::Deserialize;
use std::collections::BTreeMap;

/// The operations whose cycles are on record in every format.
pub const HEADLINES: [&str; 10] = [
    "add", "mul", "div", "sqrt", "exp", "ln", "pow", "sin", "tan", "atan",
];

pub struct Cycles {
    pub mean: f64,
    pub worst: f64,
    /// The means for short operands, and on the small core.
    pub short: f64,
    pub small: f64,
}

#[derive(Deserialize)]
pub struct Figures {
    pub logic_cells: u32,
    pub block_rams: u32,
    pub fmax_mhz: Option<f64>,
    #[serde(default)]
    pub fmax_mhz_by_seed: Vec<f64>,
}

pub fn read(path: &str) -> String {
    let text = std::fs::read_to_string(in_checkout(path));
    text.unwrap_or_else(|cause| panic!("{path}: {cause}; CONTRIBUTING.md tells what makes it"))
}

/// The lines that start with an operation, and their numbers.
fn rows(text: &str) -> impl Iterator<Item = (Op, Vec<f64>)> + '_ {
    text.lines().filter_map(|line| {
        let mut cells = line.split_whitespace();
        let op = cells.next()?.parse().ok()?;
        Some((op, cells.map(|cell| cell.parse().unwrap()).collect()))
    })
}

pub fn cycles() -> BTreeMap<Op, Cycles> {
    let record = include_str!("snapshots/end_to_end__cycles__counts_are_those_on_record.snap");
    let each = rows(record).map(|(op, cells)| {
        let [mean, worst, short, small] = cells[..].try_into().unwrap();
        (
            op,
            Cycles {
                mean,
                worst,
                short,
                small,
            },
        )
    });
    each.collect()
}

/// The name of each format but decimal64, and its mean cycles for [`HEADLINES`].
pub fn cycles_by_format() -> Vec<(String, Vec<f64>)> {
    let record = read("tests/end_to_end/ieee/snapshots/end_to_end__ieee__formats__cycles.snap");
    let rows = record.lines().filter(|line| line.starts_with("decimal"));
    Vec::from_iter(rows.map(|row| {
        let (format, means) = row.split_once(' ').unwrap();
        let means = means.split(' ').map(|it| it.parse().unwrap());
        (format.to_owned(), means.collect())
    }))
}

/// Of a manifest in `bitstreams`.
pub fn figures(manifest: &str) -> Figures {
    serde_json::from_str(&read(&format!("bitstreams/{manifest}"))).unwrap()
}

/// The tables that this long check has recorded.
pub fn tables(check: &str) -> Vec<String> {
    let text = read(&format!("records/{check}.md"));
    text.trim().split("\n\n").map(str::to_owned).collect()
}

/// The small core's cycles over the standard one's.
pub fn small_ratio() -> f64 {
    geometric_mean(cycles().values().map(|it| it.small / it.mean))
}

fn geometric_mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    (values.map(f64::ln).sum::<f64>() / count).exp()
}
