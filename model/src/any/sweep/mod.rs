//! Seeded random vectors, drawn to find faults.

mod aimed;
mod boundary;
mod domain;
mod draw;
mod exact;
mod further;
mod fused;
mod general;
mod poles;
mod whole;
mod words;

use super::{golden, Arithmetic, Datum, Flags, Number, Outcome, Request, Settings, Unit, Vector};
use crate::op::{self, core::Op};
use crate::Mode;
use draw::Draw;

/// A way to draw operands; a one-operand operation takes the first.
type Distribution = fn(&mut Draw) -> [Number; 2];

/// The distributions, which take turns. Those marked `true` are after results that are numbers in
/// range, and mostly draw again when they get another.
const DISTRIBUTIONS: [(Distribution, bool); 14] = [
    (general::everyday, true),
    (general::whole_range, true),
    (general::every_decade, true),
    (general::near_one, true),
    (general::few_digits, true),
    (general::digit_runs, true),
    (general::unnormalised, true),
    (general::subnormal, false),
    (general::special, false),
    (poles::near_poles, true),
    (exact::exact_or_tie, true),
    (aimed::short_result, true),
    (aimed::edge_of_range, false),
    (boundary::near_boundary, true),
];

/// How often a distribution may draw for one vector.
const ATTEMPTS: u32 = 8;

/// Vector number `index` of the endless series that `op` has for `seed`, with the golden model's
/// outcome. It depends on nothing else, so any part of a series can be drawn again by itself.
///
/// Some lie so near a rounding boundary that the hardware may [flag them](Vector::allows_undecided).
///
/// # Panics
/// If `arithmetic` lacks `op`.
pub fn vector(arithmetic: Arithmetic, op: op::Op, seed: u64, index: u64) -> Vector {
    if arithmetic.has_words() {
        let request = words::request(arithmetic.format(), op, seed, index);
        return Vector::new(request, golden::evaluate(&request));
    }
    let op = op.of_core().expect("the arithmetic has the operation");
    drawn(Unit::ALL, &DISTRIBUTIONS, op, seed, index)
}

/// What tells the series of `op` from all others, of the core's (0) or of the IEEE unit's (1).
fn series(op: op::Op, kind: u8) -> [u8; 3] {
    let (opcode, unit) = op.ports(Unit::Rad);
    [opcode, kind, unit]
}

/// As [`vector`] for the core, but in radians or degrees, and never aimed at a result that is `undecided`.
pub fn plain_vector(op: Op, seed: u64, index: u64) -> Vector {
    let [plain @ .., _near_boundary] = &DISTRIBUTIONS;
    drawn(&[Unit::Rad, Unit::Deg], plain, op, seed, index)
}

/// Operands from any one of the distributions.
fn operands(draw: &mut Draw) -> [Number; 2] {
    let (distribution, _) = draw.one_of(&DISTRIBUTIONS);
    let operands = distribution(draw);
    domain::fitted(draw, operands)
}

fn drawn(
    units: &[Unit],
    distributions: &[(Distribution, bool)],
    op: Op,
    seed: u64,
    index: u64,
) -> Vector {
    let mut draw = Draw::new(
        Arithmetic::Core.format(),
        series(op.into(), 0),
        seed,
        index,
        op,
    );
    let (distribution, in_range) = distributions[(index % distributions.len() as u64) as usize];
    let mut attempts = if in_range && draw.chances(15, 16) {
        ATTEMPTS
    } else {
        1
    };
    let mode = draw.one_of(&Mode::ALL);
    // An operation without an angle must ignore the unit, so now and then it gets one too.
    if op.has_angle() || draw.chance(8) {
        draw.unit = draw.one_of(units);
    }
    loop {
        let operands = distribution(&mut draw);
        let operands = domain::fitted(&mut draw, operands).map(Datum::Value);
        let request = Request::new(
            op,
            &operands[..op.arity()],
            Settings::new(draw.unit, mode.into()),
        );
        let expected = golden::evaluate(&request);
        attempts -= 1;
        if attempts == 0 || is_in_range(expected) {
            return Vector::new(request, expected);
        }
    }
}

fn is_in_range(Outcome { flags, .. }: Outcome) -> bool {
    [Flags::INVALID, Flags::OVERFLOW, Flags::UNDERFLOW]
        .iter()
        .all(|&flag| !flags.contains(flag))
}

#[cfg(test)]
mod tests {
    use crate::any::{self, Arithmetic, Format};
    use crate::open::{golden, sweep::vector, Decimal, Mode, Op, Outcome, Unit, Vector};
    use std::collections::BTreeSet;

