//! A simulated SPI slave as a device of embedded-hal, by way of `spi_server.cpp`.

use crate::running::Running;
use dekatron_sim::Verilated;
use embedded_hal::spi::{ErrorKind, ErrorType, Operation, SpiDevice};
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

/// The slave `top`, as yet with no Verilog and no program around it.
pub fn at_pins(top: &str) -> Verilated {
    Verilated::new(top)
        .file("spi_pins.h", include_str!("spi_pins.h"))
        .options(["--prefix", "Vslave", "-MAKEFLAGS", "OPT_FAST=-O1"])
}

/// The same in the server. The slave divides its clock by `divider`.
pub fn served(top: &str, divider: u32) -> Verilated {
    let define = format!("-DCLOCK_DIVIDER={divider}");
    at_pins(top)
        .file("server.cpp", include_str!("spi_server.cpp"))
        .options(["-CFLAGS", &define])
}

pub struct Server(pub Running);

impl Server {
    pub fn start(program: &Path) -> Self {
        let mut command = Command::new(program);
        Self(Running(
            command
                .stdin(Stdio::piped())
                .stdout(Stdio::piped())
                .spawn()
                .unwrap(),
        ))
    }

    pub fn tell(&mut self, line: &str) {
        let input = self.0 .0.stdin.as_mut().unwrap();
        input.write_all(format!("{line}\n").as_bytes()).unwrap();
    }
}

impl ErrorType for Server {
    type Error = ErrorKind;
}

impl SpiDevice for Server {
    fn transaction(&mut self, operations: &mut [Operation<u8>]) -> Result<(), ErrorKind> {
        let [Operation::TransferInPlace(bytes)] = operations else {
            panic!("the driver sends one frame at a time")
        };
        self.tell(&String::from_iter(
            bytes.iter().map(|it| format!("{it:02x}")),
        ));
        let mut line = String::new();
        BufReader::new(self.0 .0.stdout.as_mut().unwrap())
            .read_line(&mut line)
            .unwrap();
        for (at, byte) in bytes.iter_mut().enumerate() {
            *byte = u8::from_str_radix(&line[2 * at..][..2], 16).unwrap();
        }
        Ok(())
    }
}
