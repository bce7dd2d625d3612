//! The core as a slave on a processor's bus: one block of registers, and a thin shell for each bus.

mod axi;
mod map;
mod registers;
mod storage;
#[cfg(test)]
mod tests;
mod wishbone;

pub(crate) use {axi::Axi, wishbone::Wishbone};
