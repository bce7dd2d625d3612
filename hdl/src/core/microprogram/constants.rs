//! The register file's contents: working registers first, then constants, all computed.

use super::assembler::operand::Slot;
use super::maths::{self, divide, one, ten_to, Series, PLACES, TERMS};
use crate::core::isa::instruction::{Index, REGISTER_BITS};
use crate::core::isa::word::{Word, FRACTION, GUARD, LAST};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

macro_rules! registers {
    ($($(#[$doc:meta])* $name:ident,)+) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Numbered { $($name),+ }
        $($(#[$doc])* pub(super) const $name: Slot = Slot::at(Numbered::$name as u8);)+
        const REGISTERS: &[&str] = &[$(stringify!($name)),+];
    };
}

registers! {
    /// |x| and |y|, normalised.
    FIRST,
    SECOND,
    /// The exact part of a result that is a sum.
    BASE,
    /// The reduced operand.
    ARGUMENT,
    /// The variable of a series.
    VARIABLE,
    /// A whole number, in the exponent.
    WHOLE,
    /// For routines that call nothing but arithmetic.
    SPARE,
    OTHER,
    /// For the routine of an operation, under names of its own.
    T0,
    T1,
    T2,
    T3,
    T4,
}

/// The exponent of a zero: so low that it is the one to be shifted in any sum.
pub(super) const ZERO_EXPONENT: i32 = -1000;
/// 2/pi is kept in pieces of this many digits, whose products with an operand are exact.
pub(super) const PIECE_DIGITS: u32 = 16;
const PIECES: u32 = 28;
/// The last decades that the loops reach: 19 and 13 after the first, which is at most 10 and 6.
const LOGARITHM_DECADES: u32 = 29;
const ANGLE_DECADES: u32 = 19;

/// One word of the register file.
pub(crate) struct Stored {
    pub name: String,
    pub digits: Word,
    pub exponent: i32,
}

/// Where the constants are.
pub(super) struct Constants {
    /// 0, 90 and 180 degrees, and the same in radians, by I.
    pub degrees: Slot,
    pub radians: Slot,
    pub half: Slot,
    pub one: Slot,
    pub two: Slot,
    pub three: Slot,
    pub four: Slot,
    pub six: Slot,
    pub seven: Slot,
    pub thirty: Slot,
    pub forty_five: Slot,
    pub ninety: Slot,
    pub half_pi: Slot,
    pub radians_per_degree: Slot,
    pub degrees_per_radian: Slot,
    pub ln_10: Slot,
    pub log10_e: Slot,
    /// These are digits as they stand, with no exponent: 0.5, 10, the largest number below 10,
    /// one in a result's last place, and half of one in its guard digit.
    pub point_five: Slot,
    pub ten: Slot,
    pub nines: Slot,
    pub last_place: Slot,
    pub half_guard: Slot,
    /// 10^J |ln(1 ± 10^-J)| and 10^J atan(10^-J), by decade and by the sign of the step.
    pub logarithm_step: Slot,
    pub angle_step: Slot,
    /// The pieces of 2/pi, by I.
    pub two_over_pi: Slot,
    /// The coefficients of the series that I names.
    pub coefficients: Slot,
    /// For an even and an odd exponent, by the first digit: a two-digit root, and its square.
    pub root_seeds: [(Slot, Slot); 2],
}

impl Series {
    /// The value of I that names this series.
    pub(super) fn offset(self) -> u8 {
        self as u8 * TERMS as u8
    }
}

/// Lays out the register file.
pub(super) fn lay_out() -> (Constants, Vec<Stored>) {
    let mut file = File(Vec::new());
    for at in 0..1 << REGISTER_BITS {
        let name = REGISTERS.get(at).unwrap_or(&"unused");
        file.digits(name.to_lowercase(), BigInt::zero());
    }
    let (pi, ln_10) = (maths::pi(), maths::ln_10());
    let place = |position: usize| ten_to(PLACES - (FRACTION - position) as u32);
    let degrees = [0, 90, 180].map(|angle| file.whole(angle));
    let radians =
        [("0", 0), ("pi/2", 1), ("pi", 2)].map(|(name, n)| file.number(name, &pi * n / 2));
    let constants = Constants {
        degrees: degrees[0].indexed(Index::Table),
        radians: radians[0].indexed(Index::Table),
        half: file.number("1/2", one() / 2),
        one: file.whole(1),
        two: file.whole(2),
        three: file.whole(3),
        four: file.whole(4),
        six: file.whole(6),
        seven: file.whole(7),
        thirty: file.whole(30),
        forty_five: file.whole(45),
        ninety: degrees[1],
        half_pi: radians[1],
        radians_per_degree: file.number("pi/180", &pi / 180),
        degrees_per_radian: file.number("180/pi", divide(&(one() * 180), &pi)),
        ln_10: file.number("ln 10", ln_10.clone()),
        log10_e: file.number("1/ln 10", divide(&one(), &ln_10)),
        point_five: file.digits("0.5", one() / 2),
        ten: file.digits("10", one() * 10),
        nines: file.digits("9.99...", one() * 10 - place(0)),
        last_place: file.digits("1e-15", place(LAST)),
        half_guard: file.digits("5e-17", place(GUARD) / 2),
        logarithm_step: file.steps("ln step", LOGARITHM_DECADES, |n| {
            [maths::ln_next_over(n), maths::ln_next_over(&(n - 1))]
        }),
        angle_step: file.steps("atan step", ANGLE_DECADES, |n| {
            [maths::acot(n), maths::acot(n)]
        }),
        two_over_pi: file.pieces("2/pi", &divide(&(one() * 2), &pi)),
        coefficients: file.series(),
        root_seeds: [file.root_seeds("even", 1), file.root_seeds("odd", 10)],
    };
    (constants, file.0)
}

/// Values come in as whole numbers of 10^-[`PLACES`].
struct File(Vec<Stored>);

impl File {
    fn next(&self) -> Slot {
        Slot::at(u8::try_from(self.0.len()).expect("the constants fit the register file"))
    }

    /// Stores `value` / 10^`exponent`, rounded to the nearest word.
    fn scaled(&mut self, name: String, value: &BigInt, exponent: i32) -> Slot {
        let slot = self.next();
        let unit = ten_to((PLACES as i32 - FRACTION as i32 + exponent).max(0) as u32);
        let nearest: BigInt = value + &unit / 2;
        let digits = Word::from_integer(&nearest.div_floor(&unit));
        self.0.push(Stored {
            name,
            digits,
            exponent,
        });
        slot
    }

    fn digits(&mut self, name: impl Into<String>, value: BigInt) -> Slot {
        self.scaled(name.into(), &value, 0)
    }

    /// Stores `value` normalised.
    fn number(&mut self, name: impl Into<String>, value: BigInt) -> Slot {
        let exponent = match value.is_zero() {
            true => ZERO_EXPONENT,
            false => value.abs().to_string().len() as i32 - 1 - PLACES as i32,
        };
        self.scaled(name.into(), &value, exponent)
    }

    fn whole(&mut self, value: u32) -> Slot {
        self.number(value.to_string(), one() * value)
    }

    /// `sizes` gives the steps up and down for the decade whose unit is 1/n.
    fn steps(&mut self, name: &str, decades: u32, sizes: fn(&BigInt) -> [BigInt; 2]) -> Slot {
        let decade_zero = self.next().address - 2;
        for decade in 1..=decades {
            for size in sizes(&ten_to(decade)) {
                self.digits(name, size * ten_to(decade));
            }
        }
        Slot::at(decade_zero).indexed(Index::Decade)
    }

    fn pieces(&mut self, name: &str, value: &BigInt) -> Slot {
        let first = self.next();
        let from = |piece: u32| value % ten_to(PLACES - piece * PIECE_DIGITS);
        for piece in 0..PIECES {
            self.number(name, from(piece) - from(piece + 1));
        }
        first.indexed(Index::Table)
    }

    fn series(&mut self) -> Slot {
        let first = self.next();
        for series in Series::ALL {
            for coefficient in &series.coefficients()[1..] {
                self.number("coefficient", coefficient.clone());
            }
        }
        first.indexed(Index::Table)
    }

    fn root_seeds(&mut self, parity: &str, scale: u32) -> (Slot, Slot) {
        // In tenths: the root of the middle of the digit's range, rounded.
        let tenths = |digit: u32| ((400 * digit + 200) * scale).isqrt().div_ceil(2);
        let mut table = |name: String, power: u32| {
            let digit_zero = self.next().address - 1;
            for digit in 1..=9 {
                self.digits(&name, one() * tenths(digit).pow(power) / ten_to(power));
            }
            Slot::at(digit_zero).indexed(Index::Table)
        };
        (
            table(format!("{parity} seed"), 1),
            table(format!("{parity} seed^2"), 2),
        )
    }
}
