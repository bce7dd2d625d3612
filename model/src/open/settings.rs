//! Angle units, and the settings that a request need not name.

use crate::{names, Mode, ParseError};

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

/// The unit and mode of a request that names none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The unit of angles.
    pub unit: Unit,
    /// The rounding mode.
    pub mode: Mode,
}

impl Settings {
    /// Settings with this unit and mode.
    pub const fn new(unit: Unit, mode: Mode) -> Self {
        Self { unit, mode }
    }

    /// These settings, changed by `words`: at most one unit and one mode, in either order.
    pub fn with<'a>(self, words: impl IntoIterator<Item = &'a str>) -> Result<Self, ParseError> {
        let (mut unit, mut mode) = (None, None);
        for word in words {
            if let Some(named) = Unit::find(word)? {
                choose(&mut unit, named)?;
            } else if let Some(named) = Mode::find(word)? {
                choose(&mut mode, named)?;
            } else {
                let choices = [Unit::choices(), Mode::choices()].concat();
                return Err(names::unknown("unit or rounding mode", word, &choices));
            }
        }
        Ok(Self {
            unit: unit.unwrap_or(self.unit),
            mode: mode.unwrap_or(self.mode),
        })
    }
}

fn choose<T: Copy + PartialEq + std::fmt::Display>(
    slot: &mut Option<T>,
    named: T,
) -> Result<(), ParseError> {
    match slot.replace(named) {
        Some(earlier) if earlier != named => Err(ParseError::conflict(earlier, named)),
        _ => Ok(()),
    }
}
