//! Integers and doubles, against exact arithmetic.

use super::{fields, numbers, outcome_line, Probe, MALFORMED};
use dekatron_model::open::{Decimal, Flags, Mode};
use num_bigint::BigInt;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::cmp::Ordering;

const NAN_BITS: u64 = 0x7FF8 << 48;

/// The size of `x` times 2^`twos`, as a numerator and a denominator.
fn fraction(x: Decimal, twos: i32) -> (BigInt, BigInt) {
    let power = |sign: i32| {
        BigInt::from(10).pow((sign * x.exponent()).max(0) as u32) << (sign * twos).max(0)
    };
    (power(1) * x.coefficient(), power(-1))
}

/// The whole number that `mode` rounds a size to, and whether that changes it.
fn rounded((over, under): (BigInt, BigInt), negative: bool, mode: Mode) -> (BigInt, bool) {
    let (whole, rest) = (&over / &under, &over % &under);
    let inexact = rest != BigInt::ZERO;
    let up = match (mode, (rest * 2u8).cmp(&under)) {
        (Mode::HalfEven, Ordering::Equal) => whole.bit(0),
        (Mode::HalfEven | Mode::HalfAway, side) => side != Ordering::Less,
        (Mode::TowardZero, _) => false,
        (Mode::Ceiling, _) => inexact && !negative,
        (Mode::Floor, _) => inexact && negative,
    };
    (whole + u8::from(up), inexact)
}

fn flag(raised: bool, flag: Flags) -> Flags {
    [Flags::NONE, flag][usize::from(raised)]
}

fn to_int64(x: Decimal, mode: Mode) -> (i64, Flags) {
    let (size, inexact) = rounded(fraction(x, 0), x.sign(), mode);
    match i64::try_from(if x.sign() { -size } else { size }) {
        _ if x.is_nan() => (0, Flags::INVALID),
        Ok(value) if x.is_finite() => (value, flag(inexact, Flags::INEXACT)),
        _ => ([i64::MAX, i64::MIN][usize::from(x.sign())], Flags::INVALID),
    }
}

fn to_double(x: Decimal, mode: Mode) -> (f64, Flags) {
    if x.is_nan() {
        return (f64::from_bits(NAN_BITS), Flags::NONE);
    }
    // Rust's own reading is the answer for one mode. It also tells the binade, or the next one up.
    let nearest: f64 = x.to_string().parse().unwrap();
    if !x.is_finite() || x.is_zero() {
        return (nearest, Flags::NONE);
    }
    let is_below = |power: i32| {
        let (over, under) = fraction(x, -power);
        over < under
    };
    let guess = (nearest.abs().to_bits() >> 52) as i32 - 1023;
    let last_place = (guess - i32::from(is_below(guess))).max(-1022) - 52;
    let (units, inexact) = rounded(fraction(x, -last_place), x.sign(), mode);
    // Both factors and their product are exact, unless that overflows.
    let scale = |half: i32| f64::from_bits(((half + 1023) as u64) << 52);
    let units = u64::try_from(units).map_or(f64::INFINITY, |units| units as f64);
    let size = units * scale(last_place / 2) * scale(last_place - last_place / 2);
    let outward = [Mode::Ceiling, Mode::Floor][usize::from(x.sign())];
    let (size, flags) = if size.is_finite() {
        let underflow = flag(inexact && is_below(-1022), Flags::UNDERFLOW);
        (size, flag(inexact, Flags::INEXACT) | underflow)
    } else if [Mode::HalfEven, Mode::HalfAway, outward].contains(&mode) {
        (size, Flags::OVERFLOW | Flags::INEXACT)
    } else {
        (f64::MAX, Flags::OVERFLOW | Flags::INEXACT)
    };
    assert!(mode != Mode::HalfEven || size == nearest.abs(), "{x}");
    (size.copysign(nearest), flags)
}

fn parsed(text: &str) -> Decimal {
    Decimal::parse_rounded(text, Mode::HalfEven).unwrap().value
}

/// The numbers on either side of each text, and their negatives.
fn around(texts: impl IntoIterator<Item = String>) -> impl Iterator<Item = Decimal> {
    texts.into_iter().flat_map(|text| {
        let [below, above] = [Mode::Floor, Mode::Ceiling]
            .map(|mode| Decimal::parse_rounded(&text, mode).unwrap().value);
        [below, above, -below, -above]
    })
}

/// All the digits of a double.
fn exact(value: f64) -> String {
    format!("{value:.780e}")
}

