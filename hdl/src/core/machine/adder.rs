//! The BCD adder and subtractor, `N` digits wide, in two halves that run a clock apart.
//!
//! For BCD numbers `a` and `b`, feed `b` through [`Prepare`] into [`Adder`], with a carry in if it
//! is negated. The sum is then `a ± b` or `a ± 2b` modulo 10^N, in BCD.

use super::carries::Carries;
use super::figures::Lanes;
use super::planes::Planes;
use dekatron_parts::fixed::KeepHierarchy;
use dekatron_parts::prelude::*;

/// The parts of twice each digit d: 2d is 2 (d mod 5), and 1 for the digit above if d is 5 or more.
#[derive(LogicBlock, Default)]
struct Fives<const N: usize> {
    pub b: Signal<In, Planes<N>>,
    pub high: Signal<Out, Lanes<N>>,
    /// Bits 1 and 2 of d mod 5.
    pub twos: Signal<Out, Lanes<N>>,
    pub fours: Signal<Out, Lanes<N>>,
    keep_hierarchy: KeepHierarchy,
}

impl<const N: usize> Logic for Fives<N> {
    #[hdl_gen]
    fn update(&mut self) {
        self.high.next = self.b.val().b3 | (self.b.val().b2 & (self.b.val().b1 | self.b.val().b0));
        self.twos.next = (self.b.val().b1 & (self.b.val().b0 | !self.b.val().b2))
            | (self.b.val().b3 & !self.b.val().b0);
        self.fours.next = (self.b.val().b2 & !self.b.val().b1 & !self.b.val().b0)
            | (self.b.val().b3 & self.b.val().b0);
    }
}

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
    fives: Fives<N>,
    multiple: Signal<Local, Planes<N>>,
    keep_hierarchy: KeepHierarchy,
}

