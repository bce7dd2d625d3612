//! The register map, with its places as constants for the hardware.

pub(super) use dekatron_model::registers::*;
use rust_hdl::prelude::*;

pub(super) trait Position {
    /// The field's lowest bit.
    fn position(self) -> Constant<Bits<5>>;
}

impl Position for Field {
    fn position(self) -> Constant<Bits<5>> {
        Constant::new(self.shift.to_bits())
    }
}

pub(super) trait Address {
    /// The register's offset, in registers.
    fn address(self) -> Constant<Bits<4>>;
}

impl Address for Register {
    fn address(self) -> Constant<Bits<4>> {
        Constant::new((self.offset / 4).to_bits())
    }
}
