//! A row's cells, put together as a request or vector line.

mod chosen;

use super::cell::{self, before_arrow, is_number, is_numeric};
use super::header::{Column, Header, Places};
use super::marks::Marks;
use super::rows::{Row, WHOLE};
use super::width::Narrowest;
use super::Columns;
use crate::arithmetic::is_setting;
use dekatron_model::any::{Op, Settings, Unit};
use dekatron_model::open::Op::Atan2;

const MORE_COLUMNS: &str = "; to pass over a column, call the others op, x and y in a header";
const MORE_THAN_OPERANDS: &str = "; choose the operands' columns with --columns";
const DECIMAL_COMMAS: &str = "; --decimal-mark settles it";

/// A line for the reader of requests or vectors.
#[derive(Debug, PartialEq)]
pub struct Line {
    pub text: String,
    /// What to add to the reader's message, should it refuse the line.
    pub advice: &'static str,
}

/// What is known of a table as a row of it is read.
pub struct Reader<'a> {
    pub columns: &'a Columns,
    pub header: Option<&'a Header>,
    pub marks: &'a mut Marks,
    pub narrowest: &'a Narrowest,
    pub defaults: Settings,
    /// Of this row.
    pub warnings: Vec<String>,
    /// Of its columns, and so of many rows alike.
    pub doubts: Vec<String>,
}

