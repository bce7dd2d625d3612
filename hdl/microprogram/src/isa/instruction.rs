//! The microinstruction, and the fields that it decodes to.
//!
//! ```text
//!         23 22  21 20 19  18  17   15 14 13 12  11  10  9        4  3 2  1   0
//! Sum    | then | exp | 2x | - | shift |  left   | dest |  operand  | 0 | delay |
//! Step   |  |end|   role   | - | shift |  left   | dest |  operand  | 1 | delay |
//! Branch |             target               | kind | not |   test   | 2 | delay |
//! With   |             target               |  0   |call | operand  | 3 | delay |
//! Enter  |             target               |  1   |     |  flags   | 3 | delay |
//! Act    |   action   |  number, high half  | 2, 3 | not | low half | 3 | delay |
//! ```
//!
//! Those 24 bits are all that most programs store. One that needs more has them above bit 23: the top
//! bit of a target at 24, that of an operand at 25, or the rest of an Act's number from 24 on.
//!
//! A microinstruction passes through four stages, one clock each. Nothing interlocks: the
//! assembler knows these stages and sets each `delay`.
//!
//! | stage | digits | control |
//! | --- | --- | --- |
//! | 0 issue | address the register file | test, branch, flags, counters |
//! | 1 shift | shift the operand | exponent |
//! | 2 prepare | double and negate it; fetch the left operand | |
//! | 3 add | add and write, or store the left operand | |

use rust_hdl_core::prelude::*;

/// The bits that every microinstruction has.
pub const BASE_BITS: usize = 24;
/// The bit that says that the operand is one of the further entries.
pub const FURTHER_BIT: usize = 25;
/// The most bits in the address of a microinstruction.
pub const PROGRAM_BITS: usize = 12;
/// The most clocks that a microinstruction can wait before it issues.
pub const LONGEST_DELAY: u8 = 3;

