//! The frames of one operation.

use crate::error::Error;
use crate::number::Number;
use crate::settings::{Flags, Mode, ALL_FLAGS};
use embedded_hal::spi::{Error as _, SpiDevice};

const ID: u8 = 0;
const STATUS: u8 = 2;
const COMMAND: u8 = 3;
const ROUNDING: u8 = 6;
const STICKY: u8 = 7;
const WRITE: u8 = 0x80;
const BUSY: u32 = 1;
const DONE: u32 = 2;
const REFUSED: u32 = 4;
/// A read of `STATUS` has 48 bits, and each lasts eight of the unit's clocks at least.
const CYCLES_A_POLL: u32 = 48 * 8;

/// What differs between the formats.
struct Map {
    id: u32,
    /// The registers of x, y, z and the result.
    words: [u8; 4],
    most_cycles: u32,
}

pub struct Link<S, const PARTS: usize> {
    pub spi: S,
    /// The unit has answered, and has not failed since.
    is_known: bool,
}

impl<S: SpiDevice, const PARTS: usize> Link<S, PARTS> {
    const MAP: Map = include!(concat!(env!("OUT_DIR"), "/map.rs"));

    pub fn new(spi: S) -> Self {
        Self {
            spi,
            is_known: false,
        }
    }

    fn transfer(&mut self, frame: &mut [u8]) -> Result<(), Error> {
        self.spi
            .transfer_in_place(frame)
            .map_err(|error| Error::Bus(error.kind()))
    }

    fn write(&mut self, register: u8, values: &[u32]) -> Result<(), Error> {
        let mut frame = [WRITE | register; 1 + 16];
        for (place, value) in frame[1..].chunks_exact_mut(4).zip(values) {
            place.copy_from_slice(&value.to_be_bytes());
        }
        self.transfer(&mut frame[..1 + 4 * values.len()])
    }

    fn read<const COUNT: usize>(&mut self, register: u8) -> Result<[u32; COUNT], Error> {
        let mut frame = [register; 2 + 16];
        self.transfer(&mut frame[..2 + 4 * COUNT])?;
        let byte = |word: usize, at: usize| frame[2 + 4 * word + at];
        Ok(core::array::from_fn(|word| {
            u32::from_be_bytes([0, 1, 2, 3].map(|at| byte(word, at)))
        }))
    }

    /// `STATUS`, once the unit is idle.
    fn wait(&mut self) -> Result<u32, Error> {
        for _ in 0..Self::MAP.most_cycles / CYCLES_A_POLL + 2 {
            match self.read(STATUS)? {
                [status] if status >> 16 != 0 => return Err(Error::Lost),
                [status] if status & BUSY == 0 => return Ok(status),
                _ => {}
            }
        }
        Err(Error::Stuck)
    }

    /// Sees that the right unit is there, in any minor version, and is idle.
    pub fn find(&mut self) -> Result<(), Error> {
        let [id] = self.read(ID)?;
        if id >> 8 != Self::MAP.id >> 8 {
            return Err(Error::Missing(id));
        }
        self.wait()?;
        self.write(STATUS, &[DONE | REFUSED])
    }

    /// `STICKY` is set first and read last. A unit that was reset in between, and a line that is stuck, both show there.
    pub fn run(
        &mut self,
        command: u32,
        mode: Mode,
        operands: &[Number<PARTS>],
    ) -> Result<(Number<PARTS>, Flags), Error> {
        if !core::mem::take(&mut self.is_known) {
            self.find()?;
        }
        self.write(ROUNDING, &[mode as u32, ALL_FLAGS])?;
        for (register, operand) in Self::MAP.words.into_iter().zip(operands) {
            self.write(register, &operand.to_parts())?;
        }
        self.write(COMMAND, &[command])?;
        let [flags, state] = (self.wait()? as u16).to_be_bytes();
        let result = Number::from_parts(self.read(Self::MAP.words[3])?);
        self.is_known = u32::from(state) == DONE && self.read(STICKY)? == [ALL_FLAGS];
        self.is_known
            .then_some((result, Flags(flags)))
            .ok_or(Error::Lost)
    }
}
