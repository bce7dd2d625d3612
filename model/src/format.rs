//! The one table of number formats. Every width, threshold and limit is derived from a row of it.

use crate::ParseError;
use std::fmt;
use std::str::FromStr;

/// One of IEEE 754's decimal interchange formats: its digits, and its largest exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Format {
    digits: u32,
    emax: i32,
}

impl Format {
    /// 7 digits, up to 9.999999e96.
    pub const DECIMAL32: Self = Self::new(7, 96);
    /// 16 digits, up to 9.999999999999999e384.
    pub const DECIMAL64: Self = Self::new(16, 384);
    /// 34 digits, up to 9.999…e6144.
    pub const DECIMAL128: Self = Self::new(34, 6144);

    /// Every format that Dekatron has.
    pub const ALL: &[Self] = &[Self::DECIMAL32, Self::DECIMAL64, Self::DECIMAL128];

    const fn new(digits: u32, emax: i32) -> Self {
        assert!(digits % 3 == 1, "a first digit, and groups of three");
        assert!(digits <= 34, "a word has 128 bits at most");
        assert!(emax % 3 == 0 && (emax as u32 / 3).is_power_of_two());
        Self { digits, emax }
    }

    /// The digits of a full coefficient, which IEEE 754 calls p.
    pub const fn digits(self) -> u32 {
        self.digits
    }

    /// The exponent of the largest number's first digit.
    pub const fn emax(self) -> i32 {
        self.emax
    }

    /// The exponent of the smallest normal number.
    pub const fn emin(self) -> i32 {
        1 - self.emax
    }

    /// The lowest exponent of a coefficient's last digit: that of the subnormals.
    pub const fn min_exponent(self) -> i32 {
        self.emin() - (self.digits as i32 - 1)
    }

    /// The highest exponent of a coefficient's last digit: that of the largest number.
    pub const fn max_exponent(self) -> i32 {
        self.emax - (self.digits as i32 - 1)
    }

    /// The largest coefficient: a nine for each digit.
    pub const fn max_coefficient(self) -> u128 {
        10u128.pow(self.digits) - 1
    }

    /// Every number but zero lies between `10^-span` and `10^span`, with room to round: 400 in decimal64.
    pub(crate) const fn span(self) -> i32 {
        2 - self.min_exponent()
    }

    /// The groups of three digits after the first digit. A word holds each in ten bits.
    pub const fn declets(self) -> u32 {
        (self.digits - 1) / 3
    }

    /// The bits of an exponent, whether it is biased or signed.
    pub const fn exponent_bits(self) -> u32 {
        (self.max_exponent() - self.min_exponent()).ilog2() + 1
    }

    /// The bits of a word: the sign, the exponent, three more for the first digit, and the declets.
    pub const fn bits(self) -> u32 {
        1 + self.exponent_bits() + 3 + 10 * self.declets()
    }

    /// The error for a numeral that it does not hold exactly.
    pub(crate) fn lacks(self, numeral: &str) -> ParseError {
        ParseError::does_not_fit(numeral, self, self.digits)
    }
}

impl Default for Format {
    fn default() -> Self {
        Self::DECIMAL64
    }
}

/// IEEE 754's name, such as `decimal64`.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&format!("decimal{}", self.bits()))
    }
}

/// Reads IEEE 754's name, in either case.
impl FromStr for Format {
    type Err = ParseError;

    fn from_str(name: &str) -> Result<Self, ParseError> {
        let names = Vec::from_iter(Self::ALL.iter().map(Self::to_string));
        let at = names.iter().position(|it| it.eq_ignore_ascii_case(name));
        let hint = format!("; the formats are {}", names.join(", "));
        at.map(|at| Self::ALL[at])
            .ok_or_else(|| ParseError::unknown("format", name, &hint))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_gives_the_standards_figures() {
        let figures = |it: Format| (it.bits(), it.min_exponent(), it.max_exponent());
        assert_eq!(figures(Format::DECIMAL32), (32, -101, 90));
        assert_eq!(figures(Format::DECIMAL64), (64, -398, 369));
        assert_eq!(figures(Format::DECIMAL128), (128, -6176, 6111));
    }
}
