//! The byte that stands for each action in the ROM's table of keys.

use super::Action::{self, *};
use dekatron_model::open::Op;

/// A code below this is an opcode of the core, with `BINARY` added if it takes two operands.
pub const OPERATIONS_END: u8 = 0x80;
/// Of the codes that compute, only those of binary operations have this bit.
pub const BINARY: u8 = 0x40;
/// Of the prefixes, only the shifts have these bits. They are the offset of their layer in the table.
pub const LAYER: u8 = 0x60;
/// The code of a digit or the point is this plus its character.
pub const TYPED: u8 = 0x80;
/// The code that sets a unit is this plus the unit's.
pub const UNITS: u8 = 0x88;
/// The keys that want a digit, in the order of their codes from `OPERATIONS_END` on, with their
/// names on the display.
pub const PROMPTS: [(Action, &str); 5] = [
    (Store, "sto"),
    (Recall, "rcl"),
    (Fix, "fix"),
    (Sci, "sci"),
    (Eng, "eng"),
];
/// The operations that may follow `STO` or `RCL`, in the order of their opcodes from zero on.
pub const OPERATORS: [&str; 4] = [" +", " -", " *", " /"];
const _: () = assert!(
    Op::Add.code() == 0 && Op::Sub.code() == 1 && Op::Mul.code() == 2 && Op::Div.code() == 3
);
/// The prefix of `STO` and an operation is this plus the opcode. Those of `RCL` follow. No key has
/// these meanings, so they may share their codes with actions.
pub const STORE_ARITHMETIC: u8 = OPERATIONS_END + PROMPTS.len() as u8;

/// The rest, in the order of their codes from `OTHERS_START` on.
const OTHERS: [Action; 20] = [
    Nothing,
    Exponent,
    ChangeSign,
    Backspace,
    Enter,
    Swap,
    RollDown,
    RollUp,
    LastX,
    Pi,
    E,
    ClearStack,
    ClearMemories,
    All,
    NextMode,
    Square,
    Reciprocal,
    WholePart,
    FractionalPart,
    Percent,
];
pub const OTHERS_START: u8 = UNITS + 4;
const _: () = assert!(OTHERS_START + OTHERS.len() as u8 <= code_of_shift(1));

const fn code_of_shift(layer: u8) -> u8 {
    OPERATIONS_END + 32 * layer
}

pub fn code(action: Action) -> u8 {
    let place = |found: Option<usize>| found.expect("every action is listed") as u8;
    match action {
        Operate(op) if op.arity() == 2 => BINARY + op.code(),
        Operate(op) => op.code(),
        Shift(layer) => code_of_shift(layer),
        Digit(digit) => TYPED + b'0' + digit,
        Point => TYPED + b'.',
        SetUnit(unit) => UNITS + unit.code(),
        Store | Recall | Fix | Sci | Eng => {
            OPERATIONS_END + place(PROMPTS.iter().position(|prompt| prompt.0 == action))
        }
        _ => OTHERS_START + place(OTHERS.iter().position(|&other| other == action)),
    }
}
