//! Both converters against integer arithmetic.

use super::Convert;
use dekatron_model::open::Decimal;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rust_hdl::prelude::*;

const MIN: i64 = -(1 << 53);
const MAX: i64 = (1 << 53) - 1;

/// The value, and whether it is inexact and invalid.
type Integer = (i64, bool, bool);

struct Bench(Box<Convert>);

impl Bench {
    fn new() -> Self {
        let mut bench = Self(Box::default());
        bench.reset();
        bench
    }

    fn reset(&mut self) {
        self.0.reset.next = true;
        self.tick();
        self.0.reset.next = false;
        self.tick();
    }

    fn tick(&mut self) {
        for level in [false, true] {
            self.0.clock.next = level.into();
            assert!(simulate(&mut *self.0, 100));
        }
    }

    /// Clocks until `valid`, and once more to see that the result holds. Returns the clocks needed.
    fn wait(&mut self, valid: fn(&Convert) -> bool) -> usize {
        let arrives = |_: &usize| {
            self.tick();
            valid(&self.0)
        };
        let clocks = (1..100).find(arrives).unwrap();
        self.tick();
        assert!(valid(&self.0));
        clocks
    }

    fn offer_integer(&mut self, value: i64) {
        assert!(self.0.int_in_ready.val());
        self.0.int_in_value.next = (value as u64 & ((1 << 54) - 1)).into();
        self.0.int_in_valid.next = true;
        self.tick();
        (self.0.int_in_valid.next, self.0.int_in_value.next) = (false, 0x155.into());
        assert!(!self.0.int_in_ready.val());
    }

    fn number_of(&mut self, value: i64) -> Decimal {
        self.offer_integer(value);
        assert_eq!(self.wait(|ports| ports.num_out_valid.val()), 54);
        let number = Decimal::from_ports(
            self.0.num_out_sign.val(),
            self.0.num_out_class.val().to_u8(),
            self.0.num_out_exponent.val().to_u16(),
            self.0.num_out_digits.val().to_u64(),
        );
        self.0.num_out_ready.next = true;
        self.tick();
        self.0.num_out_ready.next = false;
        assert!(!self.0.num_out_valid.val());
        number.unwrap()
    }

    fn integer_of_fields(&mut self, sign: bool, class: u8, exponent: u16, digits: u64) -> Integer {
        assert!(self.0.num_in_ready.val());
        self.0.num_in_sign.next = sign;
        self.0.num_in_class.next = class.to_bits();
        self.0.num_in_exponent.next = exponent.to_bits();
        self.0.num_in_digits.next = digits.into();
        self.0.num_in_valid.next = true;
        self.tick();
        self.0.num_in_valid.next = false;
        (self.0.num_in_sign.next, self.0.num_in_digits.next) = (!sign, (!digits).into());
        assert!(self.wait(|ports| ports.int_out_valid.val()) <= 33);
        let integer = (
            (self.0.int_out_value.val().to_u64() as i64) << 10 >> 10,
            self.0.int_out_inexact.val(),
            self.0.int_out_invalid.val(),
        );
        self.0.int_out_ready.next = true;
        self.tick();
        self.0.int_out_ready.next = false;
        integer
    }

    fn integer_of(&mut self, x: Decimal) -> Integer {
        self.integer_of_fields(x.sign(), x.class().code(), x.exponent_bits(), x.bcd())
    }
}

#[test]
fn every_integer_becomes_its_number_and_comes_back() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let any = (0..54).map(|shift| random.gen_range(MIN..=MAX) >> shift);
    let edges = [0, 1, -1, MIN, MIN + 1, MAX, -1 << 20, 999_999_999_999_999];
    let mut bench = Bench::new();
    for value in any.chain(edges) {
        let number = bench.number_of(value);
        assert_eq!(number, value.to_string().parse().unwrap());
        for same in [number, number.normalised()] {
            assert_eq!(bench.integer_of(same), (value, false, false));
        }
    }
}

#[test]
fn a_fraction_is_cut_off_and_what_is_too_large_saturates() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let mut bench = Bench::new();
    for _ in 0..200 {
        let coefficient = random.gen_range(0..10i128.pow(16)) / 10i128.pow(random.gen_range(0..16));
        let coefficient = coefficient * [1, -1][random.gen_range(0..2)];
        let exponent: i32 = random.gen_range(-18..=18);
        let power = 10i128.pow(exponent.unsigned_abs());
        let (whole, inexact) = match exponent {
            0.. => (coefficient * power, false),
            _ => (coefficient / power, coefficient % power != 0),
        };
        let nearest = whole.clamp(MIN.into(), MAX.into());
        let text = format!("{coefficient}e{exponent}");
        let expected = (nearest as i64, inexact, nearest != whole);
        assert_eq!(bench.integer_of(text.parse().unwrap()), expected, "{text}");
    }
}

#[test]
fn the_edges_of_the_range_and_what_is_no_number_are_flagged() {
    let mut bench = Bench::new();
    for (text, expected) in [
        ("9007199254740992", (MAX, false, true)),
        ("-9007199254740993", (MIN, false, true)),
        ("-9007199254740991e1", (MIN, false, true)),
        ("1e369", (MAX, false, true)),
        ("-0e369", (0, false, false)),
        ("-1e-398", (0, true, false)),
        ("-inf", (MIN, false, true)),
        ("inf", (MAX, false, true)),
        ("nan", (0, false, true)),
    ] {
        assert_eq!(bench.integer_of(text.parse().unwrap()), expected, "{text}");
    }
    let bad_digits = (0..16).map(|place| (0, 0, (10 + place % 6) << (4 * place)));
    for (class, exponent, digits) in bad_digits.chain([(3, 0, 1), (0, 370, 0), (0, 1024 - 399, 1)])
    {
        let integer = bench.integer_of_fields(true, class, exponent, digits);
        assert_eq!(integer, (0, false, true), "{class} {exponent} {digits:x}");
    }
}

#[test]
fn a_reset_drops_a_conversion() {
    let mut bench = Bench::new();
    bench.offer_integer(MIN + 1);
    bench.reset();
    assert_eq!(bench.number_of(7), Decimal::integer(7));
}
