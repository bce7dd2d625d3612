//! `--port` and a terminal against `board-sim`, and `--port` against lines and devices that fail.

use crate::board_sim::BoardSim;
use crate::checkout::in_checkout;
use crate::{dekatron, failure, success};
use dekatron_sim::{Port, Tool};
use serialport::{SerialPort, TTYPort};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{fs, thread};

const MOMENT: Duration = Duration::from_millis(10);

impl BoardSim {
    fn open(&self, timeout: Duration) -> TTYPort {
        Port::settings(&self.path)
            .timeout(timeout)
            .open_native()
            .unwrap()
    }

    /// Types `keys`, and reads on until the screen shows `expected`.
    fn type_until(&self, keys: &str, expected: &str) {
        let mut terminal = self.open(Duration::from_secs(30));
        terminal.write_all(keys.as_bytes()).unwrap();
        let mut screen = String::new();
        while !screen.ends_with(expected) {
            let mut byte = [0];
            assert!(terminal.read_exact(&mut byte).is_ok(), "{screen:?}");
            screen.push(byte[0].into());
        }
    }
}

fn eval(port: &str) -> Command {
    dekatron(&["eval", "--port", port, "sin", "30", "deg"])
}

/// Runs `test` on a port whose far end answers with `device`, given what it has just been sent.
fn with_device(mut device: impl FnMut(&[u8]) -> Vec<u8> + Send, test: impl FnOnce(&str)) {
    /// Stops the device even if the test fails.
    struct Stop<'a>(&'a AtomicBool);
    impl Drop for Stop<'_> {
        fn drop(&mut self) {
            self.0.store(true, Ordering::Relaxed);
        }
    }

    let (mut far, near) = TTYPort::pair().unwrap();
    far.set_timeout(MOMENT).unwrap();
    let stopped = &AtomicBool::new(false);
    thread::scope(|scope| {
        let _stop = Stop(stopped);
        scope.spawn(move || {
            while !stopped.load(Ordering::Relaxed) {
                let answer = device(&read_some(&mut far));
                far.write_all(&answer).unwrap();
            }
        });
        test(&near.name().unwrap());
    });
}

fn read_some(port: &mut TTYPort) -> Vec<u8> {
    let mut bytes = [0; 256];
    let count = port.read(&mut bytes).unwrap_or(0);
    bytes[..count].to_vec()
}

/// Checks `count` vectors, evenly spread, of each vector file.
fn check_vectors(count: usize) {
    let board = BoardSim::start();
    let sample = tempfile::NamedTempFile::new().unwrap();
    for file in fs::read_dir(in_checkout("tests/vectors")).unwrap() {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        let vectors = text
            .lines()
            .filter(|line| !line.starts_with('#') && line.contains("->"));
        let vectors = Vec::from_iter(vectors);
        let stride = (vectors.len() / count).max(1);
        for vector in vectors.iter().skip(stride / 2).step_by(stride) {
            writeln!(&sample, "{vector}").unwrap();
        }
    }
    success(dekatron(&["check", "--port", &board.path]).arg(sample.path()));
}

#[test]
fn check_passes_a_few_vectors_of_every_file() {
    check_vectors(2);
}

#[test]
#[ignore = "slow"]
fn check_passes_many_vectors_of_every_file() {
    check_vectors(30);
}

#[test]
fn a_program_finds_its_footing_and_leaves_the_console_as_it_was() {
    let board = BoardSim::start();
    board.type_until("2 3 floor\r1 2 swap drop drop\r9 sq", "floor");
    assert_eq!(success(&mut eval(&board.path)), "0.5\n");
    failure(
        &mut dekatron(&["eval", "--port", &board.path, "gamma", "5"]),
        "lacks gamma",
    );
    let version = success(&mut dekatron(&["ping", "--port", &board.path]));
    assert_eq!(version, "Dekatron protocol 1\n");
    board.type_until("/ atan\r", "0.5880026035475675 inexact\r\nfloor> ");
}

