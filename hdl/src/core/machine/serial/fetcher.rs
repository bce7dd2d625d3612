//! The small core's memories and shifter.

use super::super::figures::{CHUNK, DIGITS, SIGN};
use super::super::planes::{Digits, Planes};
use super::planner::Lap;
use super::Chunk;
use dekatron_microprogram::isa::file::{FILE_BITS, REGISTER_BITS};
use dekatron_parts::fixed::{Fixed, Mask};
use dekatron_parts::lanes::{bits_lanes, bits_resized};
use dekatron_parts::memory::{Ram, Rom, Technology};
use dekatron_parts::slice::Slice;
use dekatron_parts::LogicBlock;
use rust_hdl::prelude::*;
use std::ops::Range;

/// Reads an operand a chunk at a time, starting as far up as it is to be shifted, and shifts the
/// stream by the last 0 to 3 digits. A chunk comes out three clocks after its lap starts.
#[derive(LogicBlock)]
pub(super) struct Fetcher {
    pub clock: Signal<In, Clock>,
    /// A lap may start in the next clock, from this chunk. From 12 on it is below the number.
    pub start: Signal<In, Bit>,
    pub first: Signal<In, Bits<4>>,
    pub lap: Signal<In, Lap>,
    pub shifted: Signal<Out, Chunk>,
    pub write: Signal<In, Bit>,
    pub write_address: Signal<In, Bits<9>>,
    pub write_data: Signal<In, Chunk>,
    /// By chunk and then address in the register file: chunks 0 to 7, and 8 to 10. As one memory,
    /// they would be given a block RAM more.
    low_constants: Rom<Chunk, { 3 + FILE_BITS }>,
    high_constants: Rom<Chunk, { 2 + FILE_BITS }>,
    /// By number and then chunk.
    scratch: Ram<Chunk, 9, 9>,
    /// The chunk to read. It stays at the top one, whose sign fills what is above it.
    index: DFF<Bits<4>>,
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
    zeros: Constant<Chunk>,
    nines: Constant<Chunk>,
}

impl Fetcher {
    pub fn new(technology: Technology, constants: &[Digits]) -> Self {
        let registers = [Digits::default(); 1 << REGISTER_BITS];
        let chunk_of = |number: &Digits, chunk: usize| {
            let digit = |at: usize| number.digits()[SIGN.min(chunk * CHUNK + at)];
            Chunk::from_digits(&std::array::from_fn::<_, CHUNK, _>(digit))
        };
        let row = |chunk| {
            registers
                .iter()
                .chain(constants)
                .map(move |it| chunk_of(it, chunk))
        };
        // A handful of constants takes fewer cells than it takes to read them from block RAM.
        let few = constants
            .iter()
            .filter(|&&it| it != Digits::default())
            .count()
            <= 8;
        let entries = registers.len() + constants.len();
        let rows = |chunks: Range<usize>| Vec::from_iter(chunks.flat_map(row));
        let (low, high) = (0..8, 8..DIGITS.div_ceil(CHUNK));
        Self {
            clock: Signal::default(),
            start: Signal::default(),
            first: Signal::default(),
            lap: Signal::default(),
            shifted: Signal::default(),
            write: Signal::default(),
            write_address: Signal::default(),
            write_data: Signal::default(),
            low_constants: Rom::of_length(technology, rows(low.clone()), low.len() * entries)
                .in_logic(few),
            high_constants: Rom::of_length(technology, rows(high.clone()), high.len() * entries)
                .in_logic(few),
            scratch: Ram::new(technology, &[]),
            index: DFF::default(),
            past_top: DFF::default(),
            below: DFF::default(),
            high: DFF::default(),
            above: DFF::default(),
            previous: DFF::default(),
            result: DFF::default(),
            current: Signal::default(),
            pair: Signal::default(),
            file_bits: Fixed::given(entries.ilog2()),
            file_mask: Mask::given(entries as u64 - 1),
            zeros: Constant::new(Chunk::default()),
            nines: Constant::new(Chunk::from_digits(&[9; CHUNK])),
        }
    }
}

impl Logic for Fetcher {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, index, past_top, below, high, above, previous, result);
        clock!(self, clock, low_constants, high_constants, scratch);
        self.scratch.write.next = self.write.val();
        self.scratch.write_address.next = self.write_address.val();
        self.scratch.write_data.next = self.write_data.val();

        if self.start.val() {
            self.past_top.d.next = self.first.val() == 11;
            self.index.d.next = self.first.val();
            if self.first.val() == 11 {
                self.index.d.next = 10.into();
            }
        } else if self.index.q.val() == 10 {
            self.past_top.d.next = true;
        } else {
            self.index.d.next = self.index.q.val() + 1;
        }
        self.below.d.next = self.index.q.val().get_bits::<2>(2).all();
        self.above.d.next = self.past_top.q.val();
        self.high.d.next = self.index.q.val().get_bit(3);
        self.low_constants.address.next = ((bits_lanes::<11, 4>(self.index.q.val())
            << self.file_bits.val().index())
            | bits_lanes::<11, FILE_BITS>(self.lap.val().operand & self.file_mask.val()))
        .into();
        self.high_constants.address.next = self.low_constants.address.val().get_bits::<10>(0);
        self.scratch.read_address.next =
            ((bits_lanes::<9, 5>(self.lap.val().operand.get_bits::<5>(0)) << 4)
                | bits_lanes::<9, 4>(self.index.q.val()))
            .into();

        self.current.next = self.scratch.read_data.val();
        if self.lap.val().constant {
            self.current.next = self.low_constants.data.val();
            if self.high.q.val() {
                self.current.next = self.high_constants.data.val();
            }
        }
        if self.below.q.val() | (self.above.q.val() & !self.current.val().b0.get_bit(2)) {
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
            self.pair.val().b0 >> self.lap.val().distance.get_bits::<2>(0).index(),
        );
        self.result.d.next.b1 = bits_resized::<CHUNK, 8>(
            self.pair.val().b1 >> self.lap.val().distance.get_bits::<2>(0).index(),
        );
        self.result.d.next.b2 = bits_resized::<CHUNK, 8>(
            self.pair.val().b2 >> self.lap.val().distance.get_bits::<2>(0).index(),
        );
        self.result.d.next.b3 = bits_resized::<CHUNK, 8>(
            self.pair.val().b3 >> self.lap.val().distance.get_bits::<2>(0).index(),
        );
        if self.lap.val().mute {
            self.result.d.next = self.zeros.val();
        }
        self.shifted.next = self.result.q.val();
    }
}
