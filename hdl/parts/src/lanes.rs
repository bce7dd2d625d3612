//! Bit vectors that simulate quickly.

use rust_hdl_core::prelude::*;
use std::fmt::Debug;
use std::ops::{Add, BitAnd, BitOr, BitXor, Not, Shl, Shr};

/// An unsigned integer that holds [`Lanes`].
pub trait Limb:
    Copy
    + Debug
    + Default
    + PartialEq
    + From<u64>
    + 'static
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Not<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    const BITS: usize;

    /// The sum, without its carry.
    fn plus(self, other: Self) -> Self;

    fn low(self) -> u64;
}

macro_rules! limb {
    ($limb:ty, $low:expr) => {
        impl Limb for $limb {
            const BITS: usize = <$limb>::BITS as usize;

            #[inline(always)]
            fn plus(self, other: Self) -> Self {
                self.wrapping_add(other)
            }

            #[inline(always)]
            fn low(self) -> u64 {
                $low(self)
            }
        }
    };
}

limb!(u64, std::convert::identity);
pub use ethnum::U256;
limb!(U256, U256::as_u64);

/// As many bits as `L` has at most. It stands in for [`Bits`], which simulates one bit at a time past
/// 32 bits, and shifts by way of a `BigUint` below that. The Verilog is the same.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lanes<const N: usize, L = u64>(L);

impl<const N: usize, L: Limb> Lanes<N, L> {
    /// The low `N` bits.
    #[inline(always)]
    fn of(bits: L) -> Self {
        Self(bits & !L::from(0) >> const { L::BITS - N })
    }

    /// Ones at `positions`.
    pub fn at(positions: impl IntoIterator<Item = usize>) -> Self {
        positions
            .into_iter()
            .fold(Self::default(), |lanes, at| lanes.replace_bit(at, true))
    }

    pub fn any(self) -> bool {
        self != Self::default()
    }

    pub fn get_bit(self, at: usize) -> bool {
        (self.0 >> at).low() & 1 == 1
    }

    pub fn replace_bit(self, at: usize, bit: bool) -> Self {
        Self(self.0 & !(L::from(1) << at) | L::from(bit.into()) << at)
    }

    /// Cut short, or extended with zeros.
    #[inline(always)]
    pub fn resized<const M: usize>(self) -> Lanes<M, L> {
        Lanes::of(self.0)
    }

    /// The same, from [`Bits`].
    pub fn gathered<const M: usize>(bits: Bits<M>) -> Self {
        if M <= 32 {
            return bits.to_u64().into();
        }
        // A long `Bits` has a byte for each bit, and one product gathers eight of them in its top byte.
        let octet = |at: usize| {
            let bytes = std::array::from_fn(|bit| u8::from(at + bit < M && bits.get_bit(at + bit)));
            L::from(u64::from_le_bytes(bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56) << at
        };
        Self::of((0..M).step_by(8).map(octet).fold(L::from(0), L::bitor))
    }

    pub fn from_u128(bits: u128) -> Self {
        let high = (N > 64).then(|| L::from((bits >> 64) as u64) << 64);
        Self::of(high.unwrap_or_default() | L::from(bits as u64))
    }

    /// The low 128 bits.
    pub fn to_u128(self) -> u128 {
        let high = (N > 64).then(|| (self.0 >> 64).low());
        u128::from(high.unwrap_or(0)) << 64 | u128::from(self.0.low())
    }
}

/// Writes the casts for lanes of `$limb`. rust-hdl takes any function whose name starts with `bits`
/// as a cast.
#[macro_export]
macro_rules! casts {
    ($limb:ty) => {
        /// `bit_cast` for lanes.
        #[inline(always)]
        pub fn bits_resized<const M: usize, const N: usize>(
            lanes: $crate::lanes::Lanes<N, $limb>,
        ) -> $crate::lanes::Lanes<M, $limb> {
            lanes.resized()
        }

        /// The same, from `Bits`.
        #[inline(always)]
        pub fn bits_lanes<const M: usize, const N: usize>(
            bits: Bits<N>,
        ) -> $crate::lanes::Lanes<M, $limb> {
            $crate::lanes::Lanes::gathered(bits)
        }
    };
}

casts!(u64);

impl<const N: usize> From<Lanes<N>> for u64 {
    fn from(lanes: Lanes<N>) -> Self {
        lanes.0
    }
}

impl<const N: usize, L: Limb> From<u64> for Lanes<N, L> {
    fn from(bits: u64) -> Self {
        Self::of(bits.into())
    }
}

impl<const N: usize, L: Limb> From<Lanes<N, L>> for Bits<N> {
    fn from(lanes: Lanes<N, L>) -> Self {
        let high = (64..N).filter(|&at| lanes.get_bit(at));
        high.fold(lanes.0.low().into(), |bits: Self, at| {
            bits.replace_bit(at, true)
        })
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $right:ty, |$a:ident, $b:ident| $value:expr) => {
        impl<const N: usize, L: Limb> $trait<$right> for Lanes<N, L> {
            type Output = Self;

            fn $method(self, $b: $right) -> Self {
                let $a = self.0;
                Self::of($value)
            }
        }
    };
}

operator!(BitAnd, bitand, Self, |a, b| a & b.0);
operator!(BitOr, bitor, Self, |a, b| a | b.0);
operator!(BitXor, bitxor, Self, |a, b| a ^ b.0);
operator!(Add, add, Self, |a, b| a.plus(b.0));
operator!(Shl, shl, usize, |a, by| a << by);
operator!(Shr, shr, usize, |a, by| a >> by);

impl<const N: usize, L: Limb> Not for Lanes<N, L> {
    type Output = Self;

    fn not(self) -> Self {
        Self::of(!self.0)
    }
}

impl<const N: usize, L: Limb> Synth for Lanes<N, L> {
    const BITS: usize = N;

    fn descriptor() -> TypeDescriptor {
        Bits::<N>::descriptor()
    }

    fn vcd(self) -> VCDValue {
        Bits::from(self).vcd()
    }

    fn verilog(self) -> VerilogLiteral {
        Bits::from(self).verilog()
    }
}
