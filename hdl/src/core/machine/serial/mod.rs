//! The small core's datapath, which works on four digits in a clock.
//!
//! It takes the same orders as the standard one. When the add stage has work, it lets that clock
//! go by, and then stalls the control while it does the work in a *lap*: eleven chunks of four
//! digits, from the lowest up. So the control cannot tell the two datapaths apart.
//!
//! X, Y and Z live in memory. A shift is then mostly an address, and the only long register is the
//! one that takes the operands, and later keeps the first 32 digits of Z for the control to see.

mod fetcher;
mod planner;

use super::adder::{Adder, Prepare};
use super::figures::{CHUNK, DIGITS, GUARD, PACKED};
use super::packing::{Pack, Unpack};
use super::planes::{Digits, Planes};
use super::window::Window;
use super::wires::{Orders, View};
use dekatron_microprogram::isa::instruction::Destination;
use dekatron_parts::fixed::Fixed;
use dekatron_parts::lanes::{bits_lanes, bits_resized, Lanes};
use dekatron_parts::memory::{Ram, Technology};
use dekatron_parts::slice::Slice;
use dekatron_parts::LogicBlock;
use fetcher::Fetcher;
use planner::Planner;
use rust_hdl::prelude::*;

type Chunk = Planes<CHUNK>;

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
    front: DFF<Planes<32>>,
    glimpse: DFF<Glimpse>,
    /// What each chunk hands to the next.
    carry: DFF<Bit>,
    high: DFF<Bit>,
    last_left: DFF<Chunk>,
    /// A second copy of X, Y and Z, for the left operand.
    lefts: Ram<Chunk, 8, 8>,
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
    /// The sum's lowest and highest digits.
    lowest: Signal<Local, Bits<4>>,
    highest: Signal<Local, Bits<4>>,
    z: Signal<Local, Digits>,
    /// It starts with the guard digit.
    guard_chunk: Fixed<Bits<4>, { (GUARD / CHUNK) as u64 }>,
    no_digits: Constant<Chunk>,
    no_front: Constant<Planes<32>>,
    zero: Constant<Digits>,
}

impl Serial {
    pub fn new(technology: Technology, constants: &[Digits]) -> Self {
        Self {
            clock: Signal::default(),
            reset: Signal::default(),
            halt: Signal::default(),
            accept: Signal::default(),
            x_operand: Signal::default(),
            y_operand: Signal::default(),
            orders: Signal::default(),
            stall: Signal::default(),
            view: Signal::default(),
            result: Signal::default(),
            front: DFF::default(),
            glimpse: DFF::default(),
            carry: DFF::default(),
            high: DFF::default(),
            last_left: DFF::default(),
            lefts: Ram::new(technology, &[]),
            planner: Planner::default(),
            fetcher: Fetcher::new(technology, constants),
            prepare: Prepare::default(),
            adder: Adder::default(),
            unpack_x: Unpack::default(),
            unpack_y: Unpack::default(),
            pack: Pack::default(),
            window: Window::default(),
            left: Signal::default(),
            kept: Signal::default(),
            lowest: Signal::default(),
            highest: Signal::default(),
            z: Signal::default(),
            guard_chunk: Fixed::default(),
            no_digits: Constant::new(Chunk::default()),
            no_front: Constant::new(Planes::default()),
            zero: Constant::new(Digits::default()),
        }
    }
}

