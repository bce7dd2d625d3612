//! Each operation's largest error, found by following its microinstructions.
//!
//! A routine that is a formula over subroutines needs nothing more: `follow` runs it on intervals,
//! and carries an error bound along with each number. Where a routine works on bare digits, it
//! names a lemma. `excerpt` then lists each way through that part, with its loops and thresholds,
//! and the lemma gives the error of that way.

mod control;
mod estimate;
mod excerpt;
mod float;
mod follow;
mod lemmas;
mod nearest;
mod state;

use dekatron_microprogram::assembler::Table;
use dekatron_microprogram::Program;
use dekatron_model::open::Op;
use follow::Follower;

/// The largest relative error of each pass, or `None` if no result of `op` rests on one.
///
/// It fails if an error can exceed what the microprogram tests it against, or if a result comes
/// from microinstructions that neither a formula nor a lemma covers.
pub(crate) fn of(program: &Program, op: Op) -> Result<Option<[f64; 2]>, String> {
    let mut follower = Follower::new(program, op);
    let special = follower.worst(Table::Special, false)?;
    let first = follower.worst(Table::Regular, false)?;
    let Some(first) = first.into_iter().chain(special).reduce(f64::max) else {
        return Ok(None);
    };
    let second = follower.worst(Table::Regular, true)?;
    Ok(second.map(|second| [first, second]))
}
