//! The digits of a working number, in any format.

use super::dimensions::Dimensions;
use num_bigint::BigInt;
use num_integer::Integer;

/// A number from -100 up to 100, in ten's complement. Plane `b` holds bit `b` of every BCD digit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Digits {
    pub planes: [u128; 4],
    /// The digits after the point.
    pub fraction: i32,
}

impl Digits {
    /// The number that is `units` in its last place.
    pub fn from_integer(dim: Dimensions, units: &BigInt) -> Self {
        let modulus = BigInt::from(10).pow(dim.digits as u32);
        let digits = units.mod_floor(&modulus).to_radix_be(10).1;
        let plane = |bit: u8| {
            let bits = digits.iter().map(|digit| u128::from(digit >> bit & 1));
            bits.fold(0, |plane, bit| plane << 1 | bit)
        };
        Self {
            planes: [0, 1, 2, 3].map(plane),
            fraction: dim.fraction,
        }
    }

    /// The digit at this position. Above the number, the sign is repeated.
    pub fn digit(self, at: i32) -> u8 {
        let bits = self.planes.into_iter().rev();
        bits.fold(0, |digit, plane| {
            digit << 1 | (plane >> at.min(self.sign()) & 1) as u8
        })
    }

    /// The value, in units of the last place.
    pub fn integer(self) -> BigInt {
        let digits = (0..self.sign()).rev().map(|at| self.digit(at));
        let sign = -BigInt::from(self.digit(self.sign()) & 1);
        digits.fold(sign, |sum, digit| sum * 10 + digit)
    }

    fn sign(self) -> i32 {
        self.fraction + 2
    }
}
