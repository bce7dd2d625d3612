//! Angle units.

use crate::names;

/// An angle unit. The discriminant is the code on the core's request port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// Radians.
    #[default]
    Rad = 0,
    /// Degrees.
    Deg = 1,
    /// Gradians: 400 to the turn.
    Grad = 2,
    /// Multiples of pi radians: 2 to the turn.
    Pirad = 3,
}

impl Unit {
    /// Every unit, in the order of the codes.
    pub const ALL: &[Self] = &[Self::Rad, Self::Deg, Self::Grad, Self::Pirad];

    /// The code on the core's request port.
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// The name in request lines.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Rad => "rad",
            Self::Deg => "deg",
            Self::Grad => "grad",
            Self::Pirad => "pirad",
        }
    }

    /// Other names in common use, which are read as well.
    pub const fn aliases(self) -> &'static [&'static str] {
        match self {
            Self::Rad => &["radian", "radians"],
            Self::Deg => &["degree", "degrees", "°"],
            Self::Grad => &["grads", "gradian", "gradians", "gon"],
            Self::Pirad => &[],
        }
    }

    /// How many make half a turn; `None` for radians, where that is pi.
    pub const fn half_turn(self) -> Option<u8> {
        match self {
            Self::Rad => None,
            Self::Deg => Some(180),
            Self::Grad => Some(200),
            Self::Pirad => Some(1),
        }
    }
}

names::named!(
    Unit,
    "angle unit",
    [(
        "grade",
        "'grad' (400 to the turn) or 'deg' (360 to the turn)"
    )]
);
