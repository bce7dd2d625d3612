//! The calculator's prompt.

use super::names::ROUNDINGS;
use super::parser::assigned;
use super::terminal::Terminal;
use super::{Expression, Memory};
use crate::input::Source;
use crate::report;
use anyhow::Result;
use dekatron_model::open::{Mode, Op, Settings, Unit};
use dekatron_sim::open::Backend;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::ExitCode;

/// Answers one expression a line from standard input: with line editing if that is a terminal.
pub fn converse(backend: Box<dyn Backend>, settings: Settings, json: bool) -> Result<ExitCode> {
    let mut calculator = Calculator {
        backend,
        settings,
        json,
        memory: Memory::default(),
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
    memory: Memory,
    failed: bool,
}

impl Calculator {
    fn at_terminal(&mut self) -> Result<()> {
        let mut terminal = Terminal::open()?;
        report::note("Type an expression, or `help`. Ctrl-D ends.");
        while let Some(line) =
            terminal.line(&format!("{} {}> ", self.settings.unit, self.settings.mode))?
        {
            if self.obey(&line, None)?.is_break() {
                break;
            }
        }
        Ok(())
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
            ["angle" | "round", ref words @ ..]
                if words.first().is_some_and(|word| {
                    word.starts_with(|c: char| c.is_alphabetic() || c == '°')
                }) =>
            {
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
            Expression::parse(line, self.settings, &self.memory).map_err(anyhow::Error::from);
        match expression.and_then(|expression| expression.evaluate(&mut *self.backend)) {
            Ok(answer) => {
                let value = answer.outcome.value;
                self.memory.last = Some(value);
                self.memory
                    .variables
                    .extend(assigned(line).map(|name| (name.to_owned(), value)));
                Ok(report::answer(answer, self.json)?)
            }
            Err(error)
                if error
                    .downcast_ref()
                    .is_some_and(dekatron_sim::Error::is_fatal) =>
            {
                Err(error)
            }
            Err(error) => {
                // As with `ans`, a script must not go on with the old value.
                if let (Some(name), Some(_)) = (assigned(line), number) {
                    self.memory.variables.remove(name);
                }
                self.fail(error, number)
            }
        }
    }

    /// Reports a line's failure. `ans` keeps its value only at a terminal, where the user sees it.
    fn fail(&mut self, mut error: anyhow::Error, number: Option<u64>) -> Result<()> {
        self.failed = true;
        if let Some(number) = number {
            self.memory.last = None;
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
    let mut row = |topic: &str, text: &str| writeln!(out, "{topic:12}{text}");
    row(
        "operators",
        "+ - * / ^ and parentheses, as in 2^-3 * (1 + atan2(1, 2))",
    )?;
    row(
        "also",
        "2pi, 4(2+3), 5!, 25%, √16, ∛-27, 3², 1_000, sin(30°), sin(1 pirad)",
    )?;
    row("constants", "pi, e, inf, nan, and ans for the last result")?;
    row("variables", "r = 2.5, for the following lines")?;
    let functions = [Op::names(), ROUNDINGS.map(|rounding| rounding.0).into()].concat();
    for (at, names) in functions.chunks(9).enumerate() {
        row(if at == 0 { "functions" } else { "" }, &names.join(" "))?;
    }
    row(
        "angle unit",
        &format!("{}, on a line of its own", Unit::names().join(", ")),
    )?;
    row(
        "rounding",
        &format!("{}, likewise", Mode::names().join(", ")),
    )?;
    row(
        "keys",
        "Tab completes a name, the arrows recall lines, Ctrl-D or `quit` ends",
    )
}
