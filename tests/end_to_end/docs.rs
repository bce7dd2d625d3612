//! The docs' measured figures are those on record. `INSTA_UPDATE=always` rewrites them.

use crate::checkout::in_checkout;
use crate::records::{self, Figures};
use crate::stored::place;
use dekatron_hdl::{boards, Board, Size};
use dekatron_model::{open::Op, Format};
use std::collections::BTreeMap;
use std::process::Command;

/// In docs/performance.md, this starts the line before a table, and the record's name follows.
const MARK: &str = "<!-- record: ";

fn assert_page(page: &str, expected: &str) {
    if std::env::var("INSTA_UPDATE").is_ok_and(|it| it == "always") {
        return std::fs::write(in_checkout(page), expected).unwrap();
    }
    let text = records::read(page);
    for (found, row) in text.lines().zip(expected.lines()) {
        assert!(
            found == row,
            "{page} has\n{found}\nbut the records say\n{row}"
        );
    }
    assert!(text == expected, "{page} ends otherwise than the records");
}

/// Every column but the first is of numbers.
fn table(heading: &str, rows: impl IntoIterator<Item = String>) -> String {
    let rule = " ---: |".repeat(heading.matches('|').count());
    let rows = String::from_iter(rows.into_iter().map(|row| format!("\n| {row} |")));
    format!("| {heading} |\n| --- |{rule}{rows}")
}

/// The cells of the row that starts with `first`, without that one.
fn cells<'a>(table: &'a str, first: &str) -> Vec<&'a str> {
    let start = format!("| {first} |");
    let row = table.lines().find_map(|row| row.strip_prefix(&start));
    row.unwrap().split_terminator('|').map(str::trim).collect()
}

/// With a comma before each three digits.
pub fn grouped(number: u32) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

fn microseconds(cycles: f64) -> f64 {
    cycles * 1e6 / f64::from(Board::CLOCK_HZ)
}

fn cycles() -> String {
    let rows = records::cycles().into_iter().map(|(op, it)| {
        let (mean, short, time) = (it.mean, it.short, microseconds(it.mean));
        let [worst, small] = [it.worst, it.small].map(|count| grouped(count.round() as u32));
        format!("`{op}` | {mean:.1} | {time:.2} | {worst} | {short:.1} | {small}")
    });
    let heading = "operation | typical: mean | µs | worst | short: mean | small core: mean";
    table(heading, rows)
}

/// These are few enough to be simulated here.
fn ieee_cycles() -> String {
    let ops = ["add", "sub", "mul", "div", "fma", "quantize"];
    let mut bench = Command::new(env!("CARGO_BIN_EXE_dekatron"));
    bench.args([
        "bench",
        "--ieee",
        "--no-peers",
        "--json",
        "--op",
        &ops.join(","),
    ]);
    let report: serde_json::Value =
        serde_json::from_slice(&bench.output().unwrap().stdout).unwrap();
    let rows = [("money", &report["money"]), ("typical", &report)].map(|(name, workload)| {
        let means = ops.map(|op| {
            let mut all = workload["operations"].as_array().unwrap().iter();
            let mean = all
                .find(|it| it["op"] == op)
                .and_then(|it| it["mean_cycles"].as_f64());
            mean.map_or(String::new(), |mean| format!("{mean:.1}"))
        });
        format!("{name} | {}", means.join(" | "))
    });
    table(&format!("operands | `{}`", ops.join("` | `")), rows)
}

fn format_cycles() -> String {
    let rows = records::cycles_by_format().into_iter();
    let rows = rows.map(|(format, means)| {
        format + &String::from_iter(means.iter().map(|mean| format!(" | {mean:.1}")))
    });
    let heading = format!("format | `{}`", records::HEADLINES.join("` | `"));
    table(&heading, rows)
}

fn sweeps() -> String {
    let records = [
        "sweep",
        "sweep-decimal32",
        "sweep-decimal128",
        "sweep-further",
    ];
    records.map(|it| records::tables(it).concat()).join("\n")
}

fn size(it: &Figures) -> String {
    format!("{} | {}", grouped(it.logic_cells), it.block_rams)
}

