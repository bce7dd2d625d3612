//! Where a command puts the file that it generates.

use anyhow::{Context, Result};
use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use tempfile::NamedTempFile;

/// Linux follows no more symbolic links than this.
const MAX_LINKS: usize = 40;

#[derive(clap::Args)]
pub struct Destination {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Destination {
    pub fn write(&self, text: &str) -> Result<ExitCode> {
        match self.output.as_ref().filter(|path| path.as_os_str() != "-") {
            Some(path) => save(path, text)?,
            None => io::stdout().write_all(text.as_bytes())?,
        }
        Ok(ExitCode::SUCCESS)
    }
}

/// Writes a file. If that fails, as on a full disk, what was there is kept.
pub fn save(path: &Path, text: &str) -> Result<()> {
    let saved = match (fs::metadata(path), linked(path)) {
        (Ok(old), Some(file)) if old.is_file() => replace(&file, &old, text),
        (Err(error), Some(file)) if error.kind() == ErrorKind::NotFound => {
            beside(&file).and_then(|new| {
                complete(new, text)?
                    .persist(&file)
                    .map(drop)
                    .map_err(Into::into)
            })
        }
        // A device, a pipe, or a file that is open already.
        _ => fs::write(path, text),
    };
    saved.with_context(|| format!("cannot write {}", path.display()))
}

/// The name at the end of `path`'s symbolic links, unless it stands for an open file, as `/dev/stdout` does.
fn linked(path: &Path) -> Option<PathBuf> {
    let mut path = std::path::absolute(path).ok()?;
    for _ in 0..MAX_LINKS {
        let folder = path.parent()?.canonicalize().ok()?;
        if folder.starts_with("/proc") || folder.starts_with("/dev/fd") {
            break;
        }
        match path.read_link() {
            Ok(target) => path = folder.join(target),
            Err(_) => return Some(path),
        }
    }
    None
}

fn replace(path: &Path, old: &Metadata, text: &str) -> io::Result<()> {
    // Renaming would get past a file's being read-only.
    let file = File::options().write(true).open(path)?;
    let twin = beside(path).ok().filter(|new| succeeds(new.as_file(), old));
    if let Some(new) = twin {
        if complete(new, text)?.persist(path).is_ok() {
            return Ok(());
        }
    }
    overwrite(file, &fs::read(path).unwrap_or_default(), text)
}

/// A new file in the folder of `path`, which is removed unless it is given a name.
fn beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().expect("the path is absolute");
    // With the permissions of any new file, not the private ones of a temporary file.
    tempfile::Builder::new().make_in(folder, |name| File::create_new(name))
}

fn complete(new: NamedTempFile, text: &str) -> io::Result<NamedTempFile> {
    new.as_file().write_all(text.as_bytes())?;
    // Some file systems report a full disk only now.
    new.as_file().sync_data()?;
    Ok(new)
}

/// Gives `new` the owner and permissions of `old`. False if it cannot take its place in every way.
fn succeeds(new: &File, old: &Metadata) -> bool {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{fchown, MetadataExt};
        if old.nlink() > 1 || fchown(new, Some(old.uid()), Some(old.gid())).is_err() {
            return false;
        }
    }
    new.set_permissions(old.permissions()).is_ok()
}

/// Writes in place. The `old` bytes keep their room until the end, so that they can be put back.
fn overwrite(mut file: File, old: &[u8], text: &str) -> io::Result<()> {
    let written = file.write_all(text.as_bytes());
    if written.is_err() {
        let changed = old.len().min(file.stream_position()? as usize);
        file.rewind()?;
        file.write_all(&old[..changed])?;
    }
    let length = if written.is_ok() {
        text.len()
    } else {
        old.len()
    };
    file.set_len(length as u64).and(written)
}
