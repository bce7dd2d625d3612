//! The IEEE unit as RISC-V instructions, all of the R type. The hardware and the C header are both
//! made from this.
//!
//! `funct3` is what `req_unit` takes, to compute, or else [`READ`], [`WRITE`] or [`CONVERT`]. `funct7` is
//! [`FIRST_FUNCT7`] plus an opcode, a conversion, or the number of a register, which is its offset in
//! [`super::ieee`] over four.

use super::{ieee, Field, MINOR};

/// What `ID` reads. The conversions make its minor version one more than a slave's.
pub const IDENTITY: [(Field, u32); 3] = [ieee::IDENTITY[0], ieee::IDENTITY[1], (MINOR, 1)];

/// The major opcode: custom-0, the only one that VexRiscv passes to a CFU.
pub const OPCODE: u8 = 0x0B;
/// The codes below it are left to others: PicoRV32 has its interrupt instructions there.
pub const FIRST_FUNCT7: u8 = 0x40;
/// `rd` gets the register.
pub const READ: u8 = 4;
/// The register gets `rs1`, and if it is the low half of an operand, the high half gets `rs2`.
pub const WRITE: u8 = 5;
/// One of the next three, each of the register Y. docs/integration.md says what they give.
pub const CONVERT: u8 = 6;
pub const FROM_INTEGER: u8 = 0;
pub const TO_INTEGER: u8 = 1;
pub const CHARACTER: u8 = 2;
