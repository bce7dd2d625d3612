//! `dekatron batch`

use crate::calc::{self, Form, Formula};
use crate::input::Source;
use crate::lines::Lines;
use crate::notation::Notation;
use crate::options::{BackendArgs, SettingsArgs};
use crate::pool::Pool;
use crate::progress;
use crate::report::{self, Printer, Reply, Usage};
use crate::sheet::{Choice, Column, Columns, Content, Copy, Entry, MarkArgs, Sheet, CONSTANTS};
use crate::task::Task;
use anyhow::Result;
use clap::builder::NonEmptyStringValueParser;
use clap::ArgGroup;
use dekatron_model::any::{Op, ParseError};
use dekatron_model::open::Op::Atan2;
use dekatron_sim::any::Answer;
use indicatif::{ProgressBar, ProgressDrawTarget};
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

const EXAMPLES: &str = "\
Each request gets one line: its result and flags, or `error`, with the reason on standard error.
Blank lines, comments after `#`, and `->` with what follows it are passed over.
A line may be a spreadsheet's row, like `add,1,2` or `add;1,5;2`, under a title and a header.
A header that names op, x and y gives their places, and other columns are passed over.

Examples:
  printf 'sin 30 deg\\npow 2 0.5 floor\\n' | dekatron batch
  dekatron batch requests.txt --angle deg --json
  dekatron batch --op sin --angle deg column.csv
  dekatron batch --op mul --columns price,quantity orders.csv
  dekatron batch --ieee --formula 'quantize([Unit price]*qty*1.19, 0.01)' --as gross orders.csv";

