//! Finding a table's header, under whatever title and notes stand above it.

use super::cell::{is_missing, is_number, is_numeric};
use super::header::{Column, Header};
use super::rows::{Row, Splitter, SEPARATORS, WHOLE};
use super::Columns;
use crate::arithmetic::is_setting;
use crate::input::{Ahead, Wait};
use dekatron_model::any::Op;

/// The header must be among this many lines.
pub const HEAD_LINES: usize = 200;

/// The start of a file.
#[derive(Default)]
pub struct Head {
    /// What a first line like `sep=;` gives.
    pub declared: Option<u8>,
    /// With the number of lines above it.
    pub header: Option<(usize, Header)>,
    /// The separator of the first row that has operands, if one was seen.
    pub first_data: Option<u8>,
    /// How many lines of titles stand above a table that is copied, if it has no header.
    pub titles: usize,
}

impl Head {
    /// Looks ahead as far as the first row that has operands.
    pub fn find(lines: &mut Ahead, splitter: Splitter, columns: &Columns) -> Self {
        // No answer is due before a table that is copied has its header.
        let patience = match columns {
            Columns::Chosen(..) => Wait::Fully,
            _ => Wait::Briefly,
        };
        let mut head = Self::default();
        // Rows of words alone, which may be a header that names nothing we know.
        let mut wordy: Vec<(usize, Header)> = Vec::new();
        let (mut next, mut first_filled, mut data) = (0, None, None);
        while next < HEAD_LINES {
            let wait = if next == 0 { Wait::Fully } else { patience };
            let Some(row) = splitter.row(lines, next, head.declared, wait) else {
                break;
            };
            let at = next;
            next += row.as_ref().map_or(1, |row| row.lines);
            let Ok(row) = row else { continue };
            if let (None, Some(separator)) = (first_filled, declared(&row.text)) {
                head.declared = Some(separator);
            } else if let Some(header) = named(&row, head.declared, splitter, columns) {
                head.header = Some((at, header));
            } else if let Some((_, header)) = &head.header {
                let row = splitter.split(&row.text, Some(header.separator)).0;
                if has_operands(&row, header) {
                    head.first_data = Some(row.separator);
                    break;
                }
            } else if is_data(&row, columns) {
                head.first_data = Some(row.separator);
                data = Some(row);
                break;
            } else if !is_comment(&row, columns) {
                let is_first = *first_filled.get_or_insert(at) == at;
                // Right under `angle`, `about 30` is a bad operand.
                let is_under = |(above, header): &(usize, Header)| {
                    above + 1 == at && header.named() == row.filled().count()
                };
                let is_bad_data = wordy.last().is_some_and(is_under)
                    && row.text.split_whitespace().any(is_number);
                if may_be_header(&row, columns, is_first) && !is_bad_data {
                    wordy.push((at, Header::new(&row, columns)));
                }
            }
        }
        if head.header.is_none() {
            let last_words = wordy.last().map(|found| found.0);
            wordy.retain(|(at, header)| match (columns, &data) {
                (Columns::Chosen(_), Some(data)) => fits(header, data),
                // In a file of request lines, what stands above a row of words is no title.
                (Columns::Request | Columns::Vector, Some(data)) => {
                    Some(*at) == first_filled || data.separator == header.separator
                }
                _ => true,
            });
            head.header = match head.first_data {
                Some(_) => wordy.pop(),
                None => wordy.into_iter().rev().max_by_key(|found| found.1.named()),
            };
            if let (Columns::Chosen(_), None, Some(last)) = (columns, &head.header, last_words) {
                head.titles = last + 1;
            }
        }
        head
    }
}

/// The separator of Excel's line `sep=;`, which may have been saved again in quotes or with empty cells.
pub fn declared(text: &str) -> Option<u8> {
    match text.trim_start_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, rest @ ..]
            if separator.is_ascii() && !rest.iter().any(u8::is_ascii_alphanumeric) =>
        {
            Some(*separator)
        }
        _ => None,
    }
}