impl Logic for Serial {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, front, glimpse, carry, high, last_left);
        clock!(self, clock, planner, fetcher, lefts);
        self.planner.halt.next = self.halt.val();
        self.planner.accept.next = self.accept.val();
        self.planner.orders.next = self.orders.val();
        self.stall.next = self.planner.working.val();
        self.fetcher.start.next = !self.planner.working.val();
        self.fetcher.first.next = self.planner.first_chunk.val();
        self.fetcher.lap.next = self.planner.lap.val();

        // The left operand. An operand's digits belong one place up from where they wait.
        self.lefts.read_address.next = ((bits_lanes::<8, 4>(self.planner.lap.val().left) << 4)
            | bits_lanes::<8, 4>(self.planner.chunk.val() + 1))
        .into();
        self.kept.next = 0.into();
        if !self.planner.lap.val().head | (self.planner.chunk.val() >= self.guard_chunk.val()) {
            self.kept.next = (!self.kept.val()).replace_bit(
                0,
                !self.planner.lap.val().head | (self.planner.chunk.val() != self.guard_chunk.val()),
            );
        }
        self.left.next = self.no_digits.val();
        if self.planner.unloading.val() {
            self.left.next.b0 = bits_resized::<CHUNK, 32>(self.front.q.val().b0);
            self.left.next.b1 = bits_resized::<CHUNK, 32>(self.front.q.val().b1);
            self.left.next.b2 = bits_resized::<CHUNK, 32>(self.front.q.val().b2);
            self.left.next.b3 = bits_resized::<CHUNK, 32>(self.front.q.val().b3);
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
        self.carry.d.next = self.planner.lap.val().negate;
        if self.planner.adding.val() {
            self.carry.d.next = self.adder.carry_out.val();
        }

        self.fetcher.write.next = self.planner.adding.val();
        self.fetcher.write_address.next = ((bits_lanes::<9, 5>(self.planner.lap.val().result)
            << 4)
            | bits_lanes::<9, 4>(self.planner.chunk.val()))
        .into();
        self.fetcher.write_data.next = self.adder.sum.val();
        self.lefts.write.next = self.planner.writing.val() != Destination::Nowhere;
        self.lefts.write_address.next = self.fetcher.write_address.val().get_bits::<8>(0);
        self.lefts.write_data.next = self.adder.sum.val();

        // Chunk 6 starts with the guard digit, 9 ends with the tenths, and 10 starts with the units.
        self.lowest.next = bits::<4>(0)
            .replace_bit(0, self.adder.sum.val().b0.get_bit(0))
            .replace_bit(1, self.adder.sum.val().b1.get_bit(0))
            .replace_bit(2, self.adder.sum.val().b2.get_bit(0))
            .replace_bit(3, self.adder.sum.val().b3.get_bit(0));
        self.highest.next = bits::<4>(0)
            .replace_bit(0, self.adder.sum.val().b0.get_bit(3))
            .replace_bit(1, self.adder.sum.val().b1.get_bit(3))
            .replace_bit(2, self.adder.sum.val().b2.get_bit(3))
            .replace_bit(3, self.adder.sum.val().b3.get_bit(3));
        match self.planner.writing.val() {
            Destination::Nowhere => {}
            Destination::X => match self.planner.chunk.val().index() {
                6 => self.glimpse.d.next.x_guard_high = self.lowest.val() >= 5,
                9 => self.glimpse.d.next.x_tenths = self.highest.val(),
                10 => {
                    self.glimpse.d.next.x_units = self.lowest.val();
                    self.glimpse.d.next.x_tens = self.adder.sum.val().b0.get_bit(1);
                }
                _ => {}
            },
            Destination::Y => {
                if self.planner.chunk.val() == self.guard_chunk.val() {
                    self.glimpse.d.next.y_guard_high = self.lowest.val() >= 5;
                }
            }
            // The last three chunks to leave `front` are the lowest three of Z.
            Destination::Z => {
                self.glimpse.d.next.z_below = self.planner.chunk.val().get_bit(3)
                    & (self.glimpse.q.val().z_below
                        | bits_resized::<CHUNK, 32>(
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
            self.front.d.next.b0 = bits_resized::<32, DIGITS>(
                (self.unpack_x.number.val().b0 >> 25) | (self.unpack_y.number.val().b0 >> 9),
            );
            self.front.d.next.b1 = bits_resized::<32, DIGITS>(
                (self.unpack_x.number.val().b1 >> 25) | (self.unpack_y.number.val().b1 >> 9),
            );
            self.front.d.next.b2 = bits_resized::<32, DIGITS>(
                (self.unpack_x.number.val().b2 >> 25) | (self.unpack_y.number.val().b2 >> 9),
            );
            self.front.d.next.b3 = bits_resized::<32, DIGITS>(
                (self.unpack_x.number.val().b3 >> 25) | (self.unpack_y.number.val().b3 >> 9),
            );
        } else if self.planner.unloading.val() | (self.planner.writing.val() == Destination::Z) {
            self.front.d.next.b0 = (self.front.q.val().b0 >> 4)
                | (bits_resized::<32, CHUNK>(self.adder.sum.val().b0) << 28);
            self.front.d.next.b1 = (self.front.q.val().b1 >> 4)
                | (bits_resized::<32, CHUNK>(self.adder.sum.val().b1) << 28);
            self.front.d.next.b2 = (self.front.q.val().b2 >> 4)
                | (bits_resized::<32, CHUNK>(self.adder.sum.val().b2) << 28);
            self.front.d.next.b3 = (self.front.q.val().b3 >> 4)
                | (bits_resized::<32, CHUNK>(self.adder.sum.val().b3) << 28);
        }

        self.z.next.b0 = bits_resized::<DIGITS, 32>(self.front.q.val().b0) << 12;
        self.z.next.b1 = bits_resized::<DIGITS, 32>(self.front.q.val().b1) << 12;
        self.z.next.b2 = bits_resized::<DIGITS, 32>(self.front.q.val().b2) << 12;
        self.z.next.b3 = bits_resized::<DIGITS, 32>(self.front.q.val().b3) << 12;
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
