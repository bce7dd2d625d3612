//! The Alchitry Cu's ready-made SPI bitstream, at its pins.

use crate::netlist;
use crate::spi_server::{served, Server};
use dekatron_embedded::{Angle, Unit64};
use dekatron_hdl::boards::DEFAULT;

#[test]
#[ignore = "needs verilator, yosys and fpga-icestorm"]
fn the_cus_bitstream_serves_a_master() {
    let (top, name) = ("dekatron_spi_board", "spi-alchitry-cu");
    let (netlist, cells) = netlist::ice40(DEFAULT, &format!("{name}/dekatron.bin"), name, top);
    let program = served(top, DEFAULT.oscillator_hz / DEFAULT.clock_hz())
        .file("chip.v", netlist)
        .file("cells.v", cells)
        .options([
            "-DNO_ICE40_DEFAULT_ASSIGNMENTS",
            "--no-timing",
            "-CFLAGS",
            "-DON_BOARD",
        ]);
    let unit = Unit64::new(Server::start(&program.build().unwrap()));
    unit.set_angle(Angle::Deg);
    assert_eq!(unit.value(32).tan().get(), "0.6248693519093275".parse());
    assert_eq!(unit.value("19.99").fma(3, "0.03").get(), "60.00".parse());
    assert_eq!(unit.value(2).pow("0.5").get(), "1.414213562373095".parse());
}
