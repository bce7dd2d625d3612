//! Numerals in and out, against the host's parser and printer.

use super::board;
use super::model::Calculator;
use dekatron_model::Mode;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

fn agree_with_the_model(lines: impl IntoIterator<Item = String>) {
    let (mut board, mut model) = (board(), Calculator::new());
    for line in lines {
        let expected = model.enter(&line.to_lowercase()).join("\r\n");
        assert_eq!(board.enter(&line), expected, "{line}");
    }
}

/// Runs of zeros and nines, and fives, make ties and long carries likely.
pub fn random_numeral(random: &mut ChaCha8Rng) -> String {
    let alphabets: [&[u8]; 4] = [
        b"0000000123456789",
        b"0123456789",
        b"99999999995",
        b"00000005",
    ];
    let digits = alphabets.choose(random).unwrap();
    let mut numeral: String = (0..random.gen_range(1..=20))
        .map(|_| char::from(*digits.choose(random).unwrap()))
        .collect();
    if random.gen() {
        numeral.insert(random.gen_range(0..=numeral.len()), '.');
    }
    let sign = ["", "-", "+"].choose(random).unwrap();
    match [0, 0, 0, -10, -395, 375, -100, 100].choose(random).unwrap() {
        0 => format!("{sign}{numeral}"),
        power => format!("{sign}{numeral}e{}", power + random.gen_range(-20..=20)),
    }
}

/// Each line sets a mode and a notation, and pushes a numeral.
fn random_lines(count: usize) -> impl Iterator<Item = String> {
    let mut random = ChaCha8Rng::seed_from_u64(4);
    (0..count).map(move |_| {
        let mode = Mode::ALL.choose(&mut random).unwrap();
        let notation = match ["fix", "sci", "eng", "all", "all"]
            .choose(&mut random)
            .unwrap()
        {
            &"all" => "all".to_owned(),
            notation => format!("{notation} {}", random.gen_range(0..16)),
        };
        format!("{mode} {notation} {}", random_numeral(&mut random))
    })
}

#[test]
fn numerals_at_the_edges() {
    let numerals = "-1.5 .5 5. 6.02E23 +1E+05 0 -0.00 0e999999 007 100 0.000001 1e-7 1e15 1e16 \
        1.234567890123456e15 -9.999999999999999e384 1e384 1e100 1.5e-101 1e-383 1e-398 \
        1.23456789012345e-384 100000000000000000000 0.000000000000000000012 inf -INF NaN \
        . -. e5 1e 1e+ 1.2.3 --1 1e1.5 1,5 1x 1: 1e65541";
    let longest = ["9".repeat(80), format!(".{}1", "0".repeat(78))];
    agree_with_the_model(numerals.split(' ').map(str::to_owned).chain(longest));
}

#[test]
#[ignore = "slow"]
fn each_mode_rounds_numerals_at_the_edges() {
    let numerals = "1.0000000000000005 1.0000000000000015 1.00000000000000050001 \
        1.00000000000000049999 1.00000000000000000001 9.9999999999999999 1.5e-398 2.5e-398 \
        9.9e-399 9.9999999999999995e-384 1.0000000000000001e-383 9.9999999999999989e384 \
        9.9999999999999991e384";
    let signed = numerals
        .split(' ')
        .flat_map(|size| [size.to_owned(), format!("-{size}")]);
    agree_with_the_model(
        signed.flat_map(|numeral| Mode::ALL.map(|mode| format!("{mode} {numeral}"))),
    );
}

#[test]
#[ignore = "slow"]
fn random_numerals_in_every_mode_and_notation() {
    agree_with_the_model(random_lines(120));
}

#[test]
fn a_numeral_is_rounded_or_refused_with_the_reason() {
    board().expect(&[
        ("1.0000000000000005", "1 inexact"),
        ("ceiling 1.00000000000000001", "1.000000000000001 inexact"),
        ("1.5e-398", "2e-398 underflow inexact"),
        ("10e384", "error: out of range: 10e384"),
        ("1e-99999999", "error: out of range: 1e-99999999"),
        ("1,5", "error: no commas; write a decimal point: 1,5"),
    ]);
}

#[test]
fn a_notation_rounds_only_what_is_shown() {
    board().expect(&[
        ("floor -999.995 fix 2", "-1000.00"),
        ("sci 0", "-1e3"),
        ("all", "-999.995"),
        ("123456 eng 1", "120e3"),
        ("0.0125", "13e-3"),
        ("0 sci 2", "0.00e0"),
        ("1e-30 fix 1", "0.0"),
        ("1e16", "1.0e16"),
        ("fix 16", "error: needs 0 to 15: fix 16"),
    ]);
}
