//! The console processor's instruction set.
//!
//! It is a 16-bit accumulator machine with one-byte instructions: an opcode and a four-bit
//! argument. Arguments 0 to 13 name a variable, which is sixteen bits at the bottom of the RAM;
//! 14 and 15 say that a literal of one or two bytes follows. A branch tests the last result.
//!
//! A pointer reaches every memory:
//!
//! | from | bytes | memory |
//! | --- | --- | --- |
//! | 0x0000 | 512 | the RAM |
//! | 0x0800 | 2,048 | the program memory: the program, and then the first constants |
//! | 0x1000 | 1,024 | the annex: more constants |
//! | 0x1400 | 512 | the far constants, made of logic, as the Cu has no more block RAM |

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
    /// An argument below [`SMALL_LITERALS`] goes to A. Any other is an [`Input`], an [`Output`] or
    /// [`RETURN`]. A port waits for its device, and an output has no result to test.
    Short,
    /// The argument is a bit that makes it a call, and three address bits; the other eight follow.
    Jump,
    /// Jumps if the result is zero. Bit 3 of the argument inverts the test.
    BranchZero,
    /// The same for a result below zero.
    BranchBelow,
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
        Self::Short,
        Self::Jump,
        Self::BranchZero,
        Self::BranchBelow,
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
pub(super) const LONG_LITERAL: u8 = 15;
/// How many literals, from zero up, a [`Opcode::Short`] can hold.
pub(super) const SMALL_LITERALS: i32 = 8;
/// The argument of the [`Opcode::Short`] that returns from a call. It keeps the last result.
pub(super) const RETURN: u8 = 0b1000;
/// Calls nest this deep.
pub(super) const CALL_DEPTH: usize = 4;

// The widths of addresses. Every size follows from them, so none can outgrow its address.
pub(super) const RAM_BITS: usize = 9;
pub(super) const PROGRAM_BITS: usize = 11;
pub(super) const ANNEX_BITS: usize = 10;
pub(super) const FAR_BITS: usize = 9;
pub(super) const POINTER_BITS: usize = PROGRAM_BITS + 2;
const _: () =
    assert!(RAM_BITS <= PROGRAM_BITS && FAR_BITS <= ANNEX_BITS && ANNEX_BITS < PROGRAM_BITS);
const _: () = assert!(PROGRAM_BITS == 3 + 8, "a jump has no other address bits");

/// Bytes of RAM.
pub const RAM_SIZE: i32 = 1 << RAM_BITS;
/// Bytes of program memory, and the pointer to the first of them.
pub(super) const PROGRAM_SIZE: usize = 1 << PROGRAM_BITS;
pub(super) const ANNEX_SIZE: usize = 1 << ANNEX_BITS;
pub(super) const ROM_SIZE: usize = PROGRAM_SIZE + ANNEX_SIZE + (1 << FAR_BITS);

/// Bit 0 of a port's number says that data goes out; bits 2:1 select the device.
#[derive(Clone, Copy)]
pub enum Input {
    /// The next character, or the next key's number.
    Serial = 0b1010,
    /// The byte at the far end of the core's chain, which moves on.
    Chain = 0b1100,
    /// Runs the request in the chain, and gives its flags.
    Run = 0b1110,
}

/// Numbered as [`Input`].
#[derive(Clone, Copy)]
pub enum Output {
    /// Sends a character.
    Serial = 0b1011,
    /// Shifts a byte into the core's chain.
    Chain = 0b1101,
    /// Sets the console's lamps, or sends a command to the handheld's display.
    Control = 0b1111,
}

/// Of the last result, or after a comparison, of A against the operand.
#[derive(Clone, Copy)]
pub enum Condition {
    /// Zero, or equal.
    Zero,
    NotZero,
    /// Below zero, or less.
    Below,
    NotBelow,
}

impl Condition {
    /// The branch that tests it, and whether that inverts its test.
    pub(super) fn branch(self) -> (Opcode, bool) {
        match self {
            Self::Zero => (Opcode::BranchZero, false),
            Self::NotZero => (Opcode::BranchZero, true),
            Self::Below => (Opcode::BranchBelow, false),
            Self::NotBelow => (Opcode::BranchBelow, true),
        }
    }
}
