//! Notes in the microprogram, from which `dekatron explain` tells what the hardware did, and by
//! which `dekatron bounds` follows its errors.
//!
//! The float routines and the loops report themselves, with their operands and results. A routine
//! that calls them adds only names, reasons, and the values that it makes without them.
//!
//! A *caption* is `remark: name = formula`, or any part of that. The formula must be true of the
//! names before it, and a test works it out. In a caption or a note, `{x}` and `{y}` stand for the
//! magnitudes of the request's operands.

use super::operand::{Register, Slot};

/// A note on a microinstruction. It changes no bit of the microprogram.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// A new part of the method starts.
    Phase(&'static str),
    /// A sentence.
    Note(&'static str),
    /// A caption, and where its value is.
    Value(&'static str, Reading),
    /// A caption for Z, which holds a sum at the scale of the last loop's first decade.
    Total(&'static str),
    /// The caption of the next piece of arithmetic.
    Caption(&'static str),
    /// A piece of arithmetic starts. It ends at the return, or at `Done`, and hides the marks
    /// within it.
    Begin(Form),
    Done,
    /// A loop starts, and does this.
    Loop(Method),
    /// I now names the series that this sentence gives.
    Chosen(&'static str),
    /// The series that was last chosen is summed.
    Series,
    /// The flags say which circular function is left to compute.
    Function,
    /// The accumulator holds a result that is within its error bound.
    Estimate,
    /// It holds a correction that is, and the pointer points at the exact base of the result.
    Correction,
    /// It holds a result below 1 that is within 10^-n as it stands, where n is added to the exponent.
    NearZero,
    /// A rounding boundary lies within the bound.
    Straddled,
    /// The accumulator holds what will be rounded.
    Rounding,
    /// The rounder said to go up.
    RoundedUp,
    // The rest are for the analysis of errors.
    /// Work on bare digits starts, which this lemma describes. It ends at the return, or at
    /// `Formula`, `Estimate` or `Correction`.
    Lemma(Lemma),
    /// From here on the routine is a formula again.
    Formula,
    /// The accumulator's sizes are to be followed one at a time. That makes a bound tighter.
    BySize,
    /// The accumulator is one term of a series, and stands for all from it on. None is more than
    /// the one before times the size of this register.
    Onward(Slot),
    /// This register is exact as it stands: the accumulator is, by definition, what it lacks of the result.
    Base(Slot),
    /// The accumulator's logarithm is taken between these two. Its relative error waits meanwhile, and
    /// comes back as an absolute one.
    ErrorAside,
    ErrorBack,
}

/// A part of a routine that works on bare digits. `dekatron-bounds` has a lemma for each, and reads
/// its thresholds and counts from the microinstructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lemma {
    /// A huge power becomes a smaller one that rounds alike.
    Clamp,
    /// e^x for |x| < 1, with no range reduction, and e^x for any other x.
    SmallExponential,
    Exponential,
    /// e^x - 1 for |x| < 1.
    ExponentialLessOne,
    /// The fraction of x, times ln 10.
    FractionTimesLn10,
    /// ln x; or x - 1, for an x that is near 1.
    Logarithm,
    /// ln(1 + u), from u's own decade.
    LogarithmNearOne,
    /// What whole quarter turns leave of an angle: in radians, in degrees, and as a share of one.
    RestInRadians,
    RestInDegrees,
    RestInQuarterTurns,
    /// A circular function of an angle below 1.
    Rotation,
    /// Its tangent or cotangent, from the vector (3 - t^2, 3t).
    Tangent,
    /// atan x, or for an x above 1 atan(1/x).
    Arctangent,
    /// The angle of a point from the nearer axis, or its tangent if that is small.
    Vectoring,
    /// A square root to be rounded: half by division, all digit by digit, or by Babylonian guesses.
    Root,
    Babylonian,
    Factorial,
    /// The accumulator becomes its own exponent.
    ExponentAsNumber,
    /// The polynomial whose table I names.
    Polynomial,
    /// What the nearest whole number leaves of a number, and that whole number where it is the truth.
    RestOfWhole,
    NearestWhole,
    /// A small whole number, which is exact.
    Count,
    /// The products of `products.rs`.
    WholePower,
    Falling,
    /// The low part of the product in two parts, in `counting.rs`.
    LongProduct,
}

/// Where a value is, and its scale.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// The register times 10^exponent. For Z that is the accumulator.
    Scaled(Register),
    /// The register times this power of ten.
    Digits(Register, i32),
    /// The exponent, as a whole number.
    Exponent,
    /// A working register of the file.
    Stored(Slot),
    /// What the pointer points at.
    Operand,
}

/// A piece of arithmetic, by where its operands are. Its result is the accumulator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    // Of the accumulator and the pointer's operand.
    Sum,
    Difference,
    Product,
    Quotient,
    /// The accumulator over this register.
    QuotientOf(Slot),
    // Of the accumulator alone.
    Negation,
    Doubling,
    Halving,
    Root,
    /// The accumulator over X.
    QuotientByX,
    /// Y over X, where Y has the accumulator's exponent.
    Slope,
    /// Y + Z/X and Y + Z X, as the loop before has scaled them.
    QuotientTail,
    ProductTail,
    /// The slot times Z times this power of ten.
    Factor(Slot, i32),
}

/// What a loop computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Method {
    /// X gains Z times the operand.
    Product,
    /// Y gains Z/X.
    Division,
    /// The same, with the quotient only in the tally.
    Remainder,
    /// The remainder by 1, to see if Z is a whole number.
    Wholeness,
    /// X goes to a square root.
    Root,
    /// X is multiplied by e^Z, and Y gains what X gains.
    Exponential,
    /// X gains ln(1 + Z).
    Logarithm,
    /// The angle Z is split into steps, and X gains the logarithm of their stretch.
    Splitting,
    /// The same with no stretch, which a tangent does not need.
    PlainSplitting,
    /// The vector (X, Y) is turned by those steps.
    Rotation,
    /// The vector (X, Z) is turned onto the x axis, and Y gains the angle.
    Vectoring,
}
