//! How answers, warnings and errors are shown.
//!
//! Nothing here uses `println!`, which panics on a closed pipe.

use crate::arithmetic::Arithmetic;
use crate::fault::Fault;
use crate::notation::Notation;
use dekatron_model::any::Datum;
use dekatron_sim::any::Answer;
use serde::Serialize;
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

/// The command line itself is wrong: exit status 2.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(pub String);

impl Usage {
    /// For `map_err`: what is wrong with the value of `option`.
    pub fn of<E: Display>(option: &str) -> impl Fn(E) -> Self + '_ {
        move |cause| Self(format!("{option}: {cause}"))
    }
}

/// Writes a line to standard error, for as long as anyone reads it.
pub fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub fn warning(message: impl Display) {
    note(format_args!("warning: {message}"));
}

pub fn error(message: impl Display) {
    note(format_args!("error: {message}"));
}

/// True if `error` only says that the reader of our output has gone.
pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .downcast_ref::<io::Error>()
        .is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

/// Tells a closed pipe from other errors, for a command that still has its own exit status to give.
pub fn reader_has_gone(written: Result<(), impl Into<anyhow::Error>>) -> anyhow::Result<bool> {
    match written.map_err(Into::into) {
        Err(error) if is_closed_pipe(&error) => Ok(true),
        written => written.map(|()| false),
    }
}

/// Reports an error with its causes, and with its place if it is in an expression.
pub fn explain(cause: &anyhow::Error) {
    error(format_args!("{cause:#}"));
    if let Some(fault) = cause.downcast_ref::<Fault>() {
        note(fault.picture());
    }
}

pub fn status(success: bool) -> ExitCode {
    ExitCode::from(u8::from(!success))
}

/// Reports the error that ended a command, and gives the exit status for it.
pub fn failure(cause: &anyhow::Error) -> ExitCode {
    if is_closed_pipe(cause) {
        return ExitCode::SUCCESS;
    }
    explain(cause);
    ExitCode::from(if cause.is::<Usage>() || cause.is::<Fault>() {
        2
    } else {
        1
    })
}

/// Writes `value` as one line of JSON.
pub fn json(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// What `--json` prints for one request.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Reply {
    Answer {
        result: String,
        /// Only from the IEEE unit.
        #[serde(skip_serializing_if = "Option::is_none")]
        bits: Option<String>,
        flags: Vec<&'static str>,
        cycles: Option<u32>,
    },
    Error {
        error: String,
    },
}

impl Reply {
    pub fn error(message: impl Display) -> Self {
        Self::Error {
            error: format!("{message:#}"),
        }
    }

    pub fn answer(answer: Answer) -> Self {
        let value = answer.outcome.value;
        Self::Answer {
            result: value.to_string(),
            bits: value.arithmetic().has_words().then(|| value.word().hex()),
            flags: answer.outcome.flags.names().collect(),
            cycles: answer.cycles,
        }
    }
}

/// How `eval`, `batch` and `calc` print their answers.
#[derive(Clone, Copy)]
pub struct Printer {
    pub arithmetic: Arithmetic,
    pub notation: Notation,
    pub as_json: bool,
}

impl Printer {
    pub fn number(self, number: Datum) -> String {
        self.notation.of(number.to_string())
    }

    pub fn reply(self, answer: Answer) -> Reply {
        let mut reply = Reply::answer(answer);
        if let Reply::Answer { result, .. } = &mut reply {
            *result = self.number(answer.outcome.value);
        }
        reply
    }

    /// Prints the result alone on standard output and its flags on standard error, or one JSON object.
    pub fn answer(self, answer: Answer) -> io::Result<()> {
        if self.as_json {
            return json(&mut io::stdout(), &self.reply(answer));
        }
        writeln!(io::stdout(), "{}", self.number(answer.outcome.value))?;
        if !answer.outcome.flags.is_empty() {
            note(format_args!("flags: {}", answer.outcome.flags));
        }
        Ok(())
    }

    /// Ends a command that has one answer. In JSON, an error gets its object too.
    pub fn single(self, result: anyhow::Result<Answer>) -> anyhow::Result<ExitCode> {
        if let (Err(error), true) = (&result, self.as_json) {
            reader_has_gone(json(&mut io::stdout(), &Reply::error(error)))?;
        }
        self.answer(result?)?;
        Ok(ExitCode::SUCCESS)
    }
}

/// `1 vector`, `2 vectors`
pub fn count(n: u64, one: &str, many: &str) -> String {
    format!("{n} {}", if n == 1 { one } else { many })
}

/// A figure for a table, to so many decimals, or a dash.
pub fn cell(figure: Option<impl Into<f64>>, decimals: usize) -> String {
    figure.map_or("-".to_owned(), |figure| {
        format!("{:.decimals$}", figure.into())
    })
}
