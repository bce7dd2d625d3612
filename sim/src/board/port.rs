//! The back end for a board on a serial port.

use crate::backend::{Answer, Backend};
use crate::ports::unfit;
use crate::Error;
use dekatron_hdl::open::protocol;
use dekatron_hdl::Board;
use dekatron_model::any::{Request, Settings};
use serialport::{ClearBuffer, SerialPort, SerialPortBuilder};
use std::io::{self, ErrorKind};
use std::time::{Duration, Instant};
use std::{env, fs};

/// A message is sent again if nothing at all comes back in this time.
const SILENCE: Duration = Duration::from_millis(1000);
/// It is sent again too if what came back is no answer, and nothing follows in this time.
const PAUSE: Duration = Duration::from_millis(250);
/// How long a device has to show that it is the board.
const GREETING_LIMIT: Duration = Duration::from_secs(3);
/// How long the board has to get one answer through.
const REQUEST_LIMIT: Duration = Duration::from_secs(6);
/// How long it has if it is seen to be busy with text typed earlier.
const BACKLOG_LIMIT: Duration = Duration::from_secs(30);
/// Only this much of what was heard is kept. An answer is far shorter.
const KEPT: usize = 4096;

/// A board with Dekatron's bitstream. A damaged message is sent again, and never gives a result.
pub struct Port {
    line: Box<dyn SerialPort>,
    path: String,
    heard: Vec<u8>,
}

impl Port {
    /// Opens the port at `path`, and checks that the board is there and speaks this protocol.
    pub fn open(path: &str) -> Result<Self, Error> {
        let mut port = Self::connect(path)?;
        match port.greet()? {
            protocol::VERSION => Ok(port),
            other => Err(Error::Device(format!(
                "the board on {path} speaks protocol {other} and this program speaks {}; \
                 `dekatron flash` loads the bitstream that matches",
                protocol::VERSION
            ))),
        }
    }

    /// Asks the board at `path` which version of the protocol it speaks.
    pub fn protocol_version(path: &str) -> Result<u32, Error> {
        Self::connect(path)?.greet()
    }

    /// How to open the console at `path`.
    #[doc(hidden)]
    pub fn settings(path: &str) -> SerialPortBuilder {
        let device = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        serialport::new(path, baud(env::consts::OS, &device.to_string_lossy()))
    }

    fn connect(path: &str) -> Result<Self, Error> {
        let open = || {
            let line = Self::settings(path).open()?;
            line.clear(ClearBuffer::Input).map(|()| line)
        };
        Ok(Self {
            line: open().map_err(|cause| Error::Device(not_opened(path, &cause)))?,
            path: path.to_owned(),
            heard: Vec::new(),
        })
    }

    fn greet(&mut self) -> Result<u32, Error> {
        let version = self.ask(&[protocol::ENQUIRY], GREETING_LIMIT, version)?;
        version.ok_or_else(|| {
            let symptom = match self.heard.is_empty() {
                true => "does not answer",
                false => "answers, but not as a Dekatron board",
            };
            Error::Device(format!(
                "{} {symptom}; `dekatron flash` loads the console, and a board with two \
                 ports has it on the second",
                self.path
            ))
        })
    }

    /// Sends `message` until `answer` finds its answer in what has come back, or the time is up.
    fn ask<T>(
        &mut self,
        message: &[u8],
        limit: Duration,
        answer: impl Fn(&[u8]) -> Option<T>,
    ) -> Result<Option<T>, Error> {
        self.heard.clear();
        let started = Instant::now();
        let mut attempts = 0;
        while started.elapsed() < allowed(limit, attempts, &self.heard) {
            self.send(message).map_err(|cause| self.lost(&cause))?;
            attempts += 1;
            let mut patience = SILENCE;
            while started.elapsed() < allowed(limit, attempts, &self.heard)
                && self.listen(patience).map_err(|cause| self.lost(&cause))?
            {
                if let Some(found) = answer(&self.heard) {
                    return Ok(Some(found));
                }
                patience = PAUSE;
            }
        }
        Ok(None)
    }

    fn send(&mut self, message: &[u8]) -> io::Result<()> {
        self.line.set_timeout(SILENCE)?;
        self.line.write_all(message)
    }

    /// Adds to `heard`; false if nothing came.
    fn listen(&mut self, patience: Duration) -> io::Result<bool> {
        self.line.set_timeout(patience)?;
        let mut news = [0; 1024];
        let count = match self.line.read(&mut news) {
            Ok(0) => return Err(ErrorKind::UnexpectedEof.into()),
            Err(cause) if cause.kind() == ErrorKind::TimedOut => return Ok(false),
            other => other?,
        };
        let is_text = |byte: &&u8| ![protocol::XON, protocol::XOFF].contains(byte);
        self.heard.extend(news[..count].iter().filter(is_text));
        self.heard.drain(..self.heard.len().saturating_sub(KEPT));
        Ok(true)
    }

