//! The routines that only the IEEE unit has. docs/ieee.md has the plan.
//!
//! There a request can start at a routine of its own, with the operands as they came: the digits in
//! X and Y, the shifts that normalise them in K and J, and the exponents of their first digits in
//! `X_EXPONENT` and E. `QX` and `QY` are the exponents as written.

mod as_written;
mod cohort;
mod nan;
mod product;

use super::prelude::*;
use super::request::{BINARY, UNARY};
use crate::isa::opcodes::{opcode, ADDEND_CODE, UNASSIGNED_CODE};
use dekatron_model::ieee::Op::{Fma, Quantize};

pub(super) fn write(a: &mut Assembler, c: &Constants) {
    as_written::write(a, c);
    product::write(a);
    cohort::write(a, c);
    nan::write(a);

    for &op in Op::ALL {
        let code = opcode(op.into());
        a.start_at(code, start(op));
        match rule(op) {
            Some(rule) => a.enter(Table::Exact, code, rule.into()),
            None => a.never(Table::Exact, code),
        }
    }
    for (code, start) in [
        (opcode(Quantize), as_written::QUANTIZE),
        (opcode(Fma), product::FIRST_HALF),
        (ADDEND_CODE, product::SECOND_HALF),
        (UNASSIGNED_CODE, INVALID),
    ] {
        a.start_at(code, start);
    }
    // These end without the core's routines, and only the sum of `fma` can need an exponent found.
    let own = [Op::Mul.into(), Op::Abs.into(), Quantize, Fma].map(opcode);
    for code in own.into_iter().chain([ADDEND_CODE]) {
        a.never(Table::Regular, code);
        a.never(Table::Special, code);
    }
    a.never(Table::Exact, opcode(Quantize));
    a.never(Table::Exact, opcode(Fma));
    a.enter(Table::Exact, ADDEND_CODE, product::AT_PREFERRED.into());
}

fn start(op: Op) -> Label {
    match op {
        Op::Add | Op::Sub => as_written::SUM,
        Op::Mul => product::PRODUCT,
        Op::Min | Op::Max => as_written::EXTREME,
        Op::Abs => as_written::ABS,
        _ if op.arity() == 1 => UNARY,
        _ => BINARY,
    }
}

/// Finds the preferred exponent of an exact result, if one can need it.
fn rule(op: Op) -> Option<Label> {
    use cohort::*;
    Some(match op {
        Op::Add | Op::Sub | Op::Rem | Op::Fmod | Op::Mod | Op::Hypot => LESSER,
        Op::Mul => product::AT_PREFERRED,
        Op::Div => DIFFERENCE,
        Op::Sqrt | Op::SqrtBabylonian => HALF,
        Op::Cbrt => THIRD,
        Op::Rootn => NTH,
        Op::Pow | Op::Pown | Op::Powr => MULTIPLE,
        Op::Rsqrt => MINUS_HALF,
        Op::Compound => GROWN,
        Op::Scaleb => SCALED,
        Op::Round => PLACES,
        Op::Min | Op::Max => CHOSEN,
        // `abs` keeps its operand's. `nextup` and `nextdown` always round, and so have the least.
        Op::Abs | Op::Nextup | Op::Nextdown => return None,
        _ => AT_ZERO,
    })
}
