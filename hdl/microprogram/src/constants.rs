//! The register file's contents: working registers first, then constants, all computed.

use super::assembler::operand::Slot;
use super::maths::{ten_to, Maths, Series, TERMS};
use super::polynomials::{self, polynomials, Polynomial};
use crate::isa::contents::Contents;
use crate::isa::digits::Digits;
use crate::isa::dimensions::{up, Dimensions};
use crate::isa::file::{self, Map, FILE_BITS};
use dekatron_model::open::Unit;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

macro_rules! registers {
    ($($(#[$doc:meta])* $name:ident,)+) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Numbered { $($name),+ }
        $($(#[$doc])* pub(crate) const $name: Slot = Slot(Numbered::$name as u8);)+
        pub(crate) const REGISTERS: &[&str] = &[$(stringify!($name)),+];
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
    /// For the division alone.
    DIVIDEND,
    /// For the routine of an operation, under names of its own.
    T0,
    T1,
    T2,
    T3,
    T4,
    T5,
}

// The table entries for a loop's step, which `isa/file.rs` describes.
pub(crate) const LOGARITHM_STEP: Slot = Slot(file::LOGARITHM);
pub(crate) const OPPOSITE_LOGARITHM_STEP: Slot = Slot(file::OPPOSITE_LOGARITHM);
pub(crate) const ANGLE_STEP: Slot = Slot(file::ANGLE);
pub(crate) const STRETCH_STEP: Slot = Slot(file::STRETCH);
pub(crate) const HALF_SQUARE_STEP: Slot = Slot(file::HALF_SQUARE);

/// 2/pi is kept in pieces of this many digits: a power of two, whose product with an operand is exact.
pub fn piece_digits(dim: Dimensions) -> i32 {
    1 << (dim.fraction - dim.precision).ilog2()
}

/// The pieces that one reduction takes. They span the whole digits of the first product, the zeros
/// with which what is left can start, and a register's digits after those.
pub(crate) fn window_pieces(dim: Dimensions) -> i32 {
    let whole = dim.precision + 1 + piece_digits(dim);
    let zeros = dim.precision + 1 + dim.exponent_digits;
    up(whole + zeros + dim.fraction, piece_digits(dim))
}

/// The first n whose factorial overflows. All from there on round alike.
pub(crate) fn last_factor(dim: Dimensions) -> i32 {
    let (limit, mut product) = (ten_to(dim.format.emax() + 1), BigInt::from(1));
    let overflows = |n: &i32| {
        product *= *n;
        product >= limit
    };
    (1..).find(overflows).expect("factorials grow")
}

/// The last decade of the reciprocal in a quick quotient.
pub(crate) fn reciprocal_places(dim: Dimensions) -> i32 {
    up(dim.first_pass, 2)
}

/// One entry of the register file.
#[derive(Clone)]
pub struct Stored {
    pub name: String,
    pub digits: Digits,
    pub exponent: i32,
}

/// Where the constants are. A table is known by its first address, which I must be given.
pub(crate) struct Constants {
    pub(crate) half: Slot,
    pub(crate) one: Slot,
    pub(crate) two: Slot,
    pub(crate) three: Slot,
    pub(crate) six: Slot,
    pub(crate) thirty: Slot,
    pub(crate) forty_five: Slot,
    pub(crate) ninety: Slot,
    pub(crate) radians_per_degree: Slot,
    pub(crate) ln_2: Slot,
    pub(crate) log2_e: Slot,
    pub(crate) ln_10: Slot,
    pub(crate) log10_e: Slot,
    /// These are digits as they stand, with no exponent: 10, 1 at the scale of a factorial's
    /// factors, the largest number below 10, one in a result's last place, half of one in its guard
    /// digit, and one in the register's last place.
    pub(crate) ten: Slot,
    pub(crate) next_factor: Slot,
    pub(crate) nines: Slot,
    pub(crate) last_place: Slot,
    pub(crate) half_guard: Slot,
    pub(crate) least: Slot,
    /// 1 plus half the most that a quick quotient leaves out, which centres its error.
    pub(crate) just_over_one: Slot,
    pub(crate) half_pi: Slot,
    /// 10 as a number, and the least power of ten with no digit after the point.
    pub(crate) radix: Slot,
    pub(crate) all_whole: Slot,
    pub(crate) ln_root_2_pi: Slot,
    /// K and 2K + 1, for [`Function::Erfc`](polynomials::Function::Erfc).
    pub(crate) erfc_offset: Slot,
    pub(crate) erfc_top: Slot,
    /// In the request's angle unit.
    pub(crate) quarter_turn: Slot,
    pub(crate) half_turn: Slot,
    pub(crate) degrees_per_unit: Slot,
    pub(crate) units_per_radian: Slot,
    pub(crate) two_over_pi: i32,
    /// For each series, its coefficients from the highest down.
    pub(crate) series: [i32; Series::ALL.len()],
    /// For an even and an odd exponent, by pairs of first digits: a root's seed, and its square.
    pub(crate) root_seeds: [i32; 2],
    /// For each function and pass. Only the operations beyond `base` have them.
    pub(crate) polynomials: Vec<[i32; 2]>,
}

/// Lays out the register file, with those constants and tables whose names are `wanted`. It ends
/// at its last entry.
pub(crate) fn lay_out(
    contents: Contents,
    map: Map,
    wanted: &dyn Fn(&str) -> bool,
) -> (Constants, Vec<Option<Stored>>) {
    let dim = contents.dim;
    let polynomials = match contents.opcodes.has_made() {
        true => polynomials(dim),
        false => &[],
    };
    let offset = polynomials::erfc_offset(dim);
    // A step's entry is scaled up by as much as its decade.
    let v = &Values::new(dim, dim.fraction + dim.logarithm_decades);
    let mut file = File {
        entries: vec![None; 1 << FILE_BITS],
        map,
        wanted,
    };
    for (at, name) in REGISTERS.iter().enumerate().take(map.registers) {
        file.entries[at] = Some(v.digits(name.to_lowercase(), BigInt::zero()));
    }
    file.entries[map.registers] = Some(v.whole(0));
    file.steps(v);

    let (maths, one) = (&v.maths, &v.maths.one);
    let (pi, ln_2, ln_10) = (maths.pi(), maths.ln_2(), maths.ln_10());
    let over = |places: i32| one / ten_to(places);
    let small =
        |digit: i32, places: i32| v.digits(format!("{digit}e-{places}"), over(places) * digit);
    let factor_places = last_factor(dim).ilog10() as i32;
    let next_factor = format!("{}", 10f64.powi(factor_places).recip());
    let bias_places = 2 * reciprocal_places(dim);
    let just_over_one = format!("1 + 2.4e-{}", bias_places - 1);
    let half_turn = |unit: Unit| unit.half_turn().map_or(pi.clone(), |units| one * units);
    let constants = Constants {
        half: file.direct(v.number("1/2", one / 2)),
        one: file.direct(v.whole(1)),
        two: file.direct(v.whole(2)),
        three: file.direct(v.whole(3)),
        six: file.direct(v.whole(6)),
        thirty: file.direct(v.whole(30)),
        forty_five: file.direct(v.whole(45)),
        ninety: file.direct(v.whole(90)),
        radians_per_degree: file.direct(v.number("pi/180", &pi / 180)),
        log2_e: file.direct(v.number("1/ln 2", maths.divide(one, &ln_2))),
        ln_2: file.direct(v.number("ln 2", ln_2)),
        log10_e: file.direct(v.number("1/ln 10", maths.divide(one, &ln_10))),
        ln_10: file.direct(v.number("ln 10", ln_10)),
        ten: file.direct(v.digits("10", one * 10)),
        next_factor: file.direct(v.digits(next_factor, over(factor_places))),
        nines: file.direct(v.digits("9.99...", one * 10 - over(dim.fraction))),
        last_place: file.direct(small(1, dim.precision - 1)),
        half_guard: file.direct(small(5, dim.precision + 1)),
        least: file.direct(small(1, dim.fraction)),
        just_over_one: file.direct(v.digits(just_over_one, one + over(bias_places) * 24)),
        half_pi: file.direct(v.number("pi/2", &pi / 2)),
        radix: file.direct(v.number("1e1", one * 10)),
        all_whole: file.direct(v.number(format!("1e{}", dim.fraction), one * ten_to(dim.fraction))),
        ln_root_2_pi: file.direct(v.number("ln sqrt(2 pi)", maths.ln_root_2_pi())),
        erfc_offset: file.direct(v.number("erfc's K", one * offset)),
        erfc_top: file.direct(v.number("erfc's 2K + 1", one * (2 * offset + 1))),
        quarter_turn: file.by_unit(0, |it| v.number("quarter turn", half_turn(it) / 2)),
        half_turn: file.by_unit(1, |it| v.number("half turn", half_turn(it))),
        degrees_per_unit: file.by_unit(2, |it| {
            v.number(
                "degrees per unit",
                maths.divide(&(one * 180), &half_turn(it)),
            )
        }),
        units_per_radian: file.by_unit(3, |it| {
            v.number("units per radian", maths.divide(&half_turn(it), &pi))
        }),
        root_seeds: [("even", 1), ("odd", 10)]
            .map(|(name, scale)| file.table(seeds(v, name, scale))),
        two_over_pi: file.table(two_over_pi(dim)),
        series: file.series(v),
        polynomials: Vec::from_iter(
            (polynomials.iter())
                .map(|both| both.each_ref().map(|it| file.table(coefficients(dim, it)))),
        ),
    };
    while file.entries.pop_if(|entry| entry.is_none()).is_some() {}
    (constants, file.entries)
}

/// Makes entries of the whole numbers of `maths`.
struct Values {
    dim: Dimensions,
    maths: Maths,
}

impl Values {
    fn new(dim: Dimensions, places: i32) -> Self {
        let maths = Maths::to(places);
        Self { dim, maths }
    }

    /// `value` / 10^`exponent`, rounded to nearest.
    fn scaled(&self, name: String, value: &BigInt, exponent: i32) -> Stored {
        let shift = self.maths.places - self.dim.fraction + exponent;
        let (value, unit) = (value * ten_to(-shift.min(0)), ten_to(shift.max(0)));
        let nearest: BigInt = value + &unit / 2;
        Stored {
            name,
            digits: Digits::from_integer(self.dim, &nearest.div_floor(&unit)),
            exponent,
        }
    }

    fn digits(&self, name: impl Into<String>, value: BigInt) -> Stored {
        self.scaled(name.into(), &value, 0)
    }

    /// `value`, normalised. The exponent of a zero is so low that it is the one to be shifted in any sum.
    fn number(&self, name: impl Into<String>, value: BigInt) -> Stored {
        let exponent = match value.is_zero() {
            true => -self.dim.far,
            false => value.abs().to_string().len() as i32 - 1 - self.maths.places,
        };
        self.scaled(name.into(), &value, exponent)
    }

    fn whole(&self, value: u32) -> Stored {
        self.number(value.to_string(), &self.maths.one * value)
    }
}

/// The pieces that the largest operand passes over, and those that it takes.
fn two_over_pi(dim: Dimensions) -> Vec<Stored> {
    let length = piece_digits(dim);
    let count = (dim.format.emax() - 1 - dim.precision) / length + window_pieces(dim);
    let v = Values::new(dim, count * length);
    let value = v.maths.divide(&(&v.maths.one * 2), &v.maths.pi());
    let from = |piece: i32| &value % ten_to(v.maths.places - piece * length);
    let piece = |piece: i32| v.number("2/pi", from(piece) - from(piece + 1));
    (0..count).map(piece).collect()
}

/// As `routines/polynomial.rs` reads them.
fn coefficients(dim: Dimensions, polynomial: &Polynomial) -> Vec<Stored> {
    let maths = polynomials::maths(dim);
    let (v, highest) = (Values { dim, maths }, polynomial.coefficients.len() - 1);
    let entry = |(power, value): (usize, &BigInt)| Stored {
        exponent: match power {
            0 => -1,
            _ if power == highest => polynomial.scale + 1,
            _ => 0,
        },
        ..v.digits(&polynomial.name, value * 10)
    };
    Vec::from_iter(polynomial.coefficients.iter().enumerate().rev().map(entry))
}

/// The seed, in tenths, for the root of `scale` times a number whose first digit is `even_digit`
/// or the next: the root of the middle of that range.
fn root_seed(scale: u32, even_digit: u32) -> u32 {
    let twice_the_middle = even_digit.max(1) + even_digit + 2;
    (200 * twice_the_middle * scale).isqrt().div_ceil(2)
}

fn seeds(v: &Values, parity: &str, scale: u32) -> Vec<Stored> {
    let pair = |even_digit: u32| {
        let tenths = root_seed(scale, even_digit);
        let name = format!("{parity} seeds");
        [
            v.digits(&name, &v.maths.one * tenths / 10),
            v.digits(&name, &v.maths.one * tenths.pow(2) / 100),
        ]
    };
    (0..10).step_by(2).flat_map(pair).collect()
}

struct File<'a> {
    entries: Vec<Option<Stored>>,
    map: Map,
    wanted: &'a dyn Fn(&str) -> bool,
}

impl File<'_> {
    const FULL: &'static str = "the constants overfill the register file";

    fn put(&mut self, at: impl Into<usize>, entry: Stored) {
        if (self.wanted)(&entry.name) {
            self.entries[at.into()] = Some(entry);
        }
    }

    fn direct(&mut self, constant: Stored) -> Slot {
        let free = self
            .map
            .direct()
            .find(|&(_, at)| self.entries[at].is_none());
        let (code, at) = free.expect(Self::FULL);
        self.put(at, constant);
        Slot(code)
    }

    fn by_unit(&mut self, table: u8, entry: impl Fn(Unit) -> Stored) -> Slot {
        for &unit in Unit::ALL {
            let at = file::BY_UNIT + 4 * table + unit.code();
            self.put(at, entry(unit));
        }
        Slot(file::BY_UNIT + table)
    }

    /// Puts `entries` in the first row of free places. A row of pairs starts at an even one.
    fn table(&mut self, entries: Vec<Stored>) -> i32 {
        let length = entries.len();
        let fits = |start: &usize| {
            let places = self.entries.get(*start..start + length);
            places.is_some_and(|places| places.iter().all(Option::is_none))
        };
        let mut starts = (self.map.registers..1 << FILE_BITS).step_by(2 - length % 2);
        let start = starts.find(fits).expect(Self::FULL);
        (start..).zip(entries).for_each(|(at, it)| self.put(at, it));
        start as i32
    }

    /// The coefficients of e^x - 1 over x are those of e^x, one place on.
    fn series(&mut self, v: &Values) -> [i32; Series::ALL.len()] {
        let mut table = |series: Series, terms: usize| {
            let name = format!("{series:?} series").to_lowercase();
            let entry = |n: usize| v.number(&name, series.coefficient(n as i64, &v.maths.one));
            self.table((1..=terms).rev().map(entry).collect())
        };
        let exp = table(Series::Exp, TERMS + 1);
        Series::ALL.map(|series| match series {
            Series::Exp => exp + 1,
            Series::Expm1 => exp,
            _ => table(series, TERMS),
        })
    }

    fn steps(&mut self, v: &Values) {
        let (map, maths) = (self.map, &v.maths);
        let mut put = |at: usize, name: &str, value: BigInt| self.put(at, v.digits(name, value));
        for (double, size) in [(false, 1), (true, 2)] {
            let half_square = &maths.one * size * size / 2;
            put(map.half_square(double), "half square", half_square);
            for decade in 1..=v.dim.logarithm_decades {
                // The step is 1/n.
                let scale = ten_to(decade);
                let n: BigInt = &scale / size;
                for (negative, below) in [(false, n.clone()), (true, &n - 1)] {
                    let at = map.logarithm(decade, double, negative);
                    put(at, "ln step", maths.ln_next_over(&below) * &scale);
                }
                if decade <= v.dim.angle_decades {
                    let at = |stretch: bool| map.angle(decade, double, stretch);
                    put(at(false), "atan step", maths.acot(&n) * &scale);
                    put(
                        at(true),
                        "stretch step",
                        maths.ln_next_over(&(&n * &n)) * 50,
                    );
                }
            }
        }
    }
}
