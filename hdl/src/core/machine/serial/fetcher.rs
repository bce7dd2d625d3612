//! The small core's memories and shifter.

use super::super::figures::{bits_lanes, bits_resized, CHUNK, DIM, SIGN};
use super::super::planes::Planes;
use super::chunks::{Chunk, Index, BELOW, CHUNKS, INDEX_BITS, NAME_BITS, SCRATCH_BITS, TOP};
use super::planner::Term;
use dekatron_microprogram::isa::file::FILE_BITS;
use dekatron_microprogram::Program;
use dekatron_parts::fixed::{Fixed, Mask};
use dekatron_parts::memory::{Homes, Ram, Rom, Technology};
use dekatron_parts::prelude::*;
use std::ops::Range;

/// The bits of the index of a chunk in the memory of low constants.
const LOW_BITS: usize = (CHUNKS - 1).ilog2() as usize;
const CONSTANT_BITS: usize = LOW_BITS + FILE_BITS;
/// 1 if the memories go by address and then chunk. They can then end with the file, which in a vast
/// range is far short of a power of two.
const BY_ADDRESS: usize = DIM.is_vast() as usize;
/// The bits of the index of a chunk in the memory of high constants.
const HIGH_BITS: usize = (CHUNKS - (1 << LOW_BITS)).next_power_of_two().ilog2() as usize;
/// The place of the sign in the top chunk.
const SIGN_PLACE: usize = SIGN % CHUNK;

/// Reads an operand a chunk at a time, starting as far up as it is to be shifted, and shifts the
/// stream by the last 0 to 3 digits. The first chunk comes out three clocks after it is addressed.
#[given(low_constants, high_constants, scratch)]
#[derive(LogicBlock)]
pub(super) struct Fetcher {
    pub clock: Signal<In, Clock>,
    /// The next clock addresses the first chunk of this term.
    pub start: Signal<In, Bit>,
    pub term: Signal<In, Term>,
    /// The next clock's chunk is zero.
    pub mute: Signal<In, Bit>,
    pub shifted: Signal<Out, Chunk>,
    pub write: Signal<In, Bit>,
    pub write_address: Signal<In, Bits<SCRATCH_BITS>>,
    pub write_data: Signal<In, Chunk>,
    /// By chunk and then address in the register file: a power of two of chunks, and the rest. As one
    /// memory, they would be given a block RAM more.
    low_constants: Rom<Chunk, CONSTANT_BITS>,
    high_constants: Rom<Chunk, CONSTANT_BITS>,
    /// By number and then chunk.
    scratch: Ram<Chunk, SCRATCH_BITS, SCRATCH_BITS>,
    reading: DFF<Term>,
    /// The term whose chunk is coming out of the memories.
    read: DFF<Term>,
    first: Signal<Local, Index>,
    /// The chunk to read. It stays at the top one, whose sign fills what is above it.
    index: DFF<Index>,
    past_top: DFF<Bit>,
    /// Where the chunk that is coming out of the memories lies.
    below: DFF<Bit>,
    high: DFF<Bit>,
    above: DFF<Bit>,
    previous: DFF<Chunk>,
    result: DFF<Chunk>,
    current: Signal<Local, Chunk>,
    pair: Signal<Local, Planes<{ 2 * CHUNK }>>,
    /// The bits that the addresses of the register file need.
    file_bits: Fixed<Bits<4>, 0>,
    file_mask: Mask<Bits<FILE_BITS>>,
    zeros: Fixed<Chunk, 0>,
    nines: Fixed<Chunk, 9>,
}

impl Fetcher {
    pub fn new(technology: Technology, program: &Program, homes: Option<Homes>) -> Self {
        let entries = program.file_capacity();
        let digits = |at: usize| program.entry(at).map(|it| it.digits);
        let is_set = |at: &usize| digits(*at).is_some_and(|it| it.planes != [0; 4]);
        // A handful of constants takes fewer cells than it takes to read them from block RAM.
        let few = (0..entries).filter(is_set).count() <= 8;
        let memory = |chunks: Range<usize>| {
            let chunk = |index: usize, at: usize| {
                Chunk::of(|digit| {
                    digits(at).map_or(0, |it| it.digit((index * CHUNK + digit) as i32))
                })
            };
            let rows = match BY_ADDRESS {
                0 => Vec::from_iter(
                    chunks.flat_map(|index| (0..entries).map(move |at| chunk(index, at))),
                ),
                _ => {
                    let (first, count) = (chunks.start, chunks.len().next_power_of_two());
                    let all = 0..count * program.file.len();
                    Vec::from_iter(all.map(|row| chunk(first + row % count, row / count)))
                }
            };
            let length = rows.len();
            Rom::of_length(technology, rows, length).in_logic(few)
        };
        let scratch =
            Ram::with_writable(technology, (2 * program.map.registers) << INDEX_BITS, &[]);
        Self {
            file_bits: Fixed::given(entries.ilog2()),
            file_mask: Mask::given(entries as u64 - 1),
            ..Self::given(
                memory(0..1 << LOW_BITS),
                memory(1 << LOW_BITS..CHUNKS),
                scratch.with_homes(homes),
            )
        }
    }
}

