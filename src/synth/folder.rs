//! The folder that a flow's tools run in.

use crate::destination::save;
use anyhow::{Context, Result};
use dekatron_sim::Tool;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

/// Tools get bare file names, so no folder's name reaches a script or a netlist, and the
/// WebAssembly builds, which see little else, find every file.
pub(super) struct Folder(PathBuf);

impl Folder {
    /// Makes the folder, if it is not there.
    pub fn create(path: &Path) -> Result<Self> {
        fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))?;
        Ok(Self(path.to_owned()))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn run(&self, tool: Tool, arguments: &[impl AsRef<OsStr>]) -> Result<()> {
        tool.run(tool.command().current_dir(&self.0).args(arguments))?;
        Ok(())
    }

    pub fn read(&self, name: &str) -> Result<Vec<u8>> {
        let path = self.path(name);
        fs::read(&path).with_context(|| format!("cannot read {}", path.display()))
    }

    pub fn write(&self, name: &str, text: &str) -> Result<()> {
        save(&self.path(name), text)
    }

    /// Removes the file, if it is there.
    pub fn remove(&self, name: &str) -> Result<()> {
        let path = self.path(name);
        if path.exists() {
            fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
        Ok(())
    }
}
