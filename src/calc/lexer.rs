//! Splitting an expression into tokens.

use crate::arithmetic::is_operand;
use dekatron_model::open::Op;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Number,
    /// A word, or a column's name in its brackets.
    Name,
    /// A power in raised digits, as in `2⁻³`.
    Superscript,
    /// An operator or bracket in its ASCII form, or any character that has no meaning.
    Symbol(char),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// Its bytes in the expression.
    pub place: Range<usize>,
}

/// The first token from byte `from` on.
pub(super) fn token(text: &str, from: usize) -> Token {
    let rest = text[from..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let (kind, length) = match rest.chars().next() {
        None | Some('#') => (Kind::End, 0),
        Some('0'..='9' | '.') => (Kind::Number, number(rest)),
        Some(c @ ('π' | '∞')) => (Kind::Name, c.len_utf8()),
        Some(c) if lowered(c).is_some() => (Kind::Superscript, run(rest, |c| lowered(c).is_some())),
        Some(c) if c.is_alphabetic() => (Kind::Name, name(rest)),
        Some('[') => bracketed(rest).map_or((Kind::Symbol('['), 1), |length| (Kind::Name, length)),
        Some('*') if rest.starts_with("**") => (Kind::Symbol('^'), 2),
        Some(c) => {
            let plain = match c {
                '\u{2212}' => '-',
                '×' | '·' => '*',
                '÷' => '/',
                other => other,
            };
            (Kind::Symbol(plain), c.len_utf8())
        }
    };
    let start = text.len() - rest.len();
    Token {
        kind,
        place: start..start + length,
    }
}

/// The plain form of a raised digit or minus.
pub(super) fn lowered(c: char) -> Option<char> {
    let mut forms = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars());
    forms.find(|form| form.0 == c).map(|form| form.1)
}

/// The length of the run at the start of `text` whose characters all `belong`.
fn run(text: &str, belong: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belong(c)).unwrap_or(text.len())
}

fn number(text: &str) -> usize {
    let word = run(text, |c| c.is_ascii_alphanumeric());
    if text[..word].to_lowercase().starts_with("0x") && is_operand(&text[..word]) {
        return word;
    }
    let mantissa = run(text, |c| c.is_ascii_digit() || matches!(c, '.' | '_'));
    let Some(signed) = text[mantissa..].strip_prefix(['e', 'E']) else {
        return mantissa;
    };
    let power = signed
        .strip_prefix(['+', '-', '\u{2212}'])
        .unwrap_or(signed);
    match run(power, |c| c.is_ascii_digit()) {
        0 => mantissa,
        digits => text.len() - power.len() + digits,
    }
}

/// The length of `[Unit price]` or `[Length [mm]]`, if it is closed.
fn bracketed(text: &str) -> Option<usize> {
    let mut depth = 0;
    let end = text.find(|c| {
        depth += i32::from(c == '[') - i32::from(c == ']');
        depth == 0
    });
    Some(end? + 1)
}

/// A hyphen is a minus, except inside an operation's name.
fn name(text: &str) -> usize {
    let word = |text| {
        run(text, |c| {
            (c.is_alphabetic() && c != 'π') || c.is_ascii_digit() || c == '_'
        })
    };
    let first = word(text);
    let hyphenated = text[first..]
        .strip_prefix('-')
        .map(|rest| first + 1 + word(rest));
    hyphenated
        .filter(|&length| text[..length].parse::<Op>().is_ok())
        .unwrap_or(first)
}
