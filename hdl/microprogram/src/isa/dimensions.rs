//! What a format makes of the machine. The routines, the bounds and the hardware all read it.
//!
//! With p as the format's digits, a working number has 2p + 11 BCD digits, in ten's complement:
//!
//! | position | `sign` | `tens` | `fraction` | down to `last` | `guard` | down to 0 |
//! | --- | --- | --- | --- | --- | --- | --- |
//! | digit | 0 or 9 | tens | units | the rest of a result's p | the first that is cut off | the tail |
//! | in decimal64 | 42 | 41 | 40 | 25 | 24 | |

use super::instruction::{BASE_BITS, FURTHER_BIT};
use dekatron_model::Format;

/// The digits that the small size works on in one clock.
pub const CHUNK: i32 = 4;
/// The shifter moves by a multiple of this many digits, and then right by the rest.
pub const STRIDE: i32 = 16;

/// Each comment ends with the figure in decimal64.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Dimensions {
    pub format: Format,
    /// The digits of a result: 16.
    pub precision: i32,
    /// The digits that the first pass computes: 20.
    pub first_pass: i32,
    /// The digits after the point, of which the second pass computes all: 40.
    pub fraction: i32,
    /// The digits of a register, with its tens and its sign: 43.
    pub digits: i32,
    /// The positions of a result's last digit, and of the one after it: 25 and 24.
    pub last: i32,
    pub guard: i32,
    /// The first pass and the second are tested against relative errors of 10^-n: 18 and 36.
    pub first_test: i32,
    pub second_test: i32,

    /// The digits of an operand's exponent: 3.
    pub exponent_digits: i32,
    /// e to the power 10^`range_digits` is out of range either way: 3.
    pub range_digits: i32,
    /// 10^`range_digits`, which as an exponent is as good as infinite: 1000. It is also beyond that of
    /// any product of two operands, by more than a register's digits.
    pub far: i32,
    /// The bits of the exponent E, which holds four times `far` with either sign: 13.
    pub exponent_bits: i32,
    /// An exponent is *near* from -`near` to `near` - 1, where no range need be checked: 32.
    pub near: i32,

    /// The bits of a shift's distance, and of the counters: 6.
    pub count_bits: i32,
    /// From this distance on a shift is to the left, by 2^`count_bits` less the distance: 48.
    pub left_shifts: i32,

    /// Below 10^-`tiny`, two terms of a series in x are enough for the first pass, and four for the
    /// second: 10. Below 10^-`small` the same holds of a series in x^2: 5.
    pub tiny: i32,
    pub small: i32,
    /// The last decade of the table of logarithms, after which ln(1 + t) is t - t^2/2: 16.
    pub logarithm_decades: i32,
    /// The last decade of the table of angles, after which atan t is t: 14.
    pub angle_decades: i32,
}

/// `number` / `by`, rounded up.
pub const fn up(number: i32, by: i32) -> i32 {
    (number + by - 1) / by
}

/// The bits that tell `count` things apart.
pub const fn bits_for(count: i32) -> i32 {
    (count as u32).next_power_of_two().ilog2() as i32
}

impl Dimensions {
    pub const DECIMAL64: Self = Self::of(Format::DECIMAL64);

    pub const fn of(format: Format) -> Self {
        let precision = format.digits() as i32;
        let first_pass = precision + 4;
        let fraction = 2 * first_pass;
        let digits = fraction + 3;

        let widest = 2 - format.min_exponent();
        let exponent_digits = widest.ilog10() as i32 + 1;
        // 7/3 is just over ln 10.
        let range_digits = (widest * 7 / 3).ilog10() as i32 + 1;
        let far = 10i32.pow(range_digits as u32);
        // The rounding of ln 10 is multiplied by a result's exponent.
        let second_test = fraction - exponent_digits - 1;

        let left_strides = up(precision, STRIDE);
        let count_bits = bits_for(STRIDE * (up(digits, STRIDE) + left_strides));
        let tiny = first_pass / 2;
        let small = up(tiny, 2);
        Self {
            format,
            precision,
            first_pass,
            fraction,
            digits,
            last: fraction - precision + 1,
            guard: fraction - precision,
            first_test: precision + 2,
            second_test,
            exponent_digits,
            range_digits,
            far,
            exponent_bits: bits_for(4 * far) + 1,
            near: 1 << fraction.ilog2(),
            count_bits,
            left_shifts: (1 << count_bits) - STRIDE * left_strides,
            tiny,
            small,
            // Each leaves out t^3/3, which must not show in a result as small as the series take.
            logarithm_decades: (fraction + tiny) / 3,
            angle_decades: (second_test + small) / 3 + 1,
        }
    }

    /// As `second_test`, where an error is multiplied by up to `far`, as that of a power's logarithm is.
    pub const fn power_test(self) -> i32 {
        self.second_test - (self.exponent_digits - 1)
    }

    /// The bits of a microinstruction's number: an exponent up to twice `far`, or two counts.
    pub const fn number_bits(self) -> i32 {
        self.exponent_bits - 1
    }

    /// The most bits that a microinstruction can need. The first 24 hold 12 of its number.
    pub const fn code_bits(self) -> i32 {
        match BASE_BITS as i32 + self.number_bits() - 12 {
            bits if bits > FURTHER_BIT as i32 => bits,
            _ => FURTHER_BIT as i32 + 1,
        }
    }

    /// The bits of a decade in the address of a table of steps.
    pub const fn decade_bits(self) -> i32 {
        bits_for(self.logarithm_decades)
    }

    /// Whether the loops are so short that the branches around them count, and are worth words to avoid.
    pub const fn is_brief(self) -> bool {
        self.precision < 10
    }

    /// Whether exponents run to thousands, so that what grows with them is worth a way of its own.
    pub const fn is_vast(self) -> bool {
        self.exponent_digits > 3
    }

    /// The chunks of a register.
    pub const fn chunks(self) -> i32 {
        up(self.digits, CHUNK)
    }

    /// The position of the last digit that a *short* number has, which is half a result's.
    pub const fn short(self) -> i32 {
        self.fraction + 1 - up(self.precision, 2)
    }
}
