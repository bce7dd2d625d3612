//! The word-parallel BCD adder and subtractor, in two halves that run a clock apart.
//!
//! For BCD words `a` and `b`, feed `b` through [`Bias`] into [`Adder`] and give both the same
//! `subtract`. The sum is then `a + b` or `a - b` modulo 10^43, in BCD.

use crate::core::isa::word::{Plane, Word, DIGITS};
use crate::parts::lanes::{bits_resized, Lanes};
use rust_hdl::prelude::*;

/// Makes each digit d into d + 6, or into (9 - d) + 6 to subtract, so that a sum of two digits
/// passes 9 exactly when it overflows four bits.
#[derive(LogicBlock, Default)]
pub(crate) struct Bias {
    pub b: Signal<In, Word>,
    pub subtract: Signal<In, Bit>,
    pub biased: Signal<Out, Word>,
}

impl Logic for Bias {
    #[hdl_gen]
    fn update(&mut self) {
        self.biased.next.b1 = !self.b.val().b1;
        if self.subtract.val() {
            self.biased.next.b0 = !self.b.val().b0;
            self.biased.next.b2 = !self.b.val().b2;
            self.biased.next.b3 = !self.b.val().b3;
        } else {
            self.biased.next.b0 = self.b.val().b0;
            self.biased.next.b2 = !(self.b.val().b2 ^ self.b.val().b1);
            self.biased.next.b3 = self.b.val().b3 | self.b.val().b2 | self.b.val().b1;
        }
    }
}

/// The carry chain has one place below the digits, for the carry in.
const CHAIN: usize = DIGITS + 1;

/// Adds a biased word. Each digit makes one generate and one propagate bit, so the carry chain is
/// one binary place a digit.
#[derive(LogicBlock, Default)]
pub(crate) struct Adder {
    pub a: Signal<In, Word>,
    pub biased: Signal<In, Word>,
    pub subtract: Signal<In, Bit>,
    pub sum: Signal<Out, Word>,
    /// Each digit's sum without a carry in: first binary and biased, then decimal.
    binary: Signal<Local, Word>,
    decimal: Signal<Local, Word>,
    half: Signal<Local, Word>,
    into1: Signal<Local, Plane>,
    into2: Signal<Local, Plane>,
    into3: Signal<Local, Plane>,
    generates: Signal<Local, Plane>,
    propagates: Signal<Local, Plane>,
    chain: Signal<Local, Lanes<CHAIN>>,
    carry: Signal<Local, Plane>,
    ripple: Signal<Local, Plane>,
}

impl Logic for Adder {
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

        self.chain.next = (bits_resized::<CHAIN, DIGITS>(self.generates.val()) << 1)
            .replace_bit(0, self.subtract.val())
            + (bits_resized::<CHAIN, DIGITS>(self.generates.val() | self.propagates.val()) << 1)
                .replace_bit(0, true);
        self.carry.next =
            bits_resized::<DIGITS, CHAIN>(self.chain.val() >> 1) ^ self.propagates.val();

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
