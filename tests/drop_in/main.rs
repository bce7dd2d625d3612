//! The core as others take it: generated Verilog, the C driver, the example systems and FuseSoC.

mod axi;
mod bench;
#[cfg(unix)]
#[path = "../common/board_sim.rs"]
mod board_sim;
#[path = "../common/checkout.rs"]
mod checkout;
mod driver;
mod export;
#[path = "../common/figures.rs"]
mod figures;
mod formal;
mod ieee_robustness;
mod liberty;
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
mod systems;
mod workspace;
