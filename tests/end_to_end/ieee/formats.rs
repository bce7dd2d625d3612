//! The IEEE unit in decimal32 and decimal128.

use super::aimed::{by_the_model, drawn, near_one, rare};
use super::{for_build, money};
use crate::checkout::in_checkout;
use crate::files;
use crate::run::{pass, pass_or_flag};
use dekatron_bounds::{ieee_guarantees, prove_convergence};
use dekatron_hdl::{Build, Size};
use dekatron_model::any::{Arithmetic, Format, Op, Request, Settings, Vector};
use dekatron_sim::any::{Answer, Rtl, Verilator};
use dekatron_sim::{Error, Model};
use std::fmt::Write;

pub const FORMATS: [Format; 2] = [Format::DECIMAL32, Format::DECIMAL128];

fn read(format: Format, path: &str) -> Vec<Vector> {
    files::vectors(Arithmetic::Ieee(format), &in_checkout(path))
}

/// Every vector in the format's folder of `tests`.
fn own(format: Format) -> Vec<Vector> {
    let paths = files::in_folder(&in_checkout(&format!("tests/{format}")));
    let each = paths
        .iter()
        .flat_map(|it| files::vectors(Arithmetic::Ieee(format), it));
    let vectors = Vec::from_iter(each);
    assert!(vectors.len() > 26_000, "vectors of {format} are missing");
    vectors
}

/// The General Decimal Arithmetic test cases, if the format has any and they lie beside the checkout.
fn public(format: Format) -> Vec<Vector> {
    let path = "../shared/decimal128/dectest.txt";
    let is_there = format == Format::DECIMAL128 && files::is_beside(path);
    match is_there {
        true => read(format, path),
        false => Vec::new(),
    }
}

fn verilator(format: Format, build: Build) -> impl Fn() -> Result<Verilator, Error> {
    move || Verilator::running(Arithmetic::Ieee(format), build, None)
}

fn every(step: usize, vectors: &[Vector]) -> Vec<Vector> {
    vectors.iter().copied().step_by(step).collect()
}

#[test]
fn the_model_passes_a_sample_of_the_vectors() {
    for format in FORMATS {
        pass(|| Ok(Model), &every(7, &own(format)));
    }
}

#[test]
fn the_rtl_passes_a_sample_in_both_sizes() {
    for format in FORMATS {
        let vectors = read(format, &format!("tests/{format}/cohorts.txt"));
        let rtl = |build| move || Ok(Rtl::running(Arithmetic::Ieee(format), build));
        pass(rtl(Build::default()), &every(157, &vectors));
        let small = money(Size::Small);
        let had = vectors
            .iter()
            .copied()
            .filter(|it| small.has(it.request.op));
        pass(rtl(small), &every(211, &Vec::from_iter(had)));
    }
}

#[test]
fn each_format_has_types_of_its_own() {
    use dekatron_model::{ieee128, ieee32};
    use dekatron_sim::{ieee128 as long, ieee32 as short};
    let x = ieee32::Word::finite(true, 750, -2).unwrap();
    assert_eq!(
        (x.bits(), x.coefficient(), x.exponent()),
        (0xa230_03d0, 750, -2)
    );
    assert_eq!(
        (ieee32::Word::ZERO.bits(), ieee32::Word::NAN.bits()),
        (0x2250_0000, 0x7c00_0000)
    );
    assert_eq!(ieee128::Word::ZERO.bits(), 0x2208 << 112);
    assert_eq!(ieee32::Word::finite(false, 10_000_000, 0), None);
    let third = short::Backend::evaluate(&mut short::Rtl::new(), &"div 1 3".parse().unwrap());
    assert_eq!(third.unwrap().outcome.to_string(), "0.3333333 inexact");
    let third = long::Backend::evaluate(&mut long::Rtl::new(), &"div 1 3".parse().unwrap());
    assert_eq!(
        third.unwrap().outcome.value.coefficient(),
        10u128.pow(34) / 3
    );
}

/// A factorial goes to the rounder untested, so each must be exact in a register, or further from a
/// rounding boundary than its error.
#[test]
#[ignore = "slow"]
fn no_factorial_is_within_its_error_of_a_boundary() {
    for &format in Format::ALL {
        let (op, p) = ("factorial".parse::<Op>().unwrap(), format.digits() as usize);
        let bounds = ieee_guarantees(Build::default().with_format(format).only([op])).unwrap();
        let (mut product, error) = (num_bigint::BigUint::from(1u8), bounds[0].errors.unwrap()[0]);
        for n in 1u32.. {
            product *= n;
            let digits = product.to_string();
            if digits.len() > format.emax() as usize + 1 {
                break;
            }
            if digits.trim_end_matches('0').len() > 2 * p {
                let halves = 2.0 * format!("0.{}", &digits[p..]).parse::<f64>().unwrap();
                let distance = (halves - halves.round()).abs() / 2.0 / 10f64.powi(p as i32);
                assert!(distance > error, "{n}! in {format}");
            }
        }
    }
}

