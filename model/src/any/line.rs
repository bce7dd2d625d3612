//! Reading request and vector lines.

use super::arithmetic::{Arithmetic, Datum};
use super::request::{Outcome, Request, Vector};
use super::settings::Settings;
use crate::eight_modes::Mode;
use crate::error::quote;
use crate::{Flags, Format, ParseError};
use std::fmt;

/// What a line holds; `None` if it is blank or only a comment.
pub type Read<T> = Result<Option<Parsed<T>>, ParseError>;

/// What a line holds, and the operands that had to be rounded to read it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<T> {
    /// The number, request or vector.
    pub item: T,
    /// One entry for each operand that its format does not hold exactly.
    pub rounded: Vec<Rounded>,
}

/// An operand that was rounded as it was read. It prints as a warning.
#[derive(Clone, Debug)]
pub struct Rounded {
    written: String,
    value: String,
    flags: Flags,
    format: Format,
    mode: Mode,
}

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self {
            value,
            flags,
            format,
            mode,
            ..
        } = self;
        let cause = if flags.contains(Flags::OVERFLOW) {
            "is too large".to_owned()
        } else if flags.contains(Flags::UNDERFLOW) {
            format!("has digits below 1e{}", format.min_exponent())
        } else {
            format!("has more than {} digits", format.digits())
        };
        let written = quote(&self.written);
        write!(f, "{written} {cause}; rounded to {value} ({mode})")
    }
}

impl<T> Parsed<T> {
    /// The same notes, with another form of the item.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Parsed<U> {
        Parsed {
            item: convert(self.item),
            rounded: self.rounded,
        }
    }

    pub(crate) fn try_map<U, E>(
        self,
        convert: impl FnOnce(T) -> Result<U, E>,
    ) -> Result<Parsed<U>, E> {
        Ok(Parsed {
            item: convert(self.item)?,
            rounded: self.rounded,
        })
    }

    /// The item of a line that holds one and needed no rounding.
    pub(crate) fn exact(parsed: Option<Self>) -> Result<T, ParseError> {
        let parsed = parsed.ok_or_else(|| ParseError::shape("the line is empty"))?;
        match parsed.rounded.first() {
            Some(operand) => Err(operand.format.lacks(&operand.written)),
            None => Ok(parsed.item),
        }
    }
}

/// The text before `->` and the text after it, without the comment.
fn halves(line: &str) -> (&str, Option<&str>) {
    let text = line.split_once('#').map_or(line, |(text, _)| text);
    match text.split_once("->").or_else(|| text.split_once('→')) {
        Some((request, expected)) => (request, Some(expected)),
        None => (text, None),
    }
}

/// Splits at any space, and at the invisible ones that joined files and web pages leave behind.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let spaced = text.split(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
    let degrees_apart = spaced.flat_map(|word| {
        word.strip_suffix('°')
            .map_or([word, ""], |number| [number, "°"])
    });
    degrees_apart.filter(|word| !word.is_empty())
}

impl Arithmetic {
    /// Reads an operand, and notes it if `mode` had to round it.
    pub fn operand(self, word: &str, mode: Mode) -> Result<Parsed<Datum>, ParseError> {
        let Outcome { value: item, flags } = self.rounded(word, mode)?;
        let rounded = Vec::from_iter((!flags.is_empty()).then(|| Rounded {
            written: word.to_owned(),
            value: item.to_string(),
            flags,
            format: self.format(),
            mode,
        }));
        Ok(Parsed { item, rounded })
    }

    /// Reads the request of a line, and ignores `->` and what follows. The unit and mode are
    /// `defaults` unless the line names its own.
    pub fn request(self, line: &str, defaults: Settings) -> Read<Request> {
        let (text, expected) = halves(line);
        let words: Vec<_> = words(text).collect();
        let Some((name, words)) = words.split_first() else {
            return expected.map_or(Ok(None), |_| {
                Err(ParseError::shape("there is no request before '->'"))
            });
        };
        if text.contains('(') {
            return Err(ParseError::shape(
                "a request has no parentheses; write it like 'sin 30 deg' or 'pow 2 0.5'",
            ));
        }
        let op = self.op(name)?;
        let arity = op.arity();

        let operand = |word: &str| self.operand(word, defaults.mode);
        let is_setting = |word: &str| self.settings(defaults, &[word]).is_ok();
        let mut count = 0;
        for word in words {
            match operand(word) {
                Ok(_) => count += 1,
                Err(error) if count < arity && !is_setting(word) => return Err(error),
                Err(_) => break,
            }
        }
        let (operands, settings) = words.split_at(count);
        if count < arity && settings.iter().any(|word| operand(word).is_ok()) {
            return Err(ParseError::shape(
                "the unit and the rounding mode come after the operands",
            ));
        }
        if count != arity {
            return Err(ParseError::arity(op, op.operands(), count));
        }

        let settings = self.settings(defaults, settings)?;
        let (mut values, mut rounded) = (Vec::new(), Vec::new());
        for word in operands {
            let operand = self.operand(word, settings.mode)?;
            values.push(operand.item);
            rounded.extend(operand.rounded);
        }
        let item = Request::new(op, &values, settings);
        Ok(Some(Parsed { item, rounded }))
    }

