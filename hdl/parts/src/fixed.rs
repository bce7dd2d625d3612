//! A constant with a default value, so that a block which has one can derive `Default`.

use crate::lanes::{Lanes, Limb};
use rust_hdl_core::prelude::*;

/// rust-hdl's `Constant`, with the value `VALUE` unless it is given another.
pub struct Fixed<T: Synth, const VALUE: u64>(Constant<T>);

/// Whether a part of a block is built. Synthesis removes the logic that only a missing part needs.
pub type Has = Fixed<Bit, 1>;

/// A set or a mask that is all ones unless it is given another value.
pub type Mask<T> = Fixed<T, { u64::MAX }>;

/// What a [`Fixed`] can hold.
pub trait Word: Synth {
    /// From as many of the low bits as fit.
    fn cut(bits: u64) -> Self;
}

impl Word for Bit {
    fn cut(bits: u64) -> Self {
        bits & 1 == 1
    }
}

impl<const N: usize> Word for Bits<N> {
    fn cut(bits: u64) -> Self {
        (bits & (u64::MAX >> 64usize.saturating_sub(N))).into()
    }
}

impl<const N: usize, L: Limb> Word for Lanes<N, L> {
    fn cut(bits: u64) -> Self {
        bits.into()
    }
}

impl<T: Word, const VALUE: u64> Default for Fixed<T, VALUE> {
    fn default() -> Self {
        Self::given(VALUE)
    }
}

impl<T: Word, const VALUE: u64> Fixed<T, VALUE> {
    pub fn given(value: impl Into<u64>) -> Self {
        Self::of(T::cut(value.into()))
    }

    pub fn of(value: T) -> Self {
        Self(Constant::new(value))
    }

    pub fn val(&self) -> T {
        self.0.val()
    }
}

impl<T: Synth, const VALUE: u64> Logic for Fixed<T, VALUE> {
    fn update(&mut self) {}
}

impl<T: Synth, const VALUE: u64> Block for Fixed<T, VALUE> {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {}

    fn has_changed(&self) -> bool {
        false
    }

    fn accept(&self, name: &str, probe: &mut dyn Probe) {
        self.0.accept(name, probe);
    }
}

/// A block with a field `keep_hierarchy` of this type is mapped to look-up tables by itself.
///
/// Yosys's mapper does not see that a carry chain is slow, and rebuilds the logic around one for
/// the worse. A block's edges hold it to the structure that was written.
pub type KeepHierarchy = Fixed<Bits<1>, 1>;

/// A block with a field `is_shim` of this type only bundles or unbundles the ports of its one sub-block,
/// and is exported as that.
pub type IsShim = Fixed<Bit, 1>;
