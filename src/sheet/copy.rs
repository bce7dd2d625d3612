//! Writing a table back, with its answers in two more columns.

use super::cell::{self, Mark};
use super::{Content, Entry};
use crate::input::MAX_LINE;
use encoding_rs::WINDOWS_1252;
use std::io::{self, IsTerminal, Stdout, Write};

/// How a table is written.
#[derive(Clone, Copy)]
pub struct Style {
    pub separator: u8,
    pub mark: Mark,
    /// The number of its own columns.
    pub width: usize,
    /// It starts with a byte-order mark, by which Excel knows Unicode.
    pub is_marked: bool,
    /// Its first rows are in a code page.
    pub is_legacy: bool,
}

/// A table on its way to standard output.
pub struct Copy {
    style: Style,
    /// Those of the new columns.
    names: [String; 2],
    writer: csv::Writer<Stdout>,
    /// A terminal gets UTF-8 alone, and a file the bytes that were read.
    is_for_a_file: bool,
}

impl Copy {
    pub fn start(style: Style, names: [String; 2]) -> io::Result<Self> {
        let is_for_a_file = !io::stdout().is_terminal();
        if style.is_marked && is_for_a_file {
            write!(io::stdout(), "\u{feff}")?;
        }
        let mut builder = csv::WriterBuilder::new();
        builder.delimiter(style.separator).flexible(true);
        Ok(Self {
            style,
            names,
            // Any row fits, so that only `flush` writes, whose error tells a closed pipe.
            writer: builder
                .buffer_capacity(8 * MAX_LINE)
                .from_writer(io::stdout()),
            is_for_a_file,
        })
    }

    /// Writes the row of `entry`, and after it the `result` and flags if it has any.
    pub fn row(&mut self, entry: &Entry, answer: Option<[String; 2]>) -> io::Result<()> {
        let mut cells = Vec::from_iter(entry.cells.iter().map(|cell| harmless(cell)));
        let added = match (&entry.content, answer) {
            (Content::Declaration, _) => {
                return writeln!(io::stdout(), "sep={}", char::from(self.style.separator))
            }
            (Content::Header { .. }, _) => Some(self.names.clone()),
            (_, Some([result, flags])) if self.style.mark == Mark::Comma => {
                Some([result.replace('.', ","), flags])
            }
            (_, answer) => answer,
        };
        if let Some(added) = added {
            // Cells beyond the header's come last, so that each answer stands in its column.
            let mut beyond = cells.split_off(self.style.width.min(cells.len()));
            beyond.truncate(
                beyond
                    .iter()
                    .rposition(|cell| !cell.is_empty())
                    .map_or(0, |at| at + 1),
            );
            cells.resize(self.style.width, String::new());
            cells.extend(added.into_iter().chain(beyond));
        } else if cells.is_empty() {
            return writeln!(io::stdout());
        }
        // A header in ASCII shows no code page, but the new names may need one.
        let is_header = matches!(entry.content, Content::Header { .. });
        let is_ascii = || entry.cells.iter().all(|cell| cell.is_ascii());
        let is_legacy = entry.is_legacy || (is_header && self.style.is_legacy && is_ascii());
        let is_legacy = is_legacy && self.is_for_a_file;
        self.writer.write_record(cells.iter().map(|cell| {
            match is_legacy.then(|| WINDOWS_1252.encode(cell)) {
                Some((bytes, _, false)) => bytes,
                _ => cell.as_bytes().into(),
            }
        }))?;
        self.writer.flush()
    }
}

/// `cell`, with a quote before it if a spreadsheet would run it as a formula.
fn harmless(cell: &str) -> String {
    let bare = cell.trim();
    let is_formula = bare.len() > 1 && bare.starts_with(['=', '+', '-', '@']);
    match is_formula && cell::read(bare).is_none() {
        true => format!("'{cell}"),
        false => cell.to_owned(),
    }
}
