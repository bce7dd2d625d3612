//! What is said about text that cannot be read.

use std::fmt::Display;

/// A message quotes this many characters of a word at most.
const QUOTED: usize = 40;

/// Text that is no number, name, request or vector. The message names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct ParseError(String);

/// `word` in quotes, cut short if it is long, with invisible characters spelt out.
pub(crate) fn quote(word: &str) -> String {
    let head: String = word.chars().take(QUOTED).collect();
    let more = if head.len() < word.len() { "..." } else { "" };
    format!("'{}{more}'", head.escape_debug())
}

impl ParseError {
    pub(crate) fn not_a_number(word: &str) -> Self {
        Self(format!("{} is not a number", quote(word)))
    }

    pub(crate) fn comma(word: &str) -> Self {
        Self(format!(
            "the comma in {} is ambiguous; write a decimal point (1.5), no thousands separator (1500), or a space between operands (1 5)",
            quote(word)
        ))
    }

    pub(crate) fn does_not_fit(word: &str, format: impl Display, digits: u32) -> Self {
        Self(format!(
            "{} is not a {format} number: it has more than {digits} digits or is out of range",
            quote(word)
        ))
    }

    pub(crate) fn unknown(kind: &str, word: &str, hint: &str) -> Self {
        Self(format!("unknown {kind} {}{hint}", quote(word)))
    }

    pub(crate) fn ambiguous(word: &str, choices: &str) -> Self {
        Self(format!("{} is ambiguous; write {choices}", quote(word)))
    }

    pub(crate) fn conflict(earlier: impl Display, later: impl Display) -> Self {
        Self(format!(
            "both '{earlier}' and '{later}' are given; choose one"
        ))
    }

    pub(crate) fn arity(op: impl Display, letters: &[&str], given: usize) -> Self {
        let wanted = ["one operand", "two operands", "three operands"][letters.len() - 1];
        Self(format!(
            "'{op}' takes {wanted} ({op} {}), not {given}",
            letters.join(" ")
        ))
    }

    pub(crate) fn only_open(name: impl Display) -> Self {
        Self(format!("'{name}' needs the types of dekatron_model::open"))
    }

    pub(crate) fn foreign(number: impl Display) -> Self {
        Self(format!(
            "'{number}' is a number of another format or design"
        ))
    }

    pub(crate) fn shape(message: &str) -> Self {
        Self(message.to_owned())
    }
}
