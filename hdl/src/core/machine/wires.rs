//! What passes between the control, the loops and a datapath of either size.

use super::figures::{Lanes, COUNT_BITS, NUMBER_BITS, PACKED, QUANTUM_BITS};
use dekatron_microprogram::isa::file::{FILE_BITS, REGISTER_BITS};
use dekatron_microprogram::isa::instruction::{
    Action, Destination, ExponentOp, Flow, Left, Role, Shift, Source, PROGRAM_BITS,
};
use dekatron_parts::prelude::*;

/// A number on the ports: (-1)^`sign` x `digits` x 10^`exponent`.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Number {
    pub sign: Bit,
    /// 0 finite, 1 infinite, 2 NaN. With payloads, 3 is a NaN that signals.
    pub class: Bits<2>,
    /// In two's complement.
    pub exponent: Bits<QUANTUM_BITS>,
    /// A whole number in packed BCD.
    pub digits: Lanes<PACKED>,
}

/// A decoded microinstruction. What its layout does not have, it does not do.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Instruction {
    pub delay: Bits<2>,
    pub flow: Flow,
    /// The flow is taken only if the test holds.
    pub conditional: Bit,
    /// An operand's code, a test, or the flags of an Enter.
    pub code: Bits<6>,
    /// The operand is one of the further entries.
    pub further: Bit,
    pub invert: Bit,
    pub target: Bits<PROGRAM_BITS>,
    /// The pointer takes the operand's address.
    pub points: Bit,
    pub enters: Bit,
    pub action: Action,
    /// The action sets L to its count, or sets I.
    pub limits: Bit,
    pub indexes: Bit,
    /// Its bits from 6 up also name a flag.
    pub number: Bits<NUMBER_BITS>,
    pub destination: Destination,
    pub left: Left,
    pub shift: Shift,
    pub subtract: Bit,
    pub double: Bit,
    pub store_digits: Bit,
    pub store_exponent: Bit,
    pub exponent: ExponentOp,
    /// It is a Step.
    pub steered: Bit,
    pub role: Role,
}

/// What the control asks of the datapath in one clock, by stage of the pipeline.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Orders {
    // Issue.
    pub address: Bits<FILE_BITS>,
    // Shift.
    pub source: Source,
    pub distance: Bits<COUNT_BITS>,
    // Prepare.
    pub double: Bit,
    pub negate: Bit,
    /// The left operand. With none of these it is zero.
    pub left_x: Bit,
    pub left_y: Bit,
    pub left_z: Bit,
    pub left_ten_z: Bit,
    /// Of Z, it has only the digits down to a result's last.
    pub left_is_head: Bit,
    /// The left operand is the register that the add stage is writing.
    pub left_is_sum: Bit,
    // Add.
    pub subtract: Bit,
    pub write_x: Bit,
    pub write_y: Bit,
    pub write_z: Bit,
    /// Z is multiplied by 10 where it stands.
    pub slide: Bit,
    pub store: Bit,
    pub register: Bits<REGISTER_BITS>,
}

/// All that the control sees of X, Y and Z. A digit is *high* from 5 up.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct View {
    // Of Z.
    pub negative: Bit,
    pub tens: Bits<4>,
    pub units: Bits<4>,
    pub tenths: Bits<4>,
    pub hundredths: Bits<4>,
    pub thousandths_high: Bit,
    /// The last of a result's digits.
    pub last: Bits<4>,
    pub guard: Bits<4>,
    pub after_guard: Bits<4>,
    /// Some digit is not zero: after the point, after half a result's digits, and after the guard digit.
    pub fraction: Bit,
    pub long: Bit,
    pub tail: Bit,
    // Of X, from 0 to 19, and of Y.
    pub x_tens: Bit,
    pub x_units: Bits<4>,
    pub x_tenths: Bits<4>,
    pub x_guard_high: Bit,
    pub y_guard_high: Bit,
}

/// What one turn of a loop does. Its step s is 0, ±1 or ±2.
#[derive(Clone, Copy, Debug, Default, PartialEq, LogicStruct)]
pub(crate) struct Turn {
    /// First Z is multiplied by 10: on to the next decade.
    pub advance: Bit,
    /// s is not 0.
    pub step: Bit,
    pub double: Bit,
    pub negative: Bit,
}
