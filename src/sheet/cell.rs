//! A number as a spreadsheet shows it, rewritten as a plain numeral with the same digits.

use super::currency::without_currency;
use crate::arithmetic::{is_operand, is_setting};
use dekatron_model::any::Op;
use std::fmt;

/// What people put between the thousands, apart from a point, a comma and a plain space.
const THIN_SPACES: [char; 4] = ['\u{a0}', '\u{2007}', '\u{2009}', '\u{202f}'];
const MINUS: [char; 3] = ['-', '\u{2212}', '\u{2013}'];

/// A decimal mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Mark {
    #[value(name = ".", alias = "point")]
    Point,
    #[value(name = ",", alias = "comma")]
    Comma,
}

impl Mark {
    fn symbol(self) -> char {
        match self {
            Self::Point => '.',
            Self::Comma => ',',
        }
    }

    /// What parts the thousands where this is the decimal mark.
    pub(super) fn other(self) -> Self {
        match self {
            Self::Point => Self::Comma,
            Self::Comma => Self::Point,
        }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Point => "point",
            Self::Comma => "comma",
        })
    }
}

/// What a number's currency suggests of its decimal mark.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Currency {
    #[default]
    None,
    /// `$` or `£` comes first, as it seldom does with a decimal comma.
    English,
    /// Any other. Few amounts have three decimals.
    Other,
}

/// The number in a cell.
#[derive(Debug, PartialEq)]
pub enum Reading {
    /// The numeral, and the mark that the cell shows its file to have, if it shows one.
    Clear(String, Option<Mark>),
    /// `1,234` or `1.234`: the numerals under the point and under the comma.
    Ambiguous([String; 2], Currency),
}

/// The number that `cell` holds, if it holds a finite one and nothing else.
pub fn read(cell: &str) -> Option<Reading> {
    let narrow = String::from_iter(cell.chars().map(narrowed));
    let dress = Dress::of(&narrow)?;
    let under = |mark: Mark| dress.numeral(mark);
    Some(match (under(Mark::Point), under(Mark::Comma)) {
        (Some(point), Some(comma)) if point == comma => Reading::Clear(point, None),
        (Some(point), Some(comma)) => Reading::Ambiguous([point, comma], dress.currency),
        (Some(point), None) => Reading::Clear(point, Some(Mark::Point)),
        (None, comma) => Reading::Clear(comma?, Some(Mark::Comma)),
    })
}

/// The ASCII form of a full-width character.
fn narrowed(c: char) -> char {
    match c {
        '！'..='～' => char::from((u32::from(c) - u32::from('！')) as u8 + b'!'),
        _ => c,
    }
}

/// What stands around a number's digits.
#[derive(Default)]
struct Dress<'a> {
    digits: &'a str,
    /// True for a minus, or an accountant's brackets.
    sign: Option<bool>,
    is_percentage: bool,
    currency: Currency,
}

impl<'a> Dress<'a> {
    /// Takes off one sign and one currency or `%`, in any order.
    fn of(cell: &'a str) -> Option<Self> {
        // A spreadsheet keeps text from being run as a formula with this quote.
        let mut rest = cell.strip_prefix('\'').unwrap_or(cell);
        let mut dress = Self::default();
        loop {
            rest = rest.trim();
            let is_money = dress.currency != Currency::None;
            let has_unit = is_money || dress.is_percentage;
            if let Some(whole) = without_dashed_cents(rest) {
                rest = whole;
            } else if let Some((inner, is_negative)) = without_sign(rest) {
                if dress.sign.replace(is_negative).is_some() {
                    return None;
                }
                rest = inner;
            } else if let (Some(inner), false) = (rest.strip_suffix('%'), has_unit) {
                (rest, dress.is_percentage) = (inner, true);
            } else if let (Some(inner), false) = (without_currency(rest), has_unit) {
                dress.currency = match rest.starts_with(['$', '£']) {
                    true => Currency::English,
                    false => Currency::Other,
                };
                rest = inner;
            } else {
                dress.digits = rest;
                if is_money && rest.is_empty() && cell.contains('-') {
                    // `$ -` is the accounting format's zero.
                    (dress.digits, dress.sign) = ("0", None);
                }
                return Some(dress);
            }
        }
    }

