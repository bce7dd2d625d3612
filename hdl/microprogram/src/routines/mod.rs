//! The routines, one file a family. docs/microprogram.md says how to write one.
//!
//! An operation starts with |x| in the accumulator and in `FIRST`, |y| in `SECOND`, and the sign
//! of x in the flag `Negative`. It ends at `ROUND` with an exact result, or at `FINISH` or
//! `FINISH_SUM` with one that is within its error bound.

mod arithmetic;
mod circular;
mod comparison;
mod counting;
mod error_function;
mod exact_power;
mod exponential;
mod factorial;
mod family;
mod float;
mod gamma;
mod hyperbolic;
mod ieee;
mod inverse_circular;
mod inverse_hyperbolic;
mod logarithm;
mod near_one;
mod polynomial;
mod power;
mod products;
mod quick_circular;
mod quotient;
mod recommended;
mod reduction;
mod remainder;
mod request;
mod root;
mod rotation;
mod rounding;
mod scaling;
mod series;
mod special;
mod whole;

use super::assembler::Assembler;
use super::constants::Constants;
pub use family::{COSINE, RECIPROCAL, TANGENT};
pub use rounding::{Bounds, LOGARITHM};

/// What every routine is written with.
mod prelude {
    pub(super) use super::float::*;
    pub(super) use super::quotient::*;
    pub(super) use super::rounding::{FINISH, FINISH_SIGNED, FINISH_SUM, ROUND, ROUND_SIGNED};
    pub(super) use super::special::*;
    pub(super) use crate::assembler::loops::{idle, step};
    pub(super) use crate::assembler::mark::{Form, Lemma, Mark, Method, Reading};
    pub(super) use crate::assembler::operand::Register::{X, Y, Z};
    pub(super) use crate::assembler::operand::{
        twice, Label, Laps, PerPass, Slot, ALWAYS, AT_I, NOUGHT, OPERAND, QX, QY, TALLY, X_EXPONENT,
    };
    pub(super) use crate::assembler::Resource;
    pub(super) use crate::assembler::{limits, Assembler, Table};
    pub(super) use crate::constants::*;
    pub(super) use crate::isa::dimensions::{up, Dimensions};
    pub(super) use crate::isa::instruction::Fact::*;
    pub(super) use crate::isa::instruction::Flag::{Negative, Power, Sticky, Wide};
    pub(super) use crate::isa::instruction::Role::*;
    pub(super) use crate::isa::instruction::Shape::*;
    pub(super) use crate::isa::instruction::Shift::{Count as K, Decade as J};
    pub(super) use crate::isa::instruction::Status::*;
    pub(super) use crate::isa::instruction::{Action, Flag, Left, Shift};
    pub(super) use crate::maths::Series;
    pub(super) use dekatron_model::open::Op;
}

pub(super) fn write(a: &mut Assembler, c: &Constants, bounds: Bounds) {
    request::write(a, c);
    special::write(a, c);
    float::write(a, c);
    quotient::write(a, c);
    whole::write(a, c);
    rounding::write(a, c, bounds);
    series::write(a);
    arithmetic::write(a, c);
    comparison::write(a);
    remainder::write(a);
    scaling::write(a, c);
    factorial::write(a, c);
    root::write(a, c);
    exponential::write(a, c);
    logarithm::write(a, c);
    power::write(a, c);
    exact_power::write(a, c);
    near_one::write(a, c);
    circular::write(a, c);
    family::write(a, c);
    inverse_circular::write(a, c);
    hyperbolic::write(a, c);
    inverse_hyperbolic::write(a, c);
    if a.has_further {
        polynomial::write(a);
        products::write(a, c);
        recommended::write(a, c);
        error_function::write(a, c);
        gamma::write(a, c);
        counting::write(a, c);
    }
    if a.features.own_starts {
        ieee::write(a, c);
    }
}
