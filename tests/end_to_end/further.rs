//! The operations beyond the family `base`, in each format.

use crate::checkout::in_checkout;
use crate::error_bounds::operands::{request_line, threshold_operands};
use crate::files;
use crate::ieee::aimed::by_the_model;
use crate::run::{pass, pass_or_flag};
use dekatron_hdl::{Build, Size, Technology};
use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_model::any::{Arithmetic, Flags, Format, Op, Vector};
use dekatron_sim::any::{Model, Rtl, Verilator};

fn operations() -> impl Iterator<Item = Op> {
    Op::ALL.iter().copied().filter(|op| !op.is_base())
}

fn vectors(format: Format) -> Vec<Vector> {
    let path = in_checkout(&format!("tests/further/{format}.txt"));
    files::vectors(Arithmetic::Ieee(format), &path)
}

/// The places where a routine changes its way, or where a result is exact or all but exact.
pub fn aimed(format: Format) -> Vec<Vector> {
    let (p, nines) = (format.digits() as i32, "9".repeat(format.digits() as usize));
    let mut requests = Vec::new();
    for n in 0..=42 {
        let next_to = [
            format!("{n}.{}1", "0".repeat(p as usize - 3)),
            format!("{n}.{}", &nines[2..]),
        ];
        for x in [n.to_string(), format!("{n}.5")].into_iter().chain(next_to) {
            requests.extend(
                ["gamma", "lgamma"]
                    .into_iter()
                    .flat_map(|op| [format!("{op} {x}"), format!("{op} -{x}")]),
            );
        }
        for op in ["exp2m1", "exp10m1"] {
            requests.extend([format!("{op} {}", 3 * n), format!("{op} -{n}")]);
        }
        requests.extend([
            format!("log2p1 {}", (1u64 << n) - 1),
            format!("log10p1 1e{}", 2 * n),
        ]);
        requests.extend([
            format!("rsqrt {}", 1u64 << n),
            format!("erfc {}", n * n / 10),
        ]);
    }
    for exponent in (p - 2..2 * p + 9).step_by(1 + p as usize / 8) {
        for (x, n) in [(1, 1), (2, 2), (6, 3), (21, 7)] {
            let huge = format!("{x}e{exponent} {n}");
            requests.extend(["comb", "perm", "compound"].map(|op| format!("{op} {huge}")));
            requests.extend([
                format!("compound {x}e{exponent} -{n}"),
                format!("compound -{x}e-{exponent} {n}"),
            ]);
            requests.extend([
                format!("gamma {x}e-{exponent}"),
                format!("gamma -{x}e-{exponent}"),
            ]);
        }
    }
    for k in [2, 17, 39, 40, 41, 99, 100, 101, 999, 1000] {
        for m in [0, 1, 39, 40, 99, 100, 1000, 1_000_000] {
            requests.extend(["comb", "perm"].map(|op| format!("{op} {} {k}", k + m)));
        }
    }
    let modes = |it: String| ["half-even", "floor", "away"].map(|mode| format!("{it} {mode}"));
    let operands = threshold_operands(format);
    let at_thresholds = operations().filter_map(Op::of_core).flat_map(|op| {
        (operands.iter().enumerate())
            .map(move |(index, operands)| request_line(op, operands, index))
    });
    by_the_model(
        format,
        requests.into_iter().flat_map(modes).chain(at_thresholds),
    )
}

/// Ways to take k of a huge n that lie within a share of n^-1.5 of a rounding boundary, as n is r^2 ± r
/// for a short r and two terms cancel; or within about 1/n, as n^k/k! is short. All must be decided.
pub fn huge_counts(format: Format) -> Vec<Vector> {
    let (p, mut lines) = (format.digits(), Vec::new());
    let mut take = |n: String, counts: &[u32]| {
        for (op, k) in ["comb", "perm"]
            .iter()
            .flat_map(|op| counts.iter().map(move |k| (op, k)))
        {
            lines.extend(["floor", "half-even"].map(|mode| format!("{op} {n} {k} {mode}")));
        }
    };
    for zeros in [p * 2 / 3, p * 2 / 3 + 1, p - 2, p - 1, p] {
        for lead in [1u128, 2, 3, 5] {
            let r = lead * 10u128.pow(zeros);
            let short = [lead * (r - 1), lead * (r + 1)].into_iter();
            for n in short.filter(|&n| n < 10u128.pow(p)) {
                take(format!("{n}e{zeros}"), &[2, 3, 5, 9, 17, 25]);
            }
        }
    }
    for exponent in [2 * p, 3 * p] {
        take(format!("21e{exponent}"), &[1, 7, 10, 20, 21]);
        take(format!("231e{exponent}"), &[12, 70]);
    }
    // On each side of the overflow.
    for k in [2, 9] {
        for more in [0, 1, 2] {
            take(format!("3e{}", format.emax() as u32 / k + more), &[k]);
        }
    }
    by_the_model(format, lines)
}

