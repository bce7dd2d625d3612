//! Requests that are aimed at where the core is most likely to be wrong.

use dekatron_microprogram::isa::dimensions::Dimensions;
use dekatron_model::open::{Mode, Op, Request, Unit};
use dekatron_model::Format;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::ops::Range;

/// Where the routines' derivations have their largest terms: ranges of x, and of y if there is one.
#[expect(clippy::approx_constant, reason = "one range lies around pi/2")]
fn corners(op: Op) -> Vec<[Range<f64>; 2]> {
    use Op::*;
    let of_x = |ranges: &[Range<f64>]| ranges.iter().map(|x| [x.clone(), 1.0..2.0]).collect();
    match op {
        Exp | Exp10 | Exp2 => of_x(&[-1.0..1.0, 300.0..380.0, 4e-12..4.7e-12]),
        Expm1 => of_x(&[0.1..0.11, 1.0..1.1, -0.11..-0.1]),
        Ln | Log10 | Log2 => of_x(&[0.38..0.4, 4.0..4.2, 1.1..1.11]),
        Log1p => of_x(&[-0.62..-0.6, 0.1..0.11, 1e-11..2.2e-11]),
        Logbase => vec![[0.35..0.4, 0.3..0.4], [4.0..4.2, 4.0..4.4]],
        Pow => vec![[0.38..0.4, 800.0..900.0], [1.1..1.11, 7e3..8e3]],
        Cbrt => of_x(&[1e-300..9e-300, 0.38..0.4]),
        Rootn => vec![[1e300..9e300, 3.0..3.0], [0.38..0.4, -2.0..-2.0]],
        Sin | Cos | Tan | Cot | Sec | Csc => {
            of_x(&[0.1..0.11, 0.9..1.0, 1e8..1e9, 1e-6..2.5e-6, 1.5707..1.5709])
        }
        Asin | Acos => of_x(&[0.99..0.995, 0.09..0.11, 1e-6..2.5e-6]),
        Atan => of_x(&[0.01..0.011, 90.0..100.0, 1e-6..2e-6]),
        Atan2 => vec![[0.1..0.11, 9.0..10.0], [1e-6..1.1e-6, 9.0..10.0]],
        Sinh | Cosh | Sech | Csch => of_x(&[1.0..1.1, 0.1..0.11, 1e-6..2.5e-6]),
        Tanh | Coth => of_x(&[0.5..0.55, 0.1..0.11, 0.05..0.055, 1.0..1.1]),
        Asinh => of_x(&[0.01..0.011, 1.0..1.2, 1.8..2.0]),
        Acsch => of_x(&[90.0..100.0, 0.8..1.0, 9e5..1e6]),
        Acosh => of_x(&[1.005..1.006, 1.41..1.5, 2.1..2.2]),
        Asech => of_x(&[0.994..0.995, 0.67..0.71, 0.45..0.48]),
        Atanh => of_x(&[0.6..0.62, 0.048..0.05, 1e-6..2e-6]),
        Acoth => of_x(&[1.6..1.67, 20.0..21.0, 9e5..1e6]),
        Add | Sub | Mul | Div | Sqrt | SqrtBabylonian | Hypot | Rem | Fmod | Mod => {
            vec![[9e300..9.9e300, 1e-300..2e-300], [1.0..2.0, 1.0..2.0]]
        }
        Round | Scaleb | Compare | Min | Max | Abs | Logb | Nextup | Nextdown => {
            vec![[1.0..10.0, 7.0..7.0]]
        }
        Factorial => of_x(&[204.0..204.0, 37.0..37.0]),
        Exp2m1 | Exp10m1 => of_x(&[0.045..0.15, 300.0..380.0, -0.5..-0.1]),
        Log2p1 | Log10p1 => of_x(&[-0.62..-0.6, 0.1..0.11, 3.0..3.2]),
        Rsqrt => of_x(&[1.0..1.1, 90.0..100.0]),
        Compound | Pown | Powr => vec![[0.1..0.11, 380.0..380.0], [3.0..3.2, 600.0..600.0]],
        Gamma | Lgamma => of_x(&[150.0..200.0, -9.9..-5.0, 0.4..2.6, -60.0..-40.0]),
        Erf | Erfc => of_x(&[0.9..1.0, 1.0..1.1, 20.0..29.0]),
        Comb | Perm => vec![[1e9..1e9, 39.0..39.0], [1200.0..1200.0, 120.0..120.0]],
        _ => of_x(&[0.1..0.11, 1.0..1.1]),
    }
}

