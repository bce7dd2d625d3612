//! `--plain`: numbers without an exponent.

#[derive(Clone, Copy, clap::Args)]
pub struct Notation {
    /// Print no exponent: 200, not 2.0E+2
    #[arg(long)]
    plain: bool,
}

impl Notation {
    /// `shown`, which is a number and perhaps its flags, in this notation.
    pub fn of(self, shown: String) -> String {
        let (number, flags) = shown.split_at(shown.find(' ').unwrap_or(shown.len()));
        match self.plain.then(|| plain(number)).flatten() {
            Some(plain) => plain + flags,
            None => shown,
        }
    }
}

/// The digits of `numeral` with their point moved, if it has an exponent.
fn plain(numeral: &str) -> Option<String> {
    let (sign, size) = numeral.split_at(usize::from(numeral.starts_with('-')));
    let (mantissa, power) = size.split_once(['e', 'E'])?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    // A word in hex may hold an e too.
    digits.bytes().all(|it| it.is_ascii_digit()).then_some(())?;
    let exponent = power.parse::<isize>().ok()? - fraction.len() as isize;
    let places = exponent.unsigned_abs();
    Some(match exponent {
        0.. if digits == "0" => format!("{sign}0"),
        0.. => format!("{sign}{digits}{}", "0".repeat(places)),
        _ => {
            let padded = format!("{digits:0>width$}", width = places + 1);
            let (whole, fraction) = padded.split_at(padded.len() - places);
            format!("{sign}{whole}.{fraction}")
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_point_moves() {
        for (shown, plain) in [
            ("2.0E+2", "200"),
            ("-1.25e16 inexact", "-12500000000000000 inexact"),
            ("1.250E-7", "0.0000001250"),
            ("1.25e1", "12.5"),
            ("-0E+3", "-0"),
            ("0E-8", "0.00000000"),
            ("1.50", "1.50"),
            ("-inf divide-by-zero", "-inf divide-by-zero"),
            ("0x22380000000003e1", "0x22380000000003e1"),
        ] {
            assert_eq!(Notation { plain: true }.of(shown.to_owned()), plain);
        }
    }
}
