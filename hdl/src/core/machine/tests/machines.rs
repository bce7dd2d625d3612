//! The two state machines, with the test doing the additions that they ask for.

use super::{any_word, seeded, settle, ten_to, tick};
use crate::core::isa::instruction::{Action, EXPONENT_BITS};
use crate::core::isa::word::{Word, FRACTION, UNITS};
use crate::core::machine::divider::Divider;
use crate::core::machine::multiplier::Multiplier;
use crate::core::machine::status::{Head, Status};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;
use rand::Rng;

fn head(status: &mut Status, z: &BigInt) -> Head {
    status.z.next = Word::from_integer(z);
    settle(status);
    status.head.val()
}

#[test]
fn the_multipliers_steps_add_up_to_z_rounded() {
    let (mut machine, mut status, mut random) =
        (Multiplier::default(), Status::default(), seeded());
    for _ in 0..200 {
        let multiplier = any_word(&mut random).integer().div_floor(&10.into());
        let limit = random.gen_range(0..=FRACTION);
        let (mut z, mut sum, mut k, mut clocks) = (multiplier.clone(), BigInt::default(), 0, 0);
        machine.start.next = true;
        tick!(machine);
        machine.start.next = false;
        while machine.running.val() {
            machine.z.next = head(&mut status, &z);
            (machine.at_limit.next, machine.near_limit.next) = (k == limit, k + 1 == limit);
            k += usize::from(machine.advance.val());
            if machine.step.val() {
                sum += ten_to(FRACTION - k) * if machine.negative.val() { -1 } else { 1 };
            }
            if machine.take.val() {
                z *= 10;
            }
            tick!(machine);
            clocks += 1;
        }
        assert!(
            (sum - &multiplier).abs() * 2 <= ten_to(FRACTION - limit),
            "{multiplier}"
        );
        assert!(clocks <= 11 + 5 * limit);
    }
}

#[test]
fn the_divider_keeps_its_residual_small_and_tallies_the_quotient() {
    let (mut machine, mut status, mut random) = (Divider::default(), Status::default(), seeded());
    for action in [Action::Divide, Action::PseudoDivide].repeat(150) {
        let dividend = any_word(&mut random).integer() / 10;
        let divisor = any_word(&mut random)
            .integer()
            .mod_floor(&(ten_to(UNITS) * 18))
            + ten_to(UNITS);
        let limit = random.gen_range(0..12);
        status.x.next = Word::from_integer(&divisor);
        machine.z.next = head(&mut status, &dividend);
        machine.x_rounded.next = status.x_rounded.val();
        (machine.issue.next, machine.action.next) = (true, action);
        tick!(machine);
        machine.issue.next = false;
        tick!(machine);

        let (mut z, mut quotient, mut k, mut steps) = (dividend.clone(), 0i64, 0, 0);
        loop {
            machine.z.next = head(&mut status, &z);
            (machine.decide.next, machine.at_limit.next) = (true, k == limit);
            tick!(machine);
            machine.decide.next = false;
            tick!(machine);
            let turn = machine.turn.val();
            if turn.advance {
                assert!(z.abs() * 4 <= &divisor * 3, "{dividend} / {divisor} at {k}");
                if !machine.running.val() {
                    break;
                }
                (z, quotient, k, steps) = (z * 10, quotient * 10, k + 1, 0);
            }
            if turn.step {
                let sign = if turn.negative { -1 } else { 1 };
                (z, quotient, steps) = (z - &divisor * sign, quotient + sign, steps + 1);
                assert!(steps <= if k == 0 { 10 } else { 8 });
            }
        }
        assert_eq!(k, limit);
        assert_eq!(divisor * quotient + z, dividend * ten_to(limit));
        assert_eq!(
            machine.tally.val().to_u64() as i64,
            quotient.rem_euclid(1 << EXPONENT_BITS)
        );
    }
}
