//! A row of a table whose operands stand in columns that the user chose.

use super::{not_a_number, Line, Reader};
use crate::arithmetic::is_setting;
use crate::sheet::cell::{self, is_number};
use crate::sheet::header::{Header, Places};
use crate::sheet::rows::Row;
use crate::sheet::width::too_many;

impl Reader<'_> {
    /// One numeral for each operand, and then the row's unit and mode.
    pub(super) fn chosen(
        &mut self,
        row: &Row,
        header: &Header,
        places: &Places,
        has_angle: bool,
    ) -> Result<Option<Line>, String> {
        let (width, first) = (header.names.len(), row.cell(0));
        let last = places.operands.iter().copied().max().unwrap_or_default();
        // `#1` is a row's number, and `#N/A` an operand.
        let is_whole = row.cells.len() >= width.max(last + 1) && !first.starts_with("# ");
        let is_numbered = is_whole && !places.operands.contains(&0);
        let is_comment = first.starts_with('#') && !is_numbered && !cell::is_error(first);
        if is_comment || row.filled().next().is_none() {
            // It may be a row of `# 10 screws`, or start with the `####` of a narrow column.
            if row.cells.len() >= width && places.operands.iter().any(|&at| is_number(row.cell(at)))
            {
                (self.warnings)
                    .push("the row starts with '#', and is copied as a comment".to_owned());
            }
            return Ok(None);
        }
        let mut cells = Vec::from_iter((0..row.cells.len()).map(|column| row.cell(column)));
        let is_read = |&column: &usize| places.has(column) || (width > 0 && column >= width);
        let mut ends = (last..cells.len()).filter(is_read);
        if let Some((column, kept)) = ends.find_map(|at| Some((at, before_comment(row.cell(at))?)))
        {
            if column == last && !kept.is_empty() {
                let (cell, title) = (cells[column].escape_debug(), header.title(column));
                (self.warnings).push(format!("'{cell}' in column {title} is read up to its '#'"));
            }
            cells.truncate(column);
            cells.push(kept);
        }
        if width > 0 && cells.iter().skip(width).any(|cell| !cell.is_empty()) {
            return Err(too_many(width));
        }
        if cells.len() == row.cells.len() {
            (self.doubts).extend(self.narrowest.check(row, &places.operands, width)?);
        }

        let at = |column: usize| cells.get(column).copied().unwrap_or_default();
        let (mut numerals, mut settings) = (Vec::new(), Vec::new());
        for &column in &places.operands {
            let (number, own) = cell::without_settings(at(column));
            if !is_number(number) {
                return Err(not_a_number(at(column), Some(header.title(column))));
            }
            numerals.push(self.plain(number, row)?);
            settings.extend(own);
        }
        for (column, &cell) in cells.iter().enumerate() {
            let is_unit = places.unit == Some(column);
            if places.operands.contains(&column) || cell.is_empty() {
            } else if (is_unit || places.mode == Some(column)) && is_setting(cell) {
                settings.push(cell);
            } else if is_unit && has_angle && !is_number(cell) {
                // Beside a formula's other operands, it may be about something else, like kilograms.
                let cause = format!(
                    "column {} holds what is no angle unit",
                    header.title(column)
                );
                match places.operands.len() {
                    1 => {
                        return Err(format!(
                            "{cause}: '{:.40}'",
                            cell.escape_debug().to_string()
                        ))
                    }
                    _ => self.doubts.push(format!("{cause}, which is passed over")),
                }
            } else {
                self.pass_over(cell, header, column, has_angle);
            }
        }
        numerals.extend(settings.into_iter().map(str::to_owned));
        Ok(Some(Line {
            text: numerals.join(" "),
            advice: "",
        }))
    }
}

/// `2` of `2 # a remark`, but not of `2 # 5`, which may be anything.
fn before_comment(cell: &str) -> Option<&str> {
    let (kept, comment) = cell.split_once('#')?;
    let is_remark = comment.trim_start().starts_with(char::is_alphabetic);
    (is_remark && !cell::is_error(cell)).then(|| kept.trim_end())
}
