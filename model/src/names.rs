//! Looking up operations, units, modes and flags by name.

use crate::ParseError;

/// A word must be at least this similar to a name (1 is equal) for the name to be suggested.
const SIMILAR: f64 = 0.8;
/// No name comes near a word that is longer than this.
const LONGEST: usize = 40;
/// A kind with no more names than this has them all listed in a message.
const FEW: usize = 8;

/// One of a closed set of things, with its name and its other names.
pub(crate) type Entry<T> = (T, &'static str, &'static [&'static str]);

/// The entry that `word` names, in either letter case and with `_` for `-`.
pub(crate) fn find<T>(word: &str, entries: impl IntoIterator<Item = Entry<T>>) -> Option<T> {
    let plain = |byte: u8| {
        if byte == b'_' {
            b'-'
        } else {
            byte.to_ascii_lowercase()
        }
    };
    let is_word = |name: &str| name.len() == word.len() && name.bytes().eq(word.bytes().map(plain));
    let mut entries = entries.into_iter();
    let found = entries
        .find(|(_, name, aliases)| is_word(name) || aliases.iter().any(|alias| is_word(alias)));
    found.map(|(item, ..)| item)
}

/// The error for a `word` that is none of `names`, with the likeliest way out.
pub(crate) fn unknown(kind: &str, word: &str, names: &[&str]) -> ParseError {
    let lower = word.to_lowercase();
    // Reversed, so that the earliest name wins a tie.
    let scored = names
        .iter()
        .rev()
        .filter(|_| word.len() <= LONGEST)
        .map(|name| (strsim::jaro_winkler(&lower, name), name));
    let hint = match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((score, name)) if score >= SIMILAR => format!("; did you mean '{name}'?"),
        _ if names.len() <= FEW => format!("; the choices are {}", names.join(", ")),
        _ => String::new(),
    };
    ParseError::unknown(kind, word, &hint)
}

/// Gives a type with `ALL`, `name()` and `aliases()` its `FromStr` and `Display`. The list pairs
/// each word that people use for more than one thing with the choices.
macro_rules! named {
    ($type:ty, $kind:literal, $ambiguous:expr) => {
        impl $type {
            /// The name of each, in the order of the codes.
            pub fn names() -> Vec<&'static str> {
                Self::ALL.iter().map(|item| item.name()).collect()
            }

            pub(crate) fn find(word: &str) -> Result<Option<Self>, crate::ParseError> {
                let ambiguous =
                    $ambiguous.map(|(name, choices): (_, &str)| (choices, name, &[][..]));
                match crate::names::find(word, ambiguous) {
                    Some(choices) => Err(crate::ParseError::ambiguous(word, choices)),
                    None => Ok(crate::names::find(
                        word,
                        Self::ALL
                            .iter()
                            .map(|&item| (item, item.name(), item.aliases())),
                    )),
                }
            }
        }

        impl std::str::FromStr for $type {
            type Err = crate::ParseError;

            fn from_str(word: &str) -> Result<Self, Self::Err> {
                Self::find(word)?.ok_or_else(|| crate::names::unknown($kind, word, &Self::names()))
            }
        }

        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

pub(crate) use named;
