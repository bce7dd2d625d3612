//! Files of requests or vectors, as lines or as a spreadsheet's rows.
//!
//! [`head`] finds the header, [`rows`] parts each line into cells, and [`line`] makes of those the
//! text that the model's parser reads. With no header, each row shows its own separator.

mod cell;
mod copy;
mod currency;
mod head;
mod header;
mod line;
mod marks;
mod rows;
#[cfg(test)]
mod tests;
mod totals;
mod width;

pub use cell::{parted_thousands, split_number, Mark};
pub use copy::Copy;
pub use header::{Column, CONSTANTS};

use crate::arithmetic::is_setting;
use crate::input::{Ahead, Source, Wait};
use crate::report::Usage;
use anyhow::Result;
use copy::Style;
use dekatron_model::any::{Op, Settings, Unit};
use head::{Head, HEAD_LINES};
use header::Header;
use line::{Line, Reader};
use marks::Marks;
use rows::{Row, Splitter, WHOLE};
use std::collections::BTreeSet;
use totals::Totals;
use width::Narrowest;

/// So many warnings are remembered, so as not to be given twice.
const MAX_DOUBTS: usize = 100;

#[derive(clap::Args)]
pub struct MarkArgs {
    /// The decimal mark of a table's cells, which settles how 1,234 and 1.234 are read [default: the
    /// one that the table shows]
    #[arg(long, value_name = "MARK")]
    pub decimal_mark: Option<Mark>,
}

/// What the rows of a file hold.
#[derive(Clone)]
pub enum Columns {
    Request,
    /// A request, then the result and its flags; in cells they need no `->`.
    Vector,
    /// The operands of this operation, and perhaps a unit and a mode.
    Operands(Op),
    /// Anything, with operands in some columns. A row's line has their numerals, then its settings.
    Chosen(Choice),
}

/// The columns that a command asks for.
#[derive(Clone, Default)]
pub struct Choice {
    pub columns: Vec<Column>,
    /// Names that are columns only if the header has them. Those are added to the others.
    pub optional: Vec<String>,
    /// The answers depend on the angle unit.
    pub has_angle: bool,
    pub is_formula: bool,
}

impl Columns {
    fn op(&self) -> Option<Op> {
        match self {
            Self::Operands(op) => Some(*op),
            Self::Request | Self::Vector | Self::Chosen(_) => None,
        }
    }
}

/// A row of a file.
pub struct Entry {
    /// That of its first line, from 1.
    pub number: u64,
    /// About how many bytes of the source come before it.
    pub offset: u64,
    pub content: Content,
    /// Of what it may have meant instead.
    pub warnings: Vec<String>,
    cells: Vec<String>,
    is_legacy: bool,
}

#[derive(Debug, PartialEq)]
pub enum Content {
    /// The line `sep=;`.
    Declaration,
    /// Anything above the header.
    Title,
    Header {
        /// Some text above it was passed over.
        has_title: bool,
    },
    /// Nothing but separators, or a comment.
    Blank,
    Line(Line),
    /// Why it cannot be read.
    Bad(String),
}

pub struct Sheet {
    lines: Ahead,
    splitter: Splitter,
    columns: Columns,
    defaults: Settings,
    declared: Option<u8>,
    header: Option<Header>,
    /// The units and modes that the header mentions.
    mentioned: Vec<(Column, String)>,
    /// How many lines are still to come before the header, until that has been read.
    above: Option<usize>,
    /// How many lines of titles there are, where there is no header.
    titles: usize,
    has_title: bool,
    /// Those of the rows so far, and of the first rows to come.
    marks: Marks,
    narrowest: Narrowest,
    totals: Totals,
    /// Warnings that hold for a whole column are given once.
    doubted: BTreeSet<String>,
    style: Style,
}