/// The builds of bitstreams/builds.txt that are made with `method`: their options, and figures.
fn builds(method: &str) -> Vec<(String, Figures)> {
    let list = records::read("bitstreams/builds.txt");
    let each = list.lines().filter_map(|line| {
        let (name, options) = line.split_once(' ').filter(|it| it.1.starts_with(method))?;
        let figures = records::figures(&format!("{name}.json"));
        Some((format!("`{options}`"), figures))
    });
    each.collect()
}

fn cores() -> String {
    let rows = builds("--seeds").into_iter().map(|(options, it)| {
        let each = Vec::from_iter(it.fmax_mhz_by_seed.iter().map(|mhz| format!("{mhz:.1}")));
        let (median, each) = (it.fmax_mhz.unwrap(), each.join(", "));
        format!("{options} | {} | {median:.1} | {each}", size(&it))
    });
    let heading = "options | logic cells | block RAMs | median Fmax, MHz | each seed's";
    table(heading, rows)
}

fn counts() -> String {
    let rows = builds("--count").into_iter();
    let rows = rows.map(|(options, it)| format!("{options} | {}", size(&it)));
    table("options | logic cells | block RAMs", rows)
}

fn bitstreams() -> String {
    let rows = boards::ALL.iter().map(|board| {
        let it = records::figures(&place(board, "manifest.json"));
        format!(
            "`{}` | {} | {:.1}",
            board.name,
            size(&it),
            it.fmax_mhz.unwrap()
        )
    });
    table("board | logic cells | block RAMs | Fmax, MHz", rows)
}

fn systems() -> String {
    let rows = ["fit", "billing"].map(|name| {
        let cells = records::tables(name).concat();
        format!("`make {name}` {}", cells.trim_end_matches(" |"))
    });
    table("system | logic cells | block RAMs", rows)
}

#[test]
fn each_table_of_numbers_on_the_performance_page_is_its_record() {
    let page = records::read("docs/performance.md");
    // A record's tables stand in their order.
    let mut left = BTreeMap::new();
    let blocks = page.split("\n\n").map(|block| {
        let Some((name, _)) = block.strip_prefix(MARK).and_then(|it| it.split_once(' ')) else {
            assert!(!block.contains("---:"), "this has no record:\n{block}");
            return block.to_owned();
        };
        let tables = left.entry(name).or_insert_with(|| match name {
            "cycles" => vec![cycles(), ieee_cycles(), format_cycles()],
            "manifests" => vec![cores(), bitstreams(), counts()],
            "systems" => vec![systems()],
            "sweep" => vec![sweeps()],
            check => records::tables(check),
        });
        format!("{MARK}{name} -->\n{}", tables.remove(0))
    });
    assert_page("docs/performance.md", &Vec::from_iter(blocks).join("\n\n"));
    assert!(left.values().all(Vec::is_empty), "not shown: {left:?}");
}

/// From the least to the most.
fn range(values: impl Iterator<Item = f64> + Clone, places: usize) -> String {
    let [least, most] = [f64::min, f64::max].map(|pick| values.clone().reduce(pick).unwrap());
    format!("{least:.places$} to {most:.places$}")
}

