//! Counting a sweep's answers, and printing the totals.

use crate::cycles::{Cycles, Summary};
use crate::report;
use dekatron_model::any::{Op, Vector};
use dekatron_sim::any::Answer;
use dekatron_sim::Error;
use serde::Serialize;
use std::io::{self, Write};

/// What one operation's requests came to.
#[derive(Default)]
pub(super) struct Tally {
    pub requests: u64,
    mismatches: u64,
    undecided: u64,
    cycles: Cycles,
    /// The mismatches' lines, where they are not printed at once.
    pub lines: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct Row {
    op: &'static str,
    requests: u64,
    mismatches: u64,
    undecided: u64,
    #[serde(flatten)]
    cycles: Summary,
    mismatched: Vec<String>,
}

impl Tally {
    /// Counts one answer; gives the line to report if it is wrong.
    pub fn add(&mut self, vector: &Vector, answer: &Result<Answer, Error>) -> Option<String> {
        self.requests += 1;
        if let Ok(Answer {
            cycles: Some(cycles),
            ..
        }) = answer
        {
            self.cycles.add(*cycles);
        }
        let fault = match answer {
            Ok(answer) if answer.outcome == vector.expected => return None,
            Ok(answer) if vector.allows_undecided(answer.outcome) => {
                self.undecided += 1;
                return None;
            }
            Ok(answer) => format!("got {}", answer.outcome),
            Err(error) => error.to_string(),
        };
        self.mismatches += 1;
        Some(format!("{vector}  # {fault}"))
    }

    pub fn row(self, op: Op) -> Row {
        Row {
            op: op.name(),
            requests: self.requests,
            mismatches: self.mismatches,
            undecided: self.undecided,
            cycles: self.cycles.summary(),
            mismatched: self.lines,
        }
    }
}

pub(super) fn summarise(
    out: &mut impl Write,
    rows: &[Row],
    seed: u64,
    is_json: bool,
) -> io::Result<()> {
    let (requests, mismatches) = rows.iter().fold((0, 0), |sum, row| {
        (sum.0 + row.requests, sum.1 + row.mismatches)
    });
    let undecided: u64 = rows.iter().map(|row| row.undecided).sum();
    if is_json {
        return report::json(
            out,
            &serde_json::json!({"seed": seed, "requests": requests, "mismatches": mismatches, "undecided": undecided, "operations": rows}),
        );
    }
    writeln!(
        out,
        "# operation        requests  mismatches  undecided  mean cycles  worst cycles"
    )?;
    for Row {
        op,
        requests,
        mismatches,
        undecided,
        cycles,
        ..
    } in rows
    {
        let (mean, worst) = (
            report::cell(cycles.mean_cycles, 1),
            report::cell(cycles.worst_cycles, 0),
        );
        writeln!(
            out,
            "# {op:15} {requests:9} {mismatches:11} {undecided:10} {mean:>12} {worst:>13}"
        )?;
    }
    let (requests, mismatches) = (
        report::count(requests, "request", "requests"),
        report::count(mismatches, "mismatch", "mismatches"),
    );
    let undecided = match undecided {
        0 => String::new(),
        count => format!(", {count} undecided"),
    };
    writeln!(
        out,
        "# {requests} with seed {seed}: {mismatches}{undecided}"
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use dekatron_model::open;

    #[test]
    fn a_wrong_outcome_is_reported_as_a_vector_line() {
        let read = |line: &str| Vector::from(line.parse::<open::Vector>().unwrap());
        let vector = read("div 1.0 3 ceiling -> 0.3333333333333334 inexact");
        let answer = |outcome: &str| {
            Ok(Answer::new(
                outcome.parse::<open::Outcome>().unwrap().into(),
                Some(10),
            ))
        };
        let mut tally = Tally::default();
        assert_eq!(
            tally.add(&vector, &answer("0.3333333333333334 inexact")),
            None
        );
        for wrong in [
            answer("0.3333333333333333 inexact"),
            answer("0.3333333333333336 inexact undecided"),
            answer("0.3333333333333334 undecided"),
            Err(Error::Hardware("gave no answer".to_owned())),
        ] {
            assert_eq!(read(&tally.add(&vector, &wrong).unwrap()), vector);
        }
        let flagged = answer("0.3333333333333333 inexact undecided");
        assert_eq!(tally.add(&vector, &flagged), None);
        assert_eq!(
            (tally.requests, tally.mismatches, tally.undecided),
            (6, 4, 1)
        );
    }
}