/// The request with these numerals, in a mode and unit that `index` picks.
pub fn request_line(op: Op, operands: &[String; 2], index: usize) -> String {
    let (operands, mode) = (
        operands[..op.arity()].join(" "),
        Mode::ALL[index % Mode::ALL.len()],
    );
    let unit = Unit::ALL[if index % 7 >= 4 {
        index % Unit::ALL.len()
    } else {
        0
    }];
    format!("{op} {operands} {unit} {mode}")
}

fn request(op: Op, operands: [String; 2], index: usize) -> Request {
    request_line(op, &operands, index).parse().unwrap()
}

/// An endless series that takes the corners in turn.
pub fn in_corners(op: Op) -> impl Iterator<Item = Request> {
    let mut random = ChaCha8Rng::seed_from_u64(op.code().into());
    let corners = corners(op).into_iter().cycle().enumerate();
    corners.map(move |(index, ranges)| {
        let draw = |it: Range<f64>| format!("{:.15e}", random.gen_range(it.start..=it.end));
        request(op, ranges.map(draw), index)
    })
}

pub fn at_thresholds(op: Op) -> Vec<Request> {
    let each = threshold_operands(Format::DECIMAL64)
        .into_iter()
        .enumerate();
    each.map(|(index, operands)| request(op, operands, index))
        .collect()
}

/// Numbers at, just below and just above each place where a routine or the selector changes its way.
pub fn threshold_operands(format: Format) -> Vec<[String; 2]> {
    let Dimensions {
        precision: p,
        tiny,
        small,
        range_digits,
        fraction,
        ..
    } = Dimensions::of(format);
    let around = |tenths: u128, exponent: i32| {
        let (digits, exponent) = (tenths * 10u128.pow(format.digits() - 2), exponent + 1 - p);
        let below = match tenths {
            10 => format!("{}e{}", digits * 10 - 1, exponent - 1),
            _ => format!("{}e{exponent}", digits - 1),
        };
        let [at, above] = [digits, digits + 1].map(|digits| format!("{digits}e{exponent}"));
        [below, at, above]
    };
    let below_one = [-p, -tiny - 2, -tiny, -small - 1, -small, -2, -1];
    let others = [
        0,
        1,
        2,
        range_digits,
        small,
        p / 2,
        p + 1,
        p + 4,
        2 * p + 1,
        fraction + 1,
    ];
    let decades = [&below_one[..], &others].concat();
    let decades = decades
        .into_iter()
        .flat_map(|exponent| around(10, exponent));
    let classes = [12, 14, 16, 20, 24, 30, 40, 50, 60, 70, 80];
    let classes = Vec::from_iter(classes.into_iter().flat_map(|tenths| around(tenths, 0)));
    let sizes = decades
        .chain(around(40, -1))
        .chain(around(50, -1))
        .chain(classes.clone());
    let each = sizes.enumerate().map(|(index, size)| {
        let sign = if index % 4 == 3 { "-" } else { "" };
        let y = classes[index * 7 % classes.len()].clone();
        [format!("{sign}{size}"), y]
    });
    each.collect()
}

/// Angles and exponents that leave the predictor almost exactly half a step, in the decade after
/// some steps in their first. `entry` is what a step takes.
pub fn leaving_a_half(op: Op, entry: fn(f64) -> f64) -> Vec<Request> {
    let mut requests = Vec::new();
    for unit in [1e-1f64, 1e-2, 1e-3] {
        for steps in [&[2.0][..], &[2.0, 1.0], &[2.0, 2.0, 2.0]] {
            let taken: f64 = steps.iter().map(|step| entry(step * unit)).sum();
            let next = unit / 10.0;
            let half = (next / 2.0 + entry(next) / 2.0) / 2.0;
            for x in [taken - half, taken + half] {
                requests.push(request(op, [format!("{x:.15e}"), String::new()], 0));
            }
        }
    }
    requests
}

/// For these sqrt(1 - x^2) is just above 0.1, and half a step from where the root's digits end.
pub fn with_a_poor_root(op: Op) -> Vec<Request> {
    let operands = [
        "0.9949750214997515",
        "0.9948625846177068",
        "0.9947488939427194",
        "0.9949414221519136",
    ];
    let requests = operands.map(|x| format!("{op} {x} deg"));
    match op {
        Op::Asin | Op::Acos => requests.iter().map(|it| it.parse().unwrap()).collect(),
        _ => Vec::new(),
    }
}
