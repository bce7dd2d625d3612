//! The rounding guarantee, on the unrounded values in the simulated core's registers.

mod mutants;
pub mod operands;

use dekatron_bounds::{guarantees, Guarantee};
use dekatron_hdl::trace::{core_with_only_the_second_pass, core_with_widened_bounds, Event, Pass};
use dekatron_hdl::{Build, Size};
use dekatron_model::open::{golden, Decimal, Flags, Mode, Op, Request, Vector};
use dekatron_sim::open::{sweep, Backend};
use dekatron_sim::{all_cores, in_parallel, Answer, Error, PassError, Rtl, Verilator};
use std::sync::LazyLock;

static GUARANTEES: LazyLock<[Vec<Guarantee>; 2]> = LazyLock::new(|| {
    [Size::Standard, Size::Small].map(|size| guarantees(Build::new(size).with_all()).unwrap())
});

fn guarantee(op: Op) -> Guarantee {
    GUARANTEES[0][op.index()]
}

fn assert_right_and_in_time(request: Request, answer: Answer, size: Size) {
    let vector = Vector::new(request, golden::evaluate(&request));
    let right = answer.outcome == vector.expected || vector.allows_undecided(answer.outcome);
    let guarantees = &GUARANTEES[usize::from(size == Size::Small)];
    let in_time = answer.cycles.unwrap() <= guarantees[request.op.index()].max_cycles;
    assert!(right && in_time, "{vector}: {answer:?}");
}

/// Holds each of an operation's `requests` to its result, its error bounds and its cycle bound.
/// Gives the largest error in each pass, of the operations that have passes.
fn largest_errors(requests: impl Fn(Op) -> Vec<Request> + Sync) -> Vec<(Op, [f64; 2])> {
    let cores = || Ok([Rtl::new(), Rtl::of(core_with_only_the_second_pass())]);
    let work = |[standard, second]: &mut [Rtl; 2], job: u64| {
        let op = Op::ALL[job as usize];
        let (bounds, mut worst) = (guarantee(op), [0.0f64; 2]);
        for request in requests(op) {
            let (answer, trace) = standard.trace(&request)?;
            assert_right_and_in_time(request, answer, Size::Standard);
            let mut passes = Vec::from_iter(trace.passes().cloned());
            let regular = |it: &Decimal| it.is_finite() && it.coefficient() != 0;
            let regular = [request.x, request.y][..request.op.arity()]
                .iter()
                .all(regular);
            if regular && matches!(passes[..], [Pass { wide: false, .. }]) {
                passes.extend(second.trace(&request)?.1.passes().cloned());
            }
            for pass in passes {
                let at = usize::from(pass.wide);
                let bound = bounds.errors.expect("an exact operation has no pass")[at];
                let error = PassError::measure(&request, &pass).map_or(0.0, |it| it.relative());
                assert!(error <= bound, "{request}: {error:e} in pass {}", at + 1);
                worst[at] = worst[at].max(error);
            }
        }
        let has_passes = bounds.errors.is_some() && op != Op::Factorial;
        Ok(has_passes.then_some((op, worst)))
    };
    let mut largest = Vec::new();
    let collect = |more| {
        largest.extend(more);
        Ok::<(), Error>(())
    };
    in_parallel(all_cores(), Op::ALL.len() as u64, cores, work, collect).unwrap();
    largest
}

/// The ways to count are found with all digits from the start.
fn has_a_first_pass(op: Op) -> bool {
    !matches!(op, Op::Comb | Op::Perm)
}

fn swept(op: Op, count: usize) -> impl Iterator<Item = Request> {
    (0..count as u64).map(move |index| sweep::vector(op, 7, index).request)
}

#[test]
fn a_few_requests_stay_within_their_bounds() {
    let requests = |op: Op| {
        let thresholds = operands::at_thresholds(op)
            .into_iter()
            .skip(op.code() as usize % 45)
            .step_by(45);
        let aimed = operands::in_corners(op).take(3).chain(thresholds);
        aimed.chain(swept(op, 1)).collect()
    };
    for (op, worst) in largest_errors(requests) {
        let passes = &worst[usize::from(!has_a_first_pass(op))..];
        assert!(passes.iter().all(|&it| it > 0.0), "{op} was not measured");
    }
}

