//! The kinds of number.

/// The kind of a number. The discriminant is the code on the core's ports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Zero, subnormal or normal.
    Finite = 0,
    /// Plus or minus infinity.
    Infinite = 1,
    /// Not a number.
    Nan = 2,
}

impl Class {
    /// Each class with its name, in the order of the codes.
    pub const ALL: [(Self, &'static str); 3] = [
        (Self::Finite, "finite"),
        (Self::Infinite, "infinite"),
        (Self::Nan, "nan"),
    ];

    /// The code on the core's ports.
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// The class with this code; `None` for the reserved ones.
    pub fn from_code(code: u8) -> Option<Self> {
        Self::ALL.get(usize::from(code)).map(|&(class, _)| class)
    }
}
