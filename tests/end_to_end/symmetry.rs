//! Laws of the functions, on the core's results alone: no expected value comes from the model.

use dekatron_model::open::{Class, Decimal, Mode, Op, Outcome, Request, Settings, Unit};
use dekatron_sim::open::Backend;
use dekatron_sim::{Rtl, Verilator};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::cmp::Ordering;
use std::ops::RangeInclusive;

const EVEN: [Op; 6] = [Op::Cos, Op::Sec, Op::Cosh, Op::Sech, Op::Abs, Op::Logb];
#[rustfmt::skip]
const ODD: [Op; 15] = [
    Op::Sin, Op::Tan, Op::Cot, Op::Csc, Op::Asin, Op::Atan, Op::Cbrt,
    Op::Sinh, Op::Tanh, Op::Coth, Op::Csch, Op::Asinh, Op::Atanh, Op::Acoth, Op::Acsch,
];
/// The functions that fall where `Core::positive` draws; the others rise there.
#[rustfmt::skip]
const FALLING: [Op; 12] = [
    Op::Cos, Op::Cot, Op::Csc, Op::Acos, Op::Coth, Op::Sech, Op::Csch, Op::Acoth, Op::Asech, Op::Acsch,
    Op::Rsqrt, Op::Erfc,
];
/// Operands for each law and function.
const TRIALS: usize = 200;

/// The simulated core, with a seeded source of operands.
struct Core {
    backend: Verilator,
    random: ChaCha8Rng,
}

impl Core {
    fn new() -> Self {
        Self {
            backend: Verilator::new().unwrap(),
            random: ChaCha8Rng::seed_from_u64(3),
        }
    }

    fn compute(&mut self, op: Op, x: Decimal, unit: Unit, mode: Mode) -> Outcome {
        self.backend
            .evaluate(&Request::new(op, &[x], Settings::new(unit, mode)))
            .unwrap()
            .outcome
    }

    fn settings(&mut self) -> (Unit, Mode) {
        (
            Unit::ALL[self.random.gen_range(0..Unit::ALL.len())],
            Mode::ALL[self.random.gen_range(0..Mode::ALL.len())],
        )
    }

    /// A positive operand in the domain of `op`. Half of them end a little below a power of ten.
    fn operand(&mut self, op: Op, decades: RangeInclusive<i32>) -> Decimal {
        let mut draws = (0..1000).map(|_| {
            let most = self.random.gen_range(0..16);
            let below = self
                .random
                .gen_range(0..9 * 10u64.pow(if most < 8 { 2 * most } else { 15 }));
            let exponent = self.random.gen_range(decades.clone()) - 15;
            let x = Decimal::from_parts(
                false,
                Class::Finite,
                exponent,
                Decimal::MAX_COEFFICIENT - below,
            )
            .unwrap();
            (x, self.compute(op, x, Unit::Rad, Mode::HalfEven).value)
        });
        draws
            .find(|(_, result)| !result.is_nan())
            .expect("the domain is not empty")
            .0
    }

    /// An operand on the first branch of `op` to the right of zero, where it is monotonic.
    fn positive(&mut self, op: Op, unit: Unit) -> Decimal {
        let circular = [Op::Sin, Op::Cos, Op::Tan, Op::Cot, Op::Sec, Op::Csc].contains(&op);
        let top = match unit {
            _ if !circular => 1,
            Unit::Deg | Unit::Grad => 0,
            Unit::Pirad => -2,
            _ => -1,
        };
        let least = if self.random.gen() { top - 2 } else { -18 };
        self.operand(op, least..=top)
    }
}

fn is_at_most(a: Decimal, b: Decimal) -> bool {
    a.compare(b).is_some_and(Ordering::is_le)
}

#[test]
fn atan_undoes_tan() {
    let (mut rtl, x) = (Rtl::new(), "1.23".parse().unwrap());
    let mut compute = |op, x| {
        rtl.evaluate(&Request::new(op, &[x], Settings::default()))
            .unwrap()
            .outcome
            .value
    };
    let tangent = compute(Op::Tan, x);
    assert_eq!(compute(Op::Atan, tangent), x);
}

/// `f(x)` lies between its floor and its ceiling, so the inverses of those two enclose `x`. That
/// is as tight as conditioning allows, and needs no tolerance.
#[test]
#[ignore = "needs verilator"]
fn each_function_is_undone_by_its_inverse() {
    let mut core = Core::new();
    for (op, inverse) in Op::ALL
        .iter()
        .copied()
        .filter_map(|op| Some((op, op.inverse()?)))
    {
        for _ in 0..TRIALS {
            let (unit, _) = core.settings();
            let x = core.positive(op, unit);
            let mut ends =
                [Mode::Floor, Mode::Ceiling].map(|mode| core.compute(op, x, unit, mode).value);
            if FALLING.contains(&op) {
                ends.reverse();
            }
            let low = core.compute(inverse, ends[0], unit, Mode::Floor).value;
            let high = core.compute(inverse, ends[1], unit, Mode::Ceiling).value;
            assert!(
                is_at_most(low, x) && is_at_most(x, high),
                "{inverse} of {op} {x} {unit} is from {low} to {high}"
            );
        }
    }
}

#[test]
#[ignore = "needs verilator"]
fn odd_and_even_functions_are_so_to_the_last_digit() {
    let mut core = Core::new();
    for op in EVEN.into_iter().chain(ODD) {
        for trial in 0..TRIALS {
            let (unit, mode) = core.settings();
            let x = core.operand(op, if trial % 2 == 0 { -3..=3 } else { -383..=384 });
            let right = core.compute(op, x, unit, mode);
            let (mode, expected) = match mode {
                _ if EVEN.contains(&op) => (mode, right.value),
                Mode::Floor => (Mode::Ceiling, -right.value),
                Mode::Ceiling => (Mode::Floor, -right.value),
                _ => (mode, -right.value),
            };
            let left = core.compute(op, -x, unit, mode);
            assert_eq!(
                (left.value, left.flags),
                (expected, right.flags),
                "{op} -{x} {unit} {mode}"
            );
        }
    }
}

#[test]
#[ignore = "needs verilator"]
fn neighbouring_operands_keep_their_order() {
    let mut core = Core::new();
    let is_continuous =
        |&op: &Op| op.arity() == 1 && ![Op::Factorial, Op::Gamma, Op::Lgamma].contains(&op);
    for op in Op::ALL.iter().copied().filter(is_continuous) {
        for _ in 0..TRIALS {
            let (unit, mode) = core.settings();
            let x = core.positive(op, unit);
            let run = [3, 2, 1, 0].map(|back| {
                Decimal::from_parts(false, Class::Finite, x.exponent(), x.coefficient() - back)
                    .unwrap()
            });
            let mut results = run.map(|x| core.compute(op, x, unit, mode).value);
            if FALLING.contains(&op) {
                results.reverse();
            }
            assert!(
                results.is_sorted_by(|&a, &b| is_at_most(a, b)),
                "{op} {unit} {mode} up to {x}: {results:?}"
            );
        }
    }
}
