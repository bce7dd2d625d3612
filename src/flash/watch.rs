//! Running a loader in view of the user, and for a limited time.

use anyhow::{Context, Result};
use std::io::{self, Read, Write};
use std::process::{Command, ExitStatus};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

/// How often a silent program is asked whether it has ended.
const GLANCE: Duration = Duration::from_millis(20);

pub struct Run {
    /// Nothing if it was stopped at the time limit.
    pub status: Option<ExitStatus>,
    /// All that it printed, on both of its outputs.
    pub said: String,
}

/// Runs `command`, and copies what it prints to standard error as it comes.
pub fn run(mut command: Command, limit: Duration) -> Result<Run> {
    let (mut reader, writer) = io::pipe().context("cannot make a pipe")?;
    command.stdout(writer.try_clone()?).stderr(writer);
    let mut child = command
        .spawn()
        .with_context(|| format!("cannot run {}", command.get_program().to_string_lossy()))?;
    // The pipe ends only when our own copies of its writing end are gone.
    drop(command);

    let (sender, printed) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = [0; 1024];
        while let Ok(count @ 1..) = reader.read(&mut bytes) {
            if sender.send(bytes[..count].to_vec()).is_err() {
                break;
            }
        }
    });

    let (started, mut said) = (Instant::now(), Vec::new());
    let status = loop {
        if started.elapsed() > limit {
            child.kill()?;
            child.wait()?;
            break None;
        }
        match printed.recv_timeout(GLANCE) {
            Ok(bytes) => {
                // Progress that nobody can see is no reason to stop in mid-write.
                let _ = io::stderr().write_all(&bytes);
                said.extend(bytes);
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => match child.try_wait()? {
                Some(status) => break Some(status),
                None => thread::sleep(GLANCE),
            },
        }
    };
    let said = String::from_utf8_lossy(&said).into_owned();
    Ok(Run { status, said })
}
