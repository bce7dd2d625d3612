//! One line of a request or vector file, from its text to its answer.
//!
//! A fault that costs only its own line is a `String` that starts with the line's `place`.

use crate::input::Line;
use crate::sheet::{Row, Sheet};
use crate::{progress, report};
use anyhow::{Context, Result};
use dekatron_model::open::{ParseError, Parsed, Request};
use dekatron_sim::open::Backend;
use dekatron_sim::Answer;
use indicatif::ProgressBar;
use std::fmt::Display;

/// What a line holds.
pub enum Content<T> {
    Blank,
    Header,
    Item(Result<T, String>),
}

/// What `parser` finds in `line` of `sheet`. Warns of what is skipped, doubtful or rounded.
pub fn parse<T>(
    line: &Line,
    sheet: &mut Sheet,
    place: impl Display,
    bar: &ProgressBar,
    parser: impl Fn(&str) -> Result<Option<Parsed<T>>, ParseError>,
) -> Content<T> {
    progress::at_line(bar, line);
    let warn =
        |doubt: &dyn Display| bar.suspend(|| report::warning(format_args!("{place}: {doubt}")));
    let fault = |cause: &dyn Display| Content::Item(Err(format!("{place}: {cause}")));
    let text = match line.text.as_ref().map(|text| sheet.read(text)) {
        Err(bad) => return fault(bad),
        Ok(Err(cause)) => return fault(&cause),
        Ok(Ok(Row::Blank)) => return Content::Blank,
        Ok(Ok(Row::Header)) => {
            bar.suspend(|| {
                report::note(format_args!(
                    "note: {place}: skipped as a header, for it holds no number"
                ))
            });
            return Content::Header;
        }
        Ok(Ok(Row::Line(text, doubts))) => {
            doubts.iter().for_each(|doubt| warn(doubt));
            text
        }
    };
    match parser(&text) {
        Err(error) => fault(&error),
        Ok(None) => Content::Blank,
        Ok(Some(parsed)) => {
            parsed.rounded.iter().for_each(|rounded| warn(rounded));
            Content::Item(Ok(parsed.item))
        }
    }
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
