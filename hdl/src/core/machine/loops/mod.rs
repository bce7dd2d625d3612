//! The state machines that steer the inner loops, so that a loop spends no clocks on branches.

pub(super) mod divider;
pub(crate) mod multiplier;
pub(crate) mod predictor;
pub(crate) mod selector;
pub(super) mod tally;
