//! Simulation in which a block runs only when one of its inputs has changed.
//!
//! rust-hdl runs every block in every pass, and a change needs two passes for each block that it
//! crosses. A block that derives [`LogicBlock`](crate::LogicBlock) instead runs its own logic, lets
//! each of its parts settle, and repeats that until nothing in it changes. From outside it is like
//! any block of rust-hdl's, and its Verilog is the same.
//!
//! Within it, the clock must only be wired on. Then an edge reaches every flip-flop in one round,
//! before any block runs again on their new values.

use crate::fixed::Fixed;
use rust_hdl_core::prelude::*;
use rust_hdl_widgets::prelude::DFF;

// The stages that a block takes its fields through.

/// An input takes the value that it was given. True if that is new.
const RECEIVE: u8 = 0;
/// Any other signal does so, and an inner block follows its inputs. True if anything changed.
const SETTLE: u8 = 1;
/// An output is marked as changed, so that rust-hdl makes another pass.
const ANNOUNCE: u8 = 2;
/// That mark is taken off.
const FORGET: u8 = 3;
/// True for an output before the first `connect_all`.
const LOOSE: u8 = 4;

/// No path runs through a block's parts this often, unless it is a loop.
const ROUNDS: usize = 100;

/// A block with its fields. The derive writes this.
pub trait Assembly: Block {
    /// Takes each field through a stage. True if that is so for any.
    fn each<const STAGE: u8>(&mut self) -> bool;

    /// True if a port has just changed.
    fn is_stirred(&self) -> bool;
}

/// A field of a block.
#[diagnostic::on_unimplemented(
    note = "a block within one that derives `dekatron_parts::LogicBlock` must derive that too: use `dekatron_parts::prelude` in the block's file"
)]
pub trait Part {
    /// Does what this part does in the stage, if anything.
    #[inline(always)]
    fn step<const STAGE: u8>(&mut self) -> bool {
        false
    }

    /// True for a port that has just changed.
    fn is_news(&self) -> bool {
        false
    }
}

/// Lets `block` follow its inputs to the end.
#[cfg_attr(not(debug_assertions), inline(never))]
pub fn run<B: Assembly>(block: &mut B) {
    for _ in 0..ROUNDS {
        block.update();
        if !block.each::<SETTLE>() {
            return;
        }
    }
    panic!("the logic of {} has a loop", std::any::type_name::<B>())
}

/// One of rust-hdl's passes. As a flip-flop does, `block` answers an input in the pass after the one
/// that brought it, so that it cannot outrun the clock on its way to other blocks.
pub fn pass(block: &mut impl Assembly) {
    if block.each::<LOOSE>() {
        block.connect_all();
    }
    block.each::<FORGET>();
    if block.is_stirred() {
        run(block);
        block.each::<ANNOUNCE>();
    }
    receive(block);
}

// In a release build this and `run` stand once in the program for each block, which keeps the build
// short. In a test build that one copy would be the unoptimised crate's.
#[cfg_attr(not(debug_assertions), inline(never))]
fn receive(block: &mut impl Assembly) -> bool {
    block.each::<RECEIVE>()
}

impl<B: Assembly> Part for B {
    #[inline(always)]
    fn step<const STAGE: u8>(&mut self) -> bool {
        let has_received = STAGE == SETTLE && receive(self);
        if has_received {
            run(self);
        }
        has_received
    }
}

impl<T: Synth> Part for Signal<In, T> {
    #[inline(always)]
    fn step<const STAGE: u8>(&mut self) -> bool {
        STAGE == RECEIVE && take(self)
    }

    fn is_news(&self) -> bool {
        self.changed
    }
}

impl<T: Synth> Part for Signal<Out, T> {
    #[inline(always)]
    fn step<const STAGE: u8>(&mut self) -> bool {
        if STAGE == ANNOUNCE || STAGE == FORGET {
            self.changed = STAGE == ANNOUNCE;
        }
        (STAGE == SETTLE && take(self)) || (STAGE == LOOSE && !self.connected())
    }

