//! The 64-bit microinstruction.
//!
//! A word passes through four stages, one clock each. Nothing interlocks: the assembler knows
//! these stages and sets each word's `delay`.
//!
//! | stage | digits | control |
//! | --- | --- | --- |
//! | 0 issue | address the register file | test, branch, flags, start a state machine |
//! | 1 shift | shift the source | exponent, counters |
//! | 2 bias | bias the addend, fetch the left operand | the divider decides |
//! | 3 add | add and write, or store the left operand | |

use rust_hdl::prelude::*;

/// Bits in an address of the microprogram.
pub(crate) const PROGRAM_BITS: usize = 10;
/// Bits in an address of the register file, and of the part that can be written.
pub(crate) const FILE_BITS: usize = 8;
pub(crate) const REGISTER_BITS: usize = 4;
/// Bits in the exponent of an intermediate value.
pub(crate) const EXPONENT_BITS: usize = 13;
/// How deep subroutines nest.
pub(crate) const STACK_DEPTH: usize = 4;

/// Where the next word comes from. `Jump` to `Repeat` act only if the test holds.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum Flow {
    Next,
    Jump,
    Call,
    /// Calls, and keeps the word's address as the pointer: the subroutine's operand.
    CallWith,
    Return,
    /// Issues this word again.
    Repeat,
    /// Jumps to the constant XOR the opcode.
    Dispatch,
    Respond,
}

/// What a word can ask.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum Test {
    Always,
    /// Z is below zero.
    Minus,
    /// Z is normalised: its first significant digit is in the units' place.
    Normal,
    /// Z has grown into the tens' place.
    Carried,
    /// Z needs a shift to the left.
    Leading,
    Zero,
    /// Z's 16 result digits are zero.
    HeadZero,
    /// Z is not zero after its first 17 digits.
    Tail,
    /// Z's guard digit and Y's are on different sides of 5.
    Straddles,
    /// The rounder's two answers.
    RoundsUp,
    Lost,
    /// The multiplier or the divider is at work.
    Running,
    ExponentMinus,
    ExponentZero,
    ExponentOdd,
    /// The exponent was below what it was last compared with.
    Less,
    // The request.
    Irregular,
    Malformed,
    Special,
    Binary,
    Degrees,
    Floor,
    XMinus,
    YMinus,
    SignsDiffer,
    XFinite,
    YFinite,
    XInfinite,
    YInfinite,
    AnyNan,
    // Flags.
    Overflow,
    Inexact,
    Wide,
    XZero,
    YZero,
    Power,
    A,
    B,
    C,
}

/// One bit of state that the microprogram can write. All are clear when a request starts.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum Flag {
    Invalid,
    DivideByZero,
    Overflow,
    Underflow,
    /// Until the result is rounded, this says that something below its last digit was lost.
    Inexact,
    Undecided,
    // The result's sign and class.
    Negative,
    Infinite,
    Nan,
    /// This is the second pass.
    Wide,
    XZero,
    YZero,
    /// The operation is `pow`.
    Power,
    // For any use.
    A,
    B,
    C,
}

/// What a word does to flags, counters or state machines. A count that comes from the constant
/// is its low six bits in the first pass and its high six in the second.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum Action {
    Nothing,
    Set,
    Clear,
    /// The flag takes the test's answer.
    Assign,
    /// Sets the flag if the test holds.
    Raise,
    /// Inverts the flag if the test holds.
    Toggle,
    /// Clears every flag.
    Restart,
    /// K = the constant.
    Count,
    /// K = |exponent|, at most 40.
    CountExponent,
    /// K = 2J - K.
    CountCross,
    /// J = |exponent|.
    Decade,
    /// L = the constant, and K = 0.
    Limit,
    /// L = |exponent|, and K = 0.
    LimitExponent,
    /// L = the constant.
    Extend,
    /// I = the constant.
    Table,
    /// I = the exponent.
    TableExponent,
    /// I = Z's units digit.
    TableDigit,
    /// Starts the multiplier.
    Multiply,
    /// Starts the divider: with steps of X, and the next step in the turn that shifts.
    Divide,
    /// Starts the divider: with steps of X.
    PseudoDivide,
    /// Starts the divider: with steps of about 1.
    PseudoMultiply,
}

/// What is added to a word's address.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum Index {
    Direct,
    Pointer,
    /// I.
    Table,
    /// 2J, plus 1 if the divider is stepping down.
    Decade,
}

/// What goes through the shifter.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum Source {
    File,
    X,
    Y,
    Z,
}

/// How many digits the source moves right.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum Shift {
    Unshifted,
    One,
    /// K.
    Count,
    /// J.
    Decade,
    /// 2J.
    Twice,
    /// 2J - K.
    Cross,
    /// All of them, which leaves -10^-40 of a negative source and 0 of any other.
    Sign,
    /// The addend is 0.
    Mute,
}

/// The adder's other operand.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum Left {
    Zero,
    X,
    Y,
    Z,
    /// 10 Z.
    TenZ,
    /// Z, which becomes 10 Z if the divider goes to the next decade in this turn.
    Residual,
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum Destination {
    Nowhere,
    X,
    Y,
    Z,
}

/// Who has a say in whether the word adds, subtracts or does nothing.
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum When {
    Always,
    /// The multiplier: once for each unit of its digit, with the digit's sign.
    Digit,
    /// The first word of a divider's turn. It acts if the turn is a step, with the step's sign.
    Decide,
    /// A later word of the turn, likewise.
    Follow,
    /// A later word of the turn that keeps its own sign.
    Stepping,
    /// Only while Z is `Leading`; it shifts Z one digit left.
    Leading,
}

#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub(crate) enum ExponentOp {
    Keep,
    /// With the constant.
    Set,
    Add,
    /// Sets `Less` if the exponent plus the constant is negative.
    Compare,
    /// With the exponent at the word's address.
    Load,
    AddStored,
    SubtractStored,
    /// With the divider's tally.
    LoadTally,
    AddTally,
    /// Rounds down.
    Halve,
    Negate,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Instruction {
    /// Clocks to wait before issuing.
    pub delay: Bits<3>,
    pub flow: Flow,
    pub test: Test,
    pub invert: Bit,
    /// A branch target, a signed exponent or a count.
    pub constant: Bits<12>,
    pub action: Action,
    pub flag: Flag,
    pub address: Bits<FILE_BITS>,
    pub index: Index,
    pub source: Source,
    pub shift: Shift,
    pub left: Left,
    pub subtract: Bit,
    pub when: When,
    pub destination: Destination,
    pub store_digits: Bit,
    pub store_exponent: Bit,
    pub exponent: ExponentOp,
}
