//! The ports of the core and of the IEEE unit, behind one trait, and what may stand around them.

use crate::boards::Description;
use crate::core::snapshot::Traced;
use crate::core::Core;
use dekatron_model::Decimal;
use rust_hdl::prelude::*;

/// What stands around the core or the IEEE unit.
#[derive(Clone, Copy)]
pub(crate) enum Shell {
    Bare,
    Wishbone,
    Axi,
    Spi,
    /// The same for Tiny Tapeout, and on a board.
    Tile,
    SpiOn(&'static Description),
    /// For measuring it: registers in an iCE40's pads, or a chain of them from one pin of any chip.
    Pads,
    Chain,
}

/// The bits on the `req_*` inputs. An operand is a word, or else the core's [`Fields`] packed.
pub struct Asked {
    pub op: u8,
    pub unit: u8,
    pub mode: u8,
    pub operands: [u128; 3],
}

/// The bits on the `rsp_*` outputs. The result has the form of an operand.
#[derive(Clone, Copy, Debug)]
pub struct Response {
    pub result: u128,
    pub flags: u8,
}

/// The four ports of one of the core's numbers.
#[derive(Clone, Copy, Debug)]
pub struct Fields {
    pub sign: bool,
    pub class: u8,
    pub exponent: u16,
    pub digits: u64,
}

impl Fields {
    /// The digits are the low half. Above them are 16 bits for the exponent, and 8 each for the class
    /// and the sign.
    pub fn packed(self) -> u128 {
        let head =
            u32::from(self.sign) << 24 | u32::from(self.class) << 16 | u32::from(self.exponent);
        u128::from(head) << 64 | u128::from(self.digits)
    }

    pub fn unpacked(bits: u128) -> Self {
        Self {
            sign: bits >> 88 != 0,
            class: (bits >> 80) as u8,
            exponent: (bits >> 64) as u16,
            digits: bits as u64,
        }
    }
}

impl From<Decimal> for Fields {
    fn from(number: Decimal) -> Self {
        Self {
            sign: number.sign(),
            class: number.class().code(),
            exponent: number.exponent_bits(),
            digits: number.bcd(),
        }
    }
}

/// The inputs that pace a design.
pub struct Controls<'a> {
    pub clock: &'a mut Clock,
    pub reset: &'a mut Bit,
    pub req_valid: &'a mut Bit,
    pub rsp_ready: &'a mut Bit,
}

/// What a simulator needs of a design.
pub trait Design: Block + Traced + Send + Sync {
    fn controls(&mut self) -> Controls<'_>;
    fn is_ready(&self) -> bool;
    fn has_response(&self) -> bool;
    fn present(&mut self, asked: &Asked);
    fn response(&self) -> Response;
}

/// The methods of [`Design`] that are alike in all.
macro_rules! handshakes {
    () => {
        fn controls(&mut self) -> $crate::design::Controls<'_> {
            $crate::design::Controls {
                clock: &mut self.clock.next,
                reset: &mut self.reset.next,
                req_valid: &mut self.req_valid.next,
                rsp_ready: &mut self.rsp_ready.next,
            }
        }

        fn is_ready(&self) -> bool {
            self.req_ready.val()
        }

        fn has_response(&self) -> bool {
            self.rsp_valid.val()
        }
    };
}
pub(crate) use handshakes;

impl Design for Core {
    handshakes!();

    fn present(&mut self, asked: &Asked) {
        let [x, y, _] = asked.operands.map(Fields::unpacked);
        self.req_op.next = bits(asked.op.into());
        self.req_unit.next = bits(asked.unit.into());
        self.req_mode.next = bits(asked.mode.into());
        self.req_x_sign.next = x.sign;
        self.req_x_class.next = bits(x.class.into());
        self.req_x_exponent.next = bits(x.exponent.into());
        self.req_x_digits.next = bits(x.digits);
        self.req_y_sign.next = y.sign;
        self.req_y_class.next = bits(y.class.into());
        self.req_y_exponent.next = bits(y.exponent.into());
        self.req_y_digits.next = bits(y.digits);
    }

    fn response(&self) -> Response {
        let result = Fields {
            sign: self.rsp_sign.val(),
            class: self.rsp_class.val().to_u8(),
            exponent: self.rsp_exponent.val().to_u16(),
            digits: self.rsp_digits.val().to_u64(),
        };
        Response {
            result: result.packed(),
            flags: self.rsp_flags.val().to_u8(),
        }
    }
}
