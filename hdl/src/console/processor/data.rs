//! The console processor's data memory.

use super::isa::WRITABLE;
use crate::parts::memory::{Ram, Technology};
use crate::parts::slice::Slice;
use rust_hdl::prelude::*;

/// Constants that share the block RAM with the writable bytes.
const NEAR: usize = WRITABLE as usize;
/// Constants built from logic, as the core leaves no block RAM for them.
const FAR: usize = 256;

/// Addresses 0 to 255 are writable, 256 to 511 are constants in the same block RAM, and 512 to
/// 767 are seven-bit constants in logic. Data follows its address by one clock.
#[derive(LogicBlock)]
pub(super) struct DataMemory {
    pub clock: Signal<In, Clock>,
    /// Chooses between the two addresses.
    pub indirect: Signal<In, Bit>,
    pub pointer: Signal<In, Bits<10>>,
    pub variable: Signal<In, Bits<4>>,
    /// Chooses the variable's high byte, which lies sixteen places above its low one.
    pub high: Signal<In, Bit>,
    pub read_data: Signal<Out, Bits<8>>,
    pub write: Signal<In, Bit>,
    pub write_data: Signal<In, Bits<8>>,
    address: Signal<Local, Bits<9>>,
    near: Ram<Bits<8>, 9, 8>,
    /// A truth table for each bit of the far constants.
    planes: [Constant<Bits<FAR>>; 7],
    far: DFF<Bits<8>>,
    is_far: DFF<Bit>,
    looked_up: Signal<Local, Bits<8>>,
}

impl DataMemory {
    /// `constants` start at address 256.
    pub fn new(constants: &[u8]) -> Self {
        let (near, far) = constants.split_at(constants.len().min(NEAR));
        assert!(
            far.len() <= FAR && far.is_ascii(),
            "the far constants do not fit"
        );
        let plane = |bit: usize| {
            let bytes = far.iter().enumerate();
            Constant::new(bytes.fold(Bits::default(), |plane, (at, byte)| {
                plane.replace_bit(at, byte >> bit & 1 == 1)
            }))
        };
        let near: Vec<_> = near.iter().map(|byte| byte.to_bits()).collect();
        Self {
            clock: Signal::default(),
            indirect: Signal::default(),
            pointer: Signal::default(),
            variable: Signal::default(),
            high: Signal::default(),
            read_data: Signal::default(),
            write: Signal::default(),
            write_data: Signal::default(),
            address: Signal::default(),
            near: Ram::new(Technology::Fpga, &near),
            planes: std::array::from_fn(plane),
            far: DFF::default(),
            is_far: DFF::default(),
            looked_up: Signal::default(),
        }
    }
}

impl Logic for DataMemory {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, near, far, is_far);
        if self.indirect.val() {
            self.address.next = self.pointer.val().get_bits::<9>(0);
        } else {
            self.address.next =
                bit_cast::<9, 4>(self.variable.val()).replace_bit(4, self.high.val());
        }
        self.near.read_address.next = self.address.val();
        self.near.write_address.next = self.address.val().get_bits::<8>(0);
        self.near.write.next = self.write.val();
        self.near.write_data.next = self.write_data.val();

        self.is_far.d.next = self.indirect.val() && self.pointer.val().get_bit(9);
        self.looked_up.next = 0.into();
        if self.indirect.val() && self.pointer.val().get_bit(9) {
            for i in 0..7 {
                self.looked_up.next = self.looked_up.val().replace_bit(
                    i,
                    self.planes[i]
                        .val()
                        .get_bit(self.pointer.val().get_bits::<8>(0).index()),
                );
            }
        }
        self.far.d.next = self.looked_up.val();

        if self.is_far.q.val() {
            self.read_data.next = self.far.q.val();
        } else {
            self.read_data.next = self.near.read_data.val();
        }
    }
}