#[test]
#[ignore = "needs gcc"]
fn integers_are_rounded_correctly_both_ways() {
    let (probe, mut random) = (Probe::new(), ChaCha8Rng::seed_from_u64(2));
    let mut integers = vec![0, i64::MIN, i64::MAX];
    for power in (0..19).map(|digits| 10i64.pow(digits)) {
        let near = [
            -501, -500, -499, -51, -50, -5, -1, 0, 1, 5, 15, 50, 500, 501, 1500,
        ];
        integers.extend(near.iter().flat_map(|step| [power + step, -power - step]));
    }
    for shift in (0..64)
        .chain([0; 16])
        .chain([4, 7].repeat(16))
        .cycle()
        .take(6000)
    {
        let value = random.gen::<i64>() >> shift;
        integers.extend([value, value / 50 * 50, value / 500 * 500]);
    }
    probe.check_each_mode("from_int64", &integers, i64::to_string, |value, mode| {
        outcome_line(Decimal::parse_rounded(&value.to_string(), mode).unwrap())
    });

    let edges =
        "9223372036854775807 18446744073709551616 1844674407370955161 1e19 2e19 0.5 1.5 2.5 \
                 0.05 0.49999999999999999 999999999999999.5";
    let mut cases = numbers(3);
    cases.extend(around(edges.split(' ').map(String::from)).chain([parsed("0e369")]));
    probe.check_each_mode(
        "to_int64",
        &cases,
        |&x| fields(x),
        |&x, mode| {
            let (value, flags) = to_int64(x, mode);
            format!("{value} {}", flags.bits())
        },
    );
    assert_eq!(
        probe.run("to_int64", &MALFORMED),
        ["0 1"; 5 * MALFORMED.len()]
    );
}

#[test]
#[ignore = "needs gcc"]
fn doubles_are_rounded_correctly_both_ways() {
    let (probe, mut random) = (Probe::new(), ChaCha8Rng::seed_from_u64(4));
    // Each binade's ends and some of its middle; each length of subnormal; each power of ten.
    let mut patterns: Vec<u64> = (0..2048)
        .flat_map(|field: u64| {
            let fractions = [
                0,
                (1 << 52) - 1,
                random.gen::<u64>() >> 12,
                random.gen::<u64>() >> 12,
            ];
            fractions.map(|fraction| random.gen::<u64>() & 1 << 63 | field << 52 | fraction)
        })
        .collect();
    patterns.extend((0..52).flat_map(|bit| [1 << bit, (2 << bit) - 1]));
    for decade in -323..=308 {
        let bits = format!("1e{decade}").parse::<f64>().unwrap().to_bits();
        patterns.extend([bits - 1, bits, bits + 1]);
    }
    // Few bits make few digits: these are exact, or ties, or next to one.
    for _ in 0..4000 {
        let odd = random.gen::<u64>() >> random.gen_range(11..64) | 1;
        let digits_after_point = 16 - odd.ilog10() as i32 + random.gen_range(0..8);
        patterns.push((odd as f64 / 2f64.powi(digits_after_point)).to_bits());
    }
    let hexadecimal = |bits: &u64| format!("{bits:x}");
    probe.check_each_mode("from_double", &patterns, hexadecimal, |&bits, mode| {
        outcome_line(Decimal::parse_rounded(&exact(f64::from_bits(bits)), mode).unwrap())
    });

    let mut cases = numbers(5);
    let powers = (1..2047).map(|field| f64::from_bits(field << 52));
    let edges = powers.chain([5e-324, 1e-323, f64::MAX]).map(exact);
    cases.extend(around(edges.chain(["2.4703282292062327e-324".to_owned()])));
    // An odd number of 54 bits is a tie, and so is 10^n times one that 5^n takes to 54 bits.
    for tens in (0..=23).cycle().take(2000) {
        let least = (1u64 << 53).div_ceil(5u64.pow(tens));
        let odd = random.gen_range(least..(2 * least).min(Decimal::MAX_COEFFICIENT)) | 1;
        cases.push(parsed(&format!("{odd}e{tens}")));
    }
    probe.check_each_mode(
        "to_double",
        &cases,
        |&x| fields(x),
        |&x, mode| {
            let (value, flags) = to_double(x, mode);
            format!("{:x} {}", value.to_bits(), flags.bits())
        },
    );
    let refusal = format!("{NAN_BITS:x} 1");
    assert_eq!(
        probe.run("to_double", &MALFORMED),
        [&*refusal; 5 * MALFORMED.len()]
    );
}

#[test]
#[ignore = "needs gcc"]
fn a_mode_that_does_not_exist_is_invalid() {
    let refusal = format!("1 2 2 2 0 {NAN_BITS:x}");
    assert_eq!(Probe::new().run("bad_mode", &["5", "-1"]), [&*refusal; 2]);
}
