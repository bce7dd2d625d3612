//! What passes between the blocks of a slave.

use super::FORMAT;
use dekatron_model::registers::ieee::address_bits;
use dekatron_parts::fixed::Fixed;
use rust_hdl::prelude::*;

/// The bits of a register's number, and of a byte's address.
pub(super) const NUMBER_BITS: usize = address_bits(FORMAT);
pub(super) const BYTE_BITS: usize = NUMBER_BITS + 2;

/// A field's lowest bit.
pub(super) type At<const SHIFT: u64> = Fixed<Bits<5>, SHIFT>;

/// A register's number.
pub(super) type Address<const NUMBER: u64> = Fixed<Bits<NUMBER_BITS>, NUMBER>;

/// A write and a read, which may come in the same clock. Addresses are numbers of registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(super) struct Access {
    pub write_address: Bits<NUMBER_BITS>,
    /// The bytes that are written at this edge.
    pub lanes: Bits<4>,
    pub data: Bits<32>,
    pub read_address: Bits<NUMBER_BITS>,
}

/// Where a command stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(super) struct Job {
    pub command: Bits<32>,
    /// The request has yet to be taken. The last response makes way for it.
    pub offering: Bit,
    pub busy: Bit,
}

/// A side's answer to both.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(super) struct Reply {
    /// The write is to one of its registers.
    pub selected: Bit,
    /// Zero unless the read is of one of its registers.
    pub read_data: Bits<32>,
    pub req_ready: Bit,
    pub rsp_valid: Bit,
    pub flags: Bits<6>,
}
