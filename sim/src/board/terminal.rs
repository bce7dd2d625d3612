//! The simulated board behind a pseudo-terminal.

use super::bridge::Bridge;
use crate::Error;
use rustix::event::{poll, PollFd, PollFlags, Timespec};
use rustix::fs::{fcntl_setfl, open, Mode, OFlags};
use rustix::io::{fcntl_setfd, Errno, FdFlags};
use rustix::pty::{grantpt, openpt, ptsname, unlockpt, OpenptFlags};
use rustix::termios::{ioctl_tiocnxcl, tcgetattr, tcsetattr, OptionalActions};
use std::os::fd::OwnedFd;

/// Cycles in a serial bit. The real 434 would spend nearly all the time waiting for the line.
const DIVISOR: u32 = 16;
/// Cycles simulated between looks at the terminal.
const SLICE: u32 = 1000;
/// The longest that one step waits for the terminal.
const PATIENCE: Timespec = Timespec {
    tv_sec: 0,
    tv_nsec: 100_000_000,
};

/// The whole board design, simulated in this process and driven through its serial pins by
/// whatever opens [`path`](Self::path). The simulated USB bridge obeys XON and XOFF.
pub struct SimulatedBoard {
    bridge: Bridge,
    master: OwnedFd,
    /// Held open so that the terminal outlives each program that uses it.
    slave: OwnedFd,
    path: String,
}

impl SimulatedBoard {
    /// A board that has just been plugged in.
    pub fn new() -> Result<Self, Error> {
        Self::open().map_err(|cause| Error::io("make a pseudo-terminal")(cause.into()))
    }

    fn open() -> Result<Self, Errno> {
        let master = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        fcntl_setfd(&master, FdFlags::CLOEXEC)?;
        grantpt(&master)?;
        unlockpt(&master)?;
        let path = ptsname(&master, Vec::new())?;
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let slave = open(&path, flags, Mode::empty())?;
        // On macOS the master takes no setting until the slave has been opened.
        fcntl_setfl(&master, OFlags::NONBLOCK)?;
        // A terminal that echoes would type the board's own output back at it.
        let mut settings = tcgetattr(&slave)?;
        settings.make_raw();
        tcsetattr(&slave, OptionalActions::Now, &settings)?;
        Ok(Self {
            bridge: Bridge::new(DIVISOR),
            master,
            slave,
            path: path.to_string_lossy().into_owned(),
        })
    }

    /// The device to open, as if it were the board's serial port.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// Runs the board for a moment, or waits a moment if it is idle. Call it in a loop.
    pub fn step(&mut self) -> Result<(), Error> {
        // The clock stops while nobody reads the output, so that none is lost.
        if self.bridge.received.is_empty() {
            self.bridge.run(SLICE)?;
        }
        match self.exchange() {
            Ok(()) | Err(Errno::AGAIN | Errno::INTR) => Ok(()),
            Err(cause) => Err(Error::io(format_args!("use {}", self.path))(cause.into())),
        }
    }

    fn exchange(&mut self) -> Result<(), Errno> {
        if !self.bridge.received.is_empty() {
            self.wait(PollFlags::OUT)?;
            let written = rustix::io::write(&self.master, &self.bridge.received)?;
            self.bridge.received.drain(..written);
        } else if self.bridge.is_idle() {
            self.wait(PollFlags::IN)?;
        }
        if self.bridge.to_send.is_empty() {
            let mut typed = [0; 256];
            let count = rustix::io::read(&self.master, &mut typed)?;
            self.bridge.to_send.extend(&typed[..count]);
        }
        Ok(())
    }

    fn wait(&self, event: PollFlags) -> Result<(), Errno> {
        // A real port forgets a killed program's claim to it when the last user closes it.
        ioctl_tiocnxcl(&self.slave)?;
        poll(&mut [PollFd::new(&self.master, event)], Some(&PATIENCE)).map(drop)
    }
}