/// Requests that each catch a mutant that the others miss.
pub fn rare(format: Format) -> Vec<Vector> {
    let plain = [
        "compound 0e3 -2",
        "rsqrt 4e2",
        "rsqrt 400e-6",
        "rsqrt 10000e-2",
        "perm 139 100",
        "perm 79 40",
        "comb 999 399",
        "perm 438 399",
        "perm 9.00000000003e22 2 floor",
        "comb 231e68 70",
    ];
    // Each takes the second pass in one of the formats, or has a large error there.
    let hard = [
        "gamma 174.4401371752940 floor",
        "lgamma -319.9262925001746 floor",
        "lgamma -210.0582267966249 ceiling",
        "erfc 5.800272 floor",
        "erfc 3.807581 floor",
        "erf 0.807333 floor",
    ];
    // From continued fractions: undecided in decimal32, and in decimal128.
    let undecided = [
        "atan2 3550223 7333241 floor",
        "atan2 6141308578771913768779277948027027 7426917106724379147666545324552265 floor",
    ];
    let lines = plain.into_iter().chain(hard).chain(undecided);
    let mut lines = Vec::from_iter(lines.map(String::from));
    // A zero's exponent is nothing to these.
    let of_zero = [
        "erf", "erfc", "exp2m1", "exp10m1", "log2p1", "log10p1", "rsqrt",
    ];
    lines.extend(of_zero.map(|op| format!("{op} 0e4")));
    // Each side of where a product gives way to the series.
    for x in ["39", "99", "399", "999"] {
        for op in ["gamma", "lgamma"] {
            lines.extend([
                format!("{op} {x}"),
                format!("{op} {x}.9371"),
                format!("{op} -{x}.4937"),
            ]);
        }
    }
    // The count of factors would wrap.
    lines.extend(
        [5, 9].map(|n| format!("gamma {}", (1 << Dimensions::of(format).exponent_bits) + n)),
    );
    // Each is all but on a rounding boundary, and beyond the range.
    let nines = "9".repeat(format.digits() as usize);
    for more in [0, 1, 2] {
        let exponent = format.emax() / 2 + 2 + more - format.digits() as i32;
        lines.push(format!("pown {nines}e{exponent} 2 floor"));
        lines.push(format!("compound {nines}e{exponent} 2 floor"));
    }
    by_the_model(format, lines)
}

#[test]
fn the_model_passes_a_sample_and_so_does_each_operation_built_alone() {
    let unit = Arithmetic::Ieee(Format::DECIMAL64);
    let all = vectors(Format::DECIMAL64);
    pass(
        || Ok(Model),
        &Vec::from_iter(all.iter().copied().step_by(7)),
    );
    for op in operations() {
        let own = all.iter().copied().filter(|it| it.request.op == op);
        let build = Build::default().only([op]);
        pass(
            || Ok(Rtl::running(unit, build)),
            &Vec::from_iter(own.rev().step_by(9).take(8)),
        );
    }
}

fn check(format: Format) {
    let (unit, all) = (Arithmetic::Ieee(format), vectors(format));
    let open = |technology, size| {
        move || {
            Verilator::of_export(
                technology,
                unit,
                Build::new(size).with_format(format).with_all(),
                None,
            )
        }
    };
    pass(|| Ok(Model), &all);
    for &size in Size::ALL {
        let answers = pass_or_flag(open(Technology::Fpga, size), &all);
        let flagged = answers
            .iter()
            .filter(|it| it.outcome.flags.contains(Flags::UNDECIDED));
        let allowed = if format == Format::DECIMAL64 {
            0
        } else {
            all.len() / 200
        };
        assert!(flagged.count() <= allowed);
        pass(open(Technology::Fpga, size), &huge_counts(format));
    }
    let aimed = [aimed(format), rare(format)].concat();
    pass_or_flag(open(Technology::Asic, Size::Standard), &aimed);
}

#[test]
#[ignore = "needs verilator"]
fn all_of_decimal32_passes() {
    check(Format::DECIMAL32);
}

#[test]
#[ignore = "needs verilator"]
fn all_of_decimal64_passes() {
    check(Format::DECIMAL64);
}

#[test]
#[ignore = "needs verilator"]
fn all_of_decimal128_passes() {
    check(Format::DECIMAL128);
}
