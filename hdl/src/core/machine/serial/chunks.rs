//! How a register divides into chunks, and how the memories name them.

use super::super::figures::{CHUNK, COUNT_BITS, DIM, GUARD, LEFT_SHIFTS, UNITS};
use super::super::planes::Planes;
use dekatron_microprogram::isa::file::REGISTER_BITS;
use dekatron_parts::memory::Homes;
use rust_hdl::prelude::Bits;

pub type Chunk = Planes<CHUNK>;

/// The chunks of a register, and the bits of a chunk's index.
pub const CHUNKS: usize = DIM.chunks() as usize;
pub const INDEX_BITS: usize = COUNT_BITS - 2;
pub type Index = Bits<INDEX_BITS>;

/// From this index on a chunk is below the number, as a distance is one to the left.
pub const BELOW: u64 = (LEFT_SHIFTS / CHUNK) as u64;
pub const TOP: u64 = CHUNKS as u64 - 1;
pub const GUARD_CHUNK: u64 = (GUARD / CHUNK) as u64;
/// An operand waits one place below where it belongs: from the guard's chunk up to, but not in, this one.
pub const OPERAND_END: u64 = UNITS.div_ceil(CHUNK) as u64;

/// The bits that name a number in the scratch memory: a working register, or a version of X, Y or Z.
pub const NAME_BITS: usize = REGISTER_BITS + 1;
pub const SCRATCH_BITS: usize = NAME_BITS + INDEX_BITS;

/// On a chip, the words of a memory that has these working `registers`, and then the names of X, Y and
/// Z: four versions of each, after four names that are not used.
pub fn chunk_homes(registers: &[Option<usize>]) -> Homes {
    let count = registers.iter().flatten().max().map_or(0, |last| last + 1);
    let versions = [None; 4]
        .into_iter()
        .chain((count..count + 3 * 4).map(Some));
    let chunks = |home: Option<usize>| {
        (0..1 << INDEX_BITS).map(move |at| Some(home.filter(|_| at < CHUNKS)? * CHUNKS + at))
    };
    Vec::from_iter(registers.iter().copied().chain(versions).flat_map(chunks))
}
