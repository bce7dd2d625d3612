//! One register that the bus can write.

use super::wires::{Access, NUMBER_BITS};
use dekatron_model::registers::Register;
use dekatron_parts::given;
use rust_hdl::prelude::*;

/// Holds the bits of a register's fields, zero after reset. Each byte is written on its own.
#[given(own_address, fields)]
#[derive(LogicBlock)]
pub(super) struct Storage {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub access: Signal<In, Access>,
    /// The write is to this register.
    pub selected: Signal<Out, Bit>,
    pub value: Signal<Out, Bits<32>>,
    /// `value` if the read is of this register, and else zero.
    pub read_data: Signal<Out, Bits<32>>,
    own_address: Constant<Bits<NUMBER_BITS>>,
    fields: Constant<Bits<32>>,
    all_bytes: Signal<Local, Bits<32>>,
    lane: Signal<Local, Bits<8>>,
    bytes: [DFF<Bits<8>>; 4],
}

impl Storage {
    pub fn new(register: Register) -> Self {
        Self::given(
            Constant::new(register.number().into()),
            Constant::new(register.mask().to_bits()),
        )
    }
}

impl Logic for Storage {
    #[hdl_gen]
    fn update(&mut self) {
        self.selected.next = self.access.val().write_address == self.own_address.val();
        self.all_bytes.next = 0.into();
        for i in 0..4 {
            self.bytes[i].clock.next = self.clock.val();
            self.bytes[i].d.next = self.bytes[i].q.val();
            if self.selected.val() && self.access.val().lanes.get_bit(i) {
                self.bytes[i].d.next = self.access.val().data.get_bits::<8>(8 * i);
            }
            if self.reset.val() {
                self.bytes[i].d.next = 0.into();
            }
            self.lane.next = self.bytes[3 - i].q.val();
            self.all_bytes.next = self.all_bytes.val() << 8 | bit_cast::<32, 8>(self.lane.val());
        }
        self.value.next = self.all_bytes.val() & self.fields.val();
        self.read_data.next = 0.into();
        if self.access.val().read_address == self.own_address.val() {
            self.read_data.next = self.value.val();
        }
    }
}