    /// Reads a vector line. The expected result is never rounded: one that does not fit is an error.
    pub fn vector(self, line: &str, defaults: Settings) -> Read<Vector> {
        let expected = halves(line).1.unwrap_or_default();
        let complete = |request| Ok(Vector::new(request, self.outcome(expected)?));
        let parsed = self.request(line, defaults)?;
        parsed.map(|it| it.try_map(complete)).transpose()
    }

    /// Reads a result, and the flags after it.
    pub fn outcome(self, text: &str) -> Result<Outcome, ParseError> {
        let mut words = words(text);
        let missing = || {
            ParseError::shape(
                "the expected result is missing; a vector is like 'ln 0 -> -inf divide-by-zero'",
            )
        };
        let value = self.exact(words.next().ok_or_else(missing)?)?;
        let flags = words.try_fold(Flags::NONE, |flags, word| {
            word.parse().map(|flag| flags | flag)
        })?;
        Ok(Outcome::new(value, flags))
    }
}

#[cfg(test)]
mod tests {
    use crate::ieee;
    use crate::open::{Mode, Request, Settings, Unit, Vector};

    #[test]
    fn lines_read_back_as_written() {
        for line in [
            "ln 0 -> -inf divide-by-zero",
            "atan2 1.50 -2e7 deg floor -> 0.5 underflow inexact",
        ] {
            assert_eq!(line.parse::<Vector>().unwrap().to_string(), line);
        }
    }

    #[test]
    fn untidy_lines_mean_the_same() {
        let clean: Request = "asin -0.5 deg half-away".parse().unwrap();
        for line in [
            "\u{feff}ARCSIN\t\u{2212}.5\u{a0}HALF_AWAY Degrees\r",
            "  asin -5E-01° half-away # a comment -> 3",
            "asin -0.5 deg half-away->anything",
        ] {
            assert_eq!(line.parse(), Ok(clean), "{line}");
        }
    }

    #[test]
    fn a_line_overrides_the_defaults_and_its_mode_rounds_its_operands() {
        let defaults = Settings {
            unit: Unit::Deg,
            mode: Mode::Floor,
        };
        let parsed = Request::parse_line("sin 1.00000000000000001 ceiling", defaults)
            .unwrap()
            .unwrap();
        assert_eq!(parsed.item.to_string(), "sin 1.000000000000001 deg ceiling");
        assert_eq!(parsed.rounded.len(), 1);
        assert!(Request::parse_line(" # nothing", defaults)
            .unwrap()
            .is_none());
    }

    #[test]
    fn errors_name_their_cause() {
        for (line, cause) in [
            (
                "sine 1 -> 1",
                "unknown operation 'sine'; did you mean 'sin'?",
            ),
            ("sin⁻¹ 1 -> 1", "did you mean 'asin'?"),
            ("cosine 1 -> 1", "did you mean 'cos'?"),
            (
                "acot 1 -> 1",
                "'acoth'? (acoth: inverse hyperbolic cotangent)",
            ),
            ("log1 1 -> 0", "'log1p'? (log1p: ln(1 + x))"),
            ("log 1 -> 0", "'ln' (base e) or 'log10'"),
            ("sqrt 1,5 -> 1", "the comma in '1,5' is ambiguous"),
            ("add 1 -> 1", "'add' takes two operands (add x y), not 1"),
            ("sin 1 2 -> 1", "'sin' takes one operand (sin x), not 2"),
            ("sin deg 30 -> 1", "come after the operands"),
            ("sin 1x -> 1", "'1x' is not a number"),
            ("sin(1) -> 1", "no parentheses"),
            ("sin 1 deg rad -> 1", "both 'deg' and 'rad'"),
            ("sin 1 flor -> 1", "did you mean 'floor'?"),
            ("sin 1 down -> 1", "'down' is ambiguous"),
            ("sin 1", "the expected result is missing"),
            ("-> 1", "no request before"),
            ("sin 1 -> 1 inexcat", "did you mean 'inexact'?"),
            ("sin 1 -> 0.84147098480789650665", "more than 16 digits"),
            ("sin \u{1b}[2J -> 1", "'\\u{1b}[2J' is not a number"),
        ] {
            let message = line.parse::<Vector>().unwrap_err().to_string();
            assert!(message.contains(cause), "{line}: {message}");
        }
    }

    #[test]
    fn lines_of_words_read_back_as_written() {
        for line in [
            "fma 1.50 -sNaN7 0x22380000000003ff 05up -> -NaN7 invalid",
            "atan2 0E+3 -Infinity deg half-down -> 180",
        ] {
            assert_eq!(line.parse::<ieee::Vector>().unwrap().to_string(), line);
        }
    }

    #[test]
    fn the_further_modes_round_operands_too() {
        let parsed =
            ieee::Request::parse_line("abs 1.00000000000000001 away", ieee::Settings::default());
        assert_eq!(
            parsed.unwrap().unwrap().rounded[0].to_string(),
            "'1.00000000000000001' has more than 16 digits; rounded to 1.000000000000001 (away)"
        );
    }

    #[test]
    fn the_units_errors_name_their_cause() {
        for (line, cause) in [
            ("fma 1 2", "'fma' takes three operands (fma x y z), not 2"),
            ("add 1 2 up", "'away' (from zero)"),
            ("add 1 2 away 05up", "both 'away' and '05up'"),
            ("quantze 1 2", "did you mean 'quantize'?"),
        ] {
            let message = line.parse::<ieee::Request>().unwrap_err().to_string();
            assert!(message.contains(cause), "{line}: {message}");
        }
    }
}
