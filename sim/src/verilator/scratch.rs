//! A temporary folder that goes even if this process is killed.

use crate::Error;
use std::path::Path;
use std::process::Child;
use tempfile::TempDir;

pub(super) struct Scratch {
    folder: TempDir,
    janitor: Option<Child>,
}

impl Scratch {
    pub fn new() -> Result<Self, Error> {
        let folder = tempfile::tempdir().map_err(Error::io("make a temporary folder"))?;
        let janitor = janitor(folder.path());
        Ok(Self { folder, janitor })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // Waiting closes its input first.
        let _ = self.janitor.as_mut().map(Child::wait);
    }
}

/// A process that removes `folder` when its input ends, as it does when this one dies. A library
/// must leave the handling of Ctrl-C to its program, and no destructor runs then.
#[cfg(unix)]
fn janitor(folder: &Path) -> Option<Child> {
    use std::os::unix::process::CommandExt;
    use std::process::{Command, Stdio};

    // A compiler may still be writing there at the first try.
    const SCRIPT: &str = r#"read _; rm -rf "$1" 2>/dev/null || { sleep 1; rm -rf "$1"; }"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", SCRIPT, "sh"]).arg(folder);
    // In a group of its own, Ctrl-C does not reach it.
    shell.process_group(0).stdin(Stdio::piped()).spawn().ok()
}

#[cfg(not(unix))]
fn janitor(_: &Path) -> Option<Child> {
    None
}
