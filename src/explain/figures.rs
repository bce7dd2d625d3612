//! Long decimal numbers, cut to a length that can be read.

use dekatron_hdl::trace::Number;
use dekatron_model::Decimal;
use num_bigint::Sign;

/// `digits`, whose first has the exponent `first`, with a point and perhaps an exponent.
fn written(number: &Number, digits: &str, first: i32) -> String {
    let sign = if number.digits.sign() == Sign::Minus {
        "-"
    } else {
        ""
    };
    let with_point = |whole: usize| {
        let padded = format!("{digits:0<whole$}");
        let (whole, fraction) = padded.split_at(whole);
        let point = if fraction.is_empty() { "" } else { "." };
        format!("{sign}{whole}{point}{fraction}")
    };
    match first {
        0.. if first < Decimal::DIGITS as i32 - 1 => with_point(first as usize + 1),
        -5..=-1 => format!("{sign}0.{}{digits}", "0".repeat((-first - 1) as usize)),
        _ => format!("{}e{first}", with_point(1)),
    }
}

/// Rounded to at most `count` significant digits.
pub(super) fn short(number: &Number, count: usize) -> String {
    let half = Number::from((5.into(), number.significant().1 - count as i32));
    let (digits, first) = (&number.abs() + &half).significant();
    match number.digits.sign() {
        Sign::NoSign => "0".to_owned(),
        _ => written(
            number,
            format!("{digits:.count$}").trim_end_matches('0'),
            first,
        ),
    }
}

/// Cut to at most `count` significant digits, with a bar after the 16 digits that a result keeps,
/// and dots for what was cut. If it `goes_on` past its own digits, there are exactly `count` and dots.
pub(super) fn marked(number: &Number, count: usize, goes_on: bool) -> String {
    let (mut digits, first) = number.significant();
    if goes_on || digits.len() > count {
        digits = format!("{digits:0<count$.count$}...");
    }
    if digits.len() > Decimal::DIGITS as usize {
        digits.insert(Decimal::DIGITS as usize, '|');
    }
    written(number, &digits, first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_written_as_people_write_them() {
        let number = |digits: i128, exponent| Number::from((digits.into(), exponent));
        assert_eq!(short(&number(0, -40), 5), "0");
        assert_eq!(short(&number(32, 1), 5), "320");
        assert_eq!(short(&number(-1239999, -9), 3), "-0.00124");
        assert_eq!(short(&number(15, -31), 3), "1.5e-30");
        let long = 1_234_567_890_123_456_789;
        assert_eq!(
            marked(&number(long, -18), 18, false),
            "1.234567890123456|78..."
        );
        assert_eq!(
            marked(&number(long, -3), 18, false),
            "1.234567890123456|78...e15"
        );
        assert_eq!(marked(&number(15, -1), 16, true), "1.500000000000000|...");
    }
}
