//! An error in an expression, and its place.

use std::fmt::Display;
use std::ops::Range;

/// Characters shown on either side of the place.
const CONTEXT: usize = 40;

/// Why an expression cannot be read. It prints as one line; [`Fault::picture`] shows the place.
#[derive(Debug, thiserror::Error)]
#[error("column {column}: {message}")]
pub struct Fault {
    message: String,
    column: usize,
    picture: String,
}

impl Fault {
    /// A fault at the bytes `place` of `text`.
    pub fn new(text: &str, place: Range<usize>, message: impl Display) -> Self {
        let chars = |part: &str| {
            part.chars()
                .map(|c| if c.is_control() { ' ' } else { c })
                .collect::<Vec<_>>()
        };
        let (before, from) = (chars(&text[..place.start]), chars(&text[place.start..]));
        let dots = |cut: bool| if cut { "..." } else { "" };
        let lead = dots(before.len() > CONTEXT).to_owned()
            + &String::from_iter(&before[before.len().saturating_sub(CONTEXT)..]);
        let rest = String::from_iter(from.iter().take(CONTEXT)) + dots(from.len() > CONTEXT);
        let (indent, marks) = (
            " ".repeat(lead.chars().count()),
            "^".repeat(text[place].chars().count().clamp(1, CONTEXT)),
        );
        Self {
            message: message.to_string(),
            column: before.len() + 1,
            picture: format!("  {lead}{rest}\n  {indent}{marks}"),
        }
    }

    /// Two lines: the expression, and marks under the place.
    pub fn picture(&self) -> &str {
        &self.picture
    }
}
