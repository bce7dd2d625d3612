//! The operations: the core's, in its table, and those that only the IEEE unit has.

pub(crate) mod core;
pub mod ports;

use crate::names;
use crate::unit::Unit;

/// An operation of the IEEE unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Op {
    /// An operation of the core, at the same opcode.
    Core(core::Op),
    /// `fma`: x y + z, rounded once.
    Fma,
    /// `quantize`: x rounded to the exponent of y.
    Quantize,
}

impl Op {
    /// Every operation, in the order of the opcodes.
    pub const ALL: &[Self] = &{
        let cores = core::Op::ALL.len();

        let mut all = [Self::Fma; core::Op::ALL.len() + 2];
        let mut code = 0;
        while code < cores {
            all[code] = Self::Core(core::Op::ALL[code]);
            code += 1;
        }
        all[cores + 1] = Self::Quantize;
        all
    };

    /// A small number that no other operation has, for tables and sets.
    #[doc(hidden)]
    pub const fn index(self) -> usize {
        match self {
            Self::Core(op) => op.index(),
            Self::Fma => ports::CORE_INDICES as usize,
            Self::Quantize => ports::CORE_INDICES as usize + 1,
        }
    }

    /// The opcode on the unit's request port.
    pub const fn code(self) -> u8 {
        self.ports(Unit::Rad).0
    }

    /// The operation with this opcode; of those that share one, the first.
    pub fn from_code(code: u8) -> Option<Self> {
        Self::from_ports(code, 0).map(|(op, _)| op)
    }

    /// What `req_op` and `req_unit` carry to ask for it, with its angles in `unit`.
    pub const fn ports(self, unit: Unit) -> (u8, u8) {
        ports::of(self.index() as u8, unit.code())
    }

    /// The operation and the angle unit that these values of `req_op` and `req_unit` ask for.
    pub fn from_ports(opcode: u8, unit: u8) -> Option<(Self, Unit)> {
        let asked = Self::ALL
            .iter()
            .flat_map(|&op| Unit::ALL.iter().map(move |&unit| (op, unit)));
        { asked }.find(|&(op, angle)| op.ports(angle) == (opcode, unit))
    }

    /// The same operation of the core, if the core has it.
    pub const fn of_core(self) -> Option<core::Op> {
        match self {
            Self::Core(op) => Some(op),
            _ => None,
        }
    }

    /// Whether a build has it unless told otherwise.
    pub const fn is_base(self) -> bool {
        !matches!(self, Self::Core(op) if !op.is_base())
    }

    /// The name in request lines.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Core(op) => op.name(),
            Self::Fma => "fma",
            Self::Quantize => "quantize",
        }
    }

    /// Other names in common use, which are read as well.
    pub const fn aliases(self) -> &'static [&'static str] {
        match self {
            Self::Core(op) => op.aliases(),
            Self::Fma => &[],
            Self::Quantize => &["quantise"],
        }
    }

    /// The operands' usual letters, in the order they are written. They go to ports x, y and z.
    pub const fn operands(self) -> &'static [&'static str] {
        match self {
            Self::Core(op) => op.operands(),
            Self::Fma => &["x", "y", "z"],
            Self::Quantize => &["x", "y"],
        }
    }

    /// How many operands it takes: from one to three.
    pub const fn arity(self) -> usize {
        self.operands().len()
    }

    /// True if an operand or the result is an angle, so that the unit matters.
    pub const fn has_angle(self) -> bool {
        matches!(self, Self::Core(op) if op.has_angle())
    }

    /// What it computes, in a few words.
    pub const fn meaning(self) -> &'static str {
        match self {
            Self::Core(op) => op.meaning(),
            Self::Fma => "x * y + z, rounded once",
            Self::Quantize => "x rounded to y's exponent",
        }
    }

    /// The operands that do not raise `invalid`, signalling NaNs apart; poles are among them.
    pub const fn domain(self) -> &'static str {
        match self {
            Self::Core(op) => op.domain(),
            Self::Fma => "all but 0 * inf, inf + -inf",
            Self::Quantize => "result fits; no or two inf",
        }
    }
}

impl From<core::Op> for Op {
    fn from(op: core::Op) -> Self {
        Self::Core(op)
    }
}

names::named!(Op, "operation", core::AMBIGUOUS_OPS, |op| Some(
    op.meaning()
));
