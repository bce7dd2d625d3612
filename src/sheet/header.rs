//! What a header says of the columns under it.

use super::rows::Row;
use super::Columns;
use crate::report::Usage;
use dekatron_model::any::{Op, Settings, Unit};
use dekatron_model::open::Op::Atan2;
use std::fmt;
use std::str::FromStr;

const OP: &[&str] = &["op", "operation", "function"];
const UNIT: &[&str] = &["unit", "units", "angle", "angle unit"];
const MODE: &[&str] = &["mode", "round", "rounding", "rounding mode", "settings"];
const RESULT: &[&str] = &["result", "expected", "answer"];
const FLAGS: &[&str] = &["flags", "flag"];
/// A larger number, such as a year, is a column's name.
const MAX_NUMBER: usize = 999;
/// For a number among the columns that was meant as an operand.
pub const CONSTANTS: &str = "to compute with a constant, use --formula";

/// A column that the user asks for.
#[derive(Clone, Debug, PartialEq)]
pub enum Column {
    /// From 1.
    Number(usize),
    Name(String),
}

impl FromStr for Column {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, Self::Err> {
        match word.trim().parse() {
            Ok(0) => Err(format!("columns are numbered from 1; {CONSTANTS}")),
            Ok(number @ ..=MAX_NUMBER) => Ok(Self::Number(number)),
            _ if word.trim().is_empty() => Err("a column needs a name or a number".to_owned()),
            _ => Ok(Self::Name(word.trim().to_owned())),
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Name(name) => write!(f, "'{}'", name.escape_debug()),
        }
    }
}

/// The columns of a request's parts, from 0.
#[derive(Clone, Default)]
pub struct Places {
    pub op: Option<usize>,
    /// Those of x and y; one that is not named is missing.
    pub operands: Vec<usize>,
    pub unit: Option<usize>,
    pub mode: Option<usize>,
    pub result: Option<usize>,
    pub flags: Option<usize>,
}

impl Places {
    /// True if the column has one of the parts.
    pub fn has(&self, column: usize) -> bool {
        let others = [self.op, self.unit, self.mode, self.result, self.flags];
        self.operands.contains(&column) || others.contains(&Some(column))
    }
}

/// The names above a table's columns. A table whose columns are chosen by number may have none.
#[derive(Clone, Default)]
pub struct Header {
    pub names: Vec<String>,
    pub separator: u8,
    /// `None` if the names say nothing, so that the cells are read from left to right.
    pub places: Option<Places>,
    /// In that case, the columns whose first rows hold only remarks.
    pub remarks: Vec<usize>,
}

impl Header {
    /// `row` as the header of a table of `columns`.
    pub fn new(row: &Row, columns: &Columns) -> Self {
        let names = (0..row.cells.len()).map(|column| row.cell(column).to_owned());
        let header = Self {
            names: names.collect(),
            separator: row.separator,
            ..Self::default()
        };
        header.placed(columns)
    }

    /// This header, with the places of `columns` in it.
    pub fn placed(mut self, columns: &Columns) -> Self {
        self.places = match columns {
            Columns::Request | Columns::Vector => self.of_requests(),
            Columns::Operands(op) => self.of_operands(*op),
            Columns::Chosen(choice) => self.of_chosen(&choice.columns),
        };
        self
    }

    fn of_requests(&self) -> Option<Places> {
        let operands = [self.first(&["x"]), self.first(&["y"])];
        let mut places = self.around([operands[0]?].into_iter().chain(operands[1]).collect());
        let unnamed = || (0..self.names.len()).find(|&column| !places.has(column));
        places.op = self.first(OP).or_else(|| operands[1].and(unnamed()));
        (places.op.is_some() || operands[1].is_some()).then_some(places)
    }

    fn of_operands(&self, op: Op) -> Option<Places> {
        let named = |(letter, own): (&&str, &&str)| {
            let own = || self.first(&[own]).filter(|_| op != Op::Core(Atan2));
            self.first(&[letter]).or_else(own)
        };
        let operands = ["x", "y", "z"].iter().zip(op.operands()).map(named);
        Some(self.around(operands.collect::<Option<_>>()?))
    }

    fn of_chosen(&self, chosen: &[Column]) -> Option<Places> {
        let place = |column: &Column| match column {
            Column::Number(number) => Some(number - 1),
            Column::Name(name) => self.first(&[name]),
        };
        Some(self.around(chosen.iter().map(place).collect::<Option<_>>()?))
    }

    /// These `operands`, and the columns of the other parts but the operation.
    fn around(&self, operands: Vec<usize>) -> Places {
        let other = |names| self.first(names).filter(|at| !operands.contains(at));
        Places {
            op: None,
            unit: other(UNIT),
            mode: other(MODE),
            result: other(RESULT),
            flags: other(FLAGS),
            operands,
        }
    }