    fn lost(&self, cause: &io::Error) -> Error {
        Error::Device(format!(
            "lost {} ({cause}); was the board unplugged?",
            self.path
        ))
    }
}

impl Backend for Port {
    /// Every operation beyond `base` has a value at 1, so a board that finds that invalid lacks it.
    fn evaluate(&mut self, request: &Request) -> Result<Answer, Error> {
        let (op, unit) = (request.op, request.arithmetic());
        let answer = self.compute(request)?;
        let probe = Request::new(op, &[unit.integer(1); 2], Settings::default());
        let is_invalid = |answer: &Answer| answer.outcome == unit.invalid();
        if op.is_base() || !is_invalid(&answer) || !is_invalid(&self.compute(&probe)?) {
            return Ok(answer);
        }
        Err(Error::Device(format!(
            "the board on {} lacks {op}; `dekatron synth --only all` builds one that has it",
            self.path
        )))
    }
}

impl Port {
    fn compute(&mut self, request: &Request) -> Result<Answer, Error> {
        let request = &(*request).try_into().map_err(unfit)?;
        let decode = |heard: &[u8]| protocol::decode(request, heard);
        let outcome = self.ask(&protocol::encode(request), REQUEST_LIMIT, decode)?;
        outcome
            .map(|outcome| Answer::new(outcome.into(), None))
            .ok_or_else(|| {
                Error::Device(match self.heard.is_empty() {
                    true => format!("the board on {} has stopped answering", self.path),
                    false => format!(
                        "every answer from {} was damaged; check the cable, \
                     and that no other program reads the port",
                        self.path
                    ),
                })
            })
    }
}

/// macOS refuses a speed for a pseudo-terminal, and with 0 `serialport` sets none.
fn baud(system: &str, device: &str) -> u32 {
    let number = device.strip_prefix("/dev/ttys").map(str::parse::<u32>);
    match (system, number) {
        ("macos", Some(Ok(_))) => 0,
        _ => Board::BAUD,
    }
}

/// The time to wait in all. More prompts than our own damaged messages can explain come from a
/// console that is still working through text typed earlier, which is slow in simulation.
fn allowed(limit: Duration, attempts: usize, heard: &[u8]) -> Duration {
    let prompts = heard.windows(2).filter(|run| run == b"> ").count();
    match prompts > attempts + 1 {
        true => BACKLOG_LIMIT,
        false => limit,
    }
}

/// The version in the greetings that were heard. A greeting has no check, so a version other than
/// ours counts only when it has been heard twice running.
fn version(heard: &[u8]) -> Option<u32> {
    let heard = String::from_utf8_lossy(heard);
    let greetings = heard.split(protocol::GREETING).skip(1);
    let versions: Vec<u32> = greetings
        .filter_map(|rest| rest.split_once("\r\n")?.0.parse().ok())
        .collect();
    match versions[..] {
        [.., protocol::VERSION] => Some(protocol::VERSION),
        [.., earlier, last] if earlier == last => Some(last),
        _ => None,
    }
}

fn not_opened(path: &str, cause: &serialport::Error) -> String {
    use serialport::ErrorKind::{Io, NoDevice};
    match cause.kind() {
        Io(ErrorKind::NotFound) => format!("there is no port {path}; is the board plugged in?"),
        Io(ErrorKind::PermissionDenied) => format!(
            "no permission to use {path}; join the group that owns it \
             (`sudo usermod -aG dialout $USER` on Debian) and log in again"
        ),
        NoDevice if cfg!(unix) => format!("{path} is busy; close the other program that uses it"),
        _ => format!("cannot open {path} as a serial port: {cause}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_strange_version_must_be_heard_twice() {
        let heard = |versions: &[&str]| {
            let greeting = |version| format!("{}{version}\r\n> ", protocol::GREETING);
            version(versions.iter().map(greeting).collect::<String>().as_bytes())
        };
        assert_eq!(heard(&["1"]), Some(1));
        assert_eq!(heard(&["9"]), None);
        assert_eq!(heard(&["9", "1"]), Some(1));
        assert_eq!(heard(&["9", "?", "9"]), Some(9));
    }

    #[test]
    fn only_a_pseudo_terminal_of_macos_gets_no_speed() {
        assert_eq!(baud("macos", "/dev/ttys004"), 0);
        assert_eq!(baud("macos", "/dev/tty.usbserial-101"), 115_200);
        assert_eq!(baud("linux", "/dev/pts/4"), 115_200);
    }

    #[test]
    fn missing_permission_comes_with_its_cure() {
        let cause = io::Error::from(ErrorKind::PermissionDenied).into();
        let message = not_opened("/dev/ttyUSB1", &cause);
        assert!(message.starts_with("no permission to use /dev/ttyUSB1; join the group"));
    }
}
