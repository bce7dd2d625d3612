//! Rows as a spreadsheet saves them, rewritten as request and vector lines.
//!
//! Each row shows its own separator. Semicolons show that a comma is a decimal one.

use dekatron_model::open::{Decimal, Mode, Op};

/// What people put between the thousands, apart from a point or a comma.
const THIN_SPACES: [char; 4] = ['\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}'];

/// What the rows of a file hold.
#[derive(Clone, Copy)]
pub enum Columns {
    Request,
    /// A request, then the result and its flags; in cells they need no `->`.
    Vector,
    /// The operands of this operation, and perhaps a unit and a mode.
    Operands(Op),
}

pub struct Sheet {
    columns: Columns,
    /// A row that is not blank has been read, so no header can follow.
    started: bool,
}

#[derive(Debug, PartialEq)]
pub enum Row {
    /// Nothing but separators, or a comment.
    Blank,
    Header,
    /// A request or vector line, and warnings of what it may have meant instead.
    Line(String, Vec<String>),
}

impl Sheet {
    pub fn new(columns: Columns) -> Self {
        Self {
            columns,
            started: false,
        }
    }

    pub fn read(&mut self, line: &str) -> Result<Row, String> {
        let op = match self.columns {
            Columns::Operands(op) => Some(op),
            Columns::Request | Columns::Vector => None,
        };
        let (text, comment) = line.split_at(line.find('#').unwrap_or(line.len()));
        let separator = separator(text);
        if op.is_some() || matches!(separator, Some(',' | ';')) {
            refuse_error_cell(comment)?;
        }
        let cells = cells(text, separator);
        if cells.is_empty() {
            return Ok(Row::Blank);
        }
        let is_first = !self.started;
        // Excel may name the separator on a line of its own, above the header.
        self.started |= !cells[0].starts_with("sep=");
        let starts_with_number =
            |cell: &&str| cell.split_whitespace().next().is_some_and(is_numeric);
        let is_header = match separator {
            Some('\t') if cells[0].parse::<Op>().is_ok() => false,
            Some(_) => !cells.iter().any(starts_with_number) && !is_request(cells[0]),
            None => op.is_some() && !cells[0].split_whitespace().any(is_numeric),
        };
        if is_first && is_header {
            return Ok(Row::Header);
        }

        let mut doubts = Vec::new();
        let cells: Vec<_> = match separator {
            Some(';') => cells
                .iter()
                .map(|cell| with_decimal_comma(cell, &mut doubts))
                .collect(),
            // Here the comma is no separator, as in `sqrt 1,5`, and the line's reader says so.
            Some(',') if comma_is_in_a_number(&cells, op) => vec![text.replace('"', "")],
            Some(',') => cells.iter().map(|cell| with_decimal_point(cell)).collect(),
            None if op.is_some() && text.contains('"') && text.contains(',') => {
                vec![with_decimal_point(cells[0])]
            }
            _ => cells.iter().map(|&cell| cell.to_owned()).collect(),
        };
        doubts.extend(cells.iter().filter_map(|cell| split_number(cell)));
        let mut words = Vec::from_iter(op.map(Op::name));
        words.extend(cells.iter().map(String::as_str));
        if matches!(self.columns, Columns::Vector)
            && separator.is_some()
            && before_arrow(text) == text
        {
            insert_arrow(&mut words);
        }
        Ok(Row::Line(words.join(" "), doubts))
    }
}

fn before_arrow(text: &str) -> &str {
    &text[..text.find("->").or(text.find('→')).unwrap_or(text.len())]
}

/// The parts of `text` between the separators that stand outside quotes.
fn split(text: &str, separator: Option<char>) -> impl Iterator<Item = &str> {
    let mut quoted = false;
    text.split(move |c| {
        quoted ^= c == '"';
        !quoted && Some(c) == separator
    })
}

fn separator(text: &str) -> Option<char> {
    let mut separators = [';', '\t', ','].into_iter();
    separators.find(|&c| split(before_arrow(text), Some(c)).nth(1).is_some())
}

/// Those that are not empty, without their quotes.
fn cells(text: &str, separator: Option<char>) -> Vec<&str> {
    let is_padding = |c: char| c.is_whitespace() || matches!(c, '"' | '\u{feff}');
    let cells = split(text, separator).map(|cell| cell.trim_matches(is_padding));
    cells.filter(|cell| !cell.is_empty()).collect()
}

