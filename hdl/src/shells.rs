//! Puts the core, or the IEEE unit of this format, in a shell.

use super::bus::{Axi, Registers, Spi, SpiBoard, Tile, Wishbone};
use super::harness::{Chained, Harness};
use super::ieee::Ieee;
use crate::core::{Build, Core};
use crate::design::Shell;
use dekatron_model::any::Arithmetic;
use dekatron_parts::memory::Technology;
use rust_hdl::prelude::Block;

pub(crate) fn around(
    shell: Shell,
    arithmetic: Arithmetic,
    technology: Technology,
    build: Build,
) -> Box<dyn Block> {
    let registers = || Registers::new(arithmetic, technology, build);
    match shell {
        Shell::Bare if arithmetic.has_words() => Box::new(Ieee::built(technology, build)),
        Shell::Bare => Box::new(Core::built(technology, build)),
        Shell::Wishbone => Box::new(Wishbone::new(registers())),
        Shell::Axi => Box::new(Axi::new(registers())),
        Shell::Spi => Box::new(Spi::new(registers())),
        Shell::Tile => Box::new(Tile::new(Spi::new(registers()))),
        Shell::SpiOn(board) => Box::new(SpiBoard::new(board, Spi::new(registers()))),
        Shell::Pads => Box::new(Harness::on_pads(arithmetic, build)),
        Shell::Chain => Box::new(Chained::new(arithmetic, build)),
    }
}
