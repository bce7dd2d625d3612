//! The unit and its model against decNumber, Mike Cowlishaw's library.
//!
//! decNumber follows the General Decimal Arithmetic specification. [`rule_differs`] has the places
//! where that is not IEEE 754-2019, which docs/ieee.md lists.

use crate::run::pass;
use decnumber_sys::*;
use dekatron_hdl::Build;
use dekatron_model::any::{
    sweep, Arithmetic, Datum, Flags, Format, Mode, Op, Outcome, Request, Vector, Word,
};
use dekatron_model::open::Op::*;
use dekatron_sim::{Model, Verilator};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use std::ffi::CStr;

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

/// decNumber's outcome; `None` if it finds a remainder's quotient too long. With more `digits` than
/// the format's, the result is rounded again. Only that rounding then counts for `pow`, which flags exact results.
fn evaluate(request: &Request, digits: i32) -> Option<Outcome> {
    let format = request.arithmetic().format();
    let mut context = decContext {
        digits,
        emax: format.emax(),
        emin: format.emin(),
        round: ROUNDINGS[usize::from(request.mode.code())],
        traps: 0,
        status: 0,
        clamp: 1,
    };
    let (c, mut result, mut word) = (&raw mut context, [decNumber::default(); 4], 0u128);
    // SAFETY: every pointer is to a live value of its type. A word is the low bytes of a u128 on a
    // little-endian machine. A decNumber has room for 36 digits, and a longer result runs on into the next.
    unsafe {
        let [x, y, z] = &[request.x, request.y, request.z].map(|word| {
            let (bits, mut number) = (word.word().bits(), decNumber::default());
            match format.bits() {
                32 => decimal32ToNumber((&raw const bits).cast(), &mut number),
                64 => decimal64ToNumber((&raw const bits).cast(), &mut number),
                _ => decimal128ToNumber((&raw const bits).cast(), &mut number),
            };
            number
        });
        let r = result.as_mut_ptr();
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
        if digits > format.digits() as i32 && request.op == Op::Core(Pow) {
            (*c).status = 0;
        }
        match format.bits() {
            32 => _ = decimal32FromNumber((&raw mut word).cast(), r, c),
            64 => _ = decimal64FromNumber((&raw mut word).cast(), r, c),
            _ => _ = decimal128FromNumber((&raw mut word).cast(), r, c),
        }
    }
    let raised = SIGNALS.iter().filter(|it| context.status & it.0 != 0);
    let flags = raised.fold(Flags::NONE, |all, it| all | it.1);
    let value = Datum::Word(Word::from_bits(format, word));
    (context.status & DEC_Division_impossible == 0).then_some(Outcome::new(value, flags))
}

/// True where decNumber's rule for `request`, whose outcome there is `its`, is not IEEE 754-2019's,
/// or where its own result to over twice the digits does not bear that outcome out.
fn rule_differs(request: &Request, its: Outcome) -> bool {
    let [x, y] = [request.x, request.y].map(Datum::value);
    let (format, p) = (x.format(), x.format().digits() as i32);
    let signals = request.x.word().is_signalling() || request.y.word().is_signalling();
    let is_borne_out = || {
        let seen = |it: Outcome| (it.value.value(), it.flags.contains(Flags::INEXACT));
        its.flags.contains(Flags::OVERFLOW)
            || evaluate(request, 2 * p + 2).map(seen) == Some(seen(its))
    };
    match request.op.of_core() {
        Some(Min | Max) => signals && x.is_nan() != y.is_nan(),
        Some(Scaleb) => {
            !y.is_nan() && (y.exponent() != 0 || y.coefficient() > 2 * (format.emax() + p) as u128)
        }
        Some(Ln | Log10) if x.is_zero() => true,
        Some(Pow) if [x, y].iter().any(|it| it.is_zero() || !it.is_finite()) => true,
        Some(Pow) if its.value.value().is_nan() || x.is_one() => true,
        // A fault: it takes 1/x first, which overflows.
        Some(Pow) if y.sign() && x.normalised().exponent() == format.min_exponent() => true,
        // Its zero does not have the least exponent.
        Some(Exp) if x.is_finite() && its.value.value().is_zero() => true,
        // These may be one unit off.
        Some(Exp | Ln | Log10 | Pow) => !is_borne_out(),
        // A fault: an addend that meets only the product's last digits counts as if it lay below them.
        None if request.op == Op::Fma => !is_borne_out(),
        _ => false,
    }
}