    fn series(op: Op) -> Vec<Vector> {
        (0..1400).map(|index| vector(op, 7, index)).collect()
    }

    fn is_in_range(outcome: Outcome) -> bool {
        super::is_in_range(outcome.into())
    }

    #[test]
    fn other_formats_get_real_work_that_fills_them() {
        for (format, count) in [(Format::DECIMAL32, 96), (Format::DECIMAL128, 8)] {
            let arithmetic = Arithmetic::Ieee(format);
            let series = |op| (0..count).map(move |index| super::vector(arithmetic, op, 7, index));
            let vectors = Vec::from_iter(arithmetic.operations().flat_map(series));
            for vector in &vectors {
                let line = arithmetic.vector(&vector.to_string(), any::Settings::default());
                assert_eq!(any::Parsed::exact(line.unwrap()), Ok(*vector));
            }
            let share = |test: &dyn Fn(&any::Vector) -> bool| {
                100 * vectors.iter().filter(|it| test(it)).count() / vectors.len()
            };
            assert!(
                share(&|it| it.expected.flags == any::Flags::INEXACT) > 30,
                "{format}"
            );
            assert!(
                share(&|it| it.request.x.value().trimmed().0 > format.max_coefficient() / 10) > 15,
                "{format}"
            );
            assert!(
                share(&|it| it.request.x.value().decade().abs() > format.emax() / 2) > 5,
                "{format}"
            );
        }
    }

    fn is_tie(vector: &Vector) -> bool {
        let rounded = |mode| golden::evaluate(&vector.request.with_mode(mode)).value;
        rounded(Mode::HalfEven) != rounded(Mode::HalfAway)
    }

    #[test]
    fn every_operation_gets_mostly_real_work_in_every_mode() {
        for &op in Op::ALL {
            let series = series(op);
            let working = series
                .iter()
                .filter(|vector| is_in_range(vector.expected) && vector.expected.value.is_finite());
            assert!(working.count() > 860, "{op}");
            assert!(
                series.iter().any(|vector| vector.expected.value.is_nan()),
                "{op}"
            );
            let units = if op.has_angle() {
                Unit::ALL
            } else {
                &[Unit::Rad]
            };
            for (mode, unit) in Mode::ALL
                .into_iter()
                .flat_map(|mode| units.iter().map(move |&unit| (mode, unit)))
            {
                assert!(
                    series
                        .iter()
                        .any(|vector| (vector.request.mode, vector.request.unit) == (mode, unit)),
                    "{op}"
                );
            }
            for vector in series {
                assert_eq!(vector.to_string().parse(), Ok(vector));
            }
        }
    }

    #[test]
    fn ties_and_the_ends_of_the_range_are_reached() {
        for op in [
            Op::Add,
            Op::Mul,
            Op::Div,
            Op::Hypot,
            Op::Pow,
            Op::Mod,
            Op::Round,
            Op::Scaleb,
            Op::Exp2,
            Op::Rootn,
        ] {
            assert!(series(op).iter().any(is_tie), "{op}");
        }
        for op in [
            Op::Add,
            Op::Mul,
            Op::Div,
            Op::Exp,
            Op::Pow,
            Op::Sinh,
            Op::Csc,
            Op::Exp2,
            Op::Scaleb,
            Op::Round,
            Op::Nextup,
            Op::Factorial,
        ] {
            let values: Vec<_> = series(op)
                .iter()
                .filter(|vector| is_in_range(vector.expected))
                .map(|vector| vector.expected.value)
                .collect();
            assert!(
                values
                    .iter()
                    .any(|value| value.exponent() == Decimal::MAX_EXPONENT),
                "{op}"
            );
        }
    }

    #[test]
    fn exact_results_of_inexact_functions_are_reached() {
        for op in [
            Op::Exp2,
            Op::Log2,
            Op::Logbase,
            Op::Cbrt,
            Op::Rootn,
            Op::Factorial,
        ] {
            let exact = series(op)
                .into_iter()
                .map(|vector| vector.expected)
                .filter(|outcome| outcome.flags.is_empty());
            let values = BTreeSet::from_iter(exact.map(|outcome| outcome.value.to_string()));
            assert!(values.len() > 20, "{op}");
        }
    }

    #[test]
    fn radians_come_nearer_to_a_pole_than_chance_would_bring_them() {
        let steep = |vector: &&Vector| {
            vector.request.x.normalised().exponent() > 100 && vector.expected.value.exponent() >= 0
        };
        assert!(series(Op::Tan).iter().filter(steep).count() > 2);
    }
}
