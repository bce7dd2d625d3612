//! The console processor's instruction set.
//!
//! It is a 16-bit accumulator machine with one-byte instructions: an opcode and a four-bit
//! argument. Arguments 0 to 13 name a variable, which is a word at the bottom of data memory;
//! 14 and 15 say that a literal of one or two bytes follows. A branch tests the last result.

use rust_hdl::prelude::*;

/// A is the accumulator, and B the variable or literal.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(super) enum Opcode {
    /// A = B.
    Load,
    /// A = A + B.
    Add,
    /// A = A - B.
    Subtract,
    /// The result is A - B, and A stays.
    Compare,
    /// A = A & B.
    And,
    /// A = A ^ B.
    Xor,
    /// B = A.
    Store,
    /// A = B = B + 1.
    Increment,
    /// A = B = B - 1.
    Decrement,
    /// A = B = B rotated left by a nibble.
    Rotate,
    /// A = the byte that B points at; B moves on.
    Read,
    /// The byte that B points at = A; B moves on.
    Write,
    /// A = the argument.
    Small,
    /// The argument is an [`Input`] or an [`Output`]. Waits for the device. An output has no
    /// result to test.
    Port,
    /// The argument is a [`Transfer`] and two address bits; the other eight follow.
    Jump,
    /// The argument is a [`Condition`] and two address bits; the other eight follow.
    Branch,
}

impl Opcode {
    /// In the order of the codes, which makes any byte an [`Instruction`].
    const ALL: [Self; 16] = [
        Self::Load,
        Self::Add,
        Self::Subtract,
        Self::Compare,
        Self::And,
        Self::Xor,
        Self::Store,
        Self::Increment,
        Self::Decrement,
        Self::Rotate,
        Self::Read,
        Self::Write,
        Self::Small,
        Self::Port,
        Self::Jump,
        Self::Branch,
    ];
}

/// One byte of the program.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(super) struct Instruction {
    pub argument: Bits<4>,
    pub opcode: Opcode,
}

impl From<u8> for Instruction {
    fn from(byte: u8) -> Self {
        Self {
            argument: (byte & 15).to_bits(),
            opcode: Opcode::ALL[usize::from(byte >> 4)],
        }
    }
}

/// The argument of an instruction with a one-byte literal, and so the number of variables.
pub const BYTE_LITERAL: u8 = 14;
/// The argument of an instruction with a two-byte literal, low byte first.
pub(super) const WORD_LITERAL: u8 = 15;
/// Bytes of program memory.
pub(super) const PROGRAM_SIZE: usize = 1024;
/// Data addresses below this can be written. Constants start here.
pub const WRITABLE: i32 = 256;
/// Calls nest this deep.
pub(super) const CALL_DEPTH: usize = 2;

/// Bit 0 of a port's number says that data goes out; bits 1 to 3 each select a device.
#[derive(Clone, Copy)]
pub enum Input {
    /// The next character.
    Serial = 0b0010,
    /// The nibble at the far end of the core's chain, which moves on.
    Chain = 0b0100,
    /// Runs the request in the chain, and gives its flags.
    Run = 0b1000,
}

/// Numbered as [`Input`].
#[derive(Clone, Copy)]
pub enum Output {
    /// Sends a character.
    Serial = 0b0011,
    /// Shifts a nibble into the core's chain.
    Chain = 0b0101,
    /// Sets the seven lower LEDs.
    Lamps = 0b1001,
}

#[derive(Clone, Copy)]
pub(super) enum Transfer {
    Jump = 0b00,
    Call = 0b01,
    /// Has no address byte.
    Return = 0b10,
}

/// Of the last result, or after a comparison, of A against the operand. Bit 1 chooses the test
/// and bit 0 inverts it.
#[derive(Clone, Copy)]
pub enum Condition {
    /// Zero, or equal.
    Zero = 0b00,
    NotZero = 0b01,
    /// Below zero, or less.
    Below = 0b10,
    NotBelow = 0b11,
}
