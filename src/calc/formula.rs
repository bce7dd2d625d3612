//! What is computed for each row of a table.

use super::cursor::Cursor;
use super::lexer::Kind;
use super::names::{builtin, column, taken, Builtin};
use super::parser::{self, assigned};
use super::{Expression, Memory, Run, Step, Value};
use crate::arithmetic::Arithmetic;
use crate::fault::Fault;
use crate::report;
use crate::sheet::{Choice, Column};
use dekatron_model::any::{Op, ParseError, Settings, Unit};
use std::rc::Rc;

/// An expression whose variables are columns, or one operation on them.
pub struct Formula<'a> {
    form: Form<'a>,
    memory: Memory,
    defaults: Settings,
    /// Under those settings, which most rows keep.
    steps: Rc<Vec<Step>>,
}

#[derive(Clone, Copy)]
pub enum Form<'a> {
    Call(Op),
    Written(&'a str),
}

/// The columns that the formula `text` names. They are what its table's header is known by.
pub fn columns_of(text: &str, arithmetic: Arithmetic) -> Result<Choice, Fault> {
    let (mut at, mut choice, mut has_unit) = (Cursor::new(text), Choice::default(), false);
    if let Some(name) = assigned(text) {
        return Err(at.here(format_args!("a formula assigns nothing; give --as {name}")));
    }
    let mut uncalled = Vec::new();
    while at.next.kind != Kind::End {
        let (word, is_call) = (at.word(), at.following().kind == Kind::Symbol('('));
        let is_bare = at.next.kind == Kind::Name && !word.starts_with('[');
        match builtin(word, arithmetic) {
            _ if at.is_at('[') => return Err(at.here("this '[' is never closed")),
            Ok(Builtin::Function(op)) if is_call => choice.has_angle |= op.has_angle(),
            Ok(Builtin::Rounding(_)) if is_call => {}
            Ok(Builtin::Function(_)) => uncalled.push(word.to_owned()),
            _ if is_bare && (is_call || taken(word, arithmetic).is_some()) => {
                choice.optional.push(word.to_owned());
            }
            _ if at.next.kind == Kind::Name => {
                let column = column(word).map_err(|cause| at.here(cause))?;
                if !choice.columns.contains(&column) {
                    choice.columns.push(column);
                }
            }
            _ => {}
        }
        let follows_operand = !matches!(at.passed.kind, Kind::End | Kind::Symbol('(' | '*'));
        has_unit |= follows_operand && word.parse::<Unit>().is_ok();
        at.advance();
    }
    // With no other names, as in `max - min`, these must find the header.
    match choice.columns.is_empty() {
        true => choice
            .columns
            .extend(uncalled.into_iter().map(Column::Name)),
        false => choice.optional.extend(uncalled),
    }
    choice.optional.sort_unstable();
    choice.optional.dedup();
    choice.has_angle &= !has_unit;
    choice.is_formula = true;
    Ok(choice)
}

impl<'a> Formula<'a> {
    /// The formula for rows whose lines hold these `columns`. Warns of what may be meant otherwise.
    pub fn new(
        form: Form<'a>,
        columns: Vec<Column>,
        arithmetic: Arithmetic,
        defaults: Settings,
    ) -> Result<Self, Fault> {
        let mut memory = Memory::new(arithmetic);
        memory.columns = Some(columns);
        let expression = form.expression(defaults, &memory)?;
        expression.warnings.iter().for_each(report::warning);
        Ok(Self {
            form,
            memory,
            defaults,
            steps: expression.steps,
        })
    }

    /// The computation for a row's `line`: a numeral for each column, then the row's own settings.
    pub fn run(&self, line: &str) -> Result<Run, ParseError> {
        let (arithmetic, words) = (
            self.memory.arithmetic,
            Vec::from_iter(line.split_whitespace()),
        );
        let (numerals, settings) = words.split_at(self.memory.columns.as_ref().map_or(0, Vec::len));
        let settings = arithmetic.settings(self.defaults, settings)?;
        let (mut cells, mut warnings) = (Vec::new(), Vec::new());
        for numeral in numerals {
            let parsed = arithmetic.operand(numeral, settings.mode)?;
            cells.push(Value::written(parsed.item, !parsed.rounded.is_empty()));
            warnings.extend(parsed.rounded.iter().map(ToString::to_string));
        }
        if settings == self.defaults {
            return Ok(Run::new(&self.steps, cells, warnings));
        }
        let expression = self.form.expression(settings, &self.memory);
        let expression = expression.expect("no fault depends on the settings");
        Ok(Run::new(&expression.steps, cells, warnings))
    }
}

impl Form<'_> {
    fn expression(self, settings: Settings, memory: &Memory) -> Result<Expression, Fault> {
        match self {
            Self::Written(text) => parser::parse(text, settings, memory),
            Self::Call(op) => {
                let operands = (0..op.arity()).map(Step::Cell);
                let steps = operands.chain([Step::Apply(op, settings)]);
                Ok(Expression {
                    steps: Rc::new(steps.collect()),
                    ..Expression::default()
                })
            }
        }
    }
}
