//! The control's view of the registers.

use super::figures::{bits_resized, DIGITS, GUARD, LAST, SHORT, SIGN, TENS, UNITS};
use super::packing::Tap;
use super::planes::{Digits, Plane};
use super::wires::View;
use dekatron_parts::prelude::*;

/// Picks out the digits of X, Y and Z that the control needs.
#[derive(LogicBlock, Default)]
pub(crate) struct Window {
    pub x: Signal<In, Digits>,
    pub y: Signal<In, Digits>,
    pub z: Signal<In, Digits>,
    pub view: Signal<Out, View>,
    tens: Tap<TENS>,
    units: Tap<UNITS>,
    tenths: Tap<{ UNITS - 1 }>,
    hundredths: Tap<{ UNITS - 2 }>,
    thousandths: Tap<{ UNITS - 3 }>,
    last: Tap<LAST>,
    guard: Tap<GUARD>,
    after_guard: Tap<{ GUARD - 1 }>,
    x_units: Tap<UNITS>,
    x_tenths: Tap<{ UNITS - 1 }>,
    x_guard: Tap<GUARD>,
    y_guard: Tap<GUARD>,
    nonzero: Signal<Local, Plane>,
}

#[integers]
impl Logic for Window {
    #[hdl_gen]
    fn update(&mut self) {
        self.tens.number.next = self.z.val();
        self.units.number.next = self.z.val();
        self.tenths.number.next = self.z.val();
        self.hundredths.number.next = self.z.val();
        self.thousandths.number.next = self.z.val();
        self.last.number.next = self.z.val();
        self.guard.number.next = self.z.val();
        self.after_guard.number.next = self.z.val();
        self.x_units.number.next = self.x.val();
        self.x_tenths.number.next = self.x.val();
        self.x_guard.number.next = self.x.val();
        self.y_guard.number.next = self.y.val();
        self.nonzero.next = self.z.val().b0 | self.z.val().b1 | self.z.val().b2 | self.z.val().b3;

        self.view.next.negative = self.z.val().b0.get_bit(SIGN);
        self.view.next.tens = self.tens.digit.val();
        self.view.next.units = self.units.digit.val();
        self.view.next.tenths = self.tenths.digit.val();
        self.view.next.hundredths = self.hundredths.digit.val();
        self.view.next.thousandths_high = self.thousandths.digit.val() >= 5;
        self.view.next.last = self.last.digit.val();
        self.view.next.guard = self.guard.digit.val();
        self.view.next.after_guard = self.after_guard.digit.val();
        self.view.next.tail = bits_resized::<GUARD, DIGITS>(self.nonzero.val()).any();
        self.view.next.long = self.view.val().tail
            | bits_resized::<{ SHORT - GUARD }, DIGITS>(self.nonzero.val() >> GUARD).any();
        self.view.next.fraction = self.view.val().long
            | bits_resized::<{ UNITS - SHORT }, DIGITS>(self.nonzero.val() >> SHORT).any();
        self.view.next.x_tens = self.x.val().b0.get_bit(TENS);
        self.view.next.x_units = self.x_units.digit.val();
        self.view.next.x_tenths = self.x_tenths.digit.val();
        self.view.next.x_guard_high = self.x_guard.digit.val() >= 5;
        self.view.next.y_guard_high = self.y_guard.digit.val() >= 5;
    }
}
