//! The working number: 43 BCD digits in ten's complement, held as four bit planes.
//!
//! | position | 42 | 41 | 40 | 39 to 25 | 24 | 23 to 0 |
//! | --- | --- | --- | --- | --- | --- | --- |
//! | digit | sign, 0 or 9 | tens | units | the rest of a result | guard | tail |
//!
//! Plane `b` holds bit `b` of every digit. One bitwise operation on planes is then the same gate
//! in all digits, and a shift of each plane by one bit is a shift of the number by one digit.

use crate::parts::lanes::Lanes;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use rust_hdl::prelude::*;
use std::ops::Not;

/// Digits after the decimal point.
pub(crate) const FRACTION: usize = 40;
pub(crate) const UNITS: usize = FRACTION;
pub(crate) const TENS: usize = UNITS + 1;
pub(crate) const SIGN: usize = TENS + 1;
pub(crate) const DIGITS: usize = SIGN + 1;
/// The last of a result's 16 digits.
pub(crate) const LAST: usize = UNITS - 15;
pub(crate) const GUARD: usize = LAST - 1;

/// One bit of every digit.
pub(crate) type Plane = Lanes<DIGITS>;

/// A number from -100 up to 100, in steps of 10^-40.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Word {
    pub b0: Plane,
    pub b1: Plane,
    pub b2: Plane,
    pub b3: Plane,
}

/// The methods through which `hdl_gen` finds a field among the bits of its signal.
macro_rules! layout {
    ($($width:ident, $offset:ident: $bits:expr, $at:expr;)+) => {
        impl Word {
            $(
                pub fn $width(&self) -> usize {
                    $bits
                }

                pub fn $offset(&self) -> usize {
                    $at
                }
            )+
        }
    };
}

layout! {
    get_my_width_b0, get_my_offset_b0: DIGITS, 0;
    get_my_width_b1, get_my_offset_b1: DIGITS, DIGITS;
    get_my_width_b2, get_my_offset_b2: DIGITS, 2 * DIGITS;
    get_my_width_b3, get_my_offset_b3: DIGITS, 3 * DIGITS;
    get_my_width_negative, get_my_offset_negative: 1, SIGN;
}

impl Word {
    /// The sign. `hdl_gen` reads this name as the field `negative`.
    pub fn get_value_negative(self) -> bool {
        self.b0.get_bit(SIGN)
    }

    fn planes(self) -> [Plane; 4] {
        [self.b0, self.b1, self.b2, self.b3]
    }

    /// The word whose digits, least significant first, are `digits`.
    pub fn from_digits(digits: &[u8]) -> Self {
        let ones = |bit: u8| (0..digits.len()).filter(move |&at| digits[at] >> bit & 1 == 1);
        let [b0, b1, b2, b3] = [0, 1, 2, 3].map(|bit| Plane::at(ones(bit)));
        Self { b0, b1, b2, b3 }
    }

    /// The digits, least significant first.
    pub fn digits(self) -> [u8; DIGITS] {
        std::array::from_fn(|at| {
            let bits = self.planes().into_iter().rev();
            bits.fold(0, |digit, plane| digit << 1 | u8::from(plane.get_bit(at)))
        })
    }

    /// The word for `units` x 10^-40.
    pub fn from_integer(units: &BigInt) -> Self {
        Self::from_digits(&units.mod_floor(&Self::modulus()).to_radix_le(10).1)
    }

    /// The value, in units of 10^-40.
    pub fn integer(self) -> BigInt {
        let digits = self.digits().into_iter().rev();
        let unsigned = digits.fold(BigInt::default(), |sum, digit| sum * 10 + digit);
        match self.get_value_negative() {
            true => unsigned - Self::modulus(),
            false => unsigned,
        }
    }

    fn modulus() -> BigInt {
        BigInt::from(10).pow(DIGITS as u32)
    }
}

impl Not for Word {
    type Output = Self;

    fn not(self) -> Self {
        let [b0, b1, b2, b3] = self.planes().map(Not::not);
        Self { b0, b1, b2, b3 }
    }
}

type Flat = Bits<{ 4 * DIGITS }>;

impl Synth for Word {
    const BITS: usize = Flat::BITS;

    fn descriptor() -> TypeDescriptor {
        // The export takes a name of this form to mean four equal nets.
        TypeDescriptor {
            name: "[Plane; 4]".to_owned(),
            kind: TypeKind::Bits(Self::BITS),
        }
    }

    /// Digit by digit, so that a waveform viewer's hexadecimal reads as decimal.
    fn vcd(self) -> VCDValue {
        let digits = self.digits().into_iter().rev();
        Flat::from(digits.fold(BigUint::default(), |all, digit| (all << 4) + digit)).vcd()
    }

    fn verilog(self) -> VerilogLiteral {
        let planes = self.planes().into_iter().rev();
        Flat::from(planes.fold(BigUint::default(), |all, plane| {
            (all << DIGITS) + u64::from(plane)
        }))
        .verilog()
    }
}
