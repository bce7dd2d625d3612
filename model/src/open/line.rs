//! Reading request and vector lines.

use crate::error::quote;
use crate::open::{Op, Request, Settings, Vector};
use crate::{eight_modes, Decimal, Flags, Mode, Outcome, ParseError};
use std::fmt;
use std::str::FromStr;

/// What a line holds, and the operands that had to be rounded to read it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parsed<T> {
    /// The number, request or vector.
    pub item: T,
    /// One entry for each operand that decimal64 does not hold exactly.
    pub rounded: Vec<Rounded>,
}

/// An operand that was rounded as it was read. It prints as a warning.
#[derive(Clone, Debug)]
pub struct Rounded {
    written: String,
    value: String,
    flags: Flags,
    mode: eight_modes::Mode,
}

impl Rounded {
    /// `value` as it was read from `written`, with a note if `flags` say that it was changed.
    pub(crate) fn noted<T: fmt::Display>(
        written: &str,
        value: T,
        flags: Flags,
        mode: eight_modes::Mode,
    ) -> Parsed<T> {
        let note = (!flags.is_empty()).then(|| Self {
            written: written.to_owned(),
            value: value.to_string(),
            flags,
            mode,
        });
        Parsed {
            item: value,
            rounded: note.into_iter().collect(),
        }
    }
}

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { value, flags, .. } = self;
        let cause = if flags.contains(Flags::OVERFLOW) {
            "is too large"
        } else if flags.contains(Flags::UNDERFLOW) {
            "has digits below 1e-398"
        } else {
            "has more than 16 digits"
        };
        write!(
            f,
            "{} {cause}; rounded to {value} ({})",
            quote(&self.written),
            self.mode
        )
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
            Some(operand) => Err(ParseError::does_not_fit(&operand.written)),
            None => Ok(parsed.item),
        }
    }
}

impl Decimal {
    /// Reads an operand, and notes it if `mode` had to round it.
    pub fn parse_operand(word: &str, mode: Mode) -> Result<Parsed<Self>, ParseError> {
        let Outcome { value, flags } = Self::parse_rounded(word, mode)?;
        Ok(Rounded::noted(word, value, flags, mode.into()))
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

/// The words of a line, which differ between the core and the IEEE unit. Their settings have it.
pub(crate) trait Grammar: Copy {
    type Op: Copy + FromStr<Err = ParseError> + fmt::Display;
    type Number;
    type Request;

    fn letters(op: Self::Op) -> &'static [&'static str];
    fn changed_by(self, words: &[&str]) -> Result<Self, ParseError>;
    fn operand(self, word: &str) -> Result<Parsed<Self::Number>, ParseError>;
    fn request(self, op: Self::Op, operands: &[Self::Number]) -> Self::Request;
}

impl Grammar for Settings {
    type Op = Op;
    type Number = Decimal;
    type Request = Request;

    fn letters(op: Op) -> &'static [&'static str] {
        op.operands()
    }

    fn changed_by(self, words: &[&str]) -> Result<Self, ParseError> {
        self.with(words.iter().copied())
    }

    fn operand(self, word: &str) -> Result<Parsed<Decimal>, ParseError> {
        Decimal::parse_operand(word, self.mode)
    }

    fn request(self, op: Op, operands: &[Decimal]) -> Request {
        Request::new(op, operands, self)
    }
}

pub(crate) fn request<G: Grammar>(
    line: &str,
    defaults: G,
) -> Result<Option<Parsed<G::Request>>, ParseError> {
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
    let op: G::Op = name.parse()?;
    let arity = G::letters(op).len();

    let is_setting = |word: &str| defaults.changed_by(&[word]).is_ok();
    let mut count = 0;
    for word in words {
        match defaults.operand(word) {
            Ok(_) => count += 1,
            Err(error) if count < arity && !is_setting(word) => return Err(error),
            Err(_) => break,
        }
    }
    let (operands, settings) = words.split_at(count);
    if count < arity && settings.iter().any(|word| defaults.operand(word).is_ok()) {
        return Err(ParseError::shape(
            "the unit and the rounding mode come after the operands",
        ));
    }
    if count != arity {
        return Err(ParseError::arity(op, G::letters(op), count));
    }

    let settings = defaults.changed_by(settings)?;
    let (mut values, mut rounded) = (Vec::new(), Vec::new());
    for word in operands {
        let operand = settings.operand(word)?;
        values.push(operand.item);
        rounded.extend(operand.rounded);
    }
    let item = settings.request(op, &values);
    Ok(Some(Parsed { item, rounded }))
}

pub(crate) fn vector<G: Grammar, O: FromStr<Err = ParseError>, V>(
    line: &str,
    defaults: G,
    pair: fn(G::Request, O) -> V,
) -> Result<Option<Parsed<V>>, ParseError> {
    let expected = halves(line).1.unwrap_or_default();
    let complete = |request| Ok(pair(request, expected.parse()?));
    let parsed = request(line, defaults)?;
    parsed.map(|it| it.try_map(complete)).transpose()
}

/// A result, and the flags after it.
pub(crate) fn outcome<N: FromStr<Err = ParseError>>(text: &str) -> Result<(N, Flags), ParseError> {
    let mut words = words(text);
    let missing = || {
        ParseError::shape(
            "the expected result is missing; a vector is like 'ln 0 -> -inf divide-by-zero'",
        )
    };
    let value = words.next().ok_or_else(missing)?.parse()?;
    let flags = words.try_fold(Flags::NONE, |flags, word| {
        word.parse().map(|flag| flags | flag)
    })?;
    Ok((value, flags))
}

impl Request {
    /// Reads the request of a line, and ignores `->` and what follows; `None` for a line that is
    /// blank or only a comment. The unit and mode are `defaults` unless the line names its own.
    pub fn parse_line(line: &str, defaults: Settings) -> Result<Option<Parsed<Self>>, ParseError> {
        request(line, defaults)
    }
}

impl Vector {
    /// Reads a vector line, as [`Request::parse_line`] reads a request. The expected result is
    /// never rounded: one that does not fit is an error.
    pub fn parse_line(line: &str, defaults: Settings) -> Result<Option<Parsed<Self>>, ParseError> {
        vector(line, defaults, Self::new)
    }
}

/// Reads a line whose operands decimal64 holds exactly.
impl FromStr for Request {
    type Err = ParseError;

    fn from_str(line: &str) -> Result<Self, ParseError> {
        Parsed::exact(Self::parse_line(line, Settings::default())?)
    }
}

/// Reads a line whose operands decimal64 holds exactly.
impl FromStr for Vector {
    type Err = ParseError;

    fn from_str(line: &str) -> Result<Self, ParseError> {
        Parsed::exact(Self::parse_line(line, Settings::default())?)
    }
}

impl FromStr for Outcome {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        outcome(text).map(|(value, flags)| Self { value, flags })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::open::Unit;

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
}
