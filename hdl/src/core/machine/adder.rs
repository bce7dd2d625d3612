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
/// one binary place a digit.
///
/// The chain is `C` = `N` + 2 long, for the carries in and out. It is the core's longest path, so
/// there are two look-up tables before it and one after it, and the rest is done beside it.
#[derive(LogicBlock, Default)]
pub(crate) struct Adder<const N: usize, const C: usize> {
    pub a: Signal<In, Planes<N>>,
    pub biased: Signal<In, Planes<N>>,
    pub carry_in: Signal<In, Bit>,
    pub carry_out: Signal<Out, Bit>,
    pub sum: Signal<Out, Planes<N>>,
    both: Signal<Local, Planes<N>>,
    either: Signal<Local, Planes<N>>,
    /// Each digit's low two bits, its high two and all four: whether they carry out by themselves,
    /// and whether they would with a carry in.
    low_generates: Signal<Local, Lanes<N>>,
    low_passes: Signal<Local, Lanes<N>>,
    high_generates: Signal<Local, Lanes<N>>,
    high_passes: Signal<Local, Lanes<N>>,
    generates: Signal<Local, Lanes<N>>,
    passes: Signal<Local, Lanes<N>>,
    /// Each digit's sum without a carry in: first binary and biased, then decimal.
    binary: Signal<Local, Planes<N>>,
    decimal: Signal<Local, Planes<N>>,
    chain: Signal<Local, Lanes<C>>,
    /// The carry into each digit, but inverted where the decimal sum is 9.
    carry: Signal<Local, Lanes<N>>,
    nine: Signal<Local, Lanes<N>>,
}

impl<const N: usize, const C: usize> Logic for Adder<N, C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.both.next.b0 = self.a.val().b0 & self.biased.val().b0;
        self.both.next.b1 = self.a.val().b1 & self.biased.val().b1;
        self.both.next.b2 = self.a.val().b2 & self.biased.val().b2;
        self.both.next.b3 = self.a.val().b3 & self.biased.val().b3;
        self.either.next.b0 = self.a.val().b0 | self.biased.val().b0;
        self.either.next.b1 = self.a.val().b1 | self.biased.val().b1;
        self.either.next.b2 = self.a.val().b2 | self.biased.val().b2;
        self.either.next.b3 = self.a.val().b3 | self.biased.val().b3;
        self.low_generates.next = self.both.val().b1 | (self.either.val().b1 & self.both.val().b0);
        self.low_passes.next = self.both.val().b1 | (self.either.val().b1 & self.either.val().b0);
        self.high_generates.next = self.both.val().b3 | (self.either.val().b3 & self.both.val().b2);
        self.high_passes.next = self.both.val().b3 | (self.either.val().b3 & self.either.val().b2);
        self.generates.next =
            self.high_generates.val() | (self.high_passes.val() & self.low_generates.val());
        self.passes.next =
            self.high_generates.val() | (self.high_passes.val() & self.low_passes.val());

        self.chain.next = (bits_resized::<C, N>(self.generates.val()) << 1)
            .replace_bit(0, self.carry_in.val())
            + (bits_resized::<C, N>(self.passes.val()) << 1).replace_bit(0, true);
        self.carry.next = bits_resized::<N, C>(self.chain.val() >> 1);
        self.carry_out.next = self.chain.val() != (self.chain.val() << 1) >> 1;

        self.binary.next.b0 = self.a.val().b0 ^ self.biased.val().b0;
        self.binary.next.b1 = self.a.val().b1 ^ self.biased.val().b1 ^ self.both.val().b0;
        self.binary.next.b2 = self.a.val().b2 ^ self.biased.val().b2 ^ self.low_generates.val();
        self.binary.next.b3 = self.a.val().b3
            ^ self.biased.val().b3
            ^ (self.both.val().b2 | (self.either.val().b2 & self.low_generates.val()));

        // A digit that did not overflow gives back its 6.
        self.decimal.next.b0 = self.binary.val().b0;
        self.decimal.next.b1 = self.binary.val().b1 ^ !self.generates.val();
        self.decimal.next.b2 =
            self.binary.val().b2 ^ (!self.generates.val() & self.binary.val().b1);
        self.decimal.next.b3 = self.binary.val().b3
            & (self.generates.val() | (self.binary.val().b2 & self.binary.val().b1));

        // Add the carry, modulo 10.
        self.nine.next = self.decimal.val().b3 & self.decimal.val().b0;
        self.sum.next.b0 = self.decimal.val().b0 ^ self.carry.val() ^ self.nine.val();
        self.sum.next.b1 = self.decimal.val().b1
            ^ (self.carry.val() & self.decimal.val().b0 & !self.decimal.val().b3);
        self.sum.next.b2 = self.decimal.val().b2
            ^ (self.carry.val() & self.decimal.val().b0 & self.decimal.val().b1);
        self.sum.next.b3 = (self.decimal.val().b3 & !self.decimal.val().b0)
            | (self.carry.val()
                & self.decimal.val().b0
                & (self.decimal.val().b3 | (self.decimal.val().b1 & self.decimal.val().b2)));
    }
}
