//! Running vectors on all cores, and judging the answers: of the core, and of the IEEE unit in any format.

use dekatron_hdl::Size;
use dekatron_model::any::{golden, Outcome, Request, Vector};
use dekatron_sim::any::{Answer, Backend};
use dekatron_sim::{all_cores, in_parallel, Error, Rtl, Verilator};

/// Mismatches that a failing test lists.
const LISTED: usize = 30;

pub fn rtl() -> Result<Rtl, Error> {
    Ok(Rtl::new())
}

/// The small core under Verilator.
pub fn small() -> Result<Verilator, Error> {
    Verilator::sized(Size::Small)
}

/// The answers to `requests`, all of which must get one.
pub fn answers<B: Backend>(
    open: impl Fn() -> Result<B, Error> + Sync,
    requests: &[impl Into<Request> + Copy],
) -> Vec<Answer> {
    let requests = Vec::from_iter(requests.iter().map(|&request| request.into()));
    let chunks: Vec<_> = requests.chunks(16).collect();
    let work = |backend: &mut B, job| Ok(backend.evaluate_all(chunks[job as usize]));
    let mut answers = Vec::new();
    in_parallel(all_cores(), chunks.len() as u64, open, work, |chunk| {
        answers.extend(chunk);
        Ok(())
    })
    .unwrap_or_else(|error| panic!("{error}"));
    let paired = answers.into_iter().zip(requests);
    paired
        .map(|(answer, request)| answer.unwrap_or_else(|error| panic!("{request}: {error}")))
        .collect()
}

/// The answers to `vectors`, all of which must be right: in value and flags, and a word to the bit.
pub fn pass<B: Backend>(
    open: impl Fn() -> Result<B, Error> + Sync,
    vectors: &[impl Into<Vector> + Copy],
) -> Vec<Answer> {
    judge(open, vectors, |vector, outcome| outcome == vector.expected)
}

/// The same, but a result that truly is next to a rounding boundary may be `undecided`.
pub fn pass_or_flag<B: Backend>(
    open: impl Fn() -> Result<B, Error> + Sync,
    vectors: &[impl Into<Vector> + Copy],
) -> Vec<Answer> {
    judge(open, vectors, |vector, outcome| {
        outcome == vector.expected
            || (vector.allows_undecided(outcome) && is_next_to_a_boundary(&vector.request))
    })
}

/// With p digits in the format, the next p are those of a number or a halfway point, or of just below one.
fn is_next_to_a_boundary(request: &Request) -> bool {
    let p = request.arithmetic().format().digits();
    golden::approximate(request, 2 * p + 8).is_some_and(|(digits, _)| {
        let tail: u128 = digits.magnitude().to_string()[p as usize..][..p as usize]
            .parse()
            .unwrap();
        (tail + 1) % (5 * 10u128.pow(p - 1)) <= 1
    })
}

fn judge<B: Backend>(
    open: impl Fn() -> Result<B, Error> + Sync,
    vectors: &[impl Into<Vector> + Copy],
    is_right: fn(&Vector, Outcome) -> bool,
) -> Vec<Answer> {
    let vectors: Vec<Vector> = vectors.iter().map(|&vector| vector.into()).collect();
    let answers = answers(
        open,
        &Vec::from_iter(vectors.iter().map(|vector| vector.request)),
    );
    assert_eq!(answers.len(), vectors.len());
    let wrong = vectors
        .iter()
        .zip(&answers)
        .filter(|(vector, answer)| !is_right(vector, answer.outcome));
    let lines: Vec<_> = wrong
        .map(|(vector, answer)| format!("{vector}  # got {}", answer.outcome))
        .collect();
    assert!(
        lines.is_empty(),
        "{} of {} vectors fail:\n{}",
        lines.len(),
        vectors.len(),
        lines[..lines.len().min(LISTED)].join("\n")
    );
    answers
}