    fn first(&self, names: &[&str]) -> Option<usize> {
        let mut found = names.iter().flat_map(|name| self.called(name));
        found.next()
    }

    /// The columns of this name: to the letter, or else in either case, or else without a unit in brackets.
    pub fn called(&self, name: &str) -> Vec<usize> {
        let forms: [fn(&str) -> String; 3] = [str::to_owned, str::to_lowercase, |name| {
            let bare = name.split(['(', '[']).next().unwrap_or_default();
            bare.trim().to_lowercase()
        }];
        let wanted = [name.to_owned(), name.to_lowercase(), name.to_lowercase()];
        let matches = |(form, wanted): (&fn(&str) -> String, &String)| {
            let columns = (0..self.names.len()).filter(|&at| form(&self.names[at]) == *wanted);
            Some(Vec::from_iter(columns)).filter(|columns| !columns.is_empty())
        };
        forms
            .iter()
            .zip(&wanted)
            .find_map(matches)
            .unwrap_or_default()
    }

    /// Fails unless each of the `columns` that are read is there, once.
    pub fn must_have(&self, columns: &Columns) -> Result<(), Usage> {
        let read = match (columns, &self.places) {
            (Columns::Chosen(choice), _) => choice.columns.clone(),
            (_, None) => Vec::new(),
            (_, Some(places)) => {
                let expected = [places.result, places.flags].into_iter().flatten();
                let expected = expected.filter(|_| matches!(columns, Columns::Vector));
                let read = (places.operands.iter().copied().chain(places.op)).chain(expected);
                // `x (m)` was found as `x`, and so is `x (ft)`.
                let name = |at: usize| self.names[at].split(['(', '[']).next().unwrap_or_default();
                let names = read.map(|at| name(at).trim()).filter(|it| !it.is_empty());
                names.map(|name| Column::Name(name.to_owned())).collect()
            }
        };
        for column in &read {
            let count = match column {
                Column::Name(name) => self.called(name).len(),
                Column::Number(number) => usize::from(*number <= self.names.len()),
            };
            let fault = match (count, columns) {
                (0, _) => format!("there is no column {column}"),
                (1, _) => continue,
                (_, Columns::Chosen(_)) => {
                    format!("{count} columns are called {column}, so give the number of one")
                }
                _ => format!("{count} columns are called {column}, so rename all but one"),
            };
            let titles = (0..self.names.len()).map(|at| self.title(at).to_string());
            let titles = Vec::from_iter(titles).join(", ");
            let advice = self.advice(column, columns).filter(|_| count == 0);
            let advice = advice.map_or_else(String::new, |advice| format!("; {advice}"));
            return Err(Usage(format!("{fault}; the header has {titles}{advice}")));
        }
        Ok(())
    }

    /// What may have been meant by a `column` that is not there.
    fn advice(&self, column: &Column, columns: &Columns) -> Option<String> {
        let is_formula = matches!(columns, Columns::Chosen(choice) if choice.is_formula);
        match column {
            Column::Name(word) if is_formula => {
                let has_it = |name: &&String| {
                    let mut words = name.split(|c: char| !c.is_alphanumeric());
                    words.any(|own| own.to_lowercase() == word.to_lowercase())
                };
                Some(format!("write [{}]", self.names.iter().find(has_it)?))
            }
            Column::Name(word) if word.parse::<f64>().is_err() => None,
            _ => (!is_formula).then(|| CONSTANTS.to_owned()),
        }
    }

    /// How many columns have a name.
    pub fn named(&self) -> usize {
        self.names.iter().filter(|name| !name.is_empty()).count()
    }

    /// A column, for a message: `'price'`, or `3` if it has no name.
    pub fn title(&self, column: usize) -> Column {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => Column::Name(name.clone()),
            None => Column::Number(column + 1),
        }
    }

    /// The units and modes that the operands' names mention, as `Angle (deg)` does, with those names.
    pub fn settings(&self) -> Vec<(Column, String)> {
        let is_read = |&column: &usize| match &self.places {
            Some(places) => places.operands.contains(&column),
            None => true,
        };
        let mut found = Vec::new();
        for column in (0..self.names.len()).filter(is_read) {
            let name = self.names[column].replace(['°', 'º'], " deg ");
            let aside = name.split_once(['(', '[']).map_or("", |parts| parts.1);
            // A mode's name is an everyday word, as in `floor area`, so it counts only in brackets.
            let modes = aside.split([')', ']', ',', ' ']);
            let units = name.split(|c: char| !c.is_alphabetic());
            let units = units.filter(|word| word.parse::<Unit>().is_ok());
            let words = units.chain(modes.filter(|word| Settings::default().with([*word]).is_ok()));
            found.extend(words.map(|word| (self.title(column), word.to_owned())));
        }
        found
    }
}