impl Sheet {
    /// Reads ahead as far as it takes to know the table's form.
    pub fn open(
        source: Source,
        mut columns: Columns,
        defaults: Settings,
        mark: Option<Mark>,
    ) -> Result<Self> {
        let has_requests = !matches!(columns, Columns::Chosen(_));
        let (mut lines, splitter) = (source.ahead()?, Splitter { has_requests });
        let head = Head::find(&mut lines, splitter, &columns);
        let (above, mut header) = head.header.unzip();
        if let Columns::Chosen(choice) = &mut columns {
            let is_name = |column: &&Column| matches!(column, Column::Name(_));
            if let (Some(name), None) = (choice.columns.iter().find(is_name), &header) {
                lines.failure()?;
                let number = if choice.is_formula { ", as in [1]" } else { "" };
                let advice = format!("give the column's number, from 1{number}");
                return Err(Usage(format!(
                    "there is no header with the column {name}; {advice}"
                ))
                .into());
            }
            let found = header.unwrap_or_else(|| Header {
                separator: head.first_data.unwrap_or(b','),
                ..Header::default()
            });
            let optional = choice.optional.drain(..);
            let present = optional.filter(|name| !found.called(name).is_empty());
            choice.columns.extend(present.map(Column::Name));
            header = Some(found.placed(&columns));
        }
        if let (Some(header), Some(_)) = (&header, above) {
            header.must_have(&columns)?;
        }
        let mut sheet = Self {
            style: Style {
                separator: b',',
                mark: Mark::Point,
                width: 0,
                is_marked: lines.is_marked(),
                is_legacy: false,
            },
            lines,
            splitter,
            columns,
            defaults,
            declared: head.declared,
            mentioned: header.iter().flat_map(Header::settings).collect(),
            marks: Marks::new(mark, header.is_some()),
            narrowest: Narrowest::default(),
            totals: Totals::default(),
            header,
            above,
            titles: head.titles,
            has_title: false,
            doubted: BTreeSet::new(),
        };
        sheet.survey();
        Ok(sheet)
    }

    /// Learns the table's decimal mark, its width and its columns of remarks from its first rows.
    fn survey(&mut self) {
        let separator = self.separator();
        let Some(header) = &mut self.header else {
            return;
        };
        let mut in_use = BTreeSet::new();
        let (mut at, mut width) = (self.above.unwrap_or(self.titles), 0);
        while let Some(row) = self
            .splitter
            .row(&mut self.lines, at, separator, Wait::Briefly)
        {
            let row = row.unwrap_or_default();
            if Some(at) != self.above {
                learn(&mut self.marks, &row, Some(header));
                let operands = header.places.as_ref().map(|places| &places.operands[..]);
                self.narrowest.learn(&row, operands.unwrap_or_default());
            }
            self.style.is_legacy |= self.lines.peek(at, Wait::No).is_some_and(|it| it.is_legacy);
            let used = row.filled().filter(|(_, cell)| !cell::is_remark(cell));
            in_use.extend(
                used.map(|(column, _)| column)
                    .filter(|_| Some(at) != self.above),
            );
            width = width.max(row.cells.len());
            at += row.lines.max(1);
            if at >= HEAD_LINES {
                break;
            }
        }
        // A vector's flags are words too.
        if !matches!(self.columns, Columns::Vector) {
            let is_for_op = |column: usize| column == 0 && self.columns.op().is_none();
            let unused =
                (0..header.names.len()).filter(|at| !in_use.contains(at) && !is_for_op(*at));
            header.remarks = unused.filter(|_| !in_use.is_empty()).collect();
        }
        self.style.separator = match (separator.unwrap_or(WHOLE), self.marks.agreed()) {
            (WHOLE, Some(Mark::Comma)) => b';',
            (WHOLE, _) => b',',
            (separator, _) => separator,
        };
        self.style.mark = self.marks.written(self.style.separator);
        self.style.width = self.above.map_or(width, |_| header.names.len());
    }

    /// The separator of every row, if the file has one.
    fn separator(&self) -> Option<u8> {
        let is_chosen = matches!(self.columns, Columns::Chosen(..));
        let shown = self.header.as_ref().map(|header| header.separator);
        self.declared
            .or(shown.filter(|&separator| is_chosen || separator != WHOLE))
    }

    /// The columns that were chosen, each with the name that the header gives it, if any.
    pub fn chosen(&self) -> Vec<(Column, Column)> {
        let (Columns::Chosen(choice), Some(header)) = (&self.columns, &self.header) else {
            return Vec::new();
        };
        let operands = header.places.iter().flat_map(|places| &places.operands);
        let titles = operands.map(|&column| header.title(column));
        choice.columns.iter().cloned().zip(titles).collect()
    }

    /// The header's names; none if the table has no header.
    pub fn names(&self) -> &[String] {
        self.header.as_ref().map_or(&[], |header| &header.names)
    }

    /// Starts to write the table back, with these `names` over the results and the flags.
    pub fn copy(&self, names: [String; 2]) -> std::io::Result<Copy> {
        Copy::start(self.style, names)
    }

