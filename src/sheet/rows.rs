//! Lines as rows of cells.

use super::cell::before_arrow;
use crate::input::{Ahead, Wait, MAX_LINE};

/// A line that has several of these is parted by the first.
pub const SEPARATORS: [u8; 3] = [b';', b'\t', b','];
/// The separator of a row with one cell. No text holds it.
pub const WHOLE: u8 = 0;
/// A quoted cell may run over this many lines.
const MAX_LINES: usize = 100;

/// One line, or more if a quoted cell runs over their ends.
#[derive(Default)]
pub struct Row {
    pub text: String,
    pub lines: usize,
    pub separator: u8,
    /// As they were written, but for the quotes around them.
    pub cells: Vec<String>,
}

impl Row {
    /// The cell of this column, without padding; empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &str {
        let is_padding = |c: char| c.is_whitespace() || matches!(c, '"' | '\u{feff}' | '\u{200b}');
        let cell = self.cells.get(column);
        cell.map_or("", |cell| cell.trim_matches(is_padding))
    }

    /// The cells that are not empty, with their columns.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        let cells = (0..self.cells.len()).map(|column| (column, self.cell(column)));
        cells.filter(|(_, cell)| !cell.is_empty())
    }
}

/// Reads rows with whatever separator each needs.
#[derive(Clone, Copy)]
pub struct Splitter {
    /// If not, `#` and `->` are text like any other, as in `Item #;price`.
    pub has_requests: bool,
}

impl Splitter {
    /// The row that starts `at` lines ahead, by `separator` or else by its own; `None` past the
    /// lines that have come.
    pub fn row(
        self,
        lines: &mut Ahead,
        at: usize,
        separator: Option<u8>,
        wait: Wait,
    ) -> Option<Result<Row, String>> {
        let first = match &lines.peek(at, wait)?.text {
            Ok(text) => text.clone(),
            Err(bad) => return Some(Err(bad.to_string())),
        };
        let (mut row, is_closed) = self.split(&first, separator);
        let remark = first.trim_start().strip_prefix('#');
        // `#1` is a row's number.
        if is_closed || remark.is_some_and(|remark| !remark.starts_with(char::is_numeric)) {
            return Some(Ok(row));
        }
        let mut text = first;
        for count in 2..=MAX_LINES {
            match lines
                .peek(at + count - 1, Wait::Briefly)
                .map(|line| &line.text)
            {
                Some(Ok(more)) if text.len() + more.len() < MAX_LINE => {
                    text += &format!("\n{more}")
                }
                _ => break,
            }
            // With an odd number of quotes, a stray one has run into another row's cell.
            if text.matches('"').count() % 2 == 0 {
                let is_closed;
                (row, is_closed) = self.split(&text, separator);
                if is_closed {
                    row.lines = count;
                    return Some(Ok(row));
                }
            }
        }
        Some(Err("a cell's opening quote is never closed".to_owned()))
    }

    /// The row of `text`, and false if it ends within quotes.
    pub fn split(self, text: &str, separator: Option<u8>) -> (Row, bool) {
        let separator = separator.unwrap_or_else(|| self.own_separator(text));
        // Files that were joined have a byte-order mark in their midst.
        let mut rest = Some(text.trim_start_matches('\u{feff}')).filter(|it| !it.is_empty());
        let (mut cells, mut is_closed) = (Vec::new(), true);
        while let Some(text) = rest {
            let (cell, length) = first_cell(text, char::from(separator)).unwrap_or_else(|| {
                is_closed = false;
                (text.to_owned(), text.len())
            });
            cells.push(cell);
            rest = text.get(length + 1..);
        }
        let row = Row {
            text: text.to_owned(),
            lines: 1,
            separator,
            cells,
        };
        (row, is_closed)
    }

    /// The separator that `text` shows outside its quotes, its comment and what it expects.
    fn own_separator(self, text: &str) -> u8 {
        let unquoted = String::from_iter(text.split('"').step_by(2));
        let shown = match self.has_requests || unquoted.starts_with("# ") {
            true => before_arrow(unquoted.split('#').next().unwrap_or_default()),
            false => &unquoted,
        };
        let mut separators = SEPARATORS.into_iter();
        separators
            .find(|separator| shown.as_bytes().contains(separator))
            .unwrap_or(WHOLE)
    }
}

/// The first cell of `text` and the bytes that it takes; `None` if its quote is never closed.
///
/// The csv crate would drop quotes from cells that people type, like `"say "hi" now"` or `"5" nails`,
/// and allows no space before one, as in `add, "1,234.5"`.
fn first_cell(text: &str, separator: char) -> Option<(String, usize)> {
    let end_from = |at: usize| text[at..].find(separator).map_or(text.len(), |it| at + it);
    let unpadded = text.trim_start_matches(|c| c == ' ' && c != separator);
    let Some(mut rest) = unpadded.strip_prefix('"') else {
        return Some((text[..end_from(0)].to_owned(), end_from(0)));
    };
    let start = text.len() - rest.len();
    loop {
        rest = rest.split_once('"')?.1;
        match rest.strip_prefix('"') {
            Some(after_a_pair) => rest = after_a_pair,
            None => break,
        }
    }
    let closed = text.len() - rest.len();
    let end = end_from(closed);
    if text[closed..end].trim().is_empty() {
        let cell = text[start..closed - 1].replace("\"\"", "\"");
        return Some((cell + &text[closed..end], end));
    }
    // The quote was part of the text, which ends where its quotes pair up.
    let mut is_open = false;
    let paired = rest.find(|c: char| {
        is_open ^= c == '"';
        c == separator && !is_open
    });
    let end = paired.map_or(if is_open { end } else { text.len() }, |at| closed + at);
    let inner = text[start..end].strip_suffix('"');
    Some((inner.unwrap_or(&text[..end]).to_owned(), end))
}
