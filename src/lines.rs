//! One line of a request or vector file, from its text to its answer.
//!
//! A fault that costs only its own line is a `String` that starts with the line's `place`.

use crate::input::Line;
use crate::{progress, report};
use anyhow::{Context, Result};
use dekatron_model::open::{ParseError, Parsed, Request};
use dekatron_sim::open::Backend;
use dekatron_sim::Answer;
use indicatif::ProgressBar;
use std::fmt::Display;

/// What `parser` finds in `line`, if anything. Warns of each operand that had to be rounded.
pub fn parse<T>(
    line: &Line,
    place: impl Display,
    bar: &ProgressBar,
    parser: impl Fn(&str) -> Result<Option<Parsed<T>>, ParseError>,
) -> Option<Result<T, String>> {
    progress::at_line(bar, line);
    let parsed = match &line.text {
        Ok(text) => parser(text)
            .transpose()?
            .map_err(|error| format!("{place}: {error}")),
        Err(bad) => Err(format!("{place}: {bad}")),
    };
    for rounded in parsed.iter().flat_map(|parsed| &parsed.rounded) {
        bar.suspend(|| report::warning(format_args!("{place}: {rounded}")));
    }
    Some(parsed.map(|parsed| parsed.item))
}

/// The back end's answer. The outer error is one that no later line would survive.
pub fn answer(
    backend: &mut dyn Backend,
    request: &Request,
    place: impl Display,
) -> Result<Result<Answer, String>> {
    match backend.evaluate(request) {
        Err(error) if error.is_fatal() => Err(error).context(place.to_string()),
        answer => Ok(answer.map_err(|error| format!("{place}: {error}"))),
    }
}
