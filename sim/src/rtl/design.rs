//! The ports of the core and of the IEEE unit, behind one trait.

use crate::ports::{Asked, Fields, Response};
use dekatron_hdl::trace::Tracer;
use dekatron_hdl::{Core, Ieee};
use rust_hdl::prelude::*;

/// The inputs that pace a design.
pub(super) struct Controls<'a> {
    pub clock: &'a mut Clock,
    pub reset: &'a mut Bit,
    pub req_valid: &'a mut Bit,
    pub rsp_ready: &'a mut Bit,
}

pub(super) trait Design: Block + Send + Sync {
    fn controls(&mut self) -> Controls<'_>;
    fn is_ready(&self) -> bool;
    fn has_response(&self) -> bool;
    fn present(&mut self, asked: &Asked);
    fn response(&self) -> Response;
    fn show(&self, tracer: &mut Tracer);
}

macro_rules! handshakes {
    () => {
        fn controls(&mut self) -> Controls<'_> {
            Controls {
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

    fn show(&self, tracer: &mut Tracer) {
        tracer.observe(self);
    }
}

impl Design for Ieee {
    handshakes!();

    fn present(&mut self, asked: &Asked) {
        self.req_op.next = bits(asked.op.into());
        self.req_unit.next = bits(asked.unit.into());
        self.req_mode.next = bits(asked.mode.into());
        [self.req_x.next, self.req_y.next, self.req_z.next] =
            asked.operands.map(|word| bits(word as u64));
    }

    fn response(&self) -> Response {
        Response {
            result: self.rsp_result.val().to_u64().into(),
            flags: self.rsp_flags.val().to_u8(),
        }
    }

    fn show(&self, tracer: &mut Tracer) {
        tracer.observe(self.core());
    }
}
