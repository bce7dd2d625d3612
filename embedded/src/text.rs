//! Numbers as text, which keeps their exponent: 1.50 is not 1.5.

use crate::error::Error;
use crate::number::{Class, Fields, Number};
use core::fmt::{self, Alignment, Write};
use core::str::FromStr;

/// Any exponent beyond this is as far out of range as this one.
const FAR: i64 = 1 << 40;

fn count_digits(coefficient: u128) -> i64 {
    coefficient
        .checked_ilog10()
        .map_or(1, |top| i64::from(top) + 1)
}

/// Rounds away so many digits, half-even.
fn without(coefficient: u128, count: i64) -> u128 {
    let Some(power) = u32::try_from(count)
        .ok()
        .and_then(|it| 10u128.checked_pow(it))
    else {
        return 0;
    };
    let (kept, twice_rest) = (coefficient / power, 2 * (coefficient % power));
    kept + u128::from(twice_rest + kept % 2 > power)
}

fn signed(text: &str) -> (bool, &str) {
    (
        text.starts_with('-'),
        text.strip_prefix(['-', '+']).unwrap_or(text),
    )
}

fn digits(text: &str) -> Result<impl Iterator<Item = u8> + '_, Error> {
    let are_digits = text.bytes().all(|it| it.is_ascii_digit());
    are_digits
        .then(|| text.bytes().map(|it| it - b'0'))
        .ok_or(Error::Syntax)
}

/// The rest of `text`, if it starts with `name` in either case.
fn after<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(name.len())?;
    start.eq_ignore_ascii_case(name).then_some(rest)
}

impl<const PARTS: usize> Number<PARTS> {
    fn read_finite(text: &str) -> Result<(u128, i32), Error> {
        let (numeral, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = numeral.split_once('.').unwrap_or((numeral, ""));
        let (is_below, power) = signed(power);
        if whole.len() + fraction.len() == 0 || power.is_empty() {
            return Err(Error::Syntax);
        }
        let power = digits(power)?.fold(0, |sum, it| FAR.min(10 * sum + i64::from(it)));
        let (mut coefficient, mut exponent) = (
            0,
            if is_below { -power } else { power } - fraction.len() as i64,
        );
        // Two digits more than the format's are kept, and the second stands for all that follow.
        let full = 10u128.pow(Self::DIGITS);
        for digit in digits(whole)?.chain(digits(fraction)?).map(u128::from) {
            if coefficient < 10 * full {
                coefficient = 10 * coefficient + digit;
            } else {
                (coefficient, exponent) = (coefficient | u128::from(digit != 0), exponent + 1);
            }
        }
        let (least, greatest) = (Self::LEAST.into(), Self::GREATEST.into());
        if coefficient == 0 {
            return Ok((0, exponent.clamp(least, greatest) as i32));
        }
        let excess = (count_digits(coefficient) - i64::from(Self::DIGITS))
            .max(least - exponent)
            .max(0);
        (coefficient, exponent) = (without(coefficient, excess), exponent + excess);
        if coefficient == full {
            (coefficient, exponent) = (full / 10, exponent + 1);
        }
        while exponent > greatest && (1..full / 10).contains(&coefficient) {
            (coefficient, exponent) = (10 * coefficient, exponent - 1);
        }
        let fits = coefficient != 0 && exponent <= greatest;
        fits.then_some((coefficient, exponent as i32))
            .ok_or(Error::Range)
    }

    fn read_payload(text: &str) -> Result<(u128, i32), Error> {
        let limit = 10u128.pow(Self::DIGITS - 1);
        let payload = digits(text)?.fold(0, |sum, it| limit.min(10 * sum + u128::from(it)));
        (payload < limit)
            .then_some((payload, 0))
            .ok_or(Error::Range)
    }
}

/// Reads `19.99`, `-.5`, `6.02e23`, `inf` or `nan`. Digits beyond the format's are rounded half-even.
impl<const PARTS: usize> FromStr for Number<PARTS> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (is_negative, text) = signed(text);
        let (class, (coefficient, exponent)) = match (after(text, "nan"), after(text, "snan")) {
            (Some(payload), _) => (Class::Nan, Self::read_payload(payload)?),
            (_, Some(payload)) => (Class::Signalling, Self::read_payload(payload)?),
            _ if ["inf", "infinity"]
                .iter()
                .any(|it| after(text, it) == Some("")) =>
            {
                (Class::Infinite, (0, 0))
            }
            _ => (Class::Finite, Self::read_finite(text)?),
        };
        Ok(Self::of(Fields {
            is_negative,
            class,
            coefficient,
            exponent,
        }))
    }
}

/// Writes from the first digit or the units down to 10^`last`, where the coefficient ends at 10^`exponent`.
fn write_plain(out: &mut dyn Write, coefficient: u128, exponent: i64, last: i64) -> fmt::Result {
    let count = count_digits(coefficient);
    let first = if coefficient == 0 {
        0
    } else {
        (count + exponent - 1).max(0)
    };
    for power in (last..=first).rev() {
        let at = Some(power - exponent).filter(|at| (0..count).contains(at));
        let digit = at.map_or(0, |at| coefficient / 10u128.pow(at as u32) % 10);
        write!(out, "{}{digit}", if power == -1 { "." } else { "" })?;
    }
    Ok(())
}

fn write_size(out: &mut dyn Write, fields: Fields, places: Option<usize>) -> fmt::Result {
    let (coefficient, exponent) = (fields.coefficient, i64::from(fields.exponent));
    let top = count_digits(coefficient) + exponent - 1;
    match (fields.class, places.map(|it| -(it as i64))) {
        (Class::Infinite, _) => out.write_str("Infinity"),
        (Class::Nan | Class::Signalling, _) => {
            out.write_str(if fields.class == Class::Nan {
                "NaN"
            } else {
                "sNaN"
            })?;
            match coefficient {
                0 => Ok(()),
                _ => write!(out, "{coefficient}"),
            }
        }
        (_, Some(last)) if last > exponent => {
            write_plain(out, without(coefficient, last - exponent), last, last)
        }
        (_, Some(last)) => write_plain(out, coefficient, exponent, last),
        _ if exponent <= 0 && top >= -6 => write_plain(out, coefficient, exponent, exponent),
        _ => {
            write_plain(out, coefficient, exponent - top, exponent - top)?;
            write!(out, "E{top:+}")
        }
    }
}

/// Counts what is written to it.
struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.len();
        Ok(())
    }
}

/// As it is written, such as `1.50` or `1.2E+9`. With a precision, it has so many decimals, rounded half-even.
impl<const PARTS: usize> fmt::Display for Number<PARTS> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (fields, places) = (self.fields(), out.precision());
        let sign = match fields.is_negative {
            true => "-",
            false if out.sign_plus() => "+",
            false => "",
        };
        let mut length = Length(sign.len());
        write_size(&mut length, fields, places)?;
        let spare = out.width().unwrap_or(0).saturating_sub(length.0);
        let (before, zeros) = match out.align() {
            _ if out.sign_aware_zero_pad() && self.is_finite() => (0, spare),
            Some(Alignment::Left) => (0, 0),
            Some(Alignment::Center) => (spare / 2, 0),
            _ => (spare, 0),
        };
        let fill = out.fill();
        (0..before).try_for_each(|_| out.write_char(fill))?;
        write!(out, "{sign}{:0<zeros$}", "")?;
        write_size(out, fields, places)?;
        (before + zeros..spare).try_for_each(|_| out.write_char(fill))
    }
}

impl<const PARTS: usize> fmt::Debug for Number<PARTS> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
