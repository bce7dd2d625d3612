//! Decides whether a power, a root or a logarithm that lies at a rounding boundary c is exactly c.
//!
//! Each is the question whether u^s = v^t:
//!
//! | operation | u | s | v | t |
//! | --- | --- | --- | --- | --- |
//! | x^y = c | x | y | c | 1 |
//! | x^(1/n) = c | x | 1 | c | n |
//! | the logarithm of x to base b is c | b | c | x | 1 |
//!
//! Euclid's algorithm on the exponents answers it. With s = k t + r, u^s = v^t holds exactly when
//! u^r = (v/u^k)^t does. When r is 0, that is when v/u^k is 1. Every step is exact, so a yes is
//! a proof.
//!
//! If the answer is yes, then u = w^q and v = w^p for a decimal w and whole numbers p and q. The
//! callers have dealt with a w that is a power of ten. So p and q are at most `highest_power`, and
//! every number on the way is a lower power of w, with no digit after its guard digit. Anything else is a no.

use super::prelude::*;
use super::rounding::{BASE_TWO, EXACT_POWER, LOGARITHM, OWN_TEST, ROOT, SECOND_PASS};
use super::whole::{modulo_laps, MODULO};

const CANDIDATE: Slot = T0;
const U: Slot = T1;
const S: Slot = T2;
const V: Slot = T3;
const T: Slot = T4;

/// The highest power of 2 that has no digit after its guard digit.
fn highest_power(dim: Dimensions) -> i32 {
    (f64::from(dim.precision + 1) * std::f64::consts::LOG2_10) as i32
}

/// Euclid's quotients for numbers up to that have this many binary digits at most, all told.
fn most_bits(dim: Dimensions) -> i32 {
    2 * (highest_power(dim).ilog2() as i32 + 1)
}

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    a.routine(EXACT_POWER);
    if a.has_further {
        a.when(OWN_TEST[0], |a| a.jump_if(OWN_TEST[1], SECOND_PASS));
    }
    a.phase("exact power test");
    a.call(TO_GUARD_DIGIT).show("the rounding boundary: c");
    a.note("The result is exactly c if u^s is v^t, for the numbers below.");
    a.note("Euclid's algorithm decides. If s is k t + r, then u^r must be (v/u^k)^t.");
    let digits = a.dim.precision + 1;
    a.note(format!(
        "A quotient that is not exact, or a number of over {digits} digits, means no."
    ));
    a.store(CANDIDATE);
    pose(a, c);
    euclid(a);
}

/// Sets u, s, v and t, with s and t positive.
fn pose(a: &mut Assembler, c: &Constants) {
    const INVERSE: Flag = ROOT;
    a.store(V);
    a.copy(FIRST, U);
    a.either(
        ROOT,
        |a| {
            a.copy(SECOND, T);
            a.copy(c.one, S);
        },
        |a| {
            // For exp2 and log2 nothing has written `SECOND` yet, and s is x.
            a.when(!BASE_TWO, |a| a.load(SECOND));
            a.store(S);
            a.copy(c.one, T);
        },
    );
    a.assign(INVERSE, YMinus);
    a.when(BASE_TWO, |a| {
        a.copy(c.two, U);
        a.store(SECOND);
        a.assign(INVERSE, XMinus);
    });
    a.when(LOGARITHM, |a| {
        a.copy(SECOND, U);
        a.copy(CANDIDATE, S);
        a.copy(FIRST, V);
        a.assign(INVERSE, Negative);
    });

    // For a negative exponent w and 1/w are both decimals, so one of u and v is a power of 5 times
    // a power of ten. Its inverse has fewer digits than it has.
    let invert = |a: &mut Assembler, slot: Slot| {
        a.load(c.one);
        a.call_with(SHORT_QUOTIENT, slot)
            .caption("the exponent is negative, so invert:");
    };
    a.clear_flag(Sticky);
    a.when(INVERSE, |a| {
        invert(a, U);
        a.either(
            !Sticky,
            |a| a.store(U),
            |a| {
                a.clear_flag(Sticky);
                invert(a, V);
                a.store(V);
            },
        );
    });
}

fn euclid(a: &mut Assembler) {
    /// u, u^2, u^4 and so on, for each binary digit of k.
    const SQUARE: Slot = T5;
    const BITS_LEFT: Slot = OTHER;
    const ODD: Flag = Flag::A;
    const LAST_BIT: Flag = Flag::B;
    const LAST_ROUND: Flag = Flag::C;
    // If the exponents of s and t differ by this much, their quotient is above the highest power.
    let too_far = highest_power(a.dim).ilog10() as i32 + 2;
    // Both loops lead to where this is counted down.
    let bits = a.start_counting("binary digits of the quotients", most_bits(a.dim));
    a.store_exponent(BITS_LEFT);
    a.load(U);

    let round = a.here();
    for (slot, name) in [(U, "u"), (S, "s"), (V, "v"), (T, "t")] {
        a.show_from(Reading::Stored(slot), name);
    }
    a.store(SQUARE);
    a.jump_if(PowerOfTen, SECOND_PASS);
    a.load(S);
    a.subtract_exponent_of(T);
    a.compare_exponent(too_far);
    a.jump_if(!Less, SECOND_PASS);
    a.load_exponent(S);
    a.call_with(MODULO, T);
    a.at_most(modulo_laps(a.dim, too_far));
    a.show("r");
    a.store(SPARE);
    a.assign(LAST_ROUND, Zero);
    a.copy(T, S);
    a.copy(SPARE, T);

    let bit = a.here();
    a.load_exponent(BITS_LEFT);
    a.add_exponent(-1);
    a.store_exponent(BITS_LEFT);
    a.jump_if(ExponentMinus, SECOND_PASS);
    a.load_exponent(WHOLE);
    a.assign(ODD, ExponentOdd);
    a.act(Action::HalveExponent);
    a.store_exponent(WHOLE);
    a.assign(LAST_BIT, ExponentZero);
    a.when(ODD, |a| {
        a.load(V);
        a.call_with(SHORT_QUOTIENT, SQUARE)
            .caption("over a factor of u^k: v");
        a.store(V);
    });
    a.jump_if(Sticky, SECOND_PASS);
    a.when(!LAST_BIT, |a| {
        a.load(SQUARE);
        a.multiply(SQUARE).caption("the next square of u:");
        a.store(SQUARE);
        a.jump_if(!Tail, bit);
        a.at_most(bits);
        a.jump(SECOND_PASS);
    });

    a.load(V);
    a.when(!LAST_ROUND, |a| {
        a.note("For the next round u and v change places, s is t, and t is r.");
        a.store(SPARE);
        a.copy(U, V);
        a.copy(SPARE, U);
        a.jump(round);
        a.at_most(bits);
    });
    a.note("r is 0, so the result is exactly c if v is now 1.");
    a.jump_if(!PowerOfTen, SECOND_PASS);
    a.jump_if(!ExponentZero, SECOND_PASS);
    a.load(CANDIDATE);
    a.jump(ROUND);
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A quotient of 0 takes a turn too.
    fn bits(s: u32, t: u32) -> u32 {
        (s.checked_div(t)).map_or(0, |k| k.max(1).ilog2() + 1 + bits(t, s % t))
    }

    #[test]
    fn no_exact_power_has_more_binary_digits_than_are_counted() {
        for &format in dekatron_model::Format::ALL {
            let dim = Dimensions::of(format);
            let all = 1..=highest_power(dim) as u32;
            let pairs = all
                .clone()
                .flat_map(|s| all.clone().map(move |t| bits(s, t)));
            assert!(pairs.max() <= Some(most_bits(dim) as u32));
        }
    }
}
