//! `dekatron check`

use crate::input::Source;
use crate::lines::Lines;
use crate::options::{BackendArgs, SettingsArgs};
use crate::pool::Pool;
use crate::progress;
use crate::report::{self, Reply};
use crate::sheet::{Columns, MarkArgs, Sheet};
use anyhow::{ensure, Result};
use dekatron_model::any::Settings;
use serde::Serialize;
use serde_json::json;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
A vector is a request, `->`, the result and all of its flags: `ln 0 -> -inf divide-by-zero`.
It may be a spreadsheet's row, like `ln,0,-inf,divide-by-zero`, under a header.
The exit status is 1 if there is a mismatch, a line that cannot be run, or a file with no vector.

Examples:
  dekatron check tests/vectors/exact.txt
  dekatron check --backend verilator tests/vectors/*.txt
  dekatron check --ieee tests/ieee/money.txt";

/// Run vector files, and list each mismatch
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The vector files; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    table: MarkArgs,
    #[command(flatten)]
    defaults: SettingsArgs,
    #[command(flatten)]
    backend: BackendArgs,
    /// Print a JSON object for each mismatch and error, then one with the totals
    #[arg(long)]
    json: bool,
}

#[derive(Default, Serialize)]
struct Totals {
    vectors: u64,
    passed: u64,
    mismatches: u64,
    errors: u64,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let settings = self.defaults.settings(self.backend.arithmetic())?;
        let mut pool = Pool::open(&self.backend, &self.files)?;
        let mut totals = Totals::default();
        report::reader_has_gone(self.check_all(settings, &mut pool, &mut totals))?;
        Ok(report::status(totals.mismatches + totals.errors == 0))
    }

    fn check_all(&self, settings: Settings, pool: &mut Pool, totals: &mut Totals) -> Result<()> {
        for path in &self.files {
            match self.check(path, settings, pool, totals) {
                Err(error)
                    if !error.is::<dekatron_sim::Error>() && !report::is_closed_pipe(&error) =>
                {
                    self.fault(error, totals)?
                }
                checked => checked?,
            }
        }
        let Totals {
            vectors,
            passed,
            mismatches,
            errors,
        } = *totals;
        if self.json {
            report::json(&mut io::stdout(), totals)?;
        } else {
            let counts = [
                (mismatches, "mismatch", "mismatches"),
                (errors, "error", "errors"),
            ];
            let failed = counts
                .iter()
                .filter(|count| count.0 > 0)
                .map(|&(n, one, many)| format!(", {}", report::count(n, one, many)));
            writeln!(
                io::stdout(),
                "{passed} of {} passed{}",
                report::count(vectors, "vector", "vectors"),
                String::from_iter(failed)
            )?;
        }
        Ok(())
    }

    fn check(
        &self,
        path: &Path,
        settings: Settings,
        pool: &mut Pool,
        totals: &mut Totals,
    ) -> Result<()> {
        let source = Source::open(path)?;
        let bar = progress::of_lines(&source);
        let (file, before) = (source.name.clone(), totals.vectors + totals.errors);
        let arithmetic = self.backend.arithmetic();
        let lines = Lines {
            parse: &|text| arithmetic.vector(text, settings),
            place: &|number| format!("{file}:{number}"),
            bar: &bar,
        };
        let mut sheet = Sheet::open(source, Columns::Vector, settings, self.table.decimal_mark)?;
        lines.run(&mut sheet, pool, |entry, answered| {
            let (vector, answer) = match answered {
                Some(Ok((parsed, answer))) => (parsed.item, answer),
                Some(Err(message)) => return Ok(bar.suspend(|| self.fault(message, totals))?),
                None => {
                    lines.note_header(entry);
                    return Ok(());
                }
            };
            totals.vectors += 1;
            if answer.outcome == vector.expected {
                totals.passed += 1;
                return Ok(());
            }
            totals.mismatches += 1;
            let (out, line) = (&mut io::stdout(), entry.number);
            let (vector, got) = (vector.to_string(), Reply::answer(answer));
            Ok(bar.suspend(|| match self.json {
                true => report::json(
                    out,
                    &json!({"file": file, "line": line, "vector": vector, "got": got}),
                ),
                false => writeln!(out, "{file}:{line}: {vector}  # got {}", answer.outcome),
            })?)
        })?;
        ensure!(
            totals.vectors + totals.errors > before,
            "{file} holds no vector"
        );
        Ok(())
    }

    fn fault(&self, message: impl Display, totals: &mut Totals) -> io::Result<()> {
        totals.errors += 1;
        report::error(format_args!("{message:#}"));
        if self.json {
            report::json(&mut io::stdout(), &Reply::error(message))?;
        }
        Ok(())
    }
}
