//! The BCD adder and subtractor, `N` digits wide, in two halves that run a clock apart.
//!
//! For BCD numbers `a` and `b`, feed `b` through [`Prepare`] into [`Adder`], with a carry in if it
//! is negated. The sum is then `a ± b` or `a ± 2b` modulo 10^N, in BCD.

use crate::core::isa::digits::Planes;
use crate::parts::lanes::{bits_resized, Lanes};
use rust_hdl::prelude::*;

/// Doubles a number if told to, which needs no carry chain, and biases each digit d to d + 6, or
/// to (9 - d) + 6 to negate it, so that a sum of two digits passes 9 when it overflows four bits.
#[derive(LogicBlock, Default)]
pub(crate) struct Prepare<const N: usize> {
    pub b: Signal<In, Planes<N>>,
    pub double: Signal<In, Bit>,
    pub negate: Signal<In, Bit>,
    /// The digit below the lowest is 5 or more, and so is the highest.
    pub high_below: Signal<In, Bit>,
    pub high_above: Signal<Out, Bit>,
    pub biased: Signal<Out, Planes<N>>,
    high: Signal<Local, Lanes<N>>,
    multiple: Signal<Local, Planes<N>>,
}

impl<const N: usize> Logic for Prepare<N> {
    #[hdl_gen]
    fn update(&mut self) {
        // 2d is 2 (d mod 5), and 1 for the digit above if d is 5 or more.
        self.high.next = self.b.val().b3 | (self.b.val().b2 & (self.b.val().b1 | self.b.val().b0));
        self.high_above.next = self.high.val() != (self.high.val() << 1) >> 1;
        self.multiple.next = self.b.val();
        if self.double.val() {
            self.multiple.next.b0 = (self.high.val() << 1).replace_bit(0, self.high_below.val());
            self.multiple.next.b1 = self.b.val().b0 ^ self.high.val();
            self.multiple.next.b2 = (self.b.val().b1 & (self.b.val().b0 | !self.b.val().b2))
                | (self.b.val().b3 & !self.b.val().b0);
            self.multiple.next.b3 = (self.b.val().b2 & !self.b.val().b1 & !self.b.val().b0)
                | (self.b.val().b3 & self.b.val().b0);
        }

        self.biased.next.b1 = !self.multiple.val().b1;
        if self.negate.val() {
            self.biased.next.b0 = !self.multiple.val().b0;
            self.biased.next.b2 = !self.multiple.val().b2;
            self.biased.next.b3 = !self.multiple.val().b3;
        } else {
            self.biased.next.b0 = self.multiple.val().b0;
            self.biased.next.b2 = !(self.multiple.val().b2 ^ self.multiple.val().b1);
            self.biased.next.b3 =
                self.multiple.val().b3 | self.multiple.val().b2 | self.multiple.val().b1;
        }
    }
}

/// Adds a biased number. Each digit makes one generate and one propagate bit, so the carry chain is
/// one binary place a digit. The chain is `C` = `N` + 2 long, for the carries in and out.
#[derive(LogicBlock, Default)]
pub(crate) struct Adder<const N: usize, const C: usize> {
    pub a: Signal<In, Planes<N>>,
    pub biased: Signal<In, Planes<N>>,
    pub carry_in: Signal<In, Bit>,
    pub carry_out: Signal<Out, Bit>,
    pub sum: Signal<Out, Planes<N>>,
    /// Each digit's sum without a carry in: first binary and biased, then decimal.
    binary: Signal<Local, Planes<N>>,
    decimal: Signal<Local, Planes<N>>,
    half: Signal<Local, Planes<N>>,
    into1: Signal<Local, Lanes<N>>,
    into2: Signal<Local, Lanes<N>>,
    into3: Signal<Local, Lanes<N>>,
    generates: Signal<Local, Lanes<N>>,
    propagates: Signal<Local, Lanes<N>>,
    chain: Signal<Local, Lanes<C>>,
    carry: Signal<Local, Lanes<N>>,
    ripple: Signal<Local, Lanes<N>>,
}

impl<const N: usize, const C: usize> Logic for Adder<N, C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.half.next.b0 = self.a.val().b0 ^ self.biased.val().b0;
        self.half.next.b1 = self.a.val().b1 ^ self.biased.val().b1;
        self.half.next.b2 = self.a.val().b2 ^ self.biased.val().b2;
        self.half.next.b3 = self.a.val().b3 ^ self.biased.val().b3;
        self.into1.next = self.a.val().b0 & self.biased.val().b0;
        self.into2.next =
            (self.a.val().b1 & self.biased.val().b1) | (self.half.val().b1 & self.into1.val());
        self.into3.next =
            (self.a.val().b2 & self.biased.val().b2) | (self.half.val().b2 & self.into2.val());
        self.generates.next =
            (self.a.val().b3 & self.biased.val().b3) | (self.half.val().b3 & self.into3.val());
        self.propagates.next =
            self.half.val().b0 & self.half.val().b1 & self.half.val().b2 & self.half.val().b3;
        self.binary.next.b0 = self.half.val().b0;
        self.binary.next.b1 = self.half.val().b1 ^ self.into1.val();
        self.binary.next.b2 = self.half.val().b2 ^ self.into2.val();
        self.binary.next.b3 = self.half.val().b3 ^ self.into3.val();

        // A digit that did not overflow gives back its 6.
        self.decimal.next.b0 = self.binary.val().b0;
        self.decimal.next.b1 = self.binary.val().b1 ^ !self.generates.val();
        self.decimal.next.b2 =
            self.binary.val().b2 ^ (!self.generates.val() & self.binary.val().b1);
        self.decimal.next.b3 = self.binary.val().b3
            ^ (!self.generates.val() & !(self.binary.val().b2 & self.binary.val().b1));

        self.chain.next = (bits_resized::<C, N>(self.generates.val()) << 1)
            .replace_bit(0, self.carry_in.val())
            + (bits_resized::<C, N>(self.generates.val() | self.propagates.val()) << 1)
                .replace_bit(0, true);
        self.carry_out.next = self.chain.val() != (self.chain.val() << 1) >> 1;
        self.carry.next = bits_resized::<N, C>(self.chain.val() >> 1) ^ self.propagates.val();

        // Add the carry, modulo 10.
        self.ripple.next = self.carry.val() & self.decimal.val().b0;
        self.sum.next.b0 = self.decimal.val().b0 ^ self.carry.val();
        self.sum.next.b1 = self.decimal.val().b1 ^ (self.ripple.val() & !self.decimal.val().b3);
        self.sum.next.b2 = self.decimal.val().b2 ^ (self.ripple.val() & self.decimal.val().b1);
        self.sum.next.b3 = self.decimal.val().b3
            ^ (self.ripple.val()
                & (self.decimal.val().b3 | (self.decimal.val().b1 & self.decimal.val().b2)));
    }
}
