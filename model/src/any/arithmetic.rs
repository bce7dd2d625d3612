//! How the core and the IEEE unit differ: in their numbers, and in the names that they know.

use super::number::Number;
use super::outcome::Outcome;
use super::settings::Settings;
use super::word::Word;
use crate::eight_modes::Mode;
use crate::op::Op;
use crate::{Class, Format, ParseError};
use std::fmt;

/// The rules that a request is read, computed and printed by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arithmetic {
    /// Those of the core, whose numbers are values in decimal64: 1.5 is 1.50.
    #[default]
    Core,
    /// Those of the IEEE unit, whose numbers are words of this format.
    Ieee(Format),
}

/// An operand or a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Datum {
    /// The core's. It is compared by value.
    Value(Number),
    /// The IEEE unit's. It is compared to the bit.
    Word(Word),
}

impl Arithmetic {
    pub const fn format(self) -> Format {
        match self {
            Self::Core => Format::DECIMAL64,
            Self::Ieee(format) => format,
        }
    }

    /// True if its numbers are words: they have bits, keep their exponent, and as NaNs have a payload.
    pub const fn has_words(self) -> bool {
        matches!(self, Self::Ieee(_))
    }

    /// True if it has `op`. `fma` and `quantize` need words.
    pub const fn has(self, op: Op) -> bool {
        self.has_words() || op.of_core().is_some()
    }

    /// Its operations, in the order of the table.
    pub fn operations(self) -> impl Iterator<Item = Op> {
        Op::ALL.iter().copied().filter(move |&op| self.has(op))
    }

    /// Its rounding modes, in the order of the codes.
    pub fn modes(self) -> &'static [Mode] {
        match self {
            Self::Core => &Mode::ALL[..crate::Mode::ALL.len()],
            Self::Ieee(_) => Mode::ALL,
        }
    }

    /// What messages call the hardware.
    pub const fn noun(self) -> &'static str {
        match self {
            Self::Core => "core",
            Self::Ieee(_) => "IEEE unit",
        }
    }

    /// `number`, which must be in its format, with the same coefficient and exponent.
    pub fn datum(self, number: Number) -> Datum {
        match self.has_words() {
            true => Datum::Word(number.into()),
            false => Datum::Value(number),
        }
    }

    /// A whole number that its format can hold.
    pub fn integer(self, n: i32) -> Datum {
        self.datum(Number::integer(self.format(), n))
    }

    /// What an invalid request gives.
    pub fn invalid(self) -> Outcome<Datum> {
        let nan = Number::bare(self.format(), Class::Nan);
        Outcome::new(self.datum(nan), crate::Flags::INVALID)
    }

    /// Reads the name of an operation. An error suggests only what it has.
    pub fn op(self, word: &str) -> Result<Op, ParseError> {
        match self {
            Self::Core => word.parse().map(Op::Core),
            Self::Ieee(_) => word.parse(),
        }
    }

    /// `settings`, changed by `words`: at most one unit and one mode, in either order.
    pub fn settings(self, settings: Settings, words: &[&str]) -> Result<Settings, ParseError> {
        let words = words.iter().copied();
        match self {
            Self::Core => settings.among(words, crate::Mode::find, crate::Mode::choices),
            Self::Ieee(_) => settings.with(words),
        }
    }

    /// Reads a numeral, and rounds it by `mode` if it does not fit.
    pub fn rounded(self, text: &str, mode: Mode) -> Result<Outcome<Datum>, ParseError> {
        Ok(match self.has_words() {
            true => Word::parse_rounded(self.format(), text, mode)?.map(Datum::Word),
            false => Number::parse_rounded(self.format(), text, mode)?.map(Datum::Value),
        })
    }

    /// Reads a numeral that its format holds exactly.
    pub fn exact(self, text: &str) -> Result<Datum, ParseError> {
        let Outcome { value, flags } = self.rounded(text, Mode::default())?;
        let exact = flags.is_empty().then_some(value);
        exact.ok_or_else(|| self.format().lacks(text))
    }
}

impl Datum {
    pub const fn arithmetic(self) -> Arithmetic {
        match self {
            Self::Value(_) => Arithmetic::Core,
            Self::Word(word) => Arithmetic::Ieee(word.format()),
        }
    }

    /// The sign, class, coefficient and exponent.
    pub fn value(self) -> Number {
        match self {
            Self::Value(number) => number,
            Self::Word(word) => word.value(),
        }
    }

    /// Its encoding.
    pub fn word(self) -> Word {
        match self {
            Self::Value(number) => number.into(),
            Self::Word(word) => word,
        }
    }
}

/// The alternate form, `{:#}`, reads back to what the ports carry.
impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Value(number) => number.fmt(f),
            Self::Word(word) => word.fmt(f),
        }
    }
}
