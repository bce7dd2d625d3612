//! Requests that are aimed by formulas of the format, with the golden model's outcomes.

use crate::error_bounds::operands::{request_line, threshold_operands};
use dekatron_microprogram::isa::dimensions::{up, Dimensions};
use dekatron_model::any::{golden, sweep, Arithmetic, Format, Op, Settings, Vector};

/// An operand that is too long for the format is rounded.
pub fn by_the_model(format: Format, lines: impl IntoIterator<Item = String>) -> Vec<Vector> {
    let read = |line: String| {
        Arithmetic::Ieee(format)
            .request(&line, Settings::default())
            .ok()?
    };
    let requests = lines.into_iter().filter_map(read).map(|it| it.item);
    Vec::from_iter(requests.map(|it| Vector::new(it, golden::evaluate(&it))))
}

pub fn base() -> impl Iterator<Item = &'static Op> {
    Op::ALL.iter().filter(|op| op.is_base())
}

/// A sweep, the operands at each threshold, the rare ways, and the requests that were aimed at decimal64.
pub fn drawn(format: Format) -> Vec<Vector> {
    let series = |&op: &Op| {
        let count = match op.name() {
            "rem" | "fmod" | "mod" | "factorial" => 30,
            "div" | "fma" | "atan2" => 900,
            _ => 90,
        };
        (0..count).map(move |index| sweep::vector(Arithmetic::Ieee(format), op, 2, index))
    };
    let operands = threshold_operands(format);
    let at_thresholds = base().filter_map(|op| op.of_core()).flat_map(|op| {
        let each = operands.iter().enumerate();
        each.map(move |(index, operands)| request_line(op, operands, index))
    });
    let files = [
        "ieee/aimed",
        "ieee/money",
        "ieee/mutants",
        "vectors/aimed",
        "vectors/mutants",
    ];
    let files = files.map(|name| crate::records::read(&format!("tests/{name}.txt")));
    let lines = at_thresholds.chain(files.iter().flat_map(|it| it.lines().map(String::from)));
    base()
        .flat_map(series)
        .chain(by_the_model(format, lines))
        .collect()
}

/// What tests/vectors/mutants.txt and tests/ieee/mutants.txt aim at in decimal64.
pub fn rare(format: Format) -> Vec<Vector> {
    let dim = Dimensions::of(format);
    let Dimensions {
        precision: p,
        fraction,
        tiny,
        small,
        ..
    } = dim;
    let (least, most, one) = (
        format.min_exponent(),
        format.max_exponent(),
        10i128.pow(format.digits() - 1),
    );
    let mut lines = Vec::new();

    // The top of each decade beside the end of a series' range.
    let tops = [
        "9.838959399567861",
        "-9.986789226480550",
        "9.908008970005089",
        "-9.535998348065562",
    ];
    for op in base().filter(|op| op.arity() == 1) {
        for decade in [-tiny - 1, -tiny, -small - 1, -small, small - 1, small] {
            lines.extend(tops.map(|top| format!("{op} {top}313377283718295731e{decade}")));
        }
    }
    let below_one = |decade: i32| {
        format!(
            "{}e-{p}",
            10 * one - 999 * 10 * one / 10i128.pow(3 + decade as u32) + 1
        )
    };
    for (decade, units) in [tiny - 1, tiny]
        .into_iter()
        .flat_map(|it| [(it, 1), (it, 7), (it, 61)])
    {
        let (below, above) = (below_one(decade), format!("{}e{}", one + units, 1 - p));
        lines.extend([
            format!("logbase {above} {below}"),
            format!("logbase {below} {above}"),
        ]);
    }
    for (decade, y) in [-1, 0]
        .into_iter()
        .flat_map(|it| ["-0.9388", "-0.25", "-3e-8", "-1.234567e-9"].map(|y| (it, y)))
    {
        lines.push(format!(
            "pow {} {y}",
            below_one(up(fraction + 1, 6) + decade)
        ));
    }

    // These two multiply to 4 10^(4h) + 1, whose last digit alone is lost where it leaves the register.
    let (h, a) = ((p - 1) / 2, 10i128.pow((p as u32 - 1) / 2));
    let (more, less) = (2 * a * a + 2 * a + 1, 2 * a * a - 2 * a + 1);
    lines.push(format!("mul {more}e{least} {less}e{}", 2 - 4 * h));
    for (last, z) in [
        (fraction, format!("{}e{}", one - 1, 2 - p)),
        (fraction + 3, "1".to_owned()),
    ] {
        lines.extend(["", "-"].map(|sign| format!("fma {sign}{more} {less}e-{last} {z} ceiling")));
    }
    // The sum of squares is a square in a register's digits, and is more than that.
    lines.push(format!(
        "hypot {}e{} {}e{}",
        125 * one / 100 - 1,
        1 - p,
        5 * one - 1,
        1 - p - p / 2
    ));

    lines.extend(long_sums(format));

    // An infinity whose spare bits would read as an exponent just below the least.
    let spare = (1u128 << (format.exponent_bits() - 2)) - 1;
    let infinity = 0b11110 << (format.bits() - 6) | spare << (10 * format.declets());
    for op in ["add", "sub"] {
        lines.extend([
            format!("{op} {infinity:#x} 1e{least}"),
            format!("{op} 1e{least} {infinity:#x}"),
        ]);
        lines.extend(["floor", "ceiling"].map(|mode| format!("{op} 0e50 -0e-50 {mode}")));
    }
    // Exponents at the ends of the range, and those that would overflow their register.
    lines.extend([format!("coth {infinity:#x}"), format!("mul 1e{most} 1e1")]);
    lines.extend([
        format!("fma 10e{least} 1e-1 1e{least}"),
        format!("fma 1e{least} 1e-1 0"),
    ]);
    let wraps = 1 << dim.exponent_bits;
    lines.extend([
        format!("exp10 -{}.5", wraps + 8),
        format!("pow 1.0 {}", wraps / 2 + 9),
        format!("pow 1.0 {}", wraps + 2),
    ]);
    lines.extend(["atan2 9.99 1.001", "atan2 1.001 9.99"].map(String::from));
    by_the_model(format, lines)
}

