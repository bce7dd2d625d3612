//! A trace of the core, for people to read.

mod certain;
mod figures;
mod page;
mod phrases;
mod picture;
mod precision;
mod story;
mod table;
#[cfg(test)]
mod tests;

pub use phrases::PHRASES;
pub use picture::picture;
pub use story::text;
pub use table::Telling;

use dekatron_hdl::trace::{Event, Loop, Method};
use dekatron_model::open::Op;

/// The loop of `event`, if it is worth a table or a drawing. A product, a quotient or a remainder
/// is that only where it is the operation itself.
fn featured(event: &Event, op: Op) -> Option<&Loop> {
    let run = match event {
        Event::Loop(run) => run,
        Event::Arithmetic(arithmetic) => arithmetic.working.as_ref()?,
        _ => return None,
    };
    let is_featured = match run.method {
        Method::Product => op == Op::Mul,
        Method::Division => op == Op::Div,
        Method::Remainder => matches!(op, Op::Rem | Op::Fmod | Op::Mod),
        Method::Wholeness => false,
        _ => matches!(event, Event::Loop(_)),
    };
    is_featured.then_some(run)
}

/// A caption without its remark.
fn equation_of(caption: &str) -> &str {
    caption.rsplit(": ").next().unwrap_or(caption)
}

/// Such as `tan x = -cot r`.
fn identity(op: Op, left_to_compute: Op, negative: bool) -> String {
    let sign = if negative { "-" } else { "" };
    format!("{op} x = {sign}{left_to_compute} r")
}