#[integers]
impl<const N: usize> Logic for Prepare<N> {
    #[hdl_gen]
    fn update(&mut self) {
        self.fives.b.next = self.b.val();
        self.high_above.next = self.fives.high.val().get_bit(N - 1);
        self.multiple.next = self.b.val();
        if self.double.val() {
            self.multiple.next.b0 =
                (self.fives.high.val() << 1).replace_bit(0, self.high_below.val());
            self.multiple.next.b1 = self.b.val().b0 ^ self.fives.high.val();
            self.multiple.next.b2 = self.fives.twos.val();
            self.multiple.next.b3 = self.fives.fours.val();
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

/// Finds for each digit whether it carries out by itself, and whether it would with a carry in.
#[derive(LogicBlock, Default)]
struct Lookahead<const N: usize> {
    pub a: Signal<In, Planes<N>>,
    pub b: Signal<In, Planes<N>>,
    pub generates: Signal<Out, Lanes<N>>,
    pub passes: Signal<Out, Lanes<N>>,
    /// The same for each digit's low two bits, and its high two.
    pub low_generates: Signal<Out, Lanes<N>>,
    low_passes: Signal<Local, Lanes<N>>,
    high_generates: Signal<Local, Lanes<N>>,
    high_passes: Signal<Local, Lanes<N>>,
    keep_hierarchy: KeepHierarchy,
}

impl<const N: usize> Logic for Lookahead<N> {
    #[hdl_gen]
    fn update(&mut self) {
        self.low_generates.next = (self.a.val().b1 & self.b.val().b1)
            | ((self.a.val().b1 | self.b.val().b1) & (self.a.val().b0 & self.b.val().b0));
        self.low_passes.next = (self.a.val().b1 & self.b.val().b1)
            | ((self.a.val().b1 | self.b.val().b1) & (self.a.val().b0 | self.b.val().b0));
        self.high_generates.next = (self.a.val().b3 & self.b.val().b3)
            | ((self.a.val().b3 | self.b.val().b3) & (self.a.val().b2 & self.b.val().b2));
        self.high_passes.next = (self.a.val().b3 & self.b.val().b3)
            | ((self.a.val().b3 | self.b.val().b3) & (self.a.val().b2 | self.b.val().b2));
        self.generates.next =
            self.high_generates.val() | (self.high_passes.val() & self.low_generates.val());
        self.passes.next =
            self.high_generates.val() | (self.high_passes.val() & self.low_passes.val());
    }
}

/// Adds each pair of digits modulo 10, with no carry in.
#[derive(LogicBlock, Default)]
struct DigitSums<const N: usize> {
    pub a: Signal<In, Planes<N>>,
    pub b: Signal<In, Planes<N>>,
    pub generates: Signal<In, Lanes<N>>,
    pub low_generates: Signal<In, Lanes<N>>,
    pub sums: Signal<Out, Planes<N>>,
    /// The sum is 6 or more.
    pub from_six: Signal<Out, Lanes<N>>,
    /// The sum in binary, with its bias.
    binary: Signal<Local, Planes<N>>,
    keep_hierarchy: KeepHierarchy,
}

impl<const N: usize> Logic for DigitSums<N> {
    #[hdl_gen]
    fn update(&mut self) {
        self.binary.next.b0 = self.a.val().b0 ^ self.b.val().b0;
        self.binary.next.b1 =
            self.a.val().b1 ^ self.b.val().b1 ^ (self.a.val().b0 & self.b.val().b0);
        self.binary.next.b2 = self.a.val().b2 ^ self.b.val().b2 ^ self.low_generates.val();
        self.binary.next.b3 = self.a.val().b3
            ^ self.b.val().b3
            ^ ((self.a.val().b2 & self.b.val().b2)
                | ((self.a.val().b2 | self.b.val().b2) & self.low_generates.val()));

        // A digit that did not overflow gives back its 6.
        self.sums.next.b0 = self.binary.val().b0;
        self.sums.next.b1 = self.binary.val().b1 ^ !self.generates.val();
        self.sums.next.b2 = self.binary.val().b2 ^ (!self.generates.val() & self.binary.val().b1);
        self.sums.next.b3 = self.binary.val().b3
            & (self.generates.val() | (self.binary.val().b2 & self.binary.val().b1));
        self.from_six.next = self.sums.val().b3 | (self.sums.val().b2 & self.sums.val().b1);
    }
}

/// Adds each digit's carry in, modulo 10, with one look-up table a bit.
#[derive(LogicBlock, Default)]
struct Increment<const N: usize> {
    pub digits: Signal<In, Planes<N>>,
    /// The digit is 6 or more.
    pub from_six: Signal<In, Lanes<N>>,
    pub carry: Signal<In, Lanes<N>>,
    pub sum: Signal<Out, Planes<N>>,
    ripple: Signal<Local, Lanes<N>>,
    keep_hierarchy: KeepHierarchy,
}

impl<const N: usize> Logic for Increment<N> {
    #[hdl_gen]
    fn update(&mut self) {
        self.ripple.next = self.carry.val() & self.digits.val().b0;
        self.sum.next.b0 = self.carry.val() ^ self.digits.val().b0;
        self.sum.next.b1 = self.digits.val().b1 ^ (self.ripple.val() & !self.digits.val().b3);
        self.sum.next.b2 = self.digits.val().b2 ^ (self.ripple.val() & self.digits.val().b1);
        self.sum.next.b3 = self.digits.val().b3 ^ (self.ripple.val() & self.from_six.val());
    }
}

/// Adds a biased number. `C` is as [`Carries`] needs it.
///
/// The carries are the core's longest path, so the rest is done beside them, and only one look-up
/// table comes after them.
#[derive(LogicBlock, Default)]
pub(crate) struct Adder<const N: usize, const C: usize> {
    pub a: Signal<In, Planes<N>>,
    pub biased: Signal<In, Planes<N>>,
    pub carry_in: Signal<In, Bit>,
    pub carry_out: Signal<Out, Bit>,
    pub sum: Signal<Out, Planes<N>>,
    lookahead: Lookahead<N>,
    digits: DigitSums<N>,
    increment: Increment<N>,
    carries: Carries<N, C>,
}

impl<const N: usize, const C: usize> Logic for Adder<N, C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.lookahead.a.next = self.a.val();
        self.lookahead.b.next = self.biased.val();
        self.carries.generates.next = self.lookahead.generates.val();
        self.carries.passes.next = self.lookahead.passes.val();
        self.carries.carry_in.next = self.carry_in.val();
        self.carry_out.next = self.carries.carry_out.val();

        self.digits.a.next = self.a.val();
        self.digits.b.next = self.biased.val();
        self.digits.generates.next = self.lookahead.generates.val();
        self.digits.low_generates.next = self.lookahead.low_generates.val();

        self.increment.digits.next = self.digits.sums.val();
        self.increment.from_six.next = self.digits.from_six.val();
        self.increment.carry.next = self.carries.into_digits.val();
        self.sum.next = self.increment.sum.val();
    }
}
