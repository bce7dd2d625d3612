//! The core as others take it: generated Verilog, the C driver, the example systems and FuseSoC.

mod axi;
mod bench;
#[path = "../common/checkout.rs"]
mod checkout;
mod driver;
mod export;
mod formal;
mod liberty;
mod patterns;
mod released;
mod robustness;
mod systems;
mod workspace;
