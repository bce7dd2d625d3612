//! The IEEE unit as RISC-V instructions, all of the R type. The hardware and the C header are both
//! made from this.
//!
//! `funct3` is what `req_unit` takes, to compute, or else [`READ`] or [`WRITE`]. `funct7` is [`FIRST_FUNCT7`]
//! plus an opcode or the number of a register, which is its offset in [`super::ieee`] over four.

/// The major opcode: custom-0, the only one that VexRiscv passes to a CFU.
pub const OPCODE: u8 = 0x0B;
/// The codes below it are left to others: PicoRV32 has its interrupt instructions there.
pub const FIRST_FUNCT7: u8 = 0x40;
/// `rd` gets the register.
pub const READ: u8 = 4;
/// The register gets `rs1`, and if it is the low half of an operand, the high half gets `rs2`.
pub const WRITE: u8 = 5;