    fn numeral(&self, mark: Mark) -> Option<String> {
        let (mantissa, power) = match self.digits.split_once(['e', 'E']) {
            Some((mantissa, power)) => (mantissa, Some(power.replace(MINUS, "-"))),
            None => (self.digits, None),
        };
        let (whole, fraction) = mantissa.split_once(mark.symbol()).unwrap_or((mantissa, ""));
        let by_mark = ungrouped(whole, |c| c == mark.other().symbol());
        let whole = match by_mark.or_else(|| ungrouped(whole, is_group_space)) {
            // No spreadsheet groups digits before an exponent.
            Some(digits) if power.is_none() => digits,
            _ => whole.to_owned(),
        };
        if !are_digits(&format!("{whole}{fraction}")) {
            return None;
        }
        let power = match power {
            Some(power) => power.parse::<i32>().ok()?.into(),
            None => 0i64,
        };
        let sign = if self.sign == Some(true) { "-" } else { "" };
        let point = if fraction.is_empty() { "" } else { "." };
        Some(match power - if self.is_percentage { 2 } else { 0 } {
            0 => format!("{sign}{whole}{point}{fraction}"),
            power => format!("{sign}{whole}{point}{fraction}e{power}"),
        })
    }
}

fn without_sign(text: &str) -> Option<(&str, bool)> {
    let bracketed = || text.strip_prefix('(')?.strip_suffix(')');
    let negative = text
        .strip_prefix(MINUS)
        .or_else(|| text.strip_suffix(MINUS))
        .or_else(bracketed);
    let positive = || Some((text.strip_prefix('+')?, false));
    negative.map(|inner| (inner, true)).or_else(positive)
}

/// `5,` of `5,-`, whose dash stands for no cents and is no minus.
fn without_dashed_cents(text: &str) -> Option<&str> {
    let whole = text.trim_end_matches(MINUS);
    let digits = whole.strip_suffix(['.', ','])?;
    (whole != text && digits.ends_with(|c: char| c.is_ascii_digit())).then_some(whole)
}

fn are_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_group_space(c: char) -> bool {
    matches!(c, ' ' | '\'' | '’') || THIN_SPACES.contains(&c)
}

/// The digits of `1 234` or `1.234.567`, or of India's `12,34,567`, without the `marks` that part them.
fn ungrouped(whole: &str, marks: impl Fn(char) -> bool) -> Option<String> {
    let groups = Vec::from_iter(whole.split(marks));
    let [first, middle @ .., last] = &groups[..] else {
        return None;
    };
    let are_all = |length: usize| middle.iter().all(|group| group.len() == length);
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && (are_all(3) || (are_all(2) && whole.contains(',')))
        && last.len() == 3;
    Some(groups.concat()).filter(|digits| is_grouped && are_digits(digits))
}

/// `30 deg` or `30°` as the number and the setting, and any other cell with an empty one.
pub fn without_setting(cell: &str) -> (&str, &str) {
    let spaced = cell
        .rsplit_once(char::is_whitespace)
        .filter(|parts| is_setting(parts.1));
    let degrees = cell.strip_suffix('°').map(|number| (number, "°"));
    degrees.or(spaced).unwrap_or((cell, ""))
}

/// `30 deg floor` as the number and its settings.
pub fn without_settings(mut cell: &str) -> (&str, Vec<&str>) {
    let mut settings = Vec::new();
    loop {
        let (rest, setting) = without_setting(cell);
        if setting.is_empty() {
            return (cell, settings);
        }
        settings.push(setting);
        cell = rest.trim_end();
    }
}

/// True for a cell that is one operand.
pub fn is_number(cell: &str) -> bool {
    let number = without_setting(cell).0;
    read(number).is_some() || is_operand(number)
}

/// True for a word that is a number, or starts like one.
pub fn is_numeric(word: &str) -> bool {
    let first_digit = word.find(|c: char| c.is_ascii_digit());
    let leads = |at: usize| !word[..at].contains(char::is_alphabetic);
    (first_digit.is_some_and(leads) && !is_setting(word)) || is_number(word)
}

/// True for a formula's failure, like `#DIV/0!`, which is no comment.
pub fn is_error(cell: &str) -> bool {
    let shouts = !cell.contains(|c: char| c.is_lowercase() || c.is_whitespace());
    let ends = cell.ends_with(['!', '?']) || cell.starts_with("#N/") || cell == "#NV";
    cell.starts_with('#') && shouts && cell.len() < 20 && ends
}

/// True for what stands in place of a number that is not known.
pub fn is_missing(cell: &str) -> bool {
    let marks = ["n/a", "na", "null", "none", "-", "?"];
    is_error(cell) || marks.iter().any(|mark| cell.eq_ignore_ascii_case(mark))
}