    /// The next row; `None` at the end, or if it has not come within `wait`.
    pub fn next(&mut self, wait: Wait) -> Result<Option<Entry>> {
        let separator = self.separator();
        let Some(row) = self.splitter.row(&mut self.lines, 0, separator, wait) else {
            return self.lines.failure().map(|()| None);
        };
        let count = row.as_ref().map_or(1, |row| row.lines);
        let lines = self.lines.take(count);
        let mut warnings = Vec::new();
        let above = self.above;
        self.above = above
            .filter(|&above| above > 0)
            .map(|above| above.saturating_sub(count));
        let content = match (&row, above) {
            (Ok(row), _) if self.declared.is_some() && head::declared(&row.text).is_some() => {
                Content::Declaration
            }
            (_, Some(0)) => Content::Header {
                has_title: self.has_title,
            },
            (_, Some(_)) => {
                let is_text =
                    |row: &Row| row.filled().next().is_some_and(|it| !it.1.starts_with('#'));
                self.has_title |= row.as_ref().map_or(true, is_text);
                Content::Title
            }
            (_, None) if lines[0].number <= self.titles as u64 => Content::Title,
            (Ok(row), None) => self.content(row, &mut warnings)?,
            (Err(cause), None) => Content::Bad(cause.clone()),
        };
        if let (Err(bad), Columns::Chosen(_)) = (&lines[0].text, &self.columns) {
            warnings.push(format!(
                "the row's cells are missing from the copy, as it is {bad}"
            ));
        }
        Ok(Some(Entry {
            number: lines[0].number,
            offset: lines[0].offset,
            content,
            warnings,
            cells: match (row, &lines[0].text) {
                (Ok(row), _) => row.cells,
                (Err(_), text) => text.iter().cloned().collect(),
            },
            is_legacy: lines.iter().any(|line| line.is_legacy),
        }))
    }

    fn content(&mut self, row: &Row, warnings: &mut Vec<String>) -> Result<Content> {
        if let Some(header) = self.another_header(row) {
            header.must_have(&self.columns)?;
            (self.narrowest, self.totals) = Default::default();
            (self.mentioned, self.header) = (header.settings(), Some(header));
            return Ok(Content::Header { has_title: false });
        }
        let has_requests = matches!(self.columns, Columns::Request | Columns::Vector);
        if !has_requests || row.separator != WHOLE {
            learn(&mut self.marks, row, self.header.as_ref());
            warnings.extend(self.marks.second_thought());
        }
        let mut reader = Reader {
            columns: &self.columns,
            header: self.header.as_ref(),
            marks: &mut self.marks,
            narrowest: &self.narrowest,
            defaults: self.defaults,
            warnings: Vec::new(),
            doubts: Vec::new(),
        };
        let line = match reader.line(row) {
            Ok(Some(line)) => line,
            Ok(None) => {
                warnings.extend(reader.warnings);
                return Ok(Content::Blank);
            }
            Err(cause) => return Ok(Content::Bad(cause)),
        };
        warnings.extend(reader.warnings);
        let doubts = reader
            .doubts
            .into_iter()
            .chain(self.contradiction(&line.text));
        for doubt in doubts {
            if !self.doubted.contains(&doubt) {
                // Some name a cell, and memory must not grow with the rows.
                if self.doubted.len() < MAX_DOUBTS {
                    self.doubted.insert(doubt.clone());
                }
                warnings.push(doubt);
            }
        }
        if !has_requests && self.header.is_some() {
            warnings.extend(self.totals.doubt(row, &line.text));
        }
        Ok(Content::Line(line))
    }

    /// `row`, if it is the header of a table that was joined to the one before.
    fn another_header(&self, row: &Row) -> Option<Header> {
        if row.text.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        head::named(row, self.declared, self.splitter, &self.columns)
    }

    /// A warning if the header mentions a unit or mode, and the request `text` gets another by default.
    fn contradiction(&self, text: &str) -> Option<String> {
        let words = || text.split([' ', '\t']);
        self.mentioned.iter().find_map(|(name, word)| {
            let has_angle = match &self.columns {
                Columns::Chosen(choice) => choice.has_angle,
                _ => words().next()?.parse().is_ok_and(Op::has_angle),
            };
            let said = self.defaults.with([word.as_str()]).ok()?;
            let is_unit = said.unit != self.defaults.unit;
            let is_own = |own: &str| {
                is_setting(own) && own.parse::<Unit>().is_ok() == is_unit
            };
            let (option, said, used) = match is_unit {
                true => ("angle", said.unit.name(), self.defaults.unit.name()),
                false => ("round", said.mode.name(), self.defaults.mode.name()),
            };
            (line::matters(word, has_angle, self.defaults) && !words().any(is_own)).then(|| {
                format!("the header says {name}, but {used} is used; for {said}, give --{option} {said}")
            })
        })
    }
}

/// Notes the decimal marks in `row`.
fn learn(marks: &mut Marks, row: &Row, header: Option<&Header>) {
    let places = header.and_then(|header| header.places.as_ref());
    for (column, cell) in row.filled() {
        marks.learn(cell, places.is_none_or(|places| places.has(column)));
    }
}
