//! Numbers as text.

use super::number::Number;
use super::outcome::Outcome;
use super::round::Unrounded;
use crate::eight_modes::Mode;
use crate::{Class, Format, ParseError};
use std::fmt;

/// A written exponent saturates here: out of range, whatever digits a string can put before it.
const FAR: i64 = 1 << 58;
/// A number whose first digit lies below this decade prints with an exponent.
pub(super) const LEAST_PLAIN_DECADE: i32 = -6;

impl Number {
    /// Reads a numeral of any length and size, and rounds it by `mode` if it does not fit.
    pub fn parse_rounded(
        format: Format,
        text: &str,
        mode: Mode,
    ) -> Result<Outcome<Self>, ParseError> {
        let (sign, body) = split_sign(text);
        let named = [
            ("inf", Class::Infinite),
            ("infinity", Class::Infinite),
            ("∞", Class::Infinite),
            ("nan", Class::Nan),
        ];
        if let Some(&(_, class)) = named.iter().find(|it| body.eq_ignore_ascii_case(it.0)) {
            return Ok(Outcome::exact(Self::bare(format, class).with_sign(sign)));
        }
        let read = |body: &str| read(format, sign, body);
        match read(body) {
            Some(exact) => Ok(exact.round(format, mode)),
            None if read(&body.replace([',', '.'], "")).is_some() && body.contains(',') => {
                Err(ParseError::comma(text))
            }
            None => Err(ParseError::not_a_number(text)),
        }
    }
}

pub(super) fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// The value of an unsigned finite numeral. Digits past the one that rounds count only as zero or not.
fn read(format: Format, sign: bool, body: &str) -> Option<Unrounded> {
    let (mantissa, power) = body.split_once(['e', 'E']).unwrap_or((body, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (negative, power) = split_sign(power);
    if power.is_empty() || whole.len() + fraction.len() == 0 {
        return None;
    }
    let power = power.chars().try_fold(0, |sum, digit| {
        Some((sum * 10 + i64::from(digit.to_digit(10)?)).min(FAR))
    })?;
    let exponent = if negative { -power } else { power } - fraction.len() as i64;
    let mut value = Unrounded {
        sign,
        digits: 0,
        exponent,
        sticky: false,
    };
    let full = format.max_coefficient();
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = digit.to_digit(10)?;
        if value.digits <= full {
            value.digits = value.digits * 10 + u128::from(digit);
        } else {
            value.exponent += 1;
            value.sticky |= digit != 0;
        }
    }
    Some(value)
}

/// The shortest usual spelling: `0.5`, `1024`, `1.2e-30`, `-0`, `inf`, `nan`.
///
/// The alternate form, `{:#}`, reads back to the same coefficient and exponent: `0.50`, `1.0e3`.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let is_short = self.decade() < self.format().digits() as i32;
        let size = match self.class() {
            Class::Nan => return f.pad("nan"),
            Class::Infinite => "inf".to_owned(),
            Class::Finite if f.alternate() => {
                spell(self.coefficient(), self.exponent(), self.exponent() <= 0)
            }
            Class::Finite => {
                let (coefficient, exponent) = self.trimmed();
                spell(coefficient, exponent, is_short || self.is_zero())
            }
        };
        f.pad(&if self.sign() {
            format!("-{size}")
        } else {
            size
        })
    }
}

fn spell(coefficient: u128, exponent: i32, may_be_plain: bool) -> String {
    let digits = coefficient.to_string();
    let decade = exponent + digits.len() as i32 - 1;
    let zeros = |count: i32| "0".repeat(count as usize);
    let point_after = |count: i32| match digits.split_at(count as usize) {
        (whole, "") => whole.to_owned(),
        (whole, fraction) => format!("{whole}.{fraction}"),
    };
    if !may_be_plain || decade < LEAST_PLAIN_DECADE {
        format!("{}e{decade}", point_after(1))
    } else if exponent > 0 {
        format!("{digits}{}", zeros(exponent))
    } else if decade < 0 {
        format!("0.{}{digits}", zeros(-decade - 1))
    } else {
        point_after(decade + 1)
    }
}

#[cfg(test)]
mod tests {
    use crate::{Class, Decimal, Mode};

    #[test]
    fn numbers_print_as_people_write_them() {
        for (typed, printed) in [
            (".50", "0.5"),
            ("+1.024E+03", "1024"),
            ("5.", "5"),
            ("12e-31", "1.2e-30"),
            ("\u{2212}1e\u{2212}6", "-0.000001"),
            ("1e-7", "1e-7"),
            ("1e15", "1000000000000000"),
            ("10000000000000000", "1e16"),
            ("-0.00e999999999999999999999", "-0"),
            ("1e384", "1e384"),
            ("1000e-401", "1e-398"),
            ("-Infinity", "-inf"),
            ("NaN", "nan"),
        ] {
            assert_eq!(typed.parse::<Decimal>().unwrap().to_string(), printed);
        }
    }

    #[test]
    fn the_alternate_form_keeps_coefficient_and_exponent() {
        for coefficient in [0, 1, 10, 1200, 10u64.pow(15), Decimal::MAX_COEFFICIENT] {
            for exponent in [-398, -22, -16, -7, -3, -1, 0, 1, 9, 369] {
                let x = Decimal::from_parts(true, Class::Finite, exponent, coefficient).unwrap();
                let back: Decimal = format!("{x:#}").parse().unwrap();
                assert_eq!(
                    (back.coefficient(), back.exponent()),
                    (coefficient, exponent),
                    "{x:#}"
                );
                assert_eq!(x.to_string().parse(), Ok(x));
            }
        }
    }

    #[test]
    fn long_and_far_numerals_round_by_the_mode() {
        let beyond_a_tie = format!("1.0000000000000005{}1", "0".repeat(100));
        for (typed, mode, rounded) in [
            ("1.0000000000000005", Mode::HalfEven, "1 inexact"),
            (
                "1.0000000000000005",
                Mode::HalfAway,
                "1.000000000000001 inexact",
            ),
            (&beyond_a_tie, Mode::HalfEven, "1.000000000000001 inexact"),
            ("-9.9999999999999991", Mode::Floor, "-10 inexact"),
            (
                "9.9999999999999995e384",
                Mode::HalfEven,
                "inf overflow inexact",
            ),
            (
                "1e999999999999",
                Mode::TowardZero,
                "9.999999999999999e384 overflow inexact",
            ),
            (
                "1e-99999999999999999999999",
                Mode::Ceiling,
                "1e-398 underflow inexact",
            ),
            ("-5e-399", Mode::HalfEven, "-0 underflow inexact"),
        ] {
            assert_eq!(
                Decimal::parse_rounded(typed, mode).unwrap().to_string(),
                rounded
            );
            assert!(typed.parse::<Decimal>().is_err());
        }
    }

    #[test]
    fn other_text_is_refused() {
        for text in [
            "", ".", "-", "e5", "1e", "1e+", "1.2.3", "--1", "1e1.5", "0x10", "1_000", "1,5", "١",
        ] {
            assert!(
                Decimal::parse_rounded(text, Mode::HalfEven).is_err(),
                "{text}"
            );
        }
    }
}
