//! The calculator's prompt.

use super::parser::{aimed_at, assigned};
use super::terminal::Terminal;
use super::{help, Expression, Memory};
use crate::input::Source;
use crate::report::{self, Printer};
use anyhow::Result;
use dekatron_model::any::{Mode, Settings};
use dekatron_sim::any::Backend;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::process::ExitCode;

/// Answers one expression a line from standard input: with line editing if that is a terminal.
pub fn converse(
    backend: Box<dyn Backend>,
    settings: Settings,
    printer: Printer,
) -> Result<ExitCode> {
    let mut calculator = Calculator {
        backend,
        settings,
        printer,
        memory: Memory::new(printer.arithmetic),
        failed: false,
    };
    if io::stdin().is_terminal() {
        calculator.at_terminal()?;
        return Ok(ExitCode::SUCCESS);
    }
    report::reader_has_gone(calculator.at_pipe())?;
    Ok(report::status(!calculator.failed))
}

/// Where a line comes from.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// Its failure is seen before the next line is written.
    Typed,
    /// It is one of several lines that came at once.
    Pasted,
    /// A file or a pipe, where it has this number.
    Script(u64),
}

struct Calculator {
    backend: Box<dyn Backend>,
    settings: Settings,
    printer: Printer,
    memory: Memory,
    failed: bool,
}

impl Calculator {
    fn at_terminal(&mut self) -> Result<()> {
        let mut terminal = Terminal::open(self.memory.arithmetic)?;
        report::note("Type an expression, or `help`. Ctrl-D ends.");
        while let Some((line, is_pasted)) =
            terminal.line(&format!("{} {}> ", self.settings.unit, self.settings.mode))?
        {
            let origin = if is_pasted {
                Origin::Pasted
            } else {
                Origin::Typed
            };
            if self.obey(&line, origin)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn at_pipe(&mut self) -> Result<()> {
        for line in Source::open(Path::new("-"))?.lines()? {
            let line = line?;
            let origin = Origin::Script(line.number);
            match line.text {
                Ok(text) if self.obey(&text, origin)?.is_break() => break,
                Ok(_) => {}
                Err(bad) => self.fail(bad.into(), origin)?,
            }
        }
        Ok(())
    }

    fn obey(&mut self, line: &str, origin: Origin) -> Result<ControlFlow<()>> {
        let arithmetic = self.memory.arithmetic;
        if let Some(topic) = help::topic(line) {
            match help::on(topic, arithmetic) {
                Ok(text) => write!(io::stdout(), "{text}")?,
                Err(error) => self.fail(error, origin)?,
            }
            return Ok(ControlFlow::Continue(()));
        }
        let command = line
            .split('#')
            .next()
            .unwrap_or_default()
            .trim()
            .to_lowercase();
        match command.split_whitespace().collect::<Vec<_>>()[..] {
            [] => {}
            ["quit" | "exit"] => return Ok(ControlFlow::Break(())),
            ["angle" | "round", ref words @ ..]
                if words.first().is_some_and(|word| {
                    word.starts_with(|c: char| c.is_alphabetic() || c == '°')
                        || word.parse::<Mode>().is_ok()
                }) =>
            {
                match arithmetic.settings(self.settings, words) {
                    Ok(settings) => self.settings = settings,
                    Err(error) => self.fail(error.into(), origin)?,
                }
            }
            ref words => match arithmetic.settings(self.settings, words) {
                Ok(settings) => self.settings = settings,
                Err(_) => self.calculate(line, origin)?,
            },
        }
        Ok(ControlFlow::Continue(()))
    }

    fn calculate(&mut self, line: &str, origin: Origin) -> Result<()> {
        let printer = self.printer;
        let expression =
            Expression::parse(line, self.settings, &self.memory).map_err(anyhow::Error::from);
        match expression.and_then(|expression| expression.evaluate(&mut *self.backend)) {
            Ok((answer, value)) => {
                self.memory.last = Some(value);
                self.memory
                    .variables
                    .extend(assigned(line).map(|name| (name.to_owned(), value)));
                Ok(printer.answer(answer)?)
            }
            Err(error)
                if error
                    .downcast_ref()
                    .is_some_and(dekatron_sim::Error::is_fatal) =>
            {
                Err(error)
            }
            Err(error) => {
                self.fail(error, origin)?;
                let variables = &mut self.memory.variables;
                let old = |name| Some((name, printer.number(variables.get(name)?.number)));
                match aimed_at(line).and_then(old) {
                    Some((name, old)) if origin == Origin::Typed => {
                        report::note(format_args!("note: {name} is still {old}"));
                    }
                    // As with `ans`, the lines to come must not go on with the old value.
                    Some((name, old)) => {
                        variables.remove(name);
                        report::note(format_args!("note: {name} was {old}, and now has no value"));
                    }
                    None => {}
                }
                Ok(())
            }
        }
    }

    /// Reports a line's failure. `ans` keeps its value only if the line was typed.
    fn fail(&mut self, mut error: anyhow::Error, origin: Origin) -> Result<()> {
        self.failed = true;
        if origin != Origin::Typed {
            self.memory.last = None;
        }
        if let Origin::Script(number) = origin {
            error = error.context(format!("line {number}"));
        }
        report::explain(&error);
        if self.printer.as_json {
            report::json(&mut io::stdout(), &report::Reply::error(error))?;
        }
        Ok(())
    }
}
