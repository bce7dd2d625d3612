//! Looking up operations, units, modes and flags by name.

use crate::ParseError;

/// A word must be at least this similar to a name (1 is equal) for the name to be suggested.
const SIMILAR: f64 = 0.8;
/// A name that is offered without its meaning must be within this many slips of the word, for
/// `half-odd` is much like `half-even` and means something else.
const SLIPS: usize = 2;
/// No name comes near a word that is longer than this.
const LONGEST: usize = 40;
/// A kind with no more names than this has them all listed in a message.
const FEW: usize = 12;

const IEEE_ONLY: &str = "only the IEEE unit has it, with --ieee";
/// Words that mean something, but name nothing here: the kind that they seem to be of, and the way out.
const ELSEWHERE: [(&str, &[&str], &str); 8] = [
    ("mode", &["half-down", "away", "05up"], IEEE_ONLY),
    ("operation", &["fma", "quantize"], IEEE_ONLY),
    (
        "operation",
        &["floor", "ceil", "ceiling", "trunc"],
        "that is round with n = 0, in the mode of that name",
    ),
    ("operation", &["square", "sq"], "a square is pow with y = 2"),
    ("operation", &["cube"], "a cube is pow with y = 3"),
    (
        "operation",
        &["sign", "sgn", "signum"],
        "the sign is compare with y = 0",
    ),
    (
        "operation",
        &["neg", "negate"],
        "a negation is mul with y = -1",
    ),
    (
        "operation",
        &["inv", "recip", "reciprocal"],
        "a reciprocal is div with x = 1",
    ),
];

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

/// A name that may be suggested, and what it stands for if the name alone could mislead.
pub(crate) type Choice = (&'static str, Option<&'static str>);

/// The error for a `word` that is none of `choices`, with the likeliest way out.
pub(crate) fn unknown(kind: &str, word: &str, choices: &[Choice]) -> ParseError {
    let lower = word.to_lowercase();
    // `sin⁻¹` looks most like `sin`, and means `asin`.
    let inverted = ["⁻¹", "^-1", "-1"].map(|power| lower.strip_suffix(power));
    let lower = (inverted.iter().flatten().next()).map_or(lower.clone(), |name| format!("a{name}"));
    let plain = lower.replace('_', "-");
    let mut elsewhere = ELSEWHERE.iter().filter(|entry| kind.ends_with(entry.0));
    if let Some((.., way_out)) = elsewhere.find(|entry| entry.1.contains(&plain.as_str())) {
        return ParseError::unknown(kind, word, &format!("; {way_out}"));
    }
    let score = |&(name, meaning): &Choice| match meaning {
        Some(meaning) if meaning == lower => 1.0,
        None if strsim::damerau_levenshtein(&lower, name) > SLIPS => 0.0,
        _ => strsim::jaro_winkler(&lower, name),
    };
    // Reversed, so that the earliest name wins a tie.
    let scored = choices
        .iter()
        .rev()
        .filter(|_| word.len() <= LONGEST)
        .map(|choice| (score(choice), choice));
    let hint = match scored.max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((score, &(name, meaning))) if score >= SIMILAR => match meaning {
            Some(meaning) if meaning != lower => {
                format!("; did you mean '{name}'? ({name}: {meaning})")
            }
            _ => format!("; did you mean '{name}'?"),
        },
        _ if choices.len() <= FEW => {
            let names = Vec::from_iter(choices.iter().map(|choice| choice.0));
            format!("; the choices are {}", names.join(", "))
        }
        _ => String::new(),
    };
    ParseError::unknown(kind, word, &hint)
}

/// Gives a type with `ALL`, `name()` and `aliases()` its `FromStr` and `Display`. The list pairs
/// each word that people use for more than one thing with the choices, and `$meaning` tells what
/// a suggested name stands for.
macro_rules! named {
    ($type:ty, $kind:literal, $ambiguous:expr) => {
        crate::names::named!($type, $kind, $ambiguous, |_| None);
    };
    ($type:ty, $kind:literal, $ambiguous:expr, $meaning:expr) => {
        impl $type {
            pub(crate) fn choices() -> Vec<crate::names::Choice> {
                let meaning: fn(Self) -> Option<&'static str> = $meaning;
                let choice = |&item: &Self| (item.name(), meaning(item));
                Self::ALL.iter().map(choice).collect()
            }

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
                Self::find(word)?
                    .ok_or_else(|| crate::names::unknown($kind, word, &Self::choices()))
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
