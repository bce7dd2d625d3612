//! The golden model against results that came from elsewhere.

use crate::{files, run};
use dekatron_sim::Model;

#[test]
fn the_model_passes_every_vector() {
    run::pass(|| Ok(Model), &[files::all(), files::undecided()].concat());
}