#[test]
#[ignore = "slow; BOUNDS_COUNT sets the requests of each kind for each operation"]
fn many_requests_stay_within_their_bounds_and_the_first_pass_comes_near_its_own() {
    let count = std::env::var("BOUNDS_COUNT").map_or(16, |count| count.parse().unwrap());
    let requests = |op| {
        let drawn = operands::in_corners(op).take(count).chain(swept(op, count));
        let drawn = drawn.chain(operands::with_a_poor_root(op));
        let thresholds = operands::at_thresholds(op);
        let stride = (thresholds.len() / count).max(1);
        drawn
            .chain(thresholds.into_iter().step_by(stride))
            .collect()
    };
    let mut loose = Vec::new();
    for (op, [first, second]) in largest_errors(requests) {
        println!("measured {op} {first:.1e} {second:.1e}");
        let is_loose = guarantee(op).errors.unwrap()[0] > 10.0 * first;
        loose.extend((is_loose && has_a_first_pass(op)).then_some(op));
    }
    assert!(
        loose.is_empty(),
        "over ten times the largest error: {loose:?}"
    );
}

/// `sin 0.19239576` is such an angle. Steps of just under 1 could carry it to and fro for ever.
#[test]
fn a_residual_of_about_a_half_ends_its_decade() {
    let measured = largest_errors(|op| match op {
        Op::Sin | Op::Tan => operands::leaving_a_half(op, f64::atan),
        Op::Exp | Op::Expm1 => operands::leaving_a_half(op, f64::ln_1p),
        _ => Vec::new(),
    });
    assert_eq!(measured.iter().filter(|it| it.1[1] > 0.0).count(), 4);
}

#[test]
fn a_factorial_is_within_its_error_bound() {
    let mut core = Rtl::new();
    let errors = [37, 204].map(|n| {
        let request = format!("factorial {n}").parse().unwrap();
        let (_, trace) = core.trace(&request).unwrap();
        let product = trace.events().find_map(|event| match event {
            Event::Rounding { value, .. } => Some(value),
            _ => None,
        });
        let exact = golden::approximate(&request, 60).unwrap().into();
        (product.unwrap() - &exact).ratio(&exact).abs()
    });
    let bound = guarantee(Op::Factorial).errors.unwrap()[0];
    assert!(errors.iter().all(|&it| it <= bound), "{errors:?}");
}

fn assert_all_right_and_in_time(requests: &[Request], size: Size) {
    let answers = Verilator::sized(size).unwrap().evaluate_all(requests);
    assert_eq!(answers.len(), requests.len());
    for (&request, answer) in requests.iter().zip(answers) {
        let answer = answer.unwrap_or_else(|error| panic!("{request}: {error}"));
        assert_right_and_in_time(request, answer, size);
    }
}

/// Its product goes to the rounder untested.
#[test]
#[ignore = "needs verilator"]
fn every_factorial_is_right_in_every_mode() {
    let operands = (0..=206).chain([999, 1000, 8192]);
    let requests = operands.map(|n| format!("factorial {n}").parse::<Request>().unwrap());
    let requests = requests.flat_map(|it| Mode::ALL.map(|mode| it.with_mode(mode)));
    assert_all_right_and_in_time(&Vec::from_iter(requests), Size::Standard);
}

#[test]
#[ignore = "needs verilator"]
fn every_threshold_and_the_longest_ways_are_right_and_in_time_in_each_size() {
    let longest = [
        "fmod 9.999999999999999e384 3.999999999999999e-383",
        "sub 1 0.9999999999999999",
        "logb 1e-398",
        "exp 0.09407822313572878",
        "pow 2 53",
        "factorial 205",
    ];
    let thresholds = Op::ALL.iter().flat_map(|&op| operands::at_thresholds(op));
    let requests = Vec::from_iter(thresholds.chain(longest.map(|it| it.parse().unwrap())));
    for &size in Size::ALL {
        assert_all_right_and_in_time(&requests, size);
    }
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
    assert_eq!(passes("exp 9.999999999999995e-16 floor"), [false, true]);
    // That is next to a 16-digit number, which is no boundary when rounding to nearest.
    assert_eq!(passes("exp 9.999999999999995e-16"), [false]);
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
fn a_trace_has_each_counted_cycle() {
    let (answer, trace) = Rtl::new().trace(&"div 1 3".parse().unwrap()).unwrap();
    let phases = trace.phases.iter().map(|phase| phase.cycles);
    assert_eq!(answer.cycles, Some(phases.sum()));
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
    for index in 0..400 {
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
