//! Requests that no back end can send.

use super::{settle, tick};
use crate::core::machine::operand::Operand;
use crate::core::Core;
use dekatron_model::open::{Class, Decimal, Flags, Op};
use rust_hdl::prelude::*;

#[test]
fn an_operand_is_checked_for_every_exponent_class_and_digit() {
    let mut operand = Operand::new(true, false);
    let mut check = |class: u8, exponent: u16, digits: u64| {
        operand.number.next.class = class.to_bits();
        operand.number.next.exponent = exponent.to_bits();
        operand.number.next.digits = digits.into();
        settle(&mut operand);
        let number = Decimal::from_ports(false, 0, exponent, digits).filter(|_| class < 3);
        assert_eq!(
            operand.summary.val().malformed,
            number.is_none(),
            "{class} {exponent} {digits:x}"
        );
        let summary = operand.summary.val();
        assert_eq!(summary.zero, class == 0 && digits == 0);
        if let Some(number) = number.filter(|number| !number.is_zero()) {
            let first = number.coefficient().ilog10() as i32;
            let scale = (number.exponent() + first).rem_euclid(1 << 13);
            assert_eq!(summary.scale.to_u32(), scale as u32);
            assert_eq!(summary.shift.to_u32(), (first - 15).rem_euclid(64) as u32);
        }
    };
    for class in 0..4 {
        (0..1024).for_each(|exponent| check(class, exponent, 0x1234_5678_9012_3456));
        (0..16).for_each(|zeros| check(class, 1000, 0x9080_7060_5040_3021 >> (4 * zeros)));
        (0..256).for_each(|case| check(class, 0, (case % 16) << (case / 16 * 4)));
    }
}

#[test]
fn a_malformed_request_is_invalid_and_an_unused_field_is_ignored() {
    type Fault = fn(&mut Core);
    let cases: [(Op, Fault, bool); 10] = [
        (Op::Sin, |_| (), false),
        (Op::Sin, |core| core.req_op.next = 60.into(), true),
        (Op::Sin, |core| core.req_op.next = 63.into(), true),
        (Op::Sin, |core| core.req_mode.next = 5.into(), true),
        (Op::Sin, |core| core.req_unit.next = 2.into(), false),
        (Op::Sqrt, |core| core.req_unit.next = 3.into(), false),
        (Op::Sin, |core| core.req_x_digits.next = 0xa.into(), true),
        (Op::Sin, |core| core.req_x_exponent.next = 370.into(), true),
        (Op::Add, |core| core.req_y_class.next = 3.into(), true),
        (Op::Sin, |core| core.req_y_class.next = 3.into(), false),
    ];
    for (case, (op, fault, malformed)) in cases.into_iter().enumerate() {
        let mut core = Core::default();
        (core.req_valid.next, core.req_op.next) = (true, op.code().to_bits());
        fault(&mut core);
        (0..200).for_each(|_| tick!(core));
        let (class, flags) = match malformed {
            true => (Class::Nan, Flags::INVALID),
            false => (Class::Finite, Flags::default()),
        };
        assert!(core.rsp_valid.val(), "case {case}");
        assert_eq!(core.rsp_class.val().to_u8(), class.code(), "case {case}");
        assert_eq!(core.rsp_flags.val().to_u8(), flags.bits(), "case {case}");
    }
}
