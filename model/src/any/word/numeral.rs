//! Words as text.

use super::Word;
use crate::any::number::Number;
use crate::any::numeral::{split_sign, LEAST_PLAIN_DECADE};
use crate::any::outcome::Outcome;
use crate::eight_modes::Mode;
use crate::error::quote;
use crate::{Class, Format, ParseError};
use std::fmt;

impl Word {
    /// Reads what [`Number::parse_rounded`] does, NaNs like `nan7` and `-snan`, and the bits
    /// themselves after `0x`. A numeral keeps its exponent if it can.
    pub fn parse_rounded(
        format: Format,
        text: &str,
        mode: Mode,
    ) -> Result<Outcome<Self>, ParseError> {
        match bits(format, text).or_else(|| nan(format, text)) {
            Some(word) => word.map(Outcome::exact),
            None => Ok(Number::parse_rounded(format, text, mode)?.map(Self::from)),
        }
    }
}

/// What follows `prefix`, which may be in either case.
fn after<'a>(prefix: &str, text: &'a str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

fn bits(format: Format, text: &str) -> Option<Result<Word, ParseError>> {
    let digits = after("0x", text)?;
    let length = format.bits() as usize / 4;
    let is_word = digits.len() == length && digits.bytes().all(|it| it.is_ascii_hexdigit());
    let bits = u128::from_str_radix(digits, 16).ok().filter(|_| is_word);
    Some(
        bits.map(|bits| Word::from_bits(format, bits))
            .ok_or_else(|| {
                let word = quote(text);
                let other = (Format::ALL.iter()).find(|it| it.bits() as usize == 4 * digits.len());
                let other = other.filter(|&&other| other != format);
                let hint = other.map(|other| format!("; with {} it would be a word of {other}", digits.len()));
                ParseError::shape(&format!(
                    "{word} is not a word of {format}: that is 0x and {length} hexadecimal digits{}",
                    hint.unwrap_or_default()
                ))
            }),
    )
}

fn nan(format: Format, text: &str) -> Option<Result<Word, ParseError>> {
    let (sign, body) = split_sign(text);
    let signalling = after("snan", body);
    let digits = signalling.or_else(|| after("nan", body))?;
    let payload = digits.chars().try_fold(0u128, |sum, digit| {
        Some(
            sum.saturating_mul(10)
                .saturating_add(digit.to_digit(10)?.into()),
        )
    })?;
    let nan = Word::nan(format, payload, signalling.is_some());
    Some(nan.map(|it| it.with_sign(sign)).ok_or_else(|| {
        ParseError::shape(&format!(
            "the payload of {} has over {} digits",
            quote(text),
            format.digits() - 1
        ))
    }))
}

/// As decNumber and Python print it: `4.00`, `1.2E+3`, `-Infinity`, `NaN7`.
///
/// The alternate form, `{:#}`, reads back to the same bits: a word that is not canonical is
/// written in hexadecimal.
impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if f.alternate() && self.canonical() != *self {
            return f.pad(&format!("0x{}", self.hex()));
        }
        let value = self.value();
        let size = match value.class() {
            Class::Finite => spell(value.coefficient(), value.exponent()),
            Class::Infinite => "Infinity".to_owned(),
            Class::Nan => {
                let name = if self.is_signalling() { "sNaN" } else { "NaN" };
                let payload = self.payload().filter(|&it| it != 0);
                payload.map_or(name.to_owned(), |payload| format!("{name}{payload}"))
            }
        };
        let sign = if self.sign() { "-" } else { "" };
        f.pad(&format!("{sign}{size}"))
    }
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "Word({self:#})")
    }
}

fn spell(coefficient: u128, exponent: i32) -> String {
    let more_digits = coefficient.checked_ilog10().unwrap_or(0);
    let with_point = |places: u32| {
        let (places, width) = (places as usize, places as usize + 1);
        match format!("{coefficient:0width$}") {
            digits if places == 0 => digits,
            digits => {
                let (whole, fraction) = digits.split_at(digits.len() - places);
                format!("{whole}.{fraction}")
            }
        }
    };
    match exponent + more_digits as i32 {
        LEAST_PLAIN_DECADE.. if exponent <= 0 => with_point(exponent.unsigned_abs()),
        decade => format!("{}E{decade:+}", with_point(more_digits)),
    }
}

#[cfg(test)]
mod tests {
    use crate::ieee::Word;

    #[test]
    fn numerals_keep_their_exponent_and_nans_their_payload() {
        for (typed, printed, bits) in [
            ("-7.50", "-7.50", 0xa230_0000_0000_03d0),
            ("12e2", "1.2E+3", 0x2240_0000_0000_0012),
            (".000001", "0.000001", 0x2220_0000_0000_0001),
            ("0e-7", "0E-7", 0x221c_0000_0000_0000),
            ("0e999", "0E+369", 0x43fc_0000_0000_0000),
            ("1e384", "1.000000000000000E+384", 0x47fc_0000_0000_0000),
            (
                "9999999999999999",
                "9999999999999999",
                0x6e38_ff3f_cff3_fcff,
            ),
            ("-inf", "-Infinity", 0xf800_0000_0000_0000),
            ("nan007", "NaN7", 0x7c00_0000_0000_0007),
            ("-SNAN", "-sNaN", 0xfe00_0000_0000_0000),
            ("0X22380000000003FF", "999", 0x2238_0000_0000_03ff),
        ] {
            let word: Word = typed.parse().unwrap();
            assert_eq!((word.to_string().as_str(), word.bits()), (printed, bits));
            assert_eq!(format!("{word:#}").parse(), Ok(word));
        }
    }

    #[test]
    fn other_text_is_refused_with_its_cause() {
        for (text, cause) in [
            ("0x1", "16 hexadecimal digits"),
            ("0x+238000000000001", "16 hexadecimal digits"),
            ("nan1000000000000000", "over 15 digits"),
            ("nan99999999999999999999999", "over 15 digits"),
            ("nan-1", "not a number"),
            ("naé", "not a number"),
            ("1.0000000000000001", "more than 16 digits"),
        ] {
            let message = text.parse::<Word>().unwrap_err().to_string();
            assert!(message.contains(cause), "{text}: {message}");
        }
    }
}
