//! Every printed step is worked out again, from the printed numbers.

mod calculator;
mod reader;

use dekatron_model::open::{golden, Flags, Mode, Op, Request, Settings, Unit};
use dekatron_sim::Rtl;
use reader::Reader;

/// Each range that a routine tells apart, and its exact and special cases.
const OPERANDS: &str = "0 -inf nan 1 -1 0.5 3e-12 -2e-7 0.004 -0.03 0.75 1.0003 -2.5 4.4 7 100 3e7";
/// Each quadrant on either side of its diagonal, and the exact angles, in degrees.
const DEGREES: [f64; 12] = [
    18.0, 30.0, 45.0, 58.5, 90.0, 117.0, 171.0, 180.0, 207.0, -252.0, 297.0, 351.0,
];
const PAIRS: &str = "3,4 -4,3 12,-38 -5,-0.7 2,2 -2,-3 1e-7,3 1e9,7 0.07,2 100,10 25,1.5 8,-2 \
    0,-2 7,0 inf,2 3,-inf nan,1";
/// The second pass of each loop, exact powers, long reductions, and the ends of the range.
const RARE: [&str; 22] = [
    "exp 0.09407822313572878",
    "exp -900",
    "exp 5000",
    "exp10 -385.5",
    "exp2 10",
    "log2 0.125",
    "rootn 32 -5",
    "cbrt 27",
    "sin 1e22",
    "tan 1e22 deg",
    "cos 1.570796326794897",
    "sin 3.141592653589793",
    "sqrt 2.25",
    "sqrt 0.9999999999999999",
    "fmod 1e60 7",
    "round 2.345 2",
    "round 5 20",
    "scaleb 2 5000",
    "mul 9e200 9e200",
    "factorial 40",
    "nextdown 1e-398",
    "nextdown 0",
];

fn request(op: Op, operands: &[&str], unit: Unit) -> Request {
    let operands = Vec::from_iter(operands.iter().map(|it| it.parse().unwrap()));
    Request::new(op, &operands, Settings::new(unit, Mode::HalfEven))
}

fn parse(line: &str) -> Request {
    let words = Vec::from_iter(line.split(' '));
    let op: Op = words[0].parse().unwrap();
    let (operands, unit) = words[1..].split_at(op.arity());
    let unit = unit.first().unwrap_or(&"rad").parse().unwrap();
    request(op, operands, unit)
}

fn requests(op: Op, unit: Unit) -> Vec<Request> {
    let is_circular = [Op::Sin, Op::Cos, Op::Tan, Op::Cot, Op::Sec, Op::Csc].contains(&op);
    let half_turn = unit.half_turn().map_or(std::f64::consts::PI, f64::from);
    let angles = DEGREES.map(|it| format!("{:.6}", it * half_turn / 180.0));
    let angles = angles.iter().map(String::as_str).filter(|_| is_circular);
    let lists = [OPERANDS, PAIRS][op.arity() - 1].split_whitespace();
    (lists.chain(angles))
        .map(|list| request(op, &Vec::from_iter(list.split(',')), unit))
        .collect()
}

fn explain(core: &mut Rtl, request: &Request) -> String {
    let (answer, trace) = core.trace(request).unwrap();
    let picture = super::picture(request, answer.outcome.value, &trace);
    assert!(
        !picture.contains("NaN") && !picture.contains("\"inf"),
        "{request}"
    );
    let text = super::text(request, answer.outcome, &trace);
    // The digits before the bar are those of the true result, cut short.
    let cut = golden::evaluate(&request.with_mode(Mode::TowardZero));
    if let Some((kept, _)) = unrounded(&text).and_then(|digits| digits.split_once('|')) {
        let kept = kept.trim_start_matches(['-', '0', '.']).replace('.', "");
        let is_in_range = cut.flags == Flags::INEXACT;
        assert!(
            !is_in_range || kept == cut.value.normalised().coefficient().to_string(),
            "{text}"
        );
    }
    text
}

fn unrounded(text: &str) -> Option<&str> {
    text.lines()
        .find_map(|line| line.strip_prefix("  unrounded = "))
}

/// Whether a reader can follow `text`. If not, the test's output has it, and the line.
fn can_be_followed(text: &str) -> bool {
    let is_narrow = text.lines().all(|line| line.chars().count() <= 100);
    let can = std::panic::catch_unwind(|| Reader::follow(text)).is_ok() && is_narrow;
    if !can {
        println!("{text}");
    }
    can
}

