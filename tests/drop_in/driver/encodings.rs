//! BID against GCC's `_Decimal64`, and DPD against the standard's table.

use super::{fields, numbers, Probe, GCC, MALFORMED};
use crate::workspace::Workspace;
use dekatron_model::open::{Class, Decimal};

const NAN: &str = "7c00000000000000";

/// Infinities and NaNs with other bits set, which are the same in both encodings.
const NOT_CANONICAL: [(&str, &str); 4] = [
    ("7bffffffffffffff", "0 1 0 0"),
    ("f800000000000123", "1 1 0 0"),
    ("fc00000000000005", "0 2 0 0"),
    ("7e00000000000000", "0 2 0 0"),
];

/// IEEE 754's table for decoding a declet. Its bits are a to j from the top, and a row holds if
/// the first column's 0s and 1s match. The other columns are the bits of the three digits.
const DECLETS: [[&str; 4]; 8] = [
    ["......0...", "0abc", "0def", "0hij"],
    ["......100.", "0abc", "0def", "100j"],
    ["......101.", "0abc", "100f", "0dej"],
    ["......110.", "100c", "0def", "0abj"],
    ["...00.111.", "100c", "100f", "0abj"],
    ["...01.111.", "100c", "0abf", "100j"],
    ["...10.111.", "0abc", "100f", "100j"],
    ["...11.111.", "100c", "100f", "100j"],
];

/// The three digits of a declet, in BCD.
fn decoded(declet: u64) -> u64 {
    let bits = format!("{declet:010b}").into_bytes();
    let holds = |row: &&[&str; 4]| row[0].bytes().zip(&bits).all(|(a, &b)| a == b'.' || a == b);
    let row = DECLETS.iter().find(holds).unwrap();
    row[1..].concat().bytes().fold(0, |digits, symbol| {
        let bit = symbol
            .checked_sub(b'a')
            .map_or(symbol, |at| bits[usize::from(at)]);
        digits << 1 | u64::from(bit - b'0')
    })
}

/// Both directions on `cases`, and what all encodings have in common.
fn check(probe: &Probe, encoding: &str, cases: &[(Decimal, String)]) {
    let (from, to) = (format!("from_{encoding}"), format!("to_{encoding}"));
    probe.check(&to, cases, |case| fields(case.0), |case| case.1.clone());
    probe.check(&from, cases, |case| case.1.clone(), |case| fields(case.0));
    probe.check(
        &from,
        &NOT_CANONICAL,
        |case| case.0.into(),
        |case| case.1.into(),
    );
    assert_eq!(probe.run(&to, &MALFORMED), [NAN; MALFORMED.len()]);
    assert_eq!(
        probe.run(&to, &["1 2 5 7", "1 1 5 7"]),
        [NAN, "f800000000000000"]
    );
}

#[test]
#[ignore = "needs gcc for x86"]
fn bid_is_what_gcc_makes_of_a_literal() {
    let mut all = numbers(6);
    let layouts_meet =
        [(1 << 53) - 1, 1 << 53].map(|at| Decimal::from_parts(true, Class::Finite, -7, at));
    all.extend(layouts_meet.into_iter().flatten());
    let literal = |x: &Decimal| {
        let size = match x.class() {
            Class::Finite => format!("{}e{}DD", x.coefficient(), x.exponent()),
            Class::Infinite => "__builtin_infd64()".to_owned(),
            Class::Nan => "__builtin_nand64(\"\")".to_owned(),
        };
        format!("{{{}{size}}},\n", if x.sign() { "-" } else { "" })
    };
    let program = format!(
        "#include <stdio.h>\n#ifndef __DECIMAL_BID_FORMAT__\n#error this GCC has no BID\n#endif\n\
         static const union {{ _Decimal64 value; unsigned long long bits; }} all[] = {{\n{}}};\n\
         int main(void) {{ for (int i = 0; i < {}; i++) printf(\"%llx\\n\", all[i].bits); }}\n",
        String::from_iter(all.iter().map(literal)),
        all.len()
    );
    let folder = Workspace::with(&[("literals.c", &program)]);
    folder.run_line(GCC, "literals.c");
    let bits = folder.run_program(&folder.path("a.out"), &[""; 0]);
    assert_eq!(bits.lines().count(), all.len());
    let cases: Vec<_> = all
        .into_iter()
        .zip(bits.lines().map(String::from))
        .collect();
    let probe = Probe::new();
    check(&probe, "bid", &cases);
    // The coefficients 10^16 - 1, 10^16 and the largest; the last two are not canonical.
    assert_eq!(
        probe.run(
            "from_bid",
            &["6c7386f26fc0ffff", "ec7386f26fc10000", "6c7fffffffffffff"]
        ),
        ["0 0 9999999999999999 0", "1 0 0 0", "0 0 0 1"]
    );
}

#[test]
#[ignore = "needs gcc"]
fn dpd_follows_the_standard_on_all_declets() {
    // Of the declets for the same digits, the canonical one has zeros in the bits that are unused.
    let mut canonical = vec![0; 1 << 12];
    (0..1024)
        .rev()
        .for_each(|declet| canonical[decoded(declet) as usize] = declet);
    assert_eq!(canonical.iter().filter(|&&declet| declet != 0).count(), 999);
    let encoded = |x: Decimal| {
        let (exponent, first) = ((x.exponent() + 398) as u64, x.bcd() >> 60);
        let combination = match (x.class(), first) {
            (Class::Finite, ..8) => (exponent >> 8 << 3 | first) << 8 | exponent & 0xFF,
            (Class::Finite, _) => (0b11000 | exponent >> 8 << 1 | first & 1) << 8 | exponent & 0xFF,
            (Class::Infinite, _) => 0b11110 << 8,
            (Class::Nan, _) => 0b11111 << 8,
        };
        let declets =
            (0..5).map(|at| canonical[(x.bcd() >> (12 * at) & 0xFFF) as usize] << (10 * at));
        let bits = u64::from(x.sign()) << 63 | combination << 50 | declets.sum::<u64>();
        (x, format!("{bits:x}"))
    };
    let each_in_every_place = (0..1000).map(|three| (three * 1_001_001_001_001u64).to_string());
    let all = each_in_every_place
        .map(|text| text.parse().unwrap())
        .chain(numbers(7));
    let mut cases: Vec<_> = all.map(encoded).collect();
    let known = [
        ("-7.50", "a2300000000003d0"),
        ("9.999999999999999e384", "77fcff3fcff3fcff"),
    ];
    cases.extend(known.map(|(text, bits)| (text.parse().unwrap(), bits.to_owned())));
    let probe = Probe::new();
    check(&probe, "dpd", &cases);

    let declets: Vec<_> = (0..1024)
        .flat_map(|declet| (0..5).map(move |at| (declet, at)))
        .collect();
    probe.check(
        "from_dpd",
        &declets,
        |(declet, at)| format!("{:x}", 0x2238u64 << 48 | declet << (10 * at)),
        |&(declet, at)| format!("0 0 {:x} 0", decoded(declet) << (12 * at)),
    );
}
