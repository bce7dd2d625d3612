//! The small core's datapath, which works on four digits in a clock.
//!
//! It takes the same orders as the standard one. When the add stage has work, it lets that clock
//! go by, and then stalls the control while it does the work in a *lap*: one *chunk* of four
//! digits after another, from the lowest up. So the control cannot tell the two datapaths apart.
//!
//! X, Y and Z live in memory. A shift is then mostly an address, and the only long register is the
//! one that takes the operands, and later keeps the front of Z for the control to see.

mod chunks;
mod fetcher;
mod planner;

use super::adder::{Adder, Prepare};
use super::figures::{bits_lanes, bits_resized, Lanes, CHUNK, DIGITS, GUARD, PACKED, TENS, UNITS};
use super::packing::{Pack, Tap, Unpack};
use super::planes::{Digits, Planes};
use super::window::Window;
use super::wires::{Orders, View};
use chunks::{
    chunk_homes, Chunk, CHUNKS, GUARD_CHUNK, INDEX_BITS, NAME_BITS, OPERAND_END, SCRATCH_BITS,
};
use dekatron_microprogram::isa::instruction::Destination;
use dekatron_microprogram::Program;
use dekatron_parts::fixed::Fixed;
use dekatron_parts::memory::{Homes, Ram, Technology};
use dekatron_parts::prelude::*;
use fetcher::Fetcher;
use planner::Planner;

/// The digits of the long register, which holds both operands; and those of one.
const FRONT: usize = 2 * OPERAND;
const OPERAND: usize = CHUNK * (OPERAND_END - GUARD_CHUNK) as usize;
const FRONT_CHUNKS: u64 = (FRONT / CHUNK) as u64;
/// The position in Z of its lowest digit, and that in X of the lowest digit that waits there.
const FRONT_START: usize = CHUNK * CHUNKS - FRONT;
const X_START: usize = CHUNK * GUARD_CHUNK as usize + 1;
const _: () = assert!(0 < FRONT_START && FRONT_START < GUARD && OPERAND <= X_START);

/// The chunk in which each digit of X is that the control sees, and its place there.
const TENTHS_CHUNK: u64 = ((UNITS - 1) / CHUNK) as u64;
const UNITS_CHUNK: u64 = (UNITS / CHUNK) as u64;
const TENS_CHUNK: u64 = (TENS / CHUNK) as u64;
const TENS_PLACE: usize = TENS % CHUNK;
const GUARD_PLACE: usize = GUARD % CHUNK;
/// The bits of an address in the second copy of X, Y and Z.
const LEFT_BITS: usize = 4 + INDEX_BITS;

/// What is kept of X and Y as they are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
struct Glimpse {
    x_tens: Bit,
    x_units: Bits<4>,
    x_tenths: Bits<4>,
    x_guard_high: Bit,
    y_guard_high: Bit,
    /// Z is not zero below the digits that `front` holds.
    z_below: Bit,
}

/// X, Y, Z and the register file. Does what the standard datapath does, a chunk at a time.
#[given(lefts, planner, fetcher)]
#[derive(LogicBlock)]
pub(crate) struct Serial {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// Drops the lap that is under way.
    pub halt: Signal<In, Bit>,
    /// Loads the operands' packed digits into X and Y.
    pub accept: Signal<In, Bit>,
    pub x_operand: Signal<In, Lanes<PACKED>>,
    pub y_operand: Signal<In, Lanes<PACKED>>,
    pub orders: Signal<In, Orders>,
    pub stall: Signal<Out, Bit>,
    pub view: Signal<Out, View>,
    /// The digits of Z that a result has, packed.
    pub result: Signal<Out, Lanes<PACKED>>,
    front: DFF<Planes<FRONT>>,
    glimpse: DFF<Glimpse>,
    /// What each chunk hands to the next.
    carry: DFF<Bit>,
    high: DFF<Bit>,
    last_left: DFF<Chunk>,
    /// A second copy of X, Y and Z, for the left operand.
    lefts: Ram<Chunk, LEFT_BITS, LEFT_BITS>,
    planner: Planner,
    fetcher: Fetcher,
    prepare: Prepare<CHUNK>,
    adder: Adder<CHUNK, { CHUNK + 2 }>,
    unpack_x: Unpack,
    unpack_y: Unpack,
    pack: Pack,
    window: Window,
    left: Signal<Local, Chunk>,
    /// The digits of the left operand's chunk that count.
    kept: Signal<Local, Lanes<CHUNK>>,
    /// The sum's digits at the places of these.
    guard: Tap<GUARD_PLACE, CHUNK>,
    tenths: Tap<{ (UNITS - 1) % CHUNK }, CHUNK>,
    units: Tap<{ UNITS % CHUNK }, CHUNK>,
    z: Signal<Local, Digits>,
    no_digits: Fixed<Chunk, 0>,
    no_front: Fixed<Planes<FRONT>, 0>,
    zero: Fixed<Digits, 0>,
}

