//! The golden model: every operation, correctly rounded, in software.
//!
//! It shares no method with the hardware. Algebraic results come from integer arithmetic. The
//! others come from Taylor series in binary ball arithmetic, whose enclosures are rigorous, at a
//! precision that doubles until both ends round alike. That ends unless the value is itself a
//! rounding boundary, and each function first picks out the operands for which it can be one.

mod arithmetic;
mod ball;
mod circular;
mod cohorts;
mod digits;
mod elementary;
mod error_function;
mod exponential;
mod factors;
mod gamma;
mod general;
mod hyperbolic;
mod inverse_circular;
mod power;
mod recommended;
mod remainder;
mod value;

use super::outcome::Outcome;
use super::{Datum, Flags, Format, Mode, Number, Request, Unit, Vector};
use crate::op::core::Op;
use num_bigint::BigInt;
use remainder::Quotient;
use std::cmp::Ordering;
use value::Value;

pub(super) use cohorts::{fused, member};
pub(super) use power::base_for;

/// The first precision, in bits for each digit of the format. Cancellation takes at most log2(10)
/// of them, so no divisor's ball holds zero.
const FIRST_BITS: u64 = 8;

/// The most digits that [`approximate`] gives. Saturating functions are true to a few more.
pub const fn max_digits(format: Format) -> u32 {
    2 * format.span() as u32
}

/// The exact value of `request`, rounded once, with its flags. A word is right to the bit.
pub fn evaluate(request: &Request) -> Outcome<Datum> {
    let Request {
        x, y, unit, mode, ..
    } = *request;
    match request.op.of_core() {
        _ if request.arithmetic().has_words() => cohorts::evaluate(request).map(Datum::Word),
        Some(op) => value_of(op, [x, y].map(Datum::value), unit, mode).map(Datum::Value),
        None => request.arithmetic().invalid(),
    }
}

/// The exact value of `op`, rounded once and normalised.
pub(super) fn value_of(op: Op, operands: [Number; 2], unit: Unit, mode: Mode) -> Outcome<Number> {
    refine(op, operands, (unit, mode), 0, |value| {
        value.round(operands[0].format(), mode)
    })
}

/// The exact value of `request` as `m * 10^e`, where `m` has at least `digits` digits and is less
/// than two from the truth.
///
/// `None` for `fma` and `quantize`, and if the value is zero, infinite, NaN or far out of range.
///
/// # Panics
/// If `digits` is above [`max_digits`].
pub fn approximate(request: &Request, digits: u32) -> Option<(BigInt, i32)> {
    let operands = [request.x, request.y].map(Datum::value);
    let most = max_digits(operands[0].format());
    assert!(digits <= most, "the model gives {most} digits at most");
    let (op, settings) = (request.op.of_core()?, (request.unit, request.mode));
    let more_bits = u64::from(digits) * 10 / 3;
    let found = refine(op, operands, settings, more_bits, |value| {
        value.digits(digits)
    });
    found.map(digits::Digits::into_scaled)
}

impl Vector {
    /// True if `outcome` keeps the promise of the flag `undecided`: it raises that flag beside the
    /// expected ones, has all its digits, and is at most one unit in the last place from the expected value.
    pub fn allows_undecided(&self, outcome: Outcome<Datum>) -> bool {
        let Outcome { value, flags } = self.expected.map(Datum::value);
        let near = [value, general::next_up(value), -general::next_up(-value)];
        let near = near.map(|it| self.request.arithmetic().datum(it.normalised()));
        outcome.flags == flags | Flags::UNDECIDED
            && flags.contains(Flags::INEXACT)
            && near.contains(&outcome.value)
    }
}

/// Doubles the precision until `decide` is content with the value.
fn refine<T>(
    op: Op,
    [x, y]: [Number; 2],
    (unit, mode): (Unit, Mode),
    more_bits: u64,
    decide: impl Fn(Value) -> Option<T>,
) -> T {
    let bits = FIRST_BITS * u64::from(x.format().digits()) + more_bits;
    // The least operands are the hardest, as their squares decide. They need five doublings in
    // decimal64, and eight in a word of 128 bits.
    let mut attempts = (0..10).map(|doublings| value(op, [x, y], unit, mode, bits << doublings));
    attempts
        .find_map(decide)
        .unwrap_or_else(|| unreachable!("{op} of {x} and {y} is exact, and no rule says so"))
}

