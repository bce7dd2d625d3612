//! The IEEE unit's registers. A name that the core's map has too is at the same offset.

use super::{Field, Register};
use super::{BUSY, DONE, ENABLE, FLAGS, MAGIC, MAJOR, MINOR, OP, REFUSED, UNIT};
use crate::Format;

/// What `ID` reads: 0xDE32, 0xDE64 or 0xD128, and the version.
pub const fn identity(format: Format) -> [(Field, u32); 3] {
    let bits = format.bits();
    let head = if bits < 100 { 0xDE } else { 0xD0 + bits / 100 };
    let magic = head << 8 | (bits / 10 % 10) << 4 | (bits % 10);
    [(MAGIC, magic), (MAJOR, 1), (MINOR, 0)]
}

pub const IDENTITY: [(Field, u32); 3] = identity(Format::DECIMAL64);

/// A driver may take a unit for stuck that is busy for more cycles than this, whatever its size.
pub const fn most_cycles(format: Format) -> u32 {
    match parts(format) {
        ..=2 => 1 << 20,
        _ => 1 << 24,
    }
}

/// The registers that a word takes.
pub const fn parts(format: Format) -> usize {
    format.bits() as usize / 32
}

/// The register with the lowest bits of X, Y, Z and the result. The higher bits follow it.
pub const fn words(format: Format) -> [Register; 4] {
    match parts(format) {
        ..=2 => [X_LOW, Y_LOW, Z_LOW, RESULT_LOW],
        _ => [long::X, long::Y, long::Z, long::RESULT],
    }
}

/// The bits of a register's number.
pub const fn address_bits(format: Format) -> usize {
    words(format)[3].number().ilog2() as usize + 1
}

fields! {
    HALF 31:0    MODE 2:0    RAISED 5:0
}

registers! {
    0x00 ID          [MAGIC MAJOR MINOR]
    0x04 CONTROL     [ENABLE]
    0x08 STATUS      [FLAGS REFUSED DONE BUSY]
    0x0C COMMAND     [UNIT OP]
    0x10 X_LOW       [HALF]
    0x14 X_HIGH      [HALF]
    0x18 ROUNDING    [MODE]
    0x1C STICKY      [RAISED]
    0x20 Y_LOW       [HALF]
    0x24 Y_HIGH      [HALF]
    0x28 Z_LOW       [HALF]
    0x2C Z_HIGH      [HALF]
    0x30 RESULT_LOW  [HALF]
    0x34 RESULT_HIGH [HALF]
}

/// Where words stand that are too long for the places above.
pub mod long {
    use super::{Register, HALF};

    registers! {
        0x40 X      [HALF]
        0x50 Y      [HALF]
        0x60 Z      [HALF]
        0x70 RESULT [HALF]
    }
}