impl Reader<'_> {
    /// The line of `row`; `None` if the row is blank or a comment.
    pub fn line(&mut self, row: &Row) -> Result<Option<Line>, String> {
        let named = self.header.and_then(|it| Some((it, it.places.as_ref()?)));
        match (named, self.columns) {
            (Some((header, places)), Columns::Chosen(choice)) => {
                self.chosen(row, header, places, choice.has_angle)
            }
            // Under any header, a row of one cell may be a whole request.
            (Some((header, places)), _) if row.cells.len() > 1 => self.by_name(row, header, places),
            _ => self.in_order(row),
        }
    }

    /// Reads the cells that are not empty, from left to right.
    fn in_order(&mut self, row: &Row) -> Result<Option<Line>, String> {
        let op = self.columns.op();
        let is_table = op.is_some() || matches!(row.separator, b',' | b';');
        let mut cells = uncommented(row, is_table, |_| true)?;
        if let Some(header) = self.header.filter(|_| cells.len() > 1) {
            for &column in &header.remarks {
                let remark = cells.get_mut(column).filter(|cell| cell::is_remark(cell));
                if remark.is_some_and(|remark| !std::mem::take(remark).is_empty()) {
                    let title = header.title(column);
                    self.doubts.push(format!(
                        "column {title} holds no number, and is passed over"
                    ));
                }
            }
        }
        let cells = Vec::from_iter(cells.into_iter().filter(|cell| !cell.is_empty()));
        let Some(&first) = cells.first() else {
            return match self.doubts.is_empty() {
                true => Ok(None),
                false => Err("the row has no operand".to_owned()),
            };
        };
        let mut advice = "";
        let mut words = Vec::from_iter(op.map(|op| op.name().to_owned()));
        if row.separator == b',' && self.comma_is_in_a_number(&cells) {
            // It stays for the line's reader to refuse, unless a currency or `%` shows what it is.
            let whole = cells.join(",");
            let is_dressed = !whole.chars().all(|c| "+-.,0123456789eE".contains(c));
            advice = op.map_or("", |_| DECIMAL_COMMAS);
            words.push(match is_dressed || self.marks.is_given() {
                true => self.plain(&whole, row)?,
                false => whole,
            });
        } else if row.separator == WHOLE && op.is_none_or(|op| op.arity() > 1) {
            words.push(first.to_owned());
        } else if let Some(doubt) = self.tab_only_follows_the_name(row, &cells) {
            self.warnings.push(doubt);
            words.push(cells.join(" "));
        } else {
            for cell in &cells {
                words.push(self.plain(cell, row)?);
            }
            let arity = op.or(first.parse().ok()).map(Op::arity);
            // With a cell for each operand, none of them holds two.
            let asked = cells.iter().take_while(|&&cell| before_arrow(cell) == cell);
            let operands = asked.filter(|cell| is_numeric(cell));
            let operands = Vec::from_iter(operands.take(arity.unwrap_or_default()));
            let bad = operands.iter().find(|cell| !is_operand(cell));
            if let (Some(bad), true) = (bad, row.cells.len() > 1 && Some(operands.len()) == arity) {
                return Err(not_a_number(bad, None));
            }
            let mut further = words.iter().skip(1 + arity.unwrap_or(words.len()));
            if !matches!(self.columns, Columns::Vector) && further.any(|word| !is_setting(word)) {
                advice = op.map_or(MORE_COLUMNS, |_| MORE_THAN_OPERANDS);
            } else if op.is_some() && cells.len() > 1 && !is_numeric(first) {
                advice = MORE_THAN_OPERANDS;
            }
        }
        let doubts = words.iter().filter_map(|word| cell::split_number(word));
        self.warnings.extend(doubts);
        if matches!(self.columns, Columns::Vector) && row.separator != WHOLE {
            insert_arrow(&mut words);
        }
        let text = words.join(" ");
        Ok(Some(Line { text, advice }))
    }

    /// True for `sqrt 1,5`, and for `1,5` in the one column of an operation with one operand.
    fn comma_is_in_a_number(&self, cells: &[&str]) -> bool {
        let has_columns = self.header.is_some_and(|header| header.names.len() > 1);
        match (cells, self.columns.op()) {
            ([first, _, ..], None) => first.contains(char::is_whitespace),
            ([first, second, ..], Some(op)) => {
                op.arity() == 1 && !has_columns && is_numeric(first) && is_numeric(second)
            }
            _ => false,
        }
    }

    /// A warning for `add`, a tab and `1 234`, which is a request line and no row with a cell too few.
    fn tab_only_follows_the_name(&self, row: &Row, cells: &[&str]) -> Option<String> {
        let ([name, operands], b'\t', 2, None) =
            (cells, row.separator, row.cells.len(), self.header)
        else {
            return None;
        };
        name.parse::<Op>().ok().filter(|op| op.arity() == 2)?;
        let (left, right) = cell::without_setting(operands).0.split_once(' ')?;
        cell::parted_thousands(left, ' ', right)
    }

    /// Reads the cells in the `places` that `header` names.
    fn by_name(
        &mut self,
        row: &Row,
        header: &Header,
        places: &Places,
    ) -> Result<Option<Line>, String> {
        let is_vector = matches!(self.columns, Columns::Vector);
        let width = header.names.len();
        let is_numbered = row.cells.len() >= width && !row.cell(0).starts_with("# ");
        let is_read = |column: usize| match column {
            0 if row.cell(0).starts_with('#') && !is_numbered => true,
            _ => places.has(column) || column >= width,
        };
        let mut cells = uncommented(row, true, is_read)?;
        if cells.iter().all(|cell| cell.is_empty()) {
            return Ok(None);
        }
        let commented = Some(cells.len() - 1).filter(|&last| cells[last] != row.cell(last));
        let closed_up = self.closed_up(&cells, header, places);
        let is_as_written = closed_up.is_none() && commented.is_none();
        cells = closed_up.unwrap_or(cells);
        let at = |column: Option<usize>| column.and_then(|at| cells.get(at).copied()).unwrap_or("");
        let bad = |cell: &str, column: usize| not_a_number(cell, Some(header.title(column)));
        let filled = |column: usize| match (at(Some(column)), commented) {
            ("", Some(cut)) if !row.cell(column).is_empty() => Err(bad(row.cell(cut), cut)),
            ("", _) => Err(bad("", column)),
            (cell, _) => Ok(cell),
        };
        let name = match (self.columns.op(), places.op) {
            (Some(op), _) => op.name(),
            (None, Some(column)) => filled(column)?,
            (None, None) => return Err(
                "the header names no column op; add one, or give the operation to batch with --op"
                    .to_owned(),
            ),
        };
        let mut words = vec![name.to_owned()];
        let op = name.parse::<Op>().ok();
        let operands = self.operands(op, header, places);
        let due = &operands[..op.map_or(0, Op::arity).min(operands.len())];
        if is_as_written && !is_vector && row.filled().all(|(column, _)| column < width) {
            self.doubts.extend(self.narrowest.check(row, due, width)?);
        }
        for &column in &operands {
            let cell = at(Some(column));
            // Under `op,x,result`, x holds both operands of `add,1 2,3`.
            let is_alone = op.is_some_and(|op| op.arity() == due.len());
            if due.contains(&column) && !is_operand(filled(column)?) && is_alone {
                return Err(bad(cell, column));
            }
            words.push(self.plain(cell, row)?);
        }

        // Such a column may be about something else, like kilograms.
        let (unit, mode) = (at(places.unit), at(places.mode));
        let has_angle = op.is_some_and(Op::has_angle);
        if is_setting(unit) || (has_angle && !is_number(unit)) {
            words.push(unit.to_owned());
        }
        words.push(mode.to_owned());
        let has_result = is_vector && places.result.is_some();
        let mut expected = Vec::new();
        for (column, &cell) in cells.iter().enumerate() {
            let is_unnamed = header.names.get(column).is_none_or(String::is_empty);
            let follows = operands.iter().all(|&operand| column > operand);
            if cell.is_empty() || places.has(column) || operands.contains(&column) {
            } else if is_setting(cell) && is_unnamed {
                words.push(cell.to_owned());
            } else if is_vector && !has_result && follows {
                words.push(self.plain(cell, row)?);
            } else if has_result && is_unnamed && Some(column) > places.result {
                expected.push(cell.to_owned());
            } else if !has_result && column >= width {
                words.push(cell.to_owned());
            } else {
                self.pass_over(cell, header, column, has_angle);
            }
        }
        if let (true, Some(result)) = (is_vector, places.result) {
            words.extend(["->".to_owned(), self.plain(filled(result)?, row)?]);
            words.extend(expected);
        }
        words.retain(|word| !word.is_empty());
        if is_vector {
            insert_arrow(&mut words);
            words.push(at(places.flags).to_owned());
        }
        let text = words.join(" ");
        Ok(Some(Line { text, advice: "" }))
    }

    /// The columns that should hold the row's operation and its operands.
    fn due(&mut self, cells: &[&str], header: &Header, places: &Places) -> Vec<usize> {
        let op = (self.columns.op()).or_else(|| cells.get(places.op?)?.parse().ok());
        let operands = self.operands(op, header, places).into_iter();
        Vec::from_iter(operands.take(op.map_or(0, Op::arity)).chain(places.op))
    }

    /// The row with each gap filled by the next cell, as in `add,1,,2`. That cell must be an operand's
    /// or under no name, unless the row reaches past the header. `None` if there is no gap, or one stays.
    fn closed_up<'c>(
        &mut self,
        row: &[&'c str],
        header: &Header,
        places: &Places,
    ) -> Option<Vec<&'c str>> {
        let mut due = self.due(row, header, places);
        let title = header.title(first_empty(row, &due)?);
        let mut cells = row.to_vec();
        while let Some(gap) = first_empty(&cells, &due) {
            // Under `op,y,x`, the one operand of `sqrt,4,` stands before its gap.
            let unused = places.operands.iter().filter(|it| !due.contains(it));
            let mut others = (gap..cells.len()).chain(unused.copied());
            let next = others.find(|&at| cells.get(at).is_some_and(|it| !it.is_empty()))?;
            cells.resize(cells.len().max(gap + 1), "");
            let fits = match places.op == Some(gap) {
                true => cells[next].parse::<Op>().is_ok(),
                false => is_numeric(cells[next]),
            };
            let is_unnamed = header.names.get(next).is_none_or(String::is_empty);
            let mut beyond = cells.iter().skip(header.names.len());
            if fits && beyond.any(|cell| !cell.is_empty()) {
                cells.remove(gap);
            } else if fits && (is_unnamed || places.operands.contains(&next)) {
                cells.swap(gap, next);
            } else {
                return None;
            }
            // The operation may only now be in its place.
            due = self.due(&cells, header, places);
        }
        (self.warnings).push(format!("column {title} is empty, so its neighbour is read"));
        Some(cells)
    }

    /// The columns of the operands of `op`, in the order that it takes them.
    fn operands(&mut self, op: Option<Op>, header: &Header, places: &Places) -> Vec<usize> {
        let mut operands = places.operands.clone();
        if let (&[x], Some(2)) = (&operands[..], op.map(Op::arity)) {
            // The header calls y something else, as in `op,x,n`.
            operands.extend(Some(x + 1).filter(|&next| !places.has(next)));
        }
        if let (&[_, y], Some(3)) = (&operands[..], op.map(Op::arity)) {
            // For any other operation, a column z is passed over.
            let next = Some(y + 1).filter(|&next| !places.has(next));
            operands.extend(header.called("z").first().copied().or(next));
        }
        if op == Some(Op::Core(Atan2)) {
            operands.sort_unstable();
            if header.called("x").contains(&operands[0]) {
                self.doubts.push(
                    "atan2 takes y first, so its y is the cell under 'x'; if it is not, put column 'y' first".to_owned(),
                );
            }
        }
        operands
    }

    /// Warns if `cell`, of a column that is not read, holds a unit or mode that would matter.
    fn pass_over(&mut self, cell: &str, header: &Header, column: usize, has_angle: bool) {
        if is_setting(cell) && matters(cell, has_angle, self.defaults) {
            let title = header.title(column);
            self.doubts.push(format!("column {title} is passed over, though it holds '{cell}'; to have it read, call it unit or mode"));
        }
    }

    fn plain(&mut self, cell: &str, row: &Row) -> Result<String, String> {
        self.marks.plain(cell, row.separator, &mut self.warnings)
    }
}

