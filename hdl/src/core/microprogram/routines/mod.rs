//! The routines, one file a family.
//!
//! An operation starts with |x| in the accumulator and in `FIRST`, |y| in `SECOND`, and the sign
//! of x in the flag `Negative`. It ends at `ROUND` with an exact result, or at `FINISH` or
//! `FINISH_SUM` with one that is within its error bound.
//!
//! Errors in comments are relative, and given as `first pass | second pass`.

mod arithmetic;
mod circular;
mod exponential;
mod float;
mod hyperbolic;
mod inverse_circular;
mod inverse_hyperbolic;
mod logarithm;
mod power;
mod reduction;
mod request;
mod root;
mod rounding;
mod series;
mod special;

use super::assembler::Assembler;
use super::constants::Constants;
pub(crate) use rounding::Bounds;

/// What every routine is written with.
mod prelude {
    pub(super) use super::float::*;
    pub(super) use super::rounding::{FINISH, FINISH_SUM, ROUND};
    pub(super) use super::special::*;
    pub(super) use crate::core::isa::instruction::Shift::{Count as K, Decade as J};
    pub(super) use crate::core::isa::instruction::Test::*;
    pub(super) use crate::core::isa::instruction::{Action, ExponentOp, Flag, Left, Shift, When};
    pub(super) use crate::core::microprogram::assembler::line::Mark;
    pub(super) use crate::core::microprogram::assembler::operand::Register::{X, Y, Z};
    pub(super) use crate::core::microprogram::assembler::operand::{Label, PerPass, Slot, OPERAND};
    pub(super) use crate::core::microprogram::assembler::{Assembler, Table};
    pub(super) use crate::core::microprogram::constants::*;
    pub(super) use crate::core::microprogram::maths::Series;
    pub(super) use crate::trace::Method;
    pub(super) use dekatron_model::open::Op;
}

pub(super) fn write(a: &mut Assembler, c: &Constants, bounds: Bounds) {
    request::write(a, c);
    a.reserve_tables();
    special::write(a, c);
    float::write(a, c);
    rounding::write(a, c, bounds);
    series::write(a, c);
    arithmetic::write(a);
    root::write(a, c);
    exponential::write(a, c);
    logarithm::write(a, c);
    power::write(a, c, bounds);
    reduction::write(a, c);
    circular::write(a, c);
    inverse_circular::write(a, c);
    hyperbolic::write(a, c);
    inverse_hyperbolic::write(a, c);
}