impl Serial {
    pub fn new(technology: Technology, program: &Program, homes: Option<Homes>) -> Self {
        let lefts = homes.as_ref().map(|_| chunk_homes(&[]));
        let planner = Planner::new(program.map.registers);
        Self::given(
            Ram::new(technology, &[]).with_homes(lefts),
            planner,
            Fetcher::new(technology, program, homes.as_deref().map(chunk_homes)),
        )
    }
}

#[integers]
impl Logic for Serial {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, front, glimpse, carry, high, last_left);
        clock!(self, clock, planner, fetcher, lefts);
        self.planner.halt.next = self.halt.val();
        self.planner.accept.next = self.accept.val();
        self.planner.orders.next = self.orders.val();
        self.stall.next = self.planner.working.val();
        self.fetcher.start.next = self.planner.fetch.val();
        self.fetcher.term.next = self.planner.term.val();
        self.fetcher.mute.next = self.planner.coming.val().mute;

        // The left operand. An operand's digits belong one place up from where they wait.
        self.lefts.read_address.next =
            ((bits_lanes::<LEFT_BITS, 4>(self.planner.coming.val().left) << INDEX_BITS)
                | bits_lanes::<LEFT_BITS, INDEX_BITS>(self.planner.chunk.val() + 1))
            .into();
        self.kept.next = !self.no_digits.val().b0;
        if self.planner.lap.val().head & (self.planner.chunk.val() < GUARD_CHUNK) {
            self.kept.next = self.no_digits.val().b0;
        } else if self.planner.lap.val().head & (self.planner.chunk.val() == GUARD_CHUNK) {
            self.kept.next = !self.no_digits.val().b0 << (GUARD_PLACE + 1);
        }
        self.left.next = self.no_digits.val();
        if self.planner.unloading.val() {
            self.left.next.b0 = bits_resized::<CHUNK, FRONT>(self.front.q.val().b0);
            self.left.next.b1 = bits_resized::<CHUNK, FRONT>(self.front.q.val().b1);
            self.left.next.b2 = bits_resized::<CHUNK, FRONT>(self.front.q.val().b2);
            self.left.next.b3 = bits_resized::<CHUNK, FRONT>(self.front.q.val().b3);
        } else if self.planner.adding.val() & self.planner.lap.val().left.get_bits::<2>(2).any() {
            self.left.next.b0 = self.lefts.read_data.val().b0 & self.kept.val();
            self.left.next.b1 = self.lefts.read_data.val().b1 & self.kept.val();
            self.left.next.b2 = self.lefts.read_data.val().b2 & self.kept.val();
            self.left.next.b3 = self.lefts.read_data.val().b3 & self.kept.val();
        }
        self.last_left.d.next = self.left.val();
        self.adder.a.next = self.left.val();
        if self.planner.lap.val().tenfold {
            self.adder.a.next.b0 = (self.left.val().b0 << 1) | (self.last_left.q.val().b0 >> 3);
            self.adder.a.next.b1 = (self.left.val().b1 << 1) | (self.last_left.q.val().b1 >> 3);
            self.adder.a.next.b2 = (self.left.val().b2 << 1) | (self.last_left.q.val().b2 >> 3);
            self.adder.a.next.b3 = (self.left.val().b3 << 1) | (self.last_left.q.val().b3 >> 3);
        }

        self.prepare.b.next = self.fetcher.shifted.val();
        self.prepare.double.next = self.planner.lap.val().double;
        self.prepare.negate.next = self.planner.lap.val().negate;
        self.prepare.high_below.next = self.high.q.val();
        self.adder.biased.next = self.prepare.biased.val();
        self.adder.carry_in.next = self.carry.q.val();
        self.high.d.next = self.planner.adding.val() & self.prepare.high_above.val();
        self.carry.d.next = self.planner.coming.val().negate;
        if self.planner.adding.val() {
            self.carry.d.next = self.adder.carry_out.val();
        }

        self.fetcher.write.next = self.planner.adding.val();
        self.fetcher.write_address.next =
            ((bits_lanes::<SCRATCH_BITS, NAME_BITS>(self.planner.lap.val().result) << INDEX_BITS)
                | bits_lanes::<SCRATCH_BITS, INDEX_BITS>(self.planner.chunk.val()))
            .into();
        self.fetcher.write_data.next = self.adder.sum.val();
        self.lefts.write.next = self.planner.writing.val() != Destination::Nowhere;
        self.lefts.fill.next = false;
        self.lefts.write_address.next = self.fetcher.write_address.val().get_bits::<LEFT_BITS>(0);
        self.lefts.write_data.next = self.adder.sum.val();

        self.guard.number.next = self.adder.sum.val();
        self.tenths.number.next = self.adder.sum.val();
        self.units.number.next = self.adder.sum.val();
        match self.planner.writing.val() {
            Destination::Nowhere => {}
            Destination::X => {
                if self.planner.chunk.val() == GUARD_CHUNK {
                    self.glimpse.d.next.x_guard_high = self.guard.digit.val() >= 5;
                }
                if self.planner.chunk.val() == TENTHS_CHUNK {
                    self.glimpse.d.next.x_tenths = self.tenths.digit.val();
                }
                if self.planner.chunk.val() == UNITS_CHUNK {
                    self.glimpse.d.next.x_units = self.units.digit.val();
                }
                if self.planner.chunk.val() == TENS_CHUNK {
                    self.glimpse.d.next.x_tens = self.adder.sum.val().b0.get_bit(TENS_PLACE);
                }
            }
            Destination::Y => {
                if self.planner.chunk.val() == GUARD_CHUNK {
                    self.glimpse.d.next.y_guard_high = self.guard.digit.val() >= 5;
                }
            }
            // The last chunks to leave `front` are the lowest of Z.
            Destination::Z => {
                self.glimpse.d.next.z_below = (self.planner.chunk.val() >= FRONT_CHUNKS)
                    & (self.glimpse.q.val().z_below
                        | bits_resized::<CHUNK, FRONT>(
                            self.front.q.val().b0
                                | self.front.q.val().b1
                                | self.front.q.val().b2
                                | self.front.q.val().b3,
                        )
                        .any())
            }
        }

        self.unpack_x.packed.next = self.x_operand.val();
        self.unpack_y.packed.next = self.y_operand.val();
        // The response shows Z even before it is valid, so all of Z is known from the reset on.
        if self.reset.val() {
            self.front.d.next = self.no_front.val();
            self.glimpse.d.next.z_below = false;
        } else if self.accept.val() {
            self.front.d.next.b0 = bits_resized::<FRONT, DIGITS>(
                (self.unpack_x.number.val().b0 >> X_START)
                    | (self.unpack_y.number.val().b0 >> (X_START - OPERAND)),
            );
            self.front.d.next.b1 = bits_resized::<FRONT, DIGITS>(
                (self.unpack_x.number.val().b1 >> X_START)
                    | (self.unpack_y.number.val().b1 >> (X_START - OPERAND)),
            );
            self.front.d.next.b2 = bits_resized::<FRONT, DIGITS>(
                (self.unpack_x.number.val().b2 >> X_START)
                    | (self.unpack_y.number.val().b2 >> (X_START - OPERAND)),
            );
            self.front.d.next.b3 = bits_resized::<FRONT, DIGITS>(
                (self.unpack_x.number.val().b3 >> X_START)
                    | (self.unpack_y.number.val().b3 >> (X_START - OPERAND)),
            );
        } else if self.planner.unloading.val() | (self.planner.writing.val() == Destination::Z) {
            self.front.d.next.b0 = (self.front.q.val().b0 >> CHUNK)
                | (bits_resized::<FRONT, CHUNK>(self.adder.sum.val().b0) << (FRONT - CHUNK));
            self.front.d.next.b1 = (self.front.q.val().b1 >> CHUNK)
                | (bits_resized::<FRONT, CHUNK>(self.adder.sum.val().b1) << (FRONT - CHUNK));
            self.front.d.next.b2 = (self.front.q.val().b2 >> CHUNK)
                | (bits_resized::<FRONT, CHUNK>(self.adder.sum.val().b2) << (FRONT - CHUNK));
            self.front.d.next.b3 = (self.front.q.val().b3 >> CHUNK)
                | (bits_resized::<FRONT, CHUNK>(self.adder.sum.val().b3) << (FRONT - CHUNK));
        }

        self.z.next.b0 = bits_resized::<DIGITS, FRONT>(self.front.q.val().b0) << FRONT_START;
        self.z.next.b1 = bits_resized::<DIGITS, FRONT>(self.front.q.val().b1) << FRONT_START;
        self.z.next.b2 = bits_resized::<DIGITS, FRONT>(self.front.q.val().b2) << FRONT_START;
        self.z.next.b3 = bits_resized::<DIGITS, FRONT>(self.front.q.val().b3) << FRONT_START;
        self.z.next.b0 = self.z.val().b0.replace_bit(0, self.glimpse.q.val().z_below);
        self.pack.number.next = self.z.val();
        self.result.next = self.pack.packed.val();
        self.window.x.next = self.zero.val();
        self.window.y.next = self.zero.val();
        self.window.z.next = self.z.val();
        self.view.next = self.window.view.val();
        self.view.next.x_tens = self.glimpse.q.val().x_tens;
        self.view.next.x_units = self.glimpse.q.val().x_units;
        self.view.next.x_tenths = self.glimpse.q.val().x_tenths;
        self.view.next.x_guard_high = self.glimpse.q.val().x_guard_high;
        self.view.next.y_guard_high = self.glimpse.q.val().y_guard_high;
    }
}