/// Compute one request a line
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = ArgGroup::new("copy").args(["columns", "formula"]).conflicts_with("json"))]
pub struct Args {
    /// The requests; `-` is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Each line holds only the operands of this operation; a blank line gives a blank line
    #[arg(long, value_name = "NAME")]
    op: Option<String>,
    /// Take the operands from the columns of these names or numbers, and write the whole table back
    /// with the columns `result` and `flags`
    #[arg(long, value_name = "A[,B[,C]]", value_delimiter = ',')]
    #[arg(requires = "op")]
    columns: Vec<Column>,
    /// Compute this expression of `calc` for each row, with the header's names as variables, and
    /// write the table back likewise; [Unit price] names a column with spaces
    #[arg(
        long,
        value_name = "EXPRESSION",
        conflicts_with = "op",
        allow_hyphen_values = true
    )]
    formula: Option<String>,
    /// Call the new columns NAME and `NAME flags`
    #[arg(long = "as", value_name = "NAME", requires = "copy")]
    #[arg(value_parser = NonEmptyStringValueParser::new())]
    name: Option<String>,
    #[command(flatten)]
    table: MarkArgs,
    #[command(flatten)]
    defaults: SettingsArgs,
    #[command(flatten)]
    backend: BackendArgs,
    #[command(flatten)]
    notation: Notation,
    /// Print one JSON object a request
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self) -> Result<ExitCode> {
        let arithmetic = self.backend.arithmetic();
        let op = self.op.as_deref().map(|name| arithmetic.op(name));
        let op = op.transpose().map_err(Usage::of("--op"))?;
        let (columns, settings) = (self.columns(op)?, self.defaults.settings(arithmetic)?);
        let source = Source::open(&self.file)?;
        let bar = progress::of_lines(&source);
        if io::stdout().is_terminal() {
            // The answers themselves show the progress, and a bar would stand among them.
            bar.set_draw_target(ProgressDrawTarget::hidden());
        }
        let mut pool = Pool::open(&self.backend, [&self.file])?;
        let mut sheet = Sheet::open(source, columns, settings, self.table.decimal_mark)?;
        let form = match (&self.formula, op) {
            (Some(text), _) => Form::Written(text),
            (None, Some(op)) if !self.columns.is_empty() => Form::Call(op),
            (None, _) => {
                let parse = |text: &str| arithmetic.request(text, settings);
                return self.answer(&parse, &mut sheet, &mut pool, &bar, None);
            }
        };
        let (chosen, titles): (Vec<_>, Vec<_>) = sheet.chosen().into_iter().unzip();
        let formula = bar.suspend(|| Formula::new(form, chosen, arithmetic, settings))?;
        let names = bar.suspend(|| {
            op.into_iter()
                .for_each(|op| self.doubt_columns(op, &titles));
            self.new_names(sheet.names())
        });
        let (parse, copy) = (|text: &str| formula.run(text).map(Some), sheet.copy(names)?);
        self.answer(&parse, &mut sheet, &mut pool, &bar, Some(copy))
    }

    fn columns(&self, op: Option<Op>) -> Result<Columns> {
        Ok(match (&self.formula, op, self.columns.len()) {
            (Some(text), ..) => Columns::Chosen(calc::columns_of(text, self.backend.arithmetic())?),
            (None, None, _) => Columns::Request,
            (None, Some(op), 0) => Columns::Operands(op),
            (None, Some(op), given) if given == op.arity() => Columns::Chosen(Choice {
                columns: self.columns.clone(),
                has_angle: op.has_angle(),
                ..Choice::default()
            }),
            (None, Some(op), given) => Err(Usage(format!(
                "--columns needs a column for each operand of '{op} {}', and has {given}",
                op.operands().join(" ")
            )))?,
        })
    }

    /// Speaks up if `--columns`, which have these `titles`, may not be the operands that were meant.
    fn doubt_columns(&self, op: Op, titles: &[Column]) {
        let is_name = |column: &Column| matches!(column, Column::Name(_));
        let has_names = self.columns.iter().any(is_name);
        for ((column, title), letter) in self.columns.iter().zip(titles).zip(op.operands()) {
            let is_count = *letter == "n" && op.arity() > 1;
            if !is_name(column) && is_name(title) && (has_names || is_count) {
                report::note(format_args!(
                    "note: in --columns, {column} is the column {title}; {CONSTANTS}"
                ));
            }
        }
        if op == Op::Core(Atan2)
            && matches!(&titles[0], Column::Name(it) if it.eq_ignore_ascii_case("x"))
        {
            report::warning("atan2 takes y first, so its y is the cell under 'x'; if it is not, put column 'y' first");
        }
    }

    /// The names of the result's column and the flags', for a header that has these `old` ones.
    fn new_names(&self, old: &[String]) -> [String; 2] {
        let names = match &self.name {
            Some(name) => [name.clone(), format!("{name} flags")],
            None => ["result", "flags"].map(str::to_owned),
        };
        if old.contains(&names[0]) {
            report::warning(format_args!(
                "the table has a column '{}' already; --as gives the new one another name",
                names[0]
            ));
        } else if old.is_empty() && self.name.is_some() {
            report::warning("the table has no header, so --as names nothing");
        }
        names
    }

    /// Prints the answer to each row, or writes it into the `copy`.
    fn answer<T: Task>(
        &self,
        parse: &dyn Fn(&str) -> Result<Option<T>, ParseError>,
        sheet: &mut Sheet,
        pool: &mut Pool,
        bar: &ProgressBar,
        mut copy: Option<Copy>,
    ) -> Result<ExitCode> {
        let place = &|number| format!("line {number}");
        let (lines, mut success) = (Lines { parse, place, bar }, true);
        let printer = Printer {
            arithmetic: self.backend.arithmetic(),
            notation: self.notation,
            as_json: self.json,
        };
        report::reader_has_gone(lines.run(sheet, pool, |entry, answered| {
            let answer = answered.map(|answered| answered.map(|(_, answer)| answer));
            if let Some(Err(message)) = &answer {
                bar.suspend(|| report::error(message));
                success = false;
            }
            Ok(match &mut copy {
                Some(copy) => copy.row(entry, answer.map(|answer| cells(answer, printer))),
                None => {
                    lines.note_header(entry);
                    self.print(entry, answer, printer)
                }
            }?)
        }))?;
        Ok(report::status(success))
    }

    fn print(
        &self,
        entry: &Entry,
        answer: Option<Result<Answer, String>>,
        printer: Printer,
    ) -> io::Result<()> {
        let out = &mut io::stdout().lock();
        match answer {
            None if self.op.is_some() && entry.content == Content::Blank => writeln!(out),
            None => Ok(()),
            Some(answer) if self.json => report::json(
                out,
                &answer.map_or_else(Reply::error, |it| printer.reply(it)),
            ),
            Some(Ok(answer)) => {
                let shown = answer.outcome.to_string();
                writeln!(out, "{}", self.notation.of(shown))
            }
            Some(Err(_)) => writeln!(out, "error"),
        }
    }
}

/// A row's result and flags.
fn cells(answer: Result<Answer, String>, printer: Printer) -> [String; 2] {
    match answer {
        Ok(Answer { outcome, .. }) => [printer.number(outcome.value), outcome.flags.to_string()],
        Err(_) => ["error".to_owned(), String::new()],
    }
}