fn assert_all_can_be_followed(mut core: Rtl, requests: impl Iterator<Item = Request>) {
    let lost = requests.filter(|request| !can_be_followed(&explain(&mut core, request)));
    let lost = Vec::from_iter(lost.map(|request| request.to_string()));
    assert!(lost.is_empty(), "a reader is lost in {lost:#?}");
}

/// Every operation in every unit, on one in `stride` of its requests.
fn walk(stride: usize) {
    let all = Op::ALL.iter().flat_map(|&op| {
        let units = Unit::ALL.iter().take(if op.has_angle() { 4 } else { 1 });
        units.flat_map(move |&unit| requests(op, unit))
    });
    assert_all_can_be_followed(Rtl::new(), all.step_by(stride).chain(RARE.map(parse)));
}

#[test]
fn every_line_of_every_operation_follows_from_those_above() {
    walk(7);
}

#[test]
#[ignore = "simulates 1,700 requests"]
fn so_it_does_in_every_quadrant_and_range() {
    walk(1);
}

#[test]
fn so_does_every_line_of_the_second_pass() {
    let core = Rtl::of(dekatron_hdl::trace::core_with_only_the_second_pass());
    let lines = "sin 1,tan 58 deg,ln 4.4,expm1 0.03,asin 0.3,asinh 0.2,cot 2e-7,log1p 3e-12";
    assert_all_can_be_followed(core, lines.split(',').map(parse));
}

#[test]
fn the_reader_notices_a_wrong_digit_in_any_step() {
    let mut core = Rtl::new();
    for line in [
        "tan 58 deg",
        "sin 1",
        "ln 4.4",
        "exp 1",
        "sqrt-babylonian 5.71",
    ] {
        let text = explain(&mut core, &parse(line));
        assert!(Reader::follow(&text).rows >= 10 || line.starts_with("sqrt"));
        // The fourth decimal of the last number of each line, unless a calculator cannot tell.
        let places = text.match_indices('\n').filter_map(|(end, _)| {
            let start = text[..end].rfind(' ')?;
            let point = start + text[start..end].find('.')?;
            let decimals = text[..end].get(point + 1..point + 5)?;
            let is_too_fine = text[..start].ends_with('±') || text[start..end].contains('e');
            (decimals.parse::<u32>().is_ok() && !is_too_fine).then_some(point + 4)
        });
        let places = Vec::from_iter(places);
        assert!(places.len() >= 10, "{line}");
        for at in places {
            let mut wrong = text.clone();
            wrong.replace_range(at..=at, if &text[at..=at] == "5" { "7" } else { "5" });
            let followed = std::panic::catch_unwind(|| Reader::follow(&wrong));
            assert!(followed.is_err(), "this went unnoticed:\n{wrong}");
        }
    }
}

/// The true values are mpmath's.
#[test]
fn the_digits_after_the_bar_are_true() {
    let mut core = Rtl::new();
    for (line, truth) in [
        ("div 2 3", "0.66666666666666666666666666666666666666666666"),
        ("div 1 7", "0.14285714285714285714285714285714285714285714"),
        ("div -1 3", "-0.3333333333333333333333333333333333333333333"),
        ("sqrt 2", "1.41421356237309504880168872420969807856967187"),
        (
            "sqrt-babylonian 5.71",
            "2.38956062906970410270245989604192732182342093",
        ),
        (
            "hypot 1 2",
            "2.23606797749978969640917366873127623544061835",
        ),
        ("ln 4.4", "1.48160454092421547887841636619711822837160563"),
        (
            "tan 32 deg",
            "0.62486935190932750978051082794943665831087020",
        ),
        (
            "sin -200 deg",
            "0.34202014332566873304409961468225958076308336",
        ),
        (
            "exp 0.09407822313572878",
            "1.09864568206633850000000000000000278053679990",
        ),
        ("cos 1e-8", "0.99999999999999995000000000000000041666666666"),
    ] {
        let text = explain(&mut core, &parse(line));
        let digits = unrounded(&text).unwrap().replace('|', "");
        // Where a digit is in doubt, the error is given in place of the dots.
        let shown = digits.strip_suffix("...");
        assert!(
            shown.map_or(digits.contains('±'), |it| truth.starts_with(it)),
            "{text}"
        );
    }
    // These lie so near 16 digits that the core's value may be on the other side of them.
    for line in [
        "cos -3.527659838161348",
        "atan2 0.00003749999999991 6.24999999991",
    ] {
        explain(&mut core, &parse(line));
    }
}
