//! The core as others take it: generated Verilog, the C driver, the example systems and FuseSoC.

mod axi;
mod bench;
#[cfg(unix)]
#[path = "../common/board_sim.rs"]
mod board_sim;
#[path = "../common/checkout.rs"]
mod checkout;
mod chip;
mod driver;
mod export;
#[path = "../common/figures.rs"]
mod figures;
mod formal;
mod ieee_robustness;
#[cfg(unix)]
mod library;
mod patterns;
mod picorv32;
mod processors;
mod released;
mod robustness;
#[cfg(unix)]
#[path = "../common/running.rs"]
mod running;
mod spi;
#[cfg(unix)]
#[path = "../common/spi_server.rs"]
mod spi_server;
mod systems;
mod workspace;
