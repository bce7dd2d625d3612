//! Running vectors on all cores.

use dekatron_model::open::{Request, Vector};
use dekatron_sim::open::Backend;
use dekatron_sim::{all_cores, in_parallel, Answer, Error, Rtl};

/// Mismatches that a failing test lists.
const LISTED: usize = 30;

pub fn rtl() -> Result<Rtl, Error> {
    Ok(Rtl::new())
}

/// The answers to `requests`, all of which must get one.
pub fn answers<B: Backend>(open: fn() -> Result<B, Error>, requests: &[Request]) -> Vec<Answer> {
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

/// The answers to `vectors`, all of which must be right, in value and flags.
pub fn pass<B: Backend>(open: fn() -> Result<B, Error>, vectors: &[Vector]) -> Vec<Answer> {
    let answers = answers(
        open,
        &Vec::from_iter(vectors.iter().map(|vector| vector.request)),
    );
    assert_eq!(answers.len(), vectors.len());
    let wrong = vectors
        .iter()
        .zip(&answers)
        .filter(|(vector, answer)| answer.outcome != vector.expected);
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
