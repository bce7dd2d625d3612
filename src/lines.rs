//! The rows of a request or vector file, from their text to their answers.

use crate::input::Wait;
use crate::pool::Pool;
use crate::sheet::{Content, Entry, Sheet};
use crate::task::Task;
use crate::{advice, progress, report};
use anyhow::{Context, Result};
use dekatron_model::any::ParseError;
use dekatron_sim::any::Answer;
use dekatron_sim::Error;
use indicatif::ProgressBar;
use std::ops::{ControlFlow, RangeInclusive};
use std::time::{Duration, Instant};

/// How many rows are computed together: as many as take about [`ROUND_TIME`].
const ROUND_ROWS: RangeInclusive<usize> = 16..=2048;
const ROUND_TIME: Duration = Duration::from_millis(500);

/// An item and its answer, or a fault that costs only its own row and starts with that row's place.
pub type Answered<T> = Result<(T, Answer), String>;

/// How to read and compute the rows of one file, each of which holds a `T`.
pub struct Lines<'a, T> {
    pub parse: &'a dyn Fn(&str) -> Result<Option<T>, ParseError>,
    /// What messages call the line with this number.
    pub place: &'a dyn Fn(u64) -> String,
    pub bar: &'a ProgressBar,
}

impl<T: Task> Lines<'_, T> {
    /// Hands each row to `take` in order, with its answer if it asks for one, after its warnings.
    /// No answer waits for a row that has not come.
    pub fn run(
        &self,
        sheet: &mut Sheet,
        pool: &mut Pool,
        mut take: impl FnMut(&Entry, Option<Answered<T>>) -> Result<()>,
    ) -> Result<()> {
        let mut most = *ROUND_ROWS.start();
        while let Some(first) = sheet.next(Wait::Fully)? {
            let (mut rows, mut failure) = (vec![self.read(first)], Ok(()));
            while rows.len() < most {
                match sheet.next(Wait::No) {
                    Ok(Some(entry)) => rows.push(self.read(entry)),
                    ended => {
                        failure = ended.map(drop);
                        break;
                    }
                }
            }
            let tasks = rows
                .iter_mut()
                .filter_map(|row| row.1.as_mut()?.as_mut().ok());
            let started = Instant::now();
            let mut answers = complete(tasks.collect(), pool)?.into_iter();
            most = match started.elapsed() < ROUND_TIME {
                true => most * 2,
                false => most / 2,
            }
            .clamp(*ROUND_ROWS.start(), *ROUND_ROWS.end());

            for (entry, item) in rows {
                progress::at_line(self.bar, entry.number, entry.offset);
                let place = || (self.place)(entry.number);
                let own = item.iter().flatten().flat_map(Task::warnings);
                for warning in entry.warnings.iter().cloned().chain(own) {
                    self.bar
                        .suspend(|| report::warning(format_args!("{}: {warning}", place())));
                }
                let answered = match item {
                    Some(Ok(item)) => {
                        match answers.next().flatten().expect("each request is answered") {
                            Err(error) if error.is_fatal() => return Err(error).context(place()),
                            Err(error) => Some(Err(error.to_string())),
                            Ok(answer) => Some(Ok((item, answer))),
                        }
                    }
                    Some(Err(cause)) => Some(Err(cause)),
                    None => None,
                };
                let placed = |cause: String| format!("{}: {cause}", place());
                take(&entry, answered.map(|answered| answered.map_err(placed)))?;
            }
            failure?;
            if let Some(advice) = pool.advice() {
                self.bar.suspend(|| report::note(advice));
            }
        }
        Ok(())
    }

    /// Says so if `entry` is a header, for a command that leaves it out.
    pub fn note_header(&self, entry: &Entry) {
        if let Content::Header { has_title } = entry.content {
            let place = (self.place)(entry.number);
            let title = if has_title { ", with all above it" } else { "" };
            self.bar.suspend(|| {
                report::note(format_args!("note: {place}: skipped as a header{title}"))
            });
        }
    }

    /// `entry` with what it holds, if anything.
    fn read(&self, entry: Entry) -> (Entry, Option<Result<T, String>>) {
        let item = match &entry.content {
            Content::Line(line) => match (self.parse)(&line.text) {
                Ok(task) => task.map(Ok),
                Err(error) => {
                    let advice = advice::for_line(&line.text);
                    Some(Err(format!("{error}{}{advice}", line.advice)))
                }
            },
            Content::Bad(cause) => Some(Err(cause.clone())),
            _ => None,
        };
        (entry, item)
    }
}

/// Computes the `tasks` side by side, one request of each at a time. Only those after a fatal error
/// get no answer.
fn complete<T: Task>(
    mut tasks: Vec<&mut T>,
    pool: &mut Pool,
) -> Result<Vec<Option<Result<Answer, Error>>>> {
    let mut answers = Vec::from_iter(tasks.iter().map(|_| None));
    let mut due = Vec::from_iter((0..tasks.len()).map(|at| (at, None)));
    while !due.is_empty() {
        let (mut askers, mut requests) = (Vec::new(), Vec::new());
        for (at, last) in due.drain(..) {
            match tasks[at].step(last) {
                ControlFlow::Break(answer) => answers[at] = Some(Ok(answer)),
                ControlFlow::Continue(request) => {
                    askers.push(at);
                    requests.push(request);
                }
            }
        }
        for (at, answer) in askers.into_iter().zip(pool.evaluate(&requests)?) {
            match answer {
                Ok(answer) => due.push((at, Some(answer))),
                failed => answers[at] = Some(failed),
            }
        }
    }
    Ok(answers)
}
