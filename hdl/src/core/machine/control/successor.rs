//! The address of the next microinstruction.
//!
//! From the microprogram's output back to its address is one of the core's longest paths. So it
//! is cut into these two blocks and a `Fork`, which synthesis keeps apart, so that what settles last
//! comes in last.

use super::super::figures::CODE_BITS;
use super::decoder::Decoder;
use dekatron_microprogram::assembler::Code;
use dekatron_microprogram::isa::instruction::{Flow, PROGRAM_BITS};
use dekatron_microprogram::isa::opcodes::OPCODE_BITS;
use dekatron_parts::fixed::{Fixed, KeepHierarchy, Mask};
use dekatron_parts::prelude::*;

pub(super) type Address = Bits<PROGRAM_BITS>;

/// Finds where a microinstruction goes if its test holds.
#[derive(LogicBlock, Default)]
pub(super) struct Target {
    pub code: Signal<In, Bits<CODE_BITS>>,
    pub following: Signal<In, Address>,
    /// Where a return leads, and the last Step of a loop.
    pub returned: Signal<In, Address>,
    pub loop_top: Signal<In, Address>,
    pub op: Signal<In, Bits<OPCODE_BITS>>,
    pub found: Signal<Out, Address>,
    decoder: Decoder,
    /// The opcode's place in each table.
    place: Signal<Local, Address>,
    address: Signal<Local, Address>,
    /// The bits that the microprogram's addresses need, and those of an opcode that give its place.
    address_mask: Mask<Address>,
    place_mask: Mask<Address>,
    special_table: Fixed<Address, 0>,
    exact_table: Fixed<Address, 0>,
    keep_hierarchy: KeepHierarchy,
}

impl Target {
    pub fn new(code: &Code) -> Self {
        let stride = code.tables.stride as u64;
        Self {
            decoder: Decoder::new(code.tables.has_exact),
            address_mask: address_mask(code),
            place_mask: Mask::given(stride - 1),
            special_table: Fixed::given(stride),
            exact_table: Fixed::given(2 * stride),
            ..Self::default()
        }
    }
}

/// The bits that the addresses of `code` need.
pub(super) fn address_mask(code: &Code) -> Mask<Address> {
    Mask::given(code.lines.len().next_power_of_two() as u64 - 1)
}

impl Logic for Target {
    #[hdl_gen]
    fn update(&mut self) {
        self.decoder.code.next = self.code.val();
        self.place.next =
            bit_cast::<PROGRAM_BITS, OPCODE_BITS>(self.op.val()) & self.place_mask.val();
        self.address.next = self.decoder.decoded.val().target;
        match self.decoder.decoded.val().flow {
            Flow::Next => self.address.next = self.following.val(),
            Flow::Return => self.address.next = self.returned.val(),
            Flow::Repeat => self.address.next = self.loop_top.val(),
            Flow::Dispatch => self.address.next = self.place.val(),
            Flow::DispatchSpecial => {
                self.address.next = self.special_table.val() | self.place.val()
            }
            Flow::DispatchExact => self.address.next = self.exact_table.val() | self.place.val(),
            _ => {}
        }
        self.found.next = self.address.val() & self.address_mask.val();
    }
}

/// Offers both ways on, unless the microinstruction is not yet done with.
#[derive(LogicBlock, Default)]
pub(super) struct Gate {
    pub leaves: Signal<In, Bit>,
    pub target: Signal<In, Address>,
    pub following: Signal<In, Address>,
    pub staying: Signal<In, Address>,
    pub if_taken: Signal<Out, Address>,
    pub otherwise: Signal<Out, Address>,
    keep_hierarchy: KeepHierarchy,
}

impl Logic for Gate {
    #[hdl_gen]
    fn update(&mut self) {
        self.if_taken.next = self.staying.val();
        self.otherwise.next = self.staying.val();
        if self.leaves.val() {
            self.if_taken.next = self.target.val();
            self.otherwise.next = self.following.val();
        }
    }
}
