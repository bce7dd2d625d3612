//! Binary integers to the core's numbers and back, for designs with no processor.

mod handshake;
#[cfg(test)]
mod tests;
mod to_integer;
mod to_number;

use rust_hdl::prelude::*;
use to_integer::ToInteger;
use to_number::ToNumber;

/// The widest integers of which 16 digits hold every one: 2^53 is less than 10^16.
const INTEGER_BITS: usize = 54;

/// Two converters that share only the clock and reset: `int_in` to `num_out`, and `num_in` to
/// `int_out`. Each works on one value at a time.
#[derive(LogicBlock, Default)]
pub(crate) struct Convert {
    /// Everything happens on its rising edge.
    pub clock: Signal<In, Clock>,
    /// Synchronous, active high. One clock drops whatever is under way.
    pub reset: Signal<In, Bit>,

    /// An integer is offered.
    pub int_in_valid: Signal<In, Bit>,
    /// It is copied at an edge where both are high.
    pub int_in_ready: Signal<Out, Bit>,
    /// Two's complement. Extend the sign of a narrower one.
    pub int_in_value: Signal<In, Bits<INTEGER_BITS>>,
    /// Its number is there, always exact.
    pub num_out_valid: Signal<Out, Bit>,
    /// The number holds until an edge where both are high.
    pub num_out_ready: Signal<In, Bit>,
    /// 1 is negative.
    pub num_out_sign: Signal<Out, Bit>,
    /// Always 0, finite.
    pub num_out_class: Signal<Out, Bits<2>>,
    /// Always 0.
    pub num_out_exponent: Signal<Out, Bits<10>>,
    /// 16 BCD digits.
    pub num_out_digits: Signal<Out, Bits<64>>,

    /// A number is offered.
    pub num_in_valid: Signal<In, Bit>,
    /// It is copied at an edge where both are high.
    pub num_in_ready: Signal<Out, Bit>,
    /// 1 is negative.
    pub num_in_sign: Signal<In, Bit>,
    /// 0 finite, 1 infinite, 2 NaN.
    pub num_in_class: Signal<In, Bits<2>>,
    /// Two's complement, from -398 to 369.
    pub num_in_exponent: Signal<In, Bits<10>>,
    /// 16 BCD digits. They need not be normalised.
    pub num_in_digits: Signal<In, Bits<64>>,
    /// Its integer is there.
    pub int_out_valid: Signal<Out, Bit>,
    /// The integer and its flags hold until an edge where both are high.
    pub int_out_ready: Signal<In, Bit>,
    /// Two's complement.
    pub int_out_value: Signal<Out, Bits<INTEGER_BITS>>,
    /// The number was not whole. Its fraction was cut off.
    pub int_out_inexact: Signal<Out, Bit>,
    /// It does not fit. The value is the nearer end of the range; for NaN or a malformed number, 0.
    pub int_out_invalid: Signal<Out, Bit>,

    to_number: ToNumber,
    to_integer: ToInteger,
}

impl Logic for Convert {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, to_number, to_integer);

        self.to_number.reset.next = self.reset.val();
        self.to_number.in_valid.next = self.int_in_valid.val();
        self.to_number.value.next = self.int_in_value.val();
        self.to_number.out_ready.next = self.num_out_ready.val();
        self.int_in_ready.next = self.to_number.in_ready.val();
        self.num_out_valid.next = self.to_number.out_valid.val();
        self.num_out_sign.next = self.to_number.sign.val();
        self.num_out_class.next = 0.into();
        self.num_out_exponent.next = 0.into();
        self.num_out_digits.next = self.to_number.digits.val();

        self.to_integer.reset.next = self.reset.val();
        self.to_integer.in_valid.next = self.num_in_valid.val();
        self.to_integer.sign.next = self.num_in_sign.val();
        self.to_integer.kind.next = self.num_in_class.val();
        self.to_integer.exponent.next = self.num_in_exponent.val();
        self.to_integer.digits.next = self.num_in_digits.val();
        self.to_integer.out_ready.next = self.int_out_ready.val();
        self.num_in_ready.next = self.to_integer.in_ready.val();
        self.int_out_valid.next = self.to_integer.out_valid.val();
        self.int_out_value.next = self.to_integer.value.val();
        self.int_out_inexact.next = self.to_integer.inexact.val();
        self.int_out_invalid.next = self.to_integer.invalid.val();
    }
}