fn value(op: Op, [x, y]: [Number; 2], unit: Unit, mode: Mode, bits: u64) -> Value {
    let integer = |n| Number::integer(x.format(), n);
    // On the core's ports an infinity may have digits and an exponent, which mean nothing.
    let [x, y] = [x, y].map(|n| if n.is_finite() { n } else { n.normalised() });
    match op {
        // These have results that do not depend on a NaN operand.
        Op::Hypot => arithmetic::hypot(x, y, bits),
        Op::Pow => power::pow(x, y, bits),
        Op::Pown => recommended::pown(x, y, bits),
        Op::Compound => recommended::compound(x, y, bits),
        Op::Min => general::extreme(x, y, Ordering::Less),
        Op::Max => general::extreme(x, y, Ordering::Greater),
        _ if x.is_nan() || (op.arity() == 2 && y.is_nan()) => Value::NAN,

        Op::Add => arithmetic::add(x, y, mode),
        Op::Sub => arithmetic::add(x, -y, mode),
        Op::Mul => arithmetic::mul(x, y),
        Op::Div => arithmetic::div(x, y, bits),
        Op::Sqrt | Op::SqrtBabylonian => arithmetic::sqrt(x, bits),

        Op::Exp => exponential::exp(x, bits),
        Op::Expm1 => exponential::expm1(x, bits),
        Op::Exp10 => power::pow(integer(10), x, bits),
        Op::Ln => exponential::ln(x, bits),
        Op::Log1p => exponential::log1p(x, bits),
        Op::Log10 => exponential::logarithm(x, integer(10), bits),
        Op::Exp2 => power::pow(integer(2), x, bits),
        Op::Log2 => exponential::logarithm(x, integer(2), bits),
        Op::Logbase => exponential::logarithm(x, y, bits),
        Op::Cbrt => power::root(x, integer(3), bits),
        Op::Rootn => power::root(x, y, bits),
        Op::Factorial => arithmetic::factorial(x),

        Op::Exp2m1 => recommended::less_one(2, x, bits),
        Op::Exp10m1 => recommended::less_one(10, x, bits),
        Op::Log2p1 => recommended::of_one_plus(2, x, bits),
        Op::Log10p1 => recommended::of_one_plus(10, x, bits),
        Op::Rsqrt => recommended::rsqrt(x, bits),
        Op::Powr => recommended::powr(x, y, bits),

        Op::Gamma => gamma::gamma(x, bits),
        Op::Lgamma => gamma::lgamma(x, bits),
        Op::Erf => error_function::erf(x, bits),
        Op::Erfc => error_function::erfc(x, bits),
        Op::Comb => gamma::choices(x, y, false),
        Op::Perm => gamma::choices(x, y, true),

        Op::Sin => circular::ratio(circular::SIN, x, unit, bits),
        Op::Cos => circular::ratio(circular::COS, x, unit, bits),
        Op::Tan => circular::ratio(circular::TAN, x, unit, bits),
        Op::Cot => circular::ratio(circular::COT, x, unit, bits),
        Op::Sec => circular::ratio(circular::SEC, x, unit, bits),
        Op::Csc => circular::ratio(circular::CSC, x, unit, bits),

        Op::Asin => inverse_circular::asin(x, unit, bits),
        Op::Acos => inverse_circular::acos(x, unit, bits),
        Op::Atan => inverse_circular::atan2(x, integer(1), unit, bits),
        Op::Atan2 => inverse_circular::atan2(x, y, unit, bits),

        Op::Sinh => hyperbolic::sinh(x, bits),
        Op::Cosh => hyperbolic::cosh(x, bits),
        Op::Tanh => hyperbolic::tanh(x, bits),
        Op::Coth => hyperbolic::coth(x, bits),
        Op::Sech => hyperbolic::sech(x, bits),
        Op::Csch => hyperbolic::csch(x, bits),

        Op::Asinh => hyperbolic::asinh(x, bits),
        Op::Acosh => hyperbolic::acosh(x, bits),
        Op::Atanh => hyperbolic::atanh(x, bits),
        Op::Acoth => hyperbolic::acoth(x, bits),
        Op::Asech => hyperbolic::asech(x, bits),
        Op::Acsch => hyperbolic::acsch(x, bits),

        Op::Rem => remainder::remainder(x, y, Quotient::Nearest),
        Op::Fmod => remainder::remainder(x, y, Quotient::Truncated),
        Op::Mod => remainder::remainder(x, y, Quotient::Floor),
        Op::Round => general::round(x, y, mode),
        Op::Compare => general::compare(x, y),
        Op::Abs => x.with_sign(false).into(),
        Op::Scaleb => general::scaleb(x, y),
        Op::Logb => general::logb(x),
        Op::Nextup => general::next_up(x).into(),
        Op::Nextdown => (-general::next_up(-x)).into(),
    }
}

#[cfg(test)]
mod tests {
    use crate::any::{Arithmetic, Format, Parsed};
    use crate::open::golden::{approximate, evaluate, MAX_DIGITS};
    use crate::open::{Decimal, Op, Request};
    use num_bigint::BigInt;

