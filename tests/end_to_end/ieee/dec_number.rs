//! The unit and its model against decNumber, Mike Cowlishaw's library.
//!
//! decNumber follows the General Decimal Arithmetic specification. [`rule_differs`] has the places
//! where that is not IEEE 754-2019, which docs/ieee.md lists.

use crate::run::pass;
use decnumber_sys::*;
use dekatron_model::ieee::{sweep, Flags, Mode, Op, Outcome, Request, Vector, Word};
use dekatron_model::open::{Decimal, Op::*};
use dekatron_sim::ieee::{Model, Verilator};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

const SHARED: &str = "add sub mul div fma quantize compare min max abs rem fmod round scaleb logb \
                      nextup nextdown sqrt exp ln log10 pow";

const ROUNDINGS: [rounding; 8] = [
    DEC_ROUND_HALF_EVEN,
    DEC_ROUND_HALF_UP,
    DEC_ROUND_DOWN,
    DEC_ROUND_CEILING,
    DEC_ROUND_FLOOR,
    DEC_ROUND_UP,
    DEC_ROUND_HALF_DOWN,
    DEC_ROUND_05UP,
];
const SIGNALS: [(u32, Flags); 5] = [
    (
        DEC_Invalid_operation | DEC_Division_undefined,
        Flags::INVALID,
    ),
    (DEC_Division_by_zero, Flags::DIVIDE_BY_ZERO),
    (DEC_Overflow, Flags::OVERFLOW),
    (DEC_Underflow, Flags::UNDERFLOW),
    (DEC_Inexact, Flags::INEXACT),
];

/// decNumber's outcome; `None` if it finds a remainder's quotient too long. With more than 16 `digits`
/// the result is rounded again. Only that rounding then counts for `pow`, which flags exact results.
fn evaluate(request: &Request, digits: i32) -> Option<Outcome> {
    let mut context = decContext {
        digits,
        emax: 384,
        emin: -383,
        round: ROUNDINGS[usize::from(request.mode.code())],
        traps: 0,
        status: 0,
        clamp: 1,
    };
    let (c, mut result, mut word) = (&raw mut context, decNumber::default(), 0u64);
    // SAFETY: every pointer is to a live value of its type. A decimal64 is eight bytes in the
    // machine's order, and a decNumber has room for 36 digits.
    unsafe {
        let [x, y, z] = &[request.x, request.y, request.z].map(|word| {
            let (bits, mut number) = (word.bits(), decNumber::default());
            decimal64ToNumber((&raw const bits).cast(), &mut number);
            number
        });
        let r = &raw mut result;
        match request.op.of_core() {
            None if request.op == Op::Fma => decNumberFMA(r, x, y, z, c),
            None => decNumberQuantize(r, x, y, c),
            Some(Add) => decNumberAdd(r, x, y, c),
            Some(Sub) => decNumberSubtract(r, x, y, c),
            Some(Mul) => decNumberMultiply(r, x, y, c),
            Some(Div) => decNumberDivide(r, x, y, c),
            Some(Compare) => decNumberCompare(r, x, y, c),
            Some(Min) => decNumberMin(r, x, y, c),
            Some(Max) => decNumberMax(r, x, y, c),
            Some(Abs) => decNumberCopyAbs(r, x),
            Some(Rem) => decNumberRemainderNear(r, x, y, c),
            Some(Fmod) => decNumberRemainder(r, x, y, c),
            Some(Round) => decNumberToIntegralExact(r, x, c),
            Some(Scaleb) => decNumberScaleB(r, x, y, c),
            Some(Logb) => decNumberLogB(r, x, c),
            Some(Nextup) => decNumberNextPlus(r, x, c),
            Some(Nextdown) => decNumberNextMinus(r, x, c),
            Some(Sqrt) => decNumberSquareRoot(r, x, c),
            Some(Exp) => decNumberExp(r, x, c),
            Some(Ln) => decNumberLn(r, x, c),
            Some(Log10) => decNumberLog10(r, x, c),
            Some(Pow) => decNumberPower(r, x, y, c),
            Some(op) => panic!("decNumber has no {op}"),
        };
        if digits > 16 && request.op == Op::Core(Pow) {
            (*c).status = 0;
        }
        decimal64FromNumber((&raw mut word).cast(), r, c);
    }
    let raised = SIGNALS.iter().filter(|it| context.status & it.0 != 0);
    let flags = raised.fold(Flags::NONE, |all, it| all | it.1);
    let value = Word::from_bits(word);
    (context.status & DEC_Division_impossible == 0).then_some(Outcome::new(value, flags))
}

