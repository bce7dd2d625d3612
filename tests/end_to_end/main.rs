//! The golden model and the core, from request to result.

mod builds;
#[path = "../common/checkout.rs"]
mod checkout;
mod counting;
mod cycles;
mod docs;
mod error_bounds;
mod files;
mod further;
mod golden;
mod identities;
mod ieee;
mod layers;
mod records;
mod run;
mod screen;
mod simulators;
#[path = "../common/stored.rs"]
mod stored;
mod symmetry;
mod vectors;