/// True for text that can be no part of a request.
pub fn is_remark(cell: &str) -> bool {
    let first = cell.split_whitespace().next().unwrap_or_default();
    let is_known = is_setting(first) || first.parse::<Op>().is_ok() || is_missing(cell);
    !is_known && !is_numeric(first) && !is_number(cell) && before_arrow(cell) == cell
}

/// A warning if the operands `left` and `right`, with `between` them, look like one large number.
pub fn parted_thousands(left: &str, between: char, right: &str) -> Option<String> {
    let unsigned = left.trim_start_matches(['-', '+', '\u{2212}']);
    let group = right.split('.').next()?;
    ungrouped(&format!("{unsigned} {group}"), |c| c == ' ')?;
    let (shown, cause) = match between {
        ',' | ' ' => (between, ""),
        _ => (' ', " has a non-breaking or thin space, and"),
    };
    let right = right.escape_debug();
    Some(format!(
        "'{left}{shown}{right}'{cause} is read as two operands; if it is one number, write {left}{right}"
    ))
}

/// A warning if a space that usually marks thousands parts two operands of the request `text`.
pub fn split_number(text: &str) -> Option<String> {
    before_arrow(text).split([' ', '\t']).find_map(|run| {
        let words = Vec::from_iter(run.split(THIN_SPACES));
        let mut pairs = words.windows(2);
        pairs.find_map(|pair| parted_thousands(pair[0], THIN_SPACES[0], pair[1]))
    })
}

/// A line without what it expects.
pub fn before_arrow(text: &str) -> &str {
    &text[..text.find("->").or(text.find('→')).unwrap_or(text.len())]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formatted_number_keeps_its_digits() {
        for (cell, plain) in [
            ("15%", "15e-2"),
            ("-12,50 %", "-12.50e-2"),
            ("1.5E+03%", "1.5e1"),
            ("$4.00", "4.00"),
            ("4,00\u{a0}€", "4.00"),
            ("(5.00)", "-5.00"),
            ("($1,234.00)", "-1234.00"),
            ("KRW 1200", "1200"),
            ("-TRY12,50", "-12.50"),
            ("0.5\u{a0}BTC", "0.5"),
            ("5,- €", "5"),
            ("Fr. 1’200.–", "1200"),
            ("-1.250,--", "-1250"),
            ("$ (1,234.50)", "-1234.50"),
            ("-£7", "-7"),
            ("€ -7", "-7"),
            ("1.234,5-", "-1234.5"),
            ("R$ 1.234,56", "1234.56"),
            ("CHF 1’234.50", "1234.50"),
            ("₹12,34,567", "1234567"),
            ("$ -", "0"),
            ("1 234", "1234"),
            ("1.234.567", "1234567"),
            ("0,125", "0.125"),
            ("1234,567", "1234.567"),
            ("1,234E-02", "1.234e-2"),
            ("１２．５", "12.5"),
            ("'-5", "-5"),
        ] {
            let Some(Reading::Clear(numeral, _)) = read(cell) else {
                panic!("{cell} is {:?}", read(cell));
            };
            assert_eq!(numeral, plain);
        }
    }

    #[test]
    fn what_is_not_one_number_is_left_alone() {
        let cells = "|-|%|$|()|(-5)|--5|$5%|5%%|$$5|1 23|1,2,3|1.2,3|1 1/2|2024-01-05|01.02.2024|12:30|5 kg|5k|SIN 30|30 DEG|SKU123|SKU-123|5 MIO|JAN 2024|EURO 5|USD 5 EUR|1e|1.234 567";
        for cell in cells.split('|') {
            assert_eq!(read(cell), None, "{cell}");
        }
    }

    #[test]
    fn three_digits_after_one_mark_are_ambiguous() {
        let numerals = ["-1234", "-1.234"].map(str::to_owned);
        let reading = Reading::Ambiguous(numerals, Currency::Other);
        assert_eq!(read("-1,234 €"), Some(reading));
    }

    #[test]
    fn a_thin_space_before_three_digits_is_doubted() {
        let doubt = split_number("add\u{a0}-12\u{202f}345.5").unwrap();
        assert!(doubt.ends_with("write -12345.5"), "{doubt}");
        for clear in ["add 1\u{a0}23", "add 0.5\u{a0}234", "add 1 234"] {
            assert_eq!(split_number(clear), None);
        }
    }
}