    fn is_news(&self) -> bool {
        self.changed
    }
}

impl<T: Synth> Part for Signal<Local, T> {
    #[inline(always)]
    fn step<const STAGE: u8>(&mut self) -> bool {
        STAGE == SETTLE && take(self)
    }
}

impl<T: Synth> Part for DFF<T> {
    fn step<const STAGE: u8>(&mut self) -> bool {
        if STAGE != SETTLE {
            return false;
        }
        let is_given = take(&mut self.d);
        if take(&mut self.clock) && self.clock.pos_edge() {
            self.q.next = self.d.next;
            return take(&mut self.q) || is_given;
        }
        is_given
    }
}

impl<T: Synth> Part for Constant<T> {}

impl<T: Synth, const VALUE: u64> Part for Fixed<T, VALUE> {}

impl<P: Part> Part for Vec<P> {
    #[inline(always)]
    fn step<const STAGE: u8>(&mut self) -> bool {
        any::<P, STAGE>(self)
    }

    fn is_news(&self) -> bool {
        self.iter().any(P::is_news)
    }
}

impl<P: Part, const N: usize> Part for [P; N] {
    #[inline(always)]
    fn step<const STAGE: u8>(&mut self) -> bool {
        any::<P, STAGE>(self)
    }

    fn is_news(&self) -> bool {
        self.iter().any(P::is_news)
    }
}

#[inline(always)]
fn any<P: Part, const STAGE: u8>(parts: &mut [P]) -> bool {
    let mut any = false;
    for part in parts {
        any |= part.step::<STAGE>();
    }
    any
}

/// Lets `signal` take its next value. True if that is new.
#[inline(always)]
fn take(signal: &mut impl Block) -> bool {
    signal.update_all();
    signal.has_changed()
}

#[cfg(test)]
mod tests {
    use rust_hdl_core::prelude::*;
    use rust_hdl_widgets::prelude::*;

    /// A block of either derive: an inner block between two flip-flops, between two inverters.
    macro_rules! delay {
        ($name:ident, $derive:path, $inner:ty) => {
            #[derive($derive, Default)]
            struct $name {
                pub clock: Signal<In, Clock>,
                pub d: Signal<In, Bit>,
                pub q: Signal<Out, Bit>,
                first: DFF<Bit>,
                second: $inner,
                last: DFF<Bit>,
            }

            impl Logic for $name {
                #[hdl_gen]
                fn update(&mut self) {
                    clock!(self, clock, first, second, last);
                    self.first.d.next = !self.d.val();
                    self.second.d.next = self.first.q.val();
                    self.last.d.next = self.second.q.val();
                    self.q.next = !self.last.q.val();
                }
            }
        };
    }

    delay!(Plain3, LogicBlock, DFF<Bit>);
    delay!(Plain5, LogicBlock, Plain3);
    delay!(Plain7, LogicBlock, Plain5);
    delay!(Quick3, crate::LogicBlock, DFF<Bit>);
    delay!(Quick5, crate::LogicBlock, Quick3);
    delay!(Mixed7, LogicBlock, Quick5);

    #[test]
    fn it_keeps_time_with_rust_hdls_blocks_even_unconnected() {
        let (mut plain, mut mixed) = (Plain7::default(), Mixed7::default());
        let mut outputs = 0u64;
        for half in 0..128 {
            let (clock, bit) = (
                half % 2 == 1,
                0x9e37_79b9_7f4a_7c15_u64 >> (half / 2) & 1 == 1,
            );
            (plain.clock.next, plain.d.next) = (clock.into(), bit);
            (mixed.clock.next, mixed.d.next) = (clock.into(), bit);
            assert!(simulate(&mut plain, 100) && simulate(&mut mixed, 100));
            assert_eq!(mixed.q.val(), plain.q.val(), "{half}");
            outputs |= u64::from(clock && mixed.q.val()) << (half / 2);
        }
        assert_eq!(outputs >> 6, 0x9e37_79b9_7f4a_7c15 << 6 >> 6);
    }
}
