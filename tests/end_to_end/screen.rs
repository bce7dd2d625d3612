//! The screen of decimal32 misses no near operand.

use dekatron_model::any::{Arithmetic, Unit};
use dekatron_sim::screen::{Function, FORMAT};

/// The operands that it finds from `10^decade` to ten times that, each of which must be near.
fn found(op: &str, unit: Unit, decade: i32) -> Vec<String> {
    let function = Function::of(op.parse().unwrap())
        .find(|it| it.unit == unit)
        .unwrap();
    let near = function
        .near(decade..=decade)
        .into_iter()
        .map(|it| it.operand);
    let near = near.filter(|&x| !x.sign() && function.distance(x).is_some_and(|it| it < 9e-14));
    near.map(|x| Arithmetic::Ieee(FORMAT).datum(x).to_string())
        .collect()
}

/// The first is the worst case of `exp` by Lefèvre, Stehlé and Zimmermann. The counts are those of a
/// scan of all nine million operands in the C library's long double.
#[test]
fn it_finds_what_a_plain_scan_does() {
    let of_exp = found("exp", Unit::Rad, -3);
    assert!(of_exp.contains(&"0.002408597".to_owned()));
    let others = [
        found("ln", Unit::Rad, 40),
        found("tan", Unit::Rad, 3),
        found("sin", Unit::Deg, -1),
    ];
    assert_eq!((of_exp.len(), others.map(|it| it.len())), (5, [24, 8, 12]));
}
