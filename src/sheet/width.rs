//! Rows with more cells than their header.
//!
//! Empty cells at a row's end are harmless padding, unless a separator within a cell has pushed
//! them there, as in `nut,1,234.50,2,`.

use super::cell::{is_number, parted_thousands};
use super::rows::Row;

/// How likely it is that two of a row's cells are one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Parted {
    /// The operands would be no numbers.
    No,
    Perhaps,
    /// They look like `1,234.50`.
    Likely,
}

/// The narrowest of a table's first rows.
#[derive(Default)]
pub struct Narrowest {
    /// Their number of cells, and the least that speaks for a parted cell in any of them.
    least: Option<(usize, Parted)>,
    rows: usize,
}

impl Narrowest {
    /// Notes `row`, which should have numbers in the columns of its `operands`.
    pub fn learn(&mut self, row: &Row, operands: &[usize]) {
        if operands.iter().any(|&column| is_number(row.cell(column))) {
            let own = (row.cells.len(), parted(row, operands).0);
            self.least = Some(self.least.map_or(own, |least| least.min(own)));
            self.rows += 1;
        }
    }

    /// Fails if the `operands` of `row` may have been pushed out of their columns, under a header of
    /// `width` cells, or 0 for none. Gives a warning where that is less likely.
    pub fn check(
        &self,
        row: &Row,
        operands: &[usize],
        width: usize,
    ) -> Result<Option<String>, String> {
        let (least, least_parted) = self.least.unwrap_or((width, Parted::Likely));
        if row.cells.len() <= if width == 0 { least } else { width } {
            return Ok(None);
        }
        let (own, cell) = parted(row, operands);
        let advice = format!("if '{}' is one cell, put it in quotes", cell.escape_debug());
        let is_like_all = row.cells.len() == least && self.rows > 1;
        match (own, least_parted) {
            (Parted::Likely, _) if width == 0 => Ok(Some(format!(
                "the row has more cells than others; {advice}"
            ))),
            (Parted::No, _) => Ok(None),
            _ if width == 0 => Ok(None),
            (_, Parted::No) if is_like_all => Ok(None),
            (_, Parted::Perhaps) if is_like_all => Ok(Some(format!(
                "the rows have more cells than the header's {width}; a cell that holds a separator needs quotes"
            ))),
            _ => Err(format!("{}; {advice}", too_many(width))),
        }
    }
}

pub fn too_many(width: usize) -> String {
    format!("the row has more cells than the header's {width}")
}

/// The likeliest two neighbours to be one cell, of those that would change the `operands`.
fn parted(row: &Row, operands: &[usize]) -> (Parted, String) {
    let separator = char::from(row.separator);
    let candidates = (0..operands.iter().max().map_or(0, |last| last + 1)).map(|at| {
        let (left, right) = (row.cell(at), row.cell(at + 1));
        let joined = format!("{left}{separator}{right}");
        let holds_a_number = |&column: &usize| match column == at {
            true => is_number(&joined),
            false => is_number(row.cell(column + usize::from(column > at))),
        };
        let digits = left.trim_start_matches(|c: char| !c.is_alphanumeric());
        let likelihood =
            if left.is_empty() || right.is_empty() || !operands.iter().all(holds_a_number) {
                Parted::No
            } else if separator == ',' && parted_thousands(digits, ',', right).is_some() {
                Parted::Likely
            } else {
                Parted::Perhaps
            };
        (likelihood, joined)
    });
    let likeliest = candidates.max_by_key(|candidate| candidate.0);
    likeliest.unwrap_or((Parted::No, String::new()))
}
