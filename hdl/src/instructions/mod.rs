//! The IEEE unit as RISC-V instructions: one block executes them, and a thin adapter serves each
//! processor. The encoding is in `dekatron_model::registers::instructions`.

mod cfu;
mod converter;
mod executor;
mod pcpi;
#[cfg(test)]
mod tests;

pub(crate) use {cfu::Cfu, pcpi::Pcpi};
