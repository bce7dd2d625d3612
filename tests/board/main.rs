//! The board's commands, as a user runs them, and each board's netlist.
#![cfg(unix)]

#[path = "../common/board_sim.rs"]
mod board_sim;
#[path = "../common/checkout.rs"]
mod checkout;
mod console;
mod handheld;
mod netlist;
mod pins;
mod port;
#[path = "../common/running.rs"]
mod running;
mod spi;
#[path = "../common/spi_server.rs"]
mod spi_server;
#[path = "../common/stored.rs"]
mod stored;
mod tools;

use std::process::{Command, Output};

fn dekatron(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dekatron"));
    command.args(arguments);
    command
}

/// What a command that must succeed prints.
#[track_caller]
fn success(command: &mut Command) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = command.output().unwrap();
    let stdout = String::from_utf8(stdout).unwrap();
    assert!(
        status.success(),
        "{stdout}{}",
        String::from_utf8_lossy(&stderr)
    );
    stdout
}

/// Checks that a command fails with `reason`, and prints no result.
#[track_caller]
fn failure(command: &mut Command, reason: &str) {
    let Output {
        status,
        stdout,
        stderr,
    } = command.output().unwrap();
    let stderr = String::from_utf8(stderr).unwrap();
    assert_eq!((status.code(), &stdout[..]), (Some(1), &[][..]), "{stderr}");
    assert!(stderr.contains(reason), "{stderr}");
}
