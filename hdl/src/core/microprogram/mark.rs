//! Points of interest in the microprogram, for someone who watches the hardware run it.

/// A note on a microinstruction. It adds nothing to its bits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Mark {
    /// A new part of the method starts.
    Phase(&'static str),
    /// The accumulator holds this.
    Value(&'static str),
    /// A loop of the divider starts, and does this.
    Loop(Method),
    /// The accumulator holds a result that is within its error bound.
    Estimate,
    /// It holds a correction that is, and the pointer points at the exact base of the result.
    Correction,
    /// A rounding boundary lies within the bound.
    Straddled,
    /// The accumulator holds what will be rounded.
    Rounding,
    /// The rounder said to go up.
    RoundedUp,
}

/// What a loop of the divider computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Y gains Z/X.
    Division,
    /// The same, with the quotient only in the tally.
    Remainder,
    /// X goes to a square root.
    Root,
    /// X is multiplied by e^Z, and Y gains what X gains.
    Exponential,
    /// X gains ln(1 + Z).
    Logarithm,
    /// The angle Z is split into steps, and X gains the logarithm of their stretch.
    Splitting,
    /// The vector (X, Y) is turned by those steps.
    Rotation,
    /// The vector (X, Z) is turned onto the x axis, and Y gains the angle.
    Vectoring,
}
