//! The carries between the digits of a sum.
//!
//! An FPGA's carry chain is quick, but one place a digit would still be the core's longest path. So
//! each digit first joins those below it in a *group*, which generates or passes a carry as a whole.
//! With groups of two, two chains of half the length then run side by side:
//!
//! ```text
//! digit      5 4 3 2 1 0 in
//! chain 0    [-] [-] [-] []    gives the carries into digits 6, 4, 2 and 0
//! chain 1      [-] [-] [--]    and those into 5, 3 and 1
//! ```
//!
//! On an iCE40, groups of four lose more in wires than they gain in the chains.

use super::figures::{bits_resized, Lanes};
use dekatron_parts::fixed::{Fixed, KeepHierarchy};
use dekatron_parts::prelude::*;

/// Joins each group with the one below it, which makes groups of twice the size.
#[derive(LogicBlock, Default)]
struct Join<const C: usize> {
    pub half_generates: Signal<In, Lanes<C>>,
    pub half_passes: Signal<In, Lanes<C>>,
    pub generates: Signal<Out, Lanes<C>>,
    pub passes: Signal<Out, Lanes<C>>,
    half: Fixed<Bits<6>, 0>,
    keep_hierarchy: KeepHierarchy,
}

impl<const C: usize> Logic for Join<C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.generates.next = self.half_generates.val()
            | (self.half_passes.val() & (self.half_generates.val() << self.half.val().index()));
        // Ones are shifted in, so that the lowest group's two outputs differ. nextpnr's router can
        // go round for ever on a carry cell that has one net at both inputs.
        self.passes.next = self.half_generates.val()
            | (self.half_passes.val() & !(!self.half_passes.val() << self.half.val().index()));
    }
}

/// A binary sum whose carry stops at its own places, and passes straight over the others.
#[derive(LogicBlock, Default)]
struct Chain<const C: usize> {
    pub generates: Signal<In, Lanes<C>>,
    pub passes: Signal<In, Lanes<C>>,
    /// The carry into each of its groups.
    pub carries: Signal<Out, Lanes<C>>,
    sum: Signal<Local, Lanes<C>>,
    places: Fixed<Lanes<C>, 0>,
}

impl<const C: usize> Logic for Chain<C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.sum.next =
            (self.generates.val() & self.places.val()) + (self.passes.val() | !self.places.val());
        self.carries.next =
            (self.sum.val() ^ self.generates.val() ^ self.passes.val()) & self.places.val();
    }
}

/// Finds the carry into each of `N` digits. `C` is `N` + 1 + the size of a group, a power of two.
///
/// Place 0 is the carry in, and digit i is place i + 1. A group has the place of its highest digit.
#[given(joins, chains)]
#[derive(LogicBlock)]
pub(super) struct Carries<const N: usize, const C: usize> {
    /// The digit carries out by itself, and it would with a carry in.
    pub generates: Signal<In, Lanes<N>>,
    pub passes: Signal<In, Lanes<N>>,
    pub carry_in: Signal<In, Bit>,
    pub into_digits: Signal<Out, Lanes<N>>,
    pub carry_out: Signal<Out, Bit>,
    joins: Vec<Join<C>>,
    chains: Vec<Chain<C>>,
    group_generates: Signal<Local, Lanes<C>>,
    group_passes: Signal<Local, Lanes<C>>,
    into_groups: Signal<Local, Lanes<C>>,
}

impl<const N: usize, const C: usize> Default for Carries<N, C> {
    fn default() -> Self {
        let group = C - N - 1;
        let join = |level| Join {
            half: Fixed::given(1u64 << level),
            ..Join::default()
        };
        let chain = |first| Chain {
            places: Fixed::of(Lanes::at((first..C).step_by(group))),
            ..Chain::default()
        };
        let joins = Vec::from_iter((0..group.ilog2()).map(join));
        Self::given(joins, Vec::from_iter((0..group).map(chain)))
    }
}

#[integers]
impl<const N: usize, const C: usize> Logic for Carries<N, C> {
    #[hdl_gen]
    fn update(&mut self) {
        self.group_generates.next =
            (bits_resized::<C, N>(self.generates.val()) << 1).replace_bit(0, self.carry_in.val());
        self.group_passes.next =
            (bits_resized::<C, N>(self.passes.val()) << 1).replace_bit(0, true);
        for i in 0..self.joins.len() {
            self.joins[i].half_generates.next = self.group_generates.val();
            self.joins[i].half_passes.next = self.group_passes.val();
            self.group_generates.next = self.joins[i].generates.val();
            self.group_passes.next = self.joins[i].passes.val();
        }
        self.into_groups.next = 0.into();
        for i in 0..self.chains.len() {
            self.chains[i].generates.next = self.group_generates.val();
            self.chains[i].passes.next = self.group_passes.val();
            self.into_groups.next = self.into_groups.val() | self.chains[i].carries.val();
        }
        self.into_digits.next = bits_resized::<N, C>(self.into_groups.val() >> (C - N - 1));
        self.carry_out.next = self.into_groups.val().get_bit(C - 1);
    }
}
