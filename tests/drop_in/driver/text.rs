//! Text, against the model's reading and writing.

use super::{fields, numbers, outcome_line, Probe, MALFORMED, REFUSAL};
use dekatron_model::open::Decimal;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

const SPELLINGS: &str = "|-|+|.|e5|.e5|1e|1e+|1e--5|--1|1.2.3|1e5.0|1e5e5| 1|1 |1,5|0x10|in|infinit|infinityx|nanx|\
    inf|-Inf|+INFINITY|NaN|-nan|0|-0|-0.000e999|+.5|5.|1E+05|1e999999999999999999999999|-1e-999999999999999999999999|\
    0e999999999999999999999999|-0.000001234567890123456|-1.234567890123456e-383|9.9999999999999995e384|\
    9.9999999999999995e-384|5e-399|1e15|1e16|1e-6|1e-7|..|0.|.0|0..|00.00|0.e1|-.e1|1.e|12345678.|1234567890123456.|\
    1234567890123456.5.|12345678901234567.1|1e100|1e-10|é";

/// Numerals that are rich in ties and carries, around 1 and at both ends of the range.
fn numerals() -> impl Iterator<Item = String> {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    (0..20_000).map(move |_| {
        let alphabet = ["0123456789", "9999999999999994", "00000000005", "05"]
            .choose(&mut random)
            .unwrap();
        let length = random.gen_range(1..=40);
        let digit = |_| char::from(*alphabet.as_bytes().choose(&mut random).unwrap());
        let mut digits: String = (0..length).map(digit).collect();
        let point = random.gen_range(0..=length);
        digits.insert(point, '.');
        let decade = [0, 0, -390, 384].choose(&mut random).unwrap() + random.gen_range(-18..=18);
        format!(
            "{}{digits}e{}",
            ["", "-"].choose(&mut random).unwrap(),
            decade - point as i32
        )
    })
}

#[test]
#[ignore = "needs gcc"]
fn strings_are_read_as_the_model_does() {
    let zeros = "0".repeat(2000);
    let long = [
        format!("0.{zeros}15e2001"),
        format!("1{zeros}1e-2001"),
        format!("1{zeros}"),
    ];
    let spellings = SPELLINGS.split('|').map(String::from);
    let strings: Vec<_> = spellings.chain(long).chain(numerals()).collect();
    Probe::new().check_each_mode("from_string", &strings, String::clone, |text, mode| {
        outcome_line(Decimal::parse_rounded(text, mode).unwrap_or(REFUSAL))
    });
}

#[test]
#[ignore = "needs gcc"]
fn numbers_are_written_as_the_model_does() {
    let probe = Probe::new();
    probe.check("to_string", &numbers(1), |&x| fields(x), Decimal::to_string);
    assert_eq!(probe.run("to_string", &MALFORMED), ["nan"; MALFORMED.len()]);
}