#[test]
fn damage_in_either_direction_is_retried() {
    /// Drops, doubles and changes one byte each, far enough apart to hit different attempts.
    fn damage(bytes: &[u8], count: &mut usize, places: [usize; 3]) -> Vec<u8> {
        let damaged = bytes.iter().flat_map(|&byte| {
            *count += 1;
            match places.iter().position(|place| place == count) {
                Some(0) => vec![],
                Some(1) => vec![byte, byte],
                Some(_) => vec![byte ^ 1],
                None => vec![byte],
            }
        });
        damaged.collect()
    }

    for (outward, inward) in [([10, 55, 100], [0; 3]), ([0; 3], [30, 60, 90])] {
        let board = BoardSim::start();
        board.type_until("\r", "> \r\n> ");
        let mut line = board.open(MOMENT);
        let (mut sent, mut received) = (0, 0);
        let cable = |bytes: &[u8]| {
            line.write_all(&damage(bytes, &mut sent, outward)).unwrap();
            damage(&read_some(&mut line), &mut received, inward)
        };
        with_device(cable, |port| assert_eq!(success(&mut eval(port)), "0.5\n"));
        assert!(sent > 3 * 46, "only {sent} bytes were sent");
    }
}

#[test]
#[ignore = "slow"]
fn a_device_that_is_no_working_board_is_named() {
    let greeting = |version| format!("Dekatron protocol {version}\r\n> ").into_bytes();
    let answer = |sent: &[u8], text: Vec<u8>| if sent.is_empty() { vec![] } else { text };
    let refused = |device: &(dyn Fn(&[u8]) -> Vec<u8> + Sync), reason| {
        with_device(device, |port| failure(&mut eval(port), reason));
    };
    thread::scope(|scope| {
        scope.spawn(|| refused(&|_| vec![], "does not answer"));
        scope.spawn(|| refused(&<[u8]>::to_vec, "not as a Dekatron board"));
        scope.spawn(|| refused(&|_| b"$GPGGA\r\n".to_vec(), "not as a Dekatron board"));
        scope.spawn(|| refused(&|sent| answer(sent, greeting(2)), "speaks protocol 2"));
        scope.spawn(|| refused(&|sent| answer(sent, greeting(1)), "was damaged"));
    });
}

#[test]
fn a_port_that_cannot_be_used_is_named() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let path = file.path().to_str().unwrap();
    failure(&mut eval(path), "as a serial port");
    failure(
        &mut eval(&format!("{path}-missing")),
        "is the board plugged in?",
    );

    let board = BoardSim::start();
    let _terminal = board.open(MOMENT);
    failure(&mut eval(&board.path), "is busy");
}

#[test]
fn unplugging_ends_a_batch_with_an_error() {
    let board = BoardSim::start();
    let mut command = dekatron(&["batch", "--port", &board.path]);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut batch = command.spawn().unwrap();
    let mut requests = batch.stdin.take().unwrap();
    let mut answers = BufReader::new(batch.stdout.take().unwrap()).lines();
    writeln!(requests, "add 1 2").unwrap();
    assert_eq!(answers.next().unwrap().unwrap(), "3");
    drop(board);
    writeln!(requests, "add 3 4").unwrap();
    drop(requests);
    let output = batch.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("unplugged"));
}

#[test]
#[ignore = "needs picocom"]
fn picocom_gets_an_answer() {
    const PICOCOM: Tool = Tool::debian("picocom", "picocom");
    let board = BoardSim::start();
    let mut command = PICOCOM.command();
    command.args(["--quiet", "--baud", "115200", "--exit-after", "5000"]);
    command.args(["--initstring", "30 deg sin\r", &board.path]);
    let screen = PICOCOM.run(&mut command).unwrap().stdout;
    let screen = String::from_utf8(screen).unwrap();
    assert!(screen.ends_with("30 deg sin\r\n0.5\r\ndeg> "), "{screen:?}");
}