/// True where decNumber's rule for `request`, whose outcome there is `its`, is not IEEE 754-2019's,
/// or where its own result to 34 digits does not bear that outcome out.
fn rule_differs(request: &Request, its: Outcome) -> bool {
    let [x, y] = [request.x, request.y].map(Word::value);
    let signals = request.x.is_signalling() || request.y.is_signalling();
    let is_borne_out = || {
        let seen = |it: Outcome| (it.value.value(), it.flags.contains(Flags::INEXACT));
        its.flags.contains(Flags::OVERFLOW) || evaluate(request, 34).map(seen) == Some(seen(its))
    };
    match request.op.of_core() {
        Some(Min | Max) => signals && x.is_nan() != y.is_nan(),
        Some(Scaleb) => !y.is_nan() && (y.exponent() != 0 || y.coefficient() > 800),
        Some(Ln | Log10) if x.is_zero() => true,
        Some(Pow) if [x, y].iter().any(|it| it.is_zero() || !it.is_finite()) => true,
        Some(Pow) if its.value.is_nan() || x == Decimal::ONE => true,
        // A fault: it takes 1/x first, which overflows.
        Some(Pow) if y.sign() && x.normalised().exponent() == Decimal::MIN_EXPONENT => true,
        // Its zero does not have the least exponent.
        Some(Exp) if x.is_finite() && its.value.value().is_zero() => true,
        // These may be one unit off.
        Some(Exp | Ln | Log10 | Pow) => !is_borne_out(),
        // A fault: an addend that meets only the product's last digits counts as if it lay below them.
        None if request.op == Op::Fma => !is_borne_out(),
        _ => false,
    }
}

/// Requests of at least so many `words`, with decNumber's outcomes. Half of the words are any 64
/// bits, and half are the sweep's.
fn vectors(words: usize) -> Vec<Vector> {
    let ops = Vec::from_iter(
        SHARED
            .split_whitespace()
            .map(|it| it.parse::<Op>().unwrap()),
    );
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let (mut vectors, mut drawn, mut passed_over) = (Vec::new(), 0, 0);
    for (index, &op) in (0..).zip(ops.iter().cycle()) {
        let mut request = sweep::vector(op, 5, index / ops.len() as u64).request;
        if random.gen() {
            [request.x, request.y, request.z] = random.gen::<[u64; 3]>().map(Word::from_bits);
        }
        match op.of_core() {
            Some(Round) => request.y = Word::ZERO,
            // decNumber rounds these to nearest, whatever the mode.
            Some(Sqrt | Exp | Ln | Log10 | Pow) => request.mode = Mode::HalfEven,
            _ => {}
        }
        match evaluate(&request, 16).filter(|&its| !rule_differs(&request, its)) {
            Some(its) => {
                vectors.push(Vector::new(request, its));
                drawn += op.arity();
            }
            None => passed_over += 1,
        }
        if drawn >= words {
            break;
        }
    }
    let operands = vectors.iter().flat_map(|it| it.request.operands());
    let odd = operands.filter(|word| word.canonical() != *word).count();
    let requests = vectors.len();
    println!(
        "{requests} requests of {drawn} words, {odd} not canonical; {passed_over} passed over"
    );
    assert!(odd > words / 20 && passed_over < requests / 4);
    vectors
}

#[test]
fn the_model_agrees() {
    pass(|| Ok(Model::default()), &vectors(8_000));
}

/// `DEKATRON_WORDS` asks for another number of words.
#[test]
#[ignore = "needs verilator"]
fn the_verilog_agrees() {
    let words = std::env::var("DEKATRON_WORDS").map_or(100_000, |it| it.parse().unwrap());
    pass(Verilator::new, &vectors(words));
}