#[test]
fn the_readme_has_the_records() {
    let cycles = records::cycles();
    let times = [Op::Add, Op::Div, Op::Exp, Op::Ln, Op::Tan, Op::Pow, Op::Sin]
        .map(|op| format!("`{op}` {:.1}", microseconds(cycles[&op].mean)));
    let size = |manifest: &str| {
        let it = records::figures(manifest);
        let (cells, rams, mhz) = (grouped(it.logic_cells), it.block_rams, it.fmax_mhz.unwrap());
        format!("{cells} logic cells, {rams} block RAMs, {mhz:.1} MHz")
    };
    let (software, library) = (records::tables("software"), records::tables("library"));
    let over_libmpdec = |table: &str| {
        let ratios = ["exp", "ln", "log10", "pow"].map(|op| {
            let [ours, theirs] = [0, 1].map(|at| cells(table, op)[at].parse::<f64>().unwrap());
            theirs / ours
        });
        range(ratios.into_iter(), 1)
    };
    // They follow add, mul, div and sqrt.
    let functions = cells(&library[1], "IEEE unit").into_iter().skip(4);
    let over_double = functions.map(|it| it.split(['(', '×']).nth(1).unwrap().parse().unwrap());
    let telco = cells(&library[0], "cycles a call").into_iter();
    let telco = Vec::from_iter(telco.map(|it| it.parse::<f64>().unwrap()));
    let swept = sweeps();
    let [requests, wrong, flagged] = [0, 1, 2].map(|at| {
        let base = ["core", "IEEE unit", "decimal32", "decimal128"].map(String::from);
        let further = Format::ALL.iter().map(|it| format!("{it}, beyond `base`"));
        let units = base.into_iter().chain(further);
        (units.map(|unit| cells(&swept, &unit)[at].parse::<u32>().unwrap())).sum::<u32>()
    });
    assert_eq!(wrong, 0);
    let other = |at: usize, manifest: &str| {
        let means = records::HEADLINES
            .iter()
            .zip(records::cycles_by_format().remove(at).1);
        let means = means.filter(|it| ["div", "exp", "ln", "sin"].contains(it.0));
        let times = Vec::from_iter(means.map(|(op, it)| format!("`{op}` {:.1}", microseconds(it))));
        format!(
            "{}. Microseconds at 50 MHz: {}",
            size(manifest),
            times.join(", ")
        )
    };
    let parts = [
        (
            "Accuracy",
            format!(
                "no mismatch in {} random and aimed requests of the three formats, though {flagged} are flagged `undecided` and may be one unit off",
                grouped(requests)
            ),
        ),
        ("decimal64: microseconds at 50 MHz", times.join(", ")),
        (
            "Against software on a server core",
            format!(
                "`exp`, `ln`, `log10` and `pow` {} times as fast as libmpdec in decimal64, and {} in decimal128",
                over_libmpdec(&software[0]),
                over_libmpdec(&software[2])
            ),
        ),
        (
            "The standard IEEE unit beside a PicoRV32",
            format!(
                "the whole Telco billing benchmark [{:.1} times as fast](docs/performance.md#telco) as decNumber, \
                 and `exp`, `ln`, `pow`, `sin`, `tan` and `atan` {} times as fast as software `double`",
                telco[0] / telco[1],
                range(over_double, 0)
            ),
        ),
        ("The core on an iCE40 HX8K, median of five placements", size("core.json")),
        (
            "The small core, likewise",
            format!("{}, {:.0} times the cycles", size("core-small.json"), records::small_ratio()),
        ),
        ("The Alchitry Cu's ready-made calculator", size("manifest.json")),
        ("decimal32 on an iCE40 HX8K, median of five", other(0, "ieee32.json")),
        (
            "decimal128 on an ECP5 25F, median of three",
            other(1, "ieee128.json").replace("logic cells", "look-up tables"),
        ),
    ];
    // Words may follow the figures, after a semicolon.
    let mut page = records::read("README.md");
    for (name, figures) in parts {
        let start = format!("| {name} | ");
        let from = page.find(&start).expect(name) + start.len();
        let rest = &page[from..];
        let length = rest[..rest.find(" |").unwrap()]
            .split(';')
            .next()
            .unwrap()
            .len();
        page.replace_range(from..from + length, &figures);
    }
    assert_page("README.md", &page);
}

#[test]
fn the_integration_page_has_each_sizes_limit_of_cycles() {
    let page = std::fs::read_to_string(in_checkout("docs/integration.md")).unwrap();
    for &format in Format::ALL {
        let limits = Size::ALL.iter().map(|it| grouped(it.max_cycles_in(format)));
        let row = format!("| {} |", Vec::from_iter(limits).join(" | "));
        assert!(page.contains(&row), "{format}: {row}");
    }
}

#[test]
fn each_formats_unit_on_record_is_within_its_limits() {
    let limits = [
        ("ieee32", 4_000, 55.0),
        ("counts/ieee32-small", 2_250, 0.0),
        ("ieee128", 12_500, 50.0),
    ];
    for (name, cells, mhz) in limits {
        let it = records::figures(&format!("{name}.json"));
        assert!(it.logic_cells <= cells, "{name}: too many cells");
        assert!(it.fmax_mhz.unwrap_or(0.0) >= mhz, "{name}: too slow");
    }
}
