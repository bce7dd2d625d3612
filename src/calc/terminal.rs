//! Lines from a terminal, with editing, completion and a history.

use super::names::ROUNDINGS;
use crate::arithmetic::Arithmetic;
use anyhow::{Context, Result};
use dekatron_model::any::{Op, Unit};
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::history::DefaultHistory;
use rustyline::validate::Validator;
use rustyline::{CompletionType, Config, Editor, Helper};
use std::collections::VecDeque;
use std::path::PathBuf;

const HISTORY_LINES: usize = 1000;

pub(super) struct Terminal {
    editor: Editor<Names, DefaultHistory>,
    /// The calculator works without this file, so a failure to keep it is not reported.
    history: Option<PathBuf>,
    /// The lines of a paste that are still to be read.
    pasted: VecDeque<(String, bool)>,
}

impl Terminal {
    pub fn open(arithmetic: Arithmetic) -> Result<Self> {
        let config = Config::builder().completion_type(CompletionType::List);
        let mut editor = Editor::with_config(config.max_history_size(HISTORY_LINES)?.build())?;
        editor.set_helper(Some(Names(arithmetic)));
        let history = dirs::state_dir()
            .or_else(dirs::data_local_dir)
            .map(|folder| folder.join("dekatron"))
            .filter(|folder| std::fs::create_dir_all(folder).is_ok())
            .map(|folder| folder.join("history"));
        history.as_ref().map(|path| editor.load_history(path));
        Ok(Self {
            editor,
            history,
            pasted: VecDeque::new(),
        })
    }

    /// The next line, and true if it was pasted with others; `None` after Ctrl-D.
    pub fn line(&mut self, prompt: &str) -> Result<Option<(String, bool)>> {
        while self.pasted.is_empty() {
            let text = match self.editor.readline(prompt) {
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(None),
                text => text.context("cannot read the terminal")?,
            };
            let is_pasted = text.trim().contains(['\r', '\n']);
            for line in text.split(['\r', '\n']) {
                self.editor.add_history_entry(line)?;
                self.pasted.push_back((line.to_owned(), is_pasted));
            }
            self.history
                .as_ref()
                .map(|path| self.editor.append_history(path));
        }
        Ok(self.pasted.pop_front())
    }
}

/// Completes the names of functions, units and modes.
struct Names(Arithmetic);

impl Helper for Names {}
impl Highlighter for Names {}
impl Validator for Names {}
impl Hinter for Names {
    type Hint = String;
}

impl Completer for Names {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let start = line[..cursor]
            .trim_end_matches(|c: char| c.is_ascii_alphanumeric())
            .len();
        let functions = (Vec::from_iter(self.0.operations().map(Op::name)))
            .into_iter()
            .chain(ROUNDINGS.map(|rounding| rounding.0))
            .map(|name| format!("{name}("));
        let settings = Unit::names()
            .into_iter()
            .chain(self.0.modes().iter().map(|mode| mode.name()));
        let names = functions.chain(settings.filter(|_| start == 0).map(str::to_owned));
        Ok((
            start,
            names
                .filter(|name| name.starts_with(&line[start..cursor]))
                .collect(),
        ))
    }
}
