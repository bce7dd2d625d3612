//! How a register divides into chunks, and how the memories name them.

use super::super::figures::{CHUNK, COUNT_BITS, DIM, GUARD, LEFT_SHIFTS, UNITS};
use super::super::planes::Planes;
use dekatron_microprogram::isa::file::REGISTER_BITS;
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
