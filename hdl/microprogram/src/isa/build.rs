//! What a user chooses of a core.

use super::contents::{Contents, Features};
use super::dimensions::Dimensions;
use super::opcodes::{opcode, Opcodes};
use super::size::Size;
use dekatron_model::open::Op;
use dekatron_model::{ieee, Format};

/// A core or an IEEE unit to order: its size, the operations that it has, and a unit's format.
///
/// Ports and opcodes are the same in every build. An operation that is left out gives NaN and
/// `invalid`, and the routines, constants and logic that only it needs are left out too. Only
/// the IEEE unit has `fma` and `quantize`, so a core passes over those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Build {
    size: Size,
    opcodes: Opcodes,
    format: Format,
}

impl Build {
    /// With the operations of the family `base`, which are those that [are so](Op::is_base).
    pub const fn new(size: Size) -> Self {
        Self {
            size,
            opcodes: Opcodes::BASE,
            format: Format::DECIMAL64,
        }
    }

    /// With every operation.
    #[must_use]
    pub const fn with_all(self) -> Self {
        self.with_opcodes(Opcodes::ALL)
    }

    /// With these operations and no others.
    #[must_use]
    pub fn only(self, operations: impl IntoIterator<Item = impl Into<ieee::Op>>) -> Self {
        self.with_opcodes(operations.into_iter().map(|op| opcode(op.into())).collect())
    }

    /// An IEEE unit in this format, in place of decimal64.
    #[must_use]
    pub const fn with_format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Its size.
    pub const fn size(self) -> Size {
        self.size
    }

    /// The format of an IEEE unit. A core is always decimal64.
    pub const fn format(self) -> Format {
        self.format
    }

    /// Whether `operation` is built in.
    pub fn has(self, operation: impl Into<ieee::Op>) -> bool {
        self.opcodes.has(opcode(operation.into()))
    }

    /// What a core has, in the order of the opcodes.
    pub fn operations(self) -> impl Iterator<Item = Op> {
        Op::ALL.iter().copied().filter(move |&op| self.has(op))
    }

    /// What an IEEE unit has, in the order of the opcodes.
    pub fn ieee_operations(self) -> impl Iterator<Item = ieee::Op> {
        let all = ieee::Op::ALL.iter().copied();
        all.filter(move |&op| self.has(op))
    }

    #[doc(hidden)]
    pub const fn core(self) -> Contents {
        Contents {
            opcodes: self.opcodes.of_core(),
            is_roomy: matches!(self.size, Size::Standard),
            ..Contents::CORE
        }
    }

    #[doc(hidden)]
    pub fn ieee(self) -> Contents {
        Contents {
            dim: Dimensions::of(self.format),
            features: Features::IEEE,
            opcodes: self.opcodes.of_ieee(),
            is_roomy: self.core().is_roomy && self.opcodes.has_made(),
        }
    }

    #[doc(hidden)]
    #[must_use]
    pub const fn with_opcodes(self, opcodes: Opcodes) -> Self {
        Self { opcodes, ..self }
    }
}

impl Default for Build {
    fn default() -> Self {
        Self::new(Size::default())
    }
}

impl From<Size> for Build {
    fn from(size: Size) -> Self {
        Self::new(size)
    }
}
