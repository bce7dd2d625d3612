//! Turns the control's orders into laps.
//!
//! The standard datapath reads an operand two clocks before it writes the sum, and the loops rely
//! on that. Here both happen in one lap. So X, Y and Z each have four *versions* in memory: each
//! write makes the next, and a microinstruction notes the versions that it would have read.
//!
//! An operand's first chunk takes three clocks to reach the adder. No lap writes the operand of the
//! next, so that is fetched while a lap ends, and only the control's clock lies between the two:
//!
//! ```text
//! chunk added   ... 8    9    10   control  0    1
//! chunk read    ... 11 | 0    1    2        3    4
//! ```
//!
//! After a clock with no lap, the control's clock is the first of the three.

use super::super::figures::COUNT_BITS;
use super::super::wires::Orders;
use super::chunks::{Index, BELOW, GUARD_CHUNK, NAME_BITS, OPERAND_END, TOP};
use dekatron_microprogram::isa::file::{FILE_BITS, REGISTER_BITS};
use dekatron_microprogram::isa::instruction::{Destination, Source};
use dekatron_microprogram::isa::size::FILL_CLOCKS;
use dekatron_parts::fixed::Fixed;
use dekatron_parts::prelude::*;

type Nibble<const VALUE: u64> = Fixed<Bits<4>, VALUE>;

/// The first name of X, Y or Z, whose version is 0.
const fn first_version(register: Source) -> u64 {
    register as u64 * 4
}

/// A sum's right operand.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(super) struct Term {
    /// It is the constant at `address`, or else the scratch memory's number in the low bits.
    pub constant: Bit,
    pub address: Bits<FILE_BITS>,
    pub distance: Bits<COUNT_BITS>,
}

/// The rest of a sum. X, Y and Z are named by their `Source` code and then their version.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(super) struct Lap {
    /// The right operand is zero after all.
    pub mute: Bit,
    pub double: Bit,
    pub negate: Bit,
    /// With no register, the left operand is zero.
    pub left: Bits<4>,
    pub tenfold: Bit,
    /// The left operand is cut off after a result's last digit.
    pub head: Bit,
    /// In the scratch memory: the file's working registers, and then X, Y and Z.
    pub result: Bits<NAME_BITS>,
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
enum Job {
    Idle,
    LoadX,
    LoadY,
    Sum,
    Slide,
}

/// Follows each microinstruction down the stages, and counts the chunks of its lap.
#[derive(LogicBlock, Default)]
pub(super) struct Planner {
    pub clock: Signal<In, Clock>,
    pub halt: Signal<In, Bit>,
    pub accept: Signal<In, Bit>,
    pub orders: Signal<In, Orders>,
    pub working: Signal<Out, Bit>,
    pub lap: Signal<Out, Lap>,
    /// The `mute`, `negate` and `left` of the next clock's lap, if it has one.
    pub coming: Signal<Out, Lap>,
    /// The fetcher is to start on this term.
    pub fetch: Signal<Out, Bit>,
    pub term: Signal<Out, Term>,
    /// The chunk that is being added. It is -1 before the first, and -2 before that.
    pub chunk: Signal<Out, Index>,
    pub adding: Signal<Out, Bit>,
    pub writing: Signal<Out, Destination>,
    /// The chunk is one of an operand's.
    pub unloading: Signal<Out, Bit>,
    job: DFF<Job>,
    /// Z slides when the sum is done.
    slides: DFF<Bit>,
    count: DFF<Index>,
    x_version: DFF<Bits<2>>,
    y_version: DFF<Bits<2>>,
    z_version: DFF<Bits<2>>,
    address: DFF<Bits<FILE_BITS>>,
    preparing: DFF<Term>,
    ready_term: DFF<Term>,
    /// The last clock ended a lap, so the term that is ready has been fetched.
    fetched: DFF<Bit>,
    /// The add stage has a sum, with a term.
    sums: Signal<Local, Bit>,
    ready: DFF<Lap>,
    running: DFF<Lap>,
    /// The names of X, Y and Z as they are, and as they will be after this clock.
    x: Signal<Local, Bits<4>>,
    y: Signal<Local, Bits<4>>,
    z: Signal<Local, Bits<4>>,
    next_x: Signal<Local, Bits<4>>,
    next_y: Signal<Local, Bits<4>>,
    next_z: Signal<Local, Bits<4>>,
    first_x: Nibble<{ first_version(Source::X) }>,
    first_y: Nibble<{ first_version(Source::Y) }>,
    first_z: Nibble<{ first_version(Source::Z) }>,
    /// Where the versions start in the scratch memory.
    versions: Fixed<Bits<NAME_BITS>, 0>,
    /// The bits that name a working register, and those of an address that only a constant has.
    register_mask: Fixed<Bits<REGISTER_BITS>, 0>,
    constant_mask: Fixed<Bits<FILE_BITS>, 0>,
    /// The counts in the last two clocks before a first chunk, and that at which the next term is begun.
    before: Fixed<Index, { -1i64 as u64 }>,
    two_before: Fixed<Index, { (1 - FILL_CLOCKS) as u64 }>,
    last_read: Fixed<Index, { TOP + 1 - FILL_CLOCKS as u64 }>,
}

