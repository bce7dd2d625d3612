//! The core or the IEEE unit as a slave on a processor's bus.
//!
//! A thin shell for each bus leads to `registers`, which runs a command. The operands and the result
//! are in one of two *sides*, `core_side` or `ieee_side`. This one source is compiled for each format.

mod axi;
mod core_side;
mod ieee_side;
mod registers;
mod spi;
mod spi_board;
mod storage;
#[cfg(test)]
mod tests;
mod tile;
mod wires;
mod wishbone;

use super::FORMAT;
pub(crate) use {
    axi::Axi, registers::Registers, spi::Spi, spi_board::SpiBoard, tile::Tile, wishbone::Wishbone,
};
