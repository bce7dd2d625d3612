//! The rounding guarantee, on the unrounded values in the simulated core's registers.

use dekatron_hdl::trace::{core_with_only_the_second_pass, core_with_widened_bounds, Number, Pass};
use dekatron_model::open::{golden, Decimal, Flags, Mode, Op, Request};
use dekatron_sim::open::{sweep, Backend};
use dekatron_sim::{all_cores, in_parallel, Error, Rtl};

/// The relative error of each pass, as derived beside the routines.
fn derived(op: Op) -> Option<[f64; 2]> {
    use Op::*;
    Some(match op {
        Exp => [1.8e-19, 8e-38],
        Expm1 => [5.5e-19, 1.3e-37],
        Exp10 => [3e-19, 1.3e-37],
        Ln | Log1p => [1.3e-19, 5e-38],
        Log10 => [1.8e-19, 6e-38],
        Pow => [2.8e-19, 5.1e-35],
        Tan | Cot => [3.6e-19, 1.6e-37],
        Sin | Cos | Sec | Csc => [6e-19, 3e-37],
        Asin | Acos | Atan | Atan2 => [2.4e-19, 2.5e-37],
        Sinh | Cosh | Tanh | Coth | Sech | Csch => [7.1e-19, 3e-37],
        Asinh | Acosh | Atanh | Acoth | Asech | Acsch => [4.1e-19, 8e-38],
        _ => return None,
    })
}

/// `pow` is `exp10` for a power of ten, and has no more error than that where y ln x is tiny.
fn routine(request: &Request, pass: &Pass) -> Op {
    let power_of_ten = request.x.coefficient().to_string().trim_end_matches('0') == "1";
    match request.op {
        Op::Pow if power_of_ten || pass.base.is_some() => Op::Exp10,
        op => op,
    }
}

/// A pass's error and the bound that the hardware used, both relative to what the pass computed:
/// the whole value, or only the correction to an exact base.
fn measure(request: &Request, pass: &Pass) -> Option<(f64, f64)> {
    let computed = (pass.base.as_ref()).map_or(pass.value.clone(), |base| &pass.value - base);
    let (whole, part) = (pass.value.significant().1, computed.significant().1);
    // The core takes e^x for any huge x as e^1000, which rounds alike but is no estimate of it.
    let digits = (50 + whole - part) as u32;
    if part.abs() > 430 || digits > golden::MAX_DIGITS {
        return None;
    }
    let exact = Number::from(golden::approximate(request, digits)?);
    let relative = |error: &Number| error.ratio(&computed).abs();
    Some((relative(&(&pass.value - &exact)), relative(&pass.bound)))
}

/// Holds `count` of each operation's sweep to the bounds, and prints the largest errors.
fn errors_stay_within_their_bounds(count: u64) {
    let ops = Vec::from_iter(Op::ALL.iter().copied().filter(|&op| derived(op).is_some()));
    let cores = || Ok([Rtl::new(), Rtl::of(core_with_only_the_second_pass())]);
    let work = |cores: &mut [Rtl; 2], job: u64| {
        let op = ops[job as usize];
        let mut worst = [(0u64, 0.0f64); 2];
        for request in (0..count).map(|index| sweep::vector(op, 7, index).request) {
            for (wide, core) in cores.iter_mut().enumerate() {
                let (_, trace) = core.trace(&request)?;
                let passes = trace.passes().filter(|pass| usize::from(pass.wide) == wide);
                for pass in passes {
                    let Some((error, bound)) = measure(&request, pass) else {
                        continue;
                    };
                    let derived = derived(routine(&request, pass)).unwrap()[wide];
                    assert!(
                        error <= derived,
                        "{request}: {error:e} in pass {}",
                        wide + 1
                    );
                    assert!(
                        derived < bound,
                        "{request}: the hardware allows only {bound:e}"
                    );
                    worst[wide] = (worst[wide].0 + 1, worst[wide].1.max(error));
                }
            }
        }
        Ok((op, worst))
    };
    in_parallel(
        all_cores(),
        ops.len() as u64,
        cores,
        work,
        |(op, [first, second])| {
            println!(
                "{op:6} {:5} values {:8.1e} {:5} values {:8.1e}",
                first.0, first.1, second.0, second.1
            );
            assert!(
                first.0.min(second.0) > count / 4,
                "too little of {op} was measured"
            );
            Ok::<(), Error>(())
        },
    )
    .unwrap();
}