/// True for a cell that holds one number, and after it at most settings and what is expected.
fn is_operand(cell: &str) -> bool {
    is_number(cell::without_settings(before_arrow(cell).trim_end()).0)
}

/// What to say of a `cell` that should hold a number, in the column with this `title`.
fn not_a_number(cell: &str, title: Option<Column>) -> String {
    let column = title.map_or_else(String::new, |title| format!(" of column {title}"));
    let quoted = cell.escape_debug().to_string();
    match cell {
        "" => format!("the cell{column} is empty"),
        _ if cell::is_error(cell) => {
            format!("the cell{column} holds the spreadsheet's error {quoted}")
        }
        _ => format!("the cell '{quoted:.40}'{column} is not a number"),
    }
}

/// The leftmost of `columns` that has nothing in `cells`.
fn first_empty(cells: &[&str], columns: &[usize]) -> Option<usize> {
    let is_empty = |&column: &usize| cells.get(column).is_none_or(|it| it.is_empty());
    columns.iter().copied().filter(is_empty).min()
}

/// True if the unit or mode `word` would change an answer from that under `settings`.
pub fn matters(word: &str, has_angle: bool, settings: Settings) -> bool {
    let is_ignored = word.parse::<Unit>().is_ok() && !has_angle;
    !is_ignored
        && settings
            .with([word])
            .is_ok_and(|changed| changed != settings)
}