#[integers]
#[allow(
    clippy::reversed_empty_ranges,
    reason = "a loop that runs once or never is an `if`"
)]
impl Logic for Fetcher {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, index, past_top, below, high, above, previous, result);
        clock!(self, clock, low_constants, high_constants, scratch);
        self.scratch.write.next = self.write.val();
        self.scratch.fill.next = false;
        self.scratch.write_address.next = self.write_address.val();
        self.scratch.write_data.next = self.write_data.val();

        dff_setup!(self, clock, reading, read);
        self.read.d.next = self.reading.q.val();
        self.first.next = self.term.val().distance.get_bits::<INDEX_BITS>(2);
        if self.start.val() {
            self.reading.d.next = self.term.val();
            self.past_top.d.next = false;
            self.index.d.next = self.first.val();
            if (self.first.val() > TOP) & (self.first.val() < BELOW) {
                self.past_top.d.next = true;
                self.index.d.next = TOP.into();
            }
        } else if self.index.q.val() == TOP {
            self.past_top.d.next = true;
        } else {
            self.index.d.next = self.index.q.val() + 1;
        }
        self.below.d.next = self.index.q.val() >= BELOW;
        self.above.d.next = self.past_top.q.val();
        self.high.d.next = self.index.q.val().get_bit(LOW_BITS);
        self.low_constants.address.next =
            ((bits_lanes::<CONSTANT_BITS, INDEX_BITS>(self.index.q.val())
                << self.file_bits.val().index())
                | bits_lanes::<CONSTANT_BITS, FILE_BITS>(
                    self.reading.q.val().address & self.file_mask.val(),
                ))
            .into();
        self.high_constants.address.next = self.low_constants.address.val();
        for _once in 0..BY_ADDRESS {
            self.low_constants.address.next =
                ((bits_lanes::<CONSTANT_BITS, FILE_BITS>(self.reading.q.val().address)
                    << LOW_BITS)
                    | bits_lanes::<CONSTANT_BITS, LOW_BITS>(
                        self.index.q.val().get_bits::<LOW_BITS>(0),
                    ))
                .into();
            self.high_constants.address.next =
                ((bits_lanes::<CONSTANT_BITS, FILE_BITS>(self.reading.q.val().address)
                    << HIGH_BITS)
                    | bits_lanes::<CONSTANT_BITS, HIGH_BITS>(
                        self.index.q.val().get_bits::<HIGH_BITS>(0),
                    ))
                .into();
        }
        self.scratch.read_address.next = ((bits_lanes::<SCRATCH_BITS, NAME_BITS>(
            self.reading.q.val().address.get_bits::<NAME_BITS>(0),
        ) << INDEX_BITS)
            | bits_lanes::<SCRATCH_BITS, INDEX_BITS>(self.index.q.val()))
        .into();

        self.current.next = self.scratch.read_data.val();
        if self.read.q.val().constant {
            self.current.next = self.low_constants.data.val();
            if self.high.q.val() {
                self.current.next = self.high_constants.data.val();
            }
        }
        if self.below.q.val() | (self.above.q.val() & !self.current.val().b0.get_bit(SIGN_PLACE)) {
            self.current.next = self.zeros.val();
        } else if self.above.q.val() {
            self.current.next = self.nines.val();
        }
        self.previous.d.next = self.current.val();

        self.pair.next.b0 = (bits_resized::<8, CHUNK>(self.current.val().b0) << 4)
            | bits_resized::<8, CHUNK>(self.previous.q.val().b0);
        self.pair.next.b1 = (bits_resized::<8, CHUNK>(self.current.val().b1) << 4)
            | bits_resized::<8, CHUNK>(self.previous.q.val().b1);
        self.pair.next.b2 = (bits_resized::<8, CHUNK>(self.current.val().b2) << 4)
            | bits_resized::<8, CHUNK>(self.previous.q.val().b2);
        self.pair.next.b3 = (bits_resized::<8, CHUNK>(self.current.val().b3) << 4)
            | bits_resized::<8, CHUNK>(self.previous.q.val().b3);
        self.result.d.next.b0 = bits_resized::<CHUNK, 8>(
            self.pair.val().b0 >> self.read.q.val().distance.get_bits::<2>(0).index(),
        );
        self.result.d.next.b1 = bits_resized::<CHUNK, 8>(
            self.pair.val().b1 >> self.read.q.val().distance.get_bits::<2>(0).index(),
        );
        self.result.d.next.b2 = bits_resized::<CHUNK, 8>(
            self.pair.val().b2 >> self.read.q.val().distance.get_bits::<2>(0).index(),
        );
        self.result.d.next.b3 = bits_resized::<CHUNK, 8>(
            self.pair.val().b3 >> self.read.q.val().distance.get_bits::<2>(0).index(),
        );
        if self.mute.val() {
            self.result.d.next = self.zeros.val();
        }
        self.shifted.next = self.result.q.val();
    }
}
