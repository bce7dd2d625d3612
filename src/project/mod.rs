//! Folders for other tools. Each kind's fixed files lie in a folder beside its module.

pub mod arduino;
mod slot;
pub mod tiny_tapeout;
pub mod vivado;

use crate::destination::save;
use anyhow::{ensure, Context, Result};
use std::fs;
use std::path::Path;

pub struct Project {
    /// Each file's path in the folder, and its text.
    pub files: Vec<(String, String)>,
    /// What the user should know and do next.
    pub advice: String,
}

impl Project {
    /// Of these templates, with each `@NAME@` replaced by its value.
    fn filled(templates: &[(&str, &str)], values: &[(&str, &str)], advice: &str) -> Self {
        // In one pass, so that no value is taken for a template.
        let fill = |template: &str| {
            let (mut text, mut rest) = (String::new(), template);
            while let Some((before, after)) = rest.split_once('@') {
                let named = |&(name, value): &(&str, &str)| {
                    Some((
                        value.to_owned(),
                        after.strip_prefix(name)?.strip_prefix('@')?,
                    ))
                };
                let (value, after) = values.iter().find_map(named).unwrap_or(("@".into(), after));
                (text, rest) = (text + before + &value, after);
            }
            text + rest
        };
        Self {
            files: Vec::from_iter(
                templates
                    .iter()
                    .map(|(path, text)| (fill(path), fill(text))),
            ),
            advice: fill(advice),
        }
    }

    /// Writes nothing if that would change a file that is there, unless `force` is set.
    pub fn write(&self, folder: &Path, force: bool) -> Result<()> {
        let files = self
            .files
            .iter()
            .map(|(name, text)| (folder.join(name), text));
        let is_same = |path: &Path, text: &str| {
            path.is_file() && fs::read(path).is_ok_and(|old| old == text.as_bytes())
        };
        let due = Vec::from_iter(files.filter(|(path, text)| !is_same(path, text)));
        let taken = due
            .iter()
            .filter(|(path, _)| path.symlink_metadata().is_ok());
        let taken = Vec::from_iter(taken.map(|(path, _)| path.display().to_string()));
        ensure!(
            force || taken.is_empty(),
            "nothing was written, as these files would change: {}. --force writes over them",
            taken.join(", ")
        );
        for parent in due.iter().filter_map(|(path, _)| path.parent()) {
            fs::create_dir_all(parent)
                .with_context(|| format!("cannot create {}", parent.display()))?;
        }
        due.iter().try_for_each(|(path, text)| save(path, text))
    }
}