/// The cells of `row` up to a `#` in a column that `is_read`. In a table, `#DIV/0!` there is an error.
fn uncommented(
    row: &Row,
    is_table: bool,
    is_read: impl Fn(usize) -> bool,
) -> Result<Vec<&str>, String> {
    let mut cells = Vec::new();
    for column in 0..row.cells.len() {
        let cell = row.cell(column);
        let Some(at) = cell.find('#').filter(|_| is_read(column)) else {
            cells.push(cell);
            continue;
        };
        // A row that starts with `#` has shown no separator.
        let comment = cell[at..]
            .split([',', ';', '\t', '"'])
            .next()
            .unwrap_or_default();
        if is_table && cell::is_error(comment) {
            let error = comment.escape_debug();
            return Err(format!("a cell holds the spreadsheet's error {error}"));
        }
        cells.push(cell[..at].trim_end());
        break;
    }
    Ok(cells)
}

/// Puts `->` before the first number that is no operand, unless there is one.
fn insert_arrow(cells: &mut Vec<String>) {
    let result = match cells[0].parse::<Op>() {
        _ if cells.iter().any(|cell| before_arrow(cell) != cell) => None,
        Ok(op) => (0..cells.len())
            .filter(|&at| is_numeric(&cells[at]))
            .nth(op.arity()),
        // The first cell may be a whole request.
        Err(_) => Some(1).filter(|_| cells.get(1).is_some_and(|cell| is_numeric(cell))),
    };
    if let Some(at) = result {
        cells.insert(at, "->".to_owned());
    }
}