/// An enum that is a field of the microinstruction: its variants are numbered in order.
macro_rules! field {
    ($(#[$doc:meta])* $name:ident { $($(#[$meaning:meta])* $variant:ident,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, LogicState)]
        pub enum $name {
            $($(#[$meaning])* $variant,)+
        }

        impl $name {
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];
        }

        impl From<Bits<{ $name::BITS }>> for $name {
            fn from(bits: Bits<{ $name::BITS }>) -> Self {
                Self::ALL.get(bits.index()).copied().unwrap_or_default()
            }
        }
    };
}

field! {
    Layout {
        /// One use of the adder, or a store.
        Sum,
        /// The same in a loop, where a state machine has a say in it.
        Step,
        Branch,
        /// With, Enter or Act.
        Other,
    }
}

field! {
    /// Where the next microinstruction comes from. A Sum can have the first four, and a Branch
    /// the second and the last four.
    Flow {
        Next,
        Return,
        /// To the opcode's entry in the table for regular operands, or in that for special ones.
        Dispatch,
        DispatchSpecial,
        Jump,
        /// To the top of the loop, while its state machine runs.
        Repeat,
        Call,
        Respond,
        /// To the opcode's entry in the IEEE unit's table for exact results. It is written as
        /// `Respond` with a target of 1.
        DispatchExact,
    }
}

field! {
    /// The high two bits of a test. The low four pick one of the group.
    Group {
        Status,
        Fact,
        Flag,
        Shape,
    }
}

field! {
    /// What can be asked of the accumulator.
    Status {
        Always,
        /// Z is below zero.
        Minus,
        /// Z has grown into the tens' place.
        Carried,
        /// Z's units digit is 4 or more.
        Large,
        Zero,
        /// A normalised Z is exactly 1, so the accumulator is a power of ten.
        PowerOfTen,
        /// Z is not zero after its guard digit.
        Tail,
        /// Z is within a tenth of its guard digit of a rounding boundary: a result, or a halfway point.
        Near,
        /// The guard digits of X and Y are on different sides of 5.
        Straddles,
        /// The rounder's two answers.
        RoundsUp,
        Lost,
        ExponentMinus,
        ExponentZero,
        ExponentOdd,
        /// The exponent is not [near](super::dimensions::Dimensions::near).
        ExponentFar,
        /// The exponent was below what it was last compared with.
        Less,
    }
}

field! {
    /// More that can be asked of Z.
    Shape {
        /// Waits while Z slides left over its leading zeros, and asks if that has normalised it.
        /// It has not if Z is zero, or has grown into the tens' place.
        Normal,
        /// The mode rounds to nearest and Z is near no halfway point, so it rounds alike on both
        /// sides of the nearest result.
        FarFromTie,
        /// Z has no digit after the point.
        Whole,
        /// Z has half a result's digits at most.
        Short,
        /// The exponent is not far, and rounding changes a result's last digit at most. A response on this
        /// test is rounded on its way out.
        Easy,
        /// The same, and Z is not `Near` a rounding boundary.
        EasyAndClear,
    }
}

field! {
    /// What can be asked of the request.
    Fact {
        /// It is malformed, or an operand is zero, infinite or NaN.
        Special,
        Binary,
        Radians,
        Degrees,
        Floor,
        XMinus,
        YMinus,
        SignsDiffer,
        XZero,
        YZero,
        XFinite,
        YFinite,
        XInfinite,
        YInfinite,
        AnyNan,
    }
}

field! {
    /// One bit of state that the microprogram can write and test. A request starts with `Negative`
    /// as the sign of x, `Invalid` set if it is malformed, and the others clear.
    Flag {
        // The response's flags, in the order of its port.
        Invalid,
        DivideByZero,
        Overflow,
        Underflow,
        /// The response also shows this if `Lost` holds.
        Inexact,
        Undecided,
        // The result's class.
        Infinite,
        Nan,
        /// The true value is a little above the accumulator's digits.
        Sticky,
        /// This is the second pass.
        Wide,
        // An Enter can clear the first of these and set the others.
        /// The result's sign.
        Negative,
        /// The response shows no flags.
        Quiet,
        /// The result may be an exact power, root or logarithm.
        Power,
        // For any use.
        A,
        B,
        C,
    }
}

field! {
    /// What an Act does. A *count* is the low half of its number in the first pass, and the high
    /// half in the second.
    Action {
        Nothing,
        /// The flag takes the test's answer.
        Assign,
        /// Sets the flag if the test holds.
        Raise,
        /// Inverts the flag if the test holds.
        Toggle,
        /// I = the number.
        Index,
        /// I = the number plus I, plus an exponent that is not negative, or plus the even part of Z's units digit.
        IndexOn,
        IndexByExponent,
        IndexByDigit,
        // The exponent's, with a signed number.
        SetExponent,
        AddExponent,
        /// Answers `Less`: whether the exponent plus the number is negative.
        CompareExponent,
        /// Rounds down.
        HalveExponent,
        NegateExponent,
        /// Puts the flags as they were at the start, and sets `Wide`.
        Restart,
        /// The rounding mode = the number.
        Mode,
        /// K = the count.
        Count,
        // From here on, each also sets L = the count, unless the `not` bit is set.
        Limit,
        /// J = |exponent|, and K = 0.
        Decade,
        /// J = K = the count.
        FixedDecade,
        /// K = the exponent's low bits. From -p to -1, that is a shift left by its size.
        CountByExponent,
        /// The exponent = Z's units digit.
        ExponentByDigit,
        /// Starts the multiplier from K = 1. Y must be twice the multiplicand.
        Multiply,
        /// Starts it from K as it is, with no use for Y.
        MultiplyOn,
        /// As `Multiply`, but from K as it is and by the exponent, which must not be far.
        MultiplyByExponent,
        /// Starts the divider, with X as the divisor, from K = 0. It stops early once Z is zero.
        Divide,
        /// The same with no early stop. It leaves K = L, and Z scaled for that decade. The first sum
        /// of its Step that follows starts from zero.
        Invert,
        /// As `Divide` with no early stop, and with L = |exponent|.
        DivideByExponent,
        /// The same from K as it is, as do all that follow.
        DivideOn,
        /// The same, up to the last decade of the angles at most.
        Vector,
        /// With a divisor of about 1, up to the last decade of the logarithms at most.
        PseudoDivide,
        /// The same, choosing each step a turn ahead.
        PseudoMultiply,
        /// The same, up to the last decade of the angles at most.
        Rotate,
    }
}

impl Action {
    /// For `Assign`, `Raise` and `Toggle`: a flag that was `old`, after a test that `holds` or not.
    pub fn on_flag(self, old: bool, holds: bool) -> bool {
        match self {
            Self::Assign => holds,
            Self::Raise => old || holds,
            _ => old != holds,
        }
    }

    pub fn starts_multiplier(self) -> bool {
        (Self::Multiply as u8..Self::Divide as u8).contains(&(self as u8))
    }

    pub fn starts_divider(self) -> bool {
        self as u8 >= Self::Divide as u8
    }
}

field! {
    /// What goes through the shifter.
    Source {
        File,
        X,
        Y,
        Z,
    }
}

field! {
    /// How many digits the operand moves right. A count that is below zero moves it left.
    Shift {
        Unshifted,
        One,
        /// K.
        Count,
        /// J.
        Decade,
        /// J now, plus J before this turn.
        Twice,
        /// 2J - K.
        Cross,
        /// All of them, which leaves -1 in the last place of a negative operand, and 0 of any other.
        Sign,
        /// |exponent|, and the digits after the point at most.
        Exponent,
    }
}

field! {
    /// The adder's other operand.
    Left {
        Zero,
        X,
        Y,
        Z,
        /// 10 Z. In a Step, only in a turn that goes on to the next decade, and otherwise Z.
        TenZ,
        /// Z cut off after a result's last digit.
        Head,
    }
}

field! {
    /// A Sum that goes nowhere stores its left operand if `2x` is set, and the exponent if `-` is.
    Destination {
        Nowhere,
        X,
        Y,
        Z,
    }
}

field! {
    /// How a Step gets the size and sign of the loop's step. It does nothing in a turn with no step.
    Role {
        /// It takes the step that was chosen before it issued.
        Follow,
        /// The same, without the sign.
        Even,
        /// It follows, and the next step is chosen as it issues.
        Lead,
        /// It takes the step that is chosen as it issues.
        DecideEarly,
        /// It takes the step that is chosen as it reaches the prepare stage.
        Decide,
        /// It takes the step of the `Decide` just before it.
        Prompt,
        /// It follows `MultiplyOn`, which from its second clock on can then take steps of 4. X must
        /// be twice the multiplicand.
        Fours,
    }
}

field! {
    /// A Sum can have the first four, which take its operand's exponent.
    ExponentOp {
        Keep,
        Load,
        AddStored,
        SubtractStored,
        Set,
        Add,
        Compare,
        Halve,
        Negate,
        Decrement,
    }
}
