//! The screen of decimal32 misses no near operand.

use dekatron_model::any::{Arithmetic, Unit};
use dekatron_sim::screen::{Function, FORMAT};

/// The near operands that it finds from `10^decade` to ten times that, of this `sign`.
fn found(op: &str, unit: Unit, sign: bool, decade: i32) -> Vec<String> {
    let function = Function::of(op.parse().unwrap())
        .find(|it| it.unit == unit)
        .unwrap();
    let near = function
        .near(decade..=decade)
        .into_iter()
        .map(|it| it.operand);
    let near =
        near.filter(|&x| x.sign() == sign && function.distance(x).is_some_and(|it| it < 9e-14));
    near.map(|x| Arithmetic::Ieee(FORMAT).datum(x).to_string())
        .collect()
}

/// The first is the worst case of `exp` by Lefèvre, Stehlé and Zimmermann. The counts are those of a
/// scan of all nine million operands in the C library's long double.
#[test]
fn it_finds_what_a_plain_scan_does() {
    let of_exp = found("exp", Unit::Rad, false, -3);
    assert!(of_exp.contains(&"0.002408597".to_owned()));
    let others = [
        found("ln", Unit::Rad, false, 40),
        found("tan", Unit::Rad, false, 3),
        found("sin", Unit::Deg, false, -1),
    ];
    assert_eq!((of_exp.len(), others.map(|it| it.len())), (5, [24, 8, 12]));
}

/// That scan takes these as reflections of `lgammal` and `tgammal` of a positive number.
#[test]
#[ignore = "slow"]
fn so_it_does_between_the_poles_of_gamma() {
    let decades = [("lgamma", 0), ("lgamma", 2), ("lgamma", 5), ("gamma", 1)];
    let counts = decades.map(|(op, decade)| found(op, Unit::Rad, true, decade).len());
    assert_eq!(counts, [12, 22, 16, 10]);
}
