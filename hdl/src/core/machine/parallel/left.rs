//! The choice of the adder's left operand.

use super::super::figures::LAST;
use super::super::planes::{Digits, Plane};
use dekatron_parts::fixed::{Fixed, KeepHierarchy};
use dekatron_parts::prelude::*;

/// Passes on whichever of two numbers is chosen, or zero. They must not both be.
#[derive(LogicBlock, Default)]
pub(super) struct Either {
    pub a: Signal<In, Digits>,
    pub b: Signal<In, Digits>,
    pub take_a: Signal<In, Bit>,
    /// The same for the digits of `a` that are below a result's last.
    pub take_a_tail: Signal<In, Bit>,
    pub take_b: Signal<In, Bit>,
    pub chosen: Signal<Out, Digits>,
    from_a: Signal<Local, Plane>,
    from_b: Signal<Local, Plane>,
    none: Fixed<Plane, 0>,
    keep_hierarchy: KeepHierarchy,
}

#[integers]
impl Logic for Either {
    #[hdl_gen]
    fn update(&mut self) {
        self.from_a.next = 0.into();
        self.from_b.next = 0.into();
        if self.take_a.val() {
            self.from_a.next = !self.none.val() << LAST;
        }
        if self.take_a_tail.val() {
            self.from_a.next = self.from_a.val() | !(!self.none.val() << LAST);
        }
        if self.take_b.val() {
            self.from_b.next = !self.from_b.val();
        }
        self.chosen.next.b0 =
            (self.a.val().b0 & self.from_a.val()) | (self.b.val().b0 & self.from_b.val());
        self.chosen.next.b1 =
            (self.a.val().b1 & self.from_a.val()) | (self.b.val().b1 & self.from_b.val());
        self.chosen.next.b2 =
            (self.a.val().b2 & self.from_a.val()) | (self.b.val().b2 & self.from_b.val());
        self.chosen.next.b3 =
            (self.a.val().b3 & self.from_a.val()) | (self.b.val().b3 & self.from_b.val());
    }
}