    fn digits_of(line: &str, digits: u32) -> Option<String> {
        let (m, e) = approximate(&line.parse().unwrap(), digits)?;
        let text = m.magnitude().to_string();
        let sign = if m < BigInt::ZERO { "-" } else { "" };
        Some(format!(
            "{sign}.{}e{}",
            &text[..digits as usize],
            e + text.len() as i32
        ))
    }

    /// The results are mpmath's. Each operand lies at a limit of its format.
    #[test]
    fn a_format_is_only_a_row() {
        let short = [
            "mul 9.999999e96 10 05up -> 9.999999E+96 overflow inexact",
            "div 2 3 floor -> 0.6666666 inexact",
            "div 1e90 inf -> 0E-101",
            "exp -232 -> 2E-101 underflow inexact",
            "sin 4327189e42 -> -1.890807E-10 inexact",
            "tanh 9999999 floor -> 0.9999999 inexact",
            "factorial 68 -> 2.480036E+96 inexact",
            "pow 2 -11 half-down -> 0.0004882812 inexact",
            "abs 0xa23003d0 -> 0x223003d0",
            "sqrt -sNaN999999 -> 0xfc03fcff invalid",
        ];
        let long = [
            "fma 9999999999999999999999999999999999 9999999999999999999999999999999999 -1e68 \
             -> -2.000000000000000000000000000000000E+34 inexact",
            "div 1e6111 inf -> 0E-6176",
            "exp 14149 -> 6.801809260978894125530050851897730E+6144 inexact",
            "exp -14219 -> 6E-6176 underflow inexact",
            "sin 1e-6176 floor -> 0E-6176 underflow inexact",
            "cos 0.9999999999999999999999999999999999 pirad ceiling \
             -> -0.9999999999999999999999999999999999 inexact",
            "pow 2 -50 half-away -> 8.881784197001252323389053344726563E-16 inexact",
            "scaleb 1e-6176 12320 -> 1.000000000000000000000000000000000E+6144",
            "add -7.50 0 -> 0xa20780000000000000000000000003d0",
            "nextdown inf -> 0x77ffcff3fcff3fcff3fcff3fcff3fcff",
        ];
        for (format, lines) in [(Format::DECIMAL32, short), (Format::DECIMAL128, long)] {
            for line in lines {
                let parsed = Arithmetic::Ieee(format).vector(line, Default::default());
                let vector = Parsed::exact(parsed.unwrap()).unwrap();
                assert_eq!(super::evaluate(&vector.request), vector.expected, "{line}");
            }
        }
    }

    #[test]
    fn the_digits_of_an_infinity_do_not_matter() {
        let with_digits = Decimal::from_parts(false, crate::Class::Infinite, -5, 375).unwrap();
        let with_operands =
            |op: Op, x, y| evaluate(&Request::new(op, &[x, y][..op.arity()], Default::default()));
        for &op in Op::ALL {
            for (odd, plain) in [
                (with_digits, Decimal::INFINITY),
                (-with_digits, -Decimal::INFINITY),
            ] {
                let two = Decimal::integer(2);
                assert_eq!(
                    with_operands(op, odd, two),
                    with_operands(op, plain, two),
                    "{op}"
                );
                assert_eq!(
                    with_operands(op, two, odd),
                    with_operands(op, two, plain),
                    "{op}"
                );
            }
        }
    }

    #[test]
    fn approximations_have_the_digits_asked_for() {
        for (line, expected) in [
            (
                "acos -1",
                ".31415926535897932384626433832795028841971693993751e1",
            ),
            (
                "ln 0.1",
                "-.23025850929940456840179914546843642076011014886287e1",
            ),
            (
                "sqrt 2e100",
                ".14142135623730950488016887242096980785696718753769e51",
            ),
            (
                "div -1 7",
                "-.14285714285714285714285714285714285714285714285714e0",
            ),
            (
                "sin 30 deg",
                ".50000000000000000000000000000000000000000000000000e0",
            ),
            (
                "cos 1e-300",
                ".99999999999999999999999999999999999999999999999999e0",
            ),
        ] {
            assert_eq!(digits_of(line, 50).unwrap(), expected);
        }
    }

    /// The Feynman point: six nines from the 762nd decimal of pi.
    #[test]
    fn the_longest_approximation_is_right_to_its_end() {
        assert_eq!(
            &digits_of("acos -1", MAX_DIGITS).unwrap()[760..771],
            "13499999983"
        );
    }

    #[test]
    fn only_numbers_are_approximated() {
        for line in [
            "sub 1 1",
            "ln 0",
            "ln -1",
            "exp inf",
            "exp 1e300",
            "sech 1e300",
        ] {
            assert_eq!(digits_of(line, 20), None, "{line}");
        }
    }
}
