//! A working number as four bit planes.
//!
//! Plane `b` holds bit `b` of every digit. One bitwise operation on planes is then the same gate
//! in all digits, and a shift of each plane by one bit is a shift of the number by one digit.

use super::figures::{Lanes, CHUNK, DIGITS, DIM};
use dekatron_microprogram::isa::digits;
use dekatron_parts::fixed::Word;
use dekatron_parts::prelude::*;
use num_bigint::BigUint;
use std::ops::Not;

/// One bit of every digit.
pub type Plane = Lanes<DIGITS>;

/// A number from -100 up to 100.
pub type Digits = Planes<DIGITS>;

/// `N` digits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Planes<const N: usize> {
    pub b0: Lanes<N>,
    pub b1: Lanes<N>,
    pub b2: Lanes<N>,
    pub b3: Lanes<N>,
}

/// The methods through which `hdl_gen` finds a field among the bits of its signal.
macro_rules! layout {
    ($($width:ident, $offset:ident: $plane:expr;)+) => {
        impl<const N: usize> Planes<N> {
            $(
                pub fn $width(&self) -> usize {
                    N
                }

                pub fn $offset(&self) -> usize {
                    $plane * N
                }
            )+
        }
    };
}

layout! {
    get_my_width_b0, get_my_offset_b0: 0;
    get_my_width_b1, get_my_offset_b1: 1;
    get_my_width_b2, get_my_offset_b2: 2;
    get_my_width_b3, get_my_offset_b3: 3;
}

impl<const N: usize> Planes<N> {
    fn planes(self) -> [Lanes<N>; 4] {
        [self.b0, self.b1, self.b2, self.b3]
    }

    /// The number with `digit(at)` at each position.
    pub fn of(digit: impl Fn(usize) -> u8) -> Self {
        let plane = |bit: u8| Lanes::at((0..N).filter(|&at| digit(at) >> bit & 1 == 1));
        let [b0, b1, b2, b3] = [0, 1, 2, 3].map(plane);
        Self { b0, b1, b2, b3 }
    }

    /// The digits, least significant first.
    pub fn digits(self) -> [u8; N] {
        std::array::from_fn(|at| {
            let bits = self.planes().into_iter().rev();
            bits.fold(0, |digit, plane| digit << 1 | u8::from(plane.get_bit(at)))
        })
    }
}

impl From<digits::Digits> for Digits {
    fn from(digits: digits::Digits) -> Self {
        let [b0, b1, b2, b3] = digits.planes.map(Lanes::from_u128);
        Self { b0, b1, b2, b3 }
    }
}

impl From<Digits> for digits::Digits {
    fn from(digits: Digits) -> Self {
        Self {
            planes: digits.planes().map(Lanes::to_u128),
            fraction: DIM.fraction,
        }
    }
}

/// Every digit is the same.
impl<const N: usize> Word for Planes<N> {
    fn cut(digit: u64) -> Self {
        Self::of(|_| digit as u8)
    }
}

impl<const N: usize> Not for Planes<N> {
    type Output = Self;

    fn not(self) -> Self {
        let [b0, b1, b2, b3] = self.planes().map(Not::not);
        Self { b0, b1, b2, b3 }
    }
}

impl<const N: usize> Synth for Planes<N> {
    const BITS: usize = 4 * N;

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
        let bits = digits.flat_map(|digit| (0..4).rev().map(move |bit| digit >> bit & 1 == 1));
        VCDValue::Vector(bits.map(Into::into).collect())
    }

    fn verilog(self) -> VerilogLiteral {
        let planes = self.planes().into_iter().rev();
        let all = planes.fold(BigUint::default(), |all, plane| {
            (all << N) + plane.to_u128()
        });
        // rust-hdl makes a literal only of a vector whose width is a constant.
        match N {
            CHUNK => Bits::<{ 4 * CHUNK }>::from(all).verilog(),
            _ => Bits::<{ 4 * DIGITS }>::from(all).verilog(),
        }
    }
}
