//! One step of an in-process simulation.

use crate::Error;
use rust_hdl::prelude::Block;

/// The boards settle in about ten passes. Logic that needs this many has a loop.
const PASSES: usize = 100;

/// Lets a change of `design`'s inputs run its course.
pub(crate) fn settle(design: &mut (impl Block + ?Sized)) -> Result<(), Error> {
    let is_still = |_| {
        design.update_all();
        !design.has_changed()
    };
    match (0..PASSES).any(is_still) {
        true => Ok(()),
        false => Err(Error::Hardware("has logic that does not settle".to_owned())),
    }
}
