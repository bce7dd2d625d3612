//! The `dekatron` program, run as a user runs it.

mod advice;
mod batch;
mod bench;
mod bounds;
mod builds;
mod calc;
mod check;
#[path = "../common/checkout.rs"]
mod checkout;
mod eval;
mod explain;
#[path = "../common/figures.rs"]
mod figures;
mod formats;
mod help;
mod ieee;
mod links;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod output;
mod program;
#[cfg(unix)]
#[path = "../common/running.rs"]
mod running;
mod sweep;
mod tables;
#[cfg(unix)]
mod terminal;
