//! The register map of the bus slaves. The hardware and the C header are both made from it.

use crate::op::Op;
use crate::unit::Unit;

/// What `ID` reads. A change that breaks a driver raises the major version; an addition, the minor.
///
/// The driver relies on zeros above `FLAGS` and in the rest of the byte of `CLASS`.
pub const IDENTITY: [(Field, u32); 3] = [(MAGIC, 0xDECA), (MAJOR, 1), (MINOR, 1)];

/// The value of `ID`, from its fields.
pub const fn id_of([a, b, c]: [(Field, u32); 3]) -> u64 {
    (a.1 << a.0.shift | b.1 << b.0.shift | c.1 << c.0.shift) as u64
}

/// The fields of `COMMAND`, in either map, that ask for `op` with its angles in `unit`.
pub fn command(op: impl Into<Op>, unit: Unit) -> u32 {
    let (opcode, unit) = op.into().ports(unit);
    u32::from(opcode) << OP.shift | u32::from(unit) << UNIT.shift
}

/// Some neighbouring bits of a register.
#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    pub shift: u32,
    width: u32,
}

impl Field {
    /// `shift`, as the hardware's constants take it.
    pub const fn at(self) -> u64 {
        self.shift as u64
    }

    pub const fn mask(self) -> u32 {
        (u32::MAX >> (32 - self.width)) << self.shift
    }
}

/// A 32-bit register. Bits outside its fields read as zero.
#[derive(Clone, Copy)]
pub struct Register {
    pub name: &'static str,
    /// In bytes.
    pub offset: u32,
    fields: &'static [Field],
}

impl Register {
    /// Its offset in registers.
    pub const fn number(self) -> u64 {
        self.offset as u64 / 4
    }

    /// The register of the same kind, so many further on.
    pub const fn after(self, count: usize) -> Self {
        let offset = self.offset + 4 * count as u32;
        Self { offset, ..self }
    }

    pub fn mask(self) -> u32 {
        self.fields
            .iter()
            .fold(0, |bits, field| bits | field.mask())
    }
}

macro_rules! fields {
    ($($name:ident $high:literal : $low:literal)+) => {
        $(pub const $name: Field = Field { name: stringify!($name), shift: $low, width: $high - $low + 1 };)+
        pub const FIELDS: &[Field] = &[$($name),+];
    };
}

macro_rules! registers {
    ($($offset:literal $name:ident [$($field:ident)+])+) => {
        $(pub const $name: Register = Register { name: stringify!($name), offset: $offset, fields: &[$($field),+] };)+
        pub const REGISTERS: &[Register] = &[$($name),+];
    };
}

pub mod ieee;
pub mod instructions;

fields! {
    MAGIC    31:16    MAJOR  15:8     MINOR    7:0
    ENABLE    0:0
    FLAGS    13:8     REFUSED 2:2     DONE     1:1    BUSY 0:0
    MODE     18:16    UNIT    9:8     OP       5:0
    SIGN     31:31    CLASS  17:16    EXPONENT 9:0
    DIGITS   31:0
}

registers! {
    0x00 ID          [MAGIC MAJOR MINOR]
    0x04 CONTROL     [ENABLE]
    0x08 STATUS      [FLAGS REFUSED DONE BUSY]
    0x0C COMMAND     [MODE UNIT OP]
    0x10 X_LOW       [DIGITS]
    0x14 X_HIGH      [DIGITS]
    0x18 X_HEAD      [SIGN CLASS EXPONENT]
    0x20 Y_LOW       [DIGITS]
    0x24 Y_HIGH      [DIGITS]
    0x28 Y_HEAD      [SIGN CLASS EXPONENT]
    0x30 RESULT_LOW  [DIGITS]
    0x34 RESULT_HIGH [DIGITS]
    0x38 RESULT_HEAD [SIGN CLASS EXPONENT]
}
