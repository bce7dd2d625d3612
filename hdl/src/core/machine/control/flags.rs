//! The microprogram's one-bit state.

use super::super::figures::bits_lanes;
use super::super::wires::Instruction;
use super::fork::Fork;
use dekatron_microprogram::isa::instruction::{Action, Flag};
use dekatron_microprogram::Uses;
use dekatron_parts::fixed::{Fixed, Mask};
use dekatron_parts::prelude::*;

/// A flag's place among the sixteen.
type Place<const AT: u64> = Fixed<Bits<4>, AT>;

/// Holds the flags, and makes the response's sign, class and flags of them.
#[derive(LogicBlock, Default)]
pub(crate) struct Flags {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub accept: Signal<In, Bit>,
    /// Of the request on the port.
    pub malformed: Signal<In, Bit>,
    pub x_sign: Signal<In, Bit>,
    /// Of the request that was accepted.
    pub x_minus: Signal<In, Bit>,
    pub instruction: Signal<In, Instruction>,
    pub issue: Signal<In, Bit>,
    pub holds: Signal<In, Bit>,
    /// The core is not at work, so its response must hold.
    pub halt: Signal<In, Bit>,
    /// Rounding loses something.
    pub lost: Signal<In, Bit>,
    /// One bit for each [`Flag`].
    pub all: Signal<Out, Bits<16>>,
    pub negative: Signal<Out, Bit>,
    pub sticky: Signal<Out, Bit>,
    pub wide: Signal<Out, Bit>,
    pub class: Signal<Out, Bits<2>>,
    pub raised: Signal<Out, Bits<6>>,
    bits: DFF<Bits<16>>,
    /// `lost`, as it was in the last clock of work.
    rounded: DFF<Bit>,
    /// The flag that an Act names, and what an Enter sets.
    chosen: Signal<Local, Bits<16>>,
    entered: Signal<Local, Bits<16>>,
    /// The flags as they will be, but for what such an Act does.
    next_bits: Signal<Local, Bits<16>>,
    fork: Fork<16>,
    /// Those that anything sets.
    used: Mask<Bits<16>>,
    invalid_at: Place<{ Flag::Invalid as u64 }>,
    inexact_at: Fixed<Bits<3>, { Flag::Inexact as u64 }>,
    infinite_at: Place<{ Flag::Infinite as u64 }>,
    sticky_at: Place<{ Flag::Sticky as u64 }>,
    wide_at: Place<{ Flag::Wide as u64 }>,
    negative_at: Place<{ Flag::Negative as u64 }>,
    quiet_at: Place<{ Flag::Quiet as u64 }>,
}

impl Flags {
    pub fn new(uses: Uses, is_fast: bool) -> Self {
        Self {
            used: Fixed::given(uses.flags()),
            fork: Fork::new(is_fast),
            ..Self::default()
        }
    }
}

impl Logic for Flags {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, bits, rounded);
        self.all.next = self.bits.q.val();
        self.negative.next = self.bits.q.val().get_bit(self.negative_at.val().index());
        self.sticky.next = self.bits.q.val().get_bit(self.sticky_at.val().index());
        self.wide.next = self.bits.q.val().get_bit(self.wide_at.val().index());
        self.class.next = self
            .bits
            .q
            .val()
            .get_bits::<2>(self.infinite_at.val().index());
        self.raised.next = self.bits.q.val().get_bits::<6>(0)
            | bits::<6>(0).replace_bit(
                self.inexact_at.val().get_bits::<3>(0).index(),
                self.rounded.q.val(),
            );
        if self.bits.q.val().get_bit(self.quiet_at.val().index()) {
            self.raised.next = 0.into();
        }

        if !self.halt.val() {
            self.rounded.d.next = self.lost.val();
        }

        self.chosen.next = 0.into();
        if self.issue.val()
            & ((self.instruction.val().action == Action::Assign)
                | (self.instruction.val().action == Action::Raise)
                | (self.instruction.val().action == Action::Toggle))
        {
            self.chosen.next = bits::<16>(0)
                .replace_bit(self.instruction.val().number.get_bits::<4>(6).index(), true);
        }
        self.entered.next = 0.into();
        if self.issue.val() & self.instruction.val().enters {
            self.entered.next = (bits_lanes::<16, 6>(self.instruction.val().code)
                << self.negative_at.val().index())
            .into();
        }
        self.next_bits.next = (self.bits.q.val() | self.entered.val())
            & !(self.entered.val()
                & bits::<16>(0).replace_bit(self.negative_at.val().index(), true));

        if self.reset.val() {
            self.next_bits.next = 0.into();
            self.rounded.d.next = false;
        } else if self.accept.val() {
            self.next_bits.next =
                bits::<16>(0).replace_bit(self.negative_at.val().index(), self.x_sign.val());
        } else if self.issue.val() & (self.instruction.val().action == Action::Restart) {
            self.next_bits.next = bits::<16>(0)
                .replace_bit(self.wide_at.val().index(), true)
                .replace_bit(self.negative_at.val().index(), self.x_minus.val());
        }

        // An Act never issues in a reset or as a request is accepted.
        self.fork.conditional.next = true;
        self.fork.holds.next = self.holds.val();
        self.fork.if_taken.next = self.next_bits.val() | self.chosen.val();
        self.fork.otherwise.next = self.next_bits.val();
        if self.instruction.val().action == Action::Toggle {
            self.fork.if_taken.next = self.next_bits.val() ^ self.chosen.val();
        }
        if self.instruction.val().action == Action::Assign {
            self.fork.otherwise.next = self.next_bits.val() & !self.chosen.val();
        }
        // The check of a request settles late too.
        self.bits.d.next = (self.fork.chosen.val()
            | bits::<16>(0).replace_bit(
                self.invalid_at.val().index(),
                self.accept.val() & self.malformed.val(),
            ))
            & self.used.val();
    }
}