/// A cell like `#DIV/0!` is no comment.
fn refuse_error_cell(comment: &str) -> Result<(), String> {
    let cell = comment
        .split([',', ';', '\t', '"'])
        .next()
        .unwrap_or_default()
        .trim_end();
    let shouts = !cell.contains(|c: char| c.is_lowercase() || c.is_whitespace());
    if shouts
        && cell.len() < 20
        && (cell.ends_with(['!', '?']) || cell.starts_with("#N/") || cell == "#NV")
    {
        return Err(format!(
            "a cell holds the spreadsheet's error {}",
            cell.escape_debug()
        ));
    }
    Ok(())
}

/// True for a number, and for a faulty one too.
fn is_numeric(word: &str) -> bool {
    let first_digit = word.find(|c: char| c.is_ascii_digit());
    let leads = |at: usize| !word[..at].contains(char::is_alphabetic);
    first_digit.is_some_and(leads) || Decimal::parse_rounded(word, Mode::default()).is_ok()
}

/// True if `cell` has an operation and its first operand.
fn is_request(cell: &str) -> bool {
    let mut words = cell.split_whitespace();
    words.next().is_some_and(|word| word.parse::<Op>().is_ok()) && words.any(is_numeric)
}

fn comma_is_in_a_number(cells: &[&str], op: Option<Op>) -> bool {
    match (cells, op) {
        ([first, _, ..], None) => first.contains(char::is_whitespace),
        ([_, second, ..], Some(op)) => op.arity() == 1 && is_numeric(second),
        _ => false,
    }
}

/// `1 234` or `-1.234.567`: digits in groups of three, without the `marks` between them.
fn ungrouped(whole: &str, marks: impl Fn(char) -> bool) -> Option<String> {
    let digits = whole.trim_start_matches(['-', '+', '\u{2212}']);
    let groups = Vec::from_iter(digits.split(&marks));
    let is_grouped = groups.len() > 1
        && (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3)
        && groups.concat().bytes().all(|byte| byte.is_ascii_digit());
    is_grouped.then(|| whole.replace(marks, ""))
}

fn is_group_space(c: char) -> bool {
    matches!(c, ' ' | '\'' | '’') || THIN_SPACES.contains(&c)
}

/// A cell of a row with semicolons, as in `1.234,5`.
fn with_decimal_comma(cell: &str, doubts: &mut Vec<String>) -> String {
    let (whole, fraction) = cell.split_at(cell.find(',').unwrap_or(cell.len()));
    match ungrouped(whole, |c| c == '.' || is_group_space(c)) {
        Some(digits) if fraction.is_empty() && cell.parse::<Decimal>().is_ok() => {
            doubts.push(format!("the point in '{cell}' is read as a decimal point; if it marks thousands, write {digits}"));
            cell.to_owned()
        }
        _ if fraction.matches(',').count() > 1 && !cell.contains(' ') => cell.to_owned(),
        Some(digits) => digits + &fraction.replace(',', "."),
        None if cell.contains('.') && !cell.contains(' ') => with_decimal_point(cell),
        None => cell.replace(',', "."),
    }
}

/// A cell of a row with commas, as in `"1,234.5"`. `"1,234"` stays, to be refused as ambiguous.
fn with_decimal_point(cell: &str) -> String {
    let (whole, fraction) = cell.split_at(cell.find('.').unwrap_or(cell.len()));
    let commas_are_marks = !fraction.is_empty() || whole.matches(',').count() > 1;
    let digits = ungrouped(whole, |c| {
        is_group_space(c) || (c == ',' && commas_are_marks)
    });
    digits.map_or_else(|| cell.to_owned(), |digits| digits + fraction)
}

/// A warning if a space that usually marks thousands parts two operands, as in `add 1 234`.
pub fn split_number(text: &str) -> Option<String> {
    let mut runs = before_arrow(text).split([' ', '\t']);
    runs.find_map(|run| {
        let words = Vec::from_iter(run.split(THIN_SPACES));
        words.windows(2).find_map(|pair| {
            let (whole, fraction) = pair[1].split_at(pair[1].find('.').unwrap_or(pair[1].len()));
            let digits = ungrouped(&format!("{} {whole}", pair[0]), |c| c == ' ')?;
            Some(format!(
                "'{} {}' has a non-breaking or thin space, and is read as two operands; if it is one number, write {digits}{}",
                pair[0], pair[1].escape_debug(), fraction.escape_debug()
            ))
        })
    })
}

