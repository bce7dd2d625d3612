//! Requests, their outcomes, and vectors that pair the two.

use super::arithmetic::{Arithmetic, Datum};
use super::settings::Settings;
use crate::eight_modes::Mode;
use crate::op::{core, Op};
use crate::unit::Unit;
use std::fmt;

/// One operation to compute. As a line: `quantize 2.175 0.01 half-down`.
///
/// The operands are in the order they are written, and all of one arithmetic. An operation ignores
/// those that it does not have, and the unit if it has no angle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    pub op: Op,
    pub x: Datum,
    pub y: Datum,
    pub z: Datum,
    pub unit: Unit,
    pub mode: Mode,
}

/// A result with its flags. As text: `2.17 inexact`.
pub type Outcome = super::outcome::Outcome<Datum>;

/// A request with the outcome that it must have. As a line: `ln 0 -> -inf divide-by-zero`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vector {
    pub request: Request,
    pub expected: Outcome,
}

impl Request {
    /// The request for `op` on `operands`; those that are not given are zero.
    ///
    /// # Panics
    /// If there is no operand, for the first tells the arithmetic.
    pub fn new(op: impl Into<Op>, operands: &[Datum], Settings { unit, mode }: Settings) -> Self {
        let zero = || operands[0].arithmetic().integer(0);
        let [x, y, z] = [0, 1, 2].map(|at| operands.get(at).copied().unwrap_or_else(zero));
        Self {
            op: op.into(),
            x,
            y,
            z,
            unit,
            mode,
        }
    }

    pub const fn arithmetic(&self) -> Arithmetic {
        self.x.arithmetic()
    }

    /// The operands that its operation has.
    pub fn operands(&self) -> impl Iterator<Item = Datum> + Clone {
        [self.x, self.y, self.z].into_iter().take(self.op.arity())
    }

    /// This request as one for `op`, if it serves as that: those of `sqrt` serve `sqrt-babylonian` too.
    pub fn for_op(self, op: impl Into<Op>) -> Option<Self> {
        let (op, roots) = (
            op.into(),
            [core::Op::Sqrt, core::Op::SqrtBabylonian].map(Op::Core),
        );
        (self.op == op || [self.op, op] == roots).then_some(Self { op, ..self })
    }

    /// The same values and settings in another arithmetic of the same format.
    pub fn under(self, arithmetic: Arithmetic) -> Self {
        let [x, y, z] = [self.x, self.y, self.z].map(|it| arithmetic.datum(it.value()));
        Self { x, y, z, ..self }
    }
}

impl Vector {
    pub const fn new(request: Request, expected: Outcome) -> Self {
        Self { request, expected }
    }

    /// As [`Request::for_op`].
    pub fn for_op(self, op: impl Into<Op>) -> Option<Self> {
        Some(Self::new(self.request.for_op(op)?, self.expected))
    }
}

/// The line that reads back to the same request, bit for bit. It names no default setting.
impl fmt::Display for Request {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.op)?;
        self.operands().try_for_each(|it| write!(f, " {it:#}"))?;
        if self.unit != Unit::default() {
            write!(f, " {}", self.unit)?;
        }
        if self.mode != Mode::default() {
            write!(f, " {}", self.mode)?;
        }
        Ok(())
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.value {
            Datum::Value(number) => write!(f, "{number}")?,
            Datum::Word(word) => write!(f, "{word:#}")?,
        }
        self.flags.names().try_for_each(|name| write!(f, " {name}"))
    }
}

impl fmt::Display for Vector {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} -> {}", self.request, self.expected)
    }
}