impl Planner {
    pub fn new(registers: usize) -> Self {
        let registers = registers as u64;
        Self {
            versions: Fixed::given(registers),
            register_mask: Fixed::given(registers - 1),
            constant_mask: Fixed::given(!(registers - 1)),
            ..Self::default()
        }
    }
}

#[integers]
impl Logic for Planner {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, job, slides, count, x_version, y_version, z_version, address, preparing,
            ready_term, fetched, ready, running
        );
        self.x.next = bit_cast::<4, 2>(self.x_version.q.val()) | self.first_x.val();
        self.y.next = bit_cast::<4, 2>(self.y_version.q.val()) | self.first_y.val();
        self.z.next = bit_cast::<4, 2>(self.z_version.q.val()) | self.first_z.val();
        self.next_x.next = bit_cast::<4, 2>(self.x_version.q.val() + self.orders.val().write_x)
            | self.first_x.val();
        self.next_y.next = bit_cast::<4, 2>(self.y_version.q.val() + self.orders.val().write_y)
            | self.first_y.val();
        self.next_z.next = bit_cast::<4, 2>(
            self.z_version.q.val() + (self.orders.val().write_z | self.orders.val().slide),
        ) | self.first_z.val();

        self.lap.next = self.running.q.val();
        if self.job.q.val() != Job::Sum {
            self.lap.next.mute = true;
            self.lap.next.negate = false;
            self.lap.next.tenfold = true;
            self.lap.next.head = false;
            self.lap.next.left = 0.into();
        }
        match self.job.q.val() {
            Job::LoadX => {
                self.lap.next.result = bit_cast::<NAME_BITS, 4>(self.x.val()) | self.versions.val()
            }
            Job::LoadY => {
                self.lap.next.result = bit_cast::<NAME_BITS, 4>(self.y.val()) | self.versions.val()
            }
            Job::Slide => {
                self.lap.next.left =
                    bit_cast::<4, 2>(self.z_version.q.val() - 1) | self.first_z.val();
                self.lap.next.result = bit_cast::<NAME_BITS, 4>(self.z.val()) | self.versions.val();
            }
            _ => {}
        }
        self.working.next = self.job.q.val() != Job::Idle;
        self.fetched.d.next = self.working.val();
        self.sums.next =
            self.orders.val().write_x | self.orders.val().write_y | self.orders.val().write_z;
        self.chunk.next = self.count.q.val();
        self.adding.next = (self.count.q.val() < BELOW) & !self.halt.val();
        self.writing.next = Destination::Nowhere;
        if self.adding.val() & (self.lap.val().result & self.versions.val()).any() {
            self.writing.next = self.lap.val().result.get_bits::<2>(2).into();
        }
        self.unloading.next = ((self.job.q.val() == Job::LoadX) | (self.job.q.val() == Job::LoadY))
            & (self.count.q.val() >= GUARD_CHUNK)
            & (self.count.q.val() < OPERAND_END)
            & !self.halt.val();

        self.coming.next = self.lap.val();
        if self.working.val() {
            self.fetch.next = self.count.q.val() == self.last_read.val();
            self.term.next = self.ready_term.q.val();
            self.count.d.next = self.count.q.val() + 1;
            if self.count.q.val() == TOP {
                self.count.d.next = self.before.val();
                self.job.d.next = Job::Idle;
                if self.job.q.val() == Job::LoadX {
                    self.job.d.next = Job::LoadY;
                    self.count.d.next = 0.into();
                } else if (self.job.q.val() == Job::Sum) & self.slides.q.val() {
                    self.job.d.next = Job::Slide;
                }
            }
        } else {
            self.fetch.next = !self.sums.val();
            self.term.next = self.preparing.q.val();
            self.address.d.next = self.orders.val().address;

            // The shift stage reads the operand.
            self.preparing.d.next.distance = self.orders.val().distance;
            self.preparing.d.next.constant = (self.orders.val().source == Source::File)
                & (self.address.q.val() & self.constant_mask.val()).any();
            self.preparing.d.next.address = self.address.q.val();
            match self.orders.val().source {
                Source::File => {}
                Source::X => {
                    self.preparing.d.next.address = bit_cast::<FILE_BITS, NAME_BITS>(
                        bit_cast::<NAME_BITS, 4>(self.x.val()) | self.versions.val(),
                    )
                }
                Source::Y => {
                    self.preparing.d.next.address = bit_cast::<FILE_BITS, NAME_BITS>(
                        bit_cast::<NAME_BITS, 4>(self.y.val()) | self.versions.val(),
                    )
                }
                Source::Z => {
                    self.preparing.d.next.address = bit_cast::<FILE_BITS, NAME_BITS>(
                        bit_cast::<NAME_BITS, 4>(self.z.val()) | self.versions.val(),
                    )
                }
            }

            // The prepare stage reads the left operand, which may be the sum of the add stage.
            self.ready_term.d.next = self.preparing.q.val();
            self.ready.d.next.mute = false;
            self.ready.d.next.result = 0.into();
            self.ready.d.next.double = self.orders.val().double;
            self.ready.d.next.negate = self.orders.val().negate;
            self.ready.d.next.tenfold = self.orders.val().left_ten_z;
            self.ready.d.next.head = self.orders.val().left_is_head;
            self.ready.d.next.left = 0.into();
            if self.orders.val().left_x {
                self.ready.d.next.left = self.next_x.val();
            } else if self.orders.val().left_y {
                self.ready.d.next.left = self.next_y.val();
            } else if self.orders.val().left_is_sum {
                self.ready.d.next.left = self.next_z.val();
            } else if self.orders.val().left_z | self.orders.val().left_ten_z {
                self.ready.d.next.left = self.z.val();
            }

            // The add stage's work starts in the next clock.
            self.x_version.d.next = self.next_x.val().get_bits::<2>(0);
            self.y_version.d.next = self.next_y.val().get_bits::<2>(0);
            self.z_version.d.next = self.next_z.val().get_bits::<2>(0);
            self.running.d.next = self.ready.q.val();
            self.running.d.next.mute = self.orders.val().store;
            self.running.d.next.negate = self.ready.q.val().negate & !self.orders.val().store;
            self.coming.next.mute = !self.sums.val();
            self.coming.next.negate = self.ready.q.val().negate & self.sums.val();
            self.coming.next.left = self.ready.q.val().left;
            self.count.d.next = 0.into();
            if self.sums.val() & !self.fetched.q.val() {
                self.count.d.next = self.two_before.val();
            }
            self.slides.d.next = self.orders.val().slide & !self.orders.val().write_z;
            self.job.d.next = Job::Sum;
            self.running.d.next.result = bit_cast::<NAME_BITS, REGISTER_BITS>(
                self.orders.val().register & self.register_mask.val(),
            );
            if self.orders.val().write_x {
                self.running.d.next.result =
                    bit_cast::<NAME_BITS, 4>(self.next_x.val()) | self.versions.val();
            } else if self.orders.val().write_y {
                self.running.d.next.result =
                    bit_cast::<NAME_BITS, 4>(self.next_y.val()) | self.versions.val();
            } else if self.orders.val().write_z {
                self.running.d.next.result =
                    bit_cast::<NAME_BITS, 4>(self.next_z.val()) | self.versions.val();
            } else if !self.orders.val().store {
                self.job.d.next = Job::Slide;
                self.coming.next.left = self.z.val();
                if !self.orders.val().slide {
                    self.job.d.next = Job::Idle;
                    self.count.d.next = self.before.val();
                }
            }
        }

        if self.halt.val() {
            self.job.d.next = Job::Idle;
            self.count.d.next = self.before.val();
            if self.accept.val() {
                self.job.d.next = Job::LoadX;
                self.count.d.next = 0.into();
            }
            self.x_version.d.next = 0.into();
            self.y_version.d.next = 0.into();
            self.z_version.d.next = 0.into();
        }
    }
}