#[test]
fn errors_of_a_few_requests_stay_within_their_bounds() {
    errors_stay_within_their_bounds(10);
}

#[test]
#[ignore = "slow; BOUNDS_COUNT sets the requests for each operation"]
fn errors_of_many_requests_stay_within_their_bounds() {
    let count = std::env::var("BOUNDS_COUNT").map_or(100, |count| count.parse().unwrap());
    errors_stay_within_their_bounds(count);
}

#[test]
fn a_hard_case_takes_the_second_pass_and_an_easy_one_does_not() {
    let mut core = Rtl::new();
    let mut passes = |line: &str| {
        let request = line.parse().unwrap();
        let (answer, trace) = core.trace(&request).unwrap();
        assert_eq!(answer.outcome, golden::evaluate(&request));
        Vec::from_iter(trace.passes().map(|pass| pass.wide))
    };
    assert_eq!(passes("exp 0.09407822313572878"), [false, true]);
    assert_eq!(passes("exp 9.999999999999995e-16"), [false, true]);
    // Two terms of each series cancel exactly, which leaves these 41 to 44 digits from a boundary.
    assert_eq!(passes("expm1 5.999999999999994e-15 floor"), [false, true]);
    assert_eq!(passes("log1p 3.000000000000003e-15"), [false, true]);
    assert_eq!(passes("sin 6.000000000000036e-7 ceiling"), [false, true]);
    // As near as a square root can come.
    assert_eq!(passes("pow 9.999999999999999e383 0.5"), [false, true]);
    assert_eq!(passes("exp 1"), [false]);
    assert_eq!(passes("pow 5 23"), [false]);
    for exact in [
        "sqrt 2",
        "pow 10 -1",
        "pow 0.01 0.5",
        "pow 1e-10 -0.1",
        "exp10 -1",
    ] {
        assert!(passes(exact).is_empty(), "{exact}");
    }
}

#[test]
fn a_power_that_only_looks_exact_is_soon_refuted() {
    let request = "pow 0.9999992460685406 1.000000000000002 ceiling"
        .parse()
        .unwrap();
    let answer = Rtl::new().evaluate(&request).unwrap();
    assert_eq!(answer.outcome, golden::evaluate(&request));
    assert!(answer.cycles < Some(2_000), "{answer:?}");
}

#[test]
fn with_the_bounds_widened_results_are_right_or_undecided_and_within_one_unit() {
    let mut core = Rtl::of(core_with_widened_bounds());
    let (mut decided, mut undecided) = (0, 0);
    for index in 0..300 {
        let op = [Op::Exp, Op::Ln, Op::Tanh, Op::Atan, Op::Pow][index as usize % 5];
        let vector = sweep::vector(op, 11, index);
        let outcome = core.evaluate(&vector.request).unwrap().outcome;
        if outcome.flags.contains(Flags::UNDECIDED) {
            let neighbours: [Decimal; 2] = [Mode::Floor, Mode::Ceiling].map(|mode| {
                let mut request = vector.request;
                request.mode = mode;
                golden::evaluate(&request).value
            });
            let (got, expected) = (
                outcome.value.normalised(),
                vector.expected.value.normalised(),
            );
            let adjacent = got.exponent() == expected.exponent()
                && got.coefficient().abs_diff(expected.coefficient()) <= 1;
            assert!(
                adjacent || neighbours.contains(&got),
                "{vector}: got {outcome}"
            );
            undecided += 1;
        } else {
            assert_eq!(outcome, vector.expected, "{vector}");
            decided += 1;
        }
    }
    assert!(
        undecided >= 10 && decided >= 200,
        "{undecided} undecided, {decided} decided"
    );
}