/// Puts `->` before the first number that is no operand.
fn insert_arrow(cells: &mut Vec<&str>) {
    let result = match cells[0].parse::<Op>() {
        Ok(op) => (0..cells.len())
            .filter(|&at| is_numeric(cells[at]))
            .nth(op.arity()),
        Err(_) => Some(1)
            .filter(|_| is_request(cells[0]) && cells.get(1).is_some_and(|cell| is_numeric(cell))),
    };
    if let Some(at) = result {
        cells.insert(at, "->");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A row after the first.
    fn read(columns: Columns, row: &str) -> Result<Row, String> {
        Sheet {
            columns,
            started: true,
        }
        .read(row)
    }

    #[test]
    fn rows_become_lines() {
        let (request, sqrt) = (Columns::Request, Columns::Operands(Op::Sqrt));
        for (columns, row, line) in [
            (request, "add,1,2,,", "add 1 2"),
            (request, r#""add", "1" ,"2""#, "add 1 2"),
            (request, "add;1,5;-2,5E+03", "add 1.5 -2.5E+03"),
            (request, "add;1.234,5;1\u{a0}000", "add 1234.5 1000"),
            (request, "add;0.125;1.234.567", "add 0.125 1234567"),
            (
                request,
                r#"add,"1,234.5","1,000,000""#,
                "add 1234.5 1000000",
            ),
            (request, "sin,30,,deg # a, b", "sin 30 deg"),
            (request, "\"add\"\t1\t234", "add 1 234"),
            (request, "add 1 234,,", "add 1 234"),
            (request, "add 1 2 -> a, b; c", "add 1 2 -> a, b; c"),
            (
                Columns::Vector,
                "div;1;8;floor;0,125",
                "div 1 8 floor -> 0.125",
            ),
            (Columns::Vector, "ln,0,->,-inf", "ln 0 -> -inf"),
            (Columns::Vector, "add 1 2;3", "add 1 2 -> 3"),
            (sqrt, "2,25;", "sqrt 2.25"),
            (sqrt, "\"1,500.25\"", "sqrt 1500.25"),
            (sqrt, "2,floor", "sqrt 2 floor"),
            // These keep the comma, which the line's reader refuses.
            (sqrt, "2,25", "sqrt 2,25"),
            (sqrt, "\"2,250\"", "sqrt 2,250"),
            (request, "add 1,5", "add 1,5"),
            (request, "sqrt,\"1,500\"", "sqrt 1,500"),
        ] {
            assert_eq!(
                read(columns, row),
                Ok(Row::Line(line.to_owned(), Vec::new())),
                "{row}"
            );
        }
    }

    #[test]
    fn what_may_be_one_large_number_is_doubted() {
        for (row, other) in [
            ("add 1\u{a0}234", "write 1234"),
            ("add\u{a0}-12\u{202f}345.5", "write -12345.5"),
            ("add;1.234;1", "write 1234"),
        ] {
            let Ok(Row::Line(_, doubts)) = read(Columns::Request, row) else {
                panic!("{row} is refused");
            };
            assert!(doubts.concat().ends_with(other), "{row}: {doubts:?}");
        }
        for clear in ["add 1\u{a0}23", "add 0.5\u{a0}234", "add 1 234"] {
            assert_eq!(split_number(clear), None);
        }
    }

    #[test]
    fn only_a_first_row_with_no_number_is_a_header() {
        let headers = |columns, rows: &[&str]| {
            let mut sheet = Sheet::new(columns);
            Vec::from_iter(rows.iter().map(|row| sheet.read(row) == Ok(Row::Header)))
        };
        let sin = Columns::Operands(Op::Sin);
        assert_eq!(
            headers(Columns::Request, &[";;", "sep=;", "op;x1;x 2", "op;x;y"]),
            [false, true, true, false]
        );
        assert_eq!(
            headers(sin, &["# angles", "Angle (°)", "Angle"]),
            [false, true, false]
        );
        for first in ["inf", "12abc", "$5", "1,5"] {
            assert_eq!(headers(sin, &[first]), [false], "{first}");
        }
        for first in ["sine x", "sqrt 1,x", "sqrt,nan", "exp\tinf->inf"] {
            assert_eq!(headers(Columns::Request, &[first]), [false], "{first}");
        }
    }

    #[test]
    fn a_spreadsheets_error_is_no_comment() {
        for row in ["#DIV/0!", "#N/A", "1;#VALUE!"] {
            assert!(read(Columns::Operands(Op::Sin), row).is_err(), "{row}");
        }
        assert_eq!(read(Columns::Operands(Op::Sin), "# NOTE!"), Ok(Row::Blank));
    }
}
