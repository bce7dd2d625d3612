//! The designs that run on a board, and where their ready-made files lie.

use crate::report::Usage;
use dekatron_hdl::boards::{self, Description, Wiring};
use dekatron_hdl::{board_verilog, handheld_verilog, spi_board_verilog, Build};

/// One of the designs, on one board.
#[derive(Clone, Copy)]
pub struct Calculator {
    pub board: &'static Description,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub enum Kind {
    /// Behind a serial port.
    Console,
    Handheld(&'static Wiring),
    /// The IEEE unit, for a microcontroller.
    Spi(&'static Wiring),
}

impl Calculator {
    pub fn console(board: &'static Description) -> Self {
        let kind = Kind::Console;
        Self { board, kind }
    }

    pub fn handheld(board: &'static Description) -> Result<Self, Usage> {
        Self::wired(board, Kind::Handheld, "the handheld")
    }

    pub fn spi(board: &'static Description) -> Result<Self, Usage> {
        Self::wired(board, Kind::Spi, "the SPI slave")
    }

    fn wired(
        board: &'static Description,
        kind: fn(&'static Wiring) -> Kind,
        noun: &str,
    ) -> Result<Self, Usage> {
        let kind = board.handheld.as_ref().map(kind);
        kind.map(|kind| Self { board, kind }).ok_or_else(|| {
            let wired = boards::ALL.iter().filter(|it| it.handheld.is_some());
            Usage(format!(
                "{noun} has no pins on the {}; it is built for --board {}",
                board.title,
                Vec::from_iter(wired.map(|it| it.name)).join(" or ")
            ))
        })
    }

    pub fn handhelds() -> impl Iterator<Item = Self> {
        boards::ALL
            .iter()
            .filter_map(|board| Self::handheld(board).ok())
    }

    /// What scripts/bitstream.sh calls it.
    pub fn name(&self) -> String {
        let prefix = match self.kind {
            Kind::Console => "",
            Kind::Handheld(_) => "handheld-",
            Kind::Spi(_) => "spi-",
        };
        format!("{prefix}{}", self.board.name)
    }

    /// Whether it is what the commands take when no option names another.
    pub fn is_default(&self) -> bool {
        self.name() == boards::DEFAULT.name
    }

    /// The path in bitstreams/ of one of its files.
    pub fn place(&self, file: &str) -> String {
        match self.is_default() {
            true => file.to_owned(),
            false => format!("{}/{file}", self.name()),
        }
    }

    pub fn module(&self) -> &'static str {
        match self.kind {
            Kind::Console => "dekatron_board",
            Kind::Handheld(_) => "dekatron_handheld",
            Kind::Spi(_) => "dekatron_spi_board",
        }
    }

    pub fn verilog(&self, build: Build) -> String {
        match self.kind {
            Kind::Console => board_verilog(self.board, build),
            Kind::Handheld(_) => handheld_verilog(self.board, build),
            Kind::Spi(_) => spi_board_verilog(self.board, build),
        }
    }

    pub fn constraints(&self) -> String {
        match self.kind {
            Kind::Console => self.board.constraints(),
            Kind::Handheld(wiring) => self.board.handheld_constraints(wiring),
            Kind::Spi(wiring) => self.board.spi_constraints(wiring),
        }
    }

    pub fn clock_hz(&self) -> u32 {
        match self.kind {
            Kind::Handheld(_) => self.board.handheld_hz(),
            _ => self.board.clock_hz(),
        }
    }
}