/// `row` as a header that names the columns which are read, if it is one under some separator.
pub fn named(
    row: &Row,
    declared: Option<u8>,
    splitter: Splitter,
    columns: &Columns,
) -> Option<Header> {
    let is_number = |column: &Column| matches!(column, Column::Number(_));
    if matches!(columns, Columns::Chosen(choice) if choice.columns.iter().all(is_number)) {
        return None;
    }
    let separators = declared.map_or([&SEPARATORS[..], &[WHOLE]].concat(), |it| vec![it]);
    let mut headers = separators.into_iter().filter_map(|separator| {
        let row = splitter.split(&row.text, Some(separator)).0;
        let is_parted = row.cells.len() > 1;
        let counts = is_parted || separator == WHOLE || declared.is_some();
        // A column of row numbers may be called `#`.
        let is_comment = row.cell(0).starts_with('#') && row.cell(0) != "#";
        (counts && !is_comment).then(|| Header::new(&row, columns))
    });
    headers.find(|header| header.places.is_some())
}

fn is_comment(row: &Row, columns: &Columns) -> bool {
    let mut cells = row.filled().map(|(_, cell)| cell);
    match cells.next() {
        Some("#") if matches!(columns, Columns::Chosen(_)) => cells.next().is_none(),
        first => first.is_none_or(|cell| cell.starts_with('#')),
    }
}

/// True if `header` has the form of the first row of `data`, and so is no title.
fn fits(header: &Header, data: &Row) -> bool {
    let mut operands = header.places.iter().flat_map(|places| &places.operands);
    let is_alike = match header.separator {
        // The comma of `2,25` is a decimal one.
        WHOLE => data.separator == WHOLE || is_number(data.text.trim()),
        separator => [separator, WHOLE].contains(&data.separator),
    };
    is_alike && operands.all(|&column| column < header.names.len())
}

fn has_operands(row: &Row, header: &Header) -> bool {
    let mut operands = header.places.iter().flat_map(|places| &places.operands);
    operands.any(|&column| is_number(row.cell(column)))
}

/// True for a row that is meant to be computed, where no header has named the columns.
fn is_data(row: &Row, columns: &Columns) -> bool {
    let is_value = |cell: &str| is_number(cell) || is_missing(cell);
    let cells = Vec::from_iter(row.filled().map(|(_, cell)| cell));
    let uncommented = |cell: &str| cell.split('#').next().unwrap_or_default().to_owned();
    let first = cells.first().copied().map(uncommented).unwrap_or_default();
    match columns {
        Columns::Chosen(choice) if choice.columns.is_empty() => cells.into_iter().any(is_value),
        Columns::Chosen(choice) => choice.columns.iter().all(
            |column| matches!(column, Column::Number(number) if is_value(row.cell(number - 1))),
        ),
        Columns::Operands(_) => {
            let mut words = first.split_whitespace();
            cells.first().is_some_and(|cell| is_value(cell))
                || (words.next().is_some_and(is_number)
                    && words.all(|word| is_number(word) || is_setting(word)))
        }
        Columns::Request | Columns::Vector => {
            let rest = cells.iter().skip(1).copied();
            let mut words = first.split_whitespace().chain(rest);
            let op = words.next().and_then(|word| word.parse::<Op>().ok());
            op.is_some_and(|op| (0..op.arity()).all(|_| words.next().is_some_and(is_numeric)))
        }
    }
}

/// True for a row with no number in it.
fn may_be_header(row: &Row, columns: &Columns, is_first: bool) -> bool {
    let starts_with_number = |cell: &str| cell.split_whitespace().next().is_some_and(is_numeric);
    let first = row.filled().next().map_or("", |(_, cell)| cell);
    let is_op = |word: &str| word.parse::<Op>().is_ok();
    let has_number = row.filled().any(|(_, cell)| starts_with_number(cell));
    match columns {
        Columns::Chosen(choice) => choice.columns.iter().all(|column| match column {
            Column::Number(number) if *number <= row.cells.len() => {
                let cell = row.cell(number - 1);
                !cell.is_empty() && !starts_with_number(cell)
            }
            _ => !has_number,
        }),
        _ if has_number => false,
        Columns::Operands(_) => true,
        Columns::Request | Columns::Vector => {
            let mut words = first.split_whitespace();
            let is_request = words.next().is_some_and(is_op) && words.any(is_numeric);
            let lacks_operands = is_op(first) && (row.separator == b'\t' || !is_first);
            row.separator != WHOLE && !is_request && !lacks_operands
        }
    }
}
