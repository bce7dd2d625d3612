//! A simulated board to talk to.

use crate::running::Running;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

/// A running `dekatron board-sim`.
pub struct BoardSim {
    _process: Running,
    /// Of its pseudo-terminal.
    pub path: String,
}

impl BoardSim {
    pub fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_dekatron"));
        command
            .arg("board-sim")
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut process = Running(command.spawn().unwrap());
        let mut lines = BufReader::new(process.0.stdout.as_mut().unwrap()).lines();
        let path = lines.next().unwrap().unwrap();
        Self {
            _process: process,
            path,
        }
    }
}
