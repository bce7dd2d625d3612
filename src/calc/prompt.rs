//! The calculator's prompt.

use super::Expression;
use crate::input::Source;
use crate::report;
use anyhow::{Context, Result};
use dekatron_model::open::{Decimal, Mode, Op, Settings, Unit};
use dekatron_sim::open::Backend;
use rustyline::completion::Completer;
use rustyline::error::ReadlineError;
use rustyline::{CompletionType, Config, Editor, Helper, Highlighter, Hinter, Validator};
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::ExitCode;

const HISTORY_LINES: usize = 1000;

/// Answers one expression a line from standard input: with line editing if that is a terminal.
pub fn converse(backend: Box<dyn Backend>, settings: Settings, json: bool) -> Result<ExitCode> {
    let mut calculator = Calculator {
        backend,
        settings,
        json,
        last: None,
        failed: false,
    };
    if io::stdin().is_terminal() {
        calculator.at_terminal()?;
        return Ok(ExitCode::SUCCESS);
    }
    report::reader_has_gone(calculator.at_pipe())?;
    Ok(report::status(!calculator.failed))
}

struct Calculator {
    backend: Box<dyn Backend>,
    settings: Settings,
    json: bool,
    last: Option<Decimal>,
    failed: bool,
}

impl Calculator {
    fn at_terminal(&mut self) -> Result<()> {
        let config = Config::builder()
            .auto_add_history(true)
            .completion_type(CompletionType::List);
        let mut editor = Editor::with_config(config.max_history_size(HISTORY_LINES)?.build())?;
        editor.set_helper(Some(Names));
        // The calculator works without a history file, so a failure to keep one is not reported.
        let folder = dirs::state_dir()
            .or_else(dirs::data_local_dir)
            .map(|folder| folder.join("dekatron"));
        let history = folder
            .filter(|folder| std::fs::create_dir_all(folder).is_ok())
            .map(|folder| folder.join("history"));
        history.as_ref().map(|path| editor.load_history(path));
        report::note("Type an expression, or `help`. Ctrl-D ends.");
        loop {
            let line = match editor
                .readline(&format!("{} {}> ", self.settings.unit, self.settings.mode))
            {
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(()),
                line => line.context("cannot read the terminal")?,
            };
            history.as_ref().map(|path| editor.append_history(path));
            if self.obey(&line, None)?.is_break() {
                return Ok(());
            }
        }
    }

    fn at_pipe(&mut self) -> Result<()> {
        for line in Source::open(Path::new("-"))?.lines()? {
            let line = line?;
            match line.text {
                Ok(text) if self.obey(&text, Some(line.number))?.is_break() => break,
                Ok(_) => {}
                Err(bad) => self.fail(bad.into(), Some(line.number))?,
            }
        }
        Ok(())
    }

    fn obey(&mut self, line: &str, number: Option<u64>) -> Result<ControlFlow<()>> {
        let command = line
            .split('#')
            .next()
            .unwrap_or_default()
            .trim()
            .to_lowercase();
        match command.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            ["quit" | "exit"] => return Ok(ControlFlow::Break(())),
            ["help" | "?"] => help()?,
            ["angle" | "round", ref words @ ..] if !words.is_empty() => {
                match self.settings.with(words.iter().copied()) {
                    Ok(settings) => self.settings = settings,
                    Err(error) => self.fail(error.into(), number)?,
                }
            }
            ref words => match self.settings.with(words.iter().copied()) {
                Ok(settings) => self.settings = settings,
                Err(_) => self.calculate(line, number)?,
            },
        }
        Ok(ControlFlow::Continue(()))
    }

    fn calculate(&mut self, line: &str, number: Option<u64>) -> Result<()> {
        let expression =
            Expression::parse(line, self.settings, self.last).map_err(anyhow::Error::from);
        match expression.and_then(|expression| expression.evaluate(&mut *self.backend)) {
            Ok(answer) => {
                self.last = Some(answer.outcome.value);
                Ok(report::answer(answer, self.json)?)
            }
            Err(error)
                if error
                    .downcast_ref()
                    .is_some_and(dekatron_sim::Error::is_fatal) =>
            {
                Err(error)
            }
            Err(error) => self.fail(error, number),
        }
    }

    /// Reports a line's failure. `ans` keeps its value only at a terminal, where the user sees it.
    fn fail(&mut self, mut error: anyhow::Error, number: Option<u64>) -> Result<()> {
        self.failed = true;
        if let Some(number) = number {
            self.last = None;
            error = error.context(format!("line {number}"));
        }
        report::explain(&error);
        if self.json {
            report::json(&mut io::stdout(), &report::Reply::error(error))?;
        }
        Ok(())
    }
}

fn help() -> io::Result<()> {
    let out = &mut io::stdout().lock();
    writeln!(
        out,
        "operators   + - * / ^ and parentheses, as in 2^-3 * (1 + atan2(1, 2))"
    )?;
    writeln!(
        out,
        "constants   pi, e, inf, nan, and ans for the last result"
    )?;
    for (row, ops) in Op::names().chunks(12).enumerate() {
        writeln!(
            out,
            "{:12}{}",
            if row == 0 { "functions" } else { "" },
            ops.join(" ")
        )?;
    }
    writeln!(
        out,
        "angle unit  {}, on a line of its own",
        Unit::names().join(" or ")
    )?;
    writeln!(
        out,
        "rounding    {}, likewise",
        Mode::ALL.map(Mode::name).join(", ")
    )?;
    writeln!(
        out,
        "keys        Tab completes a name, the arrows recall lines, Ctrl-D or `quit` ends"
    )
}

/// Completes the names of functions, units and modes.
#[derive(Helper, Highlighter, Hinter, Validator)]
struct Names;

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
        let functions = Op::ALL.iter().map(|&op| format!("{op}("));
        let settings = Unit::names().into_iter().chain(Mode::ALL.map(Mode::name));
        let names = functions.chain(settings.filter(|_| start == 0).map(str::to_owned));
        Ok((
            start,
            names
                .filter(|name| name.starts_with(&line[start..cursor]))
                .collect(),
        ))
    }
}