/// After a change that is meant to move them: `INSTA_UPDATE=always cargo test cycles -- --ignored`
#[test]
#[ignore = "needs verilator"]
fn the_cycles_are_those_on_record_and_within_their_limits() {
    let limits: [&[(&str, f64)]; 2] = [
        &[("exp", 80.0), ("ln", 75.0), ("sin", 170.0)],
        &[
            ("div", 135.0),
            ("exp", 200.0),
            ("ln", 180.0),
            ("sin", 480.0),
        ],
    ];
    let mut table = String::new();
    for (format, limits) in FORMATS.into_iter().zip(limits) {
        let vectors = read(format, &format!("tests/{format}/typical.txt"));
        let answers = pass(verilator(format, Build::default()), &vectors);
        let mean = |name: &str| {
            let own = vectors
                .iter()
                .zip(&answers)
                .filter(|it| it.0.request.op.name() == name);
            let cycles = Vec::from_iter(own.map(|it| f64::from(it.1.cycles.unwrap())));
            cycles.iter().sum::<f64>() / cycles.len() as f64
        };
        for &(op, most) in limits {
            assert!(
                mean(op) <= most,
                "{op} takes {} cycles in {format}",
                mean(op)
            );
        }
        let means = crate::records::HEADLINES.map(|op| format!(" {:.1}", mean(op)));
        writeln!(table, "{format}{}", means.concat()).unwrap();
    }
    insta::assert_snapshot!("cycles", table);
}

#[test]
#[ignore = "needs verilator"]
fn no_far_operand_is_slow() {
    let far = [
        "ln 1e6000",
        "log10 2e-6000",
        "logb 1e6144",
        "exp 14000",
        "factorial 3000",
        "pow 2e6000 0.5",
    ];
    let vectors = by_the_model(Format::DECIMAL128, far.map(String::from));
    let answers = pass(verilator(Format::DECIMAL128, Build::default()), &vectors);
    for (vector, answer) in vectors.iter().zip(answers) {
        assert!(answer.cycles < Some(600), "{vector}: {answer:?}");
    }
}

#[test]
#[ignore = "needs verilator"]
fn the_verilog_passes_the_public_cases_and_a_sample() {
    for format in FORMATS {
        let vectors = [public(format), every(11, &own(format))].concat();
        pass(verilator(format, Build::default()), &vectors);
    }
}

/// What scripts/long-checks.sh runs, for each format.
fn whole(format: Format) {
    let vectors = [own(format), public(format)].concat();
    pass(|| Ok(Model), &vectors);
    let (drawn, build) = (drawn(format), Build::default().with_format(format));
    prove_convergence(build).unwrap();
    for (size, step) in [(Size::Standard, 1), (Size::Small, 9)] {
        let bounds = ieee_guarantees(Build::new(size).with_format(format)).unwrap();
        let in_time = |vectors: &[Vector], answers: Vec<Answer>| {
            for (vector, answer) in vectors.iter().zip(answers) {
                let bound = bounds.iter().find(|it| it.op == vector.request.op).unwrap();
                assert!(answer.cycles.unwrap() <= bound.max_cycles, "{vector}");
            }
        };
        let (open, drawn) = (verilator(format, size.into()), every(step, &drawn));
        in_time(&vectors, pass(&open, &vectors));
        in_time(&drawn, pass_or_flag(&open, &drawn));
    }
    let small = money(Size::Small);
    pass(verilator(format, small), &for_build(small, &vectors, 3));
    pass(
        verilator(format, build),
        &[near_one(format), rare(format)].concat(),
    );
}

#[test]
#[ignore = "needs verilator, and takes minutes"]
fn the_whole_of_decimal32_is_right() {
    whole(Format::DECIMAL32);
}

#[test]
#[ignore = "needs verilator, and takes minutes"]
fn the_whole_of_decimal128_is_right() {
    whole(Format::DECIMAL128);
}

#[test]
#[should_panic(expected = "is no operand of the decimal32 IEEE unit")]
fn a_word_of_another_format_is_refused() {
    let one = Arithmetic::Ieee(Format::DECIMAL128).integer(1);
    let request = Request::new(Op::ALL[0], &[one, one], Settings::default());
    let rtl = || {
        Ok(Rtl::running(
            Arithmetic::Ieee(Format::DECIMAL32),
            money(Size::Standard),
        ))
    };
    crate::run::answers(rtl, &[request]);
}