/// Requests of at least so many `words`, with decNumber's outcomes. Half of the words are any
/// bits, and half are the sweep's.
fn vectors(format: Format, words: usize) -> Vec<Vector> {
    let ops = Vec::from_iter(
        SHARED
            .split_whitespace()
            .map(|it| it.parse::<Op>().unwrap()),
    );
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let (mut vectors, mut drawn, mut passed_over) = (Vec::new(), 0, 0);
    for (index, &op) in (0..).zip(ops.iter().cycle()) {
        let mut request =
            sweep::vector(Arithmetic::Ieee(format), op, 5, index / ops.len() as u64).request;
        if random.gen() {
            [request.x, request.y, request.z] = random
                .gen::<[u128; 3]>()
                .map(|bits| Datum::Word(Word::from_bits(format, bits)));
        }
        match op.of_core() {
            Some(Round) => request.y = Datum::Word(Word::zero(format)),
            // decNumber rounds these to nearest, whatever the mode.
            Some(Sqrt | Exp | Ln | Log10 | Pow) => request.mode = Mode::HalfEven,
            _ => {}
        }
        match evaluate(&request, format.digits() as i32).filter(|&its| !rule_differs(&request, its))
        {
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
    let operands = vectors
        .iter()
        .flat_map(|it| it.request.operands())
        .map(Datum::word);
    let odd = operands.filter(|word| word.canonical() != *word).count();
    let requests = vectors.len();
    println!(
        "{format}: {requests} requests of {drawn} words, {odd} not canonical; {passed_over} passed over"
    );
    assert!(odd > words / 40 && passed_over < requests / 4);
    vectors
}

#[test]
fn the_model_agrees() {
    for (&format, words) in Format::ALL.iter().zip([2_000, 8_000, 1_000]) {
        pass(|| Ok(Model), &vectors(format, words));
    }
}

/// `DEKATRON_WORDS` asks for another number of words in decimal64, and a fifth of that in the others.
#[test]
#[ignore = "needs verilator"]
fn the_verilog_agrees() {
    let words = std::env::var("DEKATRON_WORDS").map_or(100_000, |it| it.parse().unwrap());
    for &format in Format::ALL {
        let open = || Verilator::running(Arithmetic::Ieee(format), Build::default(), None);
        let share = if format == Format::DECIMAL64 { 1 } else { 5 };
        pass(open, &vectors(format, words / share));
    }
}

/// These types have codecs of their own, apart from those above.
#[test]
fn any_bits_read_as_in_dec_single_and_dec_quad_and_are_written_back_alike() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    for format in [Format::DECIMAL32, Format::DECIMAL128] {
        for _ in 0..20_000 {
            let word = Word::from_bits(format, random.gen());
            let (bits, mut text, mut again) = (word.bits(), [0; 64], 0u128);
            // SAFETY: as above; and no number's text is longer than 43 bytes.
            let text = unsafe {
                let mut context = std::mem::zeroed();
                let c = decContextDefault(&mut context, format.bits() as i32);
                let (from, to, text) = (&raw const bits, &raw mut again, text.as_mut_ptr());
                match format.bits() {
                    32 => {
                        _ = decSingleFromString(to.cast(), decSingleToString(from.cast(), text), c)
                    }
                    _ => _ = decQuadFromString(to.cast(), decQuadToString(from.cast(), text), c),
                }
                CStr::from_ptr(text).to_str().unwrap().to_owned()
            };
            assert_eq!(
                (word.to_string(), word.canonical().bits()),
                (text, again),
                "{word:?}"
            );
        }
    }
}
