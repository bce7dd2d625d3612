//! Which decimal mark a table has, and so what `1,234` and `1.234` mean in it.

use super::cell::{self, Currency, Mark, Reading};
use std::net::Ipv4Addr;

/// The marks that some cells have shown beyond doubt.
#[derive(Clone, Copy, Default, PartialEq)]
struct Shown([bool; 2]);

impl Shown {
    fn has(self, mark: Mark) -> bool {
        self.0[mark as usize]
    }

    fn only(self) -> Option<Mark> {
        let is_alone = |&mark: &Mark| self.has(mark) && !self.has(mark.other());
        [Mark::Point, Mark::Comma].into_iter().find(is_alone)
    }
}

/// What is known of a table's decimal mark.
#[derive(Default)]
pub struct Marks {
    /// By `--decimal-mark`.
    given: Option<Mark>,
    /// Without a header each row has its own form, and what others show can only raise a doubt.
    is_one_table: bool,
    operands: Shown,
    /// These count for less: `1.2` may be the number of a section.
    others: Shown,
    has_doubtful_point: bool,
    /// The first doubtful cell whose reading nothing spoke against: the mark, the cell and its numeral.
    assumed: Option<(Mark, String, String)>,
}

impl Marks {
    pub fn new(given: Option<Mark>, is_one_table: bool) -> Self {
        Self {
            given,
            is_one_table,
            ..Self::default()
        }
    }

    pub fn is_given(&self) -> bool {
        self.given.is_some()
    }

    pub fn learn(&mut self, cell: &str, is_operand: bool) {
        if self.is_given() || !cell.contains(['.', ',']) {
            return;
        }
        let (shown, mark) = match cell::read(cell::without_setting(cell).0) {
            Some(Reading::Clear(_, Some(mark))) if is_operand => (&mut self.operands, mark),
            Some(Reading::Clear(_, Some(mark))) if cell.parse::<Ipv4Addr>().is_err() => {
                (&mut self.others, mark)
            }
            Some(Reading::Ambiguous(_, Currency::English)) => (&mut self.others, Mark::Point),
            Some(Reading::Ambiguous(..)) => {
                self.has_doubtful_point |= is_operand && cell.contains('.');
                return;
            }
            _ => return,
        };
        shown.0[mark as usize] = true;
    }

    /// A warning if what has been learnt since speaks against the reading of an earlier cell.
    pub fn second_thought(&mut self) -> Option<String> {
        let other = self.assumed.as_ref()?.0.other();
        let is_shown = self.is_shown(other);
        let (_, cell, numeral) = self.assumed.take_if(|_| is_shown)?;
        Some(format!(
            "this row's decimal mark is the {other}, but '{cell}' above was read as {numeral}; --decimal-mark settles it"
        ))
    }

    fn is_shown(&self, mark: Mark) -> bool {
        self.operands.has(mark) || self.others.has(mark)
    }

    /// The table's mark, if it is known.
    pub fn agreed(&self) -> Option<Mark> {
        let shown = match self.operands == Shown::default() {
            true => self.others,
            false => self.operands,
        };
        self.given.or(shown.only().filter(|_| self.is_one_table))
    }

    /// The mark for answers between these `separator`s, under which the table reads the same again.
    pub fn written(&self, separator: u8) -> Mark {
        self.agreed().unwrap_or(match separator {
            b';' if !self.has_doubtful_point => Mark::Comma,
            _ => Mark::Point,
        })
    }

    /// `cell`, of a row with this `separator`, with its number made plain. What stays in doubt is
    /// warned of or refused, and what is no number is left as it is.
    pub fn plain(
        &mut self,
        cell: &str,
        separator: u8,
        warnings: &mut Vec<String>,
    ) -> Result<String, String> {
        let (number, setting) = cell::without_setting(cell);
        let quoted = || number.escape_debug().to_string();
        let numeral = match cell::read(number) {
            Some(Reading::Clear(numeral, mark)) => {
                if let Some(mark) = mark.filter(|mark| self.given == Some(mark.other())) {
                    warnings.push(format!(
                        "'{}' is read as {numeral}, with a decimal {mark} in spite of --decimal-mark",
                        quoted()
                    ));
                }
                numeral
            }
            Some(Reading::Ambiguous(numerals, currency)) => {
                self.settle(quoted(), &numerals, currency, separator, warnings)?
            }
            // Several words, as in `add 1,5 2;`.
            None if separator == b';' && cell.contains(' ') => return Ok(cell.replace(',', ".")),
            None => return Ok(cell.to_owned()),
        };
        Ok(format!("{numeral} {setting}").trim_end().to_owned())
    }

    /// Chooses between the `numerals` that `cell` has under the two marks.
    fn settle(
        &mut self,
        cell: String,
        numerals: &[String; 2],
        currency: Currency,
        separator: u8,
        warnings: &mut Vec<String>,
    ) -> Result<String, String> {
        // The reading where nothing else is known, and whether that needs no word.
        let (usual, is_safe) = match (currency, cell.contains(','), separator) {
            (Currency::English, ..) => (Some(Mark::Point), true),
            (_, true, b';') => (Some(Mark::Comma), true),
            (_, true, _) => (None, separator == b','),
            (Currency::Other, ..) | (.., b';') => (Some(Mark::Point), false),
            (Currency::None, ..) => (Some(Mark::Point), true),
        };
        let Some(mark) = self.agreed().or(usual) else {
            let [point, comma] = numerals;
            return Err(format!(
                "the comma in '{cell}' is ambiguous; give --decimal-mark . for {point}, or --decimal-mark , for {comma}"
            ));
        };
        let [numeral, other] = [mark, mark.other()].map(|mark| &numerals[mark as usize]);
        let is_backed = self.is_one_table && self.operands.has(mark);
        if self.is_given() {
        } else if usual == Some(mark.other()) {
            warnings.push(format!(
                "'{cell}' is read as {numeral}, since this table's decimal mark is the {mark}; --decimal-mark settles it"
            ));
        } else if self.is_shown(mark.other()) || !(is_safe || is_backed) {
            warnings.push(format!(
                "'{cell}' is read as {numeral}; if the decimal mark is the {}, write {other} or give --decimal-mark",
                mark.other()
            ));
        } else if self.assumed.is_none() {
            // Only commas between the cells show which country a table is from.
            let is_guess = self.is_one_table && separator != b',' && !self.is_shown(mark);
            if is_guess && mark == Mark::Point {
                warnings.push(format!(
                    "'{cell}' is read as {numeral}, and so are its like below; if the point marks thousands, give --decimal-mark ,"
                ));
            }
            self.assumed = Some((mark, cell, numeral.clone()));
        }
        Ok(numeral.clone())
    }
}
