//! The last gate of whatever depends on a microinstruction's test.

use dekatron_parts::fixed::{Fixed, KeepHierarchy};
use dekatron_parts::prelude::*;

/// Picks one of two values by the test. The test settles late, so both are worked out beside it.
#[derive(LogicBlock, Default)]
pub(super) struct Fork<const N: usize> {
    pub conditional: Signal<In, Bit>,
    pub holds: Signal<In, Bit>,
    pub if_taken: Signal<In, Bits<N>>,
    pub otherwise: Signal<In, Bits<N>>,
    pub chosen: Signal<Out, Bits<N>>,
    keep_hierarchy: KeepHierarchy,
}

impl<const N: usize> Fork<N> {
    /// If it need not be fast, synthesis may merge it with the logic around it, which is smaller.
    pub fn new(is_fast: bool) -> Self {
        Self {
            keep_hierarchy: Fixed::given(is_fast),
            ..Self::default()
        }
    }
}

impl<const N: usize> Logic for Fork<N> {
    #[hdl_gen]
    fn update(&mut self) {
        self.chosen.next = self.otherwise.val();
        if self.holds.val() | !self.conditional.val() {
            self.chosen.next = self.if_taken.val();
        }
    }
}
