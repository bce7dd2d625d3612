//! What a request need not name.

use crate::eight_modes::Mode;
use crate::unit::Unit;
use crate::{names, ParseError};
use std::fmt;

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
        self.among(words, Mode::find, Mode::choices)
    }

    /// The same, among the modes that `find` knows.
    pub(super) fn among<'a, M: Into<Mode>>(
        self,
        words: impl IntoIterator<Item = &'a str>,
        find: fn(&str) -> Result<Option<M>, ParseError>,
        modes: fn() -> Vec<names::Choice>,
    ) -> Result<Self, ParseError> {
        let (mut unit, mut mode) = (None, None);
        for word in words {
            if let Some(named) = Unit::find(word)? {
                choose(&mut unit, named)?;
            } else if let Some(named) = find(word)? {
                choose(&mut mode, named.into())?;
            } else {
                let choices = [Unit::choices(), modes()].concat();
                return Err(names::unknown("unit or rounding mode", word, &choices));
            }
        }
        Ok(Self::new(
            unit.unwrap_or(self.unit),
            mode.unwrap_or(self.mode),
        ))
    }
}

fn choose<T: Copy + PartialEq + fmt::Display>(
    slot: &mut Option<T>,
    named: T,
) -> Result<(), ParseError> {
    match slot.replace(named) {
        Some(earlier) if earlier != named => Err(ParseError::conflict(earlier, named)),
        _ => Ok(()),
    }
}