/// Sums whose higher term cannot be padded, on both sides of the longest shift that loses no digit.
fn long_sums(format: Format) -> Vec<String> {
    let Dimensions {
        precision: p, last, ..
    } = Dimensions::of(format);
    let nines = "9".repeat(p as usize);
    let mut lines = Vec::new();
    for shift in [1, 2, p, p + 1, last, last + 1] {
        for (high, low) in [
            ("1", "1"),
            ("0", "1"),
            ("1", "0"),
            ("1", &nines),
            (&nines, "5"),
        ] {
            let high = format!("{high}e{}", p - high.len() as i32 + shift);
            for (op, mode) in [("add", "ceiling"), ("sub", "floor"), ("sub", "half-even")] {
                lines.push(format!("{op} {high} {low} {mode}"));
                lines.push(format!("{op} {low} {high} {mode}"));
            }
        }
    }
    lines
}

/// A search near 1, where a series can lose its second term and then lies far nearer to a rounding
/// boundary than chance would have it. With u as a unit in the last place of 1, x is 1 + i u. Then x^y is
/// 1 + r i u but for a cube if y is r - r (r - 1) i u/2, and the logarithm of x to the base 1 + j u is near i/j.
/// The functions of one operand do the same at a digit and i u, times u or its root.
pub fn near_one(format: Format) -> Vec<Vector> {
    let places = format.digits() - 1;
    let (one, small) = (10i128.pow(places), || (-40..=40).filter(|&it| it != 0));
    let near = |i: i128| format!("{}e-{places}", one + i);
    let mut lines = Vec::new();
    for (i, fortieths) in small().flat_map(|i| (-100..=100).map(move |r| (i, r))) {
        // In 3200ths of u, so that it is whole.
        let y = 80 * fortieths * one - fortieths * (fortieths - 40) * i;
        if fortieths * i % 20 == 0 && y % 32 == 0 {
            lines.push(format!("pow {} {}e-{}", near(i), y / 32, places + 2));
        }
    }
    for (i, j) in small().flat_map(|i| small().map(move |j| (i, j))) {
        lines.extend((1000 * i % j == 0).then(|| format!("logbase {} {}", near(i), near(j))));
        lines.extend((j.abs() <= 5).then(|| format!("rootn {} {j}", near(i))));
    }
    for (digit, i) in [3, 6, 10]
        .into_iter()
        .flat_map(|it| small().map(move |i| (it, i)))
    {
        let x = |decade: u32| format!("{}e-{}", digit * one + i, places + decade);
        let decade = places + u32::from(digit == 10);
        lines.extend(["exp", "expm1", "log1p"].map(|op| format!("{op} {}", x(decade))));
        let odd = [
            "sin", "tan", "asin", "atan", "sinh", "tanh", "asinh", "atanh",
        ];
        lines.extend(odd.map(|op| format!("{op} {}", x(places / 2))));
    }
    let modes = ["floor", "half-even", "ceiling", "half-away", "floor"]
        .into_iter()
        .cycle();
    by_the_model(
        format,
        lines
            .iter()
            .zip(modes)
            .map(|(line, mode)| format!("{line} {mode}")),
    )
}
