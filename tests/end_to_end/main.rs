//! The golden model and the core, from request to result.

mod cycles;
mod files;
mod golden;
mod identities;
mod layers;
mod run;
mod simulators;
mod symmetry;
mod vectors;
